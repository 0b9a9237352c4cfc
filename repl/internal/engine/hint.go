package engine

import (
	"errors"
	"fmt"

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
	// Once the completeness proof has begun, it is the plan.
	if !c.goal().standard {
		p := planner{call: c, searches: maxSearches}
		if steps, _, ok := p.close(c.state, maxPlanDepth); ok {
			c.hints.planned = map[record.Goal]move{}
			for _, step := range steps {
				c.hints.planned[nameless(step.goal)] = step.move
			}
			return c.hints.planned[nameless(g)]
		}
	}
	return c.stageMove()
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

// stageMove falls back on the completeness proof.
func (c *call) stageMove() move {
	g := c.goal()
	s := g.next()
	_, err := tactics.Explore(c.ctx, g.Left, g.Right)
	for ; s <= concluding && !errors.Is(err, tactics.ErrSchematic); s++ {
		if _, ok := c.try(c.state, s.String()); ok {
			return move{idea: [...]string{
				"No short calculation turned up, so follow the completeness proof. First bring both sides into standard form.",
				"Both sides are standard sums. Describe them by a system of equations.",
				"Now merge the variables of the system that behave alike.",
				"Both sides now solve one guarded system.",
			}[s], law: fmt.Sprintf("That is the tactic `%s`.", s), line: s.String()}
		}
	}
	idea := "No short proof turned up. Try a helper with `have`, or a term in the middle with `trans`."
	for _, text := range c.applicable() {
		idea += " " + text
	}
	return move{idea: idea}
}

// spell prints a term for a line to type, unless it is too long for one.
func (c *call) spell(t kernel.Term) (string, bool) {
	const longest = 2000
	text, whole := c.look.Whole(t)
	return text, whole && len(text) <= longest
}
