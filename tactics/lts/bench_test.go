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
			b.Run(fmt.Sprint(family, "/", moves), func(b *testing.B) {
				s := ltstest.Make(family, moves/2)
				u, p, q := lts.Union(s, s)
				b.ReportAllocs()
				for b.Loop() {
					if !ltstest.Must(u.Equivalent(b.Context(), lts.DPBranching, p, q)) {
						b.Fatal("a system differs from its copy")
					}
				}
			})
		}
	}
}

func BenchmarkReadAut(b *testing.B) {
	var file bytes.Buffer
	if err := ltstest.Make("sparse", 1_000_000).WriteAut(&file); err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(file.Len()))
	b.ReportAllocs()
	for b.Loop() {
		ltstest.Must(lts.ReadAut(bytes.NewReader(file.Bytes()), nil))
	}
}
