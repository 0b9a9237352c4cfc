package engine

import (
	"errors"
	"fmt"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/tactics"
)

// The completeness proof: stage by stage, and all at once.

type stage int

const (
	standardizing stage = iota
	building
	quotienting
	concluding
)

// next returns the first stage that has not run on the goal.
func (g *goal) next() stage {
	switch {
	case !g.standard:
		return standardizing
	case g.ses == nil:
		return building
	case g.quotient == nil:
		return quotienting
	}
	return concluding
}

func (s stage) String() string { return tacticNames()[s] }

// run makes the command for a stage.
func (s stage) run(c *call) error {
	switch {
	case c.args.Rest() != "" && s == concluding:
		return c.args.Fail(c.args.Offset(), "unique takes nothing after it", "To give an equation system of your own, use `solve`.")
	case c.args.Rest() != "":
		c.effect = looks
		return c.stagesOfTerms(s)
	case c.open() == 0 && c.proof != nil && c.proof.staged:
		c.effect = looks
		c.note(reply.Plain, "An earlier stage has closed the goal: type `qed`.")
		return nil
	}
	if err := c.meets(&command{name: s.String(), needs: aGoal}); err != nil {
		return err
	}
	tactic, err := c.use(s.String())
	if err != nil {
		return err
	}
	g, before, open := *c.goal(), c.goal().Goal, c.open()
	var sides [2]kernel.Theorem
	for next := min(g.next(), s); next <= s && (next == standardizing || !kernel.Same(g.Left, g.Right)); next++ {
		if err := c.runStage(next, &g, &sides); err != nil {
			return err
		}
	}
	if err := c.rewriteGoal(sides[left], sides[right], tactic); err != nil {
		return err
	}
	if c.proof.staged = true; c.open() == open {
		c.proof.agenda = c.proof.agenda.tail.push(task{goal: &g})
	}
	if s == standardizing || c.open() < open || g.Goal != before {
		c.showProgress()
	}
	if s > standardizing && c.open() == open {
		c.showNextStage(&g)
	}
	return nil
}

func (c *call) showNextStage(g *goal) {
	apart := g.quotient != nil && !slices.ContainsFunc(g.quotient.Classes, func(class tactics.Class) bool {
		return slices.Contains(class.Members, g.ses.Roots[0]) && slices.Contains(class.Members, g.ses.Roots[1])
	})
	if apart {
		c.note(reply.Warning, "The two sides are in different classes, so they are not equal.")
	} else if c.permit(c.builtin(g.next().String())) == nil {
		c.note(reply.Faint, "Next: `%s`.", g.next())
	}
}

// runStage takes g through one stage. sides prove the goal's sides equal to those of g.
func (c *call) runStage(s stage, g *goal, sides *[2]kernel.Theorem) (err error) {
	switch s {
	case standardizing:
		for i, t := range [...]*kernel.Term{&g.Left, &g.Right} {
			if sides[i], err = c.prover.Standardize(c.ctx, *t); err != nil {
				return err
			}
			*t = sides[i].Right()
		}
		*g = goal{Goal: g.Goal, standard: true}
		c.note(reply.Plain, "Each side is now a standard sum: every recursion stands behind a prefix, and is guarded or a loop.")
	case building:
		if g.ses, err = c.prover.SES(c.ctx, g.Left, g.Right); err == nil && c.verbose() {
			c.showSES(g.ses)
		}
	case quotienting:
		if g.quotient, err = c.prover.Quotient(c.ctx, g.ses); err == nil && c.verbose() {
			c.showQuotient(g.quotient)
		}
	case concluding:
		theorem, err := c.prover.Unique(c.ctx, g.quotient)
		if err != nil {
			return c.whyUnequal(err, "This goal cannot be proved.", g.Goal)
		}
		reason := "R1 and R2"
		if c.verbose() && tactics.Count(theorem).Rules[kernel.RuleUnique] > 0 {
			reason = "the rule unique, for named processes,"
		}
		c.note(reply.Plain, "Both sides have the same first moves, up to classes. So they solve one guarded system, "+
			"and by %s that has only one solution.", reason)
		g.Left = g.Right
		sides[left], err = chain([]kernel.Theorem{sides[left], theorem})
		return err
	}
	return err
}

