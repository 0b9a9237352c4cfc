package export

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A source is LaTeX in lines of bounded length, since TeX reads a line whole.
type source struct {
	strings.Builder
	line int
}

func (s *source) add(tex string) {
	if s.line >= 120 && tex != " " {
		s.WriteString("%\n")
		s.line = 0
	}
	if s.line >= 80 && tex == " " {
		tex = "\n"
	}
	s.WriteString(tex)
	if s.line += len(tex); strings.Contains(tex, "\n") {
		s.line = 0
	}
}

// texText sets any text so that it reads as it was written. The result is ASCII,
// and needs only the Computer Modern fonts.
func texText(text string) string { return texString(text, texRune) }

// texSpans sets a block of a comment.
func texSpans(spans []span) string {
	var out source
	last := ' '
	curl := func(r rune) rune {
		if r == '"' && strings.ContainsRune(" ([", last) {
			r = '“'
		} else if r == '"' {
			r = '”'
		}
		last = r
		return r
	}
	for _, s := range spans {
		if s.Code {
			out.add(`\code{` + texString(s.Text, typewriterRune) + "}")
			last = '`'
		} else {
			out.add(texText(strings.Map(curl, s.Text)))
		}
	}
	return out.String()
}

func texString(text string, set func(rune) string) string {
	var out source
	run, last := 0, ' '
	for _, r := range norm.NFC.String(visible(text)) {
		if unicode.IsSpace(r) {
			r, run = ' ', 0
		} else if run++; run > longRun {
			out.add(`\allowbreak{}`)
			run = longRun - 2
		}
		if r == '-' && last == '-' || r == '\'' && last == '\'' { // these pairs are ligatures
			out.add("{}")
		}
		out.add(set(r))
		last = r
	}
	return out.String()
}

// typewriterRune keeps to the typewriter font, which has all of ASCII.
func typewriterRune(r rune) string {
	switch r {
	case '<', '>', '|', '*':
		return string(r)
	case '\'':
		return `\ascii{13}` // the straight one
	}
	return texRune(r)
}

func texRune(r rune) string {
	switch {
	case strings.ContainsRune("#%&", r):
		return `\` + string(r)
	case strings.ContainsRune(`\{}_^~"$`, r):
		return fmt.Sprintf(`\ascii{%d}`, r)
	case strings.ContainsRune("<>|*", r):
		return "$" + string(r) + "$"
	case r == '`':
		return "{`}"
	case r <= unicode.MaxASCII:
		return string(r)
	}
	if tex := lookUp(textSigns, r); tex != "" {
		return "{" + tex + "}"
	}
	if tex := lookUp(mathSigns, r); tex != "" {
		return "$" + tex + "$"
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && isLetter(parts[0]) {
		if accent := lookUp(accents, parts[1]); accent != "" {
			if parts[0] == 'i' && accent != `\d` {
				return accent + `{\i}`
			}
			return accent + "{" + string(parts[0]) + "}"
		}
	}
	return fmt.Sprintf(`\unicode{%04X}`, r)
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// lookUp finds a character beyond ASCII in one of the tables.
func lookUp(table string, r rune) string {
	_, rest, _ := strings.Cut(table, string(r))
	tex, _, _ := strings.Cut(rest, " ")
	return strings.TrimSpace(tex)
}

// Each entry is a character and then its LaTeX. As constants, the tables cost nothing at start-up.
const (
	accents = "\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" " +
		"\u030a\\r \u030b\\H \u030c\\v \u0323\\d \u0327\\c"
	textSigns = `ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i –-- —--- …\dots ’' ”'' ` + "‘` “`` ¡!` ¿?`"
	mathSigns = `α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda ` +
		`μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ` +
		`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ` +
		`→\rightarrow ←\leftarrow ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↑\uparrow ↓\downarrow ↦\mapsto ` +
		`≈\approx ∼\sim ≃\simeq ≅\cong ≡\equiv ≠\neq ≤\leq ≥\geq ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ` +
		`⊢\vdash ⊨\models ⊤\top ⊥\bot ¬\neg ∧\wedge ∨\vee ∀\forall ∃\exists ⟨\langle ⟩\rangle ▷\triangleright ` +
		`⟪\langle\!\langle ⟫\rangle\!\rangle ⟦[\![ ⟧]\!] ∑\sum ∞\infty ×\times ·\cdot ±\pm −- ∗* ∘\circ •\bullet ` +
		`§\mathsection ′' °^\circ ¹^1 ²^2 ³^3 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 ᵢ_i ₙ_n`
)
