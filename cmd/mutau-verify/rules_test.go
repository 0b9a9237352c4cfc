package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// axioms has an instance of each axiom.
func axioms() []string {
	return []string{
		"S1 {E + F} {F + E}",
		"S2 {E + (F + G)} {(E + F) + G}",
		"S3 {E + E} {E}",
		"S4 {E + 0} {E}",
		"B {a.(tau.(E + F) + F)} {a.(E + F)}",
		"B {?a.(tau.(E + F) + F)} {?a.(E + F)}",
		"R0 {mu E[#0]} {mu E[#0]}",
		"R1 {mu E[#0, #1]} {E[mu E[#0, #1], #0]}",
		"R1 {mu mu (#1 + #2 + #0)} {mu (mu mu (#1 + #3 + #0) + #1 + #0)}",
		"R3 {mu (#0 + E[#0])} {mu E[#0]}",
		"R4 {mu (tau.(tau.(#0 + E) + F) + G)} {mu (tau.((#0 + E) + F) + G)}",
		"R5 {mu (tau.mu (tau.#0 + (#1 + E)) + F)} {mu (tau.mu (#1 + E) + F)}",
		"R6 {mu tau.(E[#0, #1] + mu #1)} {tau.mu (E[tau.#0, #1] + mu tau.#1)}",
		"R7 {mu (tau.#0 + mu (tau.#0 + E))} {mu mu (tau.#0 + E)}",
		"R8 {mu mu (tau.(#1 + E) + F)} {mu mu (tau.(#0 + E) + F)}",
		"refl {a.E + mu #0} {a.E + mu #0}",
	}
}

const (
	premises = "p: S3 {E + E} {E}; q: S4 {F + 0} {F}; back: sym {E} {E + E} p; "
	unfolded = "u: R1 {mu a.#0} {a.mu a.#0}; uu: cong {a.mu a.#0} {a.a.mu a.#0} u; twice: trans {mu a.#0} {a.a.mu a.#0} u uu; "
	names    = `A: name "A"; B: name "B"; C: name "C"; D: name "D"; `
	copies   = names + "p1: define A {tau.B + a.A}; p2: define B {b.A}; q1: define C {tau.D + a.C}; q2: define D {b.C}; "
	cycle    = names + "define D {tau.D + tau.A}; define C {b + a.A}; define A {tau.B + a.A + 0}; " +
		"define B {C + tau.A + mu (#0 + tau.c)}; "
	loop    = "{tau.mu (tau.#0 + (a.A + b + tau.c))}"
	cluster = cycle + "k: cluster {tau.A} " + loop + " A B; "
)

func instance(before, after, bindings string) string {
	return fmt.Sprintf("p: S4 {(%s) + 0} {%[1]s}; inst {(%s) + 0} {%[2]s} p %s", before, after, bindings)
}

// sound lists scripts that are valid, with every rule among them.
func sound() []string {
	return append(axioms(),
		unfolded+"R2 {mu a.#0} {mu a.a.#0} twice",
		"R1 {mu a.#0} {a.mu a.#0}; R1 {mu b.a.#0} {b.a.mu b.a.#0}", // what one line notes about a.#0 is wrong for the next
		premises+"trans {E + E} {E + E} p back",
		premises+"cong {a.(E + E)} {a.E} p; cong {mu (E + E)} {mu E} p; cong {G} {G}",
		premises+"cong {(E + E) + (F + 0)} {E + F} p q; cong {G[E + E, F + 0, E]} {G[E, F, E + E]} p q back",
		instance("X + Y", "Y + X", "<X> {Y} <Y> {X}"),
		instance("?a.?b.?c.a.X", "?b.tau.?c.a.0", "<?a> <?b> <?b> <tau> <X> {0}"),
		instance("E + mu (#0 + E)", "#0 + mu (#0 + #1)", "<E> {#0}"),
		instance("mu E[#0, b]", "mu mu (#1 + a.b + #0 + #2)", "<E/2> {mu (#1 + a.#2 + #0 + #3)}"),
		instance("E[E[F]] + G[F] + E", "a.a.b + G[b] + E", "<E/1> {a.#0} <F> {b}"),
		instance("mu (E[a] + E[b] + F + mu F)", "mu (c.a + c.b + a.#1 + mu a.#2)", "<E/1> {c.#0} <F> {a.#0}"),
		instance("a.X", "a.X", ""),
		names+"define C {tau.C}; define B {tau.A + C}; define A {B + a.A + mu (#0 + C)}; define D {0}",
		copies+"unique A C <X> {tau.Y + a.X} p1 q1 <Y> {b.X} p2 q2",
		"p: R1 {mu (Z + #1 + E[a.#0])} {Z + #0 + E[a.mu (Z + #1 + E[a.#0])]}; "+
			"unique {mu (Z + #1 + E[a.#0])} {mu (Z + #1 + E[a.#0])} <X> {Z + #0 + E[a.X]} p p",
		cluster+"member {tau.B} "+loop+" k; member {tau.A} "+loop+" k",
		cycle+"cluster {tau.B} {tau.mu (tau.#0 + ((0 + tau.c) + (b + b + a.A)))} B A",
		"cluster {tau.mu tau.#0} {tau.mu (tau.#0 + 0)} {mu tau.#0}",
		"cluster {tau.mu (tau.#0 + a.#0)} {tau.mu (tau.#0 + a.mu (tau.#0 + a.#0))} {mu (tau.#0 + a.#0)}",
		"cluster {tau.mu tau.tau.#0} {tau.mu (tau.#0 + 0)} {mu tau.tau.#0} {tau.mu tau.tau.#0}",
	)
}

