// Package hml is the logic in which mutau says why two processes differ:
// Hennessy-Milner logic with until, divergence, a plain first step and ▷X.
// docs/formulas.md gives its syntax and meaning.
package hml

import "slices"

// Formula is an immutable formula, whose equal parts are shared. The zero
// Formula is true.
type Formula struct {
	nodes []node // each after its operands; all but the first are part of root
	root  ref
}

// ref is twice the index of a node, plus one if it is negated.
type ref int32

const (
	yes ref = iota // node 0 is truth
	no
)

func (r ref) not() ref      { return r ^ 1 }
func (r ref) negated() bool { return r&1 == 1 }
func (r ref) index() int    { return int(r >> 1) }
func refTo(index int) ref   { return ref(index << 1) }

type operator uint8

const (
	opTrue         operator = iota
	opAnd                   // left ∧ right
	opStep                  // ⟨name⟩right
	opExposes               // ▷name
	opUntilStep             // left until ⟨name⟩right
	opUntilExposes          // left until ▷name
	opDiverges              // Δleft
)

// silent is the name of the silent action.
const silent = "tau"

// A node has yes for each operand that it does not use.
type node struct {
	op          operator
	left, right ref
	name        string // of an action or a variable
}

// isDiamond reports whether n is written ⟨a⟩F, ⟨τ*.a⟩F or ⟨τ*⟩F.
func (n node) isDiamond() bool {
	return n.op == opStep || n.op == opUntilStep && n.left == yes
}

// followsTaus reports whether n looks along silent paths of any length.
func (n node) followsTaus() bool {
	return n.op == opUntilStep || n.op == opUntilExposes || n.op == opDiverges
}

// Invariant reports whether f lies in the fragment that the congruence
// preserves: no plain step and no plain ▷X stands under a modality, an until
// or a Δ. Such a formula is true of both or neither of two congruent states.
func (f Formula) Invariant() bool {
	rooted := make([]bool, len(f.nodes)) // the node may tell bisimilar states apart
	for i, n := range f.nodes {
		below := rooted[n.left.index()] || rooted[n.right.index()]
		if below && n.op != opAnd {
			return false
		}
		rooted[i] = below || n.op == opStep || n.op == opExposes
	}
	return true
}

// A builder makes formulas, sharing equal nodes and folding trivial ones.
type builder struct {
	nodes []node
	known map[node]ref
}

func newBuilder() *builder {
	return &builder{nodes: []node{{}}, known: map[node]ref{{}: yes}}
}

func (b *builder) and(l, r ref) ref { return b.make(node{op: opAnd, left: l, right: r}) }

func (b *builder) until(guard ref, action string, then ref) ref {
	return b.make(node{op: opUntilStep, left: guard, name: action, right: then})
}

// eventually makes ⟨τ*⟩f.
func (b *builder) eventually(f ref) ref { return b.until(yes, silent, f) }

func (b *builder) make(n node) ref {
	if r, ok := b.fold(n); ok {
		return r
	}
	r, ok := b.known[n]
	if !ok {
		r = refTo(len(b.nodes))
		b.nodes = append(b.nodes, n)
		b.known[n] = r
	}
	return r
}

// fold returns a simpler formula with the meaning of n, if it sees one.
func (b *builder) fold(n node) (ref, bool) {
	waits := n.op == opUntilStep && n.name == silent
	switch {
	case n.left == no || n.right == no, n.op == opAnd && n.left == n.right.not():
		return no, true
	case (n.op == opAnd || waits) && (n.right == yes || n.right == n.left):
		return n.left, true
	case n.op == opAnd && n.left == yes:
		return n.right, true
	case !waits || n.left != yes || n.right.negated():
		return 0, false
	}
	switch inner := b.nodes[n.right.index()]; {
	case inner.op == opExposes:
		return b.make(node{op: opUntilExposes, name: inner.name}), true
	case inner.op == opStep && inner.name != silent:
		return b.until(yes, inner.name, inner.right), true
	case inner.followsTaus() && inner.left == yes:
		return n.right, true
	}
	return 0, false
}

// formula copies out the nodes that root needs.
func (b *builder) formula(root ref) Formula {
	nodes := b.nodes[:root.index()+1]
	used := make([]bool, len(nodes))
	used[0], used[root.index()] = true, true
	for i, n := range slices.Backward(nodes) {
		if used[i] {
			used[n.left.index()], used[n.right.index()] = true, true
		}
	}
	var f Formula
	moved := make(renaming, len(nodes))
	for i, n := range nodes {
		if used[i] {
			moved[i] = refTo(len(f.nodes))
			f.nodes = append(f.nodes, moved.node(n))
		}
	}
	f.root = moved.ref(root)
	return f
}

// A renaming says what stands for each node of some formula.
type renaming []ref

func (m renaming) ref(r ref) ref { return m[r.index()] ^ r&1 }

func (m renaming) node(n node) node {
	n.left, n.right = m.ref(n.left), m.ref(n.right)
	return n
}
