package engine

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"mutau/kernel"
	"mutau/library"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
	"mutau/tactics/rewrite"
)

// A law is anything that a step can rest on.
type law struct {
	name string
	kind lawKind
	record.Goal
	equation rewrite.Law
	theorem  kernel.Theorem // of a lemma or a definition

	lemma  *record.Lemma
	limits *limits
	cites  []*law
	loose  bool
}

type lawKind uint8

const (
	axiomKind   lawKind = iota // D0 too, which has no one theorem
	libraryKind                // T1 and D1-D6
	lemmaKind
	definitionKind
	freeKind // S1-S4 as a whole, and the definition of the loop
	ruleKind // R2
	tacticKind
	unprovedKind
)

// tacticNames are in order of strength: each of the first five does the work of those before it.
func tacticNames() []string {
	return []string{"standardize", "ses", "quotient", "unique", "auto", "solve"}
}

func anySum() *law { return &law{name: "S1-S4", kind: freeKind} }

func loopDefinition() *law { return &law{name: "def tau*", kind: freeKind} }

func lemmaLaw(name string, kind lawKind, theorem kernel.Theorem) *law {
	return &law{name: name, kind: kind, Goal: statement(theorem), equation: rewrite.Lemma(name, theorem), theorem: theorem}
}

func definitionLaw(name kernel.Term) *law {
	theorem, _ := kernel.Definition(name)
	return lemmaLaw("def "+name.Name(), definitionKind, theorem)
}

// free reports whether a step may use the law without saying so.
func (l *law) free() bool { return l.kind == freeKind || l.equation.Free() }

// rewrites reports whether the law is an equation that can be applied.
func (l *law) rewrites() bool { return l.kind <= definitionKind }

func lawNames(laws []*law) (names []string) {
	for _, l := range laws {
		names = append(names, l.name)
	}
	return names
}

func equations(laws []*law) (found []rewrite.Law) {
	for _, l := range laws {
		if l.rewrites() {
			found = append(found, l.equation)
		}
	}
	return found
}

// loadLibrary fills in the built-in laws, in the paper's order.
func (e *Engine) loadLibrary() {
	for _, axiom := range rewrite.Axioms(e.Store) {
		left, right := axiom.Sides()
		e.builtins = append(e.builtins, &law{name: axiom.Name(), Goal: record.Goal{Left: left, Right: right}, equation: axiom})
		if axiom.Name() == "R1" {
			e.builtins = append(e.builtins, &law{name: "R2", kind: ruleKind})
		}
	}
	const file = "laws.mutau"
	text, err := fs.ReadFile(library.Files(), file)
	if err == nil {
		err = e.runAll(context.Background(), file, string(text), nil)
	}
	if err != nil {
		panic(fmt.Sprint("the library does not replay: ", err))
	}
	for _, it := range e.now.theory.inOrder() {
		it.law.kind, e.builtins = libraryKind, append(e.builtins, it.law)
	}
	d0 := slices.Index(e.builtins, e.builtin("D0"))
	e.builtins[d0], e.builtins[d0+1] = e.builtins[d0+1], e.builtins[d0] // T1 comes first
	for _, name := range tacticNames() {
		e.builtins = append(e.builtins, &law{name: name, kind: tacticKind})
	}
	lemma := func(name string) kernel.Theorem { return e.builtin(name).theorem }
	e.prover.Lemmas = tactics.Lemmas{T1: lemma("T1"), D2: lemma("D2"), D3: lemma("D3"), D4: lemma("D4"), D5: lemma("D5")}
	e.now, e.history = new(state), history{}
}

func (e *Engine) builtin(name string) *law {
	if i := slices.IndexFunc(e.builtins, func(l *law) bool { return strings.EqualFold(l.name, name) }); i >= 0 {
		return e.builtins[i]
	}
	return nil
}

// ownLaw returns the user's law of exactly that name, or nil.
func (c *call) ownLaw(name string) *law {
	if c.proof != nil && c.index.haves[name] {
		for l := range c.proof.haves.all() {
			if l.name == name {
				return l
			}
		}
	}
	return c.index.of(c.theory).laws[name]
}

// ownLaws returns the user's laws that can be cited, newest first.
func (c *call) ownLaws() (laws []*law) {
	if c.proof != nil {
		laws = slices.Collect(c.proof.haves.all())
	}
	for it := range c.theory.all() {
		if l := it.law; l != nil && l.name != "" && l.rewrites() && c.index.of(c.theory).laws[l.name] == l {
			laws = append(laws, l)
		}
	}
	return laws
}

// unfinished reports whether name is that of the lemma, or of a have, being proved.
func (c *call) unfinished(name string) bool {
	return c.proof != nil && (c.proof.lemma.Name == name || c.index.haves[name] && slices.Contains(c.proof.pending.inOrder(), name))
}

