package repl

import (
	"os"

	"mutau/repl/internal/decode"
	"mutau/repl/internal/engine"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/reply"
)

// Prompt talks to the user, after loading file if that is not empty. With piped
// input it runs the commands, and exits as Check does.
func (o Options) Prompt(file string) int {
	if !onTerminal() {
		return o.batch(func(j *job) (reply.Status, error) { return j.pipe(file) })
	}
	j := o.newJob()
	if o.JSON || o.Cert != "" {
		j.errs.say(reply.Bad, "--json and --cert are for check and for piped input, not for the prompt")
		return int(reply.Usage)
	}
	prompt := promptOptions{journal: true}
	if file != "" {
		prompt.first = []string{"load " + engine.Quote(file)}
	}
	prepareSmallHeap()
	options := j.engineOptions()
	options.Asks, options.Progress = true, j.out.progress
	return int(runPrompt(engine.New(options), j.out, prompt))
}

func (j *job) pipe(file string) (reply.Status, error) {
	prepareSmallHeap()
	c, e := j.newChecker(), engine.New(j.engineOptions())
	e.Resize(j.out.width())
	if file != "" {
		if c.show(e.Run(j.ctx, "load "+engine.Quote(file))); c.status != reply.OK {
			return c.status, nil
		}
	}
	var unreadable error
	script, status := e.Pipe(j.ctx, stdinName, decode.Lines(os.Stdin, &unreadable), c.show)
	if c.collect(reply.OK, script, status); unreadable != nil {
		c.fail(explain.Failure(unreadableStdin(unreadable)))
	}
	return c.conclude([]string{file})
}
