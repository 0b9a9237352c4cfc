package hml_test

import (
	"context"
	"fmt"
	"log"

	"mutau/tactics/hml"
	"mutau/tactics/lts"
)

// loop returns a system in which state 0 is a.0 and state 1 is a.τ*0.
func loop() *lts.System {
	return &lts.System{
		States: 4,
		Labels: []string{"tau", "a"},
		Moves:  []lts.Move{{From: 0, Label: 1, To: 2}, {From: 1, Label: 1, To: 3}, {From: 3, Label: lts.Tau, To: 3}},
	}
}

func ExampleDistinguish() {
	d, err := hml.Distinguish(context.Background(), loop(), 0, 1, true)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Sentence)
	fmt.Println(d.Formula)
	fmt.Println(d.Formula.Format(true))
	// Output:
	// Divergence is the cause: after a, the right side can run silently forever and the left cannot.
	// ⟨τ*.a⟩Δtrue
	// <tau*.a>div true
}

// The second formula separates the two states too, but it counts silent moves,
// and so refutes nothing.
func ExampleParse() {
	for _, text := range []string{"[a]not div true", "[a][tau]false"} {
		f, err := hml.Parse(text)
		if err != nil {
			log.Fatal(err)
		}
		for p := range lts.State(2) {
			holds, err := f.Holds(context.Background(), loop(), p)
			if err != nil {
				log.Fatal(err)
			}
			fmt.Print(holds, " ")
		}
		fmt.Println("invariant:", f.Invariant())
	}
	// Output:
	// true false invariant: true
	// true false invariant: false
}
