package partition

func (r *refiner) put(s, pos int32) {
	r.members[pos], r.states[s].pos = s, pos
}

func (r *refiner) swap(s, pos int32) {
	r.put(r.members[pos], r.states[s].pos)
	r.put(s, pos)
}

func (r *refiner) doubt(b int32) {
	if blk := &r.blocks[b]; !blk.doubted && blk.begin < blk.cleared {
		blk.doubted = true
		r.doubted = append(r.doubted, b)
	}
}

// arrange fills the range of block b with the given states. Those with a
// negative pos become its suspects.
func (r *refiner) arrange(b int32, states []int32) {
	blk := &r.blocks[b]
	blk.cleared, blk.upper = blk.begin, blk.end
	for _, s := range states {
		switch st := &r.states[s]; {
		case st.inert > 0:
			blk.upper--
		case st.pos < 0:
			blk.cleared++
		}
	}
	suspects, cleared, upper := blk.begin, blk.cleared, blk.upper
	for _, s := range states {
		st, next := &r.states[s], &cleared
		switch {
		case st.inert > 0:
			next = &upper
		case st.pos < 0:
			next = &suspects
		}
		st.block = b
		r.put(s, *next)
		*next++
	}
	r.doubt(b)
}

// remove takes s out of b, whose range shrinks at its end. It leaves a negative
// pos in a suspect.
func (r *refiner) remove(b *block, s int32) {
	hole := r.states[s].pos
	if hole < b.cleared {
		r.states[s].pos = none
	}
	for _, bound := range [...]*int32{&b.cleared, &b.upper, &b.end} {
		if hole < *bound {
			*bound--
			if hole != *bound {
				r.put(r.members[*bound], hole)
				hole = *bound
			}
		}
	}
}

// carve moves some states of block b to a new block, and returns that block.
func (r *refiner) carve(b int32, states []int32) int32 {
	old := &r.blocks[b]
	end := old.end
	for _, s := range states {
		r.remove(old, s)
	}
	if old.end-old.begin == 1 {
		r.retire(r.members[old.begin])
	}
	born := int32(len(r.blocks))
	r.blocks = append(withRoom(r.blocks, len(r.members)), block{begin: old.end, end: end, first: none, parent: b})
	r.unannounced = append(r.unannounced, born)
	r.arrange(born, states)
	if len(states) == 1 {
		r.retire(states[0])
		return born
	}
	for _, t := range r.slicedEdges(states) {
		r.moveToTwin(t, born)
	}
	for _, l := range r.twinned {
		unstable := r.slices[l].unstable
		if twin, _ := r.untwin(l); unstable {
			r.unsettle(twin)
		}
	}
	r.twinned = r.twinned[:0]
	return born
}

// slicedEdges returns the edges that leave the states and lie in a slice. With
// few branches to mispredict, its cache misses overlap.
func (r *refiner) slicedEdges(states []int32) []int32 {
	r.moving = r.moving[:0]
	for _, s := range states {
		r.moving = append(r.moving, r.leaving(s)...)
	}
	kept := 0
	for _, t := range r.moving {
		r.moving[kept] = t
		if r.edges[t].slice >= 0 {
			kept++
		}
	}
	return r.moving[:kept]
}

// carveReaching splits off states that no inert edge enters from the rest of b.
func (r *refiner) carveReaching(b int32, states []int32) {
	born, begin := r.carve(b, states), len(r.sliced)
	for _, s := range states {
		if r.states[s].inert == 0 {
			continue
		}
		for _, t := range r.leaving(s) {
			if r.edges[t].slice == inert && r.states[r.target[t]].block == b {
				r.sliced = append(r.sliced, t)
			}
		}
	}
	r.activate(born, int32(begin))
}

// carveAvoiding splits off states that no inert edge leaves for the rest of b.
func (r *refiner) carveAvoiding(b int32, states []int32) {
	r.carve(b, states)
	begin := len(r.sliced)
	for _, s := range states {
		for t := r.states[s].in; t < r.states[s].silentEnd; t++ {
			if e := &r.edges[t]; e.slice == inert && r.states[e.from].block == b {
				r.sliced = append(r.sliced, t)
			}
		}
	}
	r.activate(b, int32(begin))
}

// activate makes a slice of sliced[begin:], the silent edges that a split has
// just left pointing out of block b. A source that has thereby become a bottom
// state is a suspect.
func (r *refiner) activate(b, begin int32) {
	blk, edges := &r.blocks[b], r.sliced[begin:]
	if len(edges) == 0 {
		return
	}
	if blk.end-blk.begin == 1 {
		for _, t := range edges {
			r.edges[t].slice = retired
		}
		return
	}
	l := r.newSlice(b, begin)
	r.slices[l].end = int32(len(r.sliced))
	for i, t := range edges {
		e := &r.edges[t]
		e.slice, e.pos = l, begin+int32(i)
		from := &r.states[e.from]
		if from.inert--; from.inert == 0 {
			r.swap(e.from, blk.upper)
			blk.upper++
			r.swap(e.from, blk.cleared)
			blk.cleared++
		}
	}
	r.doubt(b)
	r.retally(l)
	r.unsettle(l)
}
