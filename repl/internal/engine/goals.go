package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/tactics"
)

// A proof is a lemma being proved. Its agenda has each open goal ahead of the
// justification that waits for it, and proved has the theorems that wait there too.
type proof struct {
	lemma   record.Lemma
	comment string
	limits  *limits     // nil unless it is an exercise
	before  *list[line] // the script without it

	agenda  *list[task]
	proved  *list[kernel.Theorem]
	open    int
	haves   *list[*law]
	pending *list[string] // the haves being proved, innermost first
	steps   *list[record.Step]
	cites   *list[*law]
	loose   bool // a step was not one law at one place, literally
	staged  bool // the last step was a stage of the completeness proof
}

// A task is an open goal, or else what to do with the last theorems.
type task struct {
	goal     *goal
	premises int
	justify  justification
	have     string // the last theorem becomes a law of this name
}

// A justification makes the theorem of a goal from those of its subgoals.
type justification func(ctx context.Context, premises []kernel.Theorem) (kernel.Theorem, error)

// A goal knows how far the completeness proof has got with it.
type goal struct {
	record.Goal
	standard bool
	ses      *tactics.SES
	quotient *tactics.Quotient
}

func (s *state) open() int {
	if s.proof == nil {
		return 0
	}
	return s.proof.open
}

// goal returns the first open goal. There must be one.
func (s *state) goal() *goal { return s.proof.agenda.head.goal }

// edit returns the call's own copy of the proof.
func (c *call) edit() *proof {
	c.proof = new(*c.proof)
	return c.proof
}

// reduce replaces the first goal by subgoals, for the laws given as the reason.
func (c *call) reduce(step record.Step, laws []*law, justify justification, subgoals ...record.Goal) error {
	step.Goal = c.goal().Goal
	p := c.edit()
	p.agenda, p.open = p.agenda.tail.push(task{premises: len(subgoals), justify: justify}), p.open-1
	for _, g := range slices.Backward(subgoals) {
		if g.Left.Kind() == kernel.KindInvalid || g.Right.Kind() == kernel.KindInvalid {
			return &reply.Error{Status: reply.Limit, Message: "the terms grew too large to hold"}
		}
		if kernel.Same(g.Left, g.Right) {
			p.agenda = p.agenda.push(task{justify: func(context.Context, []kernel.Theorem) (kernel.Theorem, error) { return kernel.Refl(g.Left) }})
			continue
		}
		p.agenda, p.open, step.Subgoals = p.agenda.push(task{goal: &goal{Goal: g}}), p.open+1, append(step.Subgoals, g)
	}
	slices.Reverse(step.Subgoals)
	c.recordStep(step, laws)
	return c.settle()
}

func (c *call) recordStep(step record.Step, laws []*law) {
	p := c.edit()
	for _, l := range laws {
		p.cites, step.By = p.cites.push(l), append(step.By, l.name)
	}
	step.Command, step.Comment = c.line.command(), c.takeComments()
	p.steps, p.staged = p.steps.push(step), false
}

// settle runs the justifications whose goals are all closed.
func (c *call) settle() error {
	for p := c.proof; p.agenda != nil && p.agenda.head.goal == nil; p.agenda = p.agenda.tail {
		next := p.agenda.head
		if next.have != "" {
			// What it cites counts against this proof already.
			p.haves, p.proved = p.haves.push(lemmaLaw(next.have, lemmaKind, p.proved.head)), p.proved.tail
			p.pending = p.pending.tail
			c.note(reply.Good, "%s is proved, and is a law for the rest of this proof.", next.have)
			continue
		}
		premises := make([]kernel.Theorem, next.premises)
		for i := range slices.Backward(premises) {
			premises[i], p.proved = p.proved.head, p.proved.tail
		}
		theorem, err := next.justify(c.ctx, premises)
		if _, refused := errors.AsType[kernel.Error](err); refused {
			return fmt.Errorf("the kernel refused a step: %w", err)
		} else if err != nil {
			return err
		}
		p.proved = p.proved.push(theorem)
	}
	return nil
}

// rewriteGoal replaces each side by what its theorem makes of it. A zero theorem leaves the side.
func (c *call) rewriteGoal(left, right kernel.Theorem, laws ...*law) error {
	next := c.goal().Goal
	if left != (kernel.Theorem{}) {
		next.Left = left.Right()
	}
	if right != (kernel.Theorem{}) {
		next.Right = right.Right()
	}
	return c.reduce(record.Step{Left: left, Right: right}, laws, func(_ context.Context, premises []kernel.Theorem) (kernel.Theorem, error) {
		links := []kernel.Theorem{left, premises[0]}
		if right != (kernel.Theorem{}) {
			back, err := kernel.Sym(right)
			if err != nil {
				return back, err
			}
			links = append(links, back)
		}
		return chain(links)
	}, next)
}

// chain joins theorems by transitivity, passing over zero ones and needless reflexivity.
func chain(links []kernel.Theorem) (whole kernel.Theorem, err error) {
	for _, link := range links {
		switch {
		case link == kernel.Theorem{}:
		case whole == kernel.Theorem{}, whole.Rule() == kernel.RuleRefl:
			whole = link
		case link.Rule() != kernel.RuleRefl:
			if whole, err = kernel.Trans(whole, link); err != nil {
				return whole, err
			}
		}
	}
	return whole, nil
}

// showProgress shows the first goal after a step, with what the step changed.
func (c *call) showProgress() {
	if !c.verbose() {
		return
	}
	var before record.Goal
	if step := c.proof.steps.head; len(step.Subgoals) == 1 && (step.Left != kernel.Theorem{} || step.Right != kernel.Theorem{}) {
		before = step.Goal
	} else if len(step.Subgoals) == 0 && c.open() > 0 {
		c.say(reply.Good, "That closes the goal.")
	}
	c.showGoals(before)
}

func (c *call) showGoals(before record.Goal) {
	switch {
	case c.proof == nil:
		return
	case c.open() == 0:
		c.say(reply.Good, "No goal is left: type `qed`.")
		return
	}
	c.equation(reply.Span{Text: c.look.Pick("⊢ ", "|- "), Role: reply.Faint}, c.goal().Goal, before)
	const previewed = 5
	shown := 0
	for t := range c.proof.agenda.tail.all() {
		if shown == min(previewed, c.open()-1) {
			break
		}
		if t.goal != nil {
			c.lines, shown = append(c.lines, reply.Line{{Text: "  then " + gist(c.briefGoal(t.goal.Goal)), Role: reply.Faint}}), shown+1
		}
	}
	if rest := c.open() - 1 - shown; rest > 0 {
		c.say(reply.Faint, "  and %d more", rest)
	}
}

// stepping makes a command of a function that takes one step in the proof.
func stepping(step func(*call) error) func(*call) error {
	return func(c *call) error {
		if err := step(c); err != nil {
			return err
		}
		c.showProgress()
		if last := c.proof.steps.head; last.Left == (kernel.Theorem{}) && last.Right == (kernel.Theorem{}) {
			c.warnOfSubgoals(last)
		}
		return nil
	}
}
