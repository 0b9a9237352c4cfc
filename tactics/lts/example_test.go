package lts_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"mutau/tactics/lts"
)

// A channel that may lose a message any number of times is a buffer only to an
// observer who is blind to divergence.
func Example() {
	channel, err := lts.ReadAut(strings.NewReader(`des (0, 3, 2)
		(0, in, 1)
		(1, "lose(m)", 1)
		(1, out, 0)`), []string{"lose"})
	if err != nil {
		log.Fatal(err)
	}
	buffer := &lts.System{
		States: 2,
		Labels: []string{"tau", "in", "out"},
		Moves:  []lts.Move{{From: 0, Label: 1, To: 1}, {From: 1, Label: 2, To: 0}},
	}
	both, p, q := lts.Union(channel, buffer)
	fmt.Println(both.Equivalent(context.Background(), lts.Branching, p, q))
	fmt.Println(both.Equivalent(context.Background(), lts.DPBranching, p, q))
	if err := channel.WriteAut(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// true <nil>
	// false <nil>
	// des (0,3,2)
	// (0,"in",1)
	// (1,"tau",1)
	// (1,"out",0)
}

// State 0 runs silently forever, and state 1 does nothing.
func ExampleSystem_CheckRelation() {
	s := &lts.System{States: 2, Labels: []string{"tau"}, Moves: []lts.Move{{From: 0, Label: lts.Tau, To: 0}}}
	for _, kind := range []lts.Bisimulation{lts.BranchingBisimulation, lts.DPBranchingBisimulation} {
		breach, err := s.CheckRelation(context.Background(), kind, []lts.Pair{{Left: 0, Right: 1}})
		switch {
		case err != nil:
			log.Fatal(err)
		case breach == nil:
			fmt.Println("it is one")
		default:
			fmt.Println(breach.Right, "cannot answer the run", breach.Run)
		}
	}
	// Output:
	// it is one
	// 1 cannot answer the run [0 0]
}
