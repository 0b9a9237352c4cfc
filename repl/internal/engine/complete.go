package engine

import (
	"slices"
	"strings"
	"unicode"

	"mutau/repl/internal/syntax"
)

// Complete returns the word that ends line and what may stand for it.
func (e *Engine) Complete(line string) (word string, candidates []string, files bool) {
	c := &call{Engine: e, state: *e.now}
	word = line[len(strings.TrimRightFunc(line, func(r rune) bool {
		return r != 'μ' && r != 'τ' && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '\'')
	})):]
	first, args := syntax.Command{Text: strings.TrimSuffix(line, word)}.Word()
	cmd := e.command(first)
	if cmd != nil && strings.HasPrefix(cmd.usage, "FILE") || first == "save" {
		_, rest, _ := strings.Cut(strings.TrimLeft(line, " "), " ")
		path, quoted := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`)
		if quoted && !strings.Contains(path, `"`) || !quoted && !strings.Contains(path, " ") {
			return path, nil, true
		}
	}
	for _, candidate := range c.vocabulary(cmd, first, strings.Fields(strings.ToLower(strings.Join(args.Words(syntax.MaxTokens), " ")))) {
		if len(candidate) >= len(word) && strings.EqualFold(candidate[:len(word)], word) && !slices.Contains(candidates[:min(len(candidates), 200)], candidate) {
			candidates = append(candidates, candidate)
		}
	}
	return word, candidates, false
}

// vocabulary returns what can follow the words of a command so far.
func (c *call) vocabulary(cmd *command, first string, words []string) []string {
	laws := func() []string {
		all := append(slices.Clone(c.builtins), c.ownLaws()...)
		return append(lawNames(slices.DeleteFunc(all, func(l *law) bool { return c.permit(l) != nil })), "def")
	}
	last := ""
	if len(words) > 0 {
		last = words[len(words)-1]
	}
	switch {
	case first == "":
		return c.commandNames()
	case cmd == nil:
		return nil
	case last == "def":
		return c.definedNames()
	case cmd.name == "help":
		return slices.Concat(c.commandNames(), laws(), topicNames())
	case cmd.name == "example":
		return exampleNames()
	case cmd.name == "apply":
		return []string{"R2"}
	case cmd.name == "set" && last == "":
		return c.optionNames()
	case cmd.name == "set":
		return []string{"on", "off"}
	case last == "at":
		return []string{"left", "right"}
	case cmd.name == "rw" || cmd.name == "matches", cmd.name == "uses" || cmd.name == "trace":
		if last == "" || last == "<-" {
			return laws()
		}
		return append(c.definedNames(), "at", "with")
	case cmd.name == "show":
		return append(laws(), c.definedNames()...)
	case slices.Contains(words, "by"), slices.Contains(words, "using") && !slices.Contains(words, ":"):
		return laws()
	}
	return c.definedNames()
}
