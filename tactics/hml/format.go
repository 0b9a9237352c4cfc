package hml

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// String returns f on one line, in Unicode.
func (f Formula) String() string { return f.Format(false) }

// Format returns f on one line, in ASCII or in Unicode, as Parse reads it. Its
// length is linear in the number of different parts of f: those that are shared,
// or lie very deep, are named after a "where".
func (f Formula) Format(ascii bool) string {
	p := printer{nodes: f.nodes, ascii: ascii}
	named := p.nameParts()
	p.write(f.root, anywhere)
	for k, i := range named {
		if k == 0 {
			p.out.WriteString(" where ")
		} else {
			p.out.WriteString(", ")
		}
		p.out.WriteString(p.names[i] + " = ")
		p.spell(refTo(i), anywhere)
	}
	return p.out.String()
}

type printer struct {
	nodes []node
	names map[int]string
	ascii bool
	out   strings.Builder
}

// A place says which binary operator may stand in it without brackets.
type place int

const (
	anywhere place = iota
	inAnd
	inOr
	operand
)

// nameParts chooses the nodes to name, and returns them with users first.
func (p *printer) nameParts() []int {
	const maxHeight, maxRepeatedSize, maxRepeatedName = 100, 2, 40
	uses := make([]int32, len(p.nodes))
	for _, n := range p.nodes {
		uses[n.left.index()]++
		uses[n.right.index()]++
	}
	// Both measures are of a node as it is printed, with names for named parts.
	size, height := make([]int, len(p.nodes)), make([]int, len(p.nodes))
	var named []int
	for i := 1; i < len(p.nodes)-1; i++ {
		n := p.nodes[i]
		size[i] = 1 + len(n.name)/maxRepeatedName + size[n.left.index()] + size[n.right.index()]
		height[i] = max(height[n.left.index()], height[n.right.index()])
		if !p.repeats(n) || height[i] == 0 {
			height[i]++
		}
		if uses[i] > 1 && size[i] > maxRepeatedSize || height[i] > maxHeight {
			named = append(named, i)
			size[i], height[i] = 1, 0
		}
	}
	slices.Reverse(named)
	p.names = make(map[int]string, len(named))
	for k, i := range named {
		p.names[i] = "F" + strconv.Itoa(k+1)
	}
	return named
}

// repeats reports whether n is a diamond, with the same diamond as its operand.
func (p *printer) repeats(n node) bool {
	next := p.nodes[n.right.index()]
	return n.isDiamond() && !n.right.negated() && next.op == n.op && next.left == n.left && next.name == n.name
}

func (p *printer) pick(unicode, ascii string) {
	if p.ascii {
		p.out.WriteString(ascii)
	} else {
		p.out.WriteString(unicode)
	}
}

func (p *printer) write(r ref, at place) {
	switch name, named := p.names[r.index()]; {
	case r == yes:
		p.out.WriteString("true")
	case r == no:
		p.out.WriteString("false")
	case !named:
		p.spell(r, at)
	default:
		if r.negated() {
			p.pick("¬", "not ")
		}
		p.out.WriteString(name)
	}
}

// spell writes the node of r itself, even if it has a name.
func (p *printer) spell(r ref, at place) {
	n := p.nodes[r.index()]
	switch {
	case n.isDiamond():
		p.modalities(r)
	case n.op == opAnd && r.negated() && (n.left.negated() || n.right.negated()):
		p.bracket(at != anywhere && at != inOr, func() {
			p.write(n.left.not(), inOr)
			p.pick(" ∨ ", " or ")
			p.write(n.right.not(), operand)
		})
	case r.negated():
		p.pick("¬", "not ")
		p.spell(r.not(), operand)
	case n.op == opAnd:
		p.bracket(at != anywhere && at != inAnd, func() {
			p.write(n.left, inAnd)
			p.pick(" ∧ ", " and ")
			p.write(n.right, operand)
		})
	case n.op == opDiverges:
		p.pick("Δ", "div ")
		p.write(n.left, operand)
	case n.left == yes:
		if n.op == opUntilExposes {
			p.modality(node{op: opUntilStep, name: silent}, false)
		}
		p.exposure(n.name)
	default:
		p.bracket(at != anywhere, func() { p.until(n) })
	}
}

func (p *printer) bracket(needed bool, inside func()) {
	if needed {
		p.out.WriteByte('(')
		defer p.out.WriteByte(')')
	}
	inside()
}

func (p *printer) until(n node) {
	p.write(n.left, operand)
	p.out.WriteString(" until ")
	if n.op == opUntilExposes {
		p.exposure(n.name)
		return
	}
	p.modality(node{op: opStep, name: n.name}, false)
	p.write(n.right, operand)
}

func (p *printer) exposure(variable string) {
	p.pick("▷", "exposes ")
	p.out.WriteString(spellName(variable, unicode.IsUpper, p.ascii))
}

// modalities writes a row of diamonds, as boxes if that saves two negations.
func (p *printer) modalities(r ref) {
	const shortestPower = 4
	inRow := func(r ref) bool {
		_, named := p.names[r.index()]
		return !r.negated() && !named && p.nodes[r.index()].isDiamond()
	}
	end := p.nodes[r.index()].right
	for inRow(end) {
		end = p.nodes[end.index()].right
	}
	box := r.negated() && end.negated()
	if r.negated() && !box {
		p.pick("¬", "not ")
	}
	for r != end {
		n, count := p.nodes[r.index()], 1
		for ; n.right != end && p.repeats(n); count++ {
			n = p.nodes[n.right.index()]
		}
		if count >= shortestPower {
			p.modality(n, box)
			p.out.WriteString("^" + strconv.Itoa(count) + " ")
		} else {
			for range count {
				p.modality(n, box)
			}
		}
		r = n.right
	}
	if box {
		end = end.not()
	}
	p.write(end, operand)
}

func (p *printer) modality(n node, box bool) {
	if box {
		p.out.WriteByte('[')
		defer p.out.WriteByte(']')
	} else {
		p.pick("⟨", "<")
		defer p.pick("⟩", ">")
	}
	switch {
	case n.op == opUntilStep && n.name == silent:
		p.pick("τ*", "tau*")
	case n.name == silent:
		p.pick("τ", silent)
	case n.op == opUntilStep:
		p.pick("τ*.", "tau*.")
		fallthrough
	default:
		p.out.WriteString(spellAction(n.name, p.ascii))
	}
}

// spellAction writes a visible action as a term does.
func spellAction(text string, ascii bool) string {
	if name, co := strings.CutPrefix(text, "'"); co && spellName(name, unicode.IsLower, ascii) == name {
		return text
	}
	if text == "mu" {
		return strconv.Quote(text)
	}
	return spellName(text, unicode.IsLower, ascii)
}

// spellName quotes text unless it is a word whose first letter is as wanted.
func spellName(text string, first func(rune) bool, ascii bool) string {
	bare := text != ""
	for i, r := range text {
		bare = bare && (i > 0 || first(r)) && continuesWord(r) && (!ascii || r <= unicode.MaxASCII)
	}
	switch {
	case bare:
		return text
	case ascii:
		return strconv.QuoteToASCII(text)
	}
	return strconv.Quote(text)
}
