package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mutau/kernel"
)

// A replayer drives the kernel from the lines of a certificate. It judges only what belongs to the format,
// such as the sort of a line and the order of definitions. Every rule is left to the kernel.
type replayer struct {
	kernel.Store
	values    []any               // by line: an Action, Var, Term, Theorem or a cluster's []Theorem
	names     map[int]kernel.Term // by line; nil in the first pass, where a name reads as a variable
	system    []kernel.Binding    // the definitions that the first pass met
	nameLines []int
	defined   map[kernel.Term]bool
	proved    bool
	fields    []string
}

// replay reports whether the kernel accepts every line. It takes two passes, as the kernel defines names all at once.
func replay(lines []string) bool {
	return catch(func() {
		r := &replayer{Store: kernel.NewStore(1 << 22), defined: map[kernel.Term]bool{}}
		r.pass(lines)
		r.names = map[int]kernel.Term{}
		need(len(r.system) == len(r.nameLines), "a name with no body, or with two")
		if len(r.system) > 0 {
			slices.Reverse(r.system) // the kernel wants what is defined first to come last
			names, err := kernel.Define(r.system...)
			need(err == nil, "Define")
			for _, name := range names {
				line, _ := strconv.Atoi(strings.TrimPrefix(name.Name(), "\x00"))
				r.names[line] = name
			}
		}
		r.pass(lines)
		need(r.proved, "no result")
	}) == nil
}

func (r *replayer) pass(lines []string) {
	r.values = []any{nil, nil}
	for _, line := range lines[1:] {
		head, text, quoted := strings.Cut(line, ` "`)
		if r.fields = strings.Split(head, " "); quoted {
			r.fields = append(r.fields, `"`+text)
		}
		value := r.line(r.field())
		term, isTerm := value.(kernel.Term)
		need(len(r.fields) == 0 && (!isTerm || term != kernel.Term{}), "a bad line")
		r.values = append(r.values, value)
	}
}

func (r *replayer) field() (field string) {
	need(len(r.fields) > 0, "a missing field")
	field, r.fields = r.fields[0], r.fields[1:]
	return field
}

func (r *replayer) number() int {
	n, err := strconv.ParseUint(r.field(), 10, 30)
	need(err == nil, "a bad number")
	return int(n)
}

func (r *replayer) text() string {
	field := r.field()
	text, err := strconv.Unquote(field)
	need(err == nil && field[0] == '"', "a bad string")
	return text
}

func get[T any](r *replayer) T {
	line := r.number()
	need(line < len(r.values), "a later line")
	value, ok := r.values[line].(T)
	if cluster, isCluster := r.values[line].([]kernel.Theorem); isCluster && !ok {
		value, ok = any(cluster[0]).(T)
	}
	need(ok, "a line of another sort")
	return value
}

func rest[T any](r *replayer) (values []T) {
	for len(r.fields) > 0 {
		values = append(values, get[T](r))
	}
	return values
}

func (r *replayer) term() kernel.Term       { return get[kernel.Term](r) }
func (r *replayer) theorem() kernel.Theorem { return get[kernel.Theorem](r) }

func (r *replayer) line(word string) any {
	switch word {
	case "action":
		return r.Action(r.text())
	case "any":
		return r.AnyAction(r.text())
	case "var":
		arity := r.number()
		return r.Var("var "+r.text(), arity)
	case "0":
		return r.Nil()
	case "#":
		return r.Bound(r.number())
	case "v":
		return get[kernel.Var](r).Term(rest[kernel.Term](r)...)
	case ".":
		return kernel.Prefix(get[kernel.Action](r), r.term())
	case "+":
		return kernel.Sum(r.term(), r.term())
	case "mu":
		return kernel.Mu("", r.term())
	case "name":
		if r.text(); r.names != nil {
			return r.names[len(r.values)]
		}
		r.nameLines = append(r.nameLines, len(r.values))
		return r.Var(fmt.Sprint("\x00", len(r.values)), 0).Term()
	}
	if r.names == nil {
		if word == "define" {
			x, _ := r.term().Var()
			need(strings.HasPrefix(x.Name(), "\x00"), "not a name")
			r.system = append(r.system, kernel.Binding{Var: x, Term: r.term()})
		}
		r.fields = nil
		return nil
	}
	if word == "proved" {
		p := r.theorem()
		r.text()
		need(p.Left().Loose()+p.Right().Loose() == 0, "a loose index")
		r.proved = true
		return nil
	}
	left, right := r.term(), r.term()
	var all []kernel.Theorem
	p, err := r.rule(word, left, right, &all)
	need(err == nil && kernel.Same(p.Left(), left) && kernel.Same(p.Right(), right), word)
	if all != nil {
		return all
	}
	return p
}

