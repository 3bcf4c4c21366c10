package amend_test

import (
	"fmt"
	"strings"
	"testing"

	"stopline/core/amend"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
)

// run times some work on a fixed design, the slowest kind, when half of its patients are enrolled and a twentieth are pending.
func run(b *testing.B, prepare func(t amend.Trial, known string, maxN int) func()) {
	b.Helper()
	for _, c := range []struct {
		p1              float64
		threshold, maxN int
	}{{0.625, 59, 100}, {0.528, 1038, 2000}} {
		trial := amend.Trial{Plan: plantest.Fixed(design.Goal{P0: 0.5, P1: c.p1, Alpha: 0.05, Power: 0.8}, c.threshold, c.maxN)}
		pending := c.maxN / 20
		work := prepare(trial, strings.Repeat("RN", c.maxN/4)[:c.maxN/2-pending]+strings.Repeat("P", pending), c.maxN)
		b.Run(fmt.Sprint(c.maxN), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				work()
			}
		})
	}
}

func BenchmarkThreshold(b *testing.B) {
	run(b, func(t amend.Trial, known string, maxN int) func() { return func() { propose(t, known, maxN) } })
}

func BenchmarkChart(b *testing.B) {
	run(b, func(t amend.Trial, known string, maxN int) func() {
		return func() {
			for size := range ruletest.Must(course(t, known).Options(0)).Sizes() {
				if size.MaxN > 3*maxN {
					break
				}
			}
		}
	})
}

func BenchmarkAnalysis(b *testing.B) {
	run(b, func(t amend.Trial, known string, maxN int) func() {
		t, results := amended(t, known, maxN), strings.Repeat("RN", maxN/2)
		return func() { analyse(t, results) }
	})
}
