package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// Looking at goals, laws and derivations.

func (c *call) show() error {
	if c.args.Rest() != "" {
		return c.showNamed()
	}
	if c.proof == nil {
		c.say(reply.Plain, "No proof is open. `lemma NAME: E = F` starts one, and `laws` lists what there is.")
		c.showNext()
		return nil
	}
	c.equation(reply.Span{Text: explain.Title(&c.proof.lemma) + ": ", Role: reply.Faint}, c.proof.lemma.Goal, record.Goal{})
	if c.proof.limits != nil && c.proof.limits.listed != nil {
		c.say(reply.Faint, "%s", c.proof.limits.describe())
	}
	haves := c.proof.haves.inOrder()
	c.listing(len(haves), func(i int) { c.showLaw(haves[i]) })
	c.showGoals(record.Goal{})
	c.showNext()
	return nil
}

func (c *call) showNamed() error {
	if name := c.defined(c.args.Rest()); name.Kind() != kernel.KindInvalid {
		c.showDefinitions([]kernel.Term{name})
		return nil
	}
	l, err := c.findLaw(c.args.Rest(), c.args.Offset())
	if err == nil {
		c.showLaw(l)
	}
	return err
}

func (c *call) showLaw(l *law) {
	label := reply.Span{Text: fmt.Sprintf("  %-3s  ", syntax.Clip(cmp.Or(l.name, "goal"))), Role: reply.Literal}
	switch {
	case l.kind == ruleKind:
		c.lines = append(c.lines, reply.Line{label, {Text: "if F = E[F] then F = " + c.brief(c.builtin("R1").Left)}})
	case l.kind == tacticKind:
		c.lines = append(c.lines, reply.Line{label, {Text: c.command(l.name).summary}})
	case l.Left.Kind() == kernel.KindInvalid:
		c.lines = append(c.lines, reply.Line{label})
	default:
		c.equation(label, l.Goal, record.Goal{})
	}
	aside := ""
	if l.kind == unprovedKind {
		aside = explain.Result(l.lemma)
	} else if l == c.builtin(l.name) && lawNotes()[l.name].condition != "" {
		aside = "provided " + lawNotes()[l.name].condition
	}
	if aside != "" {
		c.say(reply.Faint, "       %s", aside)
	}
}

func (c *call) showLaws() error {
	for _, l := range c.builtins {
		if l.kind != tacticKind && c.permit(l) == nil {
			c.showLaw(l)
		}
	}
	own := slices.DeleteFunc(c.ownLaws(), func(l *law) bool { return c.permit(l) != nil })
	slices.Reverse(own)
	c.listing(len(own), func(i int) { c.showLaw(own[i]) })
	var names []kernel.Term
	for _, it := range c.theory.inOrder() {
		if it.Definition != nil && it.Definition.Imported != "" {
			names = append(names, it.Definition.Names[0])
		} else if it.Definition != nil {
			names = append(names, it.Definition.Names...)
		}
	}
	c.listing(len(names), func(i int) { c.showLaw(definitionLaw(names[i])) })
	if c.proof != nil && c.proof.limits != nil && c.proof.limits.listed != nil {
		c.say(reply.Faint, "%s", c.proof.limits.describe())
	}
	return nil
}

// provedLemma returns the lemma of that name, or without a name the last one.
func (c *call) provedLemma(words []string) (*law, error) {
	var l *law
	if len(words) > 0 {
		var err error
		if l, err = c.findLaw(words[0], c.args.Offset()); err != nil {
			return nil, err
		}
	}
	for it := range c.theory.all() {
		if l == nil {
			l = it.law
		}
	}
	switch {
	case l == nil:
		return nil, refuse("no lemma has been proved yet", "The library's have derivations too: try `"+c.line.word()+" T1`.")
	case l.kind == unprovedKind:
		return nil, refuse(fmt.Sprintf("%s has no theorem (%s)", explain.Title(l.lemma), explain.Result(l.lemma)))
	case l.theorem == kernel.Theorem{}:
		return nil, refuse(l.name+" is built in, and has no one derivation", "`help "+l.name+"` says what it is.")
	}
	return l, nil
}

func (c *call) uses() error {
	l, err := c.provedLemma(c.args.Words(1))
	if err != nil {
		return err
	}
	c.showLaw(l)
	var cited []string
	for _, name := range lawNames(l.cites) {
		if !slices.Contains(cited[max(len(cited)-1000, 0):], name) {
			cited = append(cited, name)
		}
	}
	if len(cited) > 0 {
		c.say(reply.Plain, "Its proof cites %s.", reply.Joined(cited))
	}
	tally := tactics.Count(l.theorem)
	c.say(reply.Plain, "It comes to %s: %s.", reply.Counted(tally.Steps, "kernel step"), explain.Rules(tally))
	if rules := explain.BeyondPaper(tally); rules != "" {
		c.say(reply.Plain, "Beside the paper's rules it rests on %s, for named processes.", rules)
	} else {
		c.say(reply.Plain, "It rests on the paper's rules alone.")
	}
	return nil
}

func (c *call) trace() error {
	words, limit := c.args.Words(2), 60
	if len(words) == 2 {
		var err error
		if limit, err = strconv.Atoi(words[1]); err != nil || limit < 1 {
			return c.args.Fail(c.args.Offset(), "expected a name, and then a number of steps")
		}
	}
	l, err := c.provedLemma(words)
	if err != nil {
		return err
	}
	lines, whole := record.Derivation(l.theorem, c.theoremNames(c.theory), limit)
	for i, line := range lines {
		reason := line.Law
		if reason == "" {
			reason = line.Theorem.Rule().String() + " " + strings.Trim(fmt.Sprint(line.Premises[:min(len(line.Premises), 6)]), "[]")
		}
		c.lines = append(c.lines, reply.Line{
			{Text: fmt.Sprintf("%4d  ", i+1), Role: reply.Faint}, {Text: fmt.Sprintf("%-14s ", syntax.Clip(reason)), Role: reply.Literal},
			{Text: c.brief(line.Theorem.Left(), line.Binders...) + " = " + c.brief(line.Theorem.Right(), line.Binders...)},
		})
	}
	if !whole {
		c.say(reply.Faint, "There are more. `trace NAME N` shows N steps, and `mutau check --cert FILE` writes them all.")
	}
	return nil
}
