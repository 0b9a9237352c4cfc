package syntax

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// The limits on a term as written.
const (
	MaxNesting  = 10_000 // of brackets, and of prefixes and binders
	MaxSummands = 100_000
)

// A Term is a term as written, whose names have yet to be looked up.
type Term interface{ program() []instruction }

// postfix lists the parts of a term, operands first.
type postfix []instruction

func (p postfix) program() []instruction { return p }

type operation uint8

const (
	opNil operation = iota
	opVar
	opPrefix
	opAnyPrefix
	opSum
	opBind // enters the scope of a μ, before its body; a loop's has no name
	opMu
	opLoop
)

type instruction struct {
	op     operation
	text   string
	count  int // of arguments
	offset int
}

// A mistake is a syntax error. It is a participle.Error, which the parser
// hands on unchanged.
type mistake struct {
	offset  int
	message string
	advice  []string
	limit   bool
}

func (m *mistake) Error() string            { return m.message }
func (m *mistake) Message() string          { return m.message }
func (m *mistake) Position() lexer.Position { return lexer.Position{Offset: m.offset} }

func slip(at lexer.Token, format string, args ...any) *mistake {
	return &mistake{offset: at.Pos.Offset, message: fmt.Sprintf(format, args...)}
}

// unexpected names the cause where a token comes from a richer calculus.
func unexpected(found lexer.Token, wanted string) *mistake {
	switch {
	case found.Type == unclosed:
		return slip(found, "this quote is never closed")
	case found.Value == "|", found.Value == "∥", found.Value == "‖", found.Value == `\mid`, found.Value == `\parallel`:
		return slip(found, "there is no parallel composition here: terms have only 0, prefix, choice and recursion")
	case found.Value == ";", found.Value == "·", found.Value == "⋅", found.Value == `\cdot`:
		return slip(found, "there is no sequential composition here: write a.E for the action a and then E")
	case found.Value == "{":
		return slip(found, "a substitution E{F/X} is not a term: write out its result, or E[F] in a schema")
	case found.Value == "…":
		return slip(found, "… stands for a part that was too long to print: write that part out")
	}
	what := "the end of the command"
	if !found.EOF() {
		what = "`" + Clip(found.Value) + "`"
	}
	if wanted != "" {
		return slip(found, "expected %s, found %s", wanted, what)
	}
	if found.EOF() {
		return slip(found, "the command ends too early")
	}
	return slip(found, "did not expect %s here", what)
}

// Clip shortens a word of the input for a message, and escapes what cannot be seen.
func Clip(word string) string {
	const most = 40
	if runes := []rune(word); len(runes) > most {
		word = string(runes[:most]) + "..."
	}
	if strings.IndexFunc(word, func(r rune) bool { return !strconv.IsPrint(r) }) >= 0 {
		return strings.Trim(strconv.Quote(word), `"`)
	}
	return word
}

// A termReader reads terms by hand inside the participle grammar, which would
// take four times as long and has no limit on depth.
type termReader struct {
	tokens             *lexer.PeekingLexer
	out                postfix
	brackets, prefixes int
}

func readTerm(tokens *lexer.PeekingLexer) (Term, error) {
	r := termReader{tokens: tokens}
	if err := r.sum(); err != nil {
		return nil, err
	}
	return r.out, nil
}

func (r *termReader) skip(value string) bool {
	if next := r.tokens.Peek(); next.Type != mark || next.Value != value {
		return false
	}
	r.tokens.Next()
	return true
}

func (r *termReader) tooMuch(format string, limit int) *mistake {
	m := slip(*r.tokens.Peek(), format, limit)
	m.limit = true
	return m
}

// sum = summand { "+" summand }
func (r *termReader) sum() *mistake {
	for count := 1; count == 1 || r.skip("+"); count++ {
		if count > MaxSummands {
			return r.tooMuch("a sum may have %d summands, and this one has more", MaxSummands)
		}
		if err := r.summand(); err != nil {
			return err
		}
		if count > 1 {
			r.out = append(r.out, instruction{op: opSum})
		}
	}
	return nil
}

