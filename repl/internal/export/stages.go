package export

import (
	"context"
	"fmt"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/tactics"
)

// A board is what ses or quotient showed of a goal: a system of equations.
type board struct {
	rows  []row
	roots []kernel.Var // that the sides stand for; a quotient has none
}

// A row is an equation of a system. In a quotient, members is its class.
type row struct {
	record.Goal
	members []kernel.Term
}

// showsSystem reports whether a step is a stage that leaves an equation system on the board.
func showsSystem(step record.Step) bool {
	word, _ := command(step)
	return (word == "ses" || word == "quotient") && len(step.Subgoals) == 1
}

// boards runs such a step again, since a record has only its goals. A quotient comes
// after its standard system, unless the reader has seen that. Nothing comes of a large goal.
func boards(ctx context.Context, prover tactics.Prover, step record.Step, seen bool) (shown []board) {
	g := step.Subgoals[0]
	if larger(maxDrawn, true, g.Left, g.Right) {
		return nil
	}
	ses, err := prover.SES(ctx, g.Left, g.Right)
	if err != nil || len(ses.Equations) > maxDefined {
		return nil
	}
	word, _ := command(step)
	if word == "ses" || !seen {
		b := board{roots: ses.Roots}
		for _, equation := range ses.Equations {
			b.rows = append(b.rows, rowOf(equation))
		}
		shown = append(shown, b)
	}
	if word == "ses" {
		return shown
	}
	quotient, err := prover.Quotient(ctx, ses)
	if err != nil {
		return shown
	}
	var b board
	for _, class := range quotient.Classes {
		b.rows = append(b.rows, rowOf(class.Equation, class.Members...))
	}
	return append(shown, b)
}

func rowOf(equation tactics.Equation, members ...kernel.Var) row {
	r := row{Goal: record.Goal{Left: equation.Var.Term(), Right: equation.Body}}
	for _, member := range members {
		r.members = append(r.members, member.Term())
	}
	return r
}

// caption introduces the rows, with the variables as set writes them.
func (b board) caption(set func(kernel.Term) string) string {
	if b.roots == nil {
		return "The quotient system has one equation for each class of equivalent variables:"
	}
	return fmt.Sprintf("In the standard equation system, %s stands for the left side and %s for the right:",
		set(b.roots[0].Term()), set(b.roots[1].Term()))
}

// class lists the members of a row's class, as set writes them.
func (r row) class(set func(kernel.Term) string) (list string) {
	const most = 6
	for i, member := range r.members {
		switch i {
		case 0:
			list = set(member)
		case most:
			return fmt.Sprintf("%s and %d more", list, len(r.members)-most)
		default:
			list += ", " + set(member)
		}
	}
	return list
}
