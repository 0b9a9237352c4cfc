package engine

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// Named processes: def and minimise.

func (c *call) definedNames() []string { return slices.Sorted(maps.Keys(c.index.of(c.theory).names)) }

func (c *call) readDefinitions() ([]syntax.Definition, error) {
	written, err := c.args.System()
	if err != nil {
		return nil, err
	}
	if len(written.Solutions) > 0 {
		return nil, c.args.Fail(written.Solutions[0].Name.Pos.Offset, "only solve takes `with`")
	}
	return written.Equations, nil
}

// freeName refuses a second definition of a name. A submission may make one, which is then not the sheet's.
func (c *call) freeName(name string) error {
	if old := c.defined(name); old.Kind() != kernel.KindInvalid && !c.exam.givesName(old) {
		return refuse(syntax.Clip(name)+" is already defined", "Choose another name, or `undo` back past its definition.")
	}
	return nil
}

func (c *call) define() error {
	equations, err := c.readDefinitions()
	if err != nil {
		return err
	}
	var names []string
	for _, equation := range equations {
		if err := c.freeName(equation.Name.Text); err != nil {
			return err
		}
		names = append(names, equation.Name.Text)
	}
	var missing string
	system, err := c.buildSystem(equations, func(name string) (kernel.Term, error) {
		if t := c.defined(name); t.Kind() != kernel.KindInvalid {
			return t, nil
		}
		missing = name
		return kernel.Term{}, errors.New(syntax.Clip(name) + " has no definition, here or earlier")
	})
	if failure, ok := errors.AsType[*reply.Error](err); ok && missing != "" {
		failure.Advice = append(didYouMean(missing, append(names, c.definedNames()...)), "Names that refer to each other go in one def, with commas between them.")
	}
	if err != nil || c.repeatsSheet(system) {
		return err
	}
	for i, equation := range system {
		if slices.ContainsFunc(syntax.Symbols(equation.Term), func(t kernel.Term) bool { return t.Action().IsVariable() }) {
			return c.refuseAt(equations[i].Name.Pos.Offset, "the body of "+syntax.Clip(names[i])+" has an action variable, and a definition must be concrete")
		}
	}
	made, err := tactics.Define(system...)
	if cycle, ok := errors.AsType[*tactics.CycleError](err); ok {
		name := cycle.Var.Name()
		return c.refuseAt(equations[slices.Index(names, name)].Name.Pos.Offset, syntax.Clip(name)+" comes back to itself without passing a prefix, so this does not define it",
			"Put an action on the way; tau will do.")
	} else if err != nil {
		return err
	}
	c.addDefinition(record.Definition{Names: made})
	c.note(reply.Plain, "Defined %s. The law `def %s` unfolds %[2]s.", reply.Joined(names), names[0])
	return nil
}

func (c *call) addDefinition(d record.Definition) {
	c.theory = c.theory.push(item{Entry: record.Entry{Comment: c.takeComments(), Definition: &d}})
}

// addNames adds names that a tactic has spelt.
func (c *call) addNames(d record.Definition) error {
	for _, name := range d.Names {
		if err := c.freeName(name.Name()); err != nil {
			return err
		}
	}
	c.addDefinition(d)
	return nil
}

func (c *call) showDefinitions(names []kernel.Term) {
	c.listing(len(names), func(i int) { c.equation(reply.Span{Text: "  "}, definitionLaw(names[i]).Goal, record.Goal{}) })
}

// minimise defines the smallest process equal to a term, and proves the lemma that says so.
func (c *call) minimise() error {
	equations, err := c.readDefinitions()
	if err != nil {
		return err
	}
	if len(equations) > 1 {
		return c.refuseAt(equations[1].Name.Pos.Offset, "minimise takes one process at a time")
	}
	name := equations[0].Name.Text
	t, err := c.build(equations[0].Body)
	if err != nil {
		return err
	}
	if err := errors.Join(c.freeName(name), c.freeLawName(name+"_min")); err != nil {
		return err
	}
	if free := slices.DeleteFunc(syntax.Symbols(t), kernel.Term.Closed); len(free) > 0 {
		return refuse(fmt.Sprintf("only a closed term can be given a name, and this one has %s", c.brief(free[0])), didYouMean(free[0].Name(), c.definedNames())...)
	}
	names, theorem, err := c.prover.Minimise(c.ctx, name, t)
	if err == nil {
		err = c.addNames(record.Definition{Names: names})
	}
	if err != nil {
		return err
	}
	g := record.Goal{Left: names[0], Right: t}
	if c.verbose() {
		c.say(reply.Plain, "%s has %s:", name, reply.Counted(len(names), "state"))
		c.showDefinitions(names)
	}
	c.begin(record.Lemma{Goal: g, Name: name + "_min"}, nil)
	if c.proof.loose = true; c.verbose() {
		c.showGoals(record.Goal{})
	}
	if err := c.rewriteGoal(theorem, kernel.Theorem{}, c.builtin("auto")); err != nil {
		return err
	}
	return c.qed()
}
