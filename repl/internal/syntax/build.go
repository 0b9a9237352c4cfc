package syntax

import (
	"fmt"

	"mutau/kernel"
	"mutau/repl/internal/reply"
)

// A Scope says what the capital names of a term stand for.
type Scope struct {
	Store kernel.Store
	// Binders are the μs around the term, outermost first.
	Binders []string
	// Lookup returns a defined name, or the zero Term for a free variable. It
	// may be nil. An error from it is reported at the name.
	Lookup func(name string) (kernel.Term, error)
}

// Build makes the kernel's term for one that was read from c.
func (c Command) Build(t Term, scope Scope) (kernel.Term, error) {
	b := builder{Scope: scope, levels: map[string][]int{}, arity: map[string]int{}}
	for _, name := range scope.Binders {
		b.bind(name)
	}
	for _, in := range t.program() {
		if err := b.run(in); err != nil {
			return kernel.Term{}, c.Fail(in.offset, err.Error())
		}
	}
	if b.stack[0].Kind() == kernel.KindInvalid {
		return kernel.Term{}, &reply.Error{Position: c.Position(c.Offset()), Status: reply.Limit, Message: fmt.Sprintf(
			"this term is more than %d operators high, or there is no room left for it", kernel.MaxHeight)}
	}
	return b.stack[0], nil
}

type builder struct {
	Scope
	stack  []kernel.Term
	depth  int
	levels map[string][]int // the depths at which each name is bound
	arity  map[string]int
}

func (b *builder) bind(name string) {
	b.levels[name] = append(b.levels[name], b.depth)
	b.depth++
}

func (b *builder) unbind(name string) {
	b.levels[name] = b.levels[name][:len(b.levels[name])-1]
	b.depth--
}

func (b *builder) pop(count int) []kernel.Term {
	top := b.stack[len(b.stack)-count:]
	b.stack = b.stack[:len(b.stack)-count]
	return top
}

func (b *builder) run(in instruction) (err error) {
	var made kernel.Term
	switch in.op {
	case opBind:
		b.bind(in.text)
		return nil
	case opNil:
		made = b.Store.Nil()
	case opVar:
		made, err = b.variable(in.text, b.pop(in.count))
	case opPrefix:
		made = kernel.Prefix(b.Store.Action(in.text), b.pop(1)[0])
	case opAnyPrefix:
		made = kernel.Prefix(b.Store.AnyAction(in.text), b.pop(1)[0])
	case opSum:
		operands := b.pop(2)
		made = kernel.Sum(operands[0], operands[1])
	case opMu:
		b.unbind(in.text)
		made = kernel.Mu(in.text, b.pop(1)[0])
	case opLoop:
		b.unbind("")
		made = kernel.Mu("", kernel.Sum(kernel.Prefix(b.Store.Action("tau"), b.Store.Bound(0)), b.pop(1)[0]))
	}
	b.stack = append(b.stack, made)
	return err
}

func (b *builder) variable(name string, args []kernel.Term) (t kernel.Term, err error) {
	if levels := b.levels[name]; len(levels) > 0 {
		t = b.Store.Bound(b.depth - 1 - levels[len(levels)-1])
	} else if b.Lookup != nil {
		if t, err = b.Lookup(name); err != nil {
			return t, err
		}
	}
	if t.Kind() != kernel.KindInvalid {
		if len(args) > 0 {
			return t, fmt.Errorf("%s is bound or defined here, so it takes no arguments", Clip(name))
		}
		return t, nil
	}
	if before, seen := b.arity[name]; seen && before != len(args) {
		return t, fmt.Errorf("%s has %d arguments here and %d before: a variable always takes the same number", Clip(name), len(args), before)
	}
	b.arity[name] = len(args)
	return b.Store.Var(name, len(args)).Term(args...), nil
}
