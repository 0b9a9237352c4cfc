package kernel

import (
	"math"
	"slices"
)

// The three rules for named processes. They are not the paper's, but each is
// admissible: a name stands for a μ-term, and the paper's system is complete.

// Define makes a new name for each equation Xᵢ = Eᵢ of a system, provided the
// system is closed and no name reaches itself without passing a prefix. The
// order shows that: outside its prefixes, Eᵢ has only later variables.
func Define(system ...Binding) ([]Term, error) {
	system = slices.Clone(system)
	if !descends(system, func(n *node) bool { return n.kind == KindPrefix }) {
		return nil, Error{RuleDefine, "outside its prefixes, each body may have only later variables"}
	}
	s := system[0].Term.Store().store
	names := make([]Term, len(system))
	for i, equation := range system {
		name := s.symbol(spelling{text: equation.Var.Name(), role: definedName})
		names[i] = Term{s.node(node{kind: KindName, symbol: name})} // with no room for the symbol, there is none for this
	}
	for i, body := range solvedBy(system, names) {
		if !body.Closed() {
			return nil, Error{RuleDefine, "the system must be closed, and within one store"}
		}
		names[i].node.symbol.body = body.node // no one sees a name until all have bodies
	}
	return names, nil
}

// Definition is  A = E, for a name A that [Define] made with the body E.
func Definition(name Term) (Theorem, error) {
	if name.Kind() != KindName {
		return refuse(RuleDefine, "the term must be a defined name")
	}
	return axiom(RuleDefine, name, Term{name.node.symbol.body})
}

// Unique is, for a system of equations Xᵢ = Fᵢ,
//
//	Dᵢ = Fᵢ{D/X} for each i    Eᵢ = Fᵢ{E/X} for each i
//	──────────────────────────────────────────────────  provided the system is guarded.
//	                     D₁ = E₁
//
// The order shows that it is: only later variables may be unguarded in Fᵢ.
func Unique(system []Binding, first, second []Theorem) (Theorem, error) {
	system, premises := slices.Clone(system), slices.Concat(first, second)
	if !descends(system, (*node).guards) {
		return refuse(RuleUnique, "only later variables may be unguarded in each equation")
	}
	first, second = premises[:len(first)], premises[len(first):]
	if !solves(first, system) || !solves(second, system) {
		return refuse(RuleUnique, "each solution must prove every equation of the system")
	}
	return conclude(proof{
		rule: RuleUnique, left: first[0].Left(), right: second[0].Left(),
		extra: &extra{premises: premises, bindings: system},
	})
}

func solves(solution []Theorem, system []Binding) bool {
	values, unfolded := sides(solution)
	return len(values) == len(system) && slices.EqualFunc(unfolded, solvedBy(system, values), Same)
}

// solvedBy returns the right sides with values for the variables, or zero Terms.
func solvedBy(system []Binding, values []Term) []Term {
	bindings := slices.Clone(system)
	for i, value := range values {
		bindings[i].Term = value
	}
	solved := make([]Term, len(system))
	if sigma, ok := values[0].Store().store.substitution(bindings); ok {
		for i, equation := range system {
			solved[i] = sigma(equation.Term)
		}
	}
	return solved
}

// descends reports whether system is a non-empty list of equations for plain
// variables in which, outside the subterms that stop accepts, each right side
// has only the variables of later equations.
func descends(system []Binding, stop func(*node) bool) bool {
	rank := make(map[*symbol]int, len(system))
	for i, equation := range system {
		rank[equation.Var.variable] = i
	}
	memo := map[*node]int{}
	var earliest func(n *node) int
	earliest = func(n *node) int {
		if n == nil || n.vars == 0 || stop(n) {
			return math.MaxInt
		}
		if i, formal := rank[n.symbol]; formal {
			return i
		}
		if n.size <= smallTree {
			return min(earliest(n.left), earliest(n.right))
		}
		if _, known := memo[n]; !known {
			memo[n] = min(earliest(n.left), earliest(n.right))
		}
		return memo[n]
	}
	for i, equation := range system {
		if equation.Var == (Var{}) || equation.Var.Arity() != 0 || earliest(equation.Term.node) <= i {
			return false
		}
	}
	return len(system) > 0
}

// Cluster is  τ.T = τ.τ*E  for each T of a set of closed terms, provided each
// reaches every one, itself too, by τ-moves within the set, and the summands of
// E are just the other moves of the set. The later theorems cite the first,
// which records the set.
func Cluster(set []Term, e Term) ([]Theorem, error) {
	set = slices.Clone(set)
	member := make(map[Term]int, len(set))
	for i, t := range set {
		if !t.Closed() || t.Store() != e.Store() {
			return nil, Error{RuleCluster, "the set must hold closed terms of one store"}
		}
		member[t.Nameless()] = i
	}
	forward, backward := make([][]int, len(set)), make([][]int, len(set))
	others := map[Term]bool{}
	for i, t := range set {
		for _, move := range summands(t, true) {
			if j, within := member[move.Body()]; within && move.Action().IsTau() {
				forward[i], backward[j] = append(forward[i], j), append(backward[j], i)
			} else {
				others[move] = true
			}
		}
	}
	if len(set) == 0 || !reachesAll(forward) || !reachesAll(backward) {
		return nil, Error{RuleCluster, "the set must lie on one τ-cycle"}
	}
	listed := summands(e, false)
	stray := func(s Term) bool { return !others[s] }
	if len(listed) != len(others) || slices.ContainsFunc(listed, stray) {
		return nil, Error{RuleCluster, "E must be the sum of all other moves of the set"}
	}
	x, _ := binders(e)
	step := proof{rule: RuleCluster, right: tau(mu(Sum(tau(x), e))), extra: &extra{set: set}}
	theorems := make([]Theorem, len(set))
	for i, t := range set {
		var err error
		step.left = tau(t)
		if theorems[i], err = conclude(step); err != nil {
			return nil, err
		}
		step.premises[0], step.extra = theorems[0], nil
	}
	return theorems, nil
}

// summands returns the summands of t but 0, nameless, each once. With unfold it
// looks through names and recursions, which for a closed t gives its moves; if
// the store runs out, a zero Term is among them.
func summands(t Term, unfold bool) (found []Term) {
	seen := map[Term]bool{}
	for pending := []Term{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1].Nameless(), pending[:len(pending)-1]
		switch kind := t.Kind(); {
		case seen[t], kind == KindNil:
		case kind == KindSum:
			pending = append(pending, Term{t.node.left}, Term{t.node.right})
		case kind == KindMu && unfold:
			pending = append(pending, Plug(t.Body(), 0, t))
		case kind == KindName && unfold:
			pending = append(pending, Term{t.node.symbol.body})
		default:
			found = append(found, t)
		}
		seen[t] = true
	}
	return found
}

// reachesAll reports whether a non-empty path leads from vertex 0 to each vertex.
func reachesAll(edges [][]int) bool {
	reached := make([]bool, len(edges))
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, next := range edges[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return !slices.Contains(reached, false)
}
