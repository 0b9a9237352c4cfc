// Package lts holds labelled transition systems: it reads and writes them in
// the Aldebaran format, decides bisimilarities on them, and checks whether a
// given relation is a bisimulation. Nothing here makes a theorem.
package lts

import (
	"errors"
	"fmt"
	"slices"
)

// State numbers a state of a System, from 0.
type State int32

// Label is an index into the Labels of a System.
type Label int32

// Tau is the silent label.
const Tau Label = 0

const tauText = "tau"

// Move is a transition.
type Move struct {
	From  State
	Label Label
	To    State
}

// Exposure says that a state has a free variable as a summand: E ▷ X.
type Exposure struct {
	State    State
	Variable string
}

// System is a finite labelled transition system. No method changes it.
type System struct {
	States  int
	Initial State
	// Labels holds the text of each label. Labels[0] is "tau", and only label 0
	// is silent. No two of the others are the same.
	Labels []string
	// Moves may come in any order, and may repeat.
	Moves     []Move
	Exposures []Exposure
	// Hidden has those of the names that ReadAut was to hide which the file does use.
	Hidden []string
}

// LimitError reports that a task is past a stated limit.
type LimitError struct {
	What  string // what there is too much of, such as "transitions in an .aut file"
	Limit int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("past the limit of %d %s", e.Limit, e.What)
}

// Validate reports an error if s, or one of the given states, refers to a state
// or label that s does not have. Every method that returns an error does this
// first; the others expect a valid system.
func (s *System) Validate(states ...State) error {
	if len(s.Labels) == 0 || s.Labels[Tau] != tauText {
		return errors.New(`the first label of a system must be "tau"`)
	}
	outside := func(p State) bool { return p < 0 || int(p) >= s.States }
	if outside(s.Initial) {
		return fmt.Errorf("the initial state %d is not among the system's %d states", s.Initial, s.States)
	}
	if i := slices.IndexFunc(states, outside); i >= 0 {
		return fmt.Errorf("state %d is not among the system's %d states", states[i], s.States)
	}
	for _, m := range s.Moves {
		if outside(m.From) || outside(m.To) || m.Label < 0 || int(m.Label) >= len(s.Labels) {
			return fmt.Errorf("the move %v does not fit a system of %d states and %d labels", m, s.States, len(s.Labels))
		}
	}
	for _, x := range s.Exposures {
		if outside(x.State) {
			return fmt.Errorf("state %d, which exposes %q, is not among the system's %d states", x.State, x.Variable, s.States)
		}
	}
	return nil
}

// Union sets a and b side by side, and returns their initial states as p and q.
// The states and labels of a keep their numbers, and the states of b follow.
// Labels with the same text become one.
func Union(a, b *System) (u *System, p, q State) {
	u = &System{
		States:    a.States + b.States,
		Initial:   a.Initial,
		Labels:    slices.Clone(a.Labels),
		Moves:     slices.Concat(a.Moves, b.Moves),
		Exposures: slices.Concat(a.Exposures, b.Exposures),
	}
	known := make(map[string]Label, len(a.Labels))
	for l := 1; l < len(a.Labels); l++ {
		known[a.Labels[l]] = Label(l)
	}
	renamed := make([]Label, len(b.Labels))
	for l := 1; l < len(b.Labels); l++ {
		renamed[l] = u.intern(known, b.Labels[l])
	}
	shift := State(a.States)
	for i, m := range b.Moves {
		u.Moves[len(a.Moves)+i] = Move{m.From + shift, renamed[m.Label], m.To + shift}
	}
	for i := range b.Exposures {
		u.Exposures[len(a.Exposures)+i].State += shift
	}
	return u, a.Initial, b.Initial + shift
}

// intern returns the known label with this text, or adds one.
func (s *System) intern(known map[string]Label, text string) Label {
	l, ok := known[text]
	if !ok {
		l = Label(len(s.Labels))
		known[text] = l
		s.Labels = append(s.Labels, text)
	}
	return l
}
