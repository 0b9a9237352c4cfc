package lts

import "mutau/tactics/internal/group"

// TauCycles returns the strongly connected component of each state under silent
// moves, and whether each component holds a silent cycle, a self-loop included.
// A silent move never leads to a component with a higher number.
func (s *System) TauCycles() (component []int32, cyclic []bool) {
	silent := s.silentMoves()
	component, count := components(s.States, silent)
	cyclic = make([]bool, count)
	for p, c := range component {
		for _, m := range silent.Of(int32(p)) {
			if component[m.To] == c {
				cyclic[c] = true
				break
			}
		}
	}
	return component, cyclic
}

func (s *System) silentMoves() group.Groups[Move] {
	return group.By(s.States, s.Moves, func(m Move) int32 {
		if m.Label != Tau {
			return -1
		}
		return int32(m.From)
	})
}

// components is Tarjan's algorithm, with a stack of its own.
func components(states int, moves group.Groups[Move]) (component []int32, count int32) {
	type frame struct{ state, next, height int32 }
	// An open state holds the negated least height in open that it is known to
	// reach; a closed one holds one more than its component.
	component = make([]int32, states)
	var open []int32
	var path []frame
	enter := func(p int32) {
		open = append(open, p)
		component[p] = -int32(len(open))
		path = append(path, frame{state: p, height: int32(len(open))})
	}
	for root := range int32(states) {
		if component[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			f := &path[len(path)-1]
			if out := moves.Of(f.state); int(f.next) < len(out) {
				to := int32(out[f.next].To)
				if component[to] == 0 {
					enter(to)
					continue
				}
				if component[to] < 0 {
					component[f.state] = max(component[f.state], component[to])
				}
				f.next++
				continue
			}
			if component[f.state] == -f.height {
				count++
				for _, p := range open[f.height-1:] {
					component[p] = count
				}
				open = open[:f.height-1]
			}
			path = path[:len(path)-1]
		}
	}
	for p := range component {
		component[p]--
	}
	return component, count
}
