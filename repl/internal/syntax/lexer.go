// Package syntax reads and prints terms, and reads the arguments of commands.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
	"golang.org/x/text/unicode/norm"
)

const (
	upper    lexer.TokenType = iota + 1 // a word with a capital first
	lower                               // any other word, mu and tau among them
	number                              // digits
	quoted                              // a string, with its quotes made straight
	unclosed                            // a string that the line ends in
	mark                                // any other character, or := or <-
)

// A scanner yields the tokens of a text. It never fails: what does not belong
// is a mark, so that the parser can say what was wanted in its place.
type scanner struct {
	text    string
	offset  int
	comment int // where the last comment began
}

// latex returns what a control word of LaTeX stands for; "" is layout.
func latex(word string) (string, bool) {
	switch word {
	case "mu", "tau":
		return word, true
	case "ast", "star":
		return "*", true
	case "nil":
		return "0", true
	case "left", "right", "big", "bigl", "bigr", "Big", "quad", "qquad",
		"bf", "rm", "it", "mathbf", "mathrm", "mathit", "mathsf":
		return "", true
	}
	return "", false
}

// plain undoes typography: the letters of mathematical fonts, subscripts, and
// the quotes and stars that editors and PDFs put for the keyboard's.
func plain(r rune) rune {
	switch r {
	case '’', '‘', '′', '´':
		return '\''
	case '“', '”', '„', '″':
		return '"'
	case '∗', '⋆', '﹡', '⁎':
		return '*'
	case '–', '−', '‑':
		return '-'
	case '\ufeff', '\u200b', '\u2060', '\u00ad':
		return ' '
	}
	if r >= utf8.RuneSelf {
		if folded := []rune(norm.NFKC.String(string(r))); len(folded) == 1 {
			return folded[0]
		}
	}
	return r
}

func (s *scanner) peek(skip int) (rune, int) {
	r, size := utf8.DecodeRuneInString(s.text[s.offset+skip:])
	if size == 0 {
		return 0, 0
	}
	return plain(r), size
}

func isLetter(r rune) bool { return unicode.IsLetter(r) && r != 'μ' && r != 'τ' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func continuesWord(r rune) bool {
	return isLetter(r) || isDigit(r) || r == '_' || r == '\'' || unicode.Is(unicode.Mn, r)
}

// take consumes the characters that accept allows, and returns them made plain.
func (s *scanner) take(accept func(rune) bool) string {
	start, ascii := s.offset, true
	for r, size := s.peek(0); size > 0 && accept(r); r, size = s.peek(0) {
		s.offset += size
		ascii = ascii && size == 1
	}
	if ascii {
		return s.text[start:s.offset]
	}
	return norm.NFC.String(strings.Map(plain, s.text[start:s.offset]))
}

func (s *scanner) next() lexer.Token {
	for {
		start := s.offset
		if kind, value := s.scan(); kind != 0 {
			return lexer.Token{Type: kind, Value: value, Pos: lexer.Position{Offset: start}}
		}
	}
}

// scan consumes a token, or else some layout, for which the kind is 0.
func (s *scanner) scan() (lexer.TokenType, string) {
	r, size := s.peek(0)
	if size == 0 {
		return lexer.EOF, ""
	}
	after, afterSize := s.peek(size)
	switch {
	case r == '#':
		s.comment = s.offset
		s.take(func(r rune) bool { return r != '\n' })
		return 0, ""
	case r == '"':
		return s.quoted(size)
	case isDigit(r):
		return number, s.take(isDigit)
	case isLetter(r), r == '\'' && isLetter(after):
		return s.word(r)
	case r == '\\':
		return s.controlSequence(after, afterSize)
	case r == ':' && after == '=', r == '<' && after == '-':
		s.offset += size + afterSize
		return mark, string(r) + string(after)
	}
	s.offset += size
	switch r {
	case 'μ':
		return lower, "mu"
	case 'τ':
		return lower, "tau"
	case '←':
		return mark, "<-"
	case '$', '^':
		return 0, ""
	case '{', '}':
		if s.isLaTeX() {
			return 0, ""
		}
	}
	if unicode.IsSpace(r) {
		return 0, ""
	}
	return mark, string(r)
}

// isLaTeX tells the braces of \tau^{*} from those of E{F/X}, which are refused.
func (s *scanner) isLaTeX() bool {
	const reach = 24
	near := s.text[max(0, s.offset-reach):min(len(s.text), s.offset+1)]
	return strings.ContainsAny(near, `\^`)
}

func (s *scanner) word(first rune) (lexer.TokenType, string) {
	word := s.take(continuesWord)
	if r, size := s.peek(0); r == '{' && strings.HasSuffix(word, "_") { // X_{12}
		s.offset += size
		word += s.take(continuesWord)
		if r, size = s.peek(0); r == '}' {
			s.offset += size
		}
	}
	if unicode.IsUpper(first) {
		return upper, word
	}
	return lower, word
}

func (s *scanner) controlSequence(after rune, afterSize int) (lexer.TokenType, string) {
	_, size := s.peek(0)
	s.offset += size
	if strings.ContainsRune(`,;:! \`, after) {
		s.offset += afterSize
		return 0, ""
	}
	word := s.take(func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	for _, greek := range [...]string{"mu", "tau"} { // \muX, typed without the space
		if rest, ok := strings.CutPrefix(word, greek); ok && rest != "" && unicode.IsUpper(rune(rest[0])) &&
			strings.HasSuffix(s.text[:s.offset], rest) {
			s.offset -= len(rest)
			word = greek
		}
	}
	switch meaning, known := latex(word); {
	case !known:
		return mark, `\` + word
	case meaning == "":
		return 0, ""
	case meaning == "0":
		return number, meaning
	case meaning == "*":
		return mark, meaning
	default:
		return lower, meaning
	}
}

// quoted reads a string. One that opens with a straight quote closes with one,
// so that a label may hold curly quotes.
func (s *scanner) quoted(size int) (lexer.TokenType, string) {
	straight := s.text[s.offset] == '"'
	s.offset += size
	start := s.offset
	for escaped := false; ; {
		r, size := s.peek(0)
		if size == 0 || r == '\n' {
			return unclosed, `"` + s.text[start:s.offset]
		}
		s.offset += size
		if r == '"' && !escaped && (size == 1 || !straight) {
			return quoted, `"` + s.text[start:s.offset-size] + `"`
		}
		escaped = r == '\\' && !escaped
	}
}

// Next and definition adapt the scanner to participle.
func (s *scanner) Next() (lexer.Token, error) { return s.next(), nil }
