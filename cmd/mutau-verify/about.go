package main

import "fmt"

// about finds a result that is τ.A = τ.B or A = B for the initial states of two systems, in either order,
// and says which. If there is none, it fails with the reason for the last result of such a form.
func (c *checker) about(a, b *system) string {
	why := "no result has the form tau.A = tau.B or A = B, with names A and B"
	for _, r := range c.results {
		left, right := r.left, r.right
		claim := "A = B, so the initial states are divergence-preserving branching congruent (rooted)"
		if c.node(left).a == tau && c.node(right).a == tau {
			left, right = c.node(left).b, c.node(right).b
			claim = "tau.A = tau.B, so the initial states are divergence-preserving branching bisimilar"
		}
		if c.node(left).form != name || c.node(right).form != name {
			continue
		}
		for _, order := range [][2]*system{{b, a}, {a, b}} {
			mismatch := catch(func() {
				c.mirrors(left, order[0])
				c.mirrors(right, order[1])
			})
			if mismatch == nil {
				return fmt.Sprintf("confirmed: %s\n  A is %s\n  B is %s\n", claim, order[0].file, order[1].file)
			}
			why = mismatch.cause
		}
	}
	fail(invalid, "the certificate is valid, but not about these files: %s", why)
	return ""
}

// mirrors checks that the name start stands for the initial state of sys, by walking names and states in step.
func (c *checker) mirrors(start term, sys *system) {
	states := map[term]int{start: sys.initial}
	for todo := []term{start}; len(todo) > 0; todo = todo[1:] {
		state, s := states[todo[0]], c.spelling(todo[0])
		differ := func(how string) {
			fail(invalid, "the name %s on line %d is not state %d of %s: %s", quote(s.text), s.line, state, sys.file, how)
		}
		moves := sys.moves(state)
		var rest []term
		if c.node(s.body).form != zero {
			rest = append(rest, s.body)
		}
		for len(rest) > 0 {
			n := c.node(rest[len(rest)-1])
			rest = rest[:len(rest)-1]
			if n.form == sum {
				rest = append(rest, n.b, n.a)
				continue
			}
			if n.form != prefix || c.node(n.b).form != name {
				differ("a summand of its body is not a prefix and a name")
			}
			if len(moves) == 0 {
				differ("it has more summands than the state has transitions")
			}
			move := moves[0]
			moves = moves[1:]
			if got, want := c.spelling(n.a).text, sys.labels[move.label]; got != want {
				differ(fmt.Sprintf("it has the action %s where the file has %s (is --tau the same?)", quote(got), quote(want)))
			}
			if target, ok := states[n.b]; !ok {
				states[n.b] = int(move.to)
				todo = append(todo, n.b)
			} else if target != int(move.to) {
				differ(fmt.Sprintf("a summand leads to state %d where the file has state %d", target, move.to))
			}
		}
		if len(moves) > 0 {
			differ("it has fewer summands than the state has transitions")
		}
	}
}
