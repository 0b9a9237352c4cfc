package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mutau/repl/internal/reply"
	"mutau/tactics/lts"
)

const (
	maxRows      = 48 // of the table
	maxStateRows = 8  // for the moves of one state
	defaultWidth = 100
	gutter       = 2
)

// A row is one line of the table. Only the first row of a state has its name and term.
type row struct {
	state lts.State
	first bool
	moves reply.Line
}

// Text returns a table of the states, class by class, for a terminal of that
// width, or 0 for none. Of a large graph it has the states nearest the roots.
func (p *Picture) Text(width int) []reply.Line {
	width = max(cmp.Or(width, defaultWidth), 40)
	const classColumn, stateColumn = len("class") + gutter, len("s1 right") + gutter
	room := width - classColumn - stateColumn
	rows, shown, omitted := p.rows(room / 2)
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(p.class[a.state], p.class[b.state]) })
	movesColumn := len("moves") + gutter
	for _, r := range rows {
		movesColumn = max(movesColumn, cells(r.moves.String())+gutter)
	}

	lines := reply.Prose(reply.Plain, p.summary()+" of divergence-preserving branching bisimilarity.", width)
	heading := fmt.Sprintf("%-*s%-*s%-*sterm", classColumn, "class", stateColumn, "state", movesColumn, "moves")
	lines = append(lines, reply.Line{{Text: heading, Role: reply.Faint}})
	diverges := p.style.Pick("↑", "^")
	for i, r := range rows {
		var line reply.Line
		if s := r.state; i == 0 || p.class[s] != p.class[rows[i-1].state] {
			line = append(line, reply.Span{Text: p.className(s), Role: p.role(s)})
			if p.diverges[s] {
				line = append(line, reply.Span{Text: " " + diverges, Role: reply.Warning})
			}
		}
		if r.first {
			line = append(pad(line, classColumn), reply.Span{Text: stateName(r.state), Role: p.role(r.state)})
			if root := p.rootName(r.state); root != "" {
				line = append(line, reply.Span{Text: " " + root})
			}
		}
		line = append(pad(line, classColumn+stateColumn), r.moves...)
		if r.first {
			line = append(pad(line, classColumn+stateColumn+movesColumn), reply.Span{Text: p.term(r.state, room-movesColumn)})
		}
		lines = append(lines, line)
	}

	if slices.Contains(p.diverges[:shown], true) {
		lines = append(lines, reply.Prose(reply.Faint, diverges+" diverges: each state of the class can run silently forever.", width)...)
	}
	if len(omitted) > 0 {
		note := "Left out: " + strings.Join(omitted, ", ") + ". `write FILE.dot` has all of it."
		lines = append(lines, reply.Prose(reply.Faint, note, width)...)
	}
	return lines
}

// rows lays out the moves of the first states in a column of that width. It
// returns how many states that is, and says what is left out.
func (p *Picture) rows(columns int) (rows []row, states int, omitted []string) {
	moves, variables := len(p.moves), 0
	for _, exposed := range p.exposed {
		variables += len(exposed)
	}
	for ; states < len(p.terms) && len(rows) < maxRows; states++ {
		s := lts.State(states)
		own, shown := p.stateRows(s, columns)
		rows = append(rows, own...)
		variables -= min(shown, len(p.exposed[s]))
		moves -= max(shown-len(p.exposed[s]), 0)
	}
	if states < len(p.terms) {
		omitted = append(omitted, reply.Counted(len(p.terms)-states, "state"))
	}
	if moves > 0 {
		omitted = append(omitted, reply.Counted(moves, "move"))
	}
	if variables > 0 {
		omitted = append(omitted, reply.Counted(variables, "free variable"))
	}
	return rows, states, omitted
}

// stateRows lists the variables of a state and then its moves, and says how many fitted.
func (p *Picture) stateRows(s lts.State, columns int) (rows []row, shown int) {
	exposed, moves := p.exposed[s], p.movesOf(s)
	rows = []row{{state: s, first: true}}
	for total := len(exposed) + len(moves); shown < total; shown++ {
		var item reply.Line
		if shown < len(exposed) {
			item = reply.Line{{Text: p.clip(exposed[shown], columns)}}
		} else {
			item = p.arrow(moves[shown-len(exposed)], columns)
		}
		last := &rows[len(rows)-1].moves
		switch used := cells(last.String()); {
		case used == 0:
			*last = item
		case used+gutter+cells(item.String()) <= columns:
			*last = append(pad(*last, used+gutter), item...)
		case len(rows) < maxStateRows:
			rows = append(rows, row{state: s, moves: item})
		default:
			more := reply.Line{{Text: fmt.Sprintf("%d more", total-shown), Role: reply.Faint}}
			return append(rows, row{state: s, moves: more}), shown
		}
	}
	return rows, shown
}

func (p *Picture) arrow(m lts.Move, columns int) reply.Line {
	tail, head, to := p.style.Pick("─", "-"), p.style.Pick("→ ", "-> "), stateName(m.To)
	label := p.clip(p.labels[m.Label], max(columns-cells(tail+head+to), 4))
	return reply.Line{{Text: tail, Role: reply.Faint}, {Text: label}, {Text: head, Role: reply.Faint}, {Text: to, Role: p.role(m.To)}}
}

// role colours a state by its class. A Role is one byte, so colours repeat.
func (p *Picture) role(s lts.State) reply.Role { return reply.Class + reply.Role(p.class[s]%240) }

// pad fills a line with spaces up to a column.
func pad(line reply.Line, column int) reply.Line {
	return append(line, reply.Span{Text: strings.Repeat(" ", max(column-cells(line.String()), 1))})
}
