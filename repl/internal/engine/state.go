package engine

import (
	"iter"
	"slices"

	"mutau/kernel"
	"mutau/repl/internal/record"
)

// A state is all that undo takes back. States share their parts, and never change.
type state struct {
	theory   *list[item]
	proof    *proof // nil outside one
	strict   bool
	script   *list[line]
	comments *list[string] // those that wait for the next lemma or step
	files    *list[string] // that have been loaded
	walked   string        // the path of the last script that was stepped through to its end
	walk     *walk         // nil unless a script is being stepped through
}

// An item is a definition, or a lemma with its law.
type item struct {
	record.Entry
	law *law
}

// A list is an immutable stack; nil is the empty one.
type list[T any] struct {
	head T
	tail *list[T]
}

func (l *list[T]) push(value T) *list[T] { return &list[T]{value, l} }

// all yields the newest first.
func (l *list[T]) all() iter.Seq[T] {
	return func(yield func(T) bool) {
		for rest := l; rest != nil && yield(rest.head); {
			rest = rest.tail
		}
	}
}

// inOrder returns the oldest first.
func (l *list[T]) inOrder() []T {
	values := slices.Collect(l.all())
	slices.Reverse(values)
	return values
}

// An index finds the names of a theory. It follows a growing theory cheaply, and
// starts again after an undo.
type index struct {
	theory *list[item]
	laws   map[string]*law
	names  map[string]kernel.Term
	haves  map[string]bool // every name that a have has had, so that no other is looked for among them
}

func (x *index) of(theory *list[item]) *index {
	var fresh []item
	rest := theory
	for ; rest != nil && rest != x.theory; rest = rest.tail {
		fresh = append(fresh, rest.head)
	}
	if rest != x.theory || x.laws == nil {
		x.laws, x.names = map[string]*law{}, map[string]kernel.Term{}
	}
	for _, it := range slices.Backward(fresh) {
		// A failed attempt at a name does not hide the lemma that has it.
		if it.law != nil && (it.law.rewrites() || x.laws[it.law.name] == nil || !x.laws[it.law.name].rewrites()) {
			x.laws[it.law.name] = it.law
		}
		if it.Definition != nil {
			for _, name := range it.Definition.Names {
				x.names[name.Name()] = name
			}
		}
	}
	x.theory = theory
	return x
}
