package draw

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"mutau/kernel"
	"mutau/tactics/lts"
)

const (
	// maxPrinted bounds the states whose terms are printed, since each costs its size.
	maxPrinted = 300
	// maxDOTLabel keeps a string within what Graphviz reads and lays out.
	maxDOTLabel = 1000
)

// DOT writes every state and move in the language of Graphviz.
func (p *Picture) DOT(w io.Writer) error {
	out := bufio.NewWriter(w)
	// In a label Graphviz reads escapes such as \N, and entities such as &lt;.
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	fmt.Fprintf(out, `// %s. A double border marks divergence.
digraph mutau {
  node [shape=box, style="rounded,filled", fontname="Helvetica", fontsize=12];
  edge [fontname="Helvetica", fontsize=12];
`, p.summary())
	for i, term := range p.terms {
		s := lts.State(i)
		label := stateName(s) + ", class " + p.className(s)
		if len(p.terms) <= maxPrinted || term.Kind() == kernel.KindName {
			label += `\n` + escape(p.term(s, 40))
		}
		if exposed := p.exposed[s]; len(exposed) > 0 {
			label += `\n` + escape(p.clip(strings.Join(exposed, " "), maxDOTLabel))
		}
		pale, strong := p.colours(s)
		fmt.Fprintf(out, `  s%d [label="%s", fillcolor="%s", color="%s"`, s, label, pale, strong)
		if p.diverges[s] {
			out.WriteString(", peripheries=2")
		}
		out.WriteString("];\n")
		if root := p.rootName(s); root != "" {
			fmt.Fprintf(out, "  %s [shape=plaintext, style=\"\"];\n  %[1]s -> s%d;\n", root, s)
		}
	}
	attributes := make([]string, len(p.labels))
	for i, label := range p.labels {
		attributes[i] = `label="` + escape(p.clip(label, maxDOTLabel)) + `"`
	}
	attributes[lts.Tau] += ", style=dashed"
	for _, m := range p.moves {
		fmt.Fprintf(out, "  s%d -> s%d [%s];\n", m.From, m.To, attributes[m.Label])
	}
	out.WriteString("}\n")
	return out.Flush()
}
