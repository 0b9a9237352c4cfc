package engine

import (
	"context"
	"fmt"
	"strings"
	"time"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// glance bounds the time spent on a remark that no one asked for.
const glance = 3 * time.Second

// falsity says that an equation is false and why, if it can tell and the user wants to hear.
func (c *call) falsity(lead string, g record.Goal) []string {
	if !c.warnings || c.origin == tried {
		return nil
	}
	ctx, cancel := context.WithTimeout(c.ctx, glance)
	defer cancel()
	return c.counterexample(ctx, lead, g)
}

// counterexample returns nil unless g, or one of a few telling instances of it, is false.
func (c *call) counterexample(ctx context.Context, lead string, g record.Goal) []string {
	for _, bindings := range c.probes(g) {
		instance := record.Goal{Left: substitute(g.Left, bindings...), Right: substitute(g.Right, bindings...)}
		verdict, err := tactics.Decide(ctx, instance.Left, instance.Right)
		if err != nil || verdict.Congruent {
			continue
		}
		why := explain.Difference(c.look, verdict.Difference)
		if len(bindings) > 0 {
			lead += " Take the instance " + c.briefGoal(instance) + "."
		}
		why[0] = lead + " " + why[0]
		return append(why, c.misspeltNames(g)...)
	}
	return nil
}

// probes returns instances that make each ?a visible or silent, and each E[X] guard
// X, expose it or ignore it. A concrete goal is its own one instance.
func (c *call) probes(g record.Goal) (probes [][]kernel.Binding) {
	var actions []kernel.Action
	var schemas []kernel.Var
	seen := map[any]bool{}
	for _, t := range syntax.Symbols(g.Left, g.Right) {
		if v, _ := t.Var(); v.Arity() > 0 && !seen[v] {
			seen[v], schemas = true, append(schemas, v)
		} else if a := t.Action(); a.IsVariable() && !seen[a] {
			seen[a], actions = true, append(actions, a)
		}
	}
	tau := c.Store.Action("tau")
	for silent := range 1 + min(len(actions), 1) {
		for shape := range 1 + 3*min(len(schemas), 1) {
			var bindings []kernel.Binding
			for _, a := range actions {
				bindings = append(bindings, kernel.Binding{Any: a, Action: [...]kernel.Action{c.Store.Action(a.Name()), tau}[silent]})
			}
			for _, v := range schemas {
				name := strings.ToLower(v.Name())
				body := kernel.Prefix(c.Store.Action(name), c.Store.Nil())
				for hole := range v.Arity() {
					x := c.Store.Bound(hole)
					if shape > 0 {
						body = kernel.Sum(body, [...]kernel.Term{kernel.Prefix(c.Store.Action(fmt.Sprint(name, hole+1)), x), x, kernel.Prefix(tau, x)}[shape-1])
					}
				}
				bindings = append(bindings, kernel.Binding{Var: v, Term: body})
			}
			probes = append(probes, bindings)
		}
	}
	return probes
}

// misspeltNames points out a free variable that looks like a defined name.
func (c *call) misspeltNames(g record.Goal) []string {
	for _, t := range syntax.Symbols(g.Left, g.Right) {
		if t.Kind() == kernel.KindVar && len(t.Name()) > 2 {
			if near := didYouMean(t.Name(), c.definedNames()); near != nil {
				return []string{syntax.Clip(t.Name()) + " has no definition, so it is a free variable. " + near[0]}
			}
		}
	}
	return nil
}

func (c *call) warnIfFalse(what string, g record.Goal) (isFalse bool) {
	why := c.falsity("Warning: "+what+".", g)
	for _, text := range why {
		c.say(reply.Warning, "%s", text)
	}
	return why != nil
}

// warnOfSubgoals warns when a backward step has asked for something false.
func (c *call) warnOfSubgoals(step record.Step) {
	for i, g := range step.Subgoals[:min(len(step.Subgoals), maxListed)] {
		what := "this goal is false"
		if i > 0 {
			what = "the later goal " + c.briefGoal(g) + " is false"
		}
		if c.verbose() && g != step.Goal && c.warnIfFalse(what, g) {
			return
		}
	}
}
