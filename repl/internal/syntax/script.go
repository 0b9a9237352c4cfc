package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"mutau/repl/internal/reply"
)

// A Command is the text of one command, or of a comment or an empty line, and a
// cursor that moves over its word and any file name to the arguments.
type Command struct {
	Text   string
	File   string
	Line   int
	cursor int
}

// Word returns the command word in lower case, or "" if there is no command,
// and what follows it.
func (c Command) Word() (string, Command) {
	s := scanner{text: c.Text, offset: c.cursor}
	word := s.next().Value
	c.cursor = s.offset
	return strings.ToLower(word), c
}

// Words returns the tokens after the cursor as they are spelt, at most limit of them.
func (c Command) Words(limit int) (words []string) {
	s := scanner{text: c.Text, offset: c.cursor}
	for token := s.next(); !token.EOF() && len(words) < limit; token = s.next() {
		words = append(words, token.Value)
	}
	return words
}

// Code returns the text before the comment that ends it, and that comment with
// the space before it.
func (c Command) Code() (code, comment string) {
	s := scanner{text: c.Text, comment: -1}
	last := -1
	for token := s.next(); !token.EOF(); token = s.next() {
		last = token.Pos.Offset
	}
	code = c.Text
	if s.comment > last {
		code = c.Text[:s.comment]
	}
	code = strings.TrimRightFunc(code, unicode.IsSpace)
	return code, c.Text[len(code):]
}

// Rest returns the text after the cursor, without a final comment.
func (c Command) Rest() string {
	code, _ := c.Code()
	return strings.TrimSpace(code[min(c.cursor, len(code)):])
}

// After returns what follows the first mark, and whether there is one, with the
// command cut short before it.
func (c Command) After(separator string) (before, after Command, found bool) {
	s := scanner{text: c.Text, offset: c.cursor}
	for token := s.next(); !token.EOF(); token = s.next() {
		if token.Type == mark && token.Value == separator {
			before, after = c, c
			before.Text, after.cursor = c.Text[:token.Pos.Offset], s.offset
			return before, after, true
		}
	}
	return c, c, false
}

// Path returns the file name at the cursor, bare or quoted, and what follows
// it. A backslash in it is itself, as Windows needs.
func (c Command) Path() (string, Command, error) {
	rest := strings.TrimLeftFunc(c.Text[c.cursor:], unicode.IsSpace)
	c.cursor = len(c.Text) - len(rest)
	first, size := utf8.DecodeRuneInString(rest)
	if rest == "" || first == '#' {
		return "", c, c.Fail(c.cursor, "a file name is missing")
	}
	if quote := plain(first); quote == '"' || quote == '\'' {
		end := strings.IndexFunc(rest[size:], func(r rune) bool { return r == first || first != quote && plain(r) == quote })
		if end <= 0 {
			return "", c, c.Fail(c.cursor, "this quote has no file name and closing quote after it")
		}
		_, closing := utf8.DecodeRuneInString(rest[size+end:])
		c.cursor += size + end + closing
		return rest[size : size+end], c, nil
	}
	if end := strings.IndexFunc(rest, unicode.IsSpace); end >= 0 {
		rest = rest[:end]
	}
	c.cursor += len(rest)
	return rest, c, nil
}

// Offset returns where the next token starts.
func (c Command) Offset() int {
	s := scanner{text: c.Text, offset: c.cursor}
	return s.next().Pos.Offset
}

// Position returns the place of an offset in the text.
func (c Command) Position(offset int) reply.Position {
	before := c.Text[:min(offset, len(c.Text))]
	return reply.Position{
		File:   c.File,
		Line:   max(c.Line, 1) + strings.Count(before, "\n"),
		Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
	}
}

// Fail returns an error that points at an offset in the text.
func (c Command) Fail(offset int, message string, advice ...string) *reply.Error {
	offset = min(offset, len(c.Text))
	line, _, _ := strings.Cut(c.Text[strings.LastIndexByte(c.Text[:offset], '\n')+1:], "\n")
	return &reply.Error{Position: c.Position(offset), Status: reply.Usage, Message: message, Advice: advice, Source: line}
}

// A Joiner follows the lines of one command, to find where it ends.
type Joiner struct {
	// OneLine says which command words never go on, such as those before a path.
	OneLine func(word string) bool

	started, dangling bool
	open              int
}

// Add takes the next line, and reports whether the command goes on after it.
func (j *Joiner) Add(line string) bool {
	s := scanner{text: line}
	for token := s.next(); !token.EOF(); token = s.next() {
		if !j.started && j.OneLine(strings.ToLower(token.Value)) {
			return false
		}
		j.started, j.dangling = true, false
		if token.Type == unclosed {
			return false
		}
		if token.Type != mark {
			continue
		}
		switch token.Value {
		case "(", "[":
			j.open++
			j.dangling = true
		case ")", "]":
			j.open--
		case "+", ".", "*", "=", ",", ":", ":=", "<-":
			j.dangling = true
		}
	}
	return j.dangling || j.open > 0
}

// Excludes reports whether line cannot be part of the command so far, so that
// one forgotten bracket does not swallow the rest of a script.
func (j *Joiner) Excludes(line string) bool {
	if !j.started {
		return false
	}
	s := scanner{text: line}
	first, second := s.next(), s.next()
	if !j.dangling {
		return isWord(first) || first.Value == "="
	}
	word := strings.ToLower(first.Value)
	return (word == "lemma" || word == "exercise") && isWord(second) && second.Value != "by"
}

func isWord(t lexer.Token) bool { return t.Type == upper || t.Type == lower }

// Incomplete reports whether the command in text goes on in the next line.
func Incomplete(text string, oneLine func(word string) bool) (more bool) {
	joiner := Joiner{OneLine: oneLine}
	for line := range strings.Lines(text) {
		more = joiner.Add(line)
	}
	return more
}

// Split returns the commands, comments and empty lines of a script, each as soon
// as its last line has come.
func Split(file string, lines iter.Seq[string], oneLine func(word string) bool) iter.Seq[Command] {
	return func(yield func(Command) bool) {
		joiner := Joiner{OneLine: oneLine}
		var pending []string
		first := 1
		flush := func() bool {
			c := Command{Text: strings.TrimSuffix(strings.Join(pending, ""), "\n"), File: file, Line: first}
			joiner, pending, first = Joiner{OneLine: oneLine}, pending[:0], first+len(pending)
			return yield(c)
		}
		for line := range lines {
			if joiner.Excludes(line) && !flush() {
				return
			}
			if pending = append(pending, line); !joiner.Add(line) && !flush() {
				return
			}
		}
		if len(pending) > 0 {
			flush()
		}
	}
}
