package export

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"strings"

	"mutau/kernel"
	"mutau/repl/internal/record"
	"mutau/repl/internal/syntax"
)

//go:embed preamble.tex
var preamble string

// maxIndent keeps deep subproofs on the page, and within TeX's limit on groups.
const maxIndent = 5

// LaTeX writes a whole document for pdflatex.
func LaTeX(w io.Writer, script record.Script) error {
	d := document{out: bufio.NewWriter(w)}
	d.printf("%s\\begin{document}\n\\begin{center}\\LARGE %s\\end{center}\n\n", preamble, texText(title(script)))
	for _, entry := range script.Entries {
		if entry.Comment != "" {
			d.printf("\\addvspace{2ex}\n")
			d.prose(entry.Comment)
		}
		if entry.Definition != nil {
			d.definition(entry.Definition)
		}
		if entry.Lemma != nil {
			d.lemma(entry.Lemma)
		}
	}
	d.printf("\\end{document}\n")
	return d.out.Flush()
}

// A document writes LaTeX. Its writer keeps the first error for Flush.
type document struct {
	out      *bufio.Writer
	numbered int // equations so far
	depth    int
}

func (d *document) printf(format string, args ...any) { fmt.Fprintf(d.out, format, args...) }

func (d *document) prose(comment string) {
	for _, paragraph := range paragraphs(comment) {
		d.printf("%s\n\n", texText(paragraph))
	}
}

// lead writes words that must stay with the display after them.
func (d *document) lead(words string) { d.printf("%s\\par\\nopagebreak\n", words) }

func (d *document) step(relation, term, label string) {
	d.printf("\\step{%s}{%s}{%s}\n", relation, term, label)
}

func (d *document) equation(goal record.Goal, relation, label string) {
	d.step("", texTerm(goal.Left)+" "+relation+" "+texTerm(goal.Right), label)
}

func (d *document) number() string {
	d.numbered++
	return fmt.Sprintf("(%d)", d.numbered)
}

func (d *document) definition(definition *record.Definition) {
	source := ""
	if definition.Imported != "" {
		source = " The transition system in " + texText(definition.Imported) + ":"
	}
	d.lead(`\heading{Definition.}` + source)
	shown, rest := equations(definition)
	for _, equation := range shown {
		d.equation(equation, `\overset{\mathrm{def}}{=}`, "")
	}
	d.prose(rest)
	d.printf("\n")
}

func (d *document) lemma(l *record.Lemma) {
	head := strings.TrimSpace(heading(l) + " " + texText(l.Name))
	if l.Outcome != record.Proved {
		head += " (" + verdict(l) + ")"
	}
	head = `\heading{` + head + `.}`
	if len(l.Using) > 0 {
		head += " Using " + texLaws(l.Using) + ":"
	}
	d.lead(head)
	switch l.Outcome {
	case record.Proved:
		d.equation(l.Goal, "=", "")
		d.argument(`\emph{Proof.} `, argue(l))
		d.printf("\\finis\n")
	case record.Refuted:
		d.equation(l.Goal, `\neq`, "")
		d.lead(`\emph{Refutation.} This formula is true of one side and false of the other:`)
		d.step("", texFormula(l.Formula.String()), "")
	default:
		d.equation(l.Goal, `\overset{?}{=}`, "")
		if len(l.Steps) > 0 {
			d.argument(`\emph{Attempt.} `, argue(l))
		}
		d.prose(shortfall(l))
	}
	d.printf("\n")
}

// argument writes a proof, whose first paragraph starts with the words of opening.
func (d *document) argument(opening string, a argument) {
	for i, c := range a.claims {
		d.printf("%s", opening)
		d.prose(c.comment)
		opening = ""
		if i == 0 {
			d.lead("We first show")
		} else {
			d.lead("Next we show")
		}
		d.equation(c.goal, "=", "("+texText(c.name)+")")
		d.nested(func() { d.argument("Proof of "+texText(c.name)+". ", c.argument) })
	}
	if len(a.claims) > 0 {
		opening = "Now for the equation itself. "
	}
	switch {
	case len(a.chain) == 0:
		d.printf("%sThe two sides are the same.\n\n", opening)
	case len(a.chain) == 1 && a.chain[0].reduction != nil:
		d.printf("%s", opening)
		d.prose(a.chain[0].comment)
		d.reduction("", a.chain[0].reduction)
	default:
		d.lead(strings.TrimSpace(opening))
		d.chain(a.goal.Left, a.chain)
	}
	d.prose(a.closing)
}

// chain writes a calculation, and after it the reasons for the links that need more than a law.
func (d *document) chain(first kernel.Term, chain []link) {
	d.step("", texTerm(first), "")
	d.printf("\\nopagebreak\n")
	numbers := make([]string, len(chain))
	for i, l := range chain {
		for _, paragraph := range paragraphs(l.comment) {
			d.printf("\\remark{%s}\n", texText(paragraph))
		}
		switch {
		case l.open:
			d.step(`\overset{?}{=}`, texTerm(l.to), `\emph{not shown}`)
		case l.reduction != nil:
			numbers[i] = d.number()
			d.step("=", texTerm(l.to), numbers[i]+", below")
		default:
			d.step("=", texTerm(l.to), texLaws(l.by))
		}
	}
	for i, l := range chain {
		if l.reduction != nil {
			d.reduction("It remains to justify step "+numbers[i]+". ", l.reduction)
		}
	}
}

func (d *document) reduction(opening string, r *reduction) {
	d.printf("%s", opening)
	reason := d.reason(r.step)
	if len(r.parts) == 0 {
		d.printf("%s, the two sides are equal.\n\n", reason)
		return
	}
	d.lead(reason + ", it is enough to show")
	if len(r.parts) == 1 {
		d.equation(r.parts[0].goal, "=", "")
		d.argument("This goes as follows. ", r.parts[0])
		return
	}
	numbers := make([]string, len(r.parts))
	for i, part := range r.parts {
		numbers[i] = d.number()
		d.equation(part.goal, "=", numbers[i])
	}
	for i, part := range r.parts {
		d.nested(func() { d.argument("For "+numbers[i]+": ", part) })
	}
}

// reason returns the start of a sentence that says why a step may trade its goal
// for others. It first writes whatever that sentence refers to.
func (d *document) reason(step record.Step) string {
	switch word, arguments := command(step); word {
	case "cong":
		return "By congruence"
	case "apply":
		return "By R2, since the recursion is guarded"
	case "unique":
		if system := system(arguments, step.Goal.Left.Store()); system != nil {
			d.lead("Consider the guarded system")
			for _, equation := range system {
				d.equation(equation, "=", "")
			}
			return "It has only one solution. So, to see that each side solves it"
		}
		return "Since a guarded system has only one solution"
	}
	return "By " + texText(step.Command)
}

// system reads back the equations of a unique by hand, which a record has only as text.
func system(arguments syntax.Command, store kernel.Store) (equations []record.Goal) {
	parsed, err := arguments.System()
	if err != nil {
		return nil
	}
	for _, equation := range parsed.Equations {
		body, err := arguments.Build(equation.Body, syntax.Scope{Store: store})
		if err != nil {
			return nil
		}
		equations = append(equations, record.Goal{Left: store.Var(equation.Name.Text, 0).Term(), Right: body})
	}
	return equations
}

func (d *document) nested(write func()) {
	if d.depth == maxIndent {
		write()
		return
	}
	d.depth++
	d.printf("\\begin{nested}\n")
	write()
	d.printf("\\end{nested}\n")
	d.depth--
}
