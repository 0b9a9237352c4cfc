package lts_test

import (
	"bytes"
	"fmt"
	"testing"

	"mutau/tactics/internal/ltstest"
	"mutau/tactics/lts"
)

// BenchmarkEquivalent compares each system with a copy, so no split is spared.
// The size is the number of moves in the two together.
func BenchmarkEquivalent(b *testing.B) {
	for _, family := range ltstest.Families() {
		for _, moves := range []int{20, 10_000, 100_000, 1_000_000} {
			b.Run(fmt.Sprint(family.Name, "/", moves), func(b *testing.B) {
				s := family.Make(moves / 2)
				u, p, q := lts.Union(s, s)
				b.ReportAllocs()
				for b.Loop() {
					if !must(u.Equivalent(b.Context(), lts.DPBranching, p, q)) {
						b.Fatal("a system differs from its copy")
					}
				}
			})
		}
	}
}

func BenchmarkReadAut(b *testing.B) {
	families := ltstest.Families()
	var file bytes.Buffer
	if err := families[len(families)-1].Make(1_000_000).WriteAut(&file); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(file.Len()))
	b.ReportAllocs()
	for b.Loop() {
		must(lts.ReadAut(bytes.NewReader(file.Bytes()), nil))
	}
}
