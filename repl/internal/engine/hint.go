package engine

import (
	"fmt"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// A move is one command of a plan, as a hint gives it away in three steps.
type move struct{ idea, law, line string }

// hints remembers the rest of each plan, so that hints lead somewhere and do not go round in circles.
type hints struct {
	planned map[record.Goal]move
	proof   *proof // the last one asked about
	move    move
	level   int
}

func nameless(g record.Goal) record.Goal {
	return record.Goal{Left: g.Left.Nameless(), Right: g.Right.Nameless()}
}

func (c *call) hint() error {
	h := &c.hints
	if h.proof != c.proof {
		m := c.nextMove()
		if err := c.ctx.Err(); err != nil {
			return err
		}
		h.proof, h.move, h.level = c.proof, m, 0
	}
	h.level++
	switch m := h.move; {
	case m.line == "":
		c.say(reply.Plain, "%s", m.idea)
	case h.level == 1 && m.idea != "":
		c.say(reply.Plain, "%s", m.idea)
		c.say(reply.Faint, "`hint` again says how.")
	case h.level == 2 && m.law != "":
		c.say(reply.Plain, "%s", m.law)
		c.say(reply.Faint, "`hint` again gives the line.")
	default:
		c.say(reply.Plain, "Type:")
		c.literal("  " + m.line)
	}
	return nil
}

// try runs a line on a state, and keeps nothing.
func (c *call) try(from state, line string) (state, bool) {
	trial := c.newCall(c.ctx, from, syntax.Command{Text: line}, tried)
	err := trial.dispatch()
	return trial.state, err == nil
}

func (c *call) nextMove() move {
	if _, ok := c.try(c.state, "qed"); ok {
		return move{line: "qed"}
	}
	g := c.goal().Goal
	if c.counterexample(c.ctx, "", g) != nil {
		return c.wayOut()
	}
	if m, known := c.hints.planned[nameless(g)]; known {
		if _, ok := c.try(c.state, m.line); ok {
			return m
		}
	}
	// Once the completeness proof has begun it is the plan, if it may be taken to its end.
	begun := c.goal().standard && c.permit(c.builtin("unique")) == nil
	if !begun && c.plan(c.state) {
		return c.hints.planned[nameless(g)]
	}
	if m, ok := c.stageMove(); ok {
		return m
	}
	return c.retreat()
}

// plan looks for commands that close the first goal of a state, and remembers them.
func (c *call) plan(from state) bool {
	p := planner{call: c, searches: maxSearches}
	steps, _, ok := p.close(from, maxPlanDepth)
	if ok {
		c.hints.planned = map[record.Goal]move{}
		for _, step := range steps {
			c.hints.planned[nameless(step.goal)] = step.move
		}
	}
	return ok
}

// retreat is the hint of last resort: go back to where there was a plan.
func (c *call) retreat() move {
	const farthest = 3
	for back, done := 1, c.history.done; back <= min(farthest, len(done)); back++ {
		earlier := *done[len(done)-back].state
		if earlier.proof == nil || earlier.proof.lemma.Goal != c.proof.lemma.Goal {
			break
		}
		if earlier.open() > 0 && earlier.open() <= c.open() && c.plan(earlier) {
			return move{"No short proof turned up from here, but there is one from an earlier goal.",
				"Go back to before `" + gist(done[len(done)-back].text) + "`.", strings.TrimSuffix(fmt.Sprint("undo ", back), " 1")}
		}
	}
	return move{idea: strings.Join(append([]string{"No short proof turned up. Try a helper with `have`, or a term in the middle with `trans`."}, c.applicable()...), " ")}
}

// wayOut is the hint for a false goal: refute the statement, or go back.
func (c *call) wayOut() move {
	statement := c.proof.lemma.Goal
	verdict, err := tactics.Decide(c.ctx, statement.Left, statement.Right)
	switch {
	case err == nil && verdict.Difference != nil:
		return move{
			idea: "Do not look for a proof: look for something that one side can do and the other cannot. `graph` draws both.",
			law:  verdict.Difference.Sentence + " Put that as a formula, after `refute`.",
			line: "refute " + verdict.Difference.Formula.Format(true),
		}
	case len(c.proof.steps.inOrder()) > 0:
		return move{idea: "This goal is false, so an earlier step went too far.", law: "Take that step back.", line: "undo"}
	}
	return move{idea: c.counterexample(c.ctx, "This statement is false.", statement)[0]}
}

// stageMove returns the next stage of the completeness proof, if it may be used.
func (c *call) stageMove() (move, bool) {
	for s := c.goal().next(); s <= concluding; s++ {
		if _, ok := c.try(c.state, s.String()); ok {
			return move{idea: [...]string{
				"No short calculation turned up, so follow the completeness proof. First bring both sides into standard form.",
				"Both sides are standard sums. Describe them by a system of equations.",
				"Now merge the variables of the system that behave alike.",
				"Both sides now solve one guarded system.",
			}[s], law: fmt.Sprintf("That is the tactic `%s`.", s), line: s.String()}, true
		}
	}
	return move{}, false
}

// spell prints a term for a line to type, unless it is too long for one.
func (c *call) spell(t kernel.Term) (string, bool) {
	const longest = 2000
	text, whole := c.look.Whole(t)
	return text, whole && len(text) <= longest
}
