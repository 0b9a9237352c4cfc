package layered

import (
	"cmp"
	"slices"
)

const sweeps = 12

// order returns the rows, each in the order with the fewest crossings that it found.
func order(nodes []*vertex, ranks []int) [][]*vertex {
	rows := make([][]*vertex, 2*slices.Max(ranks)+1)
	// A depth-first walk draws a tree without a crossing, and is a good start otherwise.
	seen := map[*vertex]bool{}
	var walk func(v *vertex, row int)
	walk = func(v *vertex, row int) {
		if seen[v] {
			return
		}
		seen[v], v.place, rows[row] = true, len(rows[row]), append(rows[row], v)
		for _, next := range v.below {
			walk(next, row+1)
		}
	}
	for i, v := range nodes {
		walk(v, 2*ranks[i])
	}

	best, fewest := clone(rows), crossings(rows)
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		if sweep%2 == 0 {
			for _, row := range rows {
				follow(row, func(v *vertex) []*vertex { return v.above })
			}
		} else {
			for _, row := range slices.Backward(rows) {
				follow(row, func(v *vertex) []*vertex { return v.below })
			}
		}
		for _, row := range rows {
			transpose(row, sweep%4 >= 2)
		}
		if found := crossings(rows); found < fewest {
			best, fewest = clone(rows), found
		}
	}
	for r, row := range best {
		for i, v := range row {
			v.row, v.place = r, i
		}
	}
	return best
}

func clone(rows [][]*vertex) (copied [][]*vertex) {
	for _, row := range rows {
		copied = append(copied, slices.Clone(row))
	}
	return copied
}

// follow sorts a row by the mean place of each vertex's neighbours. Those with none stay.
func follow(row []*vertex, neighbours func(*vertex) []*vertex) {
	mean := func(v *vertex) (sum float64) {
		for _, u := range neighbours(v) {
			sum += float64(u.place)
		}
		return sum / float64(len(neighbours(v)))
	}
	moving := slices.DeleteFunc(slices.Clone(row), func(v *vertex) bool { return len(neighbours(v)) == 0 })
	slices.SortStableFunc(moving, func(a, b *vertex) int { return cmp.Compare(mean(a), mean(b)) })
	for i, v := range row {
		if len(neighbours(v)) > 0 {
			row[i], moving = moving[0], moving[1:]
		}
		row[i].place = i
	}
}

// transpose swaps neighbours in a row where that saves a crossing. With ties, it
// also makes swaps that gain nothing yet, which can lead out of a dead end.
func transpose(row []*vertex, ties bool) {
	for i := 1; i < len(row); i++ {
		u, v := row[i-1], row[i]
		now := crossed(u.above, v.above) + crossed(u.below, v.below)
		swapped := crossed(v.above, u.above) + crossed(v.below, u.below)
		if swapped < now || ties && swapped == now && now > 0 {
			row[i-1], row[i], u.place, v.place = v, u, i, i-1
		}
	}
}

// crossed counts the crossings between the edges of two vertices, given their far ends.
func crossed(ofLeft, ofRight []*vertex) (count int) {
	for _, u := range ofLeft {
		for _, v := range ofRight {
			if u.place > v.place {
				count++
			}
		}
	}
	return count
}

func crossings(rows [][]*vertex) (count int) {
	for _, row := range rows {
		var ends []*vertex
		for _, v := range row {
			count += crossed(ends, v.below)
			ends = append(ends, v.below...)
		}
	}
	return count
}
