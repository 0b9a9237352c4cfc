package tactics_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"mutau/kernel"
	"mutau/repl/session"
	"mutau/tactics"
	"mutau/tactics/lts"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	s, ctx := session.New(session.Options{}), context.Background()
	theorem := must(s.Prover().Auto(ctx, must(s.Term("mu X.a.X")), must(s.Term("mu X.a.tau.a.X"))))
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))

	_, err := s.Prover().Auto(ctx, must(s.Term("tau.a")), must(s.Term("a")))
	fmt.Println(errors.Is(err, tactics.ErrNotEqual))
	// Output:
	// μX.a.X = μX.a.τ.a.X
	// true
}

func ExampleProver_Standardize() {
	s := session.New(session.Options{})
	theorem := must(s.Prover().Standardize(context.Background(), must(s.Term("mu X.(X + tau.(X + a) + b)"))))
	fmt.Println(s.Format(theorem.Right()))
	// Output:
	// τ.τ*(a + b) + b
}

// The stages of Auto, one by one.
func ExampleProver_SES() {
	s, ctx := session.New(session.Options{}), context.Background()
	prover := s.Prover()
	ses := must(prover.SES(ctx, must(s.Term("mu X.a.X")), must(s.Term("mu X.a.tau.X"))))
	for _, e := range ses.Equations {
		fmt.Println(e.Var.Name(), "=", s.Format(e.Body))
	}
	quotient := must(prover.Quotient(ctx, ses))
	for _, c := range quotient.Classes {
		fmt.Printf("%s = %s, with %d members and %d at the bottom\n", c.Var.Name(), s.Format(c.Body), len(c.Members), len(c.Bottom))
	}
	theorem := must(prover.Unique(ctx, quotient))
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))
	// Output:
	// X1 = a.X1
	// X2 = a.X3
	// X3 = τ.X2
	// Z1 = a.Z1, with 3 members and 2 at the bottom
	// μX.a.X = μX.a.τ.X
}

func ExampleProver_UniqueSolution() {
	s, ctx := session.New(session.Options{}), context.Background()
	x, _ := must(s.Term("X")).Var()
	system := []kernel.Binding{{Var: x, Term: must(s.Term("a.X"))}}
	solves := func(solution string) []kernel.Theorem {
		return []kernel.Theorem{must(s.Prover().Auto(ctx, must(s.Term(solution)), must(s.Term("a."+solution))))}
	}
	theorem := must(s.Prover().UniqueSolution(ctx, system, solves("mu X.a.X"), solves("mu Y.a.a.Y")))
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))
	// Output:
	// μX.a.X = μY.a.a.Y
}

func ExampleCheckGuarded() {
	s := session.New(session.Options{})
	x, _ := must(s.Term("X")).Var()
	fmt.Println(tactics.CheckGuarded([]kernel.Binding{{Var: x, Term: must(s.Term("a.X + tau.X"))}}))
	// Output:
	// X reaches itself without passing a guard
}

func ExampleDefine() {
	s := session.New(session.Options{})
	equation := func(name, body string) kernel.Binding {
		x, _ := must(s.Term(name)).Var()
		return kernel.Binding{Var: x, Term: must(s.Term(body))}
	}
	names := must(tactics.Define(equation("Full", "out.Buf"), equation("Buf", "in.Full")))
	theorem := must(s.Prover().Auto(context.Background(), names[1], must(s.Term("mu X.in.out.X"))))
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))
	fmt.Println(tactics.Count(theorem).Rules[kernel.RuleUnique] > 0)
	// Output:
	// Buf = μX.in.out.X
	// true
}

func ExampleProver_Minimise() {
	s, ctx := session.New(session.Options{}), context.Background()
	system := must(lts.ReadAut(strings.NewReader("des (0,3,3)\n(0,in,1)\n(1,tau,2)\n(2,out,0)"), nil))
	states := must(tactics.DefineSystem(ctx, must(s.Term("0")).Store(), "P", system))
	names, theorem, err := s.Prover().Minimise(ctx, "M", states[0])
	if err != nil {
		panic(err)
	}
	for _, name := range names {
		fmt.Println(name.Name(), "=", s.Format(must(kernel.Definition(name)).Right()))
	}
	fmt.Println(s.Format(theorem.Left()), "=", s.Format(theorem.Right()))
	// Output:
	// M = in.M_1
	// M_1 = out.M
	// M = P
}

func ExampleDecide() {
	s := session.New(session.Options{})
	verdict := must(tactics.Decide(context.Background(), must(s.Term("a.tau*b")), must(s.Term("a.b"))))
	fmt.Println(verdict.Congruent, verdict.Branching, verdict.Difference.Cause)
	// Output:
	// false true divergence
}

func ExampleExplore() {
	s := session.New(session.Options{})
	graph := must(tactics.Explore(context.Background(), must(s.Term("mu X.(a.X + b)"))))
	for _, m := range graph.System.Moves {
		fmt.Printf("%s --%s--> %s\n", s.Format(graph.Terms[m.From]), graph.System.Labels[m.Label], s.Format(graph.Terms[m.To]))
	}
	// Output:
	// μX.(a.X + b) --a--> μX.(a.X + b)
	// μX.(a.X + b) --b--> 0
}

func ExampleWriteCertificate() {
	theorem := must(kernel.S4(kernel.NewStore(10).Nil()))
	must(tactics.WriteCertificate(os.Stdout, tactics.Result{Title: "zero", Theorem: theorem}))
	// Output:
	// mutau-certificate 1
	// 0
	// + 2 2
	// S4 3 2
	// proved 4 "zero"
	// end 81e37ad369c1be3bc5bb73091f88e4d086279f24cefb8232647058ecf2277090
}
