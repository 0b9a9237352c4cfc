package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics/rewrite"
)

// Listing the places where a law applies, and picking one.

func (c *call) matches() error {
	r, err := c.readRequest()
	if err != nil {
		return err
	}
	places, advice, err := c.search(r, true)
	if err == nil && !c.isStrict() {
		var loose []place
		loose, advice, err = c.search(r, false)
		literal := len(places)
		for _, p := range loose {
			// Where there is a literal match, rw would take that.
			if !slices.ContainsFunc(places[:min(literal, maxListed)], func(q place) bool {
				same, _ := rewrite.SameSums(c.ctx, p.Result, q.Result)
				return p.side == q.side && (same || slices.Equal(p.Path, q.Path))
			}) {
				places = append(places, p)
			}
		}
	}
	if err != nil {
		return err
	}
	if len(places) == 0 {
		failure := c.explainNoMatch(r, advice)
		for _, text := range append([]string{failure.Message}, failure.Advice...) {
			c.say(reply.Plain, "%s", text)
		}
		return nil
	}
	c.say(reply.Plain, "%s applies in %s. A number takes one:", r, reply.Counted(len(places), "place"))
	for _, text := range c.offer(r, places) {
		c.lines = append(c.lines, reply.Line{{Text: text}})
	}
	return nil
}

// offer numbers the places, and lets a number stand for the command that picks one.
func (c *call) offer(r request, places []place) (lines []string) {
	c.asks = &question{answer: func(text string) (string, bool) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 || n > len(places) {
			return "", false
		}
		return c.commandFor(r, places, n-1), true
	}}
	shown, column := places[:min(len(places), maxListed)], 0
	for _, p := range shown {
		column = max(column, len(gist(p.side.path(p.Path))))
	}
	for i, p := range shown {
		_, binders, _ := syntax.Descend(p.side.of(c.goal()), p.Path)
		where := fmt.Sprintf("%3d  at %-*s", i+1, column, gist(p.side.path(p.Path)))
		from, to := c.brief(p.Redex, binders...), c.look.Pick("→", "->")+"  "+c.brief(p.Reduct, binders...)
		if line := where + "   " + from + "  " + to; c.columns == 0 || utf8.RuneCountInString(line) <= c.columns {
			lines = append(lines, line)
		} else {
			lines = append(lines, strings.TrimRight(where, " "), "        "+from, "     "+to)
		}
	}
	if len(places) > len(shown) {
		lines = append(lines, fmt.Sprintf("  and %d more", len(places)-len(shown)))
	}
	return lines
}

// commandFor returns the rw that takes just one of the places, whatever order a later release lists them in.
func (c *call) commandFor(r request, places []place, chosen int) string {
	p := places[chosen]
	command := fmt.Sprintf("rw %s at %s", r, p.side.path(p.Path))
	rivals := slices.DeleteFunc(slices.Clone(places), func(q place) bool { return q.side != p.side || !slices.Equal(q.Path, p.Path) })
	if len(rivals) == 1 && len(r.With) == 0 {
		return command
	}
	t, style := p.side.of(c.goal()), syntax.Style{ASCII: true}
	_, binders, _ := syntax.Descend(t, p.Path)
	var values []string
	for _, b := range p.Bindings {
		if b.Any.IsVariable() {
			values = append(values, style.Action(b.Any)+" := "+style.Action(b.Action))
			continue
		}
		taken := c.takenIn(t, b.Term)
		holes := parameters(b.Var.Arity(), func(name string) bool { return taken(name) || slices.Contains(binders, name) })
		name := withParameters(b.Var.Name(), holes)
		slices.Reverse(holes)
		value, whole := style.Whole(b.Term, slices.Concat(binders, holes)...)
		if whole {
			values = append(values, name+" := "+value)
		}
	}
	if len(values) == 0 {
		return command
	}
	return command + " with " + strings.Join(values, ", ")
}
