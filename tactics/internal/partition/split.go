package partition

// reaches marks a state from which inert edges lead to an edge of the splitter.
// A positive mark is one more than the number of a state's inert edges that are
// not yet known to lead to states that avoid the splitter.
const reaches = -1

// stabilize splits the block of slice l, unless all its bottom states are
// sources of l.
func (r *refiner) stabilize(l int32) {
	if !r.slices[l].unstable {
		return // it was dropped while it waited
	}
	r.slices[l].unstable = false
	b := r.slices[l].block
	x := search{refiner: r, splitter: l}
	bottoms := r.members[r.blocks[b].begin:r.blocks[b].upper]
	lacking := len(bottoms)
	for _, t := range r.edgesOf(l) {
		if s := r.edges[t].from; x.reach(s) && r.states[s].inert == 0 {
			lacking--
		}
	}
	if lacking == 0 {
		x.finish()
		return
	}
	x.bottoms = bottoms
	x.split(b)
}

// examine clears one suspect of block b, or splits b by slices that it lacks.
func (r *refiner) examine(b int32) {
	blk := &r.blocks[b]
	blk.doubted = false
	if blk.begin == blk.cleared || blk.end-blk.begin == 1 {
		return
	}
	s := r.members[blk.cleared-1]
	lacking := r.lacked(s)
	if len(lacking) == 0 {
		blk.cleared--
	}
	for _, l := range lacking {
		if r.states[s].block != b {
			break
		}
		// An earlier split may have dropped l, and its number may be in use again.
		if seeds := r.edgesOf(l); len(seeds) > 0 && r.slices[l].block == b && !r.slices[l].unstable {
			x := search{refiner: r, splitter: l, seeds: seeds, bottoms: r.members[r.blocks[b].begin:r.blocks[b].cleared]}
			x.split(b)
		}
	}
	r.doubt(b)
}

// lacked returns slices of its block in which the bottom state s has no edge:
// all of them, or else enough to pay for looking at every edge of s.
func (r *refiner) lacked(s int32) []int32 {
	edges := r.leaving(s)
	for _, t := range edges {
		l := r.edges[t].slice
		r.slices[l].twin = l
	}
	r.lacking = r.lacking[:0]
	for l := r.blocks[r.states[s].block].first; l != none && len(r.lacking) <= len(edges); l = r.slices[l].next {
		if r.slices[l].twin == none {
			r.lacking = append(r.lacking, l)
		}
	}
	for _, t := range edges {
		r.slices[r.edges[t].slice].twin = none
	}
	return r.lacking
}

// A search looks at once for the states of a block that reach a slice by inert
// edges and for those that avoid it. Each half is charged for a state before it
// works on that state, and the half that has been charged less goes next.
type search struct {
	*refiner
	splitter             int32
	seeds                []int32 // edges of the splitter whose sources are yet to be marked
	bottoms              []int32 // bottom states yet to be tried; any other reaches the splitter
	expanded             int     // how many of reaching have had their inert edges followed
	reachCost, avoidCost int
}

// split carves out of b the half that is complete first. Neither may be empty.
func (x *search) split(b int32) {
	for {
		if x.reachCost <= x.avoidCost {
			if !x.growReaching() {
				found := x.reaching
				x.finish()
				x.carveReaching(b, found)
				return
			}
		} else if !x.growAvoiding() {
			found := x.avoiding
			x.finish()
			x.carveAvoiding(b, found)
			return
		}
	}
}

func (x *search) finish() {
	for _, s := range x.reaching {
		x.states[s].mark = 0
	}
	for _, s := range x.touched {
		x.states[s].mark = 0
	}
	x.reaching, x.avoiding, x.candidates, x.touched = x.reaching[:0], x.avoiding[:0], x.candidates[:0], x.touched[:0]
}

// reach marks s, and reports whether that is news.
func (x *search) reach(s int32) bool {
	st := &x.states[s]
	if st.mark == reaches {
		return false
	}
	st.mark = reaches
	x.reaching = append(x.reaching, s)
	x.reachCost += int(st.weight)
	return true
}

func (x *search) growReaching() bool {
	switch {
	case len(x.seeds) > 0:
		x.reach(x.edges[x.seeds[0]].from)
		x.seeds = x.seeds[1:]
		x.reachCost++
	case x.expanded < len(x.reaching):
		st := &x.states[x.reaching[x.expanded]]
		x.expanded++
		for _, e := range x.edges[st.in:st.silentEnd] {
			if e.slice == inert {
				x.reach(e.from)
			}
		}
	default:
		return false
	}
	return true
}

func (x *search) growAvoiding() bool {
	switch {
	case len(x.candidates) > 0:
		if s := pop(&x.candidates); !x.isSource(s) {
			x.avoid(s)
		}
	case len(x.bottoms) > 0:
		x.propose(x.bottoms[0])
		x.bottoms = x.bottoms[1:]
		x.avoidCost++
	default:
		return false
	}
	return true
}

// propose notes that s avoids the splitter unless it has an edge in it.
func (x *search) propose(s int32) {
	if st := &x.states[s]; st.mark != reaches {
		x.candidates = append(x.candidates, s)
		x.avoidCost += int(st.weight)
	}
}

func (x *search) isSource(s int32) bool {
	if len(x.seeds) == 0 {
		return x.states[s].mark == reaches
	}
	for _, t := range x.leaving(s) {
		if x.edges[t].slice == x.splitter {
			return true
		}
	}
	return false
}

func (x *search) avoid(s int32) {
	x.avoiding = append(x.avoiding, s)
	for _, e := range x.edges[x.states[s].in:x.states[s].silentEnd] {
		if e.slice != inert {
			continue
		}
		from := &x.states[e.from]
		if from.mark == 0 {
			from.mark = from.inert + 1
			x.touched = append(x.touched, e.from)
		}
		if from.mark != reaches {
			if from.mark--; from.mark == 1 {
				x.propose(e.from)
			}
		}
	}
}
