package tactics

import (
	"context"
	"errors"

	"mutau/kernel"
	"mutau/tactics/hml"
	"mutau/tactics/lts"
)

// A Verdict says which equivalences relate two terms.
type Verdict struct {
	Congruent                      bool
	Strong, DPBranching, Branching bool
	// Difference says why they are not congruent; it is nil if they are, or if a
	// formula is past the limits of package hml.
	Difference *hml.Difference
}

// Decide compares two concrete terms by their transition systems. It proves nothing.
func Decide(ctx context.Context, e, f kernel.Term) (Verdict, error) {
	graph, err := Explore(ctx, e, f)
	if err != nil {
		return Verdict{}, err
	}
	p, q := graph.Roots[0], graph.Roots[1]
	var v Verdict
	v.Difference, err = hml.Distinguish(ctx, graph.System, p, q, true)
	if _, tooLarge := errors.AsType[*lts.LimitError](err); tooLarge {
		if v.Branching, err = graph.System.Equivalent(ctx, lts.Branching, p, q); v.Branching {
			v.DPBranching, err = graph.System.Equivalent(ctx, lts.DPBranching, p, q)
		}
		return v, err
	}
	if err != nil {
		return Verdict{}, err
	}
	v.Congruent = v.Difference == nil
	v.DPBranching = v.Congruent || v.Difference.Cause == hml.Root
	v.Branching = v.DPBranching || v.Difference.Cause == hml.Divergence
	if v.Congruent {
		v.Strong, err = graph.System.Equivalent(ctx, lts.Strong, p, q)
	}
	return v, err
}
