package tactics

import (
	"context"
	"errors"
	"slices"

	"mutau/kernel"
	"mutau/tactics/internal/derive"
	"mutau/tactics/internal/group"
	"mutau/tactics/internal/term"
	"mutau/tactics/lts"
)

// Define is kernel.Define for equations in any order. If a name would reach
// itself without passing a prefix, the error is a *CycleError.
func Define(system ...kernel.Binding) ([]kernel.Term, error) {
	order, err := orderSystem(system, func(kernel.Action) bool { return true })
	if err != nil {
		return nil, err
	}
	sorted, err := kernel.Define(permuted(system, order)...)
	if err != nil {
		return nil, err
	}
	names := make([]kernel.Term, len(system))
	for i, from := range order {
		names[from] = sorted[i]
	}
	return names, nil
}

// DefineSystem makes a name for each reachable state of a transition system that
// exposes no variable. The first is the initial state, spelt name; state 7 is
// spelt name_7.
func DefineSystem(ctx context.Context, store kernel.Store, name string, system *lts.System) ([]kernel.Term, error) {
	if err := system.Validate(system.Initial); err != nil {
		return nil, err
	}
	if len(system.Exposures) > 0 {
		return nil, errors.New("a process with a free variable cannot be given a name")
	}
	// Each transition makes a few terms, however few steps are allowed.
	budget := derive.Budget{MaxSteps: DefaultMaxSteps + 8*len(system.Moves)}
	return derive.Do(ctx, store, budget, func(r *derive.Run) []kernel.Term {
		actions := make([]kernel.Action, len(system.Labels))
		for i, label := range system.Labels {
			actions[i] = store.Action(label)
		}
		variables := make([]kernel.Term, system.States)
		variables[system.Initial] = store.Var(name, 0).Term()
		queue, outgoing := []lts.State{system.Initial}, bySource(system)
		equations := make([]kernel.Binding, 0, min(system.States, len(system.Moves)+1))
		var summands []kernel.Term
		for i := 0; i < len(queue); i++ {
			summands = summands[:0]
			for _, move := range outgoing.Of(int32(queue[i])) {
				if variables[move.To] == (kernel.Term{}) {
					variables[move.To], queue = store.Var(name+"_"+itoa(int(move.To)), 0).Term(), append(queue, move.To)
				}
				summands = append(summands, kernel.Prefix(actions[move.Label], variables[move.To]))
				r.Poll()
			}
			x, _ := variables[queue[i]].Var()
			equations = append(equations, kernel.Binding{Var: x, Term: term.Sum(store, r.Summands(summands...))})
		}
		names, err := kernel.Define(equations...)
		r.Check(err)
		return names
	})
}

func bySource(system *lts.System) group.Groups[lts.Move] {
	return group.By(system.States, system.Moves, func(m lts.Move) int32 { return int32(m.From) })
}

// Minimise defines a process with one state for each class of the closed term t,
// and one more if the root condition needs it. It returns the names, as
// DefineSystem does, and the theorem that the first equals t.
func (p Prover) Minimise(ctx context.Context, name string, t kernel.Term) ([]kernel.Term, kernel.Theorem, error) {
	graph, err := Explore(ctx, t)
	if err != nil {
		return nil, kernel.Theorem{}, err
	}
	minimal, err := rootedQuotient(ctx, graph.System)
	if err != nil {
		return nil, kernel.Theorem{}, err
	}
	names, err := DefineSystem(ctx, t.Store(), name, minimal)
	if err != nil {
		return nil, kernel.Theorem{}, err
	}
	theorem, err := p.Auto(ctx, names[0], t)
	return names, theorem, err
}

func rootedQuotient(ctx context.Context, system *lts.System) (*lts.System, error) {
	classes, err := system.Classes(ctx, lts.DPBranching)
	if err != nil {
		return nil, err
	}
	component, _ := system.TauCycles()
	root := lts.State(slices.Max(classes) + 1)
	minimal := &lts.System{States: int(root) + 1, Initial: root, Labels: system.Labels, Exposures: system.Exposures}
	seen := map[lts.Move]bool{}
	add := func(move lts.Move) {
		if !seen[move] {
			seen[move], minimal.Moves = true, append(minimal.Moves, move)
		}
	}
	for _, move := range system.Moves {
		from, to := lts.State(classes[move.From]), lts.State(classes[move.To])
		if inert := move.Label == lts.Tau && from == to; !inert || component[move.From] == component[move.To] {
			add(lts.Move{From: from, Label: move.Label, To: to})
		}
		if move.From == system.Initial {
			add(lts.Move{From: root, Label: move.Label, To: to})
		}
	}
	own := lts.State(classes[system.Initial])
	needless := !slices.ContainsFunc(minimal.Moves, func(move lts.Move) bool {
		return move.From == root && !seen[lts.Move{From: own, Label: move.Label, To: move.To}] ||
			move.From == own && !seen[lts.Move{From: root, Label: move.Label, To: move.To}]
	})
	if needless {
		minimal.Initial = own
	}
	return minimal, nil
}
