//go:build unix

package disk

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"mutau/repl/internal/reply"
)

func TestResolve(t *testing.T) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	put(t, root+"/real/deep/a", "")
	must(t, os.Symlink("real/deep", root+"/link"))
	must(t, os.Symlink("new", root+"/real/dangling"))
	t.Setenv("HOME", root)
	t.Chdir(root + "/link")
	for _, c := range []struct{ from, path, want string }{
		{"", "a", "/real/deep/a"},
		{"", "./../deep//a", "/real/deep/a"},
		{"", root + "/link/../b", "/real/b"},
		{"", "../dangling", "/real/new"},
		{"", "~/link/a", "/real/deep/a"},
		{root + "/main", "link/a", "/real/deep/a"},
		{root + "/main", "~/b", "/b"},
		{"/dev/stdin", "a", "/real/deep/a"},
	} {
		if got := New().Resolve(c.from, c.path); got != root+c.want {
			t.Errorf("Resolve(%q, %q) = %s, want %s", c.from, c.path, got, root+c.want)
		}
	}
}

func TestWriteKeepsLinkAndMode(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "real/p", "old")
	must(t, os.Chmod("real/p", 0o662))
	must(t, os.Symlink("real/p", "link"))
	must(t, New().Write("link", true, text("new")))
	wantFile(t, "real/p", "new")
	if info, _ := os.Stat("real/p"); info.Mode() != 0o662 {
		t.Errorf("mode %v", info.Mode())
	}
	must(t, os.Symlink("loop", "loop"))
	wantFailure(t, New().Write("loop", true, text("")), reply.Usage, "cannot write loop: too many levels")
}

// fullDisk refuses to let any file grow past 1000 bytes while work runs.
func fullDisk(t *testing.T, work func()) {
	var limit syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: limit.Max}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	work()
}

func TestFullDiskLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "p", "old")
	var err error
	fullDisk(t, func() { err = New().Write("p", true, text(strings.Repeat("new", 1<<16))) })
	wantFailure(t, err, reply.Usage, "cannot write p: file too large")
	wantFile(t, "p", "old")
	wantOnly(t, ".", 1)
}

func TestFullDiskLeavesNoGapInTheJournal(t *testing.T) {
	state, long := t.TempDir(), strings.Repeat("a.", 1000)
	journal := NewJournal(state)
	must(t, journal.Append([]string{"first"}))
	var err error
	fullDisk(t, func() { err = journal.Append([]string{long}) })
	wantFailure(t, err, reply.Usage, "cannot write")
	must(t, journal.Append([]string{"last"}))
	journal.Keep()
	wantAbandoned(t, state, []string{"first", long, "last"})
}

func TestEndlessFilesAreRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("fifo", 0o600))
	written := make(chan error)
	must(t, syscall.Mkfifo("unread", 0o600))
	go func() { written <- New().Write("unread", false, text("a")) }()
	_, err := New().ReadScript("fifo")
	wantFailure(t, err, reply.Usage, "cannot read fifo: it is a pipe with nothing")
	wantFailure(t, <-written, reply.Usage, "cannot write unread: it is a pipe with nothing")
	_, err = New().Open("/dev/zero")
	wantFailure(t, err, reply.Usage, "cannot read /dev/zero: it is a device")
	if got, err := New().ReadScript(os.DevNull); got != "" || err != nil {
		t.Errorf("null device: %q, %v", got, err)
	}
}

func TestPipesCarryText(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("fifo", 0o600))
	written := make(chan error, 1)
	go func() { written <- New().Write("fifo", false, text("qed\r\n")) }()
	if got, err := New().ReadScript("fifo"); got != "qed\n" || err != nil || <-written != nil {
		t.Errorf("named pipe: %q, %v", got, err)
	}

	r, w, err := os.Pipe()
	must(t, err)
	defer r.Close()
	must(t, New().Write(fmt.Sprint("/dev/fd/", w.Fd()), false, text("refl")))
	w.Close()
	files := New()
	if got, err := files.ReadScript(files.Resolve("", fmt.Sprint("/dev/fd/", r.Fd()))); got != "refl" || err != nil {
		t.Errorf("process substitution: %q, %v", got, err)
	}
}

func TestRedirectedStreamIsNotReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	defer log.Close()
	io.WriteString(log, "before ")
	must(t, New().Write(fmt.Sprint("/dev/fd/", log.Fd()), false, text("after")))
	wantFile(t, "log", "before after")
}

func TestFoldersArePrivate(t *testing.T) {
	home := t.TempDir() + "/a/b"
	t.Setenv("MUTAU_HOME", home)
	for _, find := range []func() (string, error){StateFolder, DataFolder} {
		folder, err := find()
		must(t, err)
		if info, _ := os.Stat(folder); folder != home || info.Mode().Perm() != 0o700 {
			t.Errorf("%s has mode %v", folder, info.Mode())
		}
	}
	put(t, home+"/file", "")
	t.Setenv("MUTAU_HOME", home+"/file/below")
	_, err := StateFolder()
	wantFailure(t, err, reply.Usage, "cannot make the folder "+home+"/file/below: not a directory")
}
