package repl

import (
	"errors"
	"io"
	"os"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/decode"
	"mutau/repl/internal/engine"
	"mutau/repl/internal/explain"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/tactics"
)

const stdinName = "<stdin>"

func readAll(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, decode.MaxScript+1))
	if err != nil {
		return "", unreadableStdin(err)
	}
	text, err := decode.Script(data)
	return text, unreadableStdin(err)
}

func unreadableStdin(err error) error {
	if err == nil {
		return nil
	}
	failure := explain.Failure(err)
	failure.Status, failure.Message = max(failure.Status, reply.Usage), "cannot read standard input: "+failure.Message
	return failure
}

// readEquation reads an argument, or for - standard input.
func (j *job) readEquation(text string) (g record.Goal, err error) {
	file := ""
	if text == "-" {
		file = stdinName
		text, err = readAll(os.Stdin)
	} else {
		text, err = decode.Script([]byte(text))
	}
	if err != nil {
		return g, err
	}
	j.cancellable()
	if g, err = engine.ReadEquation(engine.NewStore(j.MaxSteps), strings.TrimRight(text, "\n")); err != nil {
		failure := explain.Failure(err)
		failure.Position.File = file
		if failure.Status == reply.Usage && len(failure.Advice) == 0 {
			failure.Advice = []string{"An equation looks like `'a.tau.b = a.b'`; the quotes keep the shell from reading it."}
		}
		return g, failure
	}
	return g, nil
}

// Decide prints the verdicts on an equation.
func (o Options) Decide(equation string) int {
	return o.batch(func(j *job) (reply.Status, error) {
		g, err := j.readEquation(equation)
		if err != nil {
			return 0, err
		}
		v, err := explain.Decide(j.ctx, g.Left, g.Right)
		if err != nil {
			return 0, err
		}
		j.result = decideJSON{v.Congruent, v.Strong, v.DPBranching, v.Branching, v.Weak, v.WeaklyCongruent, jsonDifference(v.Difference)}
		if j.print(v.Lines(j.style, j.out.width())...); !v.Congruent {
			return reply.Refuted, nil
		}
		return reply.OK, nil
	})
}

// proving runs a command whose JSON says whether it proved something, however it ends.
func (o Options) proving(run func(*job, *proofJSON) error) int {
	return o.batch(func(j *job) (reply.Status, error) {
		result := new(proofJSON)
		j.result = result
		err := run(j, result)
		if err != nil {
			result.Error = jsonError(explain.Failure(err))
		} else if !*result.Equal {
			return reply.Refuted, nil
		}
		return reply.OK, err
	})
}

// Prove finds a derivation of an equation, or says why there is none.
func (o Options) Prove(equation string) int {
	return o.proving(func(j *job, result *proofJSON) error {
		g, err := j.readEquation(equation)
		if err != nil {
			return err
		}
		verdict, err := tactics.Decide(j.ctx, g.Left, g.Right)
		if err != nil {
			return err
		}
		if result.Equal = &verdict.Congruent; !verdict.Congruent {
			result.differenceJSON = jsonDifference(verdict.Difference)
			j.print(explain.Unequal(j.style, verdict.Difference, j.out.width())...)
			return nil
		}
		prepareSmallHeap()
		return j.derive(g, j.MaxSteps, result, "goal", nil)
	})
}

// derive proves an equation that is known to be true, and reports the proof.
func (j *job) derive(g record.Goal, maxSteps int, result *proofJSON, title string, inputs []string) error {
	options := j.engineOptions()
	options.Store, options.MaxSteps = g.Left.Store(), maxSteps
	theorem, err := engine.New(options).Prover().Auto(j.ctx, g.Left, g.Right)
	if err != nil {
		failure := explain.Failure(err)
		if failure.Status == reply.Limit {
			failure.Message = "the two sides are equal, but no proof was finished: " + failure.Message
		}
		return failure
	}
	if !kernel.Same(theorem.Left(), g.Left) || !kernel.Same(theorem.Right(), g.Right) {
		return errors.New("the kernel's theorem is not the goal")
	}
	tally, err := j.certify(inputs, tactics.Result{Title: title, Theorem: theorem})
	if err != nil {
		return err
	}
	result.Proved, result.tallyJSON = true, jsonTally(tally)
	j.print(reply.Line{{Text: "proved", Role: reply.Good}, {Text: ": " + j.style.Brief(g.Left) + " = " + j.style.Brief(g.Right)}})
	j.say(reply.Plain, reply.Counted(tally.Steps, "kernel step")+": "+explain.Rules(tally))
	if remark := explain.Fallback(theorem, tally); remark != "" {
		j.say(reply.Warning, remark)
	}
	if j.Cert != "" {
		j.say(reply.Plain, "The certificate is in "+j.Cert+", for mutau-verify.")
	}
	return nil
}
