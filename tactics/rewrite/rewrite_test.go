package rewrite_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mutau/kernel"
	"mutau/repl/session"
	"mutau/tactics"
	"mutau/tactics/internal/ltstest"
	"mutau/tactics/internal/naive"
	"mutau/tactics/internal/term"
	"mutau/tactics/rewrite"
)

func TestMain(m *testing.M) { ltstest.Main(m) }

var background = context.Background()

type desk struct{ *session.Session }

func newDesk() desk { return desk{session.New(session.Options{ASCII: true})} }

func (d desk) read(text string) kernel.Term { return must(d.Term(text)) }

func (d desk) laws(names string) (laws []rewrite.Law) {
	for name := range strings.FieldsSeq(names) {
		laws = append(laws, law(d.Session, name))
	}
	return laws
}

// step reads "E = F by LAW LAW".
func (d desk) step(text string) (from, to kernel.Term, laws []rewrite.Law) {
	equation, names, _ := strings.Cut(text, " by ")
	left, right, _ := strings.Cut(equation, " = ")
	return d.read(left), d.read(right), d.laws(names)
}

func isTheorem(theorem kernel.Theorem, from, to kernel.Term) bool {
	return theorem.Left() == from && theorem.Right() == to
}

func TestStep(t *testing.T) {
	d := newDesk()
	for text, fits := range map[string]bool{
		"a + (b + 0) + a = b + a":                                                 true,
		"mu X.c.(a.X + b) = mu Y.c.(b + a.Y + b)":                                 true,
		"E[a + b] = E[b + a]":                                                     true,
		"a.tau.b = a.b by B":                                                      true,
		"a.(c + tau.(c + b)) + d = d + a.(b + c) by B":                            true,
		"a.tau.b + c.tau.d = a.b + c.d by T1":                                     true,
		"a.tau.b + c.d = a.b + c.tau.d by T1":                                     true,
		"a.tau.b = a.b + a.tau.b by T1":                                           true,
		"mu X.mu Y.a.tau.(X + b.Y) = mu X.mu Y.a.(b.Y + X) by T1":                 true,
		"mu X.(a.X + b) = b + a.mu X.(b + a.X) by R1":                             true,
		"mu Z.c.mu X.(a.X + Z) = mu Z.c.(Z + a.mu X.(a.X + Z)) by R1":             true,
		"mu X.(tau.(tau.X + a) + b) = mu X.(b + tau.(a + X)) by R4":               true,
		"mu X.tau.a.X = tau.mu X.a.tau.X by R6":                                   true,
		"mu X.tau.tau.X = mu X.tau.(X + tau.X) by D0":                             true,
		"mu X.(X + a.tau.X) = mu X.a.X by R3 T1":                                  true,
		"a + b = a":                                                               false,
		"tau.a = a by T1":                                                         false,
		"a.tau.b = a.b by R1":                                                     false,
		"a.tau.tau.tau.b = a.b by T1":                                             false,
		"a.(tau.b + c) = a.(b + c) by B":                                          false,
		"mu X.(X + a.tau.X) = mu X.a.X by R3":                                     false,
		"mu X.tau.(tau.a.X + b) = mu X.tau.(a.X + b) by R4":                       false,
		"mu X.tau.(tau.E[X] + b) = mu X.tau.(E[X] + b) by R4":                     false,
		"mu X.tau.mu Y.(tau.Y + Y) = mu X.tau.mu Y.Y by R5":                       false,
		"mu X.(tau.X + a.X) = tau.mu X.(tau.X + a.X) + mu X.a.X by D1":            false,
		"mu X.(tau.X + a.X) = mu X.(tau.X + a.X) + a.X by D2":                     false,
		"mu X.a.mu Y.(b.X + c.Y) = mu X.a.(b.X + c.mu Y.(b.Y + c.Y)) by R1":       false,
		"mu X.(tau.X + tau.a) = mu X.(tau.X + tau.(X + a)) by D0":                 false,
		"mu X.mu Y.tau.(X + a.Y) = mu X.mu Y.tau.(Y + a.X + b) by R8":             false,
		"mu X.mu Y.(b.X + tau.(a.Y + X)) = mu X.mu Y.(tau.(Y + a.Y) + b.X) by R8": true,
	} {
		from, to, laws := d.step(text)
		for range 2 {
			theorem, err := rewrite.Step(background, 0, from, to, laws...)
			if fits && !isTheorem(theorem, from, to) || !fits && !errors.Is(err, rewrite.ErrNoFit) {
				t.Errorf("%s, from %s: got %v", text, d.Format(from), err)
			}
			from, to = to, from
			slices.Reverse(laws)
		}
	}
}

