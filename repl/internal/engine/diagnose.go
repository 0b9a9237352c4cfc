package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics/rewrite"
)

// explainStep says why the laws do not make a step, and what would. With no laws, none was named.
func (c *call) explainStep(claim record.Goal, laws []*law) error {
	cited := strings.Join(lawNames(laws), ", ")
	failure := refuse(cited + " does not lead there.")
	if len(laws) == 0 {
		failure.Message = "No single law leads there."
	}
	if c.origin == tried {
		return failure
	}
	if kernel.Same(claim.Left, claim.Right) {
		failure.Message = "That is the left side as it stands, so " + cited + " would change nothing."
	} else if falsity := c.falsity("This step is false.", claim); falsity != nil {
		failure.Advice = append(c.whyNot(claim, laws), falsity...)
	} else if fits, _, err := c.firstFit(claim, c.candidates(claim.Left, claim.Right)); err == nil && len(laws) > 0 {
		failure.Message = fmt.Sprintf("%s does not lead there, but the step is right: %s does it.", cited, fits.name)
	} else if c.isStrict() && c.loosely(claim, laws) {
		failure.Message = "In strict mode a step is one law, at one place, exactly as the law is written; this is more."
		failure.Advice = c.smallerSteps(claim.Left, laws)
	} else {
		failure.Advice = append(c.whyNot(claim, laws), c.longerWay(claim)...)
	}
	return cmp.Or(c.ctx.Err(), error(failure))
}

// smallerSteps says what the one law that was named makes of t, literally.
func (c *call) smallerSteps(t kernel.Term, laws []*law) []string {
	const shown = 4
	if len(laws) != 1 || !laws[0].rewrites() {
		return []string{"Take it in smaller steps. `matches LAW` shows what one law can do here."}
	}
	l := laws[0]
	advice := fmt.Sprintf("Take it in smaller steps. %s says %s", l.name, c.briefGoal(l.Goal))
	matches, _, _ := rewrite.Matches(c.ctx, t, l.equation, rewrite.Query{Literal: true})
	if len(matches) == 0 {
		return []string{fmt.Sprintf("%s, and no part of %s has just the shape %s.", advice, c.brief(t), c.brief(l.Left))}
	}
	lines := []string{advice + ", so from left to right it can give:"}
	for _, match := range matches[:min(len(matches), shown)] {
		lines = append(lines, "  "+c.brief(match.Result))
	}
	return lines
}

func (c *call) loosely(claim record.Goal, laws []*law) bool {
	_, err := rewrite.Step(c.ctx, c.MaxSteps, claim.Left, claim.Right, equations(laws)...)
	return err == nil
}

// longerWay names the laws of a short calculation that makes the step.
func (c *call) longerWay(claim record.Goal) []string {
	links, _ := rewrite.Search(c.ctx, claim.Left, claim.Right, equations(c.candidates(claim.Left, claim.Right)))
	if len(links) == 0 {
		return nil
	}
	var names []string
	for _, link := range links {
		names = append(names, link.Law.Name())
	}
	return []string{fmt.Sprintf("The step is right, but takes more: try `by %s`, or one line for each.", strings.Join(names, ", "))}
}

// whyNot says what the first law that matters asks for, and what it gives instead.
func (c *call) whyNot(claim record.Goal, laws []*law) []string {
	laws = slices.DeleteFunc(slices.Clone(laws), (*law).free)
	if len(laws) == 0 {
		path := parting(claim.Left, claim.Right)
		return []string{fmt.Sprintf("The step turns %s into %s, which is more than rearranging sums.", c.briefAt(claim.Left, path), c.briefAt(claim.Right, path))}
	}
	l := laws[0]
	forward, _, _ := rewrite.Matches(c.ctx, claim.Left, l.equation, rewrite.Query{})
	var advice []string
	for _, t := range [...]kernel.Term{claim.Left, claim.Right} {
		for _, direction := range [...]rewrite.Law{l.equation, l.equation.Reverse()} {
			_, misses, _ := rewrite.Matches(c.ctx, t, direction, rewrite.Query{})
			misses = slices.DeleteFunc(misses, func(m rewrite.Miss) bool { return m.Kind == rewrite.Undetermined })
			if len(misses) > 0 && advice == nil && len(laws) == 1 {
				advice = c.explainMiss(l, t, misses[0])
			}
		}
	}
	if advice != nil && len(forward) == 0 {
		return advice
	}
	path := parting(claim.Left, claim.Right)
	advice = append([]string{fmt.Sprintf("%s says %s, and the step turns %s into %s.",
		l.name, c.briefGoal(l.Goal), c.briefAt(claim.Left, path), c.briefAt(claim.Right, path))}, advice...)
	for _, match := range forward[:min(len(forward), 3)] {
		advice = append(advice, fmt.Sprintf("From left to right, %s would give %s.", l.name, c.brief(match.Result)))
	}
	if behindPrefix := l.Left.Action().IsVariable(); behindPrefix && len(forward) == 0 && hasSilentSummand(claim.Left) != hasSilentSummand(claim.Right) {
		advice = append(advice, l.name+" works only behind a prefix: a silent step at the root can be seen.")
	}
	return advice
}

