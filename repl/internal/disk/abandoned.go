package disk

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// An Abandoned is the journal of a prompt that did not end in good order.
type Abandoned struct {
	Path     string
	Folder   string    // where that prompt ran
	Time     time.Time // of its last command
	Commands []string
	lock     *flock.Flock
}

// AbandonedJournals yields the journals in a state folder that no prompt holds,
// newest first. Each is held against other prompts during its turn, and stays
// on disk unless it is removed. One that cannot be read yields an error.
func AbandonedJournals(state string) iter.Seq2[*Abandoned, error] {
	return func(yield func(*Abandoned, error) bool) {
		offer := func(path string) bool {
			lock := lockOf(path)
			if free, _ := lock.TryLock(); !free {
				return true
			}
			defer lock.Unlock()
			journal, err := readJournal(path)
			switch {
			case errors.Is(err, fs.ErrNotExist), err == nil && len(journal.Commands) == 0:
				removeJournal(path, lock)
				return true
			case err != nil:
				return yield(nil, failure("resume", path, err))
			}
			journal.lock = lock
			return yield(journal, nil)
		}
		for _, path := range journalsByAge(journalFolder(state)) {
			if !offer(path) {
				return
			}
		}
	}
}

func journalsByAge(folder string) []string {
	entries, _ := os.ReadDir(folder) // no folder, no journals
	var paths []string
	changed := map[string]time.Time{}
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && strings.HasSuffix(entry.Name(), journalSuffix) {
			path := filepath.Join(folder, entry.Name())
			paths, changed[path] = append(paths, path), info.ModTime()
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return changed[b].Compare(changed[a]) })
	return paths
}

func readJournal(path string) (*Abandoned, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	journal := &Abandoned{Path: path, Time: info.ModTime()}
	whole := data[:bytes.LastIndexByte(data, '\n')+1] // a crash may have torn the last line
	for i, line := range slices.Collect(bytes.Lines(whole)) {
		if i == 0 {
			var header journalHeader
			if json.Unmarshal(line, &header) != nil || header.Format != journalFormat || header.Version != journalVersion {
				return nil, fmt.Errorf("it is not a journal of format %d", journalVersion)
			}
			journal.Folder = header.Folder
			continue
		}
		var commands []string
		if json.Unmarshal(line, &commands) != nil {
			return nil, fmt.Errorf("line %d is damaged", i+1)
		}
		journal.Commands = append(journal.Commands, commands...)
	}
	return journal, nil
}

// Remove deletes the journal.
func (a *Abandoned) Remove() { removeJournal(a.Path, a.lock) }

// WriteScript copies the commands to a script beside the journal, for the user
// to mend, and returns its path.
func (a *Abandoned) WriteScript() (string, error) {
	path := strings.TrimSuffix(a.Path, journalSuffix) + ".mutau"
	if _, err := os.Stat(path); err == nil {
		return path, nil // the user may have begun to mend it
	}
	return path, writePrivate(path, []byte(strings.Join(a.Commands, "\n")+"\n"))
}
