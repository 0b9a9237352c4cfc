package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

const headLength = 8.0

type point struct{ x, y float64 }

func (p point) String() string { return fmt.Sprintf("%.1f %.1f", p.x, p.y) }

// towards returns the point at that distance from p on the way to q.
func (p point) towards(q point, distance float64) point {
	scale := distance / math.Hypot(q.x-p.x, q.y-p.y)
	return point{p.x + (q.x-p.x)*scale, p.y + (q.y-p.y)*scale}
}

// A port is where an edge meets a node.
type port struct{ edge, node int }

// ports spreads the edges of each node along its top and bottom, each as near
// as it can be to where it is going.
func (sc *scene) ports() map[port]point {
	type side struct {
		node int
		sign float64 // 1 for the bottom, -1 for the top
	}
	type end struct {
		edge   int
		toward float64
	}
	sides := map[side][]end{}
	for i, e := range sc.edges {
		bottom, top := side{min(e.From, e.To), 1}, side{max(e.From, e.To), -1}
		sides[bottom] = append(sides[bottom], end{i, e.Route[0].X})
		sides[top] = append(sides[top], end{i, e.Route[len(e.Route)-1].X})
	}
	ports := map[port]point{}
	for side, ends := range sides {
		slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(a.toward, b.toward) })
		n, box := sc.nodes[side.node], sc.boxes[side.node]
		reach := max(n.half-n.rise/2, 0)
		gap, least := min(11, 2*reach/float64(len(ends))), -reach
		for k, end := range ends {
			x := min(max((end.toward-box.X)/2, least), reach-gap*float64(len(ends)-1-k))
			round := max(math.Abs(x)-max(n.half-n.rise, 0), 0) // how far into the rounded end
			ports[port{end.edge, side.node}] = point{box.X + x, box.Y + side.sign*math.Sqrt(n.rise*n.rise-round*round)}
			least = x + gap
		}
	}
	return ports
}

// curve returns the SVG paths of the shaft and the head of an edge.
func (sc *scene) curve(edge int, ports map[port]point) (shaft, head string) {
	e := sc.edges[edge]
	var upright []point // pairs, between which the edge runs straight
	for _, box := range e.Route {
		rise := max(box.Height/2, 1)
		upright = append(upright, point{box.X, box.Y - rise}, point{box.X, box.Y + rise})
	}
	if e.From > e.To {
		slices.Reverse(upright)
	}
	start, tip := ports[port{edge, e.From}], ports[port{edge, e.To}]
	if x := upright[0].x; len(upright) == 2 && min(start.x, tip.x) <= x && x <= max(start.x, tip.x) {
		// A short edge leans its way past the label, as far as the gap before the label allows.
		lean := (tip.x - start.x) * (upright[1].y - upright[0].y) / (tip.y - start.y) / 2
		lean = max(1-labelGap, min(lean, labelGap-1))
		upright[0].x, upright[1].x = upright[0].x-lean, upright[1].x+lean
	}
	var path strings.Builder
	near, far := bend(start, upright[0], upright[1])
	fmt.Fprintf(&path, "M%vC%v %v %vL%v", start, near, far, upright[0], upright[1])
	for i := 2; i < len(upright); i += 2 {
		from, to := upright[i-1], upright[i]
		middle := (from.y + to.y) / 2
		fmt.Fprintf(&path, "C%v %v %vL%v", point{from.x, middle}, point{to.x, middle}, to, upright[i+1])
	}
	near, far = bend(tip, upright[len(upright)-1], upright[len(upright)-2])
	base := tip.towards(near, headLength)
	fmt.Fprintf(&path, "C%v %v %v", far, base.towards(tip, -headLength/2), base)
	return path.String(), arrowhead(base, tip)
}

// bend returns the control points of a curve that leaves a node at a slant, but
// steeply enough to clear its neighbours, and arrives at to on its way to beyond.
func bend(port, to, beyond point) (near, far point) {
	dx, dy := to.x-port.x, to.y-port.y
	lean := math.Copysign(min(math.Abs(dx)/2, math.Abs(dy)*0.6), dx)
	return point{port.x + lean, port.y + dy*0.45}, to.towards(beyond, -0.4*math.Abs(dy))
}

// loop returns the paths of a move from a node to itself.
func (sc *scene) loop(node int) (shaft, head string) {
	n, box := sc.nodes[node], sc.boxes[node]
	left := box.X - n.half
	start, tip := point{left + 2, box.Y - 7}, point{left + 2, box.Y + 7}
	above, below := point{left - loopReach*1.25, box.Y - 24}, point{left - loopReach*1.25, box.Y + 22}
	base := tip.towards(below, headLength)
	return fmt.Sprintf("M%vC%v %v %v", start, above, below, base), arrowhead(base, tip)
}

func arrowhead(base, tip point) string {
	dx, dy := (tip.x-base.x)*0.42, (tip.y-base.y)*0.42
	return fmt.Sprintf("M%vL%v %vZ", tip, point{base.x - dy, base.y + dx}, point{base.x + dy, base.y - dx})
}