func hasSilentSummand(t kernel.Term) bool {
	for t.Kind() == kernel.KindSum {
		var last kernel.Term
		if t, last = t.Operands(); last.Action().IsTau() {
			return true
		}
	}
	return t.Action().IsTau()
}

// parting returns the path to the smallest subterms that hold all the difference between s and t.
func parting(s, t kernel.Term) (path []int) {
	for s.Kind() == t.Kind() && s.Action() == t.Action() && s.Kind() != kernel.KindVar {
		these, those := syntax.Children(s), syntax.Children(t)
		var differing []int
		for i := range these {
			if !kernel.Same(these[i], those[i]) {
				differing = append(differing, i)
			}
		}
		if len(differing) != 1 {
			break
		}
		path, s, t = append(path, differing[0]+1), these[differing[0]], those[differing[0]]
	}
	return path
}

func (c *call) briefAt(t kernel.Term, path []int) string {
	subterm, binders, _ := syntax.Descend(t, path)
	return c.brief(subterm, binders...)
}

// explainMiss names the condition that fails where a law nearly applies in t.
func (c *call) explainMiss(l *law, t kernel.Term, miss rewrite.Miss) []string {
	redex, outside, _ := syntax.Descend(t, miss.Path)
	where, value := c.brief(redex, outside...), ""
	if miss.Kind != rewrite.Undetermined {
		value = c.brief(miss.Value, slices.Concat(outside, miss.Binders)...)
	}
	switch miss.Kind {
	case rewrite.NotUnguarded:
		x, verdict := miss.Binders[len(miss.Binders)-1], "it is not"
		if miss.Value.Exposure(0) == kernel.Unknown {
			verdict = "that is not so in every instance"
		}
		return []string{fmt.Sprintf("In %s, %s needs %s to be unguarded in %s, and %s.", where, l.name, x, value, verdict)}
	case rewrite.Captures:
		name := syntax.Clip(miss.Var.Name())
		advice := []string{fmt.Sprintf("In %s, the %s of %s would have to take %s, which mentions a bound variable; %s never captures one.",
			where, name, l.name, value, schema(miss.Var))}
		if l.kind == lemmaKind {
			advice = append(advice, fmt.Sprintf("If the lemma holds when %s mentions X, state it with `%[1]s[X]`.", name))
		}
		return advice
	}
	name, example := schema(miss.Var), "TERM"
	if miss.Any.IsVariable() {
		name, example = c.look.Action(miss.Any), "ACTION"
	}
	return []string{fmt.Sprintf("In %s, nothing says what the %s of %s should be: add `with %[2]s := %[4]s`.", where, name, l.name, example)}
}

func (c *call) explainNoMatch(r request, advice []string) *reply.Error {
	from, _ := r.equation.Sides()
	where := "the goal"
	if r.At != nil {
		where = c.briefAt(r.sides()[0].of(c.goal()), r.At.Children)
	}
	failure := refuse(fmt.Sprintf("%s does not apply to %s.", r, where), advice...)
	if advice == nil {
		failure.Message = fmt.Sprintf("%s does not apply to %s: it looks for %s.", r, where, c.brief(from))
	}
	if c.origin == tried {
		return failure
	}
	try := func(change func(*request), literal bool, format string) bool {
		other := request{new(*r.Rewrite), r.law, r.equation}
		change(&other)
		places, _, _ := c.search(other, literal)
		if len(places) > 0 {
			failure.Advice = append(failure.Advice, fmt.Sprintf(format, gist(c.commandFor(other, places, 0))))
		}
		return len(places) > 0
	}
	switch strict := c.isStrict(); {
	case strict && try(func(*request) {}, false, "Up to S1-S4 it would, as `%s`; in strict mode the sums must be rearranged first."):
	case r.At == nil && c.mayWrap(r):
		failure.Advice = append(failure.Advice, "To wrap a term in a recursion, say which: `rw <- R1 at left`.")
	case len(r.With) > 0 && try(func(r *request) { r.With = nil }, strict, "Without those values it applies: `%s`."):
	case r.At != nil && try(func(r *request) { r.At = nil }, strict, "It applies elsewhere: `%s`."):
	case advice == nil:
		try(func(r *request) { r.Backward, r.equation = !r.Backward, r.equation.Reverse() }, strict, "It applies in the other direction: `%s`.")
		failure.Advice = append(failure.Advice, c.applicable()...)
	}
	return failure
}

// applicable names the laws that do apply to the goal from left to right.
func (c *call) applicable() []string {
	laws := c.candidates(c.goal().Left, c.goal().Right)
	laws = slices.DeleteFunc(laws[:min(len(laws), maxListed)], func(l *law) bool {
		places, _, _ := c.search(request{new(syntax.Rewrite), l, l.equation}, c.isStrict())
		return len(places) == 0
	})
	if len(laws) == 0 {
		return nil
	}
	return []string{"Laws that apply to the goal: " + strings.Join(lawNames(laws), ", ") + "."}
}
