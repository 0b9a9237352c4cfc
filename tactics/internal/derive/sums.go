package derive

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"mutau/kernel"
	"mutau/tactics/internal/term"
)

// sums is what a run remembers about S1-S4.
type sums struct {
	keys         term.Memo[kernel.Term]
	normal       term.Memo[normalForm]
	equal        map[[2]kernel.Term]Eq
	wholes       map[kernel.Term]*whole
	met          term.Memo[uint32] // the round of absorbing that last saw it
	round        uint32
	pending      []kernel.Term
	regroupings  map[string]kernel.Theorem
	swap, medial kernel.Theorem
	variables    []kernel.Var
}

// Key returns one term for all those that S1-S4 make equal to t. It proves nothing.
func (r *Run) Key(t kernel.Term) kernel.Term {
	t = t.Nameless()
	if known := r.sums.keys.Get(t); known.Kind() != kernel.KindInvalid {
		return known
	}
	r.Poll()
	if t.Kind() != kernel.KindSum {
		return r.sums.keys.Put(t, term.Map(t, func(_ int, child kernel.Term) kernel.Term { return r.Key(child) }))
	}
	summands := r.Summands(t)
	for i, s := range summands {
		summands[i] = r.Key(s)
	}
	slices.SortFunc(summands, func(a, b kernel.Term) int { return cmp.Compare(a.ID(), b.ID()) })
	return r.sums.keys.Put(t, term.Sum(r.Store, slices.Compact(summands)))
}

// Equal proves s = t by S1-S4 at any depth. They must have one Key.
func (r *Run) Equal(s, t kernel.Term) Eq {
	if kernel.Same(s, t) {
		return Refl(s)
	}
	if known := r.sums.equal[[2]kernel.Term{s, t}]; known.Known() {
		return known
	}
	var p Eq
	if s.Kind() != kernel.KindSum && term.SameHead(s, t) {
		p = r.Under(s, func(i int, child kernel.Term) Eq { return r.Equal(child, term.Child(t, i)) })
	} else {
		// First spell each summand as the first like it in t is spelt.
		spelling := map[kernel.Term]kernel.Term{}
		for _, summand := range slices.Backward(r.Summands(t)) {
			spelling[r.Key(summand)] = summand
		}
		var memo term.Memo[Eq]
		respell := func(summand kernel.Term) Eq {
			if like, ok := spelling[r.Key(summand)]; ok {
				return r.Equal(summand, like)
			}
			return Refl(summand)
		}
		left, right := r.UnderSummands(s, &memo, respell), r.UnderSummands(t, &memo, respell)
		p = r.Trans(left, r.Rearrange(left.Right(), right.Right()), r.Sym(right))
	}
	if r.sums.equal == nil {
		r.sums.equal = map[[2]kernel.Term]Eq{}
	}
	r.sums.equal[[2]kernel.Term{s, t}] = p
	return p
}

// Rearrange proves s = t for two sums with the same set of summands.
func (r *Run) Rearrange(s, t kernel.Term) Eq {
	if p, ok := r.oneAxiom(s, t); ok {
		return p
	}
	if p, ok := r.oneAxiom(t, s); ok {
		return r.Sym(p)
	}
	if r.absorbing(s, t) {
		return r.Trans(r.absorb(s, t), r.Step(kernel.S1(s, t)), r.Sym(r.absorb(t, s)))
	}
	return r.sorted(s, t)
}

func (r *Run) sorted(s, t kernel.Term) Eq {
	return r.Trans(r.normalise(s).proof, r.Sym(r.normalise(t).proof))
}

// oneAxiom keeps the traces of the plainest steps plain.
func (r *Run) oneAxiom(s, t kernel.Term) (Eq, bool) {
	e, f := s.Operands()
	first, second := t.Operands()
	switch {
	case kernel.Same(s, t):
		return Refl(s), true
	case kernel.Same(e, second) && kernel.Same(f, first):
		return r.Step(kernel.S1(e, f)), true
	case kernel.Same(e, t) && kernel.Same(f, t):
		return r.Step(kernel.S3(e)), true
	case kernel.Same(e, t) && f.Kind() == kernel.KindNil:
		return r.Step(kernel.S4(e)), true
	}
	return Eq{}, false
}

// A trie is the normal form of a set of summands: a binary trie on their IDs,
// read as a sum. Its shape depends on the set alone, and adding a summand takes
// O(log n) steps. The empty set is nil.
type trie struct {
	sum         kernel.Term
	id          uint32 // of any summand in it
	size        uint32 // how many summands
	level       int    // how many low bits of the IDs vary; 0 for one summand
	left, right *trie
}

type normalForm struct {
	proof Eq
	trie  *trie
}

func (r *Run) normalise(t kernel.Term) normalForm {
	if known := r.sums.normal.Get(t); known.proof.Known() {
		return known
	}
	form := normalForm{proof: Refl(t)}
	switch t.Kind() {
	case kernel.KindNil:
	case kernel.KindSum:
		e, f := t.Operands()
		left, right := r.normalise(e), r.normalise(f)
		form = r.merge(left.trie, right.trie)
		form.proof = r.Trans(r.Sum(left.proof, right.proof), form.proof)
	default:
		form.trie = &trie{sum: t, size: 1, id: uint32(t.Nameless().ID())}
	}
	return r.sums.normal.Put(t, form)
}

