package disk

import "path/filepath"

// A Progress is the file of a student's proofs, shared by all prompts.
type Progress struct {
	path string
	err  error // why there is no folder for it
}

// OpenProgress returns the progress file in the data folder. Any trouble with that folder is reported on use.
func OpenProgress() Progress {
	folder, err := DataFolder()
	return Progress{filepath.Join(folder, "progress.json"), err}
}

// Name returns the path.
func (p Progress) Name() string { return p.path }

// Read returns the content, or nil if there is no file yet. It needs no lock, as the file is only ever replaced whole.
func (p Progress) Read() ([]byte, error) {
	if p.err != nil {
		return nil, p.err
	}
	return readPrivate(p.path)
}

// Update is the package's Update, on this file.
func (p Progress) Update(change func(old []byte) ([]byte, error)) error {
	if p.err != nil {
		return p.err
	}
	return Update(p.path, change)
}
