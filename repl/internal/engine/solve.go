package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// solve is unique solution by hand. The sides of the goal are the two solutions
// for the first variable, and the subgoals say that both are solutions.
func (c *call) solve() error {
	written, err := c.args.System()
	if err != nil {
		return err
	}
	tactic, err := c.use("solve")
	if err != nil {
		return err
	}
	system, err := c.buildSystem(written.Equations, func(name string) (kernel.Term, error) { return c.defined(name), nil })
	if err != nil {
		return err
	}
	if cycle, ok := errors.AsType[*tactics.CycleError](tactics.CheckGuarded(system)); ok {
		return refuse(fmt.Sprintf("the system is not guarded: %s can come back to itself with no visible action on the way", syntax.Clip(cycle.Var.Name())),
			"Such a system has many solutions. A silent cycle can be written as a loop, tau*E.")
	}
	solutions, err := c.buildSolutions(written, system)
	if err != nil {
		return err
	}
	var subgoals []record.Goal
	for _, solution := range solutions {
		for i, equation := range system {
			subgoals = append(subgoals, record.Goal{Left: solution[i].Term, Right: substitute(equation.Term, solution...)})
		}
	}
	prover := c.prover
	return c.reduce(record.Step{}, []*law{tactic}, func(ctx context.Context, p []kernel.Theorem) (kernel.Theorem, error) {
		return prover.UniqueSolution(ctx, system, p[:len(system)], p[len(system):])
	}, subgoals...)
}

// buildSystem builds equations whose variables are in scope in all of them. other looks up the remaining names.
func (c *call) buildSystem(equations []syntax.Definition, other func(string) (kernel.Term, error)) ([]kernel.Binding, error) {
	system, formal := make([]kernel.Binding, len(equations)), map[string]kernel.Term{}
	for i, equation := range equations {
		name := equation.Name
		if _, twice := formal[name.Text]; twice {
			return nil, c.refuseAt(name.Pos.Offset, syntax.Clip(name.Text)+" has two equations")
		}
		system[i].Var = c.Store.Var(name.Text, 0)
		formal[name.Text] = system[i].Var.Term()
	}
	scope := syntax.Scope{Store: c.Store, Lookup: func(name string) (kernel.Term, error) {
		if t, ok := formal[name]; ok {
			return t, nil
		}
		return other(name)
	}}
	for i, equation := range equations {
		var err error
		if system[i].Term, err = c.args.Build(equation.Body, scope); err != nil {
			return nil, err
		}
	}
	return system, nil
}

func (c *call) buildSolutions(written *syntax.System, system []kernel.Binding) (solutions [2][]kernel.Binding, err error) {
	for s := range solutions {
		solutions[s] = slices.Clone(system)
		for i := range system {
			solutions[s][i].Term = kernel.Term{}
		}
		solutions[s][0].Term = side(s).of(c.goal())
	}
	for _, given := range written.Solutions {
		i, name := slices.IndexFunc(system, func(b kernel.Binding) bool { return b.Var.Name() == given.Name.Text }), syntax.Clip(given.Name.Text)
		switch {
		case i < 0:
			return solutions, c.refuseAt(given.Name.Pos.Offset, "the system has no equation for "+name)
		case i == 0:
			return solutions, c.refuseAt(given.Name.Pos.Offset, name+" is the first variable, whose solutions are the sides of the goal")
		case solutions[left][i].Term.Kind() != kernel.KindInvalid:
			return solutions, c.refuseAt(given.Name.Pos.Offset, name+" is given twice")
		}
		for s, value := range [...]syntax.Term{given.Left, given.Right} {
			if solutions[s][i].Term, err = c.buildForGoal(value); err != nil {
				return solutions, err
			}
		}
	}
	for _, b := range solutions[left] {
		if name := syntax.Clip(b.Var.Name()); b.Term.Kind() == kernel.KindInvalid {
			return solutions, refuse(name+" needs a solution for each side", "Add `with "+name+" := LEFT and RIGHT`.")
		}
	}
	return solutions, nil
}
