package tactics

import (
	"mutau/kernel"
	"mutau/tactics/internal/derive"
	"mutau/tactics/internal/term"
)

// The parts of a term are the outermost recursions inside it that have no loose
// index. Its skeleton has a variable for each. A recursion is guarded by way of
// its skeleton, so that one proof serves whatever stands for the parts.

func isPart(t kernel.Term) bool { return t.Kind() == kernel.KindMu && t.Loose() == 0 }

func (p *prover) skeleton(_ int, t kernel.Term) kernel.Term {
	if known := p.skeletons.Get(t); known.Kind() != kernel.KindInvalid {
		return known
	}
	p.Poll()
	if !isPart(t) {
		return p.skeletons.Put(t, term.Map(t, p.skeleton))
	}
	return p.skeletons.Put(t, p.unwritable("mu", t.Nameless().ID()).Term())
}

// unwritable returns a variable that no one can write, and so is fresh.
func (p *prover) unwritable(stem string, number int) kernel.Var {
	return p.Store.Var("#"+stem+itoa(number), 0)
}

// guardState is guard for a recursion with no loose index.
func (p *prover) guardState(t kernel.Term) derive.Eq {
	if !needsGuard(t) {
		return derive.Refl(t)
	}
	if known := p.guardedStates.Get(t); known.Known() {
		return known
	}
	return p.guardedStates.Put(t, p.guardWith(t, func(part kernel.Term) kernel.Term { return part }))
}

// guardWith guards what t becomes with a value for each part.
func (p *prover) guardWith(t kernel.Term, value func(part kernel.Term) kernel.Term) derive.Eq {
	proof := p.dropIdle(term.Map(t, p.skeleton), 0)
	proof = p.Trans(proof, p.guard(proof.Right()))
	var bindings []kernel.Binding
	seen := map[kernel.Term]bool{}
	var collect func(t kernel.Term)
	collect = func(t kernel.Term) {
		skeleton := p.skeleton(0, t)
		if skeleton == t || seen[skeleton] {
			return
		}
		seen[skeleton] = true
		if x, _ := skeleton.Var(); isPart(t) {
			bindings = append(bindings, kernel.Binding{Var: x, Term: value(t)})
			return
		}
		for _, child := range term.Children(t) {
			collect(child)
		}
	}
	if collect(t.Body()); len(bindings) == 0 {
		return proof
	}
	return p.Inst(p.Theorem(proof), bindings...)
}

// dropIdle takes the unused binders out of the recursion t, up to its guards. With
// the used ones opened as free variables that is linear, where guard would copy
// all that lies under each. depth counts the binders opened so far.
func (p *prover) dropIdle(t kernel.Term, depth int) derive.Eq {
	x := p.unwritable("open", depth)
	proofs := map[kernel.Term]derive.Eq{}
	var drop func(int, kernel.Term) derive.Eq
	drop = func(_ int, t kernel.Term) derive.Eq {
		proof, known := proofs[t]
		switch p.Poll(); {
		case known:
			return proof
		case t.Kind() == kernel.KindPrefix && !t.Action().IsTau():
			return derive.Refl(t)
		case t.Kind() != kernel.KindMu:
			proof = p.Under(t, drop)
		case t.Body().Loose() == 0:
			proof = p.Trans(p.Step(kernel.R1(t)), drop(0, t.Body()))
		default:
			proof = p.dropIdle(t, depth+1)
		}
		proofs[t] = proof
		return proof
	}
	open := drop(0, kernel.Plug(t.Body(), 0, x.Term()))
	if open.Trivial() {
		return derive.Refl(t)
	}
	return p.Mu(t.Name(), p.Inst(p.Theorem(open), kernel.Binding{Var: x, Term: p.Store.Bound(0)}))
}
