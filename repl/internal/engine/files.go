package engine

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
)

// A file is named in a command.
type file struct {
	written, path string // as typed, and resolved
	word, rest    string // of the command
}

// command returns the command with another spelling of the path.
func (f file) command(path string) string {
	return strings.TrimSpace(f.word + " " + Quote(path) + " " + f.rest)
}

// from spells the path for a script at that path, so that the two can move together.
func (f file) from(script string) string {
	relative, err := filepath.Rel(filepath.Dir(script), f.path)
	if err != nil || script == "" || strings.HasPrefix(relative, "~") {
		return f.path
	}
	return filepath.ToSlash(relative)
}

// Quote spells a path for a command.
func Quote(path string) string {
	if strings.Contains(path, `"`) {
		return "'" + path + "'"
	}
	return `"` + path + `"`
}

// readFile reads a file name, and moves on to what follows it.
func (c *call) readFile() (f file, err error) {
	if f.written, c.args, err = c.args.Path(); err != nil {
		return f, err
	}
	if c.Files == nil {
		return f, refuse("files cannot be read or written here")
	}
	from := ""
	if c.line.verbatim {
		from = c.args.File
	}
	f.path, f.word, f.rest = c.Files.Resolve(from, f.written), c.line.word(), c.args.Rest()
	return f, nil
}

// anyway reads the word that consents to replacing a file.
func (c *call) anyway() bool {
	word, rest := c.args.Word()
	if word == "anyway" {
		c.args = rest
	}
	return word == "anyway"
}

func (c *call) nothingMore() error {
	if c.args.Rest() == "" {
		return nil
	}
	return c.args.Fail(c.args.Offset(), "did not expect more after the file name", "A name with a space in it needs quotes.")
}

// writeFile asks before it replaces what is not the session's own.
func (c *call) writeFile(f file, replace bool, content func(io.Writer) error) error {
	var err error
	if from, ok := c.borrowed[f.path]; ok && !replace && from != c.walked && from != c.walkedFile() {
		err = fmt.Errorf("%s has commands that were never stepped through: %w", f.written, reply.ErrOverwrite)
	} else if err = c.Files.Write(f.path, replace, content); err == nil {
		delete(c.borrowed, f.path)
	}
	if !errors.Is(err, reply.ErrOverwrite) {
		return err
	}
	f.rest = "anyway " + f.rest
	failure := refuse(err.Error(), "Choose another name, or say `"+gist(f.command(f.written))+"`.")
	if c.Asks && c.origin == typed {
		failure.Advice = nil
		c.asks = &question{prompt: "Replace it? [y/N] ", answer: func(text string) (string, bool) {
			if text == "y" || text == "yes" {
				return f.command(f.path), true
			}
			return "", text == "n" || text == "no"
		}}
	}
	return failure
}

func (c *call) save() error {
	f := file{path: cmp.Or(c.home, c.walkedFile(), c.walked), word: "save"}
	if f.written = filepath.Base(f.path); c.args.Rest() != "" {
		var err error
		if f, err = c.readFile(); err != nil {
			return err
		}
	} else if f.path == "" {
		return refuse("save needs a file name, since this session has not been saved yet and did not start from a file")
	}
	replace := c.anyway()
	if err := c.nothingMore(); err != nil {
		return err
	}
	lines, ahead := c.script.inOrder(), c.walkedFile()
	if ahead == f.path {
		c.Files.Adopt(ahead)
		c.borrowed[ahead] = ahead
	}
	if ahead != "" {
		for _, cmd := range c.walk.rest {
			lines = append(lines, line{raw: cmd.Text, verbatim: true})
		}
	}
	text := render(lines, c.Files, f.path)
	if err := c.writeFile(f, replace, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}); err != nil {
		return err
	}
	c.home, c.saved = f.path, c.script
	c.say(reply.Plain, "Saved %s to %s.", reply.Counted(strings.Count(text, "\n"), "line"), f.written)
	if ahead != "" {
		c.borrowed[f.path] = ahead
		c.say(reply.Plain, "What has not been stepped through yet is in it too; after `stop` it would be left out.")
	} else if c.proof != nil {
		c.say(reply.Plain, "The open proof is in it too, and `load` resumes it.")
	}
	return nil
}

