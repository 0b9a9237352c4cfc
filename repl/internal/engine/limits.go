package engine

import (
	"fmt"
	"slices"

	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// The limits of an exercise hold for its proof, and for each lemma that it cites.
type limits struct {
	listed      []*law // nil if there is no list
	definitions bool   // the list has a bare def
	strict      bool
}

func (c *call) readLimits(using []syntax.Law) (*limits, error) {
	made := &limits{strict: c.strict}
	for _, cited := range using {
		laws, err := c.resolve(cited)
		if err != nil {
			return nil, err
		}
		if l := laws[0]; l.kind == unprovedKind && !l.lemma.Exercise {
			return nil, c.refuseAt(cited.Pos.Offset, syntax.Clip(l.name)+" has no proof, so no one could cite it", "Prove it first, or make it an exercise.")
		}
		if cited.Def && cited.Defined == "" {
			made.definitions, laws[0].name = true, "def"
		}
		made.listed = append(made.listed, laws...)
	}
	return made, nil
}

func (m *limits) names() []string {
	if m == nil {
		return nil
	}
	return lawNames(m.listed)
}

func (m *limits) describe() string {
	beyond := slices.DeleteFunc(slices.Clone(m.listed), func(l *law) bool { return l.equation.Free() })
	return "This exercise may use " + reply.Joined(append(lawNames(beyond), "S1-S4", "R0")) + "."
}

// lists reports whether l is on the list. An equation goes by its statement, so
// that no lemma gets in by its name.
func (m *limits) lists(l *law) bool {
	order := tacticNames()
	return l.kind == definitionKind && m.definitions || slices.ContainsFunc(m.listed, func(listed *law) bool {
		if listed.kind == tacticKind && l.kind == tacticKind && listed.name != "solve" {
			return listed.name == "auto" || slices.Index(order, l.name) <= slices.Index(order, listed.name)
		}
		return listed == l || listed.kind != axiomKind && l.kind != axiomKind && sameGoal(listed.Goal, l.Goal)
	})
}

// breach returns a law that is out of bounds: l, or one that it rests on. Or it returns nil.
func (m *limits) breach(l *law, cleared map[*law]bool, given func(*law) bool) *law {
	switch {
	case cleared[l], l.free(), m.lists(l):
		return nil
	case l.kind != lemmaKind && m.listed == nil:
		return nil
	case l.kind != lemmaKind, m.strict && l.loose && !given(l):
		return l
	}
	for _, cited := range l.cites {
		if found := m.breach(cited, cleared, given); found != nil {
			return found
		}
	}
	cleared[l] = true
	return nil
}

// isStrict reports whether each step must be one law at one place. An exercise
// keeps the strictness that it was set with, and in an exam has no other.
func (c *call) isStrict() bool {
	if c.proof == nil || c.proof.limits == nil {
		return c.strict
	}
	return c.proof.limits.strict || c.strict && c.exam == nil
}

// permit says why the proof may not use a law, or returns nil.
func (c *call) permit(l *law) *reply.Error {
	if l.kind == tacticKind && c.isStrict() {
		return refuse("in strict mode each step is one law, so " + l.name + " is not available")
	}
	if c.proof == nil || c.proof.limits == nil {
		return nil
	}
	m, name := c.proof.limits, syntax.Clip(l.name)
	switch found := m.breach(l, map[*law]bool{}, c.exam.gives); {
	case found == nil:
		return nil
	case found.kind == lemmaKind:
		return refuse(fmt.Sprintf("this exercise is strict, and the proof of %s is not", syntax.Clip(found.name)))
	case found == l:
		return refuse(name+" is not allowed in this exercise", m.describe())
	default:
		return refuse(fmt.Sprintf("%s rests on %s, which is not allowed in this exercise", name, syntax.Clip(found.name)), m.describe())
	}
}

// use returns a built-in rule or tactic for a step, if the proof may use it.
func (c *call) use(name string) (*law, error) {
	l := c.builtin(name)
	if err := c.permit(l); err != nil {
		return nil, err
	}
	if l.kind == tacticKind {
		c.edit().loose = true
	}
	return l, nil
}
