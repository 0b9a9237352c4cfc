package lts_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mutau/tactics/internal/ltstest"
	"mutau/tactics/lts"
)

// nearBisimulation draws most of a bisimilarity, so that both verdicts are common.
func nearBisimulation(t *rapid.T, n *ltstest.Naive) ([]lts.Pair, ltstest.Relation) {
	whole := n.Bisimilarity(lts.Equivalence(rapid.IntRange(0, 3).Draw(t, "equivalence")))
	var pairs []lts.Pair
	for p := range lts.State(n.States) {
		for q := range p + 1 {
			if whole.Has(p, q) {
				pairs = append(pairs, lts.Pair{Left: p, Right: q})
			}
		}
	}
	pairs = rapid.Permutation(pairs).Draw(t, "order")
	pairs = pairs[rapid.IntRange(0, len(pairs)).Draw(t, "dropped"):]
	r := ltstest.Relation{}
	for _, pair := range pairs {
		r[pair], r[lts.Pair{Left: pair.Right, Right: pair.Left}] = true, true
	}
	return pairs, r
}

// around returns the composition ≈ r ≈.
func around(equal, r ltstest.Relation) ltstest.Relation {
	wide := ltstest.Relation{}
	for left := range equal {
		for right := range equal {
			if r.Has(left.Right, right.Left) {
				wide[lts.Pair{Left: left.Left, Right: right.Right}] = true
			}
		}
	}
	return wide
}

func definition(n *ltstest.Naive, kind lts.Bisimulation, r ltstest.Relation) func(*ltstest.Naive, ltstest.Relation, lts.State, lts.State) bool {
	silent, visible := r, r
	switch kind {
	case lts.ProgressingBisimulation:
		return (*ltstest.Naive).BPrime
	case lts.DPBranchingBisimulation:
		return (*ltstest.Naive).BDelta
	case lts.BranchingBisimulation:
		return (*ltstest.Naive).B
	case lts.StrongUpToStrong:
		visible = around(n.Bisimilarity(lts.Strong), r)
		silent = visible
	case lts.StrongUpToDPBranching:
		visible = around(n.Bisimilarity(lts.DPBranching), r)
	}
	return func(n *ltstest.Naive, _ ltstest.Relation, e, f lts.State) bool { return n.UpTo(silent, visible, e, f) }
}

func TestCheckRelationAgreesWithTheDefinitions(t *testing.T) {
	seen := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		s := ltstest.System(ltstest.Dice(t), 7)
		n := ltstest.NewNaive(s)
		pairs, r := nearBisimulation(t, n)
		for kind := range lts.StrongUpToDPBranching + 1 {
			in := definition(n, kind, r)
			breach := ltstest.Must(s.CheckRelation(t.Context(), kind, pairs))
			if breach == nil {
				seen["none"]++
				for pair := range r {
					if !in(n, r, pair.Left, pair.Right) {
						t.Fatalf("kind %d: %+v accepted with %v", kind, s, pair)
					}
				}
				continue
			}
			if !r[breach.Pair] || in(n, r, breach.Left, breach.Right) {
				t.Fatalf("kind %d: %+v wrongly refused at %v", kind, s, breach.Pair)
			}
			if breach.Run != nil {
				seen["run"]++
				checkRun(t, n, r, breach)
				continue
			}
			// A new state with the blamed move or exposure alone must fail as well.
			alone := &lts.System{States: s.States + 1, Moves: slices.Clone(s.Moves), Exposures: slices.Clone(s.Exposures)}
			fresh := lts.State(s.States)
			if m := breach.Move; m != nil && m.From == breach.Left && slices.Contains(s.Moves, *m) {
				seen["move"]++
				alone.Moves = append(alone.Moves, lts.Move{From: fresh, Label: m.Label, To: m.To})
			} else if x := breach.Exposure; x != nil && n.Exposes(breach.Left, x.Variable) {
				seen["exposure"]++
				alone.Exposures = append(alone.Exposures, lts.Exposure{State: fresh, Variable: x.Variable})
			}
			wider := ltstest.Relation{}
			for pair := range r {
				wider[pair] = true
				if pair.Left == breach.Left {
					wider[lts.Pair{Left: fresh, Right: pair.Right}] = true
				}
			}
			if kind == lts.DPBranchingBisimulation {
				in = (*ltstest.Naive).B
			}
			if in(ltstest.NewNaive(alone), wider, fresh, breach.Right) {
				t.Fatalf("kind %d: %+v: %+v blames what can be answered", kind, s, breach)
			}
		}
	})
	if len(seen) != 4 {
		t.Errorf("the cases met only %v", seen)
	}
}

func checkRun(t *rapid.T, n *ltstest.Naive, r ltstest.Relation, breach *lts.Breach) {
	run, last := breach.Run, len(breach.Run)-1
	if run[0] != breach.Left || !slices.Contains(run[:last], run[last]) {
		t.Fatalf("%v is no lasso from %d", run, breach.Left)
	}
	for i, e := range run[:last] {
		if !slices.Contains(n.Moves, lts.Move{From: e, To: run[i+1]}) || n.Progresses(r, e, breach.Right) {
			t.Fatalf("%v is no unanswered silent run at %d", run, e)
		}
	}
}
