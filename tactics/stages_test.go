package tactics_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"mutau/kernel"
	"mutau/tactics"
	"mutau/tactics/internal/naive"
	"mutau/tactics/internal/term"
)

func summands(t kernel.Term) []kernel.Term { return new(term.Flattener).Summands(t) }

func TestStandardizeGivesAStandardSum(t *testing.T) {
	forAllKinds(t, func(t *rapid.T, b bench, e, _ kernel.Term) {
		theorem, err := b.Standardize(background, e)
		b.proves(t, theorem, err, e, theorem.Right())
		for _, s := range summands(theorem.Right()) {
			if s.Kind() != kernel.KindPrefix && s.Kind() != kernel.KindVar {
				t.Fatalf("the summand %s is neither a prefix nor a variable", b.Format(s))
			}
		}
		for s := range term.Subterms(theorem.Right()) {
			if _, loop := term.LoopBody(s); s.Kind() == kernel.KindMu && !loop && s.Body().Exposure(0) != kernel.Guarded {
				t.Fatalf("%s has an unguarded recursion that is no loop", b.Format(theorem.Right()))
			}
		}
	})
}

func TestStandardizeDropsUnusedBindersInLinearRoom(t *testing.T) {
	const depth = 1000
	b := newBench()
	e := b.read("mu X." + strings.Repeat("a.mu Y.", depth) + "X")
	before, _ := b.store.Usage()
	theorem, err := b.Standardize(background, e)
	b.proves(t, theorem, err, e, b.read(strings.Repeat("a.", depth)+"mu X."+strings.Repeat("a.", depth)+"X"))
	if after, _ := b.store.Usage(); after-before > 20*depth {
		t.Errorf("it made %d terms", after-before)
	}
}

// solution checks that the equations form a guarded system and that their proofs solve it.
func solution(t *rapid.T, b bench, equations []tactics.Equation) (system []kernel.Binding, values map[kernel.Var]kernel.Term) {
	var solved []kernel.Binding
	values = map[kernel.Var]kernel.Term{}
	for _, e := range equations {
		system, solved = append(system, kernel.Binding{Var: e.Var, Term: e.Body}), append(solved, kernel.Binding{Var: e.Var, Term: e.Proof.Left()})
		values[e.Var] = e.Proof.Left()
	}
	for _, e := range equations {
		if !kernel.Same(e.Proof.Right(), term.Substitute(e.Body, solved...)) {
			t.Fatalf("the proof for %s = %s ends in %s", e.Var.Name(), b.Format(e.Body), b.Format(e.Proof.Right()))
		}
	}
	if err := tactics.CheckGuarded(system); err != nil {
		t.Fatal(err)
	}
	return system, values
}

// simpleSum checks that a right side is a sum of prefixed formal variables and free ones, or a loop of one.
func simpleSum(t *rapid.T, b bench, body kernel.Term, formal map[kernel.Var]kernel.Term) []kernel.Term {
	if inside, loop := term.LoopBody(body); loop {
		body = inside
	}
	for _, s := range summands(body) {
		free, _ := s.Var()
		target, _ := s.Body().Var()
		if _, captured := formal[free]; captured || s.Kind() != kernel.KindVar && formal[target] == (kernel.Term{}) {
			t.Fatalf("%s is not a simple sum", b.Format(body))
		}
	}
	return summands(body)
}

func equivalent(e, f kernel.Term) bool { return naive.Congruent(term.Tau(e), term.Tau(f)) }

