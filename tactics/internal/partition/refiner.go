package partition

import "math"

const none = -1

// What an edge has in place of a slice.
const (
	inert   = -1
	retired = -2 // its source is alone in its block, so it can split nothing
)

// Two tallies are shared, so that most edges need none of their own.
const (
	untallied = 0 // the edge has yet to be counted
	single    = 1 // the edge is the only one of its source in its slice
)

type state struct {
	block, pos int32 // pos is the place in refiner.members
	in         int32 // edges[in:] enter this state, up to the next state's in
	silentEnd  int32 // edges[in:silentEnd] are the silent ones
	out        int32 // outgoing[out:] leave it, up to the next state's out
	inert      int32 // how many inert edges leave it
	weight     int32 // the cost of moving it to a new block
	mark       int32 // scratch; 0 between steps
}

type edge struct {
	from, slice int32
	pos         int32 // the place in refiner.sliced
	tally       int32 // counts the edges that share this one's source and slice
}

// A block is members[begin:end]. First come the suspects: new bottom states,
// which may lack a stable slice. From cleared on come the other bottom states, and
// from upper on the states with an inert edge.
type block struct {
	begin, cleared, upper, end int32
	first                      int32 // the head of its list of slices
	parent                     int32
	doubted                    bool // it is on refiner.doubted
}

// A slice is sliced[begin:end]. Unless it is unstable, every cleared bottom
// state of its block has an edge in it.
type slice struct {
	begin, end int32
	block      int32
	prev, next int32
	twin       int32 // scratch: where its edges are moving; none between steps
	unstable   bool
}

type refiner struct {
	states   []state // with one more, to end the ranges of the last
	members  []int32 // states, by block
	edges    []edge  // by target
	target   []int32 // of each edge
	outgoing []int32 // edges, by source
	sliced   []int32 // edges, by slice
	tallies  []int32
	blocks   []block
	slices   []slice
	free     int32 // the head of the list of unused slices

	// The work to do.
	unstable    []int32 // slices to split by
	doubted     []int32 // blocks that may have suspects
	batches     []int32 // the last arrival of each batch that is yet to be divided
	arrivals    []arrival
	unannounced []int32              // blocks; a slice enters at most one block that is not here
	take        func(*[]int32) int32 // chooses among the unannounced

	// Scratch lists, kept for their storage.
	twinned, moving, divided, bereft, lacking, reaching, avoiding, candidates, touched []int32
}

// newRefiner starts with one block, and an unstable slice for each label.
func newRefiner(g Graph, take func(*[]int32) int32) *refiner {
	n, m := g.States, len(g.Edges)
	r := &refiner{
		states:   make([]state, n+1),
		members:  make([]int32, n),
		edges:    make([]edge, m),
		target:   make([]int32, m),
		outgoing: make([]int32, m),
		tallies:  []int32{untallied: math.MaxInt32, single: 1},
		blocks:   []block{{end: int32(n), first: none, parent: none}},
		free:     none,
		take:     take,
	}
	perLabel := r.countEdges(g)
	sliceOf := perLabel // each count gives way to its slice
	visible := int32(0)
	for label, count := range perLabel {
		sliceOf[label] = inert
		if label != Silent && count > 0 {
			sliceOf[label] = r.newSlice(0, visible)
			visible += count
		}
	}
	r.sliced = make([]int32, visible, m)
	r.placeEdges(g, sliceOf)
	for l := range r.slices {
		r.retally(int32(l))
		r.unsettle(int32(l))
	}
	all := make([]int32, n)
	for s := range all {
		all[s] = int32(s)
	}
	r.arrange(0, all)
	return r
}

// countEdges sets each state's in, silentEnd and out to the ends of their
// ranges, with the end of the visible edges in mark, and counts each label.
func (r *refiner) countEdges(g Graph) []int32 {
	perLabel := make([]int32, g.Labels)
	for _, e := range g.Edges {
		perLabel[e.Label]++
		r.states[e.From].out++
		r.states[e.To].in++
		if e.Label == Silent {
			r.states[e.From].inert++
			r.states[e.To].silentEnd++
		}
	}
	var in, out int32
	for i := range r.states {
		s := &r.states[i]
		s.weight = 1 + s.in + s.out
		s.silentEnd += in
		in += s.in
		out += s.out
		s.in, s.mark, s.out = s.silentEnd, in, out
	}
	return perLabel
}

// placeEdges fills the ranges that countEdges measured, each from its end.
func (r *refiner) placeEdges(g Graph, sliceOf []int32) {
	for _, e := range g.Edges {
		from, to := &r.states[e.From], &r.states[e.To]
		cursor := &to.mark
		if e.Label == Silent {
			cursor = &to.in
		}
		*cursor--
		from.out--
		r.outgoing[from.out] = *cursor
		r.edges[*cursor] = edge{from: e.From, slice: sliceOf[e.Label]}
	}
	for s := range int32(g.States) {
		r.states[s].mark = 0
		for t := r.states[s].in; t < r.states[s+1].in; t++ {
			r.target[t] = s
			if e := &r.edges[t]; e.slice != inert {
				l := &r.slices[e.slice]
				e.pos, r.sliced[l.end] = l.end, t
				l.end++
			}
		}
	}
}

func (r *refiner) leaving(s int32) []int32 {
	return r.outgoing[r.states[s].out:r.states[s+1].out]
}
