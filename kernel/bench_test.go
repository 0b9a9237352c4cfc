package kernel_test

import (
	"testing"

	"mutau/kernel"
)

// BenchmarkSteps rewrites at the bottom of a chain of prefixes and sums, so most steps make new terms.
func BenchmarkSteps(b *testing.B) {
	const depth = 50_000
	for b.Loop() {
		s := kernel.NewStore(1 << 20)
		a := s.Action("a")
		side, _ := kernel.Refl(kernel.Prefix(a, s.Nil()))
		p, _ := kernel.S4(s.Nil())
		for range depth {
			p, _ = kernel.CongPrefix(a, p)
			p, _ = kernel.CongSum(p, side)
			back, _ := kernel.Sym(p)
			if _, err := kernel.Trans(p, back); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(4*depth*float64(b.N)/b.Elapsed().Seconds(), "steps/s")
}
