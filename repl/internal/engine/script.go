package engine

import (
	"strings"
	"unicode/utf8"

	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// A line is a command, a comment or an empty line of the script that save writes.
type line struct {
	code, by, comment string
	indent            int
	raw               string
	verbatim          bool  // it comes from a file, and is saved as raw
	file              *file // that the command reads
}

func (l line) word() string {
	word, _ := syntax.Command{Text: l.code}.Word()
	return word
}

// command returns the command, with the law that mutau found for it.
func (l line) command() string {
	if l.by == "" {
		return l.code
	}
	return l.code + " by " + l.by
}

func (l line) String() string { return strings.TrimSpace(l.command() + "  " + l.comment) }

// anywhere returns the line with a path that works from any folder.
func (l line) anywhere() string {
	if l.file != nil {
		l.code = l.file.command(l.file.path)
	}
	return l.String()
}

// remark returns the text of the comment. Its indentation stays, as that marks a line of code.
func (l line) remark() string { return strings.TrimPrefix(strings.TrimLeft(l.comment, "#"), " ") }

// render returns a script that is to be the file at path. What was typed is indented and lined up.
func render(lines []line, files reply.Files, path string) string {
	const longest = 76 // of a term that its law is lined up after
	var text strings.Builder
	column := 0
	for i, l := range lines {
		if l.file != nil && (files == nil || files.Resolve(path, l.file.written) != l.file.path) {
			l.code, l.verbatim = l.file.command(l.file.from(path)), false
		}
		if l.verbatim {
			text.WriteString(l.raw + "\n")
			continue
		}
		if i > 0 && l.indent == 0 && !endsProof(l.word()) && lines[i-1].code != "" {
			text.WriteString("\n")
		}
		if l.by != "" && (i == 0 || lines[i-1].by == "" || lines[i-1].verbatim) {
			column = 0
			for k := i; k < len(lines) && lines[k].by != ""; k++ {
				if width := 2*lines[k].indent + utf8.RuneCountInString(lines[k].code); width <= longest {
					column = max(column, width)
				}
			}
		}
		if l.by != "" {
			l.code += strings.Repeat(" ", max(column-2*l.indent-utf8.RuneCountInString(l.code), 0)+1)
		}
		indent := strings.Repeat("  ", l.indent)
		for part := range strings.SplitSeq(l.String(), "\n") {
			if strings.HasPrefix(part, " ") || strings.HasPrefix(part, "\t") { // the user has laid it out
				text.WriteString(part + "\n")
			} else {
				text.WriteString(indent + part + "\n")
			}
			indent = strings.Repeat("  ", l.indent+2)
		}
	}
	return text.String()
}

func endsProof(word string) bool {
	return word == "qed" || word == "sorry" || word == "abort" || word == "refute"
}

// depth returns how far to indent a command: once within a proof, and again for each goal that waits.
func (c *call) depth(cmd *command) int {
	if c.proof == nil || endsProof(cmd.name) {
		return 0
	}
	return 1 + min(max(c.open()-1, 0), 1)
}
