package main

import "hash/maphash"

// A term is the position of its node. Equal terms have one node, so == compares them.
// Symbols are nodes too, and so are the lists that hold a variable's arguments.
type term int32

// The first two nodes are made before any line is read.
const (
	none term = iota // no term; also the empty list
	tau
)

type form uint8

const (
	empty    form = iota
	action        // a symbol: n is its spelling
	anyAct        // a symbol: n is its spelling
	varSym        // a symbol: n is its spelling, with the number of arguments
	list          // a, then the list b
	zero          // 0
	index         // #n
	variable      // a[b]
	prefix        // a.b
	sum           // a + b
	mu            // μ.b
	name          // n is its spelling, which no other name shares
)

// A shape is what makes a node itself. Of a and b, those that the form does not use are none.
type shape struct {
	form form
	n    int32
	a, b term
}

type node struct {
	shape
	height    int32
	loose     int32 // one more than the greatest loose index, or 0
	schematic bool  // it has a variable or an any
	grounded  bool  // each name outside all prefixes is known to have a body
}

// A spelling is what a symbol or a name was declared with.
type spelling struct {
	text  string
	arity int32 // of a variable
	line  int32 // of the first declaration
	body  term  // of a name
}

// A store holds the terms.
type store struct {
	nodes     array[node]
	spellings array[spelling]
	seed      maphash.Seed
	table     []slot // open addressing; at most half full
	room      int    // the most nodes, and the most notes, that the lines read so far allow
	notes     map[note]term
	passes    int32
}

type slot struct {
	hash uint32
	term term
}

func (s *store) node(t term) *node         { return s.nodes.at(int32(t)) }
func (s *store) spelling(t term) *spelling { return s.spellings.at(s.node(t).n) }
func (s *store) closed(t term) bool        { return s.node(t).loose == 0 && !s.node(t).schematic }

// intern returns the one term of this shape.
func (s *store) intern(sh shape) term {
	if 2*s.nodes.len >= len(s.table) {
		s.grow()
	}
	hash := uint32(maphash.Comparable(s.seed, [4]int32{int32(sh.form), sh.n, int32(sh.a), int32(sh.b)}))
	mask := uint32(len(s.table) - 1)
	i := hash & mask
	for ; s.table[i].term != none; i = (i + 1) & mask {
		if found := s.table[i]; found.hash == hash && s.node(found.term).shape == sh {
			return found.term
		}
	}
	within(s.nodes.len, s.room, "terms")
	s.table[i] = slot{hash, term(s.nodes.add(s.measure(sh)))}
	return s.table[i].term
}

func (s *store) grow() {
	old := s.table
	s.table = make([]slot, max(64, 2*len(old)))
	mask := uint32(len(s.table) - 1)
	for _, entry := range old {
		if entry.term == none {
			continue
		}
		i := entry.hash & mask
		for s.table[i].term != none {
			i = (i + 1) & mask
		}
		s.table[i] = entry
	}
}

// measure works out what a node records about its parts.
func (s *store) measure(sh shape) node {
	a, b := s.node(sh.a), s.node(sh.b)
	n := node{shape: sh, height: max(a.height, b.height), loose: max(a.loose, b.loose)}
	n.schematic = a.schematic || b.schematic || sh.form == anyAct || sh.form == varSym
	switch sh.form {
	case index:
		within(int(sh.n), maxHeight, "for an index")
		n.loose = sh.n + 1
	case mu:
		n.loose = max(n.loose-1, 0)
	}
	if sh.form != list && sh.b != none {
		n.height++
	}
	within(int(n.height), maxHeight, "levels in a term")
	return n
}

func (s *store) pair(f form, a, b term) term { return s.intern(shape{form: f, a: a, b: b}) }
func (s *store) index(i int32) term          { return s.intern(shape{form: index, n: i}) }

// parts lists the subterms of t, in order.
func (s *store) parts(t term, into []term) []term {
	switch n := s.node(t); n.form {
	case sum:
		return append(into, n.a, n.b)
	case prefix, mu:
		return append(into, n.b)
	case variable:
		for rest := n.b; rest != none; rest = s.node(rest).b {
			into = append(into, s.node(rest).a)
		}
	}
	return into
}

// apply makes x[args].
func (s *store) apply(x term, args []term) term {
	rest := none
	for i := len(args) - 1; i >= 0; i-- {
		rest = s.pair(list, args[i], rest)
	}
	return s.pair(variable, x, rest)
}
