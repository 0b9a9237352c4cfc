package lts

import (
	"cmp"
	"context"
	"slices"

	"mutau/tactics/internal/group"
	"mutau/tactics/internal/partition"
)

// Saturation can square the size of a graph, so both its result and its work
// are bounded.
const (
	maxWeakMoves = 5_000_000
	maxWeakSteps = 200_000_000
)

// weakGraph minimises s by branching bisimilarity, and saturates the result.
func (s *System) weakGraph(ctx context.Context) (partition.Graph, []int32, error) {
	classes, err := s.Classes(ctx, Branching)
	if err != nil {
		return partition.Graph{}, nil, err
	}
	g := s.encode(classes, int(slices.Max(classes))+1, false)
	if g.Edges, err = saturate(ctx, g); err != nil {
		return partition.Graph{}, nil, err
	}
	reveal(&g)
	return g, classes, nil
}

type saturation struct {
	silent, visible group.Groups[partition.Edge]
	weak            []partition.Edge
	seen            []int32 // the last search that met each node
	searches        int32
	steps           int
}

// saturate returns the weak moves of g: τ* as a silent edge, and τ* a τ* as a.
func saturate(ctx context.Context, g partition.Graph) ([]partition.Edge, error) {
	slices.SortFunc(g.Edges, func(a, b partition.Edge) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.Label, b.Label), cmp.Compare(a.To, b.To))
	})
	edges := slices.Compact(g.Edges)
	bySource := func(silent bool) group.Groups[partition.Edge] {
		return group.By(g.States, edges, func(e partition.Edge) int32 {
			if (e.Label == partition.Silent) != silent {
				return -1
			}
			return e.From
		})
	}
	x := saturation{silent: bySource(true), visible: bySource(false), seen: make([]int32, g.States)}
	var exits []partition.Edge
	for n := range int32(g.States) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		exits = exits[:0]
		for _, e := range x.close(n, []partition.Edge{{To: n}}) {
			exits = append(exits, x.visible.Of(e.To)...)
		}
		slices.SortFunc(exits, func(a, b partition.Edge) int { return cmp.Compare(a.Label, b.Label) })
		for rest := exits; len(rest) > 0 && x.overflow() == nil; {
			same := 1
			for same < len(rest) && rest[same].Label == rest[0].Label {
				same++
			}
			x.close(n, rest[:same])
			rest = rest[same:]
		}
		if err := x.overflow(); err != nil {
			return nil, err
		}
	}
	return x.weak, nil
}

// close adds and returns an edge from n to all that the targets of seeds reach
// silently, under the label that the seeds share.
func (x *saturation) close(n int32, seeds []partition.Edge) []partition.Edge {
	x.searches++
	begin := len(x.weak)
	add := func(edges []partition.Edge) {
		x.steps += len(edges)
		for _, e := range edges {
			if x.seen[e.To] != x.searches {
				x.seen[e.To] = x.searches
				x.weak = append(x.weak, partition.Edge{From: n, Label: seeds[0].Label, To: e.To})
			}
		}
	}
	add(seeds)
	for i := begin; i < len(x.weak); i++ {
		add(x.silent.Of(x.weak[i].To))
	}
	return x.weak[begin:]
}

func (x *saturation) overflow() error {
	switch {
	case len(x.weak) > maxWeakMoves:
		return &LimitError{"weak moves in deciding weak bisimilarity", maxWeakMoves}
	case x.steps > maxWeakSteps:
		return &LimitError{"steps in deciding weak bisimilarity", maxWeakSteps}
	}
	return nil
}
