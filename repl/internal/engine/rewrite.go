package engine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics/rewrite"
)

// A request is what rw and matches are asked to look for.
type request struct {
	*syntax.Rewrite
	law      *law
	equation rewrite.Law // in the direction asked for
}

// A place is a match in one side of the goal.
type place struct {
	rewrite.Match
	side    side
	literal bool
}

type side int

const (
	left side = iota
	right
)

func (s side) of(g *goal) kernel.Term { return [...]kernel.Term{g.Left, g.Right}[s] }

func (s side) path(children []int) string {
	text := []byte([...]string{"left", "right"}[s])
	for _, child := range children {
		text = strconv.AppendInt(append(text, '.'), int64(child), 10)
	}
	return string(text)
}

func (r request) String() string {
	if r.Backward {
		return "<- " + r.law.name
	}
	return r.law.name
}

func (r request) sides() []side {
	switch {
	case r.At == nil:
		return []side{left, right}
	case strings.EqualFold(r.At.Side, "left"):
		return []side{left}
	}
	return []side{right}
}

func (c *call) readRequest() (request, error) {
	written, err := c.args.Rewrite()
	if err != nil {
		return request{}, err
	}
	laws, err := c.cite(written.Law)
	if err != nil {
		return request{}, err
	}
	r := request{Rewrite: written, law: laws[0], equation: laws[0].equation}
	switch at := written.Law.Pos.Offset; {
	case r.law.kind == ruleKind:
		return r, c.refuseAt(at, "R2 is a rule with a premise, not an equation", "Use `apply R2`.")
	case r.law.kind == tacticKind:
		return r, c.refuseAt(at, r.law.name+" is a tactic, not an equation", "Type `"+r.law.name+"` by itself.")
	case r.law == c.builtin("R0") && len(laws) == 1:
		return r, c.refuseAt(at, "R0 only renames a bound variable, and this does not say to what", "Write the renamed term: `= TERM by R0`.")
	case len(laws) > 1 || !r.law.rewrites():
		return r, c.refuseAt(at, "this needs one law, such as S1, T1 or def A")
	}
	if written.Backward {
		r.equation = r.equation.Reverse()
	}
	if r.At != nil {
		s := r.sides()[0]
		if reached, binders, steps := syntax.Descend(s.of(c.goal()), r.At.Children); steps < len(r.At.Children) {
			return r, c.refuseAt(r.At.Pos.Offset, fmt.Sprintf("%s is %s, which has no child %d",
				gist(s.path(r.At.Children[:steps])), c.brief(reached, binders...), r.At.Children[steps]), "`help paths` says how children are numbered.")
		}
	}
	return r, nil
}

// mayWrap reports whether r is R1 backwards, with its body left open.
func (c *call) mayWrap(r request) bool {
	return r.Backward && r.law == c.builtin("R1") && len(r.With) == 0
}

// search returns the matches of a request, and the near misses in words.
func (c *call) search(r request, literal bool) (places []place, advice []string, err error) {
	for _, s := range r.sides() {
		t, query := s.of(c.goal()), rewrite.Query{Literal: literal}
		if r.At != nil {
			query.Only, query.Path = true, r.At.Children
		}
		if len(r.With) > 0 {
			query.Given = func(path []int) ([]kernel.Binding, error) { return c.given(r, t, path) }
		}
		matches, misses, err := rewrite.Matches(c.ctx, t, r.equation, query)
		if err == nil && len(matches) == 0 && r.At != nil && c.mayWrap(r) {
			// With nothing to fold, R1 wraps the subterm in a recursion that never recurs.
			redex, _, _ := syntax.Descend(t, r.At.Children)
			variables, _ := r.equation.Variables()
			query.Given = func([]int) ([]kernel.Binding, error) {
				return []kernel.Binding{{Var: variables[0], Term: kernel.Plug(redex, 1)}}, nil
			}
			matches, misses, err = rewrite.Matches(c.ctx, t, r.equation, query)
		}
		if err != nil {
			return nil, nil, err
		}
		for _, match := range matches {
			places = append(places, place{match, s, literal})
		}
		if advice == nil && len(misses) > 0 {
			advice = c.explainMiss(r.law, t, misses[0])
		}
	}
	return places, advice, nil
}

