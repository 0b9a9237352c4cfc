package export_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mutau/repl/internal/engine"
	"mutau/repl/internal/export"
	"mutau/repl/internal/record"
	"mutau/tactics"
)

type format func(context.Context, io.Writer, tactics.Prover, record.Script) error

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func set(t *testing.T, as format, file, text string) string {
	t.Helper()
	session := engine.New(engine.Options{})
	script, _ := session.Replay(t.Context(), file, text, nil)
	var out strings.Builder
	check(t, as(t.Context(), &out, session.Prover(), script))
	return out.String()
}

func read(t *testing.T, file string) string {
	t.Helper()
	text, err := os.ReadFile(file)
	check(t, err)
	return string(text)
}

func setFile(t *testing.T, as format, file string) string {
	t.Helper()
	return set(t, as, file, read(t, file))
}

func temporary(t *testing.T, name, text string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(file, []byte(text), 0o600))
	return file
}

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in\n%.4000s", part, text)
		}
	}
}

// joined returns pattern for each number below n, with separator between.
func joined(pattern, separator string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(pattern, i)
	}
	return strings.Join(parts, separator)
}

func TestTitles(t *testing.T) {
	for _, test := range []struct{ file, script, title string }{
		{"sheets/week 1.mutau", "", "week 1"},
		{`C:\sheets\week.mutau`, "# A sentence is no title.\n#\n# More.", "week"},
		{"week.mutau", "# Nor is a lone remark\ndef A = a.A", "week"},
		{"week.mutau", "# Silent steps\n#\n# More.", "Silent steps"},
		{"", "", "Proofs"},
	} {
		wantAll(t, set(t, export.HTML, test.file, test.script), "<h1>"+test.title+"</h1>")
		wantAll(t, set(t, export.LaTeX, test.file, test.script), `\LARGE `+test.title+`\end`)
	}
}

func TestComments(t *testing.T) {
	script := record.Script{Entries: []record.Entry{{Comment: "Type \"`a<b`\",\nor a lone `:\n  rw 'T1\nDone.\n! prove or refute"}}}
	var page, document strings.Builder
	check(t, errors.Join(export.HTML(t.Context(), &page, tactics.Prover{}, script), export.LaTeX(t.Context(), &document, tactics.Prover{}, script)))
	wantAll(t, page.String(), "<p>Type &#34;<code>a&lt;b</code>&#34;, or a lone `:</p>\n"+`<p class="display"><code>rw &#39;T1</code></p>`+"\n<p>Done.</p>\n</main>")
	wantAll(t, document.String(), "Type {``}\\code{a<b}{''}, or a lone {`}:\n\n"+`\display{\code{rw \ascii{13}T1}}`+"\n\nDone.\n\n\\end{document}")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailuresAreReported(t *testing.T) {
	script := record.Script{Entries: []record.Entry{{Comment: "A remark."}}}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, as := range []format{export.HTML, export.LaTeX} {
		if err := as(t.Context(), fullDisk{}, tactics.Prover{}, script); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("on a full disk: %v", err)
		}
		if err := as(cancelled, io.Discard, tactics.Prover{}, script); !errors.Is(err, context.Canceled) {
			t.Errorf("when cancelled: %v", err)
		}
	}
}

func TestThePageSaysWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	wide := joined("a%d", " + ", 500)
	page := set(t, export.HTML, "", "def "+joined("A%d = a.A0", ", ", 250)+"\n"+
		"goal x.tau.("+wide+") = x.("+wide+")\nses\nauto\nqed\n"+
		"goal "+joined("a%d.tau.b", " + ", 100)+" = "+joined("a%d.b", " + ", 100)+"\nauto\nqed\n"+
		"goal ?a.tau.E = ?a.E\nrw T1\nqed\n")
	wantAll(t, page, "These are the first 200 of 250 equations.", "No graph: it is too large", "The equation system is too large",
		"These are the first 200. <code>mutau check --cert", "No graph: with E[X] or ?a")

	remarks := strings.Repeat("# "+strings.Repeat("word ", 3000)+"\ngoal a + 0 = a\nqed\n", 200)
	if page = set(t, export.HTML, "", remarks); len(page) > 3<<20 {
		t.Errorf("the page has %d bytes", len(page))
	}
	wantAll(t, page, "no room for the remaining entries")
}
