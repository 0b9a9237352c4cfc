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
	proof := p.beforeGuard.dropIdle(term.Map(t, p.skeleton), 0)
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