// summand = action [ "." summand ] | "mu" Upper "." summand | "tau" "*" summand | atom
func (r *termReader) summand() *mistake {
	first := *r.tokens.Next()
	outer := instruction{op: opPrefix, text: first.Value, offset: first.Pos.Offset}
	switch {
	case first.Type == lower && first.Value == "mu":
		name := *r.tokens.Next()
		if name.Type != upper {
			return unexpected(name, "a variable, with a capital first, after mu")
		}
		if !r.skip(".") {
			return unexpected(*r.tokens.Peek(), "`.` after mu "+Clip(name.Value))
		}
		outer.op, outer.text = opMu, name.Value
		r.out = append(r.out, instruction{op: opBind, text: name.Value})
		return r.under(outer)
	case first.Type == lower && first.Value == "tau" && r.skip("*"):
		outer.op = opLoop
		r.out = append(r.out, instruction{op: opBind})
		return r.under(outer)
	case first.Type == mark && first.Value == "?":
		name := *r.tokens.Next()
		if name.Type != lower || name.Value == "mu" || name.Value == "tau" {
			return unexpected(name, "a name in lower case after ?")
		}
		outer.op, outer.text = opAnyPrefix, name.Value
	case first.Type == quoted:
		text, err := strconv.Unquote(first.Value)
		if err != nil {
			return slip(first, `this label has a bad escape: write \\ for a backslash and \" for a quote`)
		}
		outer.text = text
	case first.Type != lower:
		return r.atom(first)
	}
	if r.skip(".") {
		return r.under(outer)
	}
	if next := *r.tokens.Peek(); next.Type == mark && next.Value == "(" {
		return slip(next, `an action is followed by a dot, as in %[1]s.(E + F); one with parameters is quoted, as in "%[1]s(d1)"`, Clip(outer.text))
	} else if next.Type == mark && next.Value == "*" {
		return slip(next, "only tau has a loop: write mu X.(%s.X + E)", Clip(first.Value))
	}
	r.out = append(r.out, instruction{op: opNil}, outer)
	return nil
}

func (r *termReader) under(outer instruction) *mistake {
	if r.prefixes++; r.prefixes > MaxNesting {
		return r.tooMuch("prefixes and binders may be nested %d deep, and these go deeper", MaxNesting)
	}
	err := r.summand()
	r.prefixes--
	r.out = append(r.out, outer)
	return err
}

// atom = "0" | Upper [ "[" sum { "," sum } "]" ] | "(" sum ")"
func (r *termReader) atom(first lexer.Token) *mistake {
	switch {
	case first.Type == number && first.Value == "0":
		r.out = append(r.out, instruction{op: opNil})
	case first.Type == upper:
		v := instruction{op: opVar, text: first.Value, offset: first.Pos.Offset}
		if r.skip("[") {
			var err *mistake
			if v.count, err = r.bracketed("]"); err != nil {
				return err
			}
		}
		r.out = append(r.out, v)
	case first.Type == mark && first.Value == "(":
		if _, err := r.bracketed(")"); err != nil {
			return err
		}
	default:
		return unexpected(first, "a term")
	}
	return r.notAnAction(first)
}

// notAnAction refuses a dot after an atom, and guesses what was meant.
func (r *termReader) notAnAction(atom lexer.Token) *mistake {
	next, word := *r.tokens.Peek(), Clip(atom.Value)
	keyword := strings.ToLower(word)
	dotted := next.Type == mark && (next.Value == "." || next.Value == "*")
	switch {
	case keyword == "tau" && dotted, keyword == "mu" && next.Type == upper:
		return slip(atom, "%s is a variable, since it starts with a capital: write %s", word, keyword)
	case dotted && atom.Type == upper:
		return slip(atom, `%s is a variable, since it starts with a capital, and only an action can be a prefix: write %s or "%s"`, word, keyword, word)
	case dotted:
		return slip(next, "only an action can stand before `%s`: there is no sequential composition here", next.Value)
	}
	return nil
}

func (r *termReader) bracketed(closing string) (count int, err *mistake) {
	if r.brackets++; r.brackets > MaxNesting {
		return 0, r.tooMuch("brackets may be nested %d deep, and these go deeper", MaxNesting)
	}
	for count == 0 || closing == "]" && r.skip(",") {
		if err := r.sum(); err != nil {
			return 0, err
		}
		count++
	}
	if r.brackets--; !r.skip(closing) {
		return 0, unexpected(*r.tokens.Peek(), "`+` or the closing `"+closing+"`")
	}
	return count, nil
}
