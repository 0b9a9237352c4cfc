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

// Exposure says how Bound(index) occurs in t. Nothing is known of the zero Term,
// or of a term that the store has no room to look through.
func (t Term) Exposure(index int) Exposure {
	if t.node == nil || index < 0 || index > MaxHeight {
		return Unknown
	}
	s := t.node.store
	s.Lock()
	defer s.Unlock()
	if len(s.exposures) > s.count { // n nested binders would leave n² answers behind
		s.exposures = map[place]Exposure{}
	}
	return s.exposure(t.node, uint32(index))
}

func (s *store) exposure(n *node, index uint32) Exposure {
	if n == nil || n.loose <= index || n.guards() {
		return Guarded
	}
	if n.kind == KindBound && n.loose-1 == index {
		return Unguarded
	}
	at := place{n, index}
	switch {
	case s.exposures[at] != 0:
	case !s.admits(len(s.exposures)/2 < s.capacity): // half is for earlier answers
		return Unknown
	case n.kind == KindMu:
		s.exposures[at] = s.exposure(n.left, index+1)
	case n.kind == KindVar, n.kind == KindPrefix && n.symbol.role == anyAction:
		s.exposures[at] = min(s.exposure(n.left, index), Unknown)
	default:
		s.exposures[at] = max(s.exposure(n.left, index), s.exposure(n.right, index))
	}
	return s.exposures[at]
}

// guards reports whether n is a.E with a visible in every instance.
func (n *node) guards() bool { return n.kind == KindPrefix && n.symbol.role == visibleAction }
