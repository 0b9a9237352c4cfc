package engine

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics/rewrite"
)

// calculate is the step  = TERM by LAW, ...
func (c *call) calculate() error {
	step, err := c.args.Step()
	if failure, ok := errors.AsType[*reply.Error](err); ok && slices.ContainsFunc([]string{"`at`", "`with`", "`<-`"}, func(word string) bool {
		return strings.Contains(failure.Message, word)
	}) {
		failure.Advice = []string{"This kind of step finds place, direction and instance by itself. `at`, `<-` and `with` belong to `rw`."}
	}
	if err != nil {
		return err
	}
	to, err := c.buildForGoal(step.Term)
	if err != nil {
		return err
	}
	claim := record.Goal{Left: c.goal().Left, Right: to}
	if len(step.By) == 0 {
		return c.findStep(claim, c.candidates(claim.Left, to))
	}
	laws, err := c.cite(step.By...)
	if err != nil {
		return err
	}
	c.splitAtBy(step.By[0])
	if i := slices.IndexFunc(laws, func(l *law) bool { return !l.rewrites() && !l.free() }); i >= 0 {
		return c.byTactic(claim, laws[i], len(laws) == 1)
	}
	theorem, err := c.byLaws(claim, laws)
	if !errors.Is(err, rewrite.ErrNoFit) {
		return c.advance(theorem, err, laws...)
	}
	if by := step.By[0]; len(step.By) == 1 && by.Def && by.Defined == "" && len(definitionsIn(claim.Left, to)) > 0 {
		// "By definition" need not say which.
		return c.findStep(claim, slices.DeleteFunc(c.candidates(claim.Left, to), func(l *law) bool { return l.kind != definitionKind }))
	}
	return c.explainStep(claim, laws)
}

func (c *call) advance(theorem kernel.Theorem, err error, laws ...*law) error {
	if err != nil {
		return err
	}
	return c.rewriteGoal(theorem, kernel.Theorem{}, laws...)
}

// splitAtBy lets a saved script line the laws up.
func (c *call) splitAtBy(first syntax.Law) {
	code, _ := c.args.Code()
	before := strings.TrimRightFunc(code[:first.Pos.Offset], unicode.IsSpace)
	if cut := len(before) - len("by"); strings.EqualFold(before[cut:], "by") && !strings.Contains(code[cut:], "\n") {
		c.line.code, c.line.by = strings.TrimSpace(before[:cut]), code[first.Pos.Offset:]
	}
}

// byLaws proves a step, literally if it can, and notes in the proof when it cannot.
func (c *call) byLaws(claim record.Goal, laws []*law) (kernel.Theorem, error) {
	if len(laws) == 1 {
		only := laws[0]
		if !only.rewrites() {
			only = c.builtin("R0")
		}
		theorem, err := rewrite.StrictStep(c.ctx, c.MaxSteps, claim.Left, claim.Right, only.equation)
		if !errors.Is(err, rewrite.ErrNoFit) {
			return theorem, err
		}
	}
	if c.isStrict() {
		return kernel.Theorem{}, rewrite.ErrNoFit
	}
	theorem, err := rewrite.Step(c.ctx, c.MaxSteps, claim.Left, claim.Right, equations(laws)...)
	if err == nil {
		c.edit().loose = true
	}
	return theorem, err
}

func (c *call) byTactic(claim record.Goal, l *law, alone bool) error {
	switch {
	case l.kind == ruleKind:
		return refuse("R2 is a rule with a premise, so it cannot be the law of a step",
			"`apply R2` proves a goal F = mu X.E. For a step, `trans TERM` first makes that a goal of its own.")
	case l.name != "auto":
		return refuse(l.name+" acts on the whole goal, and cannot be the law of a step", "Type `"+l.name+"` by itself.")
	case !alone:
		return refuse("auto does the whole step, so it stands alone after `by`")
	}
	c.edit().loose = true
	theorem, err := c.automatically(claim, "This step is false.")
	return c.advance(theorem, err, l)
}

// findStep takes a step by whichever law fits, and says which.
func (c *call) findStep(claim record.Goal, laws []*law) error {
	l, theorem, err := c.firstFit(claim, laws)
	if errors.Is(err, rewrite.ErrNoFit) {
		return c.explainStep(claim, nil)
	} else if err != nil {
		return err
	}
	c.line.by = l.name
	c.note(reply.Plain, "by `%s`", l.name)
	return c.rewriteGoal(theorem, kernel.Theorem{}, l)
}

// firstFit returns the first law that does a step by itself. The free ones come before those given.
func (c *call) firstFit(claim record.Goal, laws []*law) (*law, kernel.Theorem, error) {
	same, err := rewrite.SameSums(c.ctx, claim.Left, claim.Right)
	if err != nil {
		return nil, kernel.Theorem{}, err
	}
	if same {
		for _, name := range [...]string{"R0", "S1", "S2", "S3", "S4"} {
			l := c.builtin(name)
			if theorem, err := rewrite.StrictStep(c.ctx, c.MaxSteps, claim.Left, claim.Right, l.equation); err == nil {
				return l, theorem, nil
			}
		}
		laws = []*law{anySum()}
	}
	for _, l := range laws {
		theorem, err := c.byLaws(claim, []*law{l})
		if !errors.Is(err, rewrite.ErrNoFit) && !errors.Is(err, rewrite.ErrTooWide) {
			return l, theorem, err
		}
	}
	return nil, kernel.Theorem{}, rewrite.ErrNoFit
}
