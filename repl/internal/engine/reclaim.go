package engine

import (
	"context"

	"mutau/repl/internal/reply"
)

// reclaim moves the session to a new store when a failed command has left more
// terms behind than there were before it. A store never forgets a term.
func (e *Engine) reclaim(before int) {
	const worthwhile = 1_000_000
	if held, _ := e.Store.Usage(); held-before < max(before, worthwhile) {
		return
	}
	options := e.Options
	options.Store, options.Progress = NewStore(e.MaxSteps), nil
	options.Files = reply.ReadOnly(e.Files)
	fresh := New(options)
	for _, cmd := range e.log {
		fresh.execute(context.Background(), cmd, typed)
	}
	if fresh.Script() != e.Script() || len(fresh.history.done) != len(e.history.done) {
		return // a file has changed since
	}
	if !e.Unsaved() {
		e.saved = fresh.now.script
	}
	fresh.prover.Progress = e.prover.Progress
	e.Store, e.builtins, e.prover, e.now, e.history = fresh.Store, fresh.builtins, fresh.prover, fresh.now, fresh.history
	e.index, e.hints, e.question = fresh.index, hints{}, nil
}
