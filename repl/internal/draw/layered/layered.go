// Package layered places a directed graph in rows, after Sugiyama: it ranks the
// nodes, orders each row to avoid crossings, and then straightens the edges.
//
// Nodes take the even rows. An edge has a point in each row that it passes, and
// one of those, in an odd row, has room for its label. Edges cross a row only at
// their own points, so nothing runs through a node or a label.
package layered

import (
	"cmp"
	"math"
	"slices"
)

// A Box is room around a point: to its left, to its right, and in all vertically.
type Box struct {
	Left, Right, Height float64
	X, Y                float64 // set by Place
}

// An Edge joins two different nodes.
type Edge struct {
	From, To int
	Label    Box // placed on the edge
	// Route is set by Place: the rows between the nodes, top down, where the edge
	// runs straight down through the height of each box. It may be empty.
	Route []Box
}

// A vertex is a node, or a point of an edge.
type vertex struct {
	*Box
	node         bool
	row, place   int
	above, below []*vertex
}

// Place sets the position of each node and the route of each edge, and returns
// the size of the whole. Of two joined nodes, the one with the lower index goes
// above. It reports false if the edges would need more than maxPoints points.
func Place(nodes []Box, edges []Edge, maxPoints int) (width, height float64, ok bool) {
	ranks := rank(len(nodes), edges)
	for _, e := range edges {
		maxPoints -= 2*(ranks[e.lower()]-ranks[e.upper()]) - 1
	}
	if maxPoints < 0 {
		return 0, 0, false
	}
	vertices := make([]*vertex, len(nodes))
	for i := range nodes {
		vertices[i] = &vertex{Box: &nodes[i], node: true}
	}
	for i := range edges {
		e := &edges[i]
		e.Route = make([]Box, 2*(ranks[e.lower()]-ranks[e.upper()])-1)
		e.Route[e.labelled()] = e.Label
		last := vertices[e.upper()]
		for k := range e.Route {
			last = link(last, &vertex{Box: &e.Route[k]})
		}
		link(last, vertices[e.lower()])
	}
	rows := order(vertices, ranks)
	width, height = spread(rows), stack(rows)
	for i := range edges {
		e := &edges[i]
		at := e.Route[e.labelled()]
		e.Label.X, e.Label.Y = at.X, at.Y
	}
	return width, height, true
}

func (e Edge) upper() int { return min(e.From, e.To) }
func (e Edge) lower() int { return max(e.From, e.To) }

// labelled returns the point of the route nearest its source, where a reader looks for the label.
func (e Edge) labelled() int {
	if e.From < e.To {
		return 0
	}
	return len(e.Route) - 1
}

func link(upper, lower *vertex) *vertex {
	upper.below, lower.above = append(upper.below, lower), append(lower.above, upper)
	return lower
}

// rank puts each node as high as it can go, and then lowers those that shorten
// more edges than they lengthen by it.
func rank(nodes int, edges []Edge) []int {
	ranks, entering, below := make([]int, nodes), make([]int, nodes), make([][]int, nodes)
	for _, e := range edges {
		below[e.upper()] = append(below[e.upper()], e.lower())
		entering[e.lower()]++
	}
	for n := range nodes {
		for _, next := range below[n] {
			ranks[next] = max(ranks[next], ranks[n]+1)
		}
	}
	for n := nodes - 1; n >= 0; n-- {
		if len(below[n]) > entering[n] {
			ranks[n] = ranks[slices.MinFunc(below[n], func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })] - 1
		}
	}
	return ranks
}

// stack sets the heights, with more room between rows where edges run far sideways.
func stack(rows [][]*vertex) (height float64) {
	for i, row := range rows {
		var tallest, slant float64
		for _, v := range row {
			tallest = max(tallest, v.Height)
			for _, u := range v.above {
				slant = max(slant, math.Abs(v.X-u.X))
			}
		}
		if i > 0 {
			height += min(15+slant/5, 90)
		}
		for _, v := range row {
			v.Y = height + tallest/2
			if !v.node {
				v.Height = tallest
			}
		}
		height += tallest
	}
	return height
}
