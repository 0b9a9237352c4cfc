package engine

import (
	"slices"
	"strconv"

	"mutau/repl/internal/explain"
	"mutau/repl/internal/syntax"
)

// A command is a row of the one table behind dispatch, help, completion and docs/commands.md.
type command struct {
	group   string
	name    string
	aliases []string
	usage   string // empty if nothing follows the name
	summary string
	detail  string
	example string // commands that run in a new session
	needs   need
	effect  effect
	oneLine bool // its arguments are no terms, so it never goes on in the next line
	run     func(*call) error
}

// A need is the state in which a command makes sense.
type need uint8

const (
	anyState need = iota
	noProof
	aProof
	aGoal
	aWalk
)

func commandTable() []command {
	grouped := func(group string, commands []command) []command {
		for i := range commands {
			commands[i].group = group
		}
		return commands
	}
	return slices.Concat(
		grouped("Stating and ending", statementCommands()),
		grouped("Steps", stepCommands()),
		grouped("The completeness proof", tacticCommands()),
		grouped("Named processes", nameCommands()),
		grouped("Looking", lookCommands()),
		grouped("The session", sessionCommands()),
	)
}

func (e *Engine) command(word string) *command {
	for i := range e.commands {
		if cmd := &e.commands[i]; cmd.name == word || slices.Contains(cmd.aliases, word) {
			return cmd
		}
	}
	return nil
}

func (e *Engine) commandNames() (names []string) {
	for _, cmd := range e.commands {
		names = append(names, cmd.name)
	}
	return names
}

// OneLine reports whether a command word is one that never goes on in the next line.
func (e *Engine) OneLine(word string) bool {
	cmd := e.command(word)
	return cmd != nil && cmd.oneLine
}

// meets says why a command cannot run in this state.
func (c *call) meets(cmd *command) error {
	switch {
	case cmd.needs == noProof && c.proof != nil:
		return refuse("the proof of "+explain.Title(&c.proof.lemma)+" is still open, so `"+cmd.name+"` has to wait",
			"End it with `qed`, `sorry` or `abort`. Within a proof, `have NAME: E = F` states a helper.")
	case (cmd.needs == aProof || cmd.needs == aGoal) && c.proof == nil:
		return refuse("no proof is open", "Start one with `lemma NAME: E = F` or `goal E = F`.")
	case cmd.needs == aGoal && c.open() == 0:
		return refuse("no goal is left", "Type `qed`.")
	case cmd.needs == aWalk && c.walk == nil:
		return refuse("no script is being stepped through", "`step FILE` starts on one.")
	case cmd.needs == aWalk && c.line.verbatim:
		return refuse("stepping is for the prompt")
	}
	return nil
}

func (c *call) unknownCommand(word string) error {
	at := c.args.Offset()
	if _, err := strconv.Atoi(word); err == nil && c.args.Rest() == word {
		return c.refuseAt(at, "there is no place with that number to pick", "At the prompt, `matches LAW` numbers the places. A script says `rw LAW at PATH`.")
	}
	advice := didYouMean(word, c.commandNames())
	_, err := c.args.Subject()
	words := c.args.Words(1000)
	spelt := words[0]
	switch {
	case c.builtin(spelt) != nil && c.builtin(spelt).kind == ruleKind:
		advice = []string{"Did you mean `apply R2`?"}
	case c.builtin(spelt) != nil || c.ownLaw(spelt) != nil:
		advice = []string{"A law is used by `rw " + syntax.Clip(spelt) + "` or `= TERM by " + syntax.Clip(spelt) + "`."}
	case word == "\x1b":
		advice = []string{"That is a terminal's colour code, so this text was copied from coloured output."}
	case word == "by":
		advice = []string{"`by LAW` belongs on the line of its step: `= TERM by LAW`."}
	case word == "+":
		advice = []string{"A command goes on in the next line when it ends in an operator, so the `+` belongs at the end of the line before."}
	case (err == nil && c.args.Rest() != spelt || slices.Contains(words, "by")) && c.open() > 0:
		advice = []string{"A step of a calculation starts with `=`, and gives only the new left side: `= TERM by LAW`."}
	case err == nil && c.args.Rest() != spelt:
		advice = []string{"An equation is stated with `goal E = F`, and a process is defined with `def NAME = TERM`."}
	}
	failure := c.refuseAt(at, "there is no command "+syntax.Clip(spelt), append(advice, "`help` lists the commands.")...)
	failure.UnknownCommand = word
	return failure
}
