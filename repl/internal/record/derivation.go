package record

import (
	"slices"
	"strconv"

	"mutau/kernel"
)

// An Inference is one line of a derivation.
type Inference struct {
	Theorem kernel.Theorem
	// Law is the name of a theorem that is cited, and whose own derivation is left out.
	Law      string
	Premises []int    // earlier lines, counted from 1
	Binders  []string // the μs that the theorem is used under, outermost first
}

// Derivation lists the first kernel steps of a theorem, premises first, and reports
// whether that is all of them. It does not go into the laws, unless one is the root.
func Derivation(root kernel.Theorem, laws map[kernel.Theorem]string, limit int) (lines []Inference, whole bool) {
	type visit struct {
		theorem kernel.Theorem
		binders *binder
	}
	number := map[kernel.Theorem]int{}
	for stack := []visit{{root, nil}}; len(stack) > 0; {
		top, height := stack[len(stack)-1], len(stack)
		if number[top.theorem] != 0 {
			stack = stack[:height-1]
			continue
		}
		if len(lines) == limit {
			return lines, false
		}
		line := Inference{Theorem: top.theorem}
		if top.theorem != root {
			line.Law = laws[top.theorem]
		}
		if line.Law == "" {
			inside := top.binders
			if left := top.theorem.Left(); top.theorem.Rule() == kernel.RuleCong && left.Kind() == kernel.KindMu {
				inside = &binder{left.Name(), inside}
			}
			for _, premise := range slices.Backward(top.theorem.AppendPremises(nil)) {
				if line.Premises = append(line.Premises, number[premise]); number[premise] == 0 {
					stack = append(stack, visit{premise, inside})
				}
			}
		}
		if len(stack) == height {
			slices.Reverse(line.Premises)
			line.Binders = top.binders.names(max(top.theorem.Left().Loose(), top.theorem.Right().Loose()))
			lines = append(lines, line)
			number[top.theorem] = len(lines)
		}
	}
	return lines, true
}

type binder struct {
	name  string
	outer *binder
}

// names returns different names for the nearest binders, outermost first.
func (b *binder) names(count int) []string {
	names, taken := make([]string, count), map[string]bool{}
	for i := range slices.Backward(names) {
		name := "V"
		if b != nil {
			if b.name != "" {
				name = b.name
			}
			b = b.outer
		}
		if taken[name] {
			name += "_" + strconv.Itoa(count-i)
		}
		names[i], taken[name] = name, true
	}
	return names
}
