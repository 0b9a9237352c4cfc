package engine

import (
	"fmt"
	"strconv"

	"mutau/repl/internal/record"
	"mutau/repl/internal/reply"
)

// A history has the commands that changed something, and those that were undone.
type history struct{ done, undone []change }

// A change is a command, with the state on its far side.
type change struct {
	state *state
	text  string
	// weight is how many commands stand for it in the journal, which has the lines
	// of a loaded file, so that resuming does not depend on the file.
	weight int
}

func (h *history) add(c change) { h.done, h.undone = append(h.done, c), nil }

// readCount reads an optional number.
func (c *call) readCount() (int, error) {
	if c.args.Rest() == "" {
		return 1, nil
	}
	count, err := strconv.Atoi(c.args.Rest())
	if err != nil || count < 1 {
		return 0, c.args.Fail(c.args.Offset(), "expected a number, 1 or more")
	}
	return count, nil
}

func (c *call) undo() error { return c.travel("undo", "Took back", &c.history.done, &c.history.undone) }

func (c *call) redo() error { return c.travel("redo", "Put back", &c.history.undone, &c.history.done) }

func (c *call) travel(word, verb string, from, to *[]change) error {
	count, err := c.readCount()
	switch {
	case err != nil:
		return err
	case len(*from) == 0:
		return refuse("there is nothing to " + word)
	case count > len(*from):
		return refuse(fmt.Sprintf("only %s can be %sne", reply.Counted(len(*from), "command"), word), "`history` lists them.")
	}
	weight := 0
	for i := range count {
		last := (*from)[len(*from)-1]
		*from, *to = (*from)[:len(*from)-1], append(*to, change{new(c.state), last.text, last.weight})
		if c.state, weight = *last.state, weight+last.weight; i < maxListed {
			c.note(reply.Plain, "%s: %s", verb, gist(last.text))
		}
	}
	if count > maxListed {
		c.note(reply.Plain, "and %d more", count-maxListed)
	}
	if weight > 0 {
		c.journal = []string{fmt.Sprint(word, " ", weight)}
	}
	if c.verbose() {
		c.showGoals(record.Goal{})
		c.showNext()
	}
	return nil
}

func (c *call) showHistory() error {
	done, undone := c.history.done, c.history.undone
	if len(done)+len(undone) == 0 {
		c.say(reply.Plain, "No command has changed anything yet.")
	}
	first := max(len(done)-maxListed, 0)
	if first > 0 {
		c.say(reply.Faint, "%s before these", reply.Counted(first, "command"))
	}
	for i, change := range done[first:] {
		c.lines = append(c.lines, reply.Line{{Text: fmt.Sprintf("%4d  ", first+i+1), Role: reply.Faint}, {Text: gist(change.text)}})
	}
	c.listing(len(undone), func(i int) {
		c.lines = append(c.lines, reply.Line{{Text: "      " + gist(undone[len(undone)-1-i].text) + "  (undone)", Role: reply.Faint}})
	})
	return nil
}

func (c *call) reset() error {
	c.state, c.journal, c.weight = state{}, []string{"reset"}, 1
	c.note(reply.Plain, "Starting afresh. `undo` brings everything back.")
	return nil
}

// nested runs commands from the call's state, with a history of their own. If all
// goes well their state becomes the call's, and they are one step for undo.
func (c *call) nested(run func() error) error {
	e := c.Engine
	now, history, settings := e.now, e.history, e.settings
	e.now, e.history.done, e.history.undone = new(c.state), nil, nil
	err := run()
	if err == nil {
		c.state = *e.now
		for _, change := range e.history.done {
			c.weight += change.weight
		}
	} else {
		e.settings = settings
	}
	e.now, e.history = now, history
	return err
}
