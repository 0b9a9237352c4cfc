package partition

// An arrival is an edge into the block that is being announced.
type arrival struct {
	edge int32
	next int32 // the arrival before it from the same slice, or none
	rank int32 // how many have come from that slice, itself included
}

// announce gathers the edges into block b, in one batch for each slice that
// also enters some other block.
func (r *refiner) announce(b int32) {
	r.arrivals = r.arrivals[:0]
	for _, s := range r.members[r.blocks[b].begin:r.blocks[b].end] {
		for t, end := r.states[s].in, r.states[s+1].in; t < end; t++ {
			l := r.edges[t].slice
			if l < 0 {
				continue
			}
			a := arrival{edge: t, next: r.slices[l].twin, rank: 1}
			if a.next == none {
				r.twinned = append(r.twinned, l)
			} else {
				a.rank += r.arrivals[a.next].rank
			}
			r.slices[l].twin = int32(len(r.arrivals))
			r.arrivals = append(withRoom(r.arrivals, len(r.edges)), a)
		}
	}
	for _, l := range r.twinned {
		old := &r.slices[l]
		if r.arrivals[old.twin].rank < old.end-old.begin {
			r.batches = append(r.batches, old.twin)
		}
		old.twin = none
	}
	r.twinned = r.twinned[:0]
}

// divide gives a batch of arrivals slices of their own. Splits since it was
// gathered may have spread it over several slices, but no two of one block.
func (r *refiner) divide(batch int32) {
	for ; batch != none; batch = r.arrivals[batch].next {
		if t := r.arrivals[batch].edge; r.edges[t].slice >= 0 {
			r.moveToTwin(t, r.slices[r.edges[t].slice].block)
		}
	}
	r.divided, r.twinned = r.twinned, r.divided[:0] // a split needs twinned
	for _, l := range r.divided {
		twin, dropped := r.untwin(l)
		if dropped {
			continue
		}
		r.unsettle(twin)
		if bereft := r.retally(twin); len(bereft) > 0 {
			x := search{refiner: r, splitter: l, seeds: r.edgesOf(l), bottoms: bereft}
			x.split(r.slices[l].block)
		}
	}
}