func accept(t *testing.T, script string) {
	t.Helper()
	if got := runOn(seal(padded(assemble(script))), "-"); got.status != valid {
		t.Errorf("%.300s\nis refused: %s", script, got.err)
	}
}

// reject wants the script's last line blamed.
func reject(t *testing.T, words, script string) {
	t.Helper()
	lines := assemble(script)
	if got := runOn(seal(padded(lines)), "-"); !got.is(invalid, words) || !got.is(invalid, fmt.Sprintf(":%d: ", len(lines))) {
		t.Errorf("%s\nwant %q at line %d, got %+v", script, words, len(lines), got)
	}
}

func TestSoundStepsAreAccepted(t *testing.T) {
	for _, script := range sound() {
		accept(t, script)
	}
}

// Each operator and leaf of each axiom is changed in turn, to each thing that it could be mistaken for.
func TestEveryPartOfAnAxiomMatters(t *testing.T) {
	changes := map[string][]string{
		"E": {"H"}, "F": {"H"}, "G": {"H"}, "0": {"H", "#0"}, "#0": {"#1", "0"}, "#1": {"#0", "#2", "0"},
		"tau.": {"c.", "?tau.", "mu ", ""}, "a.": {"c.", "mu "}, "?a.": {"a.", "?c."}, "mu ": {"tau.", ""},
	}
	for _, script := range axioms() {
		rule, sides, _ := strings.Cut(script, " ")
		for _, at := range regexp.MustCompile(`#?\d|[EFG]|tau\.|\??a\.|mu `).FindAllStringIndex(sides, -1) {
			for _, other := range changes[sides[at[0]:at[1]]] {
				reject(t, rule+": ", rule+" "+sides[:at[0]]+other+sides[at[1]:])
			}
		}
	}
}

