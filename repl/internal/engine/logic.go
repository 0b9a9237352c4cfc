package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
)

// Equational logic and R2, each from its conclusion back to its premises.

// backwards reduces the goal by a kernel rule.
func (c *call) backwards(rule func([]kernel.Theorem) (kernel.Theorem, error), laws []*law, subgoals ...record.Goal) error {
	return c.reduce(record.Step{}, laws, func(_ context.Context, premises []kernel.Theorem) (kernel.Theorem, error) { return rule(premises) }, subgoals...)
}

func (c *call) sym() error {
	g := c.goal()
	return c.backwards(func(p []kernel.Theorem) (kernel.Theorem, error) { return kernel.Sym(p[0]) }, nil, record.Goal{Left: g.Right, Right: g.Left})
}

func (c *call) refl() error {
	g := c.goal().Goal
	if !kernel.Same(g.Left, g.Right) {
		path := parting(g.Left, g.Right)
		failure := refuse(fmt.Sprintf("refl needs identical sides, and the left has %s where the right has %s.", c.briefAt(g.Left, path), c.briefAt(g.Right, path)))
		if c.loosely(g, nil) && !c.isStrict() {
			failure.Advice = []string{"They are equal by S1-S4: `= " + c.brief(g.Right) + "` closes the goal."}
		}
		return failure
	}
	return c.backwards(func([]kernel.Theorem) (kernel.Theorem, error) { return kernel.Refl(g.Left) }, nil)
}

func (c *call) trans() error {
	written, err := c.args.Term()
	if err != nil {
		return err
	}
	middle, err := c.buildForGoal(written)
	if err != nil {
		return err
	}
	g := c.goal()
	return c.backwards(chain, nil, record.Goal{Left: g.Left, Right: middle}, record.Goal{Left: middle, Right: g.Right})
}

func (c *call) cong() error {
	g := c.goal().Goal
	these, those := syntax.Children(g.Left), syntax.Children(g.Right)
	v, _ := g.Left.Var()
	if w, _ := g.Right.Var(); len(these) == 0 || g.Left.Kind() != g.Right.Kind() || g.Left.Action() != g.Right.Action() || v != w {
		return refuse(fmt.Sprintf("cong needs the same operator at the top of both sides, and the left is %s but the right is %s.", c.top(g.Left), c.top(g.Right)))
	}
	var x kernel.Var
	if g.Left.Kind() == kernel.KindMu {
		x = c.opening(g)
		these[0], those[0] = kernel.Plug(these[0], 0, x.Term()), kernel.Plug(those[0], 0, x.Term())
	}
	subgoals := make([]record.Goal, len(these))
	for i := range subgoals {
		subgoals[i] = record.Goal{Left: these[i], Right: those[i]}
	}
	return c.backwards(func(p []kernel.Theorem) (kernel.Theorem, error) {
		switch g.Left.Kind() {
		case kernel.KindPrefix:
			return kernel.CongPrefix(g.Left.Action(), p[0])
		case kernel.KindSum:
			return kernel.CongSum(p[0], p[1])
		case kernel.KindVar:
			return kernel.CongVar(v, p...)
		}
		bodies, err := kernel.Inst(p[0], kernel.Binding{Var: x, Term: g.Left.Store().Bound(0)})
		if err != nil {
			return bodies, err
		}
		return kernel.CongMu(g.Left.Name(), bodies)
	}, nil, subgoals...)
}

// opening returns a fresh variable for the binders at the top of g, named as they are if it can be.
func (c *call) opening(g record.Goal) kernel.Var {
	taken := c.takenIn(g.Left, g.Right)
	names := append([]string{g.Left.Name(), g.Right.Name()}, parameters(1, taken)...)
	return c.Store.Var(names[slices.IndexFunc(names, func(name string) bool { return name != "" && !taken(name) })], 0)
}

func (c *call) top(t kernel.Term) string {
	switch t.Kind() {
	case kernel.KindPrefix:
		return "the prefix " + syntax.Clip(c.look.Action(t.Action()))
	case kernel.KindSum:
		return "a sum"
	case kernel.KindMu:
		return "a recursion"
	}
	return c.brief(t)
}

// apply takes F = μX.E to F = E{F/X}. It takes the left side for μX.E only if the right is no recursion.
func (c *call) apply() error {
	if words := c.args.Words(2); len(words) != 1 || !strings.EqualFold(words[0], "R2") {
		return c.refuseAt(c.args.Offset(), "apply takes R2, the one rule with a premise", "For an equation, use `rw LAW` or `= TERM by LAW`.")
	}
	r2, err := c.use("R2")
	if err != nil {
		return err
	}
	g := c.goal().Goal
	f, recursion, flipped := g.Left, g.Right, g.Right.Kind() != kernel.KindMu
	if flipped {
		f, recursion = g.Right, g.Left
	}
	if recursion.Kind() != kernel.KindMu {
		return refuse(fmt.Sprintf("R2 proves F = %s, and neither side of the goal is a recursion.", c.brief(c.builtin("R1").Left)),
			"`trans TERM` can put one between them.")
	}
	e := recursion.Body()
	if e.Exposure(0) != kernel.Guarded {
		return c.explainUnguarded(recursion)
	}
	return c.backwards(func(p []kernel.Theorem) (kernel.Theorem, error) {
		theorem, err := kernel.R2(e, p[0])
		if err != nil || !flipped {
			return theorem, err
		}
		return kernel.Sym(theorem)
	}, []*law{r2}, record.Goal{Left: f, Right: kernel.Plug(e, 0, f)})
}

func (c *call) explainUnguarded(recursion kernel.Term) error {
	e, binders, _ := syntax.Descend(recursion, []int{1})
	x, reason := binders[0], "it stands there with no visible action before it"
	if e.Exposure(0) == kernel.Unknown {
		reason = "that is not so in every instance: ?a may be " + c.look.Label("tau") + ", and E[X] may be X"
	} else if !exposesAtOnce(e, 0, map[kernel.Term]bool{}) {
		reason = c.look.Label("tau") + " is not a guard"
	}
	g := c.goal().Goal
	advice := c.falsity("This goal cannot be proved.", g)
	if advice == nil && g.Left != recursion && g.Left.Kind() == kernel.KindMu && g.Left.Body().Exposure(0) == kernel.Guarded {
		advice = []string{"The left side is guarded: try `sym` first."}
	}
	return refuse(fmt.Sprintf("R2 needs %s to be guarded in %s, and %s.", x, c.brief(e, x), reason), advice...)
}

// exposesAtOnce reports whether the index stands in t outside all prefixes.
func exposesAtOnce(t kernel.Term, index int, seen map[kernel.Term]bool) bool {
	if seen[t] || t.Kind() == kernel.KindPrefix {
		return false
	}
	if seen[t] = true; t.Kind() == kernel.KindMu {
		index++
	}
	return t == t.Store().Bound(index) || slices.ContainsFunc(syntax.Children(t), func(child kernel.Term) bool { return exposesAtOnce(child, index, seen) })
}
