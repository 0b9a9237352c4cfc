// Package group sorts items into numbered groups, held in two flat arrays.
package group

// Groups holds items by group, each group in the order in which its items came.
type Groups[T any] struct {
	start []int32
	items []T
}

// By puts each item into one of n groups. An item with a negative key is left out.
func By[T any](n int, items []T, key func(T) int32) Groups[T] {
	start := make([]int32, n+2)
	for _, item := range items {
		if k := key(item); k >= 0 {
			start[k+2]++
		}
	}
	for k := range n {
		start[k+2] += start[k+1]
	}
	sorted := make([]T, start[n+1])
	for _, item := range items {
		if k := key(item); k >= 0 {
			sorted[start[k+1]] = item
			start[k+1]++
		}
	}
	return Groups[T]{start[:n+1], sorted}
}

// Of returns the items of group k, which the caller may reorder.
func (g Groups[T]) Of(k int32) []T {
	return g.items[g.start[k]:g.start[k+1]:g.start[k+1]]
}
