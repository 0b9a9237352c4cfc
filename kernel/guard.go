package kernel

// An Exposure says whether a variable has an occurrence outside every visible
// prefix. In a schema that may depend on the instance, hence three answers.
type Exposure uint8

// The answers, ordered so that a sum has the greater of its operands'.
const (
	Guarded   Exposure = iota + 1 // in every instance; also when it does not occur
	Unknown                       // as X is in E[X] and in ?a.X
	Unguarded                     // in every instance: the paper's E ⇒▷ X
)

// Exposure says how Bound(index) occurs in t. Of the zero Term nothing is known.
func (t Term) Exposure(index int) Exposure {
	if t.node == nil || index < 0 || index > MaxHeight {
		return Unknown
	}
	t.node.store.Lock()
	defer t.node.store.Unlock()
	return t.node.exposure(uint32(index))
}

func (n *node) exposure(index uint32) Exposure {
	if n == nil || n.loose <= index || n.guards() {
		return Guarded
	}
	if known, ok := n.store.exposures[place{n, index}]; ok {
		return known
	}
	result := Guarded
	switch {
	case n.kind == KindBound && n.loose-1 == index:
		result = Unguarded
	case n.kind == KindMu:
		result = n.left.exposure(index + 1)
	case n.kind == KindVar, n.kind == KindPrefix && n.symbol.role == anyAction:
		result = min(n.left.exposure(index), Unknown)
	case n.left != nil:
		result = max(n.left.exposure(index), n.right.exposure(index))
	}
	n.store.exposures[place{n, index}] = result
	return result
}

// guards reports whether n is a.E with a visible in every instance.
func (n *node) guards() bool { return n.kind == KindPrefix && n.symbol.role == visibleAction }
