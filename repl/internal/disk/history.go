package disk

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// HistorySize is the number of entries that a history keeps.
const HistorySize = 1000

const historyHeader = "mutau history 1\n"

// A History is the file of what was typed, an entry a line, shared by all prompts.
type History struct{ path string }

// OpenHistory returns the history in a state folder and its entries, oldest first.
func OpenHistory(folder string) (*History, []string, error) {
	path := filepath.Join(folder, "history")
	var entries []string
	err := locked(path, func() error {
		data, err := readPrivate(path)
		if err != nil {
			return err
		}
		body, known := strings.CutPrefix(string(data), historyHeader)
		if !known && body != "" {
			return failure("read", path, errors.New("it is not a history of format 1"))
		}
		entries = strings.FieldsFunc(body, func(r rune) bool { return r == '\n' })
		// Trimming only at twice the size spares most starts a rewrite.
		overgrown := len(entries) > 2*HistorySize
		entries = entries[max(0, len(entries)-HistorySize):]
		if torn := body != "" && !strings.HasSuffix(body, "\n"); overgrown || torn {
			return writePrivate(path, []byte(historyHeader+strings.Join(entries, "\n")+"\n"))
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	return &History{path}, entries, nil
}

// Add appends an entry, which has no line break. It opens the file anew, since
// another prompt may have trimmed it.
func (h *History) Add(entry string) error {
	return locked(h.path, func() error {
		file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
		if err != nil {
			return failure("write", h.path, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.Size() == 0 {
			entry = historyHeader + entry
		}
		_, err = file.WriteString(entry + "\n")
		return writeFailure(h.path, err)
	})
}
