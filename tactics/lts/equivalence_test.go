package lts_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mutau/tactics/internal/ltstest"
	"mutau/tactics/lts"
)

func TestMain(m *testing.M) { ltstest.Main(m) }

func equivalences() map[string]lts.Equivalence {
	return map[string]lts.Equivalence{"strong": lts.Strong, "dp": lts.DPBranching, "branching": lts.Branching, "weak": lts.Weak}
}

func TestClassesAgreeWithTheDefinitions(t *testing.T) {
	for name, e := range equivalences() {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			dice := ltstest.Dice(t)
			s := ltstest.System(dice, 20)
			want := ltstest.NewNaive(s).Bisimilarity(e)
			classes := ltstest.Must(s.Classes(t.Context(), e))
			next := int32(0)
			for p := range lts.State(s.States) {
				if classes[p] > next {
					t.Fatalf("classes %v are not numbered in order", classes)
				}
				next = max(next, classes[p]+1)
				for q := range p {
					if (classes[p] == classes[q]) != want.Has(p, q) {
						t.Fatalf("%+v has classes %v, wrong about %d and %d", s, classes, p, q)
					}
				}
			}
			p, q := ltstest.State(dice, s), ltstest.State(dice, s)
			if got := ltstest.Must(s.Equivalent(t.Context(), e, p, q)); got != want.Has(p, q) {
				t.Fatalf("%+v: Equivalent(%d, %d) = %v", s, p, q, got)
			}
		}))
	}
}

func TestWeakCongruenceAgreesWithTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := ltstest.System(ltstest.Dice(t), 8)
		n := ltstest.NewNaive(s)
		weak := n.Bisimilarity(lts.Weak)
		for p := range lts.State(s.States) {
			for q := range p {
				if got := ltstest.Must(s.WeaklyCongruent(t.Context(), p, q)); got != (n.RootedW(weak, p, q) && n.RootedW(weak, q, p)) {
					t.Fatalf("%+v: WeaklyCongruent(%d, %d) = %v", s, p, q, got)
				}
			}
		}
	})
}

func TestTauCycles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := ltstest.System(ltstest.Dice(t), 12)
		n := ltstest.NewNaive(s)
		reaches := func(p, q lts.State) bool { return n.Progresses(ltstest.Relation{{Left: q, Right: q}: true}, q, p) }
		component, cyclic := s.TauCycles()
		for p := range lts.State(s.States) {
			for q := range lts.State(s.States) {
				together := component[p] == component[q] && cyclic[component[p]]
				if together != (reaches(p, q) && reaches(q, p)) || reaches(p, q) && component[q] > component[p] {
					t.Fatalf("%+v: %v and %v are wrong about %d and %d", s, component, cyclic, p, q)
				}
			}
		}
	})
}

func TestLargeSystemsEqualTheirShuffledCopies(t *testing.T) {
	for _, family := range ltstest.Families() {
		a, b := ltstest.Make(family, 20_000), ltstest.Make(family, 20_000)
		slices.Reverse(b.Moves)
		u, _, _ := lts.Union(a, b)
		classes := ltstest.Must(u.Classes(t.Context(), lts.DPBranching))
		if !slices.Equal(classes[:a.States], classes[a.States:]) {
			t.Errorf("%s: the copy has other classes", family)
		}
		if count := int(slices.Max(classes)); count < a.States/3 {
			t.Errorf("%s: only %d classes for %d states", family, count, a.States)
		}
	}
}

func TestUnionMergesLabelsByText(t *testing.T) {
	a := &lts.System{States: 2, Labels: []string{"tau", "a"}, Moves: []lts.Move{{From: 0, Label: 1, To: 1}}}
	b := &lts.System{
		States: 2, Initial: 1, Labels: []string{"tau", "tau", "a"},
		Moves:     []lts.Move{{From: 1, Label: 2, To: 0}, {From: 0, Label: 1, To: 0}, {From: 0, Label: 0, To: 1}},
		Exposures: []lts.Exposure{{State: 1, Variable: "X"}},
	}
	u, p, q := lts.Union(a, b)
	moves := []lts.Move{{From: 0, Label: 1, To: 1}, {From: 3, Label: 1, To: 2}, {From: 2, Label: 2, To: 2}, {From: 2, Label: 0, To: 3}}
	if p != 0 || q != 3 || !slices.Equal(u.Moves, moves) || u.Exposures[0].State != 3 || b.Exposures[0].State != 1 {
		t.Errorf("Union = %+v, %d, %d", u, p, q)
	}
}

func TestWeakStopsAtItsLimit(t *testing.T) {
	_, err := ltstest.Make("exits", 10_000).Classes(t.Context(), lts.Weak)
	if _, ok := errors.AsType[*lts.LimitError](err); !ok {
		t.Errorf("got %v, want a LimitError", err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name, e := range equivalences() {
		if _, err := ltstest.Make("chain", 10).Classes(ctx, e); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestInvalidSystemsAreRefused(t *testing.T) {
	tau := []string{"tau"}
	for name, s := range map[string]lts.System{
		"no labels":   {States: 2},
		"first label": {States: 2, Labels: []string{"a"}},
		"initial":     {States: 2, Labels: tau, Initial: 2},
		"argument":    {States: 1, Labels: tau},
		"source":      {States: 2, Labels: tau, Moves: []lts.Move{{From: -1}}},
		"target":      {States: 2, Labels: tau, Moves: []lts.Move{{To: 2}}},
		"label":       {States: 2, Labels: tau, Moves: []lts.Move{{Label: 1}}},
		"exposure":    {States: 2, Labels: tau, Exposures: []lts.Exposure{{State: 2}}},
	} {
		if _, err := s.Equivalent(t.Context(), lts.Strong, 0, 1); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
