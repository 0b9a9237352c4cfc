package main

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	sideBytes   = 2000 // about how much of a side of a statement is shown
	bodyBytes   = 200  // and of a definition
	textRunes   = 200  // and of a title or a spelling
	bodiesShown = 8

	binderLetters = "XYZ"
)

// A printer writes results in mutau's ASCII syntax, so that different symbols never look alike.
type printer struct {
	*checker
	lower, upper *regexp.Regexp
	word         *regexp.Regexp
	taken        map[string]bool // spellings that a binder must avoid
	binders      []string        // the name of the binder at each depth
	invented     int             // how many names have been tried for binders
	owners       map[string]term // the first symbol or name printed with each spelling
	local        []string        // the spellings that symbols own, which they keep for one result only
	met          []term          // the names printed for this result
	out          []byte
	budget       int
	cut          bool // something did not fit the budget
}

func newPrinter(c *checker) *printer {
	p := &printer{checker: c, taken: map[string]bool{}, owners: map[string]term{}}
	p.lower, p.upper = regexp.MustCompile(`^'?[a-z]\w*'*$`), regexp.MustCompile(`^[A-Z]\w*'*$`)
	p.word = regexp.MustCompile(`^[\w']+$`)
	for _, s := range c.spellings {
		if strings.IndexAny(s.text, binderLetters) == 0 {
			p.taken[s.text] = true
		}
	}
	return p
}

// report writes a result with the definitions of its first few names, and the rules that it rests on.
func (p *printer) report(w io.Writer, r result) {
	for _, text := range p.local {
		delete(p.owners, text)
	}
	p.met, p.local = nil, nil
	title := r.title
	if len(title) > textRunes || !p.word.MatchString(title) {
		title = quote(title) // or it could pose as the statement
	}
	fmt.Fprintf(w, "proved %s: %s = %s\n", title, p.show(r.left, sideBytes), p.show(r.right, sideBytes))
	for i := 0; i < len(p.met); i++ {
		if i == bodiesShown {
			fmt.Fprintln(w, "  and more definitions, not shown")
			break
		}
		fmt.Fprintf(w, "  where %s = %s\n", p.spelled(p.met[i]), p.show(p.spelling(p.met[i]).body, bodyBytes))
	}
	var used []string
	for i, rule := range p.rules {
		if r.uses>>i&1 == 1 {
			used = append(used, rule.name)
		}
	}
	fmt.Fprintf(w, "  rests on %s\n", strings.Join(used, ", "))
}

// quote puts text in double quotes, with what cannot be seen escaped, and shortened if it is long.
func quote(text string) string {
	if start := fmt.Sprintf("%.*s", textRunes, text); start != text {
		text = start + "..."
	}
	return strconv.Quote(text)
}

// show prints t, which has no loose index. It stops with "..." after about budget bytes.
func (p *printer) show(t term, budget int) string {
	p.out, p.budget, p.cut = p.out[:0], budget, false
	p.print(t, 0, false)
	if p.cut {
		return string(p.out) + "... (abbreviated)"
	}
	return string(p.out)
}

func (p *printer) write(text string) {
	if p.cut = len(p.out) > p.budget; !p.cut {
		p.out = append(p.out, text...)
	}
}

// print writes t, which stands under depth binders. If tight, a sum needs brackets.
func (p *printer) print(t term, depth int, tight bool) {
	if p.cut {
		return
	}
	switch n := p.node(t); n.form {
	case zero:
		p.write("0")
	case index:
		p.write(p.binder(depth - 1 - int(n.n)))
	case name:
		p.write(p.spelled(t))
		if !slices.Contains(p.met, t) {
			p.met = append(p.met, t)
		}
	case variable:
		p.write(p.spelled(n.a))
		separator := "["
		for _, arg := range p.items(n.b) {
			p.write(separator)
			p.print(arg, depth, false)
			separator = ", "
		}
		if n.b != none {
			p.write("]")
		}
	case prefix:
		p.write(p.spelled(n.a) + ".")
		p.print(n.b, depth, true)
	case mu:
		p.write("mu " + p.binder(depth) + ".")
		p.print(n.b, depth+1, true)
	case sum:
		if tight {
			p.write("(")
			defer p.write(")")
		}
		p.print(n.a, depth, false)
		p.write(" + ")
		p.print(n.b, depth, true)
	}
}

// binder names the binder at a depth: X, Y, Z, X1, Y1 and so on, without those that the certificate uses.
func (p *printer) binder(depth int) string {
	for ; len(p.binders) <= depth; p.invented++ {
		text := string(binderLetters[p.invented%3])
		if p.invented >= 3 {
			text += strconv.Itoa(p.invented / 3)
		}
		if !p.taken[text] {
			p.binders = append(p.binders, text)
		}
	}
	return p.binders[depth]
}

// spelled prints a symbol or a name. One that could be taken for another is followed by @ and the number of its line.
func (p *printer) spelled(x term) string {
	s, form := p.spelling(x), p.node(x).form
	text, plain := s.text, p.upper
	if form == action || form == anyAct {
		plain = p.lower
	}
	if len(text) > textRunes || !plain.MatchString(text) || text == "mu" {
		text = quote(text)
		if plain == p.upper {
			return fmt.Sprintf("%s@%d", text, s.line) // in quotes alone it would be an action
		}
	}
	if form == anyAct {
		text = "?" + text
	}
	if p.owners[text] == none {
		if p.owners[text] = x; form != name {
			p.local = append(p.local, text)
		}
	}
	if p.owners[text] != x {
		return fmt.Sprintf("%s@%d", text, s.line)
	}
	return text
}
