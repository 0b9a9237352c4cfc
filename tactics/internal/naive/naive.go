// Package naive decides the paper's congruence straight from its definitions, for tests.
//
// It uses the kernel only to read terms, and shares no algorithm with the tactics. It takes time
// of the fourth power of the number of states or worse, so keep to a few dozen.
package naive

import (
	"maps"
	"slices"

	"mutau/kernel"
)

const tau = "tau"

// Congruent reports whether E and F are rooted divergence-preserving branching bisimilar.
// They may have free variables and defined names. It panics on E[X], ?a and the zero Term.
func Congruent(e, f kernel.Term) bool {
	trees := forest{}
	left, right := trees.read(e, literally{}), trees.read(f, literally{})
	return explore(trees, left, right).congruent(left, right)
}

// A state is an expression with what it can do.
type state struct {
	id      int
	moves   []step
	exposed map[string]bool // the X with E ▷ X
	silent  []*state        // the E' with E ⇒ E'
	later   []*state        // the E' with E --τ--> ⇒ E'
}

type step struct {
	action string
	to     *state
}

// A space is a set of expressions that is closed under moves, with a relation R on it.
type space struct {
	states []*state
	of     map[*expr]*state
	r      [][]bool
}

func explore(trees forest, roots ...*expr) *space {
	sp := &space{of: map[*expr]*state{}}
	var visit func(e *expr) *state
	visit = func(e *expr) *state {
		if sp.of[e] == nil {
			moves, exposed := trees.behaviour(e)
			s := &state{id: len(sp.states), exposed: exposed}
			sp.of[e], sp.states = s, append(sp.states, s)
			for _, m := range moves {
				s.moves = append(s.moves, step{m.action, visit(m.to)})
			}
		}
		return sp.of[e]
	}
	for _, root := range roots {
		visit(root)
	}
	for _, s := range sp.states {
		s.later = afterTau(s, nil)
		s.silent = append([]*state{s}, s.later...)
	}
	return sp
}

// afterTau adds to found what s reaches by one or more τ-moves.
func afterTau(s *state, found []*state) []*state {
	for _, m := range s.moves {
		if m.action == tau && !slices.Contains(found, m.to) {
			found = afterTau(m.to, append(found, m.to))
		}
	}
	return found
}

// congruent is the root condition: each first move is answered by the same move, to a bisimilar expression.
func (sp *space) congruent(left, right *expr) bool {
	sp.bisimilarity()
	answers := func(e, f *state) bool {
		return !slices.ContainsFunc(e.moves, func(m step) bool { return !sp.answersAtOnce(m, f) })
	}
	e, f := sp.of[left], sp.of[right]
	return answers(e, f) && answers(f, e) && maps.Equal(e.exposed, f.exposed)
}

// bisimilarity makes R the greatest symmetric relation within B△(R).
func (sp *space) bisimilarity() {
	for range sp.states {
		sp.r = append(sp.r, slices.Repeat([]bool{true}, len(sp.states)))
	}
	for shrunk := true; shrunk; {
		shrunk = false
		for _, e := range sp.states {
			for _, f := range sp.states {
				if sp.related(e, f) && !(sp.branching(e, f) && sp.divergence(e, f)) {
					sp.r[e.id][f.id], sp.r[f.id][e.id], shrunk = false, false, true
				}
			}
		}
	}
}

func (sp *space) related(e, f *state) bool { return sp.r[e.id][f.id] }

// answersAtOnce reports whether F --a--> F' with (E', F') in R, for the move --a--> E'.
func (sp *space) answersAtOnce(m step, f *state) bool {
	return slices.ContainsFunc(f.moves, func(n step) bool { return n.action == m.action && sp.related(m.to, n.to) })
}

// branching reports whether (E, F) is in B(R).
func (sp *space) branching(e, f *state) bool {
	// some reports whether F ⇒ F' with (E, F') in R, for an F' that is good.
	some := func(good func(*state) bool) bool {
		return slices.ContainsFunc(f.silent, func(g *state) bool { return sp.related(e, g) && good(g) })
	}
	for _, m := range e.moves {
		if !some(func(g *state) bool { return m.action == tau && sp.related(m.to, g) || sp.answersAtOnce(m, g) }) {
			return false
		}
	}
	for x := range e.exposed {
		if !some(func(g *state) bool { return g.exposed[x] }) {
			return false
		}
	}
	return true
}

// divergence reports whether each infinite τ-run from E has an Eⱼ with F --τ--> ⇒ F' and (Eⱼ, F') in R.
func (sp *space) divergence(e, f *state) bool {
	onRun, cleared := map[*state]bool{}, map[*state]bool{}
	var escapes func(s *state) bool // some infinite τ-run from s has no such Eⱼ
	escapes = func(s *state) bool {
		if onRun[s] {
			return true
		}
		if cleared[s] || slices.ContainsFunc(f.later, func(g *state) bool { return sp.related(s, g) }) {
			return false
		}
		onRun[s] = true
		found := slices.ContainsFunc(s.moves, func(m step) bool { return m.action == tau && escapes(m.to) })
		onRun[s], cleared[s] = false, true
		return found
	}
	return !escapes(e)
}
