package tactics_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"mutau/tactics"
)

// BenchmarkAuto proves the growth families within the process. A step counts only
// if the proof uses it, and the time includes finding it.
func BenchmarkAuto(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(families)) {
		for _, n := range []int{100, 1000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				steps := 0
				for b.Loop() {
					b.StopTimer()
					fresh := newBench()
					e, f := fresh.equation(families[name](n))
					b.StartTimer()
					theorem := must(fresh.Auto(b.Context(), e, f))
					b.StopTimer()
					steps = tactics.Count(theorem).Steps
					b.StartTimer()
				}
				b.ReportMetric(float64(steps), "steps")
				b.ReportMetric(float64(steps*b.N)/b.Elapsed().Seconds(), "steps/s")
			})
		}
	}
}