// stagesOfTerms shows a stage for terms that are no goal.
func (c *call) stagesOfTerms(s stage) error {
	terms, err := c.subject()
	if err != nil || c.exam != nil {
		return err
	}
	if s == standardizing {
		for _, t := range terms {
			theorem, err := c.prover.Standardize(c.ctx, t)
			if err != nil {
				return err
			}
			c.equation(reply.Span{Text: "  "}, statement(theorem), record.Goal{})
		}
		return nil
	}
	ses, err := c.prover.SES(c.ctx, terms...)
	if err != nil {
		return err
	}
	if c.showSES(ses); s == building {
		return nil
	}
	quotient, err := c.prover.Quotient(c.ctx, ses)
	if err == nil {
		c.showQuotient(quotient)
	}
	return err
}

func (c *call) showEquations(equations []tactics.Equation) {
	c.listing(len(equations), func(i int) {
		c.equation(reply.Span{Text: "  "}, record.Goal{Left: equations[i].Var.Term(), Right: equations[i].Body}, record.Goal{})
	})
}

func (c *call) showSolutions(equations []tactics.Equation) {
	c.listing(len(equations), func(i int) {
		c.lines = append(c.lines, reply.Line{{Text: fmt.Sprintf("  %s := %s", equations[i].Var.Name(), c.brief(equations[i].Proof.Left())), Role: reply.Faint}})
	})
}

func (c *call) showSES(s *tactics.SES) {
	roots := s.Roots[0].Name() + " stands for the term"
	if len(s.Roots) == 2 {
		roots = fmt.Sprintf("%s stands for the left side and %s for the right", s.Roots[0].Name(), s.Roots[1].Name())
	}
	c.say(reply.Plain, "The standard equation system S, in which %s:", roots)
	c.showEquations(s.Equations)
	c.say(reply.Plain, "Each equation is proved of this solution:")
	c.showSolutions(s.Equations)
}

func (c *call) showQuotient(q *tactics.Quotient) {
	names := func(variables []kernel.Var) (names []string) {
		for _, v := range variables {
			names = append(names, v.Name())
		}
		return names
	}
	c.say(reply.Plain, "The classes of equivalent variables. A bottom variable has no silent move to another of its class:")
	c.listing(len(q.Classes), func(i int) {
		class := q.Classes[i]
		c.say(reply.Class+reply.Role(i), "  %s: %s (bottom: %s)", class.Var.Name(), reply.Joined(names(class.Members)), reply.Joined(names(class.Bottom)))
	})
	equations := make([]tactics.Equation, len(q.Classes))
	for i, class := range q.Classes {
		equations[i] = class.Equation
	}
	c.say(reply.Plain, "The quotient system, read off a bottom variable of each class, and its solution:")
	c.showEquations(equations)
	c.showSolutions(equations)
	c.say(reply.Plain, "Put %[1]s before each right side of S, and call that system %[1]s(S). It is proved to have a solution "+
		"that all variables of a class Z share: %[1]s.Z, with Z as above.", c.look.Label("tau"))
}

func (c *call) auto() error {
	tactic, err := c.use("auto")
	if err != nil {
		return err
	}
	theorem, err := c.automatically(c.goal().Goal, "This goal cannot be proved.")
	return c.advance(theorem, err, tactic)
}

// automatically decides first, since a false equation is cheap to refute and dear to attempt.
func (c *call) automatically(g record.Goal, lead string) (kernel.Theorem, error) {
	verdict, err := tactics.Decide(c.ctx, g.Left, g.Right)
	if err != nil {
		return kernel.Theorem{}, err
	}
	if !verdict.Congruent {
		return kernel.Theorem{}, refuse(lead, append(explain.Difference(c.look, verdict.Difference), c.misspeltNames(g)...)...)
	}
	theorem, err := c.prover.Auto(c.ctx, g.Left, g.Right)
	if err != nil || c.origin == tried || c.exam != nil {
		return theorem, err
	}
	tally := tactics.Count(theorem)
	c.note(reply.Plain, "auto found a derivation of %s.", reply.Counted(tally.Steps, "kernel step"))
	if remark := explain.Fallback(theorem, tally); remark != "" {
		c.say(reply.Warning, "%s", remark)
	}
	return theorem, nil
}

func (c *call) whyUnequal(err error, lead string, g record.Goal) error {
	if !errors.Is(err, tactics.ErrNotEqual) {
		return err
	}
	why := c.counterexample(c.ctx, lead, g)
	if why == nil {
		return err
	}
	return refuse(why[0], why[1:]...)
}