func TestStagesProveWhatTheyClaim(t *testing.T) {
	forAllKinds(t, func(t *rapid.T, b bench, e, f kernel.Term) {
		s := must(b.SES(background, e, f))
		_, values := solution(t, b, s.Equations)
		for i, side := range []kernel.Term{e, f} {
			if value := values[s.Roots[i]]; !kernel.Same(value, side) && !(hasName(e, f) && equivalent(value, side)) {
				t.Fatalf("the root is solved by %s", b.Format(value))
			}
		}

		q := must(b.Quotient(background, s))
		var quotient []tactics.Equation
		class := map[kernel.Var]int{}
		for i, c := range q.Classes {
			quotient = append(quotient, c.Equation)
			for _, x := range c.Members {
				class[x] = i
			}
		}
		_, solved := solution(t, b, quotient)
		_, common := solution(t, b, q.Common)
		if len(class) != len(s.Equations) {
			t.Fatalf("the classes have %d members, for %d equations", len(class), len(s.Equations))
		}
		for i, equation := range s.Equations {
			c := q.Classes[class[equation.Var]]
			simpleSum(t, b, c.Body, solved)
			stutters := slices.ContainsFunc(simpleSum(t, b, equation.Body, values), func(s kernel.Term) bool {
				target, _ := s.Body().Var()
				return s.Action().IsTau() && class[target] == class[equation.Var]
			})
			if stutters == slices.Contains(c.Bottom, equation.Var) {
				t.Fatalf("%s = %s, and the bottom variables are %v", equation.Var.Name(), b.Format(equation.Body), c.Bottom)
			}
			if q.Common[i].Body != term.Tau(equation.Body) || !kernel.Same(common[equation.Var], term.Tau(solved[c.Var])) {
				t.Fatalf("τ(S) is not solved for %s by τ.B of its class", equation.Var.Name())
			}
		}
		if (class[s.Roots[0]] == class[s.Roots[1]]) != equivalent(e, f) {
			t.Fatal("the classes of the roots disagree with the definitions")
		}

		theorem, err := b.Unique(background, q)
		if naive.Congruent(e, f) {
			b.proves(t, theorem, err, e, f)
		} else if !errors.Is(err, tactics.ErrNotEqual) {
			t.Fatalf("got %v, want ErrNotEqual", err)
		}
	})
}

// τ(S) has the common solution, and the solution of S with τ before each term.
func TestUniqueSolutionEquatesTwoSolutions(t *testing.T) {
	forPairs(t, openTerms, func(t *rapid.T, b bench, e, _ kernel.Term) {
		s := must(b.SES(background, e))
		q := must(b.Quotient(background, s))
		system, _ := solution(t, b, q.Common)
		var own []kernel.Binding
		for _, equation := range s.Equations {
			own = append(own, kernel.Binding{Var: equation.Var, Term: term.Tau(equation.Proof.Left())})
		}
		var first, second []kernel.Theorem
		for i, equation := range q.Common {
			first = append(first, must(b.Auto(background, own[i].Term, term.Substitute(equation.Body, own...))))
			second = append(second, equation.Proof)
		}
		theorem, err := b.UniqueSolution(background, system, first, second)
		if b.proves(t, theorem, err, first[0].Left(), second[0].Left()); beyondThePaper(theorem) {
			t.Fatal("the theorem must be derived from the paper's rules")
		}
	})
}

func TestUniqueSolutionRefuses(t *testing.T) {
	b := newBench()
	x := b.store.Var("X", 0)
	holds := func(text string) []kernel.Theorem {
		e, f := b.equation(text)
		return []kernel.Theorem{must(b.Auto(background, e, f))}
	}
	_, err := b.UniqueSolution(background, []kernel.Binding{{Var: x, Term: b.read("tau.X")}}, holds("tau.a = tau.tau.a"), holds("tau.b = tau.tau.b"))
	if cycle, ok := errors.AsType[*tactics.CycleError](err); !ok || cycle.Var != x {
		t.Errorf("an unguarded system: got %v", err)
	}
	system, right := []kernel.Binding{{Var: x, Term: b.read("a.X")}}, holds("mu X.a.X = a.mu X.a.X")
	for what, wrong := range map[string][]kernel.Theorem{"another equation": holds("mu X.b.X = b.mu X.b.X"), "no theorem": nil, "a zero theorem": {{}}} {
		if _, err := b.UniqueSolution(background, system, right, wrong); err == nil {
			t.Errorf("%s passes as a solution", what)
		}
	}
}
