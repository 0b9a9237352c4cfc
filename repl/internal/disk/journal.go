package disk

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// A journal of format 1 is lines of JSON: a journalHeader, and then for each
// reply the list of its commands. A line counts once its line break is there.
const (
	journalFormat  = "mutau journal"
	journalVersion = 1
	journalSuffix  = ".journal"
)

type journalHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Folder  string `json:"folder"` // the prompt's working folder
}

func journalFolder(state string) string { return filepath.Join(state, "journals") }

// A Journal records the commands of one running prompt. The system drops its
// lock however the process ends, and that marks the journal as abandoned.
type Journal struct {
	path    string
	lock    *flock.Flock
	file    *os.File // nil until there is something to record
	size    int64    // of the lines that are whole on disk
	pending bytes.Buffer
}

// NewJournal returns an empty journal in a state folder.
func NewJournal(state string) *Journal {
	name := time.Now().UTC().Format("20060102-150405-") + rand.Text()[:8] + journalSuffix
	path := filepath.Join(journalFolder(state), name)
	j := &Journal{path: path, lock: lockOf(path)}
	j.queue(journalHeader{Format: journalFormat, Version: journalVersion, Folder: absolute(".")})
	return j
}

func (j *Journal) queue(record any) {
	encoder := json.NewEncoder(&j.pending)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(record) // strings into a buffer cannot fail
}

// Append records commands, all or none. If the disk refuses them they go with
// the next call, so that a journal never has a gap.
func (j *Journal) Append(commands []string) error {
	if len(commands) == 0 {
		return nil
	}
	j.queue(commands)
	if j.file == nil {
		if err := j.create(); err != nil {
			return err
		}
	}
	if _, err := j.file.WriteAt(j.pending.Bytes(), j.size); err != nil {
		return failure("write", j.path, err)
	}
	j.size += int64(j.pending.Len())
	j.pending.Reset()
	return nil
}

// create takes the lock first, so that no other prompt finds the file unlocked.
func (j *Journal) create() (err error) {
	if err := makeFolder(filepath.Dir(j.path)); err != nil {
		return err
	}
	if err = j.lock.Lock(); err == nil {
		j.file, err = os.OpenFile(j.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	}
	return writeFailure(j.path, err)
}

// Keep closes the journal and leaves it for the next prompt to find. It reports
// whether there is anything to find.
func (j *Journal) Keep() bool {
	j.file.Close()
	j.lock.Unlock()
	return j.size > 0
}

// Remove closes the journal and deletes it.
func (j *Journal) Remove() {
	j.file.Close()
	removeJournal(j.path, j.lock)
}

// removeJournal deletes the lock last: whoever gets it then finds no journal.
func removeJournal(path string, lock *flock.Flock) {
	os.Remove(path)
	lock.Unlock()
	os.Remove(lock.Path())
}