func TestUnsoundStepsAreRefused(t *testing.T) {
	for words, scripts := range map[string][]string{
		"not of the form": {
			"S3 {0} {0}", "S4 {a.0} {0}", "B {mu (tau.(E + F) + F)} {mu (E + F)}", "R0 {a} {a}",
			"S3 {a} {0}", "S1 {a} {a}", "S1 {0} {0}",
			unfolded + "R2 {mu a.#0} {a.a.#0} twice",
		},
		"premise is not F": {
			unfolded + "R2 {mu a.#0} {mu a.b.#0} twice", unfolded + "R2 {mu b.#0} {mu a.a.mu a.#0} twice",
		},
		"turned round":   {premises + "sym {E + E} {E} p", premises + "sym {E} {E} p", premises + "sym {F} {E + E} p"},
		"does not start": {premises + "trans {F} {E + E} p back"},
		"do not meet":    {premises + "trans {E + E} {F} p q"},
		"does not end":   {premises + "trans {E + E} {F} p back"},
		"has no parts":   {"cong {#0} {#1}", "cong {0} {0}", names + "cong A B"},
		"differ in form": {premises + "cong {(E + E) + (F + 0)} {a.E} p q", premises + "cong {mu (E + E)} {a.E} p"},
		"their action or variable": {
			premises + "cong {a.(E + E)} {b.E} p", premises + "cong {a.(E + E)} {?a.E} p",
			premises + "cong {G[E + E]} {H[E]} p", "cong {G} {H}", "cong {G} {G[0]}",
		},
		"does not equate": {
			premises + "cong {a.(E + E)} {a.F} p", premises + "cong {mu F} {mu E} p",
			premises + "cong {(E + E) + (F + 0)} {E + F} q p", premises + "cong {G[E + E, F]} {G[E, F]} p q",
		},
		"field is missing": {premises + "cong {(E + E) + F} {E + G} p", premises + "inst {0} {0} p <E>", copies + "unique A C", "cluster {0} {0}"},
		"goes on":          {premises + "cong {a.(E + E)} {a.E} p p", premises + "refl {E} {E} p"},
		"listed twice": {
			instance("X", "a", "<X> {a} <X> {a}"), instance("?a", "b", "<?a> <b> <?a> <b>"),
			"p: refl {a} {a}; unique {a} {a} <X> {a} p p <X> {a} p p", cycle + "cluster {tau.A} " + loop + " A B A",
		},
		"not a var or an any":     {instance("a", "tau", "<a> <tau>"), instance("X", "0", "{X} {0}")},
		"not an action or an any": {instance("?a", "b", "<?a> {b}"), instance("?a", "b", "<?a> <X>")},
		"not a term":              {instance("X", "0", "<X> <a>")},
		"left side is not that": {
			premises + "inst {E + a} {a} p <E> {a}", instance("mu E", "mu #0", "<E> {#0}"),
			instance("X + Y", "X + X", "<X> {Y} <Y> {X}"), instance("E[a]", "0", "<E> {0}"),
		},
		"right side is not that": {premises + "inst {a + a} {E} p <E> {a}", cluster + "member {tau.B} {0} k"},

		"not a name":   {"define {X} {a}", "define {a} {a}"},
		"body already": {names + "define A {a}; define A {b}", names + "define A {a}; define A {a}"},
		"body is not closed": {
			names + "define A {a.X}", names + "define A {a.#0}", names + "define A {?a}", names + "define A {E[0] + a}",
			names + "define A {mu #1}", names + "define A {#0 + a}",
		},
		"has no body yet": {
			names + "define A A", names + "define A {a + B}", names + "define A {B + a}", names + "define A {mu (#0 + A)}",
			names + "define A {a.(B + 0)}; define C {B + 0}",
		},

		"is not a var":    {copies + "unique A C <?a> {tau.B + a.A} p1 p1"},
		"takes arguments": {"p: refl {a} {a}; unique {a} {a} <X/1> {a} p p"},
		"own equation or a later": {
			names + "p1: define A {tau.B}; p2: define B {tau.A}; unique A A <X> {tau.Y} p1 p1 <Y> {tau.X} p2 p2",
		},
		"first solution does not":  {copies + "r: refl B B; unique A C <X> {tau.Y + a.X} p1 q1 <Y> {b.X} r q2"},
		"second solution does not": {copies + "r: refl D D; unique A C <X> {tau.Y + a.X} p1 q1 <Y> {b.X} p2 r"},
		"of the first solution":    {copies + "unique B C <X> {tau.Y + a.X} p1 q1 <Y> {b.X} p2 q2"},
		"of the second solution":   {copies + "unique A D <X> {tau.Y + a.X} p1 q1 <Y> {b.X} p2 q2"},

		"member is not closed": {
			"cluster {tau.mu (tau.#0 + X)} {tau.mu (tau.#0 + 0)} {mu (tau.#0 + X)}",
			"cluster {tau.mu (tau.#0 + #1)} {tau.mu (tau.#0 + 0)} {mu (tau.#0 + #1)}",
		},
		"are not known": {names + "define A {tau.A + tau.B}; cluster {tau.A} {tau.mu (tau.#0 + 0)} A B"},
		"not reached": {
			"cluster {tau.0} {tau.mu (tau.#0 + 0)} {0}", "cluster {tau.mu #0} {tau.mu (tau.#0 + 0)} {mu #0}",
			"cluster {tau.(tau.a + a)} {tau.mu (tau.#0 + (tau.a + a))} {tau.a + a}",
			"cluster {tau.mu a.#0} {tau.mu (tau.#0 + 0)} {mu a.#0}",
			cycle + "cluster {tau.A} " + loop + " A B D",
			names + "define B {tau.A}; define A {B + a}; cluster {tau.A} {tau.mu (tau.#0 + a)} A B",
		},
		"not lead back": {
			cycle + "cluster {tau.D} " + loop + " D A B",
			names + "define A {tau.A + tau.B}; define B {0}; cluster {tau.A} {tau.mu (tau.#0 + 0)} A B",
		},
		"first member": {cycle + "cluster {tau.B} " + loop + " A B", cycle + "cluster A " + loop + " A B"},
		"right side is not of the form": {
			"cluster {tau.mu tau.#0} {mu (tau.#0 + 0)} {mu tau.#0}", "cluster {tau.mu tau.#0} {tau.mu (#0 + 0)} {mu tau.#0}",
			"cluster {tau.mu tau.#0} {tau.mu (tau.#1 + 0)} {mu tau.#0}", "cluster {tau.mu tau.#0} {a.mu (tau.#0 + 0)} {mu tau.#0}",
		},
		"moves that leave": {
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (a.A + b))} A B",
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (b + tau.c))} A B",
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (a.A + b + tau.c + tau.A))} A B",
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (a.A + b + tau.c + X))} A B",
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (a.A + mu b + tau.c))} A B",
			cycle + "cluster {tau.A} {tau.mu (tau.#0 + (C + tau.c))} A B",
		},
		"form tau.T": {cluster + "member {a.B} " + loop + " k", cluster + "member {mu B} " + loop + " k"},
		"T in its set": {
			cluster + "member {tau.C} " + loop + " k", cluster + "m: member {tau.B} " + loop + " k; member {tau.A} " + loop + " m",
			cluster + "r: refl {0} {0}; member {tau.A} {0} r",
		},
	} {
		for _, script := range scripts {
			reject(t, words, script)
		}
	}
}

