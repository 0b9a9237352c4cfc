package layered

import (
	"math"
	"slices"
)

const rounds = 60

// spread sets the horizontal positions. It settles one row at a time, given the
// rest: first as if edges were springs, which balances the picture, and then with
// more weight on the edges that are nearly upright, which makes them quite so.
func spread(rows [][]*vertex) (width float64) {
	for round := range rounds {
		slack := 200 * math.Pow(0.9, float64(round))
		for _, row := range rows {
			settle(row, slack)
		}
		for _, row := range slices.Backward(rows) {
			settle(row, slack)
		}
	}
	for range 3 { // one edge made straight can make room for the next
		straighten(rows)
	}
	left, right := math.Inf(1), math.Inf(-1)
	for _, v := range slices.Concat(rows...) {
		left, right = min(left, v.X-v.Left), max(right, v.X+v.Right)
	}
	for _, v := range slices.Concat(rows...) {
		v.X -= left
	}
	return right - left
}

// settle moves a row as near as it can go to its neighbours, in its order and
// without overlap, by pooling adjacent vertices that push against each other.
func settle(row []*vertex, slack float64) {
	type pool struct {
		first       int
		sum, weight float64
	}
	var pools []pool
	offsets := make([]float64, len(row)) // of each vertex, were the row packed tight
	for i, v := range row {
		if i > 0 {
			offsets[i] = offsets[i-1] + distance(row[i-1], v)
		}
		target, weight := pull(v, slack)
		next := pool{i, (target - offsets[i]) * weight, weight}
		for len(pools) > 0 {
			last := pools[len(pools)-1]
			if last.sum/last.weight < next.sum/next.weight {
				break
			}
			next, pools = pool{last.first, last.sum + next.sum, last.weight + next.weight}, pools[:len(pools)-1]
		}
		pools = append(pools, next)
	}
	for i, v := range slices.Backward(row) {
		last := pools[len(pools)-1]
		v.X = last.sum/last.weight + offsets[i]
		if i == last.first {
			pools = pools[:len(pools)-1]
		}
	}
}

func distance(left, right *vertex) float64 {
	if left.node && right.node {
		return left.Right + 28 + right.Left
	}
	return left.Right + 16 + right.Left
}

// pull returns where the edges of a vertex would have it, and how strongly.
func pull(v *vertex, slack float64) (target, weight float64) {
	weight = 1e-9 // a vertex with no edge stays where it is
	sum := v.X * weight
	for _, side := range [...][]*vertex{v.above, v.below} {
		for _, u := range side {
			w := 1 / math.Hypot(v.X-u.X, slack)
			if !u.node && !v.node {
				w *= 4 // a bend in a long edge shows most
			}
			sum, weight = sum+w*u.X, weight+w
		}
	}
	return sum / weight, weight
}

// straighten lines up the points of each edge in runs, each as long as the room
// between their neighbours allows, so that a long edge has a few bends, not a wobble.
func straighten(rows [][]*vertex) {
	for _, v := range slices.Concat(rows...) {
		if v.node || !v.above[0].node {
			continue
		}
		for !v.node {
			var run []*vertex
			least, most := math.Inf(-1), math.Inf(1)
			for ; !v.node; v = v.below[0] {
				from, to := room(rows[v.row], v.place)
				if len(run) > 0 && (from > most || to < least) {
					break
				}
				run, least, most = append(run, v), max(least, from), min(most, to)
			}
			x := max(least, min(run[len(run)/2].X, most))
			for _, u := range run {
				u.X = x
			}
		}
	}
}

// room returns how far a point of an edge can move, if it may crowd its neighbours a little.
func room(row []*vertex, place int) (from, to float64) {
	const crowding = 5
	from, to = math.Inf(-1), math.Inf(1)
	if place > 0 {
		from = row[place-1].X + distance(row[place-1], row[place]) - crowding
	}
	if place+1 < len(row) {
		to = row[place+1].X - distance(row[place], row[place+1]) + crowding
	}
	return from, to
}
