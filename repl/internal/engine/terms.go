package engine

import (
	"fmt"
	"strconv"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
)

// ReadEquation reads E = F, in which no name is defined.
func ReadEquation(store kernel.Store, text string) (record.Goal, error) {
	c := call{Engine: &Engine{Options: Options{Store: store}}, args: syntax.Command{Text: text}}
	equation, err := c.args.Equation()
	if err != nil {
		return record.Goal{}, err
	}
	return c.buildGoal(*equation)
}

// ReadTerm reads a term, with the names that the session has defined.
func (e *Engine) ReadTerm(text string) (kernel.Term, error) {
	c := call{Engine: e, state: *e.now, args: syntax.Command{Text: text}}
	return c.readTerm()
}

func (c *call) defined(name string) kernel.Term { return c.index.of(c.theory).names[name] }

func (c *call) build(t syntax.Term, binders ...string) (kernel.Term, error) {
	return c.args.Build(t, syntax.Scope{Store: c.Store, Binders: binders, Lookup: func(name string) (kernel.Term, error) {
		return c.defined(name), nil
	}})
}

func (c *call) buildAll(written ...syntax.Term) ([]kernel.Term, error) {
	terms := make([]kernel.Term, len(written))
	for i, t := range written {
		var err error
		if terms[i], err = c.build(t); err != nil {
			return nil, err
		}
	}
	return terms, c.oneArityEach(terms...)
}

func (c *call) buildGoal(equation syntax.Equation) (record.Goal, error) {
	sides, err := c.buildAll(equation.Left, equation.Right)
	if err != nil {
		return record.Goal{}, err
	}
	return record.Goal{Left: sides[0], Right: sides[1]}, nil
}

// buildForGoal builds a term that is to stand in the first goal.
func (c *call) buildForGoal(written syntax.Term) (kernel.Term, error) {
	t, err := c.build(written)
	if err != nil {
		return t, err
	}
	return t, c.oneArityEach(c.goal().Left, c.goal().Right, t)
}

// oneArityEach refuses E beside E[X]: the kernel would take them for two variables.
func (c *call) oneArityEach(terms ...kernel.Term) error {
	first := map[string]kernel.Var{}
	for _, t := range syntax.Symbols(terms...) {
		v, _ := t.Var()
		if before, seen := first[v.Name()]; !seen {
			first[v.Name()] = v
		} else if before != v {
			return c.args.Fail(c.args.Offset(), fmt.Sprintf("%s is written both as %s and as %s", syntax.Clip(v.Name()), schema(before), schema(v)),
				"A variable always takes the same number of arguments. E[X] may mention the bound X; a plain E never does.")
		}
	}
	return nil
}

// readTerm reads arguments that are one term.
func (c *call) readTerm() (kernel.Term, error) {
	written, err := c.args.Term()
	if err != nil {
		return kernel.Term{}, err
	}
	return c.build(written)
}

// subject returns the term or the two sides that follow the command, or else those of the first goal.
func (c *call) subject() ([]kernel.Term, error) {
	if c.args.Rest() == "" && c.open() > 0 {
		return []kernel.Term{c.goal().Left, c.goal().Right}, nil
	}
	if c.args.Rest() == "" {
		return nil, c.args.Fail(len(c.args.Text), "there is no goal, so this needs a term or an equation after it")
	}
	written, err := c.args.Subject()
	if err != nil {
		return nil, err
	}
	if written.Right == nil {
		return c.buildAll(written.Left)
	}
	return c.buildAll(written.Left, written.Right)
}

// schema spells a variable with placeholders for its arguments.
func schema(v kernel.Var) string {
	return withParameters(syntax.Clip(v.Name()), parameters(v.Arity(), func(string) bool { return false }))
}

func withParameters(name string, parameters []string) string {
	for i, parameter := range parameters {
		name += map[bool]string{true: "[", false: ", "}[i == 0] + parameter
	}
	if len(parameters) > 0 {
		name += "]"
	}
	return name
}

// parameters returns the first of X, Y, Z, X1, … that are not taken.
func parameters(count int, taken func(string) bool) (names []string) {
	for i := 0; len(names) < count; i++ {
		name := "X" + strconv.Itoa(i-2)
		if i < 3 {
			name = "XYZ"[i : i+1]
		}
		if !taken(name) {
			names = append(names, name)
		}
	}
	return names
}

// takenIn returns a test for the names that are defined, or stand in the terms.
func (c *call) takenIn(terms ...kernel.Term) func(string) bool {
	used := map[string]bool{}
	for _, t := range syntax.Symbols(terms...) {
		used[t.Name()] = true
	}
	return func(name string) bool { return used[name] || c.defined(name).Kind() != kernel.KindInvalid }
}

// substitute borrows the kernel's substitution. It returns the zero Term if the store is full.
func substitute(t kernel.Term, bindings ...kernel.Binding) kernel.Term {
	same, _ := kernel.Refl(t)
	instance, _ := kernel.Inst(same, bindings...)
	return instance.Left()
}

func statement(theorem kernel.Theorem) record.Goal {
	return record.Goal{Left: theorem.Left(), Right: theorem.Right()}
}

func sameGoal(g, h record.Goal) bool {
	return kernel.Same(g.Left, h.Left) && kernel.Same(g.Right, h.Right)
}
