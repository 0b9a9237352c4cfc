package grade

import (
	"context"
	"encoding/csv"
	"regexp"
	"strings"
	"testing"

	"mutau/repl/internal/engine"
)

const sheet = `def Clock = tick.Clock
lemma given: a.tau.b = a.b
rw T1
qed
exercise first using B, given: c.tau.d = c.d
sorry
exercise second: Clock = mu X.tick.tick.X
sorry
set strict on
exercise third: 0 + a = a
`

func TestMarks(t *testing.T) {
	s, mistakes := ReadSheet(t.Context(), "sheet", sheet, engine.Options{MaxSteps: 10_000})
	if len(mistakes) > 0 {
		t.Fatal(mistakes[0])
	}
	const (
		first  = "exercise first: c.tau.d = c.d\n"
		second = "exercise second: Clock = mu X.tick.tick.X\nauto\nqed\n"
		third  = "exercise third: 0 + a = a\n"
	)
	for name, c := range map[string]struct{ text, want string }{
		"all":                      {first + "rw B\nqed\n" + second + third + "rw S1 at left\nrw S4\nqed\n", "proved proved proved"},
		"a lemma of the same name": {"lemma first: c.tau.d = c.d\nrw T1\nqed\n", "rejected missing missing"},
		"a law under a false name": {"lemma given: c.tau.d = c.d\nauto\nqed\n" + first + "rw given\nqed\n", "rejected missing missing"},
		"a have":                   {first + "have h: c.tau.d = c.d\nrw T1\nrw h\nqed\n", "rejected missing missing"},
		"a step without a law":     {first + "= c.d\nqed\n", "proved missing missing"},
		"by minimise":              {"minimise M = c.tau.d\n" + first + "rw <- M_min\nqed\n", "rejected missing missing"},
		"a loose helper":           {"lemma h: 0 + a = a\nqed\n" + third + "rw h\nqed\n", "missing missing rejected"},
		"its own Clock":            {"reset\ndef Clock = mu X.tick.tick.X\n" + second, "missing rejected missing"},
		"a second attempt":         {first + "sorry\n" + first + "rw B\nqed\n", "proved missing missing"},
		"undone":                   {first + "rw B\nqed\nundo\n", "unfinished missing missing"},
		"a false refutation":       {first + "refute <c><d> true\n", "rejected missing missing"},
		"after an open bracket":    {first + "= c.(d by B\nqed\n" + second, "rejected proved missing"},
		"after a huge proof":       {"goal mu X." + strings.Repeat("a.", 9000) + "(X + Y) = mu X.a.(X + Y)\nauto\nqed\n" + second, "missing proved missing"},
	} {
		var got []string
		for _, mark := range s.Mark(t.Context(), "file", c.text) {
			if got = append(got, string(mark.Status)); mark.Status.Earned() == (mark.Reason != "") {
				t.Errorf("%s: %+v", name, mark)
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, mark := range s.Mark(ctx, "file", second) {
		if mark.Status.Earned() {
			t.Errorf("out of time: %+v", mark)
		}
	}
}

func TestMistakesInASheet(t *testing.T) {
	for text, want := range map[string]string{
		"lemma l: a = a\nqed\n":                                     "has no exercise",
		"exercise e: a = a\nsorry\nexercise e: b = b\nsorry\n":      "sheet:3:1: the sheet has a second exercise named e",
		"lemma l: a = a\nsorry\nexercise e using l: a = a\nsorry\n": "sheet:3:18: l has no proof",
		"exercise e using Q: a = a\nsorry\n":                        "sheet:1:18: there is no law named Q",
	} {
		if _, mistakes := ReadSheet(t.Context(), "sheet", text, engine.Options{}); len(mistakes) == 0 || !strings.Contains(mistakes[0].Error(), want) {
			t.Errorf("%q gave %v, want %q", text, mistakes, want)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	formula := regexp.MustCompile(`(^|[;\t\r\n])[ "]*[-=+@＝]`)
	for _, text := range []string{"=1+1", " +A1", "-2", "@SUM(A1)", "\t=1", "\r=1", "x;=1", "x\n=1", `";"=1`, "＝1", "\u200b=1"} {
		var out strings.Builder
		if err := WriteCSV(&out, []Mark{{text, text, Missing, text}}); err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
		if err != nil || len(rows) != 2 {
			t.Fatalf("%q: %v", out.String(), err)
		}
		for _, cell := range rows[1] {
			if formula.MatchString(cell) {
				t.Errorf("%q became the cell %q", text, cell)
			}
		}
	}
}
