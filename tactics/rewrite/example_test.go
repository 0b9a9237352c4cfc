package rewrite_test

import (
	"context"
	"fmt"
	"slices"

	"mutau/repl/session"
	"mutau/tactics/rewrite"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// law finds an axiom, or a lemma of the session.
func law(s *session.Session, name string) rewrite.Law {
	if theorem, ok := s.Theorem(name); ok {
		return rewrite.Lemma(name, theorem)
	}
	axioms := rewrite.Axioms(must(s.Term("0")).Store())
	return axioms[slices.IndexFunc(axioms, func(l rewrite.Law) bool { return l.Name() == name })]
}

func ExampleStep() {
	s := session.New(session.Options{})
	from, to := must(s.Term("mu X.a.(c + tau.(c + b.X))")), must(s.Term("mu Y.a.(b.Y + c)"))
	theorem := must(rewrite.Step(context.Background(), 0, from, to, law(s, "B")))
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))
	// Output:
	// μX.a.(c + τ.(c + b.X)) = μY.a.(b.Y + c)
}

func ExampleMatches() {
	s, ctx := session.New(session.Options{}), context.Background()
	matches, _, err := rewrite.Matches(ctx, must(s.Term("a.tau.b + c.tau.d")), law(s, "T1"), rewrite.Query{})
	if err != nil {
		panic(err)
	}
	for _, match := range matches {
		theorem := must(match.Prove(ctx, 0))
		fmt.Println(match.Path, s.Format(theorem.Right()))
	}
	// Output:
	// [1] a.b + c.τ.d
	// [2] a.τ.b + c.d
}

func ExampleSearch() {
	s := session.New(session.Options{})
	laws := []rewrite.Law{law(s, "T1"), law(s, "R1"), law(s, "R3")}
	for _, link := range must(rewrite.Search(context.Background(), must(s.Term("mu X.(X + a.tau.X)")), must(s.Term("mu X.a.X")), laws)) {
		fmt.Println("=", s.Format(link.Term), "by", link.Law.Name())
	}
	// Output:
	// = μX.a.τ.X by R3
	// = μX.a.X by T1
}
