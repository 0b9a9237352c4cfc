package layered_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"mutau/repl/internal/draw/layered"
)

func TestNothingOverlaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	box := func() layered.Box {
		return layered.Box{Left: 40 * random.Float64(), Right: 90 * random.Float64(), Height: 10 + 30*random.Float64()}
	}
	for range 50 {
		nodes := make([]layered.Box, 2+random.IntN(20))
		var edges []layered.Edge
		for i := range nodes {
			nodes[i] = box()
			for range random.IntN(4) {
				edges = append(edges, layered.Edge{From: i, To: (i + 1 + random.IntN(len(nodes)-1)) % len(nodes), Label: box()})
			}
		}
		width, height, ok := layered.Place(nodes, edges, 10_000)
		if !ok {
			t.Fatal("refused")
		}
		boxes := slices.Clone(nodes)
		for _, e := range edges {
			boxes = append(boxes, e.Route...)
			if upper, lower := nodes[min(e.From, e.To)], nodes[max(e.From, e.To)]; e.Label.Y <= upper.Y || e.Label.Y >= lower.Y {
				t.Fatalf("the label %v is not between %v and %v", e.Label, upper, lower)
			}
		}
		const slack = 1e-6
		for i, a := range boxes {
			if !(a.X-a.Left > -slack && a.X+a.Right < width+slack && a.Y-a.Height/2 > -slack && a.Y+a.Height/2 < height+slack) {
				t.Fatalf("%v is outside %v by %v", a, width, height)
			}
			for _, b := range boxes[:i] {
				if a.X-a.Left <= b.X+b.Right && b.X-b.Left <= a.X+a.Right && math.Abs(a.Y-b.Y) <= (a.Height+b.Height)/2 {
					t.Fatalf("%v overlaps %v", a, b)
				}
			}
		}
	}
}

func TestAvoidsACrossing(t *testing.T) {
	// Taken in the order given, 0-3 would cross 1-2.
	nodes, edges := make([]layered.Box, 4), []layered.Edge{{From: 0, To: 2}, {From: 0, To: 3}, {From: 1, To: 2}}
	layered.Place(nodes, edges, 100)
	if (nodes[0].X < nodes[1].X) != (nodes[3].X < nodes[2].X) {
		t.Errorf("the edges cross: %v", nodes)
	}
}
