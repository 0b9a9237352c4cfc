package ltstest

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"mutau/tactics/lts"
)

type adder func(from, label, to int)

// A shape adds about as many moves as it is asked for.
type shape func(add adder, moves int)

// Families names shapes of system that are slow under simpler refinement algorithms.
func Families() []string { return slices.Sorted(maps.Keys(shapes())) }

// Make returns a member of a family, with about so many moves. It starts in state 0.
func Make(family string, moves int) *lts.System {
	s := &lts.System{Labels: []string{"tau"}}
	shapes()[family](func(from, label, to int) {
		for len(s.Labels) <= label {
			s.Labels = append(s.Labels, fmt.Sprint("a", len(s.Labels)))
		}
		s.States = max(s.States, from+1, to+1)
		s.Moves = append(s.Moves, lts.Move{From: lts.State(from), Label: lts.Label(label), To: lts.State(to)})
	}, moves)
	return s
}

func shapes() map[string]shape {
	// repeat builds a family from pieces of a fixed number of moves.
	repeat := func(size int, piece func(add adder, i, n int)) shape {
		return func(add adder, moves int) {
			for i := range moves / size {
				piece(add, i, moves/size)
			}
		}
	}
	random := func(labels int) shape {
		return func(add adder, moves int) {
			r, n := rand.New(rand.NewPCG(1, 2)), moves/4
			for i := range moves {
				add(i/4, r.IntN(labels), r.IntN(n))
			}
		}
	}
	return map[string]shape{
		"chain":         repeat(1, func(add adder, i, _ int) { add(i, 1, i+1) }),
		"stutter":       repeat(1, func(add adder, i, _ int) { add(i, i%2, i+1) }),
		"exits":         repeat(2, func(add adder, i, n int) { add(i, 0, i+1); add(i, 1+i, n) }),
		"alternating":   repeat(2, func(add adder, i, n int) { add(i, 0, i+1); add(i, 1+i%2, n) }),
		"ladder":        repeat(3, func(add adder, i, _ int) { add(2*i, 0, 2*i+2); add(2*i, 2, 2*i+1); add(2*i+1, 1, 2*i+3) }),
		"counterladder": repeat(3, func(add adder, i, _ int) { add(2*i, 0, 2*i+2); add(2*i+2, 2, 2*i+3); add(2*i+3, 1, 2*i+1) }),
		"fan":           repeat(2, func(add adder, i, _ int) { add(0, 1, i+1); add(i+1, 1, i+2) }),
		"silentfan":     repeat(2, func(add adder, i, _ int) { add(0, 0, i+1); add(i+1, 1, i+2) }),
		"hub": repeat(4, func(add adder, i, n int) {
			if i == 0 { // only a late split parts state 1 from state 2
				add(1, 0, 2)
				add(1, 1, 4)
				add(2, 1, 5)
				add(4, 1, 5)
				add(5, 1, 3)
			}
			add(1, 2, 3)
			add(2, 2+i, 3)
			add(6+i, 0, 1)
			add(6+i, 2+i, 3)
		}),
		"tree":   repeat(3, func(add adder, i, n int) { add(i, 0, 2*i+1); add(i, 0, 2*i+2); add(n+1+i, 1+i, 2*n+1) }),
		"random": random(3),
		"sparse": random(8),
	}
}
