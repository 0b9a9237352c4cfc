package hml

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"mutau/tactics/internal/ltstest"
	"mutau/tactics/lts"
)

func TestMain(m *testing.M) { ltstest.Main(m) }

// A sample is the text of a formula, with its meaning in one system as
// docs/formulas.md defines it.
type sample struct {
	text  string
	truth []bool
}

type sampler struct {
	*ltstest.Naive
	dice *rand.Rand
}

func (s sampler) of(text string, holds func(lts.State) bool) sample {
	truth := make([]bool, s.States)
	for p := range truth {
		truth[p] = holds(lts.State(p))
	}
	return sample{"(" + text + ")", truth}
}

func (f sample) at(p lts.State) bool { return f.truth[p] }

// path reports whether a silent path from p, all inside, ends where goal holds.
func (s sampler) path(p lts.State, inside, goal func(lts.State) bool, before ...lts.State) bool {
	if !inside(p) || slices.Contains(before, p) {
		return false
	}
	return goal(p) || s.Can(p, lts.Tau, func(q lts.State) bool { return s.path(q, inside, goal, append(before, p)...) })
}

// draw returns a random formula. Plain steps and exposures come at any depth.
func (s sampler) draw(depth int) sample {
	always := func(lts.State) bool { return true }
	if depth == 0 {
		return s.of("true", always)
	}
	f, g := s.draw(depth-1), s.draw(s.dice.IntN(depth))
	a := lts.Label(s.dice.IntN(len(s.Labels)))
	action := s.Labels[a]
	exposes := func(p lts.State) bool { return s.Exposes(p, "X") }
	step := func(p lts.State) bool { return s.Can(p, a, f.at) }
	optional := func(p lts.State) bool { return step(p) || a == lts.Tau && f.at(p) }
	starred := "tau*"
	if a != lts.Tau {
		starred += "." + action
	}
	refutes := func(p lts.State) bool { return !f.at(p) }
	switch s.dice.IntN(15) {
	case 0, 1:
		return s.of("not "+f.text, refutes)
	case 2:
		return s.of(f.text+" and "+g.text, func(p lts.State) bool { return f.at(p) && g.at(p) })
	case 3:
		return s.of(f.text+" or "+g.text, func(p lts.State) bool { return f.at(p) || g.at(p) })
	case 4:
		return s.of(fmt.Sprintf("<%s>%s", action, f.text), step)
	case 5:
		return s.of(fmt.Sprintf("[%s]%s", action, f.text), func(p lts.State) bool { return !s.Can(p, a, refutes) })
	case 6:
		return s.of("exposes X", exposes)
	case 7:
		return s.of(f.text+" until exposes X", func(p lts.State) bool { return s.path(p, f.at, exposes) })
	case 8:
		return s.of("div "+f.text, func(p lts.State) bool { return s.RunsForever(p, f.at) })
	case 9, 10:
		return s.of(fmt.Sprintf("<%s>%s", starred, f.text), func(p lts.State) bool { return s.path(p, always, optional) })
	case 11:
		return s.of(fmt.Sprintf("[%s]%s", starred, f.text), func(p lts.State) bool {
			return !s.path(p, always, func(q lts.State) bool { return s.Can(q, a, refutes) || a == lts.Tau && refutes(q) })
		})
	}
	return s.of(fmt.Sprintf("%s until <%s>%s", g.text, action, f.text), func(p lts.State) bool { return s.path(p, g.at, optional) })
}
