// Package term takes the kernel's terms apart and puts them together.
package term

import (
	"iter"

	"mutau/kernel"
)

// Tau returns τ.E.
func Tau(e kernel.Term) kernel.Term { return kernel.Prefix(e.Store().Action("tau"), e) }

// Loop returns τ*E.
func Loop(e kernel.Term) kernel.Term {
	return kernel.Mu("", kernel.Sum(Tau(e.Store().Bound(0)), kernel.Plug(e, 1)))
}

// LoopBody returns E if t is τ*E.
func LoopBody(t kernel.Term) (kernel.Term, bool) {
	if t.Kind() != kernel.KindMu {
		return kernel.Term{}, false
	}
	spin, e := t.Body().Operands()
	if !spin.Action().IsTau() || spin.Body() != t.Store().Bound(0) {
		return kernel.Term{}, false
	}
	return Unbind(e)
}

// Unbind takes the body of a μ out from under it, if it does not use the variable.
func Unbind(e kernel.Term) (kernel.Term, bool) {
	outside := kernel.Plug(e, 0, e.Store().Nil())
	return outside, kernel.Same(kernel.Plug(outside, 1), e)
}

// Sum returns Σ summands, grouped as Fold groups.
func Sum(store kernel.Store, summands []kernel.Term) kernel.Term {
	if len(summands) == 0 {
		return store.Nil()
	}
	return Fold(summands, kernel.Sum)
}

// Fold joins one or more items. It groups to the left as people do, except that a
// very long list is halved, so that a sum stays low.
func Fold[T any](items []T, join func(T, T) T) T {
	const longest = 1 << 10
	if n := len(items); n > longest {
		return join(Fold(items[:n/2], join), Fold(items[n/2:], join))
	}
	joined := items[0]
	for _, item := range items[1:] {
		joined = join(joined, item)
	}
	return joined
}

// Children returns the immediate subterms of t.
func Children(t kernel.Term) []kernel.Term {
	switch t.Kind() {
	case kernel.KindSum:
		e, f := t.Operands()
		return []kernel.Term{e, f}
	case kernel.KindPrefix, kernel.KindMu:
		return []kernel.Term{t.Body()}
	}
	_, args := t.Var()
	return args
}

// Child returns the ith of the Children, from 0.
func Child(t kernel.Term, i int) kernel.Term {
	switch t.Kind() {
	case kernel.KindSum:
		e, f := t.Operands()
		return [...]kernel.Term{e, f}[i]
	case kernel.KindPrefix, kernel.KindMu:
		return t.Body()
	}
	_, args := t.Var()
	return args[i]
}

// Binds returns how many more binders the children of t stand under.
func Binds(t kernel.Term) int {
	if t.Kind() == kernel.KindMu {
		return 1
	}
	return 0
}

// SameHead reports whether s and t differ at most in their children.
func SameHead(s, t kernel.Term) bool {
	if s.Kind() != t.Kind() {
		return false
	}
	switch s.Kind() {
	case kernel.KindSum, kernel.KindMu:
		return true
	case kernel.KindPrefix:
		return s.Action() == t.Action()
	case kernel.KindVar:
		v, _ := s.Var()
		w, _ := t.Var()
		return v == w
	}
	return s == t
}

// Map returns t with f's result for each child.
func Map(t kernel.Term, f func(i int, child kernel.Term) kernel.Term) kernel.Term {
	switch t.Kind() {
	case kernel.KindSum:
		left, right := t.Operands()
		return kernel.Sum(f(0, left), f(1, right))
	case kernel.KindPrefix:
		return kernel.Prefix(t.Action(), f(0, t.Body()))
	case kernel.KindMu:
		return kernel.Mu(t.Name(), f(0, t.Body()))
	case kernel.KindVar:
		if v, args := t.Var(); len(args) > 0 {
			for i, arg := range args {
				args[i] = f(i, arg)
			}
			return v.Term(args...)
		}
	}
	return t
}

// Subterms yields each different subterm of the terms once, outside in, left to right.
func Subterms(terms ...kernel.Term) iter.Seq[kernel.Term] {
	return func(yield func(kernel.Term) bool) {
		seen := map[kernel.Term]bool{}
		var visit func(t kernel.Term) bool
		visit = func(t kernel.Term) bool {
			if seen[t] {
				return true
			}
			seen[t] = true
			more := yield(t)
			for _, child := range Children(t) {
				more = more && visit(child)
			}
			return more
		}
		for _, t := range terms {
			if !visit(t) {
				return
			}
		}
	}
}

// Substitute returns t with the bindings applied, or the zero Term if they are
// ill formed. It borrows the kernel's substitution, so as not to have another.
func Substitute(t kernel.Term, bindings ...kernel.Binding) kernel.Term {
	same, _ := kernel.Refl(t)
	instance, _ := kernel.Inst(same, bindings...)
	return instance.Left()
}