// merge proves that a + b equals the trie of their union.
func (r *Run) merge(a, b *trie) normalForm {
	switch {
	case a == nil && b == nil:
		return normalForm{r.Step(kernel.S4(r.Store.Nil())), nil}
	case b == nil:
		return normalForm{r.Step(kernel.S4(a.sum)), a}
	case a == nil:
		return normalForm{r.Trans(r.Step(kernel.S1(r.Store.Nil(), b.sum)), r.Step(kernel.S4(b.sum))), b}
	case kernel.Same(a.sum, b.sum):
		return normalForm{r.Step(kernel.S3(a.sum)), a}
	}
	apart := bits.Len32(a.id ^ b.id)
	disjoint := apart > max(a.level, b.level)
	if disjoint && a.id > b.id || !disjoint && a.level < b.level {
		form := r.merge(b, a)
		form.proof = r.Trans(r.Step(kernel.S1(a.sum, b.sum)), form.proof)
		return form
	}
	if disjoint {
		sum := kernel.Sum(a.sum, b.sum)
		return normalForm{Refl(sum), &trie{sum, a.id, a.size + b.size, apart, a, b}}
	}
	r.deriveLemmas()
	var regroup Eq
	left, right := normalForm{Refl(a.left.sum), a.left}, normalForm{Refl(a.right.sum), a.right}
	switch {
	case a.level == b.level:
		regroup = r.instance(r.sums.medial, a.left.sum, a.right.sum, b.left.sum, b.right.sum)
		left, right = r.merge(a.left, b.left), r.merge(a.right, b.right)
	case b.id>>(a.level-1)&1 == 0:
		regroup, left = r.instance(r.sums.swap, a.left.sum, a.right.sum, b.sum), r.merge(a.left, b)
	default:
		regroup, right = r.Sym(r.Step(kernel.S2(a.left.sum, a.right.sum, b.sum))), r.merge(a.right, b)
	}
	proof := r.Trans(regroup, r.Sum(left.proof, right.proof))
	return normalForm{proof, &trie{proof.Right(), a.id, left.trie.size + right.trie.size, a.level, left.trie, right.trie}}
}

// deriveLemmas proves (A + B) + C = (A + C) + B and (A + B) + (C + D) = (A + C) + (B + D).
func (r *Run) deriveLemmas() {
	if r.sums.swap != (kernel.Theorem{}) {
		return
	}
	v := r.variables(4)
	a, b, c, d := v[0], v[1], v[2], v[3]
	swap := r.Trans(r.Sym(r.Step(kernel.S2(a, b, c))), r.Sum(Refl(a), r.Step(kernel.S1(b, c))), r.Step(kernel.S2(a, c, b)))
	medial := r.Trans(r.Step(kernel.S2(kernel.Sum(a, b), c, d)), r.Sum(swap, Refl(d)), r.Sym(r.Step(kernel.S2(kernel.Sum(a, c), b, d))))
	r.sums.swap, r.sums.medial = swap.theorem, medial.theorem
}

func (r *Run) variables(count int) []kernel.Term {
	terms := make([]kernel.Term, count)
	for i := range terms {
		if i == len(r.sums.variables) {
			r.sums.variables = append(r.sums.variables, r.Store.Var("E"+strconv.Itoa(i+1), 0))
		}
		terms[i] = r.sums.variables[i].Term()
	}
	return terms
}

func (r *Run) instance(lemma kernel.Theorem, parts ...kernel.Term) Eq {
	bindings := make([]kernel.Binding, len(parts))
	for i, part := range parts {
		bindings[i] = kernel.Binding{Var: r.sums.variables[i], Term: part}
	}
	return r.Inst(lemma, bindings...)
}

// Regroup proves an equation between two groupings of the parts, without looking
// inside them. The equation is written with a, b, … for the parts, as in
// "a+(b+0) = b+a". It is proved once, and each use is one step.
func (r *Run) Regroup(equation string, parts ...kernel.Term) Eq {
	lemma, known := r.sums.regroupings[equation]
	if !known {
		variables := r.variables(len(parts))
		from, rest := readSum(equation, variables)
		to, _ := readSum(strings.TrimPrefix(rest, " = "), variables)
		lemma = r.Theorem(r.Rearrange(from, to))
		if r.sums.regroupings == nil {
			r.sums.regroupings = map[string]kernel.Theorem{}
		}
		r.sums.regroupings[equation] = lemma
	}
	return r.instance(lemma, parts...)
}

func readSum(text string, variables []kernel.Term) (sum kernel.Term, rest string) {
	var operands []kernel.Term
	for rest = "+" + text; strings.HasPrefix(rest, "+"); {
		operand := variables[0].Store().Nil()
		switch c := rest[1]; c {
		case '(':
			operand, rest = readSum(rest[2:], variables)
			rest = rest[1:]
		case '0':
			rest = rest[2:]
		default:
			operand, rest = variables[c-'a'], rest[2:]
		}
		operands = append(operands, operand)
	}
	return term.Sum(variables[0].Store(), operands), rest
}
