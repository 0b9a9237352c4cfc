package repl

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"mutau/repl/internal/disk"
)

const maxListed = 120

// complete extends the word before the cursor as far as all its candidates
// agree, and lists them if that adds nothing. A Tab that was not pressed alone
// may be the indentation of a paste without brackets.
func (e *lineEditor) complete(d *draft, alone bool) {
	before := d.before(d.cursor)
	if e.spellGreek(d, d.cursor) || !alone && strings.TrimSpace(before) == "" {
		return
	}
	word, candidates, files := e.it.Complete(before)
	if !strings.HasSuffix(before, word) {
		return
	}
	var text string
	if files {
		if strings.HasSuffix(before, `"`+word) {
			word = `"` + word
		}
		text, candidates = completePath(word)
	} else if text = commonPrefix(candidates); len(candidates) == 1 && !strings.HasSuffix(text, " ") {
		text += " "
	}
	if len(text) > len(word) || len(text) == len(word) && text != word {
		d.replace(d.cursor-utf8.RuneCountInString(word), d.cursor, visible(text))
	} else if len(candidates) > 1 {
		io.WriteString(e.rl.Stdout(), inColumns(candidates, e.out.width()))
	}
}

// completePath returns the longest path that word must be the start of, quoted
// if need be, and the names that can go on from word.
func completePath(word string) (text string, names []string) {
	path, quoted := strings.CutPrefix(word, `"`)
	folder, start := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(disk.ExpandHome(folder), ".")) // no folder, no names
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, start) || start == "" && name[0] == '.' || name != visible(name) {
			continue
		}
		if info, err := os.Stat(disk.ExpandHome(folder + name)); err == nil && info.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	if len(names) == 0 {
		return word, nil
	}
	text = folder + commonPrefix(names)
	if quoted || strings.ContainsAny(text, " #,") {
		text = `"` + text
		if len(names) == 1 && !strings.HasSuffix(text, "/") {
			text += `"`
		}
	}
	return text, names
}

func commonPrefix(words []string) string {
	if len(words) == 0 {
		return ""
	}
	prefix := words[0]
	for _, word := range words[1:] {
		for !strings.HasPrefix(word, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}

func inColumns(words []string, width int) string {
	listed := words[:min(len(words), maxListed)]
	column := 0
	for _, word := range listed {
		column = max(column, cells(word)+2)
	}
	perRow := max(width/column, 1)
	var text strings.Builder
	for i, word := range listed {
		text.WriteString(visible(word))
		if (i+1)%perRow == 0 || i+1 == len(listed) {
			text.WriteByte('\n')
		} else {
			text.WriteString(strings.Repeat(" ", column-cells(word)))
		}
	}
	if len(words) > len(listed) {
		fmt.Fprintf(&text, "and %d more\n", len(words)-len(listed))
	}
	return text.String()
}