// given returns the values after `with`, read under the binders at a place.
func (c *call) given(r request, t kernel.Term, path []int) (bindings []kernel.Binding, err error) {
	redex, binders, _ := syntax.Descend(t, path)
	variables, actions := r.equation.Variables()
	for i, b := range r.With {
		fail := func(format string, args ...any) error { return c.refuseAt(b.Pos.Offset, fmt.Sprintf(format, args...)) }
		if slices.ContainsFunc(r.With[:i], func(other syntax.Binding) bool { return other.Name == b.Name }) {
			return nil, fail("%s is given twice", syntax.Clip(b.Name))
		}
		v := slices.IndexFunc(variables, func(v kernel.Var) bool { return v.Name() == b.Name && !b.Any })
		a := slices.IndexFunc(actions, func(a kernel.Action) bool { return a.Name() == b.Name })
		if v < 0 && a < 0 {
			return nil, fail("%s has no variable %s: it says %s", r.law.name, syntax.Clip(b.Name), c.briefGoal(r.law.Goal))
		}
		var holes []string
		if v >= 0 {
			if holes = slices.Clone(b.Parameters); holes == nil {
				holes = ownBinders(redex, variables[v].Arity())
			} else if len(holes) != variables[v].Arity() {
				return nil, fail("in %s this variable is %s", r.law.name, schema(variables[v]))
			}
			slices.Reverse(holes) // the first argument is the nearest index
		}
		value, err := c.build(b.Value, slices.Concat(binders, holes)...)
		switch {
		case err != nil:
			return nil, err
		case v >= 0:
			bindings = append(bindings, kernel.Binding{Var: variables[v], Term: value})
		case value.Kind() != kernel.KindPrefix || value.Body().Kind() != kernel.KindNil:
			return nil, fail("?%s stands for one action, such as a or tau", syntax.Clip(b.Name))
		default:
			bindings = append(bindings, kernel.Binding{Any: actions[a], Action: value.Action()})
		}
	}
	return bindings, nil
}

// ownBinders names the arguments of a variable given without them: as the binders
// at the top of the redex are named, and otherwise X and Y.
func ownBinders(redex kernel.Term, count int) (names []string) {
	for ; len(names) < count && redex.Kind() == kernel.KindMu && redex.Name() != ""; redex = redex.Body() {
		names = append(names, redex.Name())
	}
	return append(names, parameters(count-len(names), func(name string) bool { return slices.Contains(names, name) })...)
}

func (c *call) rewrite() error {
	r, err := c.readRequest()
	if err != nil {
		return err
	}
	places, advice, err := c.search(r, true)
	if err == nil && len(places) == 0 && !c.isStrict() {
		places, advice, err = c.search(r, false)
	}
	switch {
	case err != nil:
		return err
	case len(places) == 0:
		return c.explainNoMatch(r, advice)
	case len(places) > 1 && c.origin == typed:
		return refuse(fmt.Sprintf("%s applies in %d places. Type a number:", r, len(places)), c.offer(r, places)...)
	case len(places) > 1:
		return refuse(fmt.Sprintf("%s applies in %d places. Say which, as in `%s`:", r, len(places), gist(c.commandFor(r, places, 0))), c.offer(r, places)...)
	}
	var sides [2]kernel.Theorem
	if sides[places[0].side], err = places[0].Prove(c.ctx, c.MaxSteps); err != nil {
		return err
	}
	if !places[0].literal {
		c.edit().loose = true
	}
	if places[0].side == right && r.At == nil {
		c.note(reply.Plain, "%s applies to the right side only.", r)
	}
	return c.rewriteGoal(sides[left], sides[right], r.law)
}
