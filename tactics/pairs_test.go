package tactics_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"mutau/kernel"
	"mutau/repl/session"
	"mutau/tactics"
	"mutau/tactics/internal/ltstest"
	"mutau/tactics/internal/term"
	"mutau/tactics/lts"
)

func TestMain(m *testing.M) { ltstest.Main(m) }

// A bench is a session, with a prover and a store for its terms.
type bench struct {
	*session.Session
	tactics.Prover
	store kernel.Store
}

func newBench() bench {
	s := session.New(session.Options{ASCII: true})
	return bench{s, s.Prover(), s.Prover().Lemmas.T1.Left().Store()}
}

func (b bench) read(text string) kernel.Term { return must(b.Term(text)) }

// A writer spells behaviour as terms, in ways that owe nothing to the axioms.
type writer struct {
	bench
	dice *rand.Rand
}

// forPairs checks a property of many pairs. It makes a session last for a few
// hundred, since starting one costs more than a proof.
func forPairs(t *testing.T, pair func(writer) (e, f kernel.Term), property func(t *rapid.T, b bench, e, f kernel.Term)) {
	t.Parallel()
	b := newBench()
	rapid.Check(t, func(t *rapid.T) {
		if held, _ := b.store.Usage(); held > 200_000 {
			b = newBench()
		}
		e, f := pair(writer{b, ltstest.Dice(t)})
		t.Log(lazy(func() string { return b.Format(e) + " = " + b.Format(f) }))
		property(t, b, e, f)
	})
}

type lazy func() string

func (l lazy) String() string { return l() }

func (w writer) oneIn(n int) bool { return w.dice.IntN(n) == 0 }

// sum groups and orders the summands at random, with a stray 0 or repeat.
func (w writer) sum(summands []kernel.Term) kernel.Term {
	if len(summands) == 0 || w.oneIn(12) {
		summands = append(summands, w.store.Nil())
	}
	if w.oneIn(12) {
		summands = append(summands, summands[0])
	}
	for len(summands) > 1 {
		w.dice.Shuffle(len(summands), func(i, j int) { summands[i], summands[j] = summands[j], summands[i] })
		summands = append(summands[2:], kernel.Sum(summands[0], summands[1]))
	}
	return summands[0]
}

// mu takes its binder from so few names that they shadow each other, and free variables.
func (w writer) mu(body kernel.Term) kernel.Term {
	return kernel.Mu([]string{"X", "Y", ""}[w.dice.IntN(3)], body)
}

// spell writes state p as a μ-term. around has the state of each enclosing binder,
// outermost first; a state in stops is written as the term given for it.
func (w writer) spell(s *lts.System, p lts.State, around []lts.State, stops map[lts.State]kernel.Term) kernel.Term {
	if p0 := slices.Index(around, p); p0 >= 0 {
		if p0+1 < len(around) && around[p0+1] == p && w.oneIn(2) {
			p0++
		}
		return w.store.Bound(len(around) - 1 - p0)
	}
	if stop, ok := stops[p]; ok && len(around) > 0 {
		return stop
	}
	binders := 1 + w.dice.IntN(8)/7
	around = append(slices.Clip(around), slices.Repeat([]lts.State{p}, binders)...)
	var summands []kernel.Term
	for _, m := range s.Moves {
		if m.From == p {
			summands = append(summands, kernel.Prefix(w.store.Action(s.Labels[m.Label]), w.spell(s, m.To, around, stops)))
		}
	}
	for _, x := range s.Exposures {
		if x.State == p {
			summands = append(summands, w.store.Var(x.Variable, 0).Term())
		}
	}
	if w.oneIn(8) { // a bare X adds no behaviour
		summands = append(summands, w.store.Bound(w.dice.IntN(binders)))
	}
	t := w.sum(summands)
	for range binders {
		if outside, idle := term.Unbind(t); idle && !w.oneIn(6) {
			t = outside
		} else {
			t = w.mu(t)
		}
	}
	return t
}

// states picks two states, more often than not from one class.
func (w writer) states(s *lts.System) (p, q lts.State) {
	classes := must(s.Classes(background, lts.Branching))
	p, q = ltstest.State(w.dice, s), ltstest.State(w.dice, s)
	for range 4 * s.States {
		if p != q && classes[p] == classes[q] {
			break
		}
		p, q = ltstest.State(w.dice, s), ltstest.State(w.dice, s)
	}
	return p, q
}

// prefixed often hides the root, where most equivalent states differ.
func (w writer) prefixed(e, f kernel.Term) (kernel.Term, kernel.Term) {
	if w.oneIn(2) {
		return e, f
	}
	a := w.store.Action([]string{"a", "tau"}[w.dice.IntN(2)])
	return kernel.Prefix(a, e), kernel.Prefix(a, f)
}

