package lts

import (
	"context"
	"fmt"

	"mutau/tactics/internal/partition"
)

// graph returns a graph on which branching bisimilarity is e, and the node that
// stands for each state.
func (s *System) graph(ctx context.Context, e Equivalence) (partition.Graph, []int32, error) {
	switch e {
	case Strong:
		node := make([]int32, s.States)
		for p := range node {
			node[p] = int32(p)
		}
		g := s.encode(node, s.States, true)
		reveal(&g)
		return g, node, nil
	case DPBranching, Branching:
		node, cyclic := s.TauCycles()
		g := s.encode(node, len(cyclic), false)
		if e == DPBranching {
			markDivergence(&g, cyclic)
		}
		return g, node, nil
	case Weak:
		return s.weakGraph(ctx)
	}
	return partition.Graph{}, nil, fmt.Errorf("there is no equivalence number %d", e)
}

// encode maps the states onto the given nodes, and adds one more node, the sink.
// An exposure becomes an edge to the sink, with a label for its variable. Silent
// edges from a node to itself are dropped unless keepLoops is set.
func (s *System) encode(node []int32, nodes int, keepLoops bool) partition.Graph {
	g := partition.Graph{
		States: nodes + 1,
		Labels: len(s.Labels),
		Edges:  make([]partition.Edge, 0, len(s.Moves)+len(s.Exposures)),
	}
	for _, m := range s.Moves {
		if from, to := node[m.From], node[m.To]; keepLoops || m.Label != Tau || from != to {
			g.Edges = append(g.Edges, partition.Edge{From: from, Label: int32(m.Label), To: to})
		}
	}
	variables := map[string]int32{}
	for _, x := range s.Exposures {
		label, ok := variables[x.Variable]
		if !ok {
			label = newLabel(&g)
			variables[x.Variable] = label
		}
		g.Edges = append(g.Edges, partition.Edge{From: node[x.State], Label: label, To: int32(nodes)})
	}
	return g
}

func newLabel(g *partition.Graph) int32 {
	g.Labels++
	return int32(g.Labels - 1)
}

// reveal makes the silent edges visible.
func reveal(g *partition.Graph) {
	tau := newLabel(g)
	for i := range g.Edges {
		if e := &g.Edges[i]; e.Label == partition.Silent {
			e.Label = tau
		}
	}
}

// markDivergence gives each cyclic node an edge to the sink, under a new label.
func markDivergence(g *partition.Graph, cyclic []bool) {
	label, sink := newLabel(g), int32(g.States-1)
	for n, diverges := range cyclic {
		if diverges {
			g.Edges = append(g.Edges, partition.Edge{From: int32(n), Label: label, To: sink})
		}
	}
}
