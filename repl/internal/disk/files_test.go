package disk

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mutau/repl/internal/decode"
	"mutau/repl/internal/reply"
)

var _ reply.Files = New()

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func wantOnly(t *testing.T, folder string, count int) {
	t.Helper()
	if entries, _ := os.ReadDir(folder); len(entries) != count {
		t.Errorf("%s holds %v, want %d entries", folder, entries, count)
	}
}

func wantFailure(t *testing.T, err error, status reply.Status, start string) {
	t.Helper()
	failure, ok := errors.AsType[*reply.Error](err)
	if !ok || failure.Status != status || !strings.HasPrefix(failure.Message, start) {
		t.Errorf("got %#v, want status %d and %q", err, status, start)
	}
}

func TestReadFailuresNamePathAndCause(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "folder/paper", "%PDF-1.5")
	for path, why := range map[string]string{
		"missing":      "no such file",
		"folder":       "it is a folder",
		"folder/paper": "it is a binary file, not text: it looks like a PDF",
	} {
		_, err := New().ReadScript(path)
		wantFailure(t, err, reply.Usage, "cannot read "+path+": "+why)
		_, err = New().Open(path)
		wantFailure(t, err, reply.Usage, "cannot read "+path+": "+why)
	}
	put(t, "huge", "")
	must(t, os.Truncate("huge", 4*decode.MaxScript))
	_, err := New().ReadScript("huge")
	wantFailure(t, err, reply.Limit, "cannot read huge: it is larger than 16 MiB")
}

func TestOpenDecodes(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "a.aut", "\xff\xfed\x00e\x00s\x00")
	stream, err := New().Open("a.aut")
	must(t, err)
	defer stream.Close()
	if got, err := io.ReadAll(stream); string(got) != "des" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWriteNeedsConsent(t *testing.T) {
	t.Chdir(t.TempDir())
	files := New()
	refused := func(why, content string) {
		t.Helper()
		err := files.Write("p", false, text("lost"))
		if !errors.Is(err, reply.ErrOverwrite) || !strings.Contains(err.Error(), why) {
			t.Errorf("got %v, want a refusal with %q", err, why)
		}
		wantFile(t, "p", content)
	}
	put(t, "p", "old\r\n")
	files.Adopt("p")
	refused("not loaded", "old\r\n")
	_, err := files.ReadScript("p")
	must(t, err)
	refused("not loaded", "old\r\n")
	files.Adopt("./p")
	must(t, files.Write("p", false, text("one")))
	must(t, files.Write(files.Resolve("", "p"), false, text("two")))
	put(t, "p", "TWO")
	refused("has changed", "TWO")
	_, err = files.ReadScript("p")
	must(t, err)
	refused("has changed", "TWO")
	must(t, files.Write("p", true, text("three")))
	wantFile(t, "p", "three")
	wantOnly(t, ".", 1)
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "folder/p", "old")
	stopped := errors.New("stopped")
	err := New().Write("folder/p", true, func(w io.Writer) error {
		w.Write(make([]byte, 1<<20))
		return stopped
	})
	if err != stopped {
		t.Errorf("got %v", err)
	}
	wantFile(t, "folder/p", "old")
	wantOnly(t, "folder", 1)
	wantFailure(t, New().Write("folder", true, text("")), reply.Usage, "cannot write folder: it is a folder")
	wantFailure(t, New().Write("no/p", true, text("")), reply.Usage, "cannot write no/p: its folder does not exist")
}
