package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"

	"mutau/repl/internal/explain"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// An origin says where a command comes from, and so how much it shows and how it is saved.
type origin uint8

const (
	typed    origin = iota // shows all, and is saved tidily
	walked                 // from a script: shows all, and is saved as it is
	scripted               // from a script: shows results only
	tried                  // by hint: shows nothing, and does not explain a failure
)

// A call is one command being run, on a copy of the state.
type call struct {
	*Engine
	state
	page
	ctx    context.Context
	origin origin
	args   syntax.Command

	effect  effect
	line    line     // what a saved script gets
	journal []string // what the journal gets
	weight  int      // how many commands that is, to undo
	asks    *question
	quit    bool
}

// An effect says what a command does to the session.
type effect uint8

const (
	looks    effect = iota // nothing
	changes                // one step for undo, one line of the script
	includes               // one step for undo; it has seen to script and journal itself
	steers                 // no step and no line: it moves through the history, or writes a file
)

func (e *Engine) newCall(ctx context.Context, from state, cmd syntax.Command, o origin) *call {
	code, comment := cmd.Code()
	c := &call{Engine: e, state: from, page: e.newPage(), ctx: ctx, origin: o, args: cmd}
	c.line = line{code: strings.TrimSpace(code), comment: strings.TrimSpace(comment)}
	if o != typed {
		c.line.raw, c.line.verbatim = cmd.Text, true
	}
	return c
}

// execute runs a command and, if it succeeds, commits its state.
func (e *Engine) execute(ctx context.Context, cmd syntax.Command, o origin) reply.Reply {
	if e.patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, e.patience)
		defer cancel()
	}
	c := e.newCall(ctx, *e.now, cmd, o)
	err := c.dispatch()
	if err == nil {
		c.commit()
	}
	if c.asks != nil && o == typed {
		e.question = c.asks
	}
	if err != nil {
		failure := located(err, cmd)
		if file := cmd.File; file != "" && file == failure.Position.File && file != e.doubted && e.Files != nil && e.Files.Guessed(file) {
			e.doubted, failure.Advice = file, append(failure.Advice, "This file is not UTF-8, and was read as Windows-1252. If it has μ or τ in another code page, save it as UTF-8.")
		}
		return reply.Reply{Lines: c.lines, Err: failure}
	}
	return reply.Reply{Lines: c.lines, Journal: c.journal, Quit: c.quit}
}

func (c *call) dispatch() error {
	whole := c.args
	word, args := whole.Word()
	if word == "" {
		c.keepComment()
		return nil
	}
	if err := c.ctx.Err(); err != nil {
		return err
	}
	if next := args.Words(1); len(next) > 0 && next[0] == ">" {
		return c.refuseAt(whole.Offset(), "`"+syntax.Clip(word)+">` is a prompt, and no part of the command", "Type only what follows it.")
	}
	cmd := c.command(word)
	if cmd == nil {
		return c.unknownCommand(word)
	}
	c.args, c.effect = args, cmd.effect
	if c.exam != nil && cmd.effect == looks && cmd.name != "set" {
		return nil // no one reads what a submission prints
	}
	if err := c.meets(cmd); err != nil {
		return err
	}
	if cmd.usage == "" && args.Rest() != "" {
		return args.Fail(args.Offset(), cmd.name+" takes nothing after it", "`help "+cmd.name+"` says more.")
	}
	c.line.indent = c.depth(cmd)
	err := cmd.run(c)
	if slip, ok := errors.AsType[*reply.Error](err); ok && slip.Status == reply.Usage && slip.Source != "" && len(slip.Advice) == 0 {
		slip.Advice = []string{"Usage: `" + cmd.name + " " + cmd.usage + "`"}
	}
	return err
}

func (c *call) commit() {
	switch {
	case c.effect == changes:
		c.script, c.journal, c.weight = c.script.push(c.line), []string{c.line.anywhere()}, 1
	case c.effect == looks && c.line.verbatim && c.line.code != "":
		c.script = c.script.push(c.line)
	}
	if c.origin == typed && c.walk != nil && c.now.proof != nil && c.proof == nil && endsProof(c.line.word()) {
		c.passOverProof()
	}
	if c.state == *c.now && c.effect != includes {
		return
	}
	before, after := c.now, c.state
	c.now, c.question = &after, nil
	if c.effect == changes || c.effect == includes {
		c.history.add(change{state: before, text: c.line.String(), weight: c.weight})
	}
}

// keepComment keeps a comment for the saved script and the record, and an empty line of a file.
func (c *call) keepComment() {
	if c.line.comment == "" && !c.line.verbatim {
		return
	}
	if c.proof != nil {
		c.line.indent = 1
	}
	c.script, c.comments = c.script.push(c.line), c.comments.push(c.line.remark())
	if c.line.comment != "" {
		c.journal = []string{c.line.comment}
	}
}

// takeComments returns the comments since the last command, and the one beside this.
func (c *call) takeComments() string {
	text := strings.Join(c.comments.push(c.line.remark()).inOrder(), "\n")
	c.comments = nil
	return strings.TrimSpace(text)
}

// verbose reports whether someone follows the proof command by command.
func (c *call) verbose() bool { return c.origin <= walked }

// note says something to a user who follows the proof.
func (c *call) note(role reply.Role, format string, args ...any) {
	if c.verbose() {
		c.say(role, format, args...)
	}
}

// refuse returns the failure of a command that was well formed.
func refuse(message string, advice ...string) *reply.Error {
	return &reply.Error{Status: reply.Refuted, Message: message, Advice: advice}
}

// refuseAt is refuse with a caret.
func (c *call) refuseAt(offset int, message string, advice ...string) *reply.Error {
	failure := c.args.Fail(offset, message, advice...)
	failure.Status = reply.Refuted
	return failure
}

// located gives an error the place of its command, unless it has one. A syntax
// error is a mistake in a script here, and not wrong usage.
func located(err error, cmd syntax.Command) *reply.Error {
	failure := explain.Failure(err)
	if failure.Position.Line == 0 {
		failure.Position = cmd.Position(cmd.Offset())
	} else if failure.Status == reply.Usage && failure.Source != "" {
		failure.Status = reply.Refuted
	}
	return failure
}

// didYouMean returns advice that names the candidate nearest to a typo, if one is near.
func didYouMean(word string, candidates []string) []string {
	best, least := "", min(2, len(word)/2)+1
	for _, candidate := range candidates {
		if gap := len(word) - len(candidate); gap > 4 || gap < -4 || len(word) > 100 || candidate == word {
			continue
		}
		if distance := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate)); distance < least {
			best, least = candidate, distance
		}
	}
	if best == "" {
		return nil
	}
	return []string{fmt.Sprintf("Did you mean `%s`?", best)}
}
