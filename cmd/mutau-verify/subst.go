package main

import (
	"cmp"
	"maps"
	"math"
)

// A note keys what a pass found for a subterm under so many binders. Terms are graphs, so every walk takes notes.
type note struct {
	pass  int32
	term  term
	depth int32
}

func (s *store) newPass() int32 {
	s.passes++
	return s.passes
}

// forget drops the notes of the line just checked.
func (s *store) forget() { s.notes, s.passes = map[note]term{}, 0 }

// noted returns find(), which it calls only once for each key.
func (s *store) noted(key note, find func() term) term {
	found, ok := s.notes[key]
	if !ok {
		found = find()
		within(len(s.notes), s.room, "subterms visited for one line")
		s.notes[key] = found
	}
	return found
}

// rebuild makes t again, which stands under d binders, with f applied to its parts, symbols among them.
func (s *store) rebuild(t term, d int32, f func(t term, d int32) term) term {
	n := s.node(t)
	if n.form == mu {
		d++
	}
	return s.pair(n.form, f(n.a, d), f(n.b, d))
}

// plug is plug(T, b, U₀ … Uₖ₋₁): under d binders, #(d+i) becomes plug(Uᵢ, d) if i < k, and #(d+i−k+b) otherwise.
func (s *store) plug(t term, b int32, us ...term) term {
	k := int32(len(us))
	if k == 0 && b == 0 {
		return t
	}
	pass := -b // all shifts by b share their notes
	if k > 0 {
		pass = s.newPass()
	}
	var walk func(t term, d int32) term
	walk = func(t term, d int32) term {
		switch n := s.node(t); {
		case n.loose <= d:
			return t
		case n.form != index:
			return s.noted(note{pass, t, d}, func() term { return s.rebuild(t, d, walk) })
		case n.n-d < k:
			return s.plug(us[n.n-d], d)
		default:
			return s.index(n.n - k + b)
		}
	}
	return walk(t, 0)
}

// replacer returns the function that replaces each symbol of values by its value, all at once.
func (s *store) replacer(values map[term]term) func(term) term {
	pass := s.newPass()
	var walk func(t term, d int32) term
	walk = func(t term, d int32) term {
		n := s.node(t)
		if !n.schematic {
			return t
		}
		if n.form == anyAct || n.form == varSym {
			return cmp.Or(values[t], t)
		}
		return s.noted(note{pass, t, d}, func() term {
			if n.form == variable && values[n.a] != none {
				return s.plug(values[n.a], d, s.items(walk(n.b, d))...)
			}
			return s.rebuild(t, d, walk)
		})
	}
	return func(t term) term { return walk(t, 0) }
}

// reaches reports whether #i occurs in t on a way down that passes only nodes for which through holds.
func (s *store) reaches(t term, i int32, through func(*node) bool) bool {
	pass := s.newPass()
	var walk func(t term, i int32) term // the occurrence, or none
	walk = func(t term, i int32) term {
		n := s.node(t)
		if n.form == index && n.n == i {
			return t
		}
		if n.loose <= i || !through(n) {
			return none
		}
		return s.noted(note{pass, t, i}, func() term {
			if n.form == mu {
				return walk(n.b, i+1)
			}
			return cmp.Or(walk(n.a, i), walk(n.b, i))
		})
	}
	return walk(t, i) != none
}

// isGuard reports whether n is a prefix with an action other than τ. Only a prefix has an action as its part.
func (s *store) isGuard(n *node) bool { return n.a != tau && s.node(n.a).form == action }

func (s *store) surelyUnguarded(i int32, t term) bool {
	return s.reaches(t, i, func(n *node) bool { return n.form == sum || n.form == mu || n.a == tau })
}

func (s *store) surelyGuarded(i int32, t term) bool {
	return !s.reaches(t, i, func(n *node) bool { return !s.isGuard(n) })
}

// firstExposed returns the function that gives the least rank of a variable that is not surely guarded in a term.
func (s *store) firstExposed(ranks map[term]int) func(term) int {
	found := maps.Clone(ranks)
	var walk func(t term) int
	walk = func(t term) int {
		n := s.node(t)
		if !n.schematic || s.isGuard(n) {
			return math.MaxInt
		}
		if _, known := found[t]; !known {
			found[t] = min(walk(n.a), walk(n.b))
		}
		return found[t]
	}
	return walk
}
