package syntax

import (
	"strconv"

	"mutau/kernel"
)

// A namer chooses the printed names of binders: the user's own, unless that
// would capture something.
type namer struct {
	stack  []string
	levels map[string][]int // the places in stack of each name
	free   map[string]bool  // the variables and defined names of the whole term
	uses   map[use]bool
}

// A use is the question whether a term has a name, or else a loose index.
type use struct {
	term  kernel.Term
	name  string
	index int
}

// Children returns the immediate subterms of t, which a path numbers from 1.
func Children(t kernel.Term) []kernel.Term {
	switch t.Kind() {
	case kernel.KindSum:
		e, f := t.Operands()
		return []kernel.Term{e, f}
	case kernel.KindPrefix, kernel.KindMu:
		return []kernel.Term{t.Body()}
	}
	_, args := t.Var()
	return args
}

func isNamed(t kernel.Term) bool { return t.Kind() == kernel.KindVar || t.Kind() == kernel.KindName }

// Symbols returns the subterms that are a variable, a defined name or a prefix
// with ?a: each once, from left to right.
func Symbols(terms ...kernel.Term) (found []kernel.Term) {
	seen := map[kernel.Term]bool{}
	var visit func(terms []kernel.Term)
	visit = func(terms []kernel.Term) {
		for _, t := range terms {
			if seen[t] {
				continue
			}
			if seen[t] = true; isNamed(t) || t.Action().IsVariable() {
				found = append(found, t)
			}
			visit(Children(t))
		}
	}
	visit(terms)
	return found
}

func newNamer(t kernel.Term, binders []string) *namer {
	n := &namer{levels: map[string][]int{}, free: map[string]bool{}, uses: map[use]bool{}}
	for _, t := range Symbols(t) {
		if isNamed(t) {
			n.free[t.Name()] = true
		}
	}
	for _, name := range binders {
		n.push(name)
	}
	return n
}

func (n *namer) push(name string) {
	n.levels[name] = append(n.levels[name], len(n.stack))
	n.stack = append(n.stack, name)
}

func (n *namer) pop() {
	name := n.stack[len(n.stack)-1]
	n.stack, n.levels[name] = n.stack[:len(n.stack)-1], n.levels[name][:len(n.levels[name])-1]
}

func (n *namer) bound(index int) string {
	if index >= len(n.stack) {
		return "#" + strconv.Itoa(index-len(n.stack))
	}
	return n.stack[len(n.stack)-1-index]
}

func (n *namer) occurs(u use) bool {
	t := u.term
	switch {
	case u.name == "" && t.Loose() <= u.index:
		return false
	case u.name == "" && t.Kind() == kernel.KindBound:
		return t.Loose()-1 == u.index
	case isNamed(t) && t.Name() == u.name:
		return true
	}
	found, known := n.uses[u]
	if !known {
		inner := u
		if u.name == "" && t.Kind() == kernel.KindMu {
			inner.index++
		}
		for _, inner.term = range Children(t) {
			found = found || n.occurs(inner)
		}
		n.uses[u] = found
	}
	return found
}

// loopBody returns E if t is μX.(τ.X + E) with no X in E.
func (n *namer) loopBody(t kernel.Term) (kernel.Term, bool) {
	spin, e := t.Body().Operands()
	return e, spin.Action().IsTau() && spin.Body() == t.Store().Bound(0) && !n.occurs(use{term: e})
}

// choose returns the name for the binder of the recursion t.
func (n *namer) choose(t kernel.Term) string {
	if own := t.Name(); own != "" && !n.captures(own, t) {
		return own
	}
	taken := func(name string) bool { return n.free[name] || len(n.levels[name]) > 0 }
	for _, name := range [...]string{"X", "Y", "Z"} {
		if !taken(name) {
			return name
		}
	}
	for i := max(1, len(n.stack)-2); ; i++ {
		if name := "X" + strconv.Itoa(i); !taken(name) {
			return name
		}
	}
}

func (n *namer) captures(name string, t kernel.Term) bool {
	if levels := n.levels[name]; len(levels) > 0 && n.occurs(use{term: t, index: len(n.stack) - 1 - levels[len(levels)-1]}) {
		return true
	}
	return n.free[name] && n.occurs(use{term: t, name: name})
}

// Descend follows child numbers, from 1, down t. It returns the subterm there
// and the printed names of the binders around it, outermost first. If the path
// leaves the term, steps says how much of it was followed.
func Descend(t kernel.Term, path []int) (subterm kernel.Term, binders []string, steps int) {
	n := newNamer(t, nil)
	for _, child := range path {
		parts := Children(t)
		if child < 1 || child > len(parts) {
			break
		}
		if t.Kind() == kernel.KindMu {
			n.push(n.choose(t))
		}
		t, steps = parts[child-1], steps+1
	}
	return t, n.stack, steps
}
