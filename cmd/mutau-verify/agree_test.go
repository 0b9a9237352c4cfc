package main

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// agree fails the test unless the verifier and the kernel give one verdict on these lines, and returns it.
func agree(t rapid.TB, lines []string) bool {
	got := runOn(seal(lines), "-")
	if replay(lines) != (got.status == valid) {
		t.Fatalf("the kernel disagrees with status %d %s\n%s", got.status, got.err, strings.Join(lines, "\n"))
	}
	return got.status == valid
}

func keyword(line string) string { return strings.Split(line, " ")[0] }

// sortOf groups the lines that can stand for one another.
func sortOf(line string) int {
	return slices.IndexFunc([]string{" action any ", " var ", " 0 # v . + mu name "}, func(words string) bool {
		return strings.Contains(words, " "+keyword(line)+" ")
	})
}

// alter changes line i, mostly to something that still parses.
func alter(lines []string, i int, random *rand.Rand) {
	fields := strings.Split(lines[i], " ")
	j, k := random.IntN(len(fields)), 1+random.IntN(max(len(fields)-1, 1))
	switch way := random.IntN(10); {
	case sortOf(lines[i]) == 0:
		fields = []string{[]string{"action", "action", "any"}[way%3], strconv.Quote([]string{"tau", "a", "b"}[random.IntN(3)])}
	case sortOf(lines[i]) == 1:
		fields[2] = strconv.Quote(string("EFXY"[way%4]))
	case fields[0] == "#" || fields[0] == "0":
		fields = strings.Split([]string{"0", "# 0", "# 1", "# 2"}[way%4], " ")
	case way == 0:
		fields[0] = rules()[random.IntN(len(rules()))].name
	case way == 1:
		fields = slices.Delete(fields, j, j+1)
	case way == 2:
		fields = append(fields, fields[j])
	case way == 3 && j > 0:
		fields[j], fields[k] = fields[k], fields[j]
	case k < len(fields):
		old, _ := strconv.Atoi(fields[k])
		for range 20 {
			other := random.IntN(i)
			if fields[k] = strconv.Itoa(other + 1); old >= 1 && old <= i && sortOf(lines[other]) == sortOf(lines[old-1]) {
				break
			}
		}
	}
	lines[i] = strings.Join(fields, " ")
}

// upTo drops the steps after line i. One altered step then decides the verdict, and not the many that cite it.
func upTo(lines []string, i int) []string {
	lines = slices.Clone(lines)
	for j := i + 1; j < len(lines); j++ {
		if sortOf(lines[j]) < 0 && keyword(lines[j]) != "define" {
			lines[j] = "0"
		}
	}
	return padded(lines)
}

// shared makes the fields of a certificate refer to the first of the lines that read alike. Altering that
// line then alters both sides of an axiom at once, which leaves the side condition to decide.
func shared(lines []string) []string {
	lines = slices.Clone(lines)
	firstOf, renumbered := map[string]string{}, map[string]string{}
	for i, line := range lines {
		if fields := strings.Split(line, " "); !strings.Contains(line, `"`) && fields[0] != "#" {
			for j := 1; j < len(fields) && i > 0; j++ {
				fields[j] = renumbered[fields[j]]
			}
			lines[i] = strings.Join(fields, " ")
		}
		if firstOf[lines[i]] == "" || keyword(line) == "name" {
			firstOf[lines[i]] = strconv.Itoa(i + 1)
		}
		renumbered[strconv.Itoa(i+1)] = firstOf[lines[i]]
	}
	return lines
}

func handBuilt() (certificates [][]string) {
	for _, script := range sound() {
		certificates = append(certificates, padded(shared(assemble(script))))
	}
	return certificates
}

// testAgreement wants each verdict at least fewest times, since checkers that refused everything would agree too.
func testAgreement(t *testing.T, certificates [][]string, alterations, fewest int) {
	heavy(t)
	for _, lines := range certificates {
		if !agree(t, lines) {
			t.Fatalf("both checkers refuse\n%s", strings.Join(lines, "\n"))
		}
	}
	verdicts := map[bool]int{}
	rapid.Check(t, func(t *rapid.T) {
		// Rapid's own numbers lean towards 0, which here would mean the first few lines.
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "high"), rapid.Uint64().Draw(t, "low")))
		for range alterations {
			original := certificates[random.IntN(len(certificates))]
			last := 1 + random.IntN(len(original)-1)
			for sortOf(original[last]) >= 0 && last < len(original)-1 {
				last++
			}
			lines := upTo(original, last)
			for range 1 + random.IntN(2) {
				alter(lines, max(1, last-random.IntN(1+random.IntN(last))), random)
			}
			verdicts[agree(t, lines)]++
		}
	})
	if min(verdicts[true], verdicts[false]) < fewest {
		t.Errorf("the verdicts are too one-sided to show much: %v", verdicts)
	}
	t.Log(verdicts)
}

func TestTheCheckersAgreeOnAlteredHandBuiltCertificates(t *testing.T) {
	testAgreement(t, handBuilt(), 20, 1000)
}

// FuzzCertificate takes the lines between the first and the last, and seals them, so that a change reaches the rules.
func FuzzCertificate(f *testing.F) {
	for _, lines := range handBuilt() {
		f.Add(strings.Join(lines[1:], "\n"))
	}
	f.Fuzz(func(t *testing.T, body string) {
		lines := strings.Split(header+"\n"+body, "\n")
		got := runOn(seal(lines), "-")
		if strings.ContainsFunc(got.out+got.err, func(r rune) bool { return r != '\n' && !strconv.IsPrint(r) }) {
			t.Errorf("a control character is printed raw: %+v", got)
		}
		if got.status != valid && !got.is(invalid, "<stdin>:") && !got.is(limit, "<stdin>:") {
			t.Errorf("got %+v", got)
		}
		// What is accepted, the kernel must accept. The converse fails on faults of spelling, which the replayer ignores.
		if got.status == valid && !replay(lines) {
			t.Errorf("the kernel refuses %s", got.out)
		}
	})
}
