package pace

import (
	"math"
	"math/rand/v2"
	"testing"

	"stopline/core/internal/ruletest"
)

func randomLayout(random *rand.Rand, m *model) (l layout) {
	l.threshold, l.last = 1+random.IntN(len(m.sizes)-1), 1+random.IntN(m.Cap)
	for i := range maxPauses {
		l = l.withPause(i, random.IntN(m.Cap))
	}
	return l.normalised()
}

// everyBoundary visits each boundary that rises only at looks, and stops no trial with success.
func everyBoundary(m *model, l layout, f boundary, visit func(boundary)) {
	n := len(f)
	if n == l.last {
		visit(append(f, uint8(l.threshold)))
		return
	}
	for count := f[n-1]; count == f[n-1] || m.look[n] && int(count) <= min(l.threshold, n+1); count++ {
		everyBoundary(m, l, append(f, count), visit)
	}
}

// figuresByPlay gives a boundary's performance from every sequence of results.
func figuresByPlay(m *model, l layout, f boundary) (o performance) {
	stops := make([]Cost, l.last+1)
	m.clock.fill(stops, l.pauses.list())
	var play func(n, s int, c chances)
	play = func(n, s int, c chances) {
		switch {
		case s >= l.threshold && (m.look[n] || n == l.last):
			o.alpha += c.null
		case s < int(f[n]):
			o.beta += c.alt
		default:
			play(n+1, s, chances{c.null * (1 - m.P0), c.alt * (1 - m.P1)})
			play(n+1, s+1, chances{c.null * m.P0, c.alt * m.P1})
			return
		}
		o.Figures = o.plus(c, stops[n])
	}
	play(0, 0, chances{1, 1})
	return o
}

func TestInductionFindsTheLeastLagrangian(t *testing.T) {
	t.Parallel()
	random := ruletest.Rand()
	for tried := 0; tried < 60; {
		r := smallRequest(random)
		r.Binding = true
		s := newSearch(r, nil)
		if len(s.sizes) < 2 {
			continue
		}
		l := randomLayout(random, s.model)
		if !s.allows(l) {
			continue
		}
		tried++
		a, p := objective{1, random.Float64()}, prices{random.Float64(), 3 * random.Float64(), 0, 0}
		if r.MaxMonths1 > 0 {
			p[onMonths1] = 5 * random.Float64()
		}
		lagrangianOf := func(f boundary) float64 {
			want, got := figuresByPlay(s.model, l, f), s.evaluate(l, f)
			nearFigures(t, got.Figures, want.Figures, 1e-10)
			over := s.excess(&want)
			return a.of(want.Figures) + p.Dot(&over)
		}
		least := math.Inf(1)
		everyBoundary(s.model, l, boundary{0}, func(f boundary) { least = min(least, lagrangianOf(f)) })
		s.setPrices(a, &p)
		s.confine(l.threshold, nil)
		bound, found := s.induce(l), s.courseOf(l, s.found[:])
		ruletest.Near(t, "the bound", bound, least, 1e-10)
		ruletest.Near(t, "the boundary found", lagrangianOf(found.boundary), least, 1e-10)
	}
}