func TestStrictStepTakesTheLawAsWritten(t *testing.T) {
	d := newDesk()
	for text, fits := range map[string]bool{
		"c.(a + b) = c.(b + a) by S1":          true,
		"a = a + 0 by S4":                      true,
		"mu X.a.X = mu Y.a.Y by R0":            true,
		"a.(tau.(b + 0) + 0) = a.(b + 0) by B": true,
		"a.tau.b = a.b by B":                   false,
		"a + b + c = c + b + a by S1":          false,
		"a.tau.b + c.tau.d = a.b + c.d by T1":  false,
		"a.tau.(b + c) = a.(c + b) by T1":      false,
	} {
		from, to, laws := d.step(text)
		theorem, err := rewrite.StrictStep(background, 0, from, to, laws[0])
		if fits && !isTheorem(theorem, from, to) || !fits && !errors.Is(err, rewrite.ErrNoFit) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestMatches(t *testing.T) {
	d := newDesk()
	for _, c := range []struct {
		term, law string
		query     rewrite.Query
		want      string
	}{
		{"a.tau.b + c.tau.d", "T1", rewrite.Query{}, "[1] a.b + c.tau.d; [2] a.tau.b + c.d"},
		{"a.tau.b + c.tau.d", "T1", rewrite.Query{Only: true, Path: []int{2}}, "[2] a.tau.b + c.d"},
		{"a.tau.tau.b", "T1", rewrite.Query{}, "[] a.tau.b"},
		{"a.(c + tau.(c + b))", "B", rewrite.Query{}, "[] a.(b + c)"},
		{"a.(c + tau.(c + b))", "B", rewrite.Query{Literal: true}, ""},
		{"mu Z.(a.Z + Z)", "R3", rewrite.Query{}, "[] mu Z.a.Z"},
		{"a + b + a + 0", "S3", rewrite.Query{}, "[] a + b + 0"},
		{"a + b + a + 0", "S4", rewrite.Query{}, "[] a + b + a"},
	} {
		matches, _, err := rewrite.Matches(background, d.read(c.term), d.laws(c.law)[0], c.query)
		var got []string
		for _, match := range matches {
			got = append(got, fmt.Sprint(match.Path, " ", d.Format(must(match.Prove(background, 0)).Right())))
		}
		if err != nil || strings.Join(got, "; ") != c.want {
			t.Errorf("%s by %s: got %q, %v; want %q", c.term, c.law, got, err, c.want)
		}
	}
	if _, _, err := rewrite.Matches(background, d.read("a"), d.laws("T1")[0], rewrite.Query{Only: true, Path: []int{2}}); err == nil {
		t.Error("a path may leave the term")
	}
}

func TestMissesSayWhy(t *testing.T) {
	d := newDesk()
	for _, c := range []struct {
		term string
		law  rewrite.Law
		kind rewrite.MissKind
	}{
		{"mu X.(tau.X + a.X)", d.laws("D1")[0], rewrite.Captures},
		{"mu X.tau.(tau.a.X + b)", d.laws("R4")[0], rewrite.NotUnguarded},
		{"mu X.tau.(tau.?a.X + b)", d.laws("R4")[0], rewrite.NotUnguarded},
		{"mu X.mu Y.a.X", d.laws("R8")[0], 0},
	} {
		matches, misses, err := rewrite.Matches(background, d.read(c.term), c.law, rewrite.Query{})
		if err != nil || len(matches) > 0 || (len(misses) == 0) != (c.kind == 0) || len(misses) > 0 && misses[0].Kind != c.kind {
			t.Errorf("%s by %s: %d matches, misses %v, %v", c.term, c.law.Name(), len(matches), misses, err)
		}
	}
}

func TestGivenChoosesTheInstance(t *testing.T) {
	d := newDesk()
	e, _ := d.read("E").Var()
	given := func([]int) ([]kernel.Binding, error) { return []kernel.Binding{{Var: e, Term: d.read("b")}}, nil }
	matches, _, err := rewrite.Matches(background, d.read("a.(b + c)"), d.laws("B")[0].Reverse(), rewrite.Query{Only: true, Given: given})
	if err != nil || len(matches) != 1 || d.Format(matches[0].Result) != "a.(tau.(b + c) + c)" {
		t.Errorf("got %v, %v", matches, err)
	}
}

// A scribe writes random terms.
type scribe struct {
	store kernel.Store
	dice  *rand.Rand
}

func (s scribe) term(size, binders int) kernel.Term {
	switch choice := s.dice.IntN(8); {
	case size <= 1 && binders > 0 && choice < 5:
		return s.store.Bound(s.dice.IntN(binders))
	case size <= 1:
		return [...]kernel.Term{s.store.Nil(), s.store.Var("E", 0).Term()}[choice/7]
	case choice < 4:
		return kernel.Prefix(s.store.Action([]string{"tau", "tau", "a", "b"}[choice]), s.term(size-1, binders))
	case choice < 7:
		return kernel.Sum(s.term(size/2, binders), s.term(size-size/2, binders))
	}
	return kernel.Mu("X", s.term(size-1, binders+1))
}

// shuffle changes t by S1-S4 alone, at every depth.
func (s scribe) shuffle(_ int, t kernel.Term) kernel.Term {
	summands := new(term.Flattener).Summands(t)
	if len(summands) > 0 && s.dice.IntN(6) == 0 {
		summands = append(summands, summands[0])
	}
	if len(summands) == 0 || s.dice.IntN(6) == 0 {
		summands = append(summands, s.store.Nil())
	}
	for i, summand := range summands {
		summands[i] = term.Map(summand, s.shuffle)
	}
	for len(summands) > 1 {
		s.dice.Shuffle(len(summands), func(i, j int) { summands[i], summands[j] = summands[j], summands[i] })
		summands = append(summands[2:], kernel.Sum(summands[0], summands[1]))
	}
	return summands[0]
}

// instance puts the two sides of an instance of a law in one context.
func (s scribe) instance(law rewrite.Law) (from, to kernel.Term) {
	binders := s.dice.IntN(2)
	variables, actions := law.Variables()
	var bindings []kernel.Binding
	for _, v := range variables {
		body := s.term(1+s.dice.IntN(4), v.Arity()+binders)
		if v.Name() == "E" && slices.Contains([]string{"R4", "R5", "D0"}, law.Name()) {
			body = kernel.Sum(body, term.Tau(s.store.Bound(0)))
		}
		bindings = append(bindings, kernel.Binding{Var: v, Term: body})
	}
	for _, a := range actions {
		bindings = append(bindings, kernel.Binding{Any: a, Action: s.store.Action([]string{"tau", "a"}[s.dice.IntN(2)])})
	}
	beside, guarded := s.term(1+s.dice.IntN(3), binders), s.dice.IntN(2) == 0
	place := func(side kernel.Term) kernel.Term {
		if side = kernel.Sum(term.Substitute(side, bindings...), beside); guarded {
			side = kernel.Prefix(s.store.Action("b"), side)
		}
		if binders > 0 {
			return kernel.Mu("Z", side)
		}
		return side
	}
	from, to = law.Sides()
	return place(from), place(to)
}

const everyLaw = "B R1 R3 R4 R5 R6 R7 R8 D0 T1 D1 D2 D3 D4 D5 D6"

func forEachLaw(t *testing.T, property func(t *rapid.T, d desk, s scribe, law rewrite.Law)) {
	t.Parallel()
	d := newDesk()
	rapid.Check(t, func(t *rapid.T) {
		if held, _ := d.read("0").Store().Usage(); held > 200_000 {
			d = newDesk()
		}
		s, laws := scribe{d.read("0").Store(), ltstest.Dice(t)}, d.laws(everyLaw)
		law := laws[s.dice.IntN(len(laws))]
		if s.dice.IntN(2) == 0 {
			law = law.Reverse()
		}
		property(t, d, s, law)
	})
}

func TestStepFindsEachInstanceUpToSums(t *testing.T) {
	forEachLaw(t, func(t *rapid.T, d desk, s scribe, law rewrite.Law) {
		from, to := s.instance(law)
		if must(rewrite.SameSums(background, from, to)) {
			return
		}
		if theorem, err := rewrite.StrictStep(background, 0, from, to, law); !isTheorem(theorem, from, to) {
			t.Fatalf("strictly, %s = %s by %s: %v", d.Format(from), d.Format(to), law.Name(), err)
		}
		from, to = s.shuffle(0, from), s.shuffle(0, to)
		if theorem, err := rewrite.Step(background, 0, from, to, law); !isTheorem(theorem, from, to) {
			t.Fatalf("%s = %s by %s: %v", d.Format(from), d.Format(to), law.Name(), err)
		}
	})
}

func TestEachMatchIsTrueAndProvable(t *testing.T) {
	forEachLaw(t, func(t *rapid.T, d desk, s scribe, law rewrite.Law) {
		from, _ := s.instance(law)
		from = s.shuffle(0, from)
		matches, _, err := rewrite.Matches(background, from, law, rewrite.Query{})
		if err != nil {
			t.Fatalf("%s by %s: %v", d.Format(from), law.Name(), err)
		}
		for i, match := range matches {
			if theorem, err := match.Prove(background, 0); !isTheorem(theorem, from, match.Result) || i == 0 && !naive.Congruent(from, match.Result) {
				t.Fatalf("%s = %s by %s: %v", d.Format(from), d.Format(match.Result), law.Name(), err)
			}
		}
	})
}

func TestSumsAreSets(t *testing.T) {
	forEachLaw(t, func(t *rapid.T, d desk, s scribe, _ rewrite.Law) {
		var summands []kernel.Term
		for i := range s.dice.IntN(1 << s.dice.IntN(8)) {
			summands = append(summands, kernel.Prefix(s.store.Action(fmt.Sprint("c", i/2)), s.term(3, 0)))
		}
		from := term.Sum(s.store, summands)
		s.dice.Shuffle(len(summands), func(i, j int) { summands[i], summands[j] = summands[j], summands[i] })
		for _, to := range []kernel.Term{s.shuffle(0, from), term.Sum(s.store, summands)} {
			if theorem, err := rewrite.Step(background, 0, from, to); !isTheorem(theorem, from, to) {
				t.Fatalf("%s = %s: %v", d.Format(from), d.Format(to), err)
			}
			if _, err := rewrite.Step(background, 0, from, kernel.Sum(to, d.read("d"))); !errors.Is(err, rewrite.ErrNoFit) {
				t.Fatalf("with one summand more: %v", err)
			}
		}
	})
}

func TestSearchGivesLinesThatCheck(t *testing.T) {
	d := newDesk()
	for _, c := range []struct {
		text   string
		strict bool
		lines  int
	}{
		{"a + b = b + a by T1", false, 0},
		{"a.tau.b = a.b by R1 T1", false, 1},
		{"mu X.(X + a.tau.X) = a.mu X.a.X by T1 R1 R3", false, 3},
		{"a.tau.b = a.b by S4 B", true, 4},
	} {
		from, to, laws := d.step(c.text)
		search, step := rewrite.Search, func(from kernel.Term, link rewrite.Link) (kernel.Theorem, error) {
			return rewrite.Step(background, 0, from, link.Term, link.Law)
		}
		if c.strict {
			search, step = rewrite.StrictSearch, func(from kernel.Term, link rewrite.Link) (kernel.Theorem, error) {
				return rewrite.StrictStep(background, 0, from, link.Term, link.Law)
			}
		}
		links, err := search(background, from, to, laws)
		if err != nil || len(links) != c.lines {
			t.Errorf("%s: %d lines, %v; want %d", c.text, len(links), err, c.lines)
		}
		for _, link := range links {
			from = must(step(from, link)).Right()
		}
		if !must(rewrite.SameSums(background, from, to)) {
			t.Errorf("%s: the lines end in %s", c.text, d.Format(from))
		}
	}
	from, to, laws := d.step("tau.a = a by T1 B R1")
	if _, err := rewrite.Search(background, from, to, laws); !errors.Is(err, rewrite.ErrNoFit) && !errors.Is(err, rewrite.ErrTooWide) {
		t.Errorf("a false equation: got %v", err)
	}
}

func TestLimitAndCancellation(t *testing.T) {
	from, to, laws := newDesk().step("a.tau.(b + c + d) = a.(d + c + b) by T1")
	if _, err := rewrite.Step(background, 2, from, to, laws...); !errors.Is(err, tactics.ErrLimit) {
		t.Errorf("got %v, want ErrLimit", err)
	}
	ctx, cancel := context.WithCancel(background)
	cancel()
	if _, err := rewrite.Step(ctx, 0, from, to, laws...); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func TestWideSumsTakeLinearSteps(t *testing.T) {
	const n = 3000
	d := newDesk()
	var ordered, shuffled []string
	for i, j := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		ordered, shuffled = append(ordered, fmt.Sprint("a", i)), append(shuffled, fmt.Sprint("a", j))
	}
	sum := strings.Join(ordered, " + ")
	for text, stepsEach := range map[string]int{
		sum + " = 0 + a7 + " + strings.Join(shuffled, " + "): 17,
		"c.tau.b + " + sum + " = c.b + " + sum + " by B":     3,
	} {
		from, to, laws := d.step(text)
		if theorem, err := rewrite.Step(background, stepsEach*n, from, to, laws...); !isTheorem(theorem, from, to) {
			t.Errorf("with %d steps a summand: %v", stepsEach, err)
		}
	}
}

func TestMatchingUnderManyBindersGivesUp(t *testing.T) {
	d := newDesk()
	deep := d.read("mu X." + strings.Repeat("mu Y.", 4000) + "a.X")
	if _, _, err := rewrite.Matches(background, deep, d.laws("R1")[0], rewrite.Query{Literal: true}); !errors.Is(err, rewrite.ErrTooWide) {
		t.Errorf("got %v, want ErrTooWide", err)
	}
	if matches, _, err := rewrite.Matches(background, deep, d.laws("R1")[0], rewrite.Query{Only: true}); len(matches) != 1 {
		t.Errorf("at one place: %d matches, %v", len(matches), err)
	}
}
