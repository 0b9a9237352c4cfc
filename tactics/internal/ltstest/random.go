// Package ltstest gives tests random transition systems, families of large
// ones, and a naive checker written straight from the definitions.
package ltstest

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mutau/tactics/lts"
)

// Main runs a package's tests with a fixed seed, which -rapid.seed overrides.
func Main(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Dice draws a source of uniform choices. Those of rapid favour small values,
// which would crowd all moves onto a few states.
func Dice(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

// System returns a system of up to maxStates states, over the labels tau, a and
// b and the variables X and Y. Many of its states are equivalent, or nearly so.
func System(dice *rand.Rand, maxStates int) *lts.System {
	s := &lts.System{States: 1 + dice.IntN(maxStates*2/3), Labels: []string{"tau", "a", "b"}}
	labels := []lts.Label{0, 1, 0, 2, 1}[:2+dice.IntN(4)]
	move := func() lts.Move {
		return lts.Move{From: State(dice, s), Label: labels[dice.IntN(len(labels))], To: State(dice, s)}
	}
	// With most silent moves going down, silent paths are long and cycles rare.
	cycles := dice.IntN(4)
	for range s.States + dice.IntN(2*s.States) - 1 {
		m := move()
		if m.Label == lts.Tau && dice.IntN(6) >= cycles {
			if m.From == m.To {
				continue
			}
			m.From, m.To = max(m.From, m.To), min(m.From, m.To)
		}
		s.Moves = append(s.Moves, m)
	}
	for range dice.IntN(6) - 2 {
		s.Exposures = append(s.Exposures, lts.Exposure{State: State(dice, s), Variable: []string{"X", "Y"}[dice.IntN(2)]})
	}
	for range dice.IntN(maxStates - s.States + 1) {
		addCopy(dice, s)
	}
	for range dice.IntN(3) {
		s.Moves = append(s.Moves, move())
	}
	return s
}

// State picks a state of s.
func State(dice *rand.Rand, s *lts.System) lts.State { return lts.State(dice.IntN(s.States)) }

// addCopy adds a state that does all that an old one does, or does some of it and
// becomes the old one silently, and sends some moves to it instead.
func addCopy(dice *rand.Rand, s *lts.System) {
	old, fresh := State(dice, s), lts.State(s.States)
	s.States++
	stutter := dice.IntN(2) == 0
	keep := func() bool { return !stutter || dice.IntN(2) == 0 }
	for i, m := range slices.Clone(s.Moves) {
		if m.From == old && keep() {
			s.Moves = append(s.Moves, lts.Move{From: fresh, Label: m.Label, To: m.To})
		}
		if m.To == old && dice.IntN(2) == 0 {
			s.Moves[i].To = fresh
		}
	}
	for _, x := range s.Exposures {
		if x.State == old && keep() {
			s.Exposures = append(s.Exposures, lts.Exposure{State: fresh, Variable: x.Variable})
		}
	}
	if stutter {
		s.Moves = append(s.Moves, lts.Move{From: fresh, To: old})
	}
}

// Must returns value, and panics if there is an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
