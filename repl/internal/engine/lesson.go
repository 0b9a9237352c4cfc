package engine

import (
	"context"
	"iter"
	"slices"
	"strings"

	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// What a course needs of the engine.

// A Lesson is a script that has been replayed, model solutions and all.
type Lesson struct{ items []item }

// A Task is an exercise of a lesson, with the laws that have been introduced by then.
type Task struct {
	Lesson     *Lesson
	Position   reply.Position // of its statement; the column does not matter
	Introduced []string       // nil allows every law
	Warnings   bool           // say when a goal is false
}

// aside runs work, and then puts the session back as it was.
func (e *Engine) aside(work func()) {
	now, history, settings, question, posed := e.now, e.history, e.settings, e.question, e.posed
	e.now, e.history.done, e.history.undone = new(state), nil, nil
	work()
	e.now, e.history, e.settings, e.question, e.posed = now, history, settings, question, posed
}

// Study replays a lesson, and leaves the session as it is.
func (e *Engine) Study(ctx context.Context, file, text string) (lesson *Lesson, err error) {
	e.aside(func() {
		if err = e.runAll(ctx, file, text, nil); err == nil && e.now.proof != nil {
			err = unfinishedError(e.now.proof)
		}
		lesson = &Lesson{e.now.theory.inOrder()}
	})
	return lesson, err
}

// Builtins returns the built-in laws or tactics that a name, or a range such as R1-R4, stands for.
func (e *Engine) Builtins(name string) []string {
	first, last, isRange := strings.Cut(name, "-")
	if !isRange {
		last = first
	}
	return lawNames(e.builtinRange(first, last))
}

// Pose starts the session afresh, in the proof of an exercise. It has the definitions and
// lemmas that come before it, and of the earlier exercises those that have been introduced.
func (e *Engine) Pose(t Task) {
	c := e.newCall(context.Background(), state{}, syntax.Command{}, scripted)
	allowed := &limits{listed: []*law{e.builtin("S1")}}
	var set *law
	for _, it := range t.Lesson.items {
		if it.Lemma != nil && it.Lemma.Position.File == t.Position.File && it.Lemma.Position.Line == t.Position.Line {
			set = it.law
			break
		}
		switch {
		case it.Definition != nil && !allowed.definitions:
			allowed.definitions, allowed.listed = true, append(allowed.listed, &law{name: "def", kind: freeKind})
		case it.Definition != nil:
		case it.Lemma.Exercise && t.Introduced != nil && !slices.Contains(t.Introduced, it.law.name), e.repeatsBuiltin(it.law):
			continue
		case it.law.rewrites():
			allowed.listed = append(allowed.listed, it.law)
		}
		c.theory = c.theory.push(it)
	}
	for _, name := range t.Introduced {
		if l := e.builtin(name); l != nil {
			allowed.listed = append(allowed.listed, l)
		}
	}
	if allowed.strict = set.limits.strict; set.limits.listed != nil || t.Introduced == nil {
		*allowed = *set.limits
	}
	c.begin(record.Lemma{Goal: set.Goal, Name: set.name, Exercise: true}, allowed)
	e.now, e.history, e.question, e.posed, e.warnings = &c.state, history{}, nil, allowed, t.Warnings
}

func (e *Engine) repeatsBuiltin(l *law) bool {
	builtin := e.builtin(l.name)
	return builtin != nil && sameGoal(builtin.Goal, l.Goal)
}

// Posed returns how the proof of the posed exercise has ended. No other lemma counts, whatever its name.
func (e *Engine) Posed() record.Outcome {
	for it := range e.now.theory.all() {
		if it.law != nil && it.law.limits == e.posed {
			return it.Lemma.Outcome
		}
	}
	return record.Open
}

// Judge runs a proof of an exercise, and leaves the session as it is.
func (e *Engine) Judge(ctx context.Context, t Task, proof iter.Seq[syntax.Command]) (outcome record.Outcome, err error) {
	e.aside(func() {
		e.Pose(t)
		for cmd := range proof {
			if r := e.execute(ctx, cmd, scripted); r.Err != nil {
				err = r.Err
				return
			}
		}
		outcome = e.Posed()
	})
	return outcome, err
}

// Goals shows the open goals.
func (e *Engine) Goals() []reply.Line {
	c := e.newCall(context.Background(), *e.now, syntax.Command{}, typed)
	c.showGoals(record.Goal{})
	return c.lines
}

// Asking reports whether the next line may be the answer to a question of yes or no.
func (e *Engine) Asking() bool { return e.question != nil && e.question.prompt != "" }
