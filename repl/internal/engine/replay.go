package engine

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// Three ways to run many commands: load stops at a mistake, check goes on after the
// lemma that has it, and a pipe goes on at once, as the prompt does.

// Split returns the commands, comments and empty lines of a script.
func (e *Engine) Split(file, text string) iter.Seq[syntax.Command] {
	return syntax.Split(file, strings.Lines(text), e.OneLine)
}

func (e *Engine) runAll(ctx context.Context, file, text string, journal *[]string) error {
	for cmd := range e.Split(file, text) {
		if word, _ := cmd.Word(); e.now.proof != nil && e.startsAnew(word) {
			return unfinishedError(e.now.proof)
		}
		r := e.execute(ctx, cmd, scripted)
		if r.Err != nil {
			return r.Err
		}
		if journal != nil {
			*journal = append(*journal, r.Journal...)
		}
		if r.Quit {
			break
		}
	}
	return nil
}

func unfinishedError(p *proof) *reply.Error {
	failure := refuse("the proof of "+explain.Title(&p.lemma)+" never ends", "End it with `qed`, or leave it unproved with `sorry`.")
	failure.Position = p.lemma.Position
	return failure
}

// startsAnew reports whether a command can only stand between proofs.
func (e *Engine) startsAnew(word string) bool {
	cmd := e.command(word)
	return cmd != nil && (cmd.needs == noProof || cmd.name == "load")
}

// maxStrangers is how many lines without a command show a file to be no script.
const maxStrangers = 1000

// Replay runs a script, and goes on after a lemma that fails. It hands each reply
// to show, unless that is nil, and returns what the script has added, with the
// exit status of check.
func (e *Engine) Replay(ctx context.Context, file, text string, show func(reply.Reply)) (record.Script, reply.Status) {
	r := replay{Engine: e, ctx: ctx, show: show, known: e.now.theory}
	if e.Files != nil {
		e.loading = []string{e.Files.Resolve("", file)}
		defer func() { e.loading = nil }()
	}
	skipping, strangers := false, 0
	for cmd := range e.Split(file, text) {
		word, _ := cmd.Word()
		if e.command(word) != nil {
			strangers = 0
		} else if strangers += min(len(word), 1); strangers > maxStrangers {
			r.report(reply.Reply{Err: located(refuse(fmt.Sprintf("%d lines in a row hold no command, so the rest of the file was not read", maxStrangers)), cmd)})
			break
		}
		if e.startsAnew(word) {
			r.endProof(record.Open, nil)
			skipping = false
		}
		if skipping && word != "set" {
			skipping = !endsProof(word)
			continue
		}
		result := e.execute(ctx, cmd, scripted)
		if r.report(result); result.Quit {
			break
		}
		if result.Err != nil {
			r.beginFailed(cmd)
			skipping = skipping || e.now.proof != nil && !endsProof(word)
			r.endProof(record.Failed, result.Err)
		}
		if ctx.Err() != nil {
			break
		}
	}
	r.endProof(record.Open, nil)
	return r.finish(file)
}

// Pipe runs lines as if they were typed, and returns the exit status that check would.
func (e *Engine) Pipe(ctx context.Context, file string, lines iter.Seq[string], show func(reply.Reply)) (record.Script, reply.Status) {
	r := replay{Engine: e, ctx: ctx, show: show}
	var unanswered reply.Status // a list of places is a mistake only if no number follows
	for cmd := range syntax.Split(file, lines, e.OneLine) {
		if word, _ := cmd.Word(); word != "" {
			if e.question == nil || !e.question.accepts(cmd) {
				r.status = max(r.status, unanswered)
			}
			unanswered = reply.OK
		}
		asked, status := e.question, r.status
		result := e.enter(ctx, cmd)
		if r.report(result); e.question != asked && e.question != nil && result.Err != nil {
			unanswered, r.status = result.Err.Status, status
		}
		if result.Quit || ctx.Err() != nil {
			break
		}
	}
	r.status = max(r.status, unanswered)
	r.endProof(record.Open, nil)
	return r.finish(file)
}

type replay struct {
	*Engine
	ctx    context.Context
	show   func(reply.Reply)
	known  *list[item]
	status reply.Status
}

func (r *replay) report(result reply.Reply) {
	if result.Err != nil {
		r.status = max(r.status, result.Err.Status)
	}
	if r.show != nil {
		r.show(result)
	}
}

// beginFailed opens a proof for a statement that could not be read, so that the lemma has a result.
func (r *replay) beginFailed(cmd syntax.Command) {
	word, args := cmd.Word()
	if r.now.proof != nil || word != "lemma" && word != "exercise" && word != "goal" {
		return
	}
	c := r.newCall(r.ctx, *r.now, cmd, scripted)
	lemma := record.Lemma{Exercise: word == "exercise"}
	if name := args.Words(1); word != "goal" && len(name) > 0 {
		lemma.Name = name[0]
	}
	c.begin(lemma, nil)
	r.now = &c.state
}

// endProof ends the open proof, if there is one, without a theorem.
func (r *replay) endProof(outcome record.Outcome, failure *reply.Error) {
	if r.now.proof == nil {
		return
	}
	c := r.newCall(r.ctx, *r.now, syntax.Command{}, scripted)
	if outcome == record.Open {
		r.report(reply.Reply{Err: unfinishedError(c.proof)})
	}
	c.edit().lemma.Failure = failure
	c.finish(outcome)
	r.now = &c.state
	r.report(reply.Reply{Lines: c.lines})
}

func (r *replay) finish(file string) (record.Script, reply.Status) {
	script := record.Script{File: file, Laws: r.theoremNames(r.now.theory)}
	var entries *list[record.Entry]
	for rest := r.now.theory; rest != r.known && rest != nil; rest = rest.tail {
		if entries = entries.push(rest.head.Entry); rest.head.Lemma != nil && !rest.head.Lemma.Outcome.Settled() {
			r.status = max(r.status, reply.Refuted)
		}
	}
	for entry := range entries.all() {
		script.Entries = append(script.Entries, entry)
	}
	if comment := r.newCall(r.ctx, *r.now, syntax.Command{}, scripted).takeComments(); comment != "" {
		script.Entries = append(script.Entries, record.Entry{Comment: comment})
	}
	return script, r.status
}

// theoremNames names the theorems of the library and of a theory.
func (e *Engine) theoremNames(theory *list[item]) map[kernel.Theorem]string {
	names := map[kernel.Theorem]string{}
	for it := range theory.all() {
		if it.law != nil && it.law.rewrites() {
			names[it.law.theorem] = it.law.name
		}
	}
	for _, l := range e.builtins {
		if l.kind == libraryKind {
			names[l.theorem] = l.name
		}
	}
	return names
}

// Lemma returns the newest lemma of that name, or nil.
func (e *Engine) Lemma(name string) *record.Lemma {
	l := e.index.of(e.now.theory).laws[name]
	if l == nil {
		l = e.builtin(name)
	}
	if l == nil {
		return nil
	}
	return l.lemma
}

// Proving returns the lemma whose proof is open and how many goals are left, or nil.
func (e *Engine) Proving() (lemma *record.Lemma, goals int) {
	if e.now.proof == nil {
		return nil, 0
	}
	return new(e.now.proof.lemma), e.now.open()
}
