package engine

import (
	"maps"
	"slices"
	"strings"

	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// A lawNote is what help and hint say of a built-in law.
type lawNote struct {
	meaning   string
	condition string
	example   string // a true equation that the law proves in one step
}

func lawNotes() map[string]lawNote {
	const unguarded = "X is unguarded in E"
	return map[string]lawNote{
		"S1": {"The order of a sum does not matter.", "", "a + b = b + a"},
		"S2": {"The brackets of a sum do not matter.", "", "a + (b + c) = a + b + c"},
		"S3": {"A repeated summand adds nothing.", "", "a.b + a.b = a.b"},
		"S4": {"A summand 0 adds nothing.", "", "a + 0 = a"},
		"B":  {"Behind a prefix, a silent step that loses no option can go.", "", "coin.(tau.(tea + coffee) + coffee) = coin.(tea + coffee)"},
		"R0": {"The name of a bound variable does not matter.", "Y is not free in the recursion", "mu X.a.X = mu Y.a.Y"},
		"R1": {"A recursion equals its unfolding.", "", "mu X.a.X = a.mu X.a.X"},
		"R2": {"A guarded equation has only one solution.", "X is guarded in E", "a.mu X.b.a.X = mu X.a.b.X"},
		"R3": {"A recursion gains nothing from having its own variable as a summand.", "", "mu X.(X + a.X) = mu X.a.X"},
		"R4": {"On a silent cycle, an inner silent step can go.", unguarded, "mu X.(tau.(tau.X + a) + b) = mu X.(tau.(X + a) + b)"},
		"R5": {"On a silent cycle, an inner loop adds no divergence.", unguarded, "mu X.(tau.mu Y.(tau.Y + X + a.Y) + b) = mu X.(tau.mu Y.(X + a.Y) + b)"},
		"R6": {"A silent step at the head of a recursion can move outside it.", "", "mu X.tau.a.X = tau.mu X.a.tau.X"},
		"R7": {"A loop around a recursion that loops already can go.", "", "mu X.(tau.X + mu Y.(tau.Y + a.X)) = mu X.mu Y.(tau.Y + a.X)"},
		"R8": {"Of two nested recursions, a silent step may return to either.", "", "mu X.mu Y.(tau.(X + a) + b.Y) = mu X.mu Y.(tau.(Y + a) + b.Y)"},
		"T1": {"Behind a prefix, a lone silent step can go.", "", "coin.tau.tea = coin.tea"},
		"D0": {"A variable that silent steps lead to can be brought to the front of its cycle.", unguarded, "mu X.(tau.tau.X + a) = mu X.(tau.(X + tau.X) + a)"},
		"D1": {"A loop unfolds to one silent step and its body.", "", "tau*a = tau.tau*a + a"},
		"D2": {"A loop offers whatever its body does.", "", "tau*a = tau*a + a"},
		"D3": {"A silent cycle becomes a loop that offers everything on the cycle.", "", "mu X.(tau.(X + a) + b) = mu X.(tau.tau*(a + b) + b)"},
		"D4": {"Two silent cycles through one variable become one.", "", "mu X.(tau.(X + a) + tau.(X + b)) = mu X.tau.(X + a + b)"},
		"D5": {"A loop adds nothing to a term that can slip into a larger loop.", "", "tau*(tau.tau*(a + b) + b) = tau.tau*(a + b) + b"},
		"D6": {"One loop is as good as two.", "", "tau*tau*a = tau*a"},
	}
}

func topics() map[string]string {
	return map[string]string{
		"terms": `  0            does nothing
  a.E          the action a, then E. A bare a is a.0; "r1(d1)".E and 'a.E work too
  tau.E        the silent action, then E
  E + F        choice. It binds least tightly, and groups to the left
  mu X.E       recursion, so mu X.a.X + b is (mu X.a.X) + b
  tau*E        the loop, mu X.(tau.X + E)
  X, Buf       a variable, or a name made by def: a capital first
  ?a.E         any action, tau included
  E[X]         any term, with X plugged in. A plain E never captures a bound variable
X is guarded in E if every X stands behind a visible action. tau is not a guard.`,
		"paths": `A path is left or right, and then child numbers: left.1.2.
A prefix and a recursion have the one child 1. A sum has 1 and 2, and groups to the left:
in a + b + c, child 1 is a + b. The loop tau*E is mu X.(tau.X + E), so E is at .1.2.
"matches LAW" shows the path of each place where a law applies.`,
		"formulas": `  true, false, not F, F and G, F or G
  <a>F             one a-move leads to a state where F holds; <tau>F likewise
  <tau*>F          silent moves lead there
  <tau*.a>F        silent moves and then an a-move lead there
  [a]F, [tau*.a]F  F holds in every state so reached
  F until <a>G     as <tau*.a>G, with F true all along the silent moves
  div F            an endless silent run keeps F true; div true is divergence
  exposes X        the free variable X is a summand
To refute an equation, only the first step may be plain: <a><tau*.b>true, not <a><b>true.`,
	}
}

func topicNames() []string { return slices.Sorted(maps.Keys(topics())) }

func (c *call) help() error {
	topic := c.args.Rest()
	word := strings.ToLower(topic)
	if slices.Contains([]string{"mu", "μ", "tau", "τ", "tau*", "τ*", "loop", "+", "0", "guarded", "guard"}, word) {
		word = "terms"
	}
	if topic == "" {
		c.overview()
	} else if text, ok := topics()[word]; ok {
		for line := range strings.SplitSeq(text, "\n") {
			c.lines = append(c.lines, reply.Line{{Text: line}})
		}
	} else if cmd := c.command(strings.Replace(word, "by", "=", 1)); cmd != nil {
		c.helpOnCommand(cmd)
	} else if l, err := c.findLaw(topic, 0); err == nil {
		c.helpOnLaw(l)
	} else {
		all := slices.Concat(c.commandNames(), lawNames(c.builtins), topicNames())
		return c.refuseAt(c.args.Offset(), "there is no help on "+syntax.Clip(topic), append(didYouMean(topic, all), "`help` lists the topics.")...)
	}
	return nil
}

func (c *call) overview() {
	group := ""
	for _, cmd := range c.commands {
		if cmd.group != group {
			group = cmd.group
			c.say(reply.Faint, "%s", group)
		}
		c.row(cmd.name, 16, cmd.summary)
	}
	c.say(reply.Plain, "More: `help rw` and so on, `help B` for a law, `help terms`, `help paths`, `help formulas`.")
}

func (c *call) helpOnCommand(cmd *command) {
	c.literal(strings.TrimSpace(cmd.name + " " + cmd.usage))
	c.say(reply.Plain, "%s", cmd.description())
	c.showExample(cmd.example)
}

func (cmd *command) description() string {
	return strings.TrimSpace(strings.ToUpper(cmd.summary[:1]) + cmd.summary[1:] + ". " + cmd.detail)
}

func (c *call) showExample(commands string) {
	if commands != "" {
		c.say(reply.Faint, "For example:")
	}
	for line := range strings.Lines(commands) {
		c.literal("  " + strings.TrimSuffix(line, "\n"))
	}
}

func (c *call) helpOnLaw(l *law) {
	c.showLaw(l)
	if note := lawNotes()[l.name]; l == c.builtin(l.name) {
		c.say(reply.Plain, "%s", note.meaning)
		if strings.Contains(note.condition, "guarded") {
			c.say(reply.Plain, "X is unguarded where it has no visible action before it. tau is not a guard.")
		}
		c.showExample(lawExample(l))
	}
}

func lawExample(l *law) string {
	if l.kind == ruleKind {
		return "goal " + lawNotes()[l.name].example + "\napply R2\nrw R1 at left.1\nqed"
	}
	equation := lawNotes()[l.name].example
	_, right, _ := strings.Cut(equation, " = ")
	return "goal " + equation + "\n= " + right + " by " + l.name + "\nqed"
}
