package draw

import (
	"bufio"
	"cmp"
	"fmt"
	"html"
	"io"
	"slices"
)

const (
	margin     = 14.0
	keyColumns = 48
	keyHeight  = 19.0
)

// SVG writes a drawing that needs no other file, and can stand inside an HTML
// page, which may restyle its classes paper and ink. If the graph is too large
// to lay out, it writes nothing and returns an *lts.LimitError.
func (p *Picture) SVG(w io.Writer) error {
	sc, err := p.layOut()
	if err != nil {
		return err
	}
	key := p.key(sc)
	width := max(sc.width, textWidth(key...)*11/13)
	out := canvas{bufio.NewWriter(w)}
	out.printf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f"`,
		width+2*margin, sc.height+3*margin+keyHeight*float64(len(key)))
	out.printf(` font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="13">` + "\n")
	out.printf("<title>%s</title>\n", p.summary())
	out.printf(`<rect class="paper" width="100%%" height="100%%" fill="#fff"/>` + "\n")
	out.printf(`<g class="ink" color="#2b3240" fill="currentColor" transform="translate(%v)">`+"\n", point{margin + (width-sc.width)/2, margin})
	ports := sc.ports()
	for i, a := range sc.arrows {
		shaft, head := sc.curve(i, ports)
		out.arrow(a, shaft, head)
		out.text(point{sc.edges[i].Label.X + labelGap, sc.edges[i].Label.Y}, "start", a.label...)
	}
	for i, n := range sc.nodes {
		at := point{sc.boxes[i].X, sc.boxes[i].Y}
		if n.mark {
			out.text(at, "middle", n.text)
			continue
		}
		if len(n.loop.label) > 0 {
			shaft, head := sc.loop(i)
			out.arrow(n.loop, shaft, head)
			out.text(point{at.x - n.half - loopReach - labelGap/2, at.y}, "end", n.loop.label...)
		}
		out.text(point{at.x + n.half + labelGap, at.y}, "start", n.exposed...)
		p.drawState(out, n, at)
	}
	out.printf("</g>\n" + `<g class="ink" color="#2b3240" fill="currentColor" font-size="11" opacity="0.8">` + "\n")
	for i, line := range key {
		out.text(point{margin, sc.height + 2*margin + keyHeight*(float64(i)+0.5)}, "start", line)
	}
	out.printf("</g>\n</svg>\n")
	return out.Flush()
}

// key returns the lines under the drawing: the long terms, and what the marks mean.
func (p *Picture) key(sc *scene) (lines []string) {
	for _, n := range slices.SortedFunc(slices.Values(sc.nodes), func(a, b node) int { return cmp.Compare(a.state, b.state) }) {
		if !n.keyed {
			continue
		}
		// The start of a deep unfolding tells a reader nothing, unless it is what they typed.
		columns := max(keyColumns, int(sc.width/cell))
		if p.rootName(n.state) != "" || cells(p.term(n.state, 2*columns)) <= columns {
			lines = append(lines, n.text+": "+p.term(n.state, columns))
		}
	}
	lines = append(lines, "number and colour: the class")
	if slices.Contains(p.diverges, true) {
		lines = append(lines, "double border: can run silently forever")
	}
	return lines
}

func (p *Picture) drawState(out canvas, n node, at point) {
	pale, strong := p.colours(n.state)
	out.printf(`<g class="state"><title>%s, class %s: %s</title>`, stateName(n.state), p.className(n.state), html.EscapeString(p.term(n.state, 200)))
	half := n.half
	if p.diverges[n.state] {
		out.pill(at, half, n.rise, "#fff", strong)
		half -= ring
	}
	out.pill(at, half, radius, pale, strong)
	badge := point{at.x - half + 5 + n.badge/2, at.y}
	out.pill(badge, n.badge/2, 9, strong, "none")
	out.printf(`<text x="%.1f" y="%.1f" text-anchor="middle" font-size="10" font-weight="bold" fill="#fff">%s</text>`, badge.x, at.y+3.5, p.className(n.state))
	out.printf(`<text x="%.1f" y="%.1f" fill="#161b24">%s</text></g>`+"\n", badge.x+n.badge/2+5, at.y+4.5, html.EscapeString(n.text))
}

// A canvas writes shapes. Its writer keeps the first error for Flush.
type canvas struct{ *bufio.Writer }

func (c canvas) printf(format string, args ...any) { fmt.Fprintf(c, format, args...) }

func (c canvas) pill(at point, half, rise float64, fill, stroke string) {
	c.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" fill="%s" stroke="%s" stroke-width="1.3"/>`,
		at.x-half, at.y-rise, 2*half, 2*rise, rise, fill, stroke)
}

func (c canvas) arrow(a arrow, shaft, head string) {
	dashes := ""
	if a.silent {
		dashes = ` stroke-dasharray="4 3"`
	}
	c.printf(`<path d="%s" fill="none" stroke="currentColor" stroke-width="1.2"%s/><path d="%s"/>`+"\n", shaft, dashes, head)
}

// text writes lines that are centred on the height of at.
func (c canvas) text(at point, anchor string, lines ...string) {
	for i, line := range lines {
		y := at.y + 4.5 + lineHeight*(float64(i)-float64(len(lines)-1)/2)
		c.printf(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", at.x, y, anchor, html.EscapeString(line))
	}
}
