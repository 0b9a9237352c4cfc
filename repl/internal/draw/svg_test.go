package draw_test

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"mutau/repl/internal/syntax"
	"mutau/tactics/lts"
)

// wantTexts checks that an SVG is well formed, and shows each of the texts.
func wantTexts(t *testing.T, svg string, want ...string) {
	t.Helper()
	var texts []string
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatalf("%v in\n%s", err, svg)
		}
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
	for _, text := range want {
		if !slices.Contains(texts, text) {
			t.Errorf("%q is not among %q", text, texts)
		}
	}
}

func TestSVG(t *testing.T) {
	for term, want := range map[string][]string{
		"0":                          {"start", "0"},
		"a = a":                      {"both"},
		"mu X.(a.X + b.X) = c + d":   {"left", "right", "a, b", "c, d"},
		"tau*X":                      {"τ", "▷X", "double border: can run silently forever"},
		`"<b>&amp;\x00".0 + "]]>".0`: {`"<b>&amp;\x00",`, `"]]>"`},
		awkward:                      {"s0"},
	} {
		var svg strings.Builder
		if err := picture(t, syntax.Style{}, term).SVG(&svg); err != nil {
			t.Fatal(err)
		}
		wantTexts(t, svg.String(), want...)
		if strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "<script") {
			t.Errorf("%s gives\n%s", term, &svg)
		}
	}
}

func TestSVGLimits(t *testing.T) {
	farBack := "mu X." + strings.Repeat("a.(b.X + ", 150) + "0" + strings.Repeat(")", 150)
	for _, term := range []string{strings.Repeat("a.", 200) + "0", fan(601), farBack} {
		var svg strings.Builder
		err := picture(t, syntax.Style{}, term).SVG(&svg)
		if _, ok := errors.AsType[*lts.LimitError](err); !ok || svg.Len() > 0 {
			t.Errorf("%.20s gives %v and %d bytes", term, err, svg.Len())
		}
	}
}
