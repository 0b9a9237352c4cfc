// Package disk is all that mutau does with the file system: the user's files,
// and its own history, journals and folders.
package disk

import (
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"mutau/repl/internal/decode"
	"mutau/repl/internal/reply"
)

// Files implements reply.Files. It is safe for concurrent use.
type Files struct {
	seed maphash.Seed
	mu   sync.Mutex
	// Hashes of contents, by resolved path. Times of change are too coarse to go by.
	read  map[string]uint64
	owned map[string]uint64 // what Write may replace

	guessed map[string]bool
}

// New returns Files that have read and written nothing.
func New() *Files {
	return &Files{seed: maphash.MakeSeed(), read: map[string]uint64{}, owned: map[string]uint64{}, guessed: map[string]bool{}}
}

// Resolve returns an absolute path without symbolic links. A leading ~ is the home folder.
func (*Files) Resolve(from, path string) string {
	path = ExpandHome(path)
	if from != "" && !filepath.IsAbs(path) && !isDescriptor(from) {
		path = within(filepath.Dir(resolve(from)), path)
	}
	return resolve(path)
}

// ReadScript returns the decoded text of a file, with LF line ends.
func (f *Files) ReadScript(path string) (string, error) {
	resolved := resolve(path)
	file, err := openInput(resolved)
	if err != nil {
		return "", failure("read", path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, decode.MaxScript+1))
	if err != nil {
		return "", failure("read", path, err)
	}
	text, err := decode.Script(data)
	if err != nil {
		return "", failure("read", path, err)
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.read[resolved], f.guessed[resolved] = maphash.Bytes(f.seed, data), decode.Guessed(data)
	return text, nil
}

// Guessed reports whether ReadScript took the file for Windows-1252.
func (f *Files) Guessed(path string) bool {
	resolved := resolve(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.guessed[resolved]
}

// Adopt lets Write replace the file for as long as it is as ReadScript last found it.
func (f *Files) Adopt(path string) {
	resolved := resolve(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	if hash, ok := f.read[resolved]; ok {
		f.owned[resolved] = hash
	}
}

// Open streams a file as UTF-8, undoing gzip. Errors of Read name the file too.
func (*Files) Open(path string) (io.ReadCloser, error) {
	file, err := openInput(resolve(path))
	if err != nil {
		return nil, failure("read", path, err)
	}
	text, err := decode.Stream(file)
	if err != nil {
		file.Close()
		return nil, failure("read", path, err)
	}
	return &namedStream{Closer: file, text: text, path: path}, nil
}

type namedStream struct {
	io.Closer
	text io.Reader
	path string
}

func (s *namedStream) Read(p []byte) (int, error) {
	n, err := s.text.Read(p)
	if err != nil && err != io.EOF {
		err = failure("read", s.path, err)
	}
	return n, err
}

// Write replaces a file atomically, or writes straight into a pipe or terminal.
// An error that content makes itself comes back unchanged.
func (f *Files) Write(path string, replace bool, content func(io.Writer) error) error {
	resolved := resolve(path)
	info, err := os.Stat(resolved)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return failure("write", path, err)
	case isDescriptor(resolved) || !info.Mode().IsRegular():
		return writeFailure(path, writeThrough(resolved, info, content))
	case !replace:
		if err := f.mayReplace(path, resolved); err != nil {
			return err
		}
	}
	hash := f.newHash()
	err = replaceFile(resolved, 0o666, hash, content)
	if err == nil {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.owned[resolved], f.read[resolved] = hash.Sum64(), hash.Sum64()
	}
	return writeFailure(path, err)
}

func (f *Files) newHash() *maphash.Hash {
	hash := new(maphash.Hash)
	hash.SetSeed(f.seed)
	return hash
}

func (f *Files) mayReplace(path, resolved string) error {
	f.mu.Lock()
	known, ok := f.owned[resolved]
	f.mu.Unlock()
	if !ok {
		return fmt.Errorf("%s exists and was not loaded: %w", path, reply.ErrOverwrite)
	}
	hash := f.newHash()
	file, err := os.Open(resolved)
	if err == nil {
		defer file.Close()
		_, err = io.Copy(hash, file)
	}
	if err != nil {
		return failure("read", path, err)
	}
	if hash.Sum64() != known {
		return fmt.Errorf("%s has changed since it was loaded or saved: %w", path, reply.ErrOverwrite)
	}
	return nil
}
