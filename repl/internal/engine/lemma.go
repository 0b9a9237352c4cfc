package engine

import (
	"errors"
	"fmt"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics/rewrite"
)

// The commands that begin and end a proof.

func (c *call) startGoal() error {
	equation, err := c.args.Equation()
	if err != nil {
		return err
	}
	g, err := c.buildGoal(*equation)
	if err != nil {
		return err
	}
	c.begin(record.Lemma{Goal: g}, nil)
	return nil
}

func (c *call) startLemma() error { return c.startNamed(false) }

func (c *call) startExercise() error { return c.startNamed(true) }

func (c *call) startNamed(exercise bool) error {
	s, g, err := c.readStatement(exercise)
	if err != nil {
		return err
	}
	lemma := record.Lemma{Goal: g, Name: s.Name.Text, Exercise: exercise}
	var own *limits
	if set, ok := c.exam.exercise(lemma.Name); ok {
		if err := c.sameAsSet(g, set); err != nil {
			return err
		}
		own, lemma.Exercise = set.limits, true
	} else if exercise {
		if own, err = c.readLimits(s.Using); err != nil {
			return err
		}
	}
	lemma.Using = own.names()
	c.begin(lemma, own)
	return nil
}

func (c *call) readStatement(takesList bool) (*syntax.Statement, record.Goal, error) {
	s, err := c.args.Statement()
	if err != nil {
		return nil, record.Goal{}, err
	}
	if len(s.Using) > 0 && !takesList {
		return nil, record.Goal{}, c.refuseAt(s.Using[0].Pos.Offset, "only an exercise has a list of laws")
	}
	if err := c.freeLawName(s.Name.Text); err != nil {
		return nil, record.Goal{}, c.refuseAt(s.Name.Pos.Offset, err.Error(), "Choose another name.")
	}
	g, err := c.buildGoal(s.Equation)
	return s, g, err
}

func (c *call) begin(lemma record.Lemma, limits *limits) {
	start := syntax.Command{Text: c.args.Text, File: c.args.File, Line: c.args.Line}
	lemma.Position = start.Position(start.Offset())
	c.proof = &proof{lemma: lemma, comment: c.takeComments(), limits: limits, before: c.script, open: 1}
	c.proof.agenda = c.proof.agenda.push(task{goal: &goal{Goal: lemma.Goal}})
}

// stating makes a command of a function that begins a proof.
func stating(start func(*call) error) func(*call) error {
	return func(c *call) error {
		err := start(c)
		if err == nil && c.verbose() {
			c.showGoals(record.Goal{})
			c.warnIfFalse("this goal is false", c.goal().Goal)
		}
		return err
	}
}

func (c *call) have() error {
	s, g, err := c.readStatement(false)
	if err != nil {
		return err
	}
	c.recordStep(record.Step{Goal: c.goal().Goal, Subgoals: []record.Goal{g, c.goal().Goal}}, nil)
	p := c.proof
	p.agenda, p.open = p.agenda.push(task{have: s.Name.Text}).push(task{goal: &goal{Goal: g}}), p.open+1
	p.pending, c.index.haves[s.Name.Text] = p.pending.push(s.Name.Text), true
	return nil
}

func (c *call) qed() error {
	for c.open() > 0 {
		if err := c.closeBySums(); err != nil {
			return err
		}
	}
	p := c.edit()
	theorem, err := restated(p.proved.head, p.lemma.Goal)
	if err != nil {
		return err
	}
	p.lemma.Theorem = theorem
	c.finish(record.Proved)
	return nil
}

func (c *call) closeBySums() error {
	g := c.goal().Goal
	if kernel.Same(g.Left, g.Right) {
		return c.refl()
	}
	theorem, err := rewrite.Step(c.ctx, c.MaxSteps, g.Left, g.Right)
	still := "a goal is still open: " + c.briefGoal(g)
	switch {
	case errors.Is(err, rewrite.ErrNoFit):
		return refuse(still, append(c.falsity("It cannot be proved.", g), "Go on with the proof, or leave it with `sorry` or `abort`.")...)
	case err != nil:
		return err
	case c.isStrict():
		return refuse("in strict mode the steps by S1-S4 have to be written too, so " + still)
	}
	c.edit().loose = true
	return c.rewriteGoal(theorem, kernel.Theorem{}, anySum())
}

// restated returns the theorem with the binder names of the statement, which it must prove.
func restated(theorem kernel.Theorem, g record.Goal) (kernel.Theorem, error) {
	var err error
	if theorem.Left() != g.Left {
		left, _ := kernel.Refl(g.Left)
		theorem, err = kernel.Trans(left, theorem)
	}
	if err == nil && theorem.Right() != g.Right {
		right, _ := kernel.Refl(g.Right)
		theorem, err = kernel.Trans(theorem, right)
	}
	if err != nil {
		return theorem, fmt.Errorf("the kernel's theorem is not the statement: %w", err)
	}
	return theorem, nil
}

func (c *call) sorry() error {
	c.finish(record.Sorry)
	return nil
}

// finish ends the proof and says how. Only a lemma with a theorem becomes a law that can be cited.
func (c *call) finish(outcome record.Outcome) {
	p := c.proof
	lemma := p.lemma
	lemma.Outcome, lemma.Steps = outcome, p.steps.inOrder()
	made := &law{name: lemma.Name, kind: unprovedKind, Goal: lemma.Goal}
	if outcome == record.Proved {
		made = lemmaLaw(lemma.Name, lemmaKind, lemma.Theorem)
	}
	made.lemma, made.limits, made.loose = &lemma, p.limits, p.loose
	seen := map[*law]bool{}
	made.cites = slices.DeleteFunc(p.cites.inOrder(), func(l *law) (again bool) {
		again, seen[l] = seen[l], true
		return again
	})
	c.theory, c.proof = c.theory.push(item{record.Entry{Comment: p.comment, Lemma: &lemma}, made}), nil
	c.lines = append(c.lines, explain.Outcome(&lemma))
}

func (c *call) abort() error {
	c.note(reply.Plain, "Dropped %s. `undo` brings it back.", explain.Title(&c.proof.lemma))
	if !c.line.verbatim {
		// What was set within the proof outlasts it.
		kept := c.proof.before
		var within []line
		for rest := c.script; rest != kept; rest = rest.tail {
			within = append(within, rest.head)
		}
		for _, l := range slices.Backward(within) {
			if l.word() == "set" {
				l.indent = 0
				kept = kept.push(l)
			}
		}
		c.script, c.effect, c.journal, c.weight = kept, includes, []string{"abort"}, 1
	}
	c.proof, c.comments = nil, nil
	return nil
}
