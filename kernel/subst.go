package kernel

// A place is a subterm with the number of binders around it.
type place struct {
	node  *node
	depth uint32
}

// A walk rebuilds a term from the outside in. Where replace has no answer, it
// goes on into the children.
type walk struct {
	replace func(w *walk, n *node, depth uint32) (result *node, done bool)
	memo    map[place]*node
}

// smallTree is the size below which walking again is cheaper than a memo.
const smallTree = 24

func (w *walk) apply(n *node, depth uint32) *node {
	if n.size > smallTree {
		if known := w.memo[place{n, depth}]; known != nil {
			return known
		}
	}
	result, done := w.replace(w, n, depth)
	if done {
		return result
	}
	result = w.rebuild(n, n.symbol, depth)
	if n.size > smallTree {
		if w.memo == nil {
			w.memo = map[place]*node{}
		}
		w.memo[place{n, depth}] = result
	}
	return result
}

func (w *walk) rebuild(n *node, label *symbol, depth uint32) *node {
	if n.kind == KindMu {
		depth++
	}
	parts := [...]*node{n.left, n.right}
	for i, part := range parts {
		if part == nil {
			break
		}
		if parts[i] = w.apply(part, depth); parts[i] == nil {
			return nil
		}
	}
	return n.store.node(node{kind: n.kind, symbol: label, left: parts[0], right: parts[1]})
}

// Plug returns E with args[i] for each loose index i. The loose indices beyond
// those are renumbered from base. So Plug(E, 0, F) is the paper's E{F/X} for
// the body E of μX.E, and Plug(E, n) carries E under n more binders.
func Plug(e Term, base int, args ...Term) Term {
	if e.node == nil || base < 0 || base > MaxHeight {
		return Term{}
	}
	if e.node.loose == 0 {
		return e
	}
	w := walk{replace: func(_ *walk, n *node, depth uint32) (*node, bool) {
		if n.loose <= depth || n.kind != KindBound {
			return n, n.loose <= depth
		}
		index := int(n.loose - 1 - depth)
		if index >= len(args) {
			return e.Store().Bound(index - len(args) + base + int(depth)).node, true
		}
		arg := args[index]
		if !n.store.owns(arg.node) {
			return nil, true
		}
		return Plug(arg, int(depth)).node, true
	}}
	return Term{w.apply(e.node, 0)}
}

// A Binding replaces one variable. It sets either Var and Term, or Any and
// Action. In Term, the arguments of Var are the loose indices from 0.
type Binding struct {
	Var    Var
	Term   Term
	Any    Action
	Action Action
}

// substitution returns the simultaneous substitution of the bindings, and
// whether they are well formed, from s, and about different variables.
func (s *store) substitution(bindings []Binding) (func(Term) Term, bool) {
	bound := make(map[*symbol]*Binding, len(bindings))
	var vars uint64
	for i := range bindings {
		replaced := s.replacedBy(bindings[i])
		if replaced == nil || replaced.store != s || bound[replaced] != nil {
			return nil, false
		}
		bound[replaced] = &bindings[i]
		vars |= replaced.bit()
	}
	w := &walk{replace: func(w *walk, n *node, depth uint32) (*node, bool) {
		if n.vars&vars == 0 {
			return n, true
		}
		if n.symbol == nil || n.symbol.bit() == 0 || bound[n.symbol] == nil {
			return nil, false
		}
		b := bound[n.symbol]
		if n.kind == KindPrefix {
			return w.rebuild(n, b.Action.action, depth), true
		}
		if n.left != nil {
			n = w.rebuild(n, n.symbol, depth)
		}
		if n == nil {
			return nil, true
		}
		_, args := Term{n}.Var()
		return Plug(b.Term, int(depth), args...).node, true
	}}
	return func(e Term) Term {
		if !s.owns(e.node) {
			return Term{}
		}
		return Term{w.apply(e.node, 0)}
	}, true
}

// replacedBy returns the variable that b replaces, or nil if b is ill formed.
func (s *store) replacedBy(b Binding) *symbol {
	if b.Any == (Action{}) && s.owns(b.Term.node) {
		return b.Var.variable
	}
	if b.Any.IsVariable() && b.Action.action != nil && b.Action.action.store == s {
		return b.Any.action
	}
	return nil
}
