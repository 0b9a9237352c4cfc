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
	goal record.Goal
	rows []row
	// quotient says that the variables of the rows are classes.
	quotient    bool
	left, right kernel.Term // the variables that the sides stand for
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

// boardOf runs such a step again, since a record has only its goals. It returns
// nil if the system is too large for a reader.
func boardOf(ctx context.Context, prover tactics.Prover, step record.Step) *board {
	g := step.Subgoals[0]
	if larger(maxDrawn, true, g.Left, g.Right) {
		return nil
	}
	ses, err := prover.SES(ctx, g.Left, g.Right)
	if err != nil || len(ses.Equations) > maxDefined {
		return nil
	}
	b := &board{goal: g, left: ses.Roots[0].Term(), right: ses.Roots[1].Term()}
	if word, _ := command(step); word == "ses" {
		for _, equation := range ses.Equations {
			b.rows = append(b.rows, rowOf(equation))
		}
		return b
	}
	quotient, err := prover.Quotient(ctx, ses)
	if err != nil {
		return nil
	}
	b.quotient = true
	for _, class := range quotient.Classes {
		b.rows = append(b.rows, rowOf(class.Equation, class.Members...))
	}
	return b
}

func rowOf(equation tactics.Equation, members ...kernel.Var) row {
	r := row{Goal: record.Goal{Left: equation.Var.Term(), Right: equation.Body}}
	for _, member := range members {
		r.members = append(r.members, member.Term())
	}
	return r
}

// caption introduces the rows, with the variables as set writes them.
func (b *board) caption(set func(kernel.Term) string) string {
	if b.quotient {
		return "The quotient system has one equation for each class of equivalent variables:"
	}
	return fmt.Sprintf("In the standard equation system, %s stands for the left side and %s for the right:", set(b.left), set(b.right))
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
