package lts

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// labelText turns what stands between the outer commas of a transition into
// the text of its label, by the rules of docs/aut.md. hides says which names to hide.
func labelText(field string, hides func(name string) bool) (string, error) {
	if !utf8.ValidString(field) {
		return "", fmt.Errorf("the label %s is not UTF-8 text", excerpt(field))
	}
	text := strings.ReplaceAll(field, noBreakSpace, " ")
	text = strings.ReplaceAll(text, "“", `"`)
	text = strings.ReplaceAll(text, "”", `"`)
	text = strings.Trim(text, " \t")
	if rest, quoted := strings.CutPrefix(text, `"`); quoted {
		if text, quoted = strings.CutSuffix(rest, `"`); !quoted {
			return "", fmt.Errorf("the label %s opens with a quote but does not end with one", excerpt(field))
		}
	} else if strings.Contains(text, `"`) {
		return "", fmt.Errorf("the label %s has a quote but does not open with one", excerpt(field))
	} else {
		text = strings.ReplaceAll(strings.ReplaceAll(text, " ", ""), "\t", "")
	}
	actions := splitActions(text)
	if len(actions) == 0 {
		return "", errors.New("the label names no action; write tau for a silent one")
	}
	actions = slices.DeleteFunc(actions, func(action string) bool {
		name, _, _ := strings.Cut(action, "(")
		return hides(name)
	})
	if len(actions) == 0 {
		return tauText, nil
	}
	slices.Sort(actions)
	return strings.Join(actions, "|"), nil
}

// splitActions cuts a multi-action at each bar outside round brackets.
func splitActions(text string) []string {
	var actions []string
	depth, begin := 0, 0
	for i := range len(text) + 1 {
		switch {
		case i == len(text) || text[i] == '|' && depth == 0:
			if begin < i {
				actions = append(actions, text[begin:i])
			}
			begin = i + 1
		case text[i] == '(':
			depth++
		case text[i] == ')' && depth > 0:
			depth--
		}
	}
	return actions
}

// excerpt quotes the start of some input, so that it is safe to print.
func excerpt(text string) string {
	const width = 40
	if utf8.RuneCountInString(text) > width {
		return fmt.Sprintf("%.*q...", width, text)
	}
	return fmt.Sprintf("%q", text)
}
