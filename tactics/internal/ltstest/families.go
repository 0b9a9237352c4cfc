package ltstest

import (
	"fmt"
	"math/rand/v2"

	"mutau/tactics/lts"
)

// Family makes systems of one shape, with about as many moves as asked for.
type Family struct {
	Name string
	make func(add adder, moves int)
}

type adder func(from, label, to int)

// Make returns a member of the family. Its initial state is 0.
func (f Family) Make(moves int) *lts.System {
	s := &lts.System{Labels: []string{"tau"}}
	f.make(func(from, label, to int) {
		for len(s.Labels) <= label {
			s.Labels = append(s.Labels, fmt.Sprint("a", len(s.Labels)))
		}
		s.States = max(s.States, from+1, to+1)
		s.Moves = append(s.Moves, lts.Move{From: lts.State(from), Label: lts.Label(label), To: lts.State(to)})
	}, moves)
	return s
}

// Families returns shapes that are slow under simpler refinement algorithms.
func Families() []Family {
	// repeat builds a family from pieces of a fixed number of moves.
	repeat := func(name string, size int, piece func(add adder, i, n int)) Family {
		return Family{name, func(add adder, moves int) {
			for i := range moves / size {
				piece(add, i, moves/size)
			}
		}}
	}
	random := func(name string, labels int) Family {
		return Family{name, func(add adder, moves int) {
			r, n := rand.New(rand.NewPCG(1, 2)), moves/4
			for i := range moves {
				add(i/4, r.IntN(labels), r.IntN(n))
			}
		}}
	}
	return []Family{
		repeat("chain", 1, func(add adder, i, _ int) { add(i, 1, i+1) }),
		repeat("stutter", 1, func(add adder, i, _ int) { add(i, i%2, i+1) }),
		repeat("exits", 2, func(add adder, i, n int) { add(i, 0, i+1); add(i, 1+i, n) }),
		repeat("alternating", 2, func(add adder, i, n int) { add(i, 0, i+1); add(i, 1+i%2, n) }),
		repeat("ladder", 3, func(add adder, i, _ int) { add(2*i, 0, 2*i+2); add(2*i, 2, 2*i+1); add(2*i+1, 1, 2*i+3) }),
		repeat("counterladder", 3, func(add adder, i, _ int) { add(2*i, 0, 2*i+2); add(2*i+2, 2, 2*i+3); add(2*i+3, 1, 2*i+1) }),
		repeat("fan", 2, func(add adder, i, _ int) { add(0, 1, i+1); add(i+1, 1, i+2) }),
		repeat("silentfan", 2, func(add adder, i, _ int) { add(0, 0, i+1); add(i+1, 1, i+2) }),
		repeat("tree", 3, func(add adder, i, n int) { add(i, 0, 2*i+1); add(i, 0, 2*i+2); add(n+1+i, 1+i, 2*n+1) }),
		random("random", 3),
		random("sparse", 8),
	}
}
