package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"mutau/kernel"
	"mutau/repl/internal/syntax"
)

const (
	texSymbols = 4000 // of one term: about a page
	lastResort = 30   // the argument of \cut anywhere but after a +
	longRun    = 24   // characters with nowhere to break
)

// texTerm sets a term in math mode. It breaks best after the + of an outer sum.
func texTerm(t kernel.Term) string {
	var out source
	depth, run := 0, 0
	for _, piece := range (syntax.Style{Symbols: texSymbols}).Pieces(t, kernel.Term{}) {
		run += utf8.RuneCountInString(piece.Text)
		switch piece.Kind {
		case syntax.Begin:
			depth++
		case syntax.End:
			depth--
		case syntax.Plus:
			out.add(fmt.Sprintf(`+\cut{%d}`, min(depth, 10)))
			run = 0
		case syntax.TauPiece:
			out.add(`\tau`)
		case syntax.MuPiece:
			out.add(`\mu `)
		case syntax.LoopPiece:
			out.add(`\tau^{*}`)
		case syntax.Ellipsis:
			out.add(`\dots `)
		case syntax.ActionPiece, syntax.VariablePiece:
			out.add(texName(piece.Text))
		default:
			out.add(piece.Text)
			if run > longRun && piece.Text != "(" && piece.Text != "[" {
				out.add(fmt.Sprintf(`\cut{%d}`, lastResort))
				run = 0
			}
		}
	}
	return out.String()
}

// texName sets an action or a variable in math mode. Final digits become a
// subscript, and final quotes primes.
func texName(name string) string {
	if rest, ok := strings.CutPrefix(name, "?"); ok {
		return "{?}" + texName(rest)
	}
	unprimed := strings.TrimRight(name, "'")
	stem := strings.TrimRight(unprimed, "0123456789")
	if stem == "" || len(name) > longRun || strings.ContainsFunc(stem, func(r rune) bool { return !isLetter(r) }) {
		return texBoxes(`\textit`, name)
	}
	digits, primes := unprimed[len(stem):], name[len(unprimed):]
	if len(stem) > 1 {
		stem = `\mathit{` + stem + `}`
	}
	if digits != "" {
		stem += "_{" + digits + "}"
	}
	return stem + primes
}

// texFormula sets a formula of Hennessy-Milner logic in math mode.
func texFormula(formula string) string {
	var out source
	for i, word := range strings.Split(formula, " ") {
		if i > 0 {
			out.add(`\ \cut{1}`)
		}
		out.add(texBoxes(`\textrm`, word))
	}
	return out.String()
}

// texBoxes sets any text in math mode, in boxes short enough for a line.
func texBoxes(font, text string) string {
	var out source
	for chunk := range slices.Chunk([]rune(text), longRun) {
		if out.Len() > 0 {
			out.add(fmt.Sprintf(`\cut{%d}`, lastResort))
		}
		out.add(font + "{" + texText(string(chunk)) + "}")
	}
	return out.String()
}

func texLaws(laws []string) string {
	return strings.ReplaceAll(texText(strings.Join(laws, ", ")), "S1-S4", "S1--S4")
}