// freeLawName says why a new law cannot have a name. It may have that of a
// library law, which a user may want to derive, or of a lemma that was not proved.
func (c *call) freeLawName(name string) error {
	builtin, own := c.builtin(name), c.ownLaw(name)
	switch {
	case builtin != nil && builtin.name == name && builtin.kind != libraryKind && name != "D0",
		strings.EqualFold(name, "def"), strings.EqualFold(name, "definition"):
		return errors.New(name + " is built in")
	case own != nil && own.rewrites() && !c.exam.gives(own), c.unfinished(name):
		return errors.New("there is already a law named " + syntax.Clip(name))
	}
	return nil
}

// findLaw looks a name up: the user's own as it is spelt, then a built-in one in any case.
func (c *call) findLaw(name string, offset int) (*law, error) {
	if l := c.ownLaw(name); l != nil {
		return l, nil
	}
	if l := c.builtin(name); l != nil {
		return l, nil
	}
	advice := didYouMean(name, lawNames(append(c.ownLaws(), c.builtins...)))
	if c.defined(name).Kind() != kernel.KindInvalid {
		advice = []string{fmt.Sprintf("The law that unfolds it is `def %s`.", syntax.Clip(name))}
	}
	failure := c.refuseAt(offset, "there is no law named "+syntax.Clip(name), append(advice, "`laws` lists them.")...)
	failure.UnknownLaw = name
	return nil, failure
}

// resolve returns the laws that one citation stands for: several, if it is a range.
func (c *call) resolve(cited syntax.Law) ([]*law, error) {
	switch {
	case cited.Def && cited.Defined == "":
		return []*law{loopDefinition()}, nil
	case cited.Def:
		name := c.defined(cited.Defined)
		if name.Kind() == kernel.KindInvalid {
			return nil, c.refuseAt(cited.Pos.Offset, syntax.Clip(cited.Defined)+" has no definition", didYouMean(cited.Defined, c.definedNames())...)
		}
		return []*law{definitionLaw(name)}, nil
	case cited.Through == "":
		l, err := c.findLaw(cited.Name, cited.Pos.Offset)
		return []*law{l}, err
	}
	if laws := c.builtinRange(cited.Name, cited.Through); laws != nil {
		return laws, nil
	}
	return nil, c.refuseAt(cited.Pos.Offset, "a range goes from one built-in law to a later one, as in S1-S4")
}

func (e *Engine) builtinRange(from, through string) []*law {
	first, last := slices.Index(e.builtins, e.builtin(from)), slices.Index(e.builtins, e.builtin(through))
	if first < 0 || last < first {
		return nil
	}
	return e.builtins[first : last+1]
}

// cite returns the laws of a step, if this proof may use them all.
func (c *call) cite(citations ...syntax.Law) (laws []*law, err error) {
	for _, cited := range citations {
		if cited.Name != "" && c.unfinished(cited.Name) {
			return nil, c.refuseAt(cited.Pos.Offset, syntax.Clip(cited.Name)+" is still being proved, and a proof cannot cite itself")
		}
		found, err := c.resolve(cited)
		if err != nil {
			return nil, err
		}
		for _, l := range found {
			if l.kind == unprovedKind {
				return nil, c.refuseAt(cited.Pos.Offset, fmt.Sprintf("%s cannot be cited: it has no theorem (%s)", syntax.Clip(l.name), explain.Result(l.lemma)))
			}
			if err := c.permit(l); err != nil {
				return nil, c.refuseAt(cited.Pos.Offset, err.Message, err.Advice...)
			}
		}
		laws = append(laws, found...)
	}
	return laws, nil
}

// candidates returns the laws that this proof may use on the terms, the plainest
// first. The free ones are left out.
func (c *call) candidates(terms ...kernel.Term) []*law {
	laws := definitionsIn(terms...)
	for _, name := range strings.Fields("T1 B D1 D2 R1 R3 R6 R4 R5 R7 R8 D0 D3 D4 D6 D5") {
		if l := c.builtin(name); l != nil && c.ownLaw(name) == nil {
			laws = append(laws, l)
		}
	}
	return slices.DeleteFunc(append(laws, c.ownLaws()...), func(l *law) bool {
		return c.proof != nil && c.proof.lemma.Name == l.name || c.permit(l) != nil
	})
}

// definitionsIn returns the definitions of the names in the terms, and of the nearest that those lead to.
func definitionsIn(terms ...kernel.Term) (laws []*law) {
	const most = 24
	seen := map[kernel.Term]bool{}
	for queue := syntax.Symbols(terms...); len(queue) > 0 && len(laws) < most; queue = queue[1:] {
		if name := queue[0]; name.Kind() == kernel.KindName && !seen[name] {
			l := definitionLaw(name)
			seen[name], laws, queue = true, append(laws, l), append(queue, syntax.Symbols(l.Right)...)
		}
	}
	return laws
}
