package ltstest

import (
	"slices"

	"mutau/tactics/lts"
)

// Relation is a set of pairs of states.
type Relation map[lts.Pair]bool

// Has reports whether (e, f) is in r.
func (r Relation) Has(e, f lts.State) bool { return r[lts.Pair{Left: e, Right: f}] }

// Naive states Liu and Yu's definitions over a small system.
type Naive struct {
	*lts.System
	states []lts.State
	moves  [][]lts.Move
	star   [][]lts.State // what each state reaches by zero or more silent moves
	plus   [][]lts.State // and by one or more
}

// NewNaive prepares s for the definitions.
func NewNaive(s *lts.System) *Naive {
	n := &Naive{System: s, moves: make([][]lts.Move, s.States)}
	for _, m := range s.Moves {
		n.moves[m.From] = append(n.moves[m.From], m)
	}
	for e := range lts.State(s.States) {
		found := []lts.State{e}
		for i := 0; i < len(found); i++ {
			for _, m := range n.moves[found[i]] {
				if m.Label == lts.Tau && !slices.Contains(found[1:], m.To) {
					found = append(found, m.To)
				}
			}
		}
		n.states, n.star, n.plus = append(n.states, e), append(n.star, found), append(n.plus, found[1:])
	}
	return n
}

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// Can reports whether e has a move with label a to a state that is wanted.
func (n *Naive) Can(e lts.State, a lts.Label, wanted func(lts.State) bool) bool {
	return slices.ContainsFunc(n.moves[e], func(m lts.Move) bool { return m.Label == a && wanted(m.To) })
}

// Exposes reports whether e ▷ x.
func (n *Naive) Exposes(e lts.State, x string) bool {
	return slices.Contains(n.Exposures, lts.Exposure{State: e, Variable: x})
}

// RunsForever reports whether an infinite silent run from e stays inside.
func (n *Naive) RunsForever(e lts.State, inside func(lts.State) bool) bool {
	alive := slices.DeleteFunc(slices.Clone(n.states), func(p lts.State) bool { return !inside(p) })
	for range n.States {
		before := alive
		alive = slices.DeleteFunc(slices.Clone(before), func(p lts.State) bool {
			return !n.Can(p, lts.Tau, func(q lts.State) bool { return slices.Contains(before, q) })
		})
		if len(alive) == len(before) {
			break
		}
	}
	return slices.Contains(alive, e)
}

// exposuresMet reports whether each variable that e exposes is exposed by one of from.
func (n *Naive) exposuresMet(e lts.State, from ...lts.State) bool {
	return every(n.Exposures, func(x lts.Exposure) bool {
		return x.State != e || slices.ContainsFunc(from, func(f lts.State) bool { return n.Exposes(f, x.Variable) })
	})
}

// UpTo is S with one relation after silent moves and another after visible ones.
func (n *Naive) UpTo(silent, visible Relation, e, f lts.State) bool {
	return n.exposuresMet(e, f) && every(n.moves[e], func(m lts.Move) bool {
		r := visible
		if m.Label == lts.Tau {
			r = silent
		}
		return n.Can(f, m.Label, func(f1 lts.State) bool { return r.Has(m.To, f1) })
	})
}

// S reports whether (e, f) is in S(r).
func (n *Naive) S(r Relation, e, f lts.State) bool { return n.UpTo(r, r, e, f) }

// B reports whether (e, f) is in B(r).
func (n *Naive) B(r Relation, e, f lts.State) bool { return n.branching(r, e, f, n.star[f]) }

// BPrime reports whether (e, f) is in B′(r).
func (n *Naive) BPrime(r Relation, e, f lts.State) bool { return n.branching(r, e, f, n.plus[f]) }

func (n *Naive) branching(r Relation, e, f lts.State, stops []lts.State) bool {
	related := slices.DeleteFunc(slices.Clone(n.star[f]), func(f1 lts.State) bool { return !r.Has(e, f1) })
	return n.exposuresMet(e, related...) && every(n.moves[e], func(m lts.Move) bool {
		after := func(f2 lts.State) bool { return r.Has(m.To, f2) }
		return m.Label == lts.Tau && slices.ContainsFunc(stops, func(f1 lts.State) bool { return r.Has(e, f1) && after(f1) }) ||
			slices.ContainsFunc(related, func(f1 lts.State) bool { return n.Can(f1, m.Label, after) })
	})
}

// BDelta reports whether (e, f) is in B△(r).
func (n *Naive) BDelta(r Relation, e, f lts.State) bool {
	return n.B(r, e, f) && !n.RunsForever(e, func(ej lts.State) bool { return !n.Progresses(r, ej, f) })
}

// Progresses reports whether f reaches a state related to e by one or more silent moves.
func (n *Naive) Progresses(r Relation, e, f lts.State) bool {
	return slices.ContainsFunc(n.plus[f], func(f1 lts.State) bool { return r.Has(e, f1) })
}

// W is the function of Milner's weak bisimulation.
func (n *Naive) W(r Relation, e, f lts.State) bool { return n.weak(r, e, f, n.star[f]) }

// RootedW is W, but a silent move needs at least one in answer.
func (n *Naive) RootedW(r Relation, e, f lts.State) bool { return n.weak(r, e, f, n.plus[f]) }

func (n *Naive) weak(r Relation, e, f lts.State, stops []lts.State) bool {
	return n.exposuresMet(e, n.star[f]...) && every(n.moves[e], func(m lts.Move) bool {
		related := func(f2 lts.State) bool { return r.Has(m.To, f2) }
		if m.Label == lts.Tau {
			return slices.ContainsFunc(stops, related)
		}
		return slices.ContainsFunc(n.star[f], func(f1 lts.State) bool {
			return n.Can(f1, m.Label, func(f2 lts.State) bool { return slices.ContainsFunc(n.star[f2], related) })
		})
	})
}

// Bisimilarity returns the largest symmetric R within F(R), for the function F of e.
func (n *Naive) Bisimilarity(e lts.Equivalence) Relation {
	in := map[lts.Equivalence]func(Relation, lts.State, lts.State) bool{
		lts.Strong: n.S, lts.DPBranching: n.BDelta, lts.Branching: n.B, lts.Weak: n.W,
	}[e]
	r := Relation{}
	for _, p := range n.states {
		for _, q := range n.states {
			r[lts.Pair{Left: p, Right: q}] = true
		}
	}
	for size := 0; size != len(r); {
		size = len(r)
		for pair := range r {
			if !in(r, pair.Left, pair.Right) {
				delete(r, pair)
				delete(r, lts.Pair{Left: pair.Right, Right: pair.Left})
			}
		}
	}
	return r
}