func TestSideConditionsHoldOfEveryInstanceOrNotAtAll(t *testing.T) {
	check := func(allowed bool, words, script string) {
		if t.Helper(); allowed {
			accept(t, script)
		} else {
			reject(t, words, script)
		}
	}
	// @ is the variable in question, and ^ the same variable under one more binder.
	for exposure, patterns := range map[string][]string{
		"guarded":   {"0", "0 + a.@", "tau.a.tau.@", "E[a.@]", "?a.b.@", "a.E[@]", "mu (#0 + a.^)", "Z + a.@"},
		"unknown":   {"?a.@", "E[@]", "E[0, tau.@]", "tau.E[@] + a.@", "mu ?tau.^", "a.@ + E[@, 0]"},
		"unguarded": {"@", "tau.tau.@", "a.@ + @", "@ + E[@]", "mu (#0 + tau.^)"},
	} {
		for _, pattern := range patterns {
			with := func(x, under string) string {
				return "(" + strings.NewReplacer("@", x, "^", under).Replace(pattern) + ")"
			}
			e, outer := with("#0", "#1"), with("#1", "#2")
			unfold := fmt.Sprintf("p: R1 {mu %s} {%s}; ", e, with("mu "+e, "mu "+e))
			check(exposure == "guarded", "not surely guarded", unfold+fmt.Sprintf("R2 {mu %s} {mu %[1]s} p", e))
			check(exposure == "guarded", "not surely guarded", unfold+fmt.Sprintf("unique {mu %s} {mu %[1]s} <X> {%s} p p", e, with("X", "X")))
			check(exposure == "unguarded", "not surely unguarded", fmt.Sprintf("R4 {mu (tau.(tau.%s + #0) + #0)} {mu (tau.(%[1]s + #0) + #0)}", e))
			check(exposure == "unguarded", "not surely unguarded", fmt.Sprintf("R5 {mu (tau.mu (tau.#0 + %s) + #0)} {mu (tau.mu %[1]s + #0)}", outer))
		}
	}
	reject(t, "not surely unguarded", "R4 {mu (tau.(tau.#1 + 0) + 0)} {mu (tau.(#1 + 0) + 0)}")
	reject(t, "not surely unguarded", "R5 {mu (tau.mu (tau.#0 + #0) + 0)} {mu (tau.mu #0 + 0)}")
	accept(t, "p: refl {#0} {#0}; R2 {#0} {mu #1} p")
}

// As trees these terms have 2⁸⁰ leaves, so a walk that took no notes would never end.
func TestWalksShareTheirWork(t *testing.T) {
	accept(t, doubling("e", "tau.#0", 80)+"; R4 {mu (tau.(tau.e80 + 0) + 0)} {mu (tau.(e80 + 0) + 0)}; m: mu e80; "+
		doubling("f", "tau.m", 80)+"; R1 m f80; cluster {tau.m} {tau.mu (tau.#0 + 0)} m")
	accept(t, doubling("e", "X", 80)+"; "+doubling("f", "a", 80)+"; p: refl e80 e80; q: inst f80 f80 p <X> {a}; "+
		`r: refl {a} {a}; unique f80 f80 <Y> e80 q q <X> {a} r r; A: name "A"; define A f80`)
}
