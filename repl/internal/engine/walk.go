package engine

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"mutau/library"
	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
)

// A walk is the part of a script that has yet to be stepped through.
type walk struct {
	name, path string // path is empty for an example
	rest       []syntax.Command
}

// upcoming returns how many lines reach through the next command, or 0 if none is left.
func (w *walk) upcoming() int {
	return 1 + slices.IndexFunc(w.rest, func(cmd syntax.Command) bool {
		word, _ := cmd.Word()
		return word != ""
	})
}

func (c *call) step() error {
	f, err := c.readFile()
	if err == nil {
		err = c.nothingMore()
	}
	if err != nil {
		return err
	}
	text, err := c.Files.ReadScript(f.path)
	if err != nil {
		return err
	}
	return c.startWalk(walk{name: f.written, path: f.path}, text)
}

func exampleNames() (names []string) {
	entries, _ := fs.ReadDir(library.Files(), "examples")
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".mutau"))
	}
	return append(names, "laws")
}

func readExample(name string) string {
	file := name + ".mutau"
	if name != "laws" {
		file = path.Join("examples", file)
	}
	text, _ := fs.ReadFile(library.Files(), file)
	return string(text)
}

func (c *call) example() error {
	name, names := strings.ToLower(c.args.Rest()), exampleNames()
	if slices.Contains(names, name) {
		return c.startWalk(walk{name: name}, readExample(name))
	}
	if name != "" {
		return c.refuseAt(c.args.Offset(), "there is no such example", "The examples are "+reply.Joined(names)+".")
	}
	c.effect = looks
	c.say(reply.Plain, "`example NAME` steps through one of these:")
	for _, name := range names {
		title, _, _ := strings.Cut(readExample(name), "\n")
		c.row(name, 12, strings.TrimPrefix(title, "# "))
	}
	return nil
}

func (c *call) startWalk(w walk, text string) error {
	if c.line.verbatim {
		return refuse("stepping is for the prompt", "In a script, use `load`.")
	}
	if w.rest = slices.Collect(c.Split(w.name, text)); w.upcoming() == 0 {
		return refuse(w.name + " has no command in it")
	}
	c.walk = &w
	c.say(reply.Plain, "Stepping through %s. Enter runs the next command, and `back` takes one back. "+
		"Type any command to take over; `skip` passes over the next one, and `stop` leaves the script.", w.name)
	c.showNext()
	return nil
}

// showNext shows the comments and the command that Enter would run.
func (c *call) showNext() {
	if c.walk == nil {
		return
	}
	lines := c.walk.rest[:c.walk.upcoming()]
	for _, cmd := range lines[max(len(lines)-maxListed, 0):] {
		if code, comment := cmd.Code(); code != "" {
			c.lines = append(c.lines, reply.Line{{Text: "next: ", Role: reply.Faint}, {Text: clipped(cmd.Text, 400), Role: reply.Literal}})
		} else if comment != "" {
			c.lines = append(c.lines, reply.Line{{Text: clipped(comment, 400), Role: reply.Faint}})
		}
	}
}

func (c *call) next() error {
	count := len(c.walk.rest)
	if !strings.EqualFold(c.args.Rest(), "all") {
		var err error
		if count, err = c.readCount(); err != nil {
			return err
		}
	}
	c.line.code = strings.TrimSpace(c.walk.rest[c.walk.upcoming()-1].Text)
	for taken := 0; taken < count && c.walk != nil; taken++ {
		err := c.walkOn(count == 1)
		if err != nil && taken == 0 {
			failure := located(err, c.args)
			failure.Advice = append(failure.Advice, "You can type a command of your own instead, and then `skip` this one.")
			return failure
		} else if err != nil {
			c.say(reply.Warning, "Stopped before a command that fails: %s", located(err, c.args))
			break
		} else if taken > 0 {
			c.line.code = "next " + c.args.Rest()
		}
	}
	if count > 1 {
		c.showGoals(record.Goal{})
	}
	c.showNext()
	return nil
}

// walkOn runs the lines through the next command, all or none.
func (c *call) walkOn(verbose bool) error {
	w, o := *c.walk, map[bool]origin{true: walked, false: scripted}[verbose]
	lines := w.rest[:w.upcoming()]
	if w.rest = w.rest[len(lines):]; w.upcoming() == 0 {
		lines, w.rest = c.walk.rest, nil
	}
	var replies reply.Reply
	if err := c.nested(func() error {
		for _, cmd := range lines {
			r := c.execute(c.ctx, cmd, o)
			if r.Err != nil {
				return r.Err
			}
			replies.Lines, replies.Journal = append(replies.Lines, r.Lines...), append(replies.Journal, r.Journal...)
		}
		return nil
	}); err != nil {
		return err
	}
	if c.journal = append(c.journal, replies.Journal...); len(c.lines) < 2*maxListed {
		c.lines = append(c.lines, replies.Lines...)
	}
	c.moveOn(w)
	return nil
}

func (c *call) moveOn(w walk) {
	if c.walk = &w; w.upcoming() > 0 {
		return
	}
	c.walk = nil
	c.say(reply.Faint, "That is the end of %s.", w.name)
	if c.walked = w.path; w.path != "" {
		c.Files.Adopt(w.path)
	}
}

// walkedFile returns the path of the file being stepped through, if there is one.
func (s *state) walkedFile() string {
	if s.walk == nil {
		return ""
	}
	return s.walk.path
}

// passOverProof leaves out the rest of the script's proof, once the user has ended that proof themselves.
func (c *call) passOverProof() {
	for _, cmd := range c.walk.rest {
		if word, _ := cmd.Word(); c.startsAnew(word) {
			return
		} else if endsProof(word) {
			break
		}
	}
	for ended := false; !ended && c.walk != nil; {
		word, _ := c.walk.rest[c.walk.upcoming()-1].Word()
		ended = endsProof(word)
		c.dropNext()
	}
	c.showNext()
}

func (c *call) skip() error {
	c.dropNext()
	c.showNext()
	return nil
}

// dropNext leaves a command out, but keeps the comments around it.
func (c *call) dropNext() {
	w := *c.walk
	w.rest = slices.Delete(slices.Clone(w.rest), w.upcoming()-1, w.upcoming())
	if w.upcoming() == 0 {
		for _, cmd := range w.rest {
			c.script = c.script.push(c.newCall(c.ctx, c.state, cmd, walked).line)
		}
	}
	c.moveOn(w)
}

func (c *call) stop() error {
	c.say(reply.Plain, "Left %s. What has run stays.", c.walk.name)
	c.walk = nil
	return nil
}
