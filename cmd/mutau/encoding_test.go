package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// output runs a command of mutau on a file with that text.
func output(t *testing.T, text string, code encoding.Encoding, command string, args ...string) string {
	folder := t.TempDir()
	data, err := code.NewEncoder().String(text)
	if err == nil {
		err = os.WriteFile(filepath.Join(folder, "file"), []byte(data), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	run := exec.Command(filepath.Join(installed, "mutau"), append([]string{command, "file"}, args...)...)
	run.Dir, run.Env = folder, environment(folder)
	printed, _ := run.CombinedOutput()
	return string(printed)
}

func TestAnyOrdinaryFile(t *testing.T) {
	const script = "# Café\nexercise e using T1: mu X.\"é\".tau.X = mu X.\"é\".X\n  rw T1\nqed\n"
	for _, c := range []struct {
		text, want string
		args       []string
	}{
		{script, "e: proved\n", []string{"check"}},
		{script, "file: 1 of 1\n", []string{"grade", "file"}},
		{"des (0, 2, 2)\n(0, \"é\", 1)\n(1, tau, 0)\n", "proved", []string{"compare", "file"}},
	} {
		plain := output(t, c.text, encoding.Nop, c.args[0], c.args[1:]...)
		if !strings.Contains(plain, c.want) {
			t.Fatalf("%s gave %q", c.args[0], plain)
		}
		for _, variant := range []struct {
			code    encoding.Encoding
			changes []string
		}{
			{unicode.UTF8BOM, []string{"\n", "\r\n", " ", "\t"}},
			{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), []string{"\n", "\r\n", "mu ", "𝜇", "X", "𝑋"}},
			{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), []string{"mu ", `\mu `, ".tau", `.\tau`}},
			{charmap.Windows1252, []string{"\n", "\r", "mu ", "µ", " ", "\u00a0", `"é"`, "“é”"}},
		} {
			text := strings.NewReplacer(variant.changes...).Replace(c.text)
			if got := output(t, text, variant.code, c.args[0], c.args[1:]...); got != plain {
				t.Errorf("%s of %q in %v gave %q", c.args[0], text, variant.code, got)
			}
		}
	}
}

func TestAnotherCodePageIsNamedAsTheCause(t *testing.T) {
	const script = "goal a.τ.b = a.b\nrw T1\nqed\ngoal a = b\nqed\n"
	if got := output(t, script, charmap.Windows1253, "check"); strings.Count(got, "was read as Windows-1252") != 1 {
		t.Error(got)
	}
	if got := output(t, script, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "check"); strings.Contains(got, "1252") {
		t.Error(got)
	}
}
