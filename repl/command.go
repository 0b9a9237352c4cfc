// Package repl is mutau's terminal: the prompt, and the input and output of the
// other commands. Programs that want the engine use package mutau/repl/session.
package repl

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime/debug"

	"mutau/repl/internal/disk"
	"mutau/repl/internal/engine"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

// Options are the flags of the command line. Each method is a command of mutau: it
// uses the standard streams, and returns the exit status. A process calls one of them, once.
type Options struct {
	JSON     bool
	Cert     string // the file for a certificate
	MaxSteps int    // 0 means the default
	Color    string // auto, always or never
	ASCII    bool

	Tau             []string // Compare
	Rooted, NoProof bool     // Compare
	CSV             bool     // Grade
	Format, Output  string   // Export
}

// A job is one run of a command.
type job struct {
	Options
	ctx       context.Context
	out, errs *screen
	files     *disk.Files
	style     syntax.Style
	result    any // what --json prints
}

// interrupted is the status after Ctrl-C, as a shell has it.
const interrupted = 130

// softMemory makes the collector work harder near the end of a run that is past its limit.
const softMemory = 2 << 30

func (o Options) newJob() *job {
	if os.Getenv("GOMEMLIMIT") == "" && o.MaxSteps <= tactics.DefaultMaxSteps {
		debug.SetMemoryLimit(softMemory)
	}
	return &job{
		Options: o, ctx: context.Background(), files: disk.New(),
		out: newScreen(os.Stdout, o.Color), errs: newScreen(os.Stderr, o.Color),
		style: syntax.Style{ASCII: o.ASCII || !utf8Locale()},
	}
}

// batch runs a command that needs no user, and reports its failure.
func (o Options) batch(run func(*job) (reply.Status, error)) int {
	j := o.newJob()
	status, err := run(j)
	j.errs.progress("")
	if err != nil {
		failure := explain.Failure(err)
		if errors.Is(err, tactics.ErrSchematic) {
			failure.Status = reply.Usage // 1 would say that the sides differ
		}
		j.errs.fail(failure)
		if status = failure.Status; j.result == nil {
			j.result = map[string]any{"error": jsonError(failure)}
		}
	}
	if j.JSON {
		encoder := json.NewEncoder(os.Stdout)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		if err := encoder.Encode(j.result); err != nil {
			j.errs.fail(explain.Failure(err))
			return int(reply.Usage)
		}
	}
	if j.ctx.Err() != nil {
		return interrupted
	}
	return int(status)
}

// cancellable lets Ctrl-C stop the work from here on, so that no file is left half
// written. A second Ctrl-C ends the process.
func (j *job) cancellable() {
	ctx, stop := signal.NotifyContext(j.ctx, os.Interrupt)
	context.AfterFunc(ctx, stop)
	j.ctx = ctx
}

func (j *job) engineOptions() engine.Options {
	return engine.Options{Files: j.files, MaxSteps: j.MaxSteps, ASCII: j.style.ASCII, Progress: j.errs.progress}
}

// print shows lines on standard output, unless that is kept for JSON.
func (j *job) print(lines ...reply.Line) {
	if j.errs.progress(""); !j.JSON {
		j.out.lines(lines)
	}
}

func (j *job) say(role reply.Role, text string) { j.print(reply.Prose(role, text, j.out.width())...) }

// writeOutput writes the file that a flag names, unless that is one of the inputs.
func (j *job) writeOutput(path string, inputs []string, content func(io.Writer) error) error {
	for _, input := range inputs {
		if j.files.Resolve("", input) == j.files.Resolve("", path) {
			return &reply.Error{Status: reply.Usage, Message: "cannot write " + path + ": it is the file being read"}
		}
	}
	return j.files.Write(path, true, func(w io.Writer) error { return content(cancelWriter{j.ctx, w}) })
}

type cancelWriter struct {
	ctx context.Context
	w   io.Writer
}

func (c cancelWriter) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}

// certify writes the certificate, if one is wanted, and returns its tally.
func (j *job) certify(inputs []string, results ...tactics.Result) (tally tactics.Tally, err error) {
	if j.Cert == "" {
		return tactics.Count(results[0].Theorem), nil
	}
	err = j.writeOutput(j.Cert, inputs, func(w io.Writer) (err error) {
		tally, err = tactics.WriteCertificate(w, results...)
		return err
	})
	return tally, err
}
