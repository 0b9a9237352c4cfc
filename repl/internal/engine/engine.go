// Package engine runs commands. One engine serves the prompt, a pipe, files and
// tests: it returns replies for a front end to render, and reaches the disk only
// through the Files that it is given.
package engine

import (
	"context"
	"fmt"
	"strings"
	"time"

	"mutau/kernel"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// Options configure an Engine. The zero value is one with no disk.
type Options struct {
	Files    reply.Files
	Store    kernel.Store // a new one if zero
	MaxSteps int          // of each command; 0 means the default
	ASCII    bool
	// Asks says that a user is there to answer a question.
	Asks     bool
	Progress func(text string)
}

// An Engine is one session. It is not safe for concurrent use.
type Engine struct {
	Options
	ownStore bool // so it may move to another
	commands []command
	builtins []*law
	prover   tactics.Prover

	now     *state
	history history
	settings
	width int

	index    index
	question *question
	hints    hints
	exam     *exam
	posed    *limits       // of the exercise that a course has set
	patience time.Duration // with one command; 0 means no limit
	loading  []string      // the files being run, outermost first
	doubted  string        // the last file whose encoding has been remarked on
	home     string        // the file that the session was last loaded from or saved to
	saved    *list[line]   // the script that is in that file
	// borrowed has, for a file that was saved with the rest of a script being stepped through, that script.
	borrowed map[string]string
	log      []syntax.Command
}

// NewStore returns a store with room for commands of that many kernel steps.
func NewStore(maxSteps int) kernel.Store {
	if maxSteps <= 0 {
		maxSteps = tactics.DefaultMaxSteps
	}
	return kernel.NewStore(2*min(maxSteps, 1<<29) + 4_000_000)
}

// New returns an engine that has replayed the library's laws through the kernel.
func New(options Options) *Engine {
	ownStore := options.Store == kernel.Store{}
	if ownStore {
		options.Store = NewStore(options.MaxSteps)
	}
	e := &Engine{Options: Options{Store: options.Store}, ownStore: ownStore, commands: commandTable(), now: new(state)}
	e.index.haves, e.borrowed = map[string]bool{}, map[string]string{}
	e.loadLibrary()
	e.Options, e.settings = options, settings{style: syntax.Style{ASCII: options.ASCII}, warnings: true}
	e.prover.MaxSteps = options.MaxSteps
	if options.Progress != nil {
		e.prover.Progress = func(stage string, steps int) { options.Progress(fmt.Sprintf("%s: %d kernel steps", stage, steps)) }
	}
	return e
}

// Prover returns the tactics, with the library's lemmas and the engine's limit.
func (e *Engine) Prover() tactics.Prover { return e.prover }

// Style returns how the session prints terms.
func (e *Engine) Style() syntax.Style { return e.style }

// Greeting says what to type first.
func (e *Engine) Greeting() reply.Reply {
	p := e.newPage()
	p.say(reply.Good, "mutau: proofs in divergence-preserving branching congruence")
	p.say(reply.Plain, "State an equation, and take it there step by step:")
	p.literal("  lemma first: a.tau.b = a.b")
	p.literal("  = a.b by T1")
	p.literal("  qed")
	p.say(reply.Plain, "`help` lists the commands, `hint` suggests one, and `quit` leaves. `mutau learn` is a course.")
	return reply.Reply{Lines: p.lines}
}

// Prompt returns the text before the user's next line.
func (e *Engine) Prompt() string {
	switch {
	case e.question != nil && e.question.prompt != "":
		return e.question.prompt
	case e.now.walk != nil:
		return "step> "
	case e.now.proof != nil:
		return "goal> "
	}
	return "mutau> "
}

// Incomplete reports whether the command in text goes on in the next line.
func (e *Engine) Incomplete(text string) bool { return syntax.Incomplete(text, e.OneLine) }

// Unsaved reports whether leaving now would lose work.
func (e *Engine) Unsaved() bool { return e.now.script != nil && e.now.script != e.saved }

// Resize gives the width at which to wrap.
func (e *Engine) Resize(columns int) { e.width = columns }

// Run runs a command that the user typed. One that fails changes nothing.
func (e *Engine) Run(ctx context.Context, text string) reply.Reply {
	return e.enter(ctx, syntax.Command{Text: text})
}

func (e *Engine) enter(ctx context.Context, cmd syntax.Command) reply.Reply {
	if q := e.question; q != nil && q.accepts(cmd) {
		e.question = nil
		cmd.Text, _ = q.answer(strings.ToLower(cmd.Rest()))
	} else if q != nil && q.prompt != "" {
		e.question = nil
	} else if e.now.walk != nil && strings.TrimSpace(cmd.Text) == "" {
		cmd.Text = "next"
	}
	before := e.now
	held, _ := e.Store.Usage()
	r := e.execute(ctx, cmd, typed)
	if e.now != before {
		e.log = append(e.log, cmd)
	}
	if r.Err != nil && e.ownStore {
		e.reclaim(held)
	}
	return r
}

// A question lets the next line be an answer, which stands for a whole command.
type question struct {
	prompt string // if it is not empty, the question lasts for one line only
	answer func(text string) (command string, ok bool)
}

func (q *question) accepts(cmd syntax.Command) bool {
	_, ok := q.answer(strings.ToLower(cmd.Rest()))
	return ok
}
