package tactics

import (
	"context"
	"errors"
	"slices"

	"mutau/kernel"
	"mutau/tactics/internal/derive"
	"mutau/tactics/internal/term"
)

// Unique proves that the two terms of a quotiented SES are equal, because τ(S)
// has only one solution. It returns ErrNotEqual if they are not.
func (p Prover) Unique(ctx context.Context, q *Quotient) (kernel.Theorem, error) {
	if q == nil || q.ses == nil || len(q.ses.terms) != 2 {
		return kernel.Theorem{}, errors.New("the quotient must come from an SES of two terms")
	}
	return run(ctx, p, func(p *prover) kernel.Theorem {
		p.named = q.ses.named
		p.requireEqual(q.ses)
		return p.Conclude(p.unique(q.ses, q.quotient), q.ses.terms[0], q.ses.terms[1])
	})
}

// UniqueSolution is the paper's theorem of that name, derived from R1 and R2.
// first and second each prove every equation of the system for some solution;
// the result equates the two solutions for the first variable. If the system is
// not guarded, the error is a *CycleError.
func (p Prover) UniqueSolution(ctx context.Context, system []kernel.Binding, first, second []kernel.Theorem) (kernel.Theorem, error) {
	if len(system) == 0 || len(first) != len(system) || len(second) != len(system) {
		return kernel.Theorem{}, errors.New("each solution must prove every equation of the system")
	}
	if err := CheckGuarded(system); err != nil {
		return kernel.Theorem{}, err
	}
	return run(ctx, p, func(p *prover) kernel.Theorem {
		var solutions [2][]derive.Eq
		for i, theorems := range [...][]kernel.Theorem{first, second} {
			solved := make([]kernel.Binding, len(system))
			for k, theorem := range theorems {
				solved[k] = kernel.Binding{Var: system[k].Var, Term: theorem.Left()}
				solutions[i] = append(solutions[i], derive.Proved(theorem))
			}
			for k, theorem := range theorems {
				if !kernel.Same(theorem.Right(), term.Substitute(system[k].Term, solved...)) {
					p.Check(errors.New("a theorem does not prove the equation of " + system[k].Var.Name()))
				}
			}
		}
		return p.Conclude(p.uniqueByElimination(system, solutions[0], solutions[1]), first[0].Left(), second[0].Left())
	})
}

// requireEqual checks the root condition: the first moves agree up to classes.
func (p *prover) requireEqual(s *ses) {
	type move struct {
		action   kernel.Action
		class    int32
		variable kernel.Term
	}
	sides := map[move]int{}
	for side, t := range s.terms {
		for _, summand := range p.Summands(p.head(t).Right()) {
			m := move{variable: summand}
			if summand.Kind() == kernel.KindPrefix {
				m = move{action: summand.Action(), class: s.state(summand.Body()).class}
			}
			sides[m] |= 1 << side
		}
	}
	for _, found := range sides {
		if found != 0b11 {
			p.Check(ErrNotEqual)
		}
	}
}

// unique proves each side equal to its first moves with τ.B for the derivatives,
// and those two sums equal by S1-S4.
func (p *prover) unique(s *ses, q *quotient) derive.Eq {
	p.Stage = "unique"
	var entered term.Memo[derive.Eq]
	enter := func(sum kernel.Term) derive.Eq {
		return p.UnderSummands(sum, &entered, func(summand kernel.Term) derive.Eq { return p.enter(s, summand) })
	}
	own := make([]derive.Eq, len(s.states)) // τ.D = τ.F_X{τ.D}
	var sides [2]derive.Eq
	for side, t := range s.terms {
		// The side itself solves one more equation, for a root that has no τ in front.
		root := p.head(t)
		states := p.reachable(s, root.Right())
		system := append(make([]kernel.Binding, 0, len(states)+1), kernel.Binding{Var: p.Store.Var("X"+s.primes+"0", 0), Term: s.schema(root.Right())})
		first := append(make([]derive.Eq, 0, len(states)+1), p.Trans(root, enter(root.Right())))
		second := append(make([]derive.Eq, 0, len(states)+1), derive.Refl(p.pad(q, q.instance(s, root.Right())).Right()))
		for _, x := range states {
			if !own[x.number].Known() {
				own[x.number] = p.Tau(p.Trans(x.proof, p.within(x, enter(x.sum))))
			}
			system = append(system, kernel.Binding{Var: x.formal, Term: term.Tau(x.around(s.schema(x.sum)))})
			first, second = append(first, own[x.number]), append(second, q.common[x.number])
		}
		if p.named {
			sides[side] = p.Step(kernel.Unique(system, p.theorems(first), p.theorems(second)))
		} else {
			sides[side] = p.uniqueByElimination(system, first, second)
		}
	}
	return p.Trans(sides[0], p.Rearrange(sides[0].Right(), sides[1].Right()), p.Sym(sides[1]))
}

func (p *prover) theorems(proofs []derive.Eq) []kernel.Theorem {
	theorems := make([]kernel.Theorem, len(proofs))
	for i, proof := range proofs {
		theorems[i] = p.Theorem(proof)
	}
	return theorems
}

// reachable returns the states that a sum leads to, each before its τ-derivatives.
func (p *prover) reachable(s *ses, sum kernel.Term) []*state {
	var found []*state
	place := make([]int32, len(s.states)) // in found, from 1
	visit := func(sum kernel.Term) (silent []int32) {
		p.Poll()
		for _, summand := range p.Summands(sum) {
			if summand.Kind() != kernel.KindPrefix {
				continue
			}
			x := s.state(summand.Body())
			if place[x.number] == 0 {
				found = append(found, x)
				place[x.number] = int32(len(found))
			}
			if summand.Action().IsTau() {
				silent = append(silent, place[x.number]-1)
			}
		}
		return silent
	}
	visit(sum)
	var edges [][]int32
	for i := 0; i < len(found); i++ {
		edges = append(edges, visit(found[i].sum))
	}
	order, cycle := topological(edges)
	if cycle >= 0 {
		p.Check(errors.New("the standard equation system is not guarded"))
	}
	return permuted(found, order)
}

func permuted[T any](items []T, order []int32) []T {
	result := slices.Clone(items)
	for i, from := range order {
		result[i] = items[from]
	}
	return result
}
