package engine

import (
	"fmt"
	"strings"

	"mutau/repl/internal/draw"
	"mutau/repl/internal/reply"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
	"mutau/tactics/lts"
)

// Looking at what terms do: their moves, their graphs, and relations between them.

func (c *call) moves() error {
	terms, err := c.subject()
	if err != nil {
		return err
	}
	graph, err := tactics.Explore(c.ctx, terms...)
	if err != nil {
		return err
	}
	for i, root := range graph.Roots {
		var offers []func() string
		for _, move := range graph.System.Moves {
			if move.From == root {
				offers = append(offers, func() string { return c.arrow(graph, move) })
			}
		}
		for _, exposure := range graph.System.Exposures {
			if exposure.State == root {
				offers = append(offers, func() string { return c.exposing(exposure) })
			}
		}
		if c.term("", terms[i]); len(offers) == 0 {
			c.say(reply.Faint, "  has no move")
		}
		c.listing(len(offers), func(i int) { c.lines = append(c.lines, reply.Line{{Text: "  " + offers[i]()}}) })
	}
	return nil
}

func (c *call) arrow(graph *tactics.Graph, move lts.Move) string {
	return fmt.Sprintf(c.look.Pick("─%s→ %s", "-%s-> %s"), syntax.Clip(c.look.Label(graph.System.Labels[move.Label])), c.brief(graph.Terms[move.To]))
}

func (c *call) exposing(exposure lts.Exposure) string {
	return c.look.Pick("▷ ", "exposes ") + syntax.Clip(exposure.Variable)
}

func (c *call) graph() error {
	terms, err := c.subject()
	if err != nil {
		return err
	}
	picture, err := draw.New(c.ctx, c.look, terms...)
	if err == nil {
		c.lines = append(c.lines, picture.Text(c.columns)...)
	}
	return err
}

func (c *call) bisimulation() error {
	relation, err := c.args.Relation()
	if err != nil {
		return err
	}
	var written []syntax.Term
	for _, pair := range relation.Pairs {
		written = append(written, pair.Left, pair.Right)
	}
	terms, err := c.buildAll(written...)
	if err != nil {
		return err
	}
	graph, err := tactics.Explore(c.ctx, terms...)
	if err != nil {
		return err
	}
	pairs := make([]lts.Pair, len(relation.Pairs))
	for i := range pairs {
		pairs[i] = lts.Pair{Left: graph.Roots[2*i], Right: graph.Roots[2*i+1]}
	}
	c.say(reply.Plain, "With the mirror image of each pair, is this relation")
	for kind, name := range [...]string{
		lts.StrongBisimulation:      "a strong bisimulation",
		lts.ProgressingBisimulation: "a progressing branching bisimulation",
		lts.DPBranchingBisimulation: "a divergence-preserving branching bisimulation",
		lts.BranchingBisimulation:   "a branching bisimulation",
		lts.StrongUpToStrong:        "a strong bisimulation up to " + c.look.Pick("∼", "~"),
		lts.StrongUpToDPBranching:   "a strong bisimulation up to " + c.look.Pick("≈", "~~"),
	} {
		breach, err := graph.System.CheckRelation(c.ctx, lts.Bisimulation(kind), pairs)
		switch {
		case err != nil:
			return err
		case breach == nil:
			c.lines = append(c.lines, reply.Line{{Text: "  " + name + "? "}, {Text: "yes", Role: reply.Good}})
		default:
			c.lines = append(c.lines, reply.Line{{Text: "  " + name + "? "}, {Text: "no", Role: reply.Bad}})
			c.say(reply.Plain, "    %s", c.describeBreach(graph, breach))
		}
	}
	return nil
}

func (c *call) describeBreach(graph *tactics.Graph, breach *lts.Breach) string {
	e, f := c.brief(graph.Terms[breach.Left]), c.brief(graph.Terms[breach.Right])
	var what string
	switch {
	case breach.Move != nil:
		what = e + " " + c.arrow(graph, *breach.Move)
	case breach.Exposure != nil:
		what = e + " " + c.exposing(*breach.Exposure)
	default:
		const shown = 6
		run := []string{e}
		for _, state := range breach.Run[1:min(len(breach.Run), shown)] {
			run = append(run, c.arrow(graph, lts.Move{Label: lts.Tau, To: state}))
		}
		what = "the endless silent run " + strings.Join(run, " ") + " ..."
	}
	return fmt.Sprintf("In the pair (%s, %s), the second has no answer to %s", e, f, what)
}
