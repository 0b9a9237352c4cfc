package hml

import (
	"context"
	"errors"
	"fmt"

	"mutau/tactics/lts"
)

// Cause is the reason why two states differ.
type Cause int

const (
	// Root means that they are divergence-preserving branching bisimilar, and
	// differ only in their first moves or the variables that they expose at once.
	Root Cause = iota
	// Divergence means that they are branching bisimilar, but not in the way that
	// preserves divergence.
	Divergence
	// Branching means that they are not even branching bisimilar.
	Branching
)

// String returns "root", "divergence" or "branching".
func (c Cause) String() string {
	switch c {
	case Root:
		return "root"
	case Divergence:
		return "divergence"
	case Branching:
		return "branching"
	}
	return fmt.Sprintf("Cause(%d)", int(c))
}

// Difference says why two states differ.
type Difference struct {
	Cause Cause
	// Formula is invariant and true of one side only. It has a plain step or a
	// plain ▷X only if the cause is Root, and no Δ if the cause is Branching.
	Formula Formula
	// OfLeft says whether the side that it is true of is the left one.
	OfLeft bool
	// Sentence gives the cause and the gist of the formula in plain words. It is
	// ASCII, but for the names of actions and variables.
	Sentence string
}

// Distinguish says why the left side p and the right side q are not
// divergence-preserving branching bisimilar or, if rooted is set, not congruent.
// It returns nil if they are. An *lts.LimitError means that they differ, but
// that a formula is too much work to find or to evaluate.
func Distinguish(ctx context.Context, s *lts.System, p, q lts.State, rooted bool) (*Difference, error) {
	if err := s.Validate(p, q); err != nil {
		return nil, err
	}
	classes, err := s.Classes(ctx, lts.DPBranching)
	if err != nil {
		return nil, err
	}
	cause := Root
	if classes[p] != classes[q] {
		blind, err := s.Classes(ctx, lts.Branching)
		if err != nil {
			return nil, err
		}
		if cause = Divergence; blind[p] != blind[q] {
			cause, classes = Branching, blind
		}
	} else if !rooted {
		return nil, nil
	}
	f, err := find(ctx, quotient(s, classes, cause, p, q), cause, roundSteps)
	if err != nil || f.root == yes {
		return nil, err
	}
	d := &Difference{Cause: cause, OfLeft: !f.root.negated()}
	f.root = refTo(f.root.index())
	d.Formula, d.Sentence = f, sentence(f, cause, d.OfLeft)
	e := newEvaluator(ctx, s)
	if err := e.solve(f.nodes, f.root, p, q); err != nil {
		return nil, err
	}
	if e.holds(f.root, p) != d.OfLeft || e.holds(f.root, q) == d.OfLeft || !f.Invariant() {
		return nil, errNoWitness
	}
	return d, nil
}

var errNoWitness = errors.New("internal error: the sides differ, but no formula was found that tells them apart")