// Script returns what save would write, but that it keeps each path as it was resolved.
func (e *Engine) Script() string { return render(e.now.script.inOrder(), nil, "") }

// load runs a file. Typed, it makes the file's lines part of the session's script;
// within a script it stays a reference to the file.
func (c *call) load() error {
	f, err := c.readFile()
	if err == nil {
		err = c.nothingMore()
	}
	if err != nil {
		return err
	}
	inline := !c.line.verbatim
	loaded := slices.Contains(c.files.inOrder(), f.path)
	afresh := inline && f.path == c.home && !c.Unsaved()
	switch at := slices.Index(c.loading, f.path); {
	case at >= 0:
		return refuse("these scripts load each other in a cycle: " + strings.Join(append(c.loading[at:len(c.loading):len(c.loading)], f.path), " loads "))
	case len(c.loading) >= maxLoadDepth:
		return &reply.Error{Status: reply.Limit, Message: fmt.Sprintf("scripts may load each other %d deep, and these go deeper", maxLoadDepth)}
	case afresh:
	case c.proof != nil:
		return c.meets(&command{name: "load", needs: noProof})
	case loaded && inline:
		return refuse(f.written+" is loaded already, and there is work beside it", "`reset` starts afresh, and then it can be loaded again.")
	case loaded:
		c.line.file, c.effect = &f, looks
		return nil
	}
	text, err := c.Files.ReadScript(f.path)
	if err != nil {
		return err
	}
	before := c.state
	if afresh {
		c.state, c.journal, c.weight = state{}, []string{"reset"}, 1
	}
	alone, known := c.script == nil, c.theory
	c.files = c.files.push(f.path)
	if err := c.include(f, text, inline); err != nil {
		return err
	}
	c.summarise(f.written, known)
	if !inline {
		c.script, c.strict, c.line.file, c.effect = before.script, before.strict, &f, changes
		return nil
	}
	if c.strict && !before.strict {
		c.note(reply.Plain, "It leaves strict mode on.")
	}
	delete(c.borrowed, f.path)
	if c.Files.Adopt(f.path); alone {
		c.home, c.saved = f.path, c.script
	}
	c.showGoals(record.Goal{})
	return nil
}

const maxLoadDepth = 100

func (c *call) include(f file, text string, inline bool) error {
	name := f.path
	if len(c.loading) == 0 {
		name = f.written
	}
	c.loading = append(c.loading, f.path)
	defer func() { c.loading = c.loading[:len(c.loading)-1] }()
	err := c.nested(func() error { return c.runAll(c.ctx, name, text, &c.journal) })
	if failure, ok := errors.AsType[*reply.Error](err); ok && inline && c.ctx.Err() == nil {
		failure.Advice = append(failure.Advice, "Nothing was loaded. `step "+Quote(f.written)+"` and then `next all` run it up to there.")
	}
	if err == nil && !inline && c.proof != nil {
		return unfinishedError(c.proof)
	}
	return err
}

// summarise counts the lemmas that a file has added to a theory.
func (c *call) summarise(name string, known *list[item]) {
	proved := 0
	var unsettled []string
	for rest := c.theory; rest != known; rest = rest.tail {
		if lemma := rest.head.Lemma; lemma != nil && lemma.Outcome == record.Proved {
			proved++
		} else if lemma != nil && !lemma.Outcome.Settled() {
			unsettled = append(unsettled, cmp.Or(lemma.Name, "a goal"))
		}
	}
	c.note(reply.Plain, "Loaded %s: %s proved.", name, reply.Counted(proved, "lemma"))
	if slices.Reverse(unsettled); len(unsettled) > 0 {
		c.say(reply.Warning, "Left unfinished in %s: %s.", name, reply.Joined(unsettled))
	}
}
