package engine

import (
	"errors"
	"fmt"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
	"mutau/tactics/hml"
)

// Verdicts and formulas. Nothing here makes a theorem.

func (c *call) decide() error {
	sides, err := c.subject()
	if err != nil {
		return err
	}
	if len(sides) != 2 {
		return c.args.Fail(len(c.args.Text), "decide needs an equation, and this is one term")
	}
	verdict, err := explain.Decide(c.ctx, sides[0], sides[1])
	if errors.Is(err, tactics.ErrSchematic) {
		for _, text := range c.counterexample(c.ctx, "This equation is false.", record.Goal{Left: sides[0], Right: sides[1]}) {
			c.say(reply.Plain, "%s", text)
			err = nil
		}
	} else if err == nil {
		c.lines = append(c.lines, verdict.Lines(c.look, c.columns)...)
	}
	return err
}

func readFormula(args syntax.Command) (hml.Formula, error) {
	text := args.Rest()
	formula, err := hml.Parse(text)
	if slip, ok := errors.AsType[*hml.SyntaxError](err); ok {
		code, _ := args.Code()
		start := len(code) - len(text)
		return formula, args.Fail(start+slip.Offset, slip.Msg, "`help formulas` shows how they are written.")
	}
	return formula, err
}

// evaluate returns whether the formula holds of each term.
func (c *call) evaluate(formula hml.Formula, terms ...kernel.Term) ([]bool, error) {
	graph, err := tactics.Explore(c.ctx, terms...)
	truths := make([]bool, len(terms))
	for i := 0; i < len(terms) && err == nil; i++ {
		truths[i], err = formula.Holds(c.ctx, graph.System, graph.Roots[i])
	}
	return truths, err
}

func (c *call) holds() error {
	subject, rest, explicit := c.args.After(":")
	if !explicit && c.open() == 0 {
		return c.args.Fail(c.args.Offset(), "there is no goal, so this needs a term and a colon before the formula")
	}
	formula, err := readFormula(rest)
	if err != nil {
		return err
	}
	if c.args = subject; !explicit {
		c.args = syntax.Command{}
	}
	terms, err := c.subject()
	if err != nil {
		return err
	}
	truths, err := c.evaluate(formula, terms...)
	if err != nil {
		return err
	}
	for i, t := range terms {
		c.say(reply.Plain, "%t of %s", truths[i], c.brief(t))
	}
	return nil
}

// refute ends a proof with a formula that separates the sides of its statement.
func (c *call) refute() error {
	formula, err := readFormula(c.args)
	if err != nil {
		return err
	}
	g := c.proof.lemma.Goal
	truths, err := c.evaluate(formula, g.Left, g.Right)
	switch {
	case err != nil:
		return err
	case truths[0] == truths[1]:
		return refuse(fmt.Sprintf("this formula is %t of both sides of %s, and a refutation has to tell them apart", truths[0], c.briefGoal(g)),
			"`holds TERM: FORMULA` evaluates a formula on any term.")
	case !formula.Invariant():
		return refuse("this formula tells the sides apart, but it can tell equal terms apart too, so it refutes nothing",
			"Only the first step may be plain. After it, allow for silent moves: write <tau*.b> for <b>, and <tau*> exposes X for exposes X.")
	}
	c.note(reply.Plain, "The formula is %t of the left side and %t of the right.", truths[0], truths[1])
	c.edit().lemma.Formula = formula
	c.finish(record.Refuted)
	return nil
}
