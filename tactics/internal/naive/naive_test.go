package naive

import (
	"testing"

	"mutau/kernel"
)

func TestCongruent(t *testing.T) {
	s := kernel.NewStore(1 << 10)
	prefix := func(action string) func(kernel.Term) kernel.Term {
		return func(e kernel.Term) kernel.Term { return kernel.Prefix(s.Action(action), e) }
	}
	silent, then, sum := prefix("tau"), prefix("c"), kernel.Sum
	rec := func(e kernel.Term) kernel.Term { return kernel.Mu("X", e) }
	stop, x, w := s.Nil(), s.Bound(0), s.Var("W", 0).Term()
	a, b := prefix("a")(stop), prefix("b")(stop)
	names, err := kernel.Define(kernel.Binding{Var: s.Var("A", 0), Term: then(then(s.Var("A", 0).Term()))})
	if err != nil {
		t.Fatal(err)
	}
	for what, c := range map[string]struct {
		e, f kernel.Term
		want bool
	}{
		"an inert τ":              {then(silent(a)), then(a), true},
		"the axiom B":             {then(sum(silent(sum(a, b)), b)), then(sum(a, b)), true},
		"unguarded recursion":     {rec(sum(x, a)), a, true},
		"two lengths of τ-cycle":  {rec(silent(x)), rec(silent(silent(x))), true},
		"a variable behind τ":     {then(silent(w)), then(w), true},
		"a name and its μ-term":   {names[0], rec(then(x)), true},
		"a shadowed binder":       {rec(then(rec(silent(x)))), then(rec(silent(x))), true},
		"different actions":       {a, b, false},
		"the root":                {silent(a), a, false},
		"a τ that is a choice":    {then(sum(silent(a), b)), then(sum(a, b)), false},
		"Milner's second τ-law":   {then(sum(sum(silent(a), b), a)), then(sum(silent(a), b)), false},
		"Milner's third τ-law":    {sum(then(sum(silent(a), b)), then(a)), then(sum(silent(a), b)), false},
		"divergence":              {then(rec(sum(silent(x), a))), then(a), false},
		"divergence and deadlock": {rec(silent(x)), silent(stop), false},
		"where divergence is":     {then(rec(sum(sum(silent(x), a), silent(rec(silent(x)))))), then(sum(a, silent(rec(silent(x))))), false},
		"a variable at the root":  {sum(silent(w), w), silent(w), false},
		"a variable and 0":        {then(w), then(stop), false},
		"two loose indices":       {then(x), then(s.Bound(1)), false},
	} {
		if Congruent(c.e, c.f) != c.want || Congruent(c.f, c.e) != c.want {
			t.Errorf("%s: want %v", what, c.want)
		}
	}
}