// at walks down a term: l and r go to the operands of a sum, and b to a body. Off the term, it gives the zero Term.
func at(t kernel.Term, path string) kernel.Term {
	for _, step := range path {
		left, right := t.Operands()
		t = map[rune]kernel.Term{'l': left, 'r': right, 'b': t.Body()}[step]
	}
	return t
}

func (r *replayer) rule(word string, l, right kernel.Term, all *[]kernel.Theorem) (p kernel.Theorem, err error) {
	switch word {
	case "S1":
		return kernel.S1(at(l, "l"), at(l, "r"))
	case "S2":
		return kernel.S2(at(l, "l"), at(l, "rl"), at(l, "rr"))
	case "S3":
		return kernel.S3(right)
	case "S4":
		return kernel.S4(right)
	case "B":
		return kernel.B(l.Action(), at(right, "bl"), at(right, "br"))
	case "R0":
		return kernel.R0("X", "Y", at(l, "b"))
	case "R1":
		return kernel.R1(l)
	case "R2":
		return kernel.R2(at(right, "b"), r.theorem())
	case "R3":
		return kernel.R3(at(right, "b"))
	case "R4":
		return kernel.R4(at(right, "blbl"), at(right, "blbr"), at(right, "br"))
	case "R5":
		return kernel.R5(at(right, "blbb"), at(right, "br"))
	case "R6":
		return kernel.R6(at(l, "bb"))
	case "R7":
		return kernel.R7(at(right, "bbr"))
	case "R8":
		return kernel.R8(at(l, "bblbr"), at(l, "bbr"))
	case "refl":
		return kernel.Refl(l)
	case "sym":
		return kernel.Sym(r.theorem())
	case "trans":
		return kernel.Trans(r.theorem(), r.theorem())
	case "cong":
		return r.cong(l)
	case "inst":
		return r.inst()
	case "define":
		r.defined[l] = true
		return kernel.Definition(l)
	case "unique":
		return r.unique()
	case "cluster":
		set := rest[kernel.Term](r)
		r.needBodies(set, map[kernel.Term]bool{})
		if *all, err = kernel.Cluster(set, at(right, "bbr")); err == nil {
			p = (*all)[0]
		}
	case "member":
		for _, member := range get[[]kernel.Theorem](r) {
			if kernel.Same(member.Left(), l) {
				p = member
			}
		}
	}
	return p, err
}

func (r *replayer) cong(l kernel.Term) (kernel.Theorem, error) {
	switch l.Kind() {
	case kernel.KindPrefix:
		return kernel.CongPrefix(l.Action(), r.theorem())
	case kernel.KindSum:
		return kernel.CongSum(r.theorem(), r.theorem())
	case kernel.KindMu:
		return kernel.CongMu("", r.theorem())
	}
	x, _ := l.Var()
	return kernel.CongVar(x, rest[kernel.Theorem](r)...)
}

func (r *replayer) inst() (kernel.Theorem, error) {
	p := r.theorem()
	var bindings []kernel.Binding
	for len(r.fields) > 0 {
		switch x := get[any](r).(type) {
		case kernel.Action:
			bindings = append(bindings, kernel.Binding{Any: x, Action: get[kernel.Action](r)})
		case kernel.Var:
			bindings = append(bindings, kernel.Binding{Var: x, Term: r.term()})
		default:
			fail(invalid, "not a symbol")
		}
	}
	return kernel.Inst(p, bindings...)
}

func (r *replayer) unique() (kernel.Theorem, error) {
	var system []kernel.Binding
	var first, second []kernel.Theorem
	for len(r.fields) > 0 {
		system = append(system, kernel.Binding{Var: get[kernel.Var](r), Term: r.term()})
		first, second = append(first, r.theorem()), append(second, r.theorem())
	}
	return kernel.Unique(system, first, second)
}

// needBodies refuses terms that have, outside all prefixes, a name whose define line is still to come.
func (r *replayer) needBodies(terms []kernel.Term, seen map[kernel.Term]bool) {
	for _, t := range terms {
		need(t.Kind() != kernel.KindName || r.defined[t], "a name with no body yet")
		if !seen[t] && t.Kind() != kernel.KindPrefix {
			seen[t] = true
			r.needBodies([]kernel.Term{at(t, "l"), at(t, "r"), at(t, "b")}, seen)
		}
	}
}
