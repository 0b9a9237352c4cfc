package export

import (
	"context"
	"errors"
	"html/template"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/draw"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
	"mutau/tactics"
)

const (
	// maxDrawn bounds the subterms of a goal, and so its states, before it is explored.
	maxDrawn  = 400
	maxFigure = 100_000 // bytes
)

// A figure is the graph of a goal, or the reason why there is none.
type figure struct {
	SVG    template.HTML
	Excuse string
}

// figure returns the place in p.Figures of the graph of a goal.
func (p *page) figure(ctx context.Context, g record.Goal) int {
	if p.spent.graphs > graphRoom {
		g = record.Goal{}
	}
	place, known := p.drawn[g]
	if !known {
		f := drawGoal(ctx, g)
		place, p.Figures = len(p.Figures), append(p.Figures, f)
		p.drawn[g] = place
		p.spent.graphs += max(len(f.SVG), 1000) // a refusal took time too
	}
	return place
}

func drawGoal(ctx context.Context, g record.Goal) figure {
	if g == (record.Goal{}) {
		return figure{Excuse: "No graph: the page has no room for more."}
	}
	tooLarge := figure{Excuse: "No graph: it is too large to show here."}
	if larger(maxDrawn, true, g.Left, g.Right) {
		return tooLarge
	}
	picture, err := draw.New(ctx, syntax.Style{}, g.Left, g.Right)
	if errors.Is(err, tactics.ErrSchematic) {
		return figure{Excuse: "No graph: with E[X] or ?a, each instance has its own."}
	}
	var svg strings.Builder
	if err != nil || picture.SVG(&svg) != nil || svg.Len() > maxFigure {
		return tooLarge
	}
	return figure{SVG: template.HTML(svg.String())} // draw escapes all text
}

// larger reports whether terms have more than limit different subterms. With
// unfold, those of the definitions that they reach count too.
func larger(limit int, unfold bool, terms ...kernel.Term) bool {
	seen := map[kernel.Term]bool{}
	for len(terms) > 0 && len(seen) <= limit {
		t := terms[len(terms)-1]
		if terms = terms[:len(terms)-1]; seen[t] {
			continue
		}
		seen[t] = true
		switch t.Kind() {
		case kernel.KindSum:
			e, f := t.Operands()
			terms = append(terms, e, f)
		case kernel.KindPrefix, kernel.KindMu:
			terms = append(terms, t.Body())
		case kernel.KindVar:
			_, args := t.Var()
			terms = append(terms, args...)
		case kernel.KindName:
			if definition, err := kernel.Definition(t); unfold && err == nil {
				terms = append(terms, definition.Right())
			}
		}
	}
	return len(seen) > limit
}
