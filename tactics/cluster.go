package tactics

import (
	"mutau/kernel"
	"mutau/tactics/internal/derive"
	"mutau/tactics/internal/group"
	"mutau/tactics/internal/term"
)

// collapseCycles puts one loop for each τ-cycle of closed terms, by Cluster.
func (p *prover) collapseCycles(s *ses) {
	component, cyclic := s.graph.System.TauCycles()
	s.component, s.outgoing = component, bySource(s.graph.System)
	members := group.By(len(cyclic), s.states, func(x *state) int32 {
		if !cyclic[component[x.number]] || x.loop {
			return -1
		}
		return component[x.number]
	})
	var kept, loops []*state
	var exits [][][]kernel.Term
	for _, x := range s.states {
		if set := members.Of(component[x.number]); len(set) == 0 {
			kept = append(kept, x)
		} else if set[0] == x {
			bundles := p.exits(s, set)
			loop := p.cluster(s, set, bundles)
			kept, loops, exits = append(kept, loop), append(loops, loop), append(exits, bundles)
		}
	}
	s.states = kept
	for i, x := range loops {
		p.mergeExits(s, x, exits[i])
	}
}

// exits returns the moves that do not stay silently within a cycle, in bundles
// that have one action and lead into one component.
func (p *prover) exits(s *ses, set []*state) (bundles [][]kernel.Term) {
	type kind struct {
		action    kernel.Action
		component int32
	}
	sums := make([]kernel.Term, len(set))
	for i, x := range set {
		sums[i] = x.sum
	}
	place := map[kind]int{{p.tau, s.component[set[0].number]}: -1}
	for _, move := range p.Summands(sums...) {
		p.Poll()
		k := kind{move.Action(), s.component[s.state(move.Body()).number]}
		if i, known := place[k]; !known {
			place[k], bundles = len(bundles), append(bundles, []kernel.Term{move})
		} else if i >= 0 {
			bundles[i] = append(bundles[i], move)
		}
	}
	return bundles
}

// cluster returns the state that stands for a set, and records how to enter it.
func (p *prover) cluster(s *ses, set []*state, exits [][]kernel.Term) *state {
	terms, sums := make([]kernel.Term, len(set)), make([]kernel.Term, len(exits))
	for i, x := range set {
		terms[i] = x.term
	}
	for i, bundle := range exits {
		sums[i] = term.Sum(p.Store, bundle)
	}
	sum := term.Sum(p.Store, sums)
	theorems, err := kernel.Cluster(terms, sum)
	p.Check(err)
	x := &state{term: term.Loop(sum), sum: sum, loop: true, class: set[0].class, number: set[0].number}
	for i, t := range terms {
		s.entries.Put(t.Nameless(), p.Step(theorems[i], nil))
		s.index.Put(t.Nameless(), x)
	}
	return x
}

// mergeExits leaves a cluster one move of each bundle, so that the later stages
// have a short sum to go through.
func (p *prover) mergeExits(s *ses, x *state, exits [][]kernel.Term) {
	if len(exits) == 0 {
		x.solved = derive.Refl(x.term)
		return
	}
	proofs, moves := make([]derive.Eq, len(exits)), make([]kernel.Term, len(exits))
	for i, bundle := range exits {
		entered := make([]derive.Eq, len(bundle))
		for k, move := range bundle {
			entered[k] = p.enter(s, move)
		}
		var once derive.Eq
		proofs[i], moves[i] = term.Fold(entered, func(left, right derive.Eq) derive.Eq {
			if !once.Known() {
				once = p.Step(kernel.S3(left.Right()))
			}
			return p.Trans(p.Sum(left, right), once)
		}), bundle[0]
	}
	x.solved, x.sum = p.Loop(term.Fold(proofs, p.Sum)), term.Sum(p.Store, moves)
}
