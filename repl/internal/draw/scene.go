package draw

import (
	"cmp"
	"slices"
	"strings"

	"mutau/repl/internal/draw/layered"
	"mutau/tactics/lts"
)

// The limits of an SVG. Past them a drawing cannot be read anyway.
const (
	maxStates = 200
	maxMoves  = 600
	maxPoints = 8000
)

// Lengths in pixels, and widths of text in columns.
const (
	cell       = 7.9 // a column of 13px monospace, with a little to spare
	lineHeight = 15.0
	radius     = 14.0 // of the ends of a state
	ring       = 3.5  // from there to the second border of a divergent state
	loopReach  = 24.0
	labelGap   = 6.0

	stateColumns = 22
	labelColumns = 24
)

// A scene is a Picture laid out. Its nodes are the marks of the roots, and then the states.
type scene struct {
	nodes         []node
	boxes         []layered.Box // of each node
	arrows        []arrow
	edges         []layered.Edge // of each arrow
	width, height float64
}

type node struct {
	state   lts.State
	mark    bool // it only points at the state
	text    string
	keyed   bool    // its term is too long, so its text is its number
	badge   float64 // the width of the number of its class
	half    float64 // half its width, and
	rise    float64 // half its height, to where arrows end
	loop    arrow
	exposed []string
}

// An arrow stands for all the moves from one state to another.
type arrow struct {
	label  []string // a line each
	silent bool
}

func (p *Picture) layOut() (*scene, error) {
	if len(p.terms) > maxStates {
		return nil, &lts.LimitError{What: "states in an SVG", Limit: maxStates}
	}
	if len(p.moves) > maxMoves {
		return nil, &lts.LimitError{What: "moves in an SVG", Limit: maxMoves}
	}
	sc := &scene{}
	roots := slices.Compact(slices.Clone(p.roots))
	for _, s := range roots {
		half := textWidth(p.rootName(s)) / 2
		sc.nodes = append(sc.nodes, node{state: s, mark: true, text: p.rootName(s), rise: lineHeight/2 + 2})
		sc.boxes = append(sc.boxes, layered.Box{Left: half, Right: half, Height: lineHeight})
	}
	index := make([]int, len(p.terms))
	for _, s := range p.topDown() {
		index[s] = len(sc.nodes)
		n := p.node(s)
		sc.nodes, sc.boxes = append(sc.nodes, n), append(sc.boxes, n.box())
	}
	for i, s := range roots {
		sc.arrows, sc.edges = append(sc.arrows, arrow{}), append(sc.edges, layered.Edge{From: i, To: index[s]})
	}
	for rest := p.moves; len(rest) > 0; {
		from, to := rest[0].From, rest[0].To
		if from != to {
			a := p.bundle(from, to)
			label := layered.Box{Right: labelGap + textWidth(a.label...), Height: lineHeight * float64(len(a.label))}
			sc.arrows, sc.edges = append(sc.arrows, a), append(sc.edges, layered.Edge{From: index[from], To: index[to], Label: label})
		}
		for len(rest) > 0 && rest[0].From == from && rest[0].To == to {
			rest = rest[1:]
		}
	}
	var ok bool
	if sc.width, sc.height, ok = layered.Place(sc.boxes, sc.edges, maxPoints); !ok {
		return nil, &lts.LimitError{What: "bends in the arrows of an SVG", Limit: maxPoints}
	}
	return sc, nil
}

// topDown orders the states so that only a move on a cycle leads back up.
func (p *Picture) topDown() []lts.State {
	allSilent := lts.System{States: len(p.terms), Labels: []string{"tau"}}
	for _, m := range p.moves {
		allSilent.Moves = append(allSilent.Moves, lts.Move{From: m.From, To: m.To})
	}
	component, _ := allSilent.TauCycles()
	states := make([]lts.State, len(p.terms))
	for i := range states {
		states[i] = lts.State(i)
	}
	// States are numbered breadth first, which keeps a cycle shallow.
	slices.SortStableFunc(states, func(a, b lts.State) int { return cmp.Compare(component[b], component[a]) })
	return states
}

func (p *Picture) node(s lts.State) node {
	n := node{state: s, text: p.term(s, 2*stateColumns), rise: radius, loop: p.bundle(s, s), exposed: p.fill(p.exposed[s], " ")}
	if cells(n.text) > stateColumns {
		n.text, n.keyed = stateName(s), true
	}
	n.badge = 12 + 6*float64(len(p.className(s)))
	n.half = (5 + n.badge + 5 + textWidth(n.text) + 10) / 2
	if p.diverges[s] {
		n.half, n.rise = n.half+ring, n.rise+ring
	}
	return n
}

// box leaves room for the loop on the left of a state, and its variables on the right.
func (n node) box() layered.Box {
	box := layered.Box{Left: n.half, Right: n.half, Height: max(2*n.rise, lineHeight*float64(max(len(n.loop.label), len(n.exposed))))}
	if len(n.loop.label) > 0 {
		box.Left += loopReach + labelGap + textWidth(n.loop.label...)
	}
	if len(n.exposed) > 0 {
		box.Right += labelGap + textWidth(n.exposed...)
	}
	return box
}

func (p *Picture) bundle(from, to lts.State) arrow {
	var labels []string
	silent := true
	for _, m := range p.movesOf(from) {
		if m.To == to {
			labels, silent = append(labels, p.labels[m.Label]), silent && m.Label == lts.Tau
		}
	}
	return arrow{p.fill(labels, ", "), silent}
}

// fill sets words in short lines.
func (p *Picture) fill(words []string, separator string) (lines []string) {
	for _, word := range words {
		word = p.clip(word, labelColumns)
		if last := len(lines) - 1; last >= 0 && cells(lines[last]+separator+word) <= labelColumns/2 {
			lines[last] += separator + word
			continue
		} else if last >= 0 {
			lines[last] += strings.TrimSpace(separator)
		}
		lines = append(lines, word)
	}
	return lines
}

func textWidth(lines ...string) (width float64) {
	for _, line := range lines {
		width = max(width, cell*float64(cells(line)))
	}
	return width
}