// twoStates spells two states of a random system.
func twoStates(w writer) (e, f kernel.Term) {
	s := ltstest.System(w.dice, 5)
	p, q := w.states(s)
	return w.prefixed(w.spell(s, p, nil, nil), w.spell(s, q, nil, nil))
}

// scribble returns any term at all, with so many binders around it.
func (w writer) scribble(size, binders int, leaves []kernel.Term) kernel.Term {
	switch choice := w.dice.IntN(10); {
	case size <= 1 && binders > 0 && choice < 7:
		return w.store.Bound(w.dice.IntN(binders))
	case size <= 1:
		return leaves[w.dice.IntN(len(leaves))]
	case choice < 4:
		return kernel.Prefix(w.store.Action([]string{"tau", "tau", "a", "b"}[choice]), w.scribble(size-1, binders, leaves))
	case choice < 7:
		left := 1 + w.dice.IntN(size-1)
		return kernel.Sum(w.scribble(left, binders, leaves), w.scribble(size-left, binders, leaves))
	case choice < 9:
		return w.mu(w.scribble(size-1, binders+1, leaves))
	}
	return term.Loop(w.scribble(size-1, binders, leaves))
}

// respelt sets a random term against its own behaviour, now and then with a move changed.
func (w writer) respelt(leaves ...kernel.Term) (e, f kernel.Term) {
	for {
		e = w.scribble(2+w.dice.IntN(16), 0, leaves)
		s := must(tactics.Explore(background, e)).System
		if s.States > 6 || len(s.Moves) > 12 {
			continue
		}
		if len(s.Moves) > 0 && w.oneIn(3) {
			s.Moves[w.dice.IntN(len(s.Moves))].To = ltstest.State(w.dice, s)
		}
		return w.prefixed(e, w.spell(s, s.Initial, nil, nil))
	}
}

func closedTerms(w writer) (e, f kernel.Term) { return w.respelt(w.store.Nil()) }

// openTerms has free variables spelt as binders are, and as formal variables would be.
func openTerms(w writer) (e, f kernel.Term) {
	return w.respelt(w.store.Nil(), w.read("X"), w.read("E"), w.read("X1"), w.read("Z1"))
}

// define names the states of a closed system. A few stay μ-terms within the
// definitions, so that a τ-cycle may run through both.
func (w writer) define(s *lts.System) []kernel.Term {
	s.Exposures = nil
	stops := map[lts.State]kernel.Term{}
	system := make([]kernel.Binding, s.States)
	for p := range system {
		if system[p].Var = w.store.Var(fmt.Sprint("P", p), 0); !w.oneIn(4) {
			stops[lts.State(p)] = system[p].Var.Term()
		}
	}
	for p := range system {
		if system[p].Term = w.spell(s, lts.State(p), nil, stops); w.oneIn(2) { // come back by name
			var summands []kernel.Term
			for _, m := range s.Moves {
				if int(m.From) == p {
					summands = append(summands, kernel.Prefix(w.store.Action(s.Labels[m.Label]), system[m.To].Var.Term()))
				}
			}
			system[p].Term = w.sum(summands)
		}
	}
	return must(tactics.Define(system...))
}

func twoNames(w writer) (e, f kernel.Term) {
	s := ltstest.System(w.dice, 7)
	names := w.define(s)
	p, q := w.states(s)
	return w.prefixed(names[p], names[q])
}

// namesInTerms has names as summands, and beside free variables.
func namesInTerms(w writer) (e, f kernel.Term) {
	return w.respelt(append(w.define(ltstest.System(w.dice, 3)), w.read("X"))...)
}

// scribbledNames defines names by any terms, so that a name may be a summand of a definition.
func scribbledNames(w writer) (e, f kernel.Term) {
	x, y := w.store.Var("P", 0), w.store.Var("Q", 0)
	for {
		body := func() kernel.Term {
			return w.scribble(2+w.dice.IntN(6), 0, []kernel.Term{x.Term(), y.Term(), w.store.Nil()})
		}
		if names, err := tactics.Define(kernel.Binding{Var: x, Term: body()}, kernel.Binding{Var: y, Term: body()}); err == nil &&
			must(tactics.Explore(background, names...)).System.States < 6 {
			return w.respelt(names...)
		}
	}
}

// forAllKinds checks a property on each kind of pair.
func forAllKinds(t *testing.T, property func(t *rapid.T, b bench, e, f kernel.Term)) {
	t.Parallel()
	for name, pair := range kinds {
		t.Run(name, func(t *testing.T) { forPairs(t, pair, property) })
	}
}

var kinds = map[string]func(writer) (e, f kernel.Term){
	"two states": twoStates, "closed terms": closedTerms, "open terms": openTerms,
	"two names": twoNames, "names in terms": namesInTerms, "scribbled names": scribbledNames,
}
