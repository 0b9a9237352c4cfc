package naive

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mutau/kernel"
)

// tryOften runs try on many derivers. It must often find a theorem to check, and often be refused.
func tryOften(t *testing.T, try func(t *rapid.T, d *deriver) (accepted, checked bool)) {
	var refusals, checks int
	rapid.Check(t, func(t *rapid.T) {
		choose := evenly(t)
		for range 4 {
			if accepted, checked := try(t, newDeriver(choose)); !accepted {
				refusals++
			} else if checked {
				checks++
			}
		}
	})
	if min(refusals, checks) < 100 {
		t.Errorf("%d refused and %d checked: too one-sided to show much", refusals, checks)
	}
	t.Logf("%d refused, %d checked", refusals, checks)
}

func testRule(t *testing.T, rule kernel.Rule, step func(*deriver)) {
	tryOften(t, func(t *rapid.T, d *deriver) (accepted, checked bool) {
		step(d)
		for _, p := range d.theorems {
			if p.Rule() == rule {
				accepted, checked = true, check(t, d.choose, rule, p.Left(), p.Right()) || checked
			}
		}
		return accepted, checked
	})
}

func TestUniqueIsSoundOnNames(t *testing.T)   { testRule(t, kernel.RuleUnique, (*deriver).unique) }
func TestUniqueIsSoundOnSchemas(t *testing.T) { testRule(t, kernel.RuleUnique, (*deriver).uniqueOfOne) }
func TestClusterIsSound(t *testing.T)         { testRule(t, kernel.RuleCluster, (*deriver).cluster) }

// That a name equals its body is how this package reads names. What is left to show is that it equals a μ-term.
func TestANameStandsForAMuTerm(t *testing.T) {
	tryOften(t, func(t *rapid.T, d *deriver) (accepted, checked bool) {
		system := d.system(d.choose(2) == 1)
		names, err := kernel.Define(system...)
		for i, name := range names {
			solution := solve(system, system[i].Var.Term(), nil)
			if !solution.Closed() {
				t.Fatal("Define accepts a system that is not closed")
			}
			checked = check(t, d.choose, kernel.RuleDefine, name, solution) || checked
		}
		return err == nil, checked
	})
}

// solve writes t with a μ for each variable of the system. around lists the binders over t, nearest first.
func solve(system []kernel.Binding, t kernel.Term, around []kernel.Var) kernel.Term {
	x, _ := t.Var()
	under := func(body kernel.Term) kernel.Term {
		return kernel.Mu("", solve(system, body, append([]kernel.Var{x}, around...)))
	}
	switch left, right := t.Operands(); t.Kind() {
	case kernel.KindPrefix:
		return kernel.Prefix(t.Action(), solve(system, t.Body(), around))
	case kernel.KindSum:
		return kernel.Sum(solve(system, left, around), solve(system, right, around))
	case kernel.KindMu:
		return under(t.Body())
	case kernel.KindVar:
		if i := slices.Index(around, x); i >= 0 {
			return t.Store().Bound(i)
		}
		if i := slices.IndexFunc(system, func(b kernel.Binding) bool { return b.Var == x }); i >= 0 {
			return under(system[i].Term)
		}
	}
	return t
}
