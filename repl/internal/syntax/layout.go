package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"

	"mutau/kernel"
	"mutau/repl/internal/reply"
)

// Term prints t on one line, under the binders given, outermost first.
func (s Style) Term(t kernel.Term, binders ...string) string {
	var text strings.Builder
	for _, piece := range s.Pieces(t, kernel.Term{}, binders...) {
		text.WriteString(piece.Text)
	}
	return text.String()
}

// Brief prints as much of t as suits the middle of a sentence.
func (s Style) Brief(t kernel.Term, binders ...string) string {
	s.Symbols = 120
	return s.Term(t, binders...)
}

// Whole prints all of t, so that it reads back, or reports that it is too long.
func (s Style) Whole(t kernel.Term, binders ...string) (string, bool) {
	s.Symbols = MaxTokens / 2
	if slices.ContainsFunc(s.Pieces(t, kernel.Term{}, binders...), func(p Piece) bool { return p.Kind == Ellipsis }) {
		return "", false
	}
	return s.Term(t, binders...), true
}

// Width returns the columns that pieces take on one line.
func Width(pieces []Piece) (columns int) {
	for _, piece := range pieces {
		columns += utf8.RuneCountInString(piece.Text)
	}
	return columns
}

// Wrap lays out pieces after the start of a line, within width columns if that
// is not 0. Lines break only after a +, so what is shown can be pasted back.
func Wrap(start reply.Line, pieces []Piece, width int) []reply.Line {
	lines := []reply.Line{slices.Clone(start)}
	column := utf8.RuneCountInString(start.String())
	type open struct{ indent, line int } // a sum, and where its current summand began
	var sums []open
	for i, piece := range pieces {
		text, role := piece.Text, reply.Plain
		if piece.Changed {
			role = reply.Changed
		}
		breaks := false
		switch piece.Kind {
		case Begin:
			sums = append(sums, open{min(column, width/2), len(lines)})
			continue
		case End:
			sums = sums[:len(sums)-1]
			continue
		case Plus:
			sum := &sums[len(sums)-1]
			room := width - column - len(" +  +")
			if breaks = width > 0 && (sum.line < len(lines) || !fits(pieces[i+1:], room)); breaks {
				text, sum.line = " +", len(lines)+1
			}
		}
		line := &lines[len(lines)-1]
		if last := len(*line) - 1; last >= 0 && (*line)[last].Role == role && len((*line)[last].Text) < 256 {
			(*line)[last].Text += text
		} else {
			*line = append(*line, reply.Span{Text: text, Role: role})
		}
		column += utf8.RuneCountInString(text)
		if breaks {
			column = sums[len(sums)-1].indent
			lines = append(lines, reply.Line{{Text: strings.Repeat(" ", column)}})
		}
	}
	return lines
}

// fits reports whether the summand that pieces start with fits in room columns.
func fits(pieces []Piece, room int) bool {
	depth := 0
	for _, piece := range pieces {
		switch {
		case room < 0, depth <= 0 && piece.Kind == Plus:
			return room >= 0
		case piece.Kind == Begin:
			depth++
		case piece.Kind == End:
			depth--
		}
		room -= utf8.RuneCountInString(piece.Text)
	}
	return room >= 0
}
