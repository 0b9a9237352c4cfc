package main

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A system is the content of an .aut file, read as docs/aut.md says.
type system struct {
	file        string
	initial     int
	labels      []string     // after hiding, and all different
	transitions []transition // by source state, then in the order of the file
}

type transition struct{ from, label, to int32 }

// moves lists the transitions of a state, without repeats.
func (sys *system) moves(state int) []transition {
	i, _ := slices.BinarySearchFunc(sys.transitions, state, func(t transition, s int) int { return int(t.from) - s })
	var moves []transition
	seen := map[transition]bool{}
	for ; i < len(sys.transitions) && int(sys.transitions[i].from) == state; i++ {
		if t := sys.transitions[i]; !seen[t] {
			seen[t] = true
			moves = append(moves, t)
		}
	}
	return moves
}

func readSystem(file string, hidden []string) *system {
	f := open(file)
	defer f.Close()
	sys := &system{file: file}
	line := 0
	if stopped := catch(func() { sys.parse(readText(f, maxAutBytes), hidden, &line) }); stopped != nil {
		// A file that does not parse says nothing against the certificate.
		fail(max(stopped.status, usage), "%s:%d: %s", file, max(line, 1), stopped.cause)
	}
	slices.SortStableFunc(sys.transitions, func(a, b transition) int { return cmp.Compare(a.from, b.from) })
	return sys
}

// parse keeps *line at the line to blame.
func (sys *system) parse(text string, hidden []string, line *int) {
	text = strings.NewReplacer("\u00a0", " ", "“", `"`, "”", `"`).Replace(text)
	var headerLine, count, states int
	bySpelling, byText := map[string]int32{}, map[string]int32{}
	state := func(field string) int32 {
		n := natural(field)
		need(n < states, "a state is not less than the header's number of states")
		return int32(n)
	}
	for row := range strings.SplitSeq(text, "\n") {
		*line++
		if row = trim(row); row == "" {
			continue
		}
		if headerLine == 0 {
			row, ok := strings.CutPrefix(row, "des")
			need(ok, "the first line is not a header: des (INITIAL, TRANSITIONS, STATES)")
			first, second, third := triple(trim(row))
			headerLine, count, states = *line, natural(second), natural(third)
			sys.initial = int(state(first))
			continue
		}
		need(len(sys.transitions) < count, "there are more transitions than the header says")
		from, spelling, to := triple(row)
		label, ok := bySpelling[spelling]
		if !ok {
			text := labelText(spelling, hidden)
			if label, ok = byText[text]; !ok {
				label, sys.labels = int32(len(sys.labels)), append(sys.labels, text)
			}
			bySpelling[spelling], byText[text] = label, label
		}
		sys.transitions = append(sys.transitions, transition{state(from), label, state(to)})
	}
	*line = headerLine
	need(headerLine > 0, "the file is empty")
	need(len(sys.transitions) == count, "there are fewer transitions than the header says")
}

func trim(text string) string { return strings.Trim(text, " \t") }

// triple cuts (A, B, C) at its first and last commas.
func triple(row string) (a, b, c string) {
	first, last := strings.Index(row, ","), strings.LastIndex(row, ",")
	need(first < last && row[0] == '(' && row[len(row)-1] == ')', "the line is not three fields in brackets")
	return trim(row[1:first]), trim(row[first+1 : last]), trim(row[last+1 : len(row)-1])
}

func natural(field string) int {
	n, err := strconv.ParseUint(field, 10, 31)
	if errors.Is(err, strconv.ErrRange) {
		fail(limit, "past the limit of %d for a state or a count", math.MaxInt32)
	}
	need(err == nil, "a state or count is not a whole number (probabilistic systems are not read)")
	return int(n)
}

// labelText unquotes a label, drops its hidden actions and sorts the others.
func labelText(label string, hidden []string) string {
	need(utf8.ValidString(label), "the label is not UTF-8")
	if inner, quoted := strings.CutPrefix(label, `"`); quoted {
		label, quoted = strings.CutSuffix(inner, `"`)
		need(quoted, "the label has no closing quote")
	} else {
		need(!strings.Contains(label, `"`), "a bare label holds a quote")
		label = strings.NewReplacer(" ", "", "\t", "").Replace(label)
	}
	var actions []string
	start, depth := 0, 0
	for i, r := range label {
		switch {
		case r == '(':
			depth++
		case r == ')' && depth > 0:
			depth--
		case r == '|' && depth == 0:
			actions, start = append(actions, label[start:i]), i+1
		}
	}
	actions = slices.DeleteFunc(append(actions, label[start:]), func(a string) bool { return a == "" })
	need(len(actions) > 0, "the label is empty")
	actions = slices.DeleteFunc(actions, func(a string) bool {
		name, _, _ := strings.Cut(a, "(")
		return slices.Contains(hidden, name)
	})
	slices.Sort(actions)
	return cmp.Or(strings.Join(actions, "|"), "tau")
}
