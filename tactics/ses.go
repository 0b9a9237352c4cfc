package tactics

import (
	"context"
	"strconv"
	"strings"

	"mutau/kernel"
	"mutau/tactics/internal/derive"
	"mutau/tactics/internal/term"
	"mutau/tactics/lts"
)

// An Equation X = F belongs to a system that has a provable solution D.
type Equation struct {
	Var   kernel.Var
	Body  kernel.Term
	Proof kernel.Theorem // D_X = F{D/X}
}

// An SES is a standard equation system, with a solution.
type SES struct {
	Equations []Equation
	// Roots has the variable of each term. The term solves the system for it,
	// unless it lies on a τ-cycle through names; then τ.term = τ.solution.
	Roots []kernel.Var
	ses   *ses
}

// SES builds one standard equation system for all the terms, with a variable for
// each term that they can reach.
func (p Prover) SES(ctx context.Context, terms ...kernel.Term) (*SES, error) {
	return run(ctx, p, func(p *prover) *SES {
		p.named = concrete(p.Run, terms...)
		s := p.explore(terms...)
		result := &SES{ses: s}
		for _, x := range s.states {
			proof := p.Theorem(p.solves(s, x))
			result.Equations = append(result.Equations, Equation{x.formal, around(x.loop, s.schema(x.sum)), proof})
		}
		for _, t := range terms {
			result.Roots = append(result.Roots, s.state(t).formal)
		}
		return result
	})
}

// A state is a formal variable, with the term that solves the system for it.
type state struct {
	formal kernel.Var
	term   kernel.Term
	sum    kernel.Term
	proof  derive.Eq // term = sum, or term = τ*sum
	loop   bool
	class  int32
	number int32 // in ses.graph
}

// around returns the right side with this sum: a loop, or the sum itself.
func around(loop bool, sum kernel.Term) kernel.Term {
	if loop {
		return term.Loop(sum)
	}
	return sum
}

// within is congruence for around.
func (p *prover) within(loop bool, sum derive.Eq) derive.Eq {
	if loop {
		return p.Loop(sum)
	}
	return sum
}

type ses struct {
	terms   []kernel.Term
	named   bool
	primes  string // after X or Z, so that no formal variable is a free one
	states  []*state
	classes int
	index   term.Memo[*state]
	schemas term.Memo[kernel.Term]

	// With named set, each τ-cycle of the graph is one state.
	graph     Graph
	component []int32              // of each state of the graph; no τ leads to a higher one
	entries   term.Memo[derive.Eq] // τ.T = τ.D, for T in a cluster solved by D
	entered   term.Memo[derive.Eq]
}

func (s *ses) state(t kernel.Term) *state { return s.index.Get(t.Nameless()) }

// schema puts the formal variables for the derivatives in a sum.
func (s *ses) schema(sum kernel.Term) kernel.Term {
	return s.retarget(sum, &s.schemas, func(x *state) kernel.Term { return x.formal.Term() })
}

func (s *ses) retarget(sum kernel.Term, memo *term.Memo[kernel.Term], target func(*state) kernel.Term) kernel.Term {
	return term.MapSummands(sum, memo, func(summand kernel.Term) kernel.Term {
		if summand.Kind() != kernel.KindPrefix {
			return summand
		}
		return kernel.Prefix(summand.Action(), target(s.state(summand.Body())))
	})
}

// solves proves D_X = F_X{D}, the equation of a state.
func (p *prover) solves(s *ses, x *state) derive.Eq {
	return p.Trans(x.proof, p.within(x.loop, p.enter(s, x.sum)))
}

// enter rewrites each derivative of a sum that lies in a cluster to the cluster's loop.
func (p *prover) enter(s *ses, sum kernel.Term) derive.Eq {
	return p.UnderSummands(sum, &s.entered, func(summand kernel.Term) derive.Eq {
		if entry := s.entries.Get(summand.Body().Nameless()); entry.Known() {
			return p.behind(summand.Action(), entry)
		}
		return derive.Refl(summand)
	})
}

func itoa(i int) string { return strconv.Itoa(i) }

