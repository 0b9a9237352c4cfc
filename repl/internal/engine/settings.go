package engine

import (
	"slices"
	"strings"

	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// settings are the user's preferences. Unlike strictness, they are no part of a proof.
type settings struct {
	style    syntax.Style
	warnings bool
}

type option struct {
	name, meaning string
	value         *bool
}

func (c *call) options() []option {
	return []option{
		{"strict", "every step is one law at one place, literally", &c.strict},
		{"ascii", "print mu and tau in ASCII", &c.style.ASCII},
		{"brackets", "print every bracket", &c.style.Brackets},
		{"warnings", "say at once when a goal or a step is false", &c.warnings},
	}
}

func (c *call) optionNames() (names []string) {
	for _, o := range c.options() {
		names = append(names, o.name)
	}
	return names
}

func (c *call) set() error {
	words := strings.Fields(strings.ToLower(strings.Join(c.args.Words(3), " ")))
	if len(words) == 0 {
		for _, o := range c.options() {
			c.say(reply.Plain, "  %-9s %-4s %s", o.name, map[bool]string{true: "on", false: "off"}[*o.value], o.meaning)
		}
		return nil
	}
	i := slices.Index(c.optionNames(), words[0])
	if i < 0 {
		return c.refuseAt(c.args.Offset(), "there is no setting named "+syntax.Clip(words[0]),
			append(didYouMean(words[0], c.optionNames()), "The settings are "+reply.Joined(c.optionNames())+".")...)
	}
	if len(words) != 2 || words[1] != "on" && words[1] != "off" {
		return c.args.Fail(c.args.Offset(), "expected on or off after "+words[0])
	}
	*c.options()[i].value = words[1] == "on"
	c.look, c.journal = c.style, []string{c.line.code}
	c.note(reply.Plain, "%s is %s.", words[0], words[1])
	if words[0] == "strict" {
		if c.effect = changes; c.isStrict() && !c.strict {
			c.note(reply.Warning, "This exercise was set as a strict one, and stays so.")
		}
	} else if words[0] != "warnings" && c.verbose() && c.open() > 0 {
		c.showGoals(record.Goal{})
	}
	return nil
}
