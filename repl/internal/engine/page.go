package engine

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// maxListed bounds every listing, so that no input floods the terminal.
const maxListed = 40

// A page collects the lines of a reply.
type page struct {
	lines   []reply.Line
	look    syntax.Style
	columns int
}

func (e *Engine) newPage() page { return page{look: e.style, columns: e.width} }

func (p *page) say(role reply.Role, format string, args ...any) {
	p.lines = append(p.lines, reply.Prose(role, fmt.Sprintf(format, args...), p.columns)...)
}

// literal shows a line to type.
func (p *page) literal(text string) {
	p.lines = append(p.lines, reply.Line{{Text: text, Role: reply.Literal}})
}

// row shows a name to type, and beside it a text that wraps within its own column.
func (p *page) row(name string, column int, text string) {
	for i, line := range reply.Prose(reply.Plain, strings.Repeat(" ", column)+text, p.columns) {
		if i == 0 {
			line[0].Text = line[0].Text[min(len(name)+2, column-1):]
			line = append(reply.Line{{Text: "  " + name, Role: reply.Literal}}, line...)
		}
		p.lines = append(p.lines, line)
	}
}

// listing shows the first of count items, and says how many are left.
func (p *page) listing(count int, show func(i int)) {
	for i := range min(count, maxListed) {
		show(i)
	}
	if count > maxListed {
		p.say(reply.Faint, "  and %d more", count-maxListed)
	}
}

func (p *page) brief(t kernel.Term, binders ...string) string { return p.look.Brief(t, binders...) }

func (p *page) briefGoal(g record.Goal) string { return p.brief(g.Left) + " = " + p.brief(g.Right) }

func (p *page) term(start string, t kernel.Term) {
	p.lines = append(p.lines, syntax.Wrap(reply.Line{{Text: start}}, p.look.Pieces(t, kernel.Term{}), p.columns)...)
}

// equation shows g on one line if that fits, with what differs from before highlighted.
func (p *page) equation(label reply.Span, g, before record.Goal, binders ...string) {
	left, right := p.look.Pieces(g.Left, before.Left, binders...), p.look.Pieces(g.Right, before.Right, binders...)
	indent := utf8.RuneCountInString(label.Text)
	lines := syntax.Wrap(reply.Line{label}, left, p.columns)
	start := reply.Line{{Text: strings.Repeat(" ", max(indent-2, 0)) + "= "}}
	// A short left side, such as the variable of an equation, never gets a line to itself.
	const spare = len(" +") // what Wrap keeps free at the end of a line
	if len(lines) == 1 && (syntax.Width(left) <= 8 || indent+syntax.Width(left)+3+syntax.Width(right)+spare <= cmp.Or(p.columns, 100)) {
		start, lines = append(lines[0], reply.Span{Text: " = "}), nil
	}
	p.lines = append(append(p.lines, lines...), syntax.Wrap(start, right, p.columns)...)
}

// gist returns the start of a command, on one line.
func gist(command string) string { return clipped(command, 70) }

func clipped(command string, longest int) string {
	chars := []rune(strings.Join(strings.Fields(command[:min(len(command), 100*longest)]), " "))
	if len(chars) > longest {
		return string(chars[:longest-3]) + "..."
	}
	return string(chars)
}
