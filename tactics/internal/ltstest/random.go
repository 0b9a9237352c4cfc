// Package ltstest gives tests random transition systems, families of large
// ones, and a naive checker written straight from the definitions.
package ltstest

import (
	"flag"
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

// System draws a system of up to maxStates states, over the labels tau, a and b
// and the variables X and Y. Many of its states are equivalent, or nearly so.
func System(t *rapid.T, maxStates int) *lts.System {
	s := &lts.System{States: rapid.IntRange(1, (maxStates+1)/2).Draw(t, "states"), Labels: []string{"tau", "a", "b"}}
	// With most silent moves going down, silent paths are long and cycles rare.
	cycles := rapid.IntRange(0, 4).Draw(t, "cycles")
	for range rapid.IntRange(0, 3*s.States).Draw(t, "moves") {
		m := randomMove(t, s)
		if m.Label == lts.Tau && m.From <= m.To && rapid.IntRange(0, 7).Draw(t, "down") >= cycles {
			if m.From == m.To {
				continue
			}
			m.From, m.To = m.To, m.From
		}
		s.Moves = append(s.Moves, m)
	}
	for range max(0, rapid.IntRange(-2, 3).Draw(t, "exposures")) {
		s.Exposures = append(s.Exposures, lts.Exposure{State: State(t, s), Variable: rapid.SampledFrom([]string{"X", "Y"}).Draw(t, "variable")})
	}
	for range rapid.IntRange(0, maxStates-s.States).Draw(t, "copies") {
		addCopy(t, s)
	}
	for range rapid.IntRange(0, 2).Draw(t, "faults") {
		s.Moves = append(s.Moves, randomMove(t, s))
	}
	return s
}

// State draws a state of s.
func State(t *rapid.T, s *lts.System) lts.State {
	// rapid favours small numbers, which would crowd the moves onto a few states.
	return lts.State(rapid.Uint32().Draw(t, "state") * 2654435761 >> 8 % uint32(s.States))
}

func randomMove(t *rapid.T, s *lts.System) lts.Move {
	return lts.Move{From: State(t, s), Label: rapid.SampledFrom([]lts.Label{0, 1, 0, 2}).Draw(t, "label"), To: State(t, s)}
}

// addCopy adds a state that does all that an old one does, or does some of it and
// becomes the old one silently, and sends some moves to it instead.
func addCopy(t *rapid.T, s *lts.System) {
	old, fresh := State(t, s), lts.State(s.States)
	s.States++
	stutter := rapid.Bool().Draw(t, "stutter")
	keep := func() bool { return !stutter || rapid.Bool().Draw(t, "keep") }
	for i, m := range slices.Clone(s.Moves) {
		if m.From == old && keep() {
			s.Moves = append(s.Moves, lts.Move{From: fresh, Label: m.Label, To: m.To})
		}
		if m.To == old && rapid.Bool().Draw(t, "redirect") {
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
