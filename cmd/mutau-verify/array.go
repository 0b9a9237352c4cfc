package main

const blockSize = 1 << 10

// An array grows by blocks, so that it never holds two copies of itself and its items never move.
type array[T any] struct {
	blocks []*[blockSize]T
	len    int
}

func (a *array[T]) at(i int32) *T { return &a.blocks[uint32(i)/blockSize][uint32(i)%blockSize] }

// add appends item and returns its position.
func (a *array[T]) add(item T) int32 {
	if a.len%blockSize == 0 {
		a.blocks = append(a.blocks, new([blockSize]T))
	}
	i := int32(a.len)
	a.len++
	*a.at(i) = item
	return i
}
