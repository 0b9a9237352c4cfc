package export

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"mutau/repl/internal/record"
)

// A block is a paragraph of a comment, or one indented line, which shows code.
type block struct {
	Display bool
	Spans   []span
}

type span struct {
	Text string
	Code bool
}

// blocks reads a comment. It leaves out the #! lines, which instruct mutau learn.
func blocks(comment string) (found []block) {
	var paragraph []string
	flush := func() {
		if len(paragraph) > 0 {
			found = append(found, block{Spans: spans(strings.Join(paragraph, " "))})
		}
		paragraph = nil
	}
	for line := range strings.Lines(comment) {
		switch text := strings.TrimSpace(line); {
		case text == "", line[0] == '!':
			flush()
		case line[0] == ' ', line[0] == '\t':
			flush()
			found = append(found, block{true, []span{{text, true}}})
		default:
			paragraph = append(paragraph, text)
		}
	}
	flush()
	return found
}

// spans finds the code between backquotes. A backquote with no partner is itself.
func spans(paragraph string) (found []span) {
	for {
		before, rest, _ := strings.Cut(paragraph, "`")
		code, after, paired := strings.Cut(rest, "`")
		if !paired {
			return append(found, span{Text: paragraph})
		}
		found, paragraph = append(found, span{Text: before}, span{code, true}), after
	}
}

// titled returns the title of a script, and the entries under it. An opening
// paragraph that is one short line and no sentence is the title; else the file's name is.
func titled(script record.Script) (string, []record.Entry) {
	const longest = 80
	if len(script.Entries) > 0 {
		first, rest, _ := strings.Cut(script.Entries[0].Comment, "\n\n")
		if rest != "" && len(first) <= longest && !strings.ContainsAny(first, "\n`.:!") {
			entries := slices.Clone(script.Entries)
			entries[0].Comment = rest
			return first, entries
		}
	}
	name := path.Base("/" + strings.ReplaceAll(script.File, `\`, "/"))
	return cmp.Or(strings.Trim(strings.TrimSuffix(name, ".mutau"), "/"), "Proofs"), script.Entries
}
