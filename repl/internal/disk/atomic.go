package disk

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile puts a whole new file at path or leaves the old one, and copies
// what it writes to witness. A new file gets mode, less the umask; an old one
// keeps its own. (renameio does this too, but not on Windows.)
func replaceFile(path string, mode fs.FileMode, witness io.Writer, content func(io.Writer) error) error {
	old, err := writable(path)
	if err != nil {
		return err
	}
	if old != nil {
		mode = old.Mode().Perm()
	}
	folder := filepath.Dir(path)
	temp, err := os.OpenFile(filepath.Join(folder, ".mutau-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if errors.Is(err, fs.ErrNotExist) {
		return errNoFolder
	} else if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	defer temp.Close()
	if old != nil {
		_ = temp.Chmod(mode) // undoes the umask, on file systems that have modes
	}
	if err := fill(io.MultiWriter(temp, witness), content); err != nil {
		return err
	}
	if err := temp.Sync(); err != nil {
		return err
	}
	if err := temp.Close(); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// writable describes the file at path, if there is one. Renaming would replace
// a write-protected file, so it asks for the right to write first.
func writable(path string) (fs.FileInfo, error) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	return file.Stat()
}

// fill reports a failure of w even if content overlooks or rewords it.
func fill(w io.Writer, content func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(w, 64<<10)
	contentErr := content(buffered)
	if err := buffered.Flush(); err != nil {
		return err
	}
	if contentErr != nil {
		return contentError{contentErr}
	}
	return nil
}
