package partition

// newSlice adds to block b an empty slice at the given place in sliced.
func (r *refiner) newSlice(b, at int32) int32 {
	l := r.free
	if l == none {
		l = int32(len(r.slices))
		r.slices = append(withRoom(r.slices, len(r.edges)+1), slice{})
	} else {
		r.free = r.slices[l].next
	}
	owner := &r.blocks[b]
	r.slices[l] = slice{begin: at, end: at, block: b, prev: none, next: owner.first, twin: none}
	if owner.first != none {
		r.slices[owner.first].prev = l
	}
	owner.first = l
	return l
}

func (r *refiner) dropSlice(l int32) {
	old := &r.slices[l]
	owner := &r.blocks[old.block]
	if old.prev == none {
		owner.first = old.next
	} else {
		r.slices[old.prev].next = old.next
	}
	if old.next != none {
		r.slices[old.next].prev = old.prev
	}
	old.unstable, old.next = false, r.free
	r.free = l
}

func (r *refiner) unsettle(l int32) {
	r.slices[l].unstable = true
	r.unstable = append(r.unstable, l)
}

func (r *refiner) edgesOf(l int32) []int32 {
	return r.sliced[r.slices[l].begin:r.slices[l].end]
}

// evict moves edge t just past the end of its slice.
func (r *refiner) evict(t int32) {
	e := &r.edges[t]
	old := &r.slices[e.slice]
	old.end--
	if e.pos != old.end {
		last := r.sliced[old.end]
		r.sliced[e.pos], r.edges[last].pos = last, e.pos
		r.sliced[old.end], e.pos = t, old.end
	}
}

// moveToTwin moves edge t to the twin of its slice, made in block b if need be.
func (r *refiner) moveToTwin(t, b int32) {
	l := r.edges[t].slice
	twin := r.slices[l].twin
	if twin == none {
		twin = r.newSlice(b, r.slices[l].end)
		r.slices[l].twin = twin
		r.twinned = append(r.twinned, l)
	}
	r.evict(t)
	r.slices[twin].begin--
	r.edges[t].slice = twin
}

// untwin parts slice l from its twin, and drops l if the twin took every edge.
func (r *refiner) untwin(l int32) (twin int32, dropped bool) {
	old := &r.slices[l]
	twin, old.twin = old.twin, none
	if dropped = old.begin == old.end; dropped {
		r.dropSlice(l)
	}
	return twin, dropped
}

// retally counts by source the edges of the new slice l. It returns the bottom
// states that have no edge left in the slice that those came from.
func (r *refiner) retally(l int32) []int32 {
	r.bereft = r.bereft[:0]
	edges := r.edgesOf(l)
	for _, t := range edges {
		r.states[r.edges[t].from].mark++
	}
	for _, t := range edges {
		e := &r.edges[t]
		from := &r.states[e.from]
		switch moved := from.mark; {
		case moved < 0: // the negated tally that an earlier edge chose
		case moved == r.tallies[e.tally]:
			from.mark = -e.tally
			if from.inert == 0 {
				r.bereft = append(r.bereft, e.from)
			}
		case moved == 1:
			r.tallies[e.tally]--
			from.mark = -single
		default:
			r.tallies[e.tally] -= moved
			from.mark = -int32(len(r.tallies))
			r.tallies = append(r.tallies, moved)
		}
		e.tally = -from.mark
	}
	for _, t := range edges {
		r.states[r.edges[t].from].mark = 0
	}
	return r.bereft
}

// retire takes the edges of s, which is or will be alone, out of their slices.
func (r *refiner) retire(s int32) {
	for _, t := range r.leaving(s) {
		if l := r.edges[t].slice; l >= 0 {
			r.evict(t)
			if len(r.edgesOf(l)) == 0 {
				r.dropSlice(l)
			}
			r.edges[t].slice = retired
		}
	}
}