// explore builds the SES from derivatives. A recursion is guarded only when it
// comes to the head of a state, where it is closed: that keeps terms smaller than
// guarding them all beforehand.
func (p *prover) explore(terms ...kernel.Term) *ses {
	p.Stage = "ses"
	s := &ses{terms: terms, named: p.named, primes: primes(terms)}
	graph := newGraphBuilder(p.Run)
	for _, t := range terms {
		graph.reach(t)
	}
	for i := 0; i < len(graph.Terms); i++ {
		x := p.stateOf(graph.Terms[i])
		x.number = int32(i)
		s.states = append(s.states, s.index.Put(x.term.Nameless(), x))
		graph.add(lts.State(i), p.Summands(x.sum))
		if x.loop {
			graph.System.Moves = append(graph.System.Moves, lts.Move{From: lts.State(i), Label: lts.Tau, To: lts.State(i)})
		}
	}
	classes, err := graph.System.Classes(p.Context(), lts.DPBranching)
	p.Check(err)
	for i, x := range s.states {
		x.class, s.classes = classes[i], max(s.classes, int(classes[i])+1)
	}
	if s.graph = graph.Graph; p.named {
		p.collapseCycles(s)
	}
	for i, x := range s.states {
		x.formal = p.Store.Var("X"+s.primes+itoa(i+1), 0)
	}
	return s
}

func (p *prover) stateOf(t kernel.Term) *state {
	x := &state{term: t}
	if t.Kind() == kernel.KindMu && !(p.named && t.Closed()) {
		guarded := p.guardState(t)
		if body, loop := term.LoopBody(guarded.Right()); loop {
			sum := p.head(body)
			x.loop, x.sum, x.proof = true, sum.Right(), p.Trans(guarded, p.Loop(sum))
			return x
		}
	}
	x.proof = p.head(t)
	x.sum = x.proof.Right()
	return x
}

// collapseCycles puts one loop for each τ-cycle of closed terms, by Cluster.
func (p *prover) collapseCycles(s *ses) {
	component, cyclic := s.graph.System.TauCycles()
	s.component = component
	members := make([][]*state, len(cyclic))
	for i, x := range s.states {
		if cyclic[component[i]] && !x.loop {
			members[component[i]] = append(members[component[i]], x)
		}
	}
	var kept []*state
	for i, x := range s.states {
		set := members[component[i]]
		if len(set) == 0 {
			kept = append(kept, x)
		} else if set[0] == x {
			kept = append(kept, p.cluster(s, set))
		}
	}
	s.states = kept
}

func (p *prover) cluster(s *ses, set []*state) *state {
	terms, sums := make([]kernel.Term, len(set)), make([]kernel.Term, len(set))
	for i, x := range set {
		terms[i], sums[i] = x.term, x.sum
	}
	var exits []kernel.Term
	for _, move := range p.Summands(sums...) {
		if !move.Action().IsTau() || s.component[s.state(move.Body()).number] != s.component[set[0].number] {
			exits = append(exits, move)
		}
	}
	sum := term.Sum(p.Store, exits)
	theorems, err := kernel.Cluster(terms, sum)
	p.Check(err)
	loop := term.Loop(sum)
	x := &state{term: loop, sum: sum, proof: derive.Refl(loop), loop: true, class: set[0].class, number: set[0].number}
	for i, t := range terms {
		s.entries.Put(t.Nameless(), p.Step(theorems[i], nil))
		s.index.Put(t.Nameless(), x)
	}
	return x
}

// primes returns how many ' keep X1, Z1, … apart from the names in the terms.
func primes(terms []kernel.Term) string {
	taken := map[string]bool{}
	for t := range term.Subterms(terms...) {
		if t.Kind() == kernel.KindVar || t.Kind() == kernel.KindName {
			if stem := strings.TrimRight(t.Name(), "0123456789"); stem != t.Name() {
				taken[stem] = true
			}
		}
	}
	marks := ""
	for taken["X"+marks] || taken["Z"+marks] {
		marks += "'"
	}
	return marks
}
