package engine

import (
	"slices"
	"time"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
)

// An exam is what a sheet sets, once the engine has turned to a submission. Its
// methods take nil for no exam.
type exam struct {
	exercises map[string]*law
	given     map[*law]bool
	names     map[kernel.Term]bool
}

// Examine readies an engine that has replayed a sheet for one submission. The
// sheet's definitions and lemmas stay; its exercises fix the statement, laws and
// strictness of whatever takes their names. No file can be reached any more, and each
// command has the limits given.
func (e *Engine) Examine(maxSteps int, patience time.Duration) {
	e.MaxSteps, e.prover.MaxSteps, e.patience = maxSteps, maxSteps, patience
	e.exam = &exam{exercises: map[string]*law{}, given: map[*law]bool{}, names: map[kernel.Term]bool{}}
	var theory *list[item]
	for _, it := range e.now.theory.inOrder() {
		switch {
		case it.Lemma != nil && it.Lemma.Exercise:
			e.exam.exercises[it.Lemma.Name] = it.law
			continue
		case it.Lemma != nil:
			e.exam.given[it.law] = true
		default:
			for _, name := range it.Definition.Names {
				e.exam.names[name] = true
			}
		}
		theory = theory.push(it)
	}
	e.now, e.history, e.Files, e.warnings = &state{theory: theory}, history{}, nil, false
}

func (x *exam) exercise(name string) (*law, bool) {
	if x == nil {
		return nil, false
	}
	set, ok := x.exercises[name]
	return set, ok
}

func (x *exam) gives(l *law) bool { return x != nil && x.given[l] }

func (x *exam) givesName(name kernel.Term) bool { return x != nil && x.names[name] }

// repeatsSheet reports whether a def only says again what the sheet has defined.
func (c *call) repeatsSheet(system []kernel.Binding) bool {
	names := slices.Clone(system)
	for i, equation := range system {
		if names[i].Term = c.defined(equation.Var.Name()); !c.exam.givesName(names[i].Term) {
			return false
		}
	}
	whole, bodies := c.Store.Nil(), c.Store.Nil()
	for i, equation := range system {
		whole, bodies = kernel.Sum(whole, equation.Term), kernel.Sum(bodies, definitionLaw(names[i].Term).Right)
	}
	return kernel.Same(substitute(whole, names...), bodies)
}

func (c *call) sameAsSet(stated record.Goal, set *law) error {
	if sameGoal(stated, set.Goal) {
		return nil
	}
	for _, name := range syntax.Symbols(set.Left, set.Right) {
		if name.Kind() == kernel.KindName && c.defined(name.Name()) != name {
			return refuse("the definition of " + syntax.Clip(name.Name()) + " is not the sheet's")
		}
	}
	return refuse("the statement is not the sheet's, which is " + c.briefGoal(set.Goal))
}
