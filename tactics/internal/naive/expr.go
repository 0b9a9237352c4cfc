package naive

import (
	"fmt"

	"mutau/kernel"
)

type form int

const (
	nothing  form = iota // 0
	variable             // label
	prefix               // label.left
	sum                  // left + right
	mu                   // μlabel.left
	constant             // a defined name
)

// An expr is a tree with named binders, as in the paper.
type expr struct {
	form        form
	label       string
	left, right *expr
	name        kernel.Term
}

// A forest keeps one copy of each tree, so that == is the paper's ≡.
type forest map[expr]*expr

func (f forest) make(e expr) *expr {
	if f[e] == nil {
		f[e] = &e
	}
	return f[e]
}

// substitute is E{values}. No binder of E may bear the name of a variable that is free in a value.
func (f forest) substitute(e *expr, values map[string]*expr) *expr {
	done := map[*expr]*expr{}
	var walk func(e *expr) *expr
	walk = func(e *expr) *expr {
		switch {
		case e == nil, e.form == mu && values[e.label] != nil:
			return e // values has one variable whenever a binder can shadow it
		case e.form == variable && values[e.label] != nil:
			return values[e.label]
		case done[e] == nil:
			done[e] = f.make(expr{e.form, e.label, walk(e.left), walk(e.right), e.name})
		}
		return done[e]
	}
	return walk(e)
}

// An instance says what the variables and actions of a kernel term stand for.
type instance interface {
	action(a kernel.Action) string
	variable(f forest, v kernel.Var, args []*expr) *expr
}

// literally is the instance in which everything stands for itself.
type literally struct{}

func (literally) action(a kernel.Action) string {
	if a.IsVariable() {
		panic("naive: ?" + a.Name() + " is schematic")
	}
	return a.Name()
}

func (literally) variable(f forest, v kernel.Var, args []*expr) *expr {
	if len(args) > 0 {
		panic("naive: " + v.Name() + "[…] is schematic")
	}
	return f.make(expr{form: variable, label: "free " + v.Name()})
}

// read turns t into a tree. A binder is named by its depth, and a loose index becomes a free variable.
func (f forest) read(t kernel.Term, in instance) *expr {
	type place struct {
		term  kernel.Term
		depth int
	}
	done := map[place]*expr{}
	var walk func(t kernel.Term, depth int) *expr
	walk = func(t kernel.Term, depth int) (e *expr) {
		if e = done[place{t, depth}]; e != nil {
			return e
		}
		switch t.Kind() {
		case kernel.KindNil:
			e = f.make(expr{form: nothing})
		case kernel.KindBound:
			e = f.make(expr{form: variable, label: fmt.Sprint("bound ", depth-t.Loose())})
		case kernel.KindVar:
			v, terms := t.Var()
			var args []*expr
			for _, arg := range terms {
				args = append(args, walk(arg, depth))
			}
			e = in.variable(f, v, args)
		case kernel.KindPrefix:
			e = f.make(expr{form: prefix, label: in.action(t.Action()), left: walk(t.Body(), depth)})
		case kernel.KindSum:
			left, right := t.Operands()
			e = f.make(expr{form: sum, left: walk(left, depth), right: walk(right, depth)})
		case kernel.KindMu:
			e = f.make(expr{form: mu, label: fmt.Sprint("bound ", depth), left: walk(t.Body(), depth+1)})
		case kernel.KindName:
			e = f.make(expr{form: constant, name: t})
		default:
			panic("naive: the zero Term")
		}
		done[place{t, depth}] = e
		return e
	}
	return walk(t, 0)
}

// A move is E --action--> to.
type move struct {
	action string
	to     *expr
}

// behaviour returns the moves of E and the variables X with E ▷ X: the least relations that the paper's rules allow.
func (f forest) behaviour(e *expr) (moves []move, exposed map[string]bool) {
	exposed = map[string]bool{}
	seen := map[*expr]bool{}
	var walk func(e *expr)
	walk = func(e *expr) {
		if seen[e] {
			return
		}
		seen[e] = true
		switch e.form {
		case variable:
			exposed[e.label] = true
		case prefix:
			moves = append(moves, move{e.label, e.left})
		case sum:
			walk(e.left)
			walk(e.right)
		case mu:
			walk(f.substitute(e.left, map[string]*expr{e.label: e}))
		case constant:
			definition, err := kernel.Definition(e.name)
			if err != nil {
				panic(err)
			}
			walk(f.read(definition.Right(), literally{}))
		}
	}
	walk(e)
	return moves, exposed
}
