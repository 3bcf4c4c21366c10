package optimise

import (
	"math"
	"slices"

	"stopline/core/internal/mixture"
)

const (
	// The prices need only be near the best: any prices give a true bound, and the
	// grid refines them for each partial design.
	dualTolerance = 2e-6
	dualSteps     = 60
	// Above maxPrice, the allowance for rounding would cost the bound more than it could gain.
	maxPrice = 1e9
)

// column is a design, with its weight in a mixture.
type column struct {
	totals
	open   []region
	weight float64
}

// price finds the prices that give a branch its highest bound, by column generation. It breaks off once the
// bound reaches enough.
//
// Each step finds the best mixture of the designs met so far, and adds the design that is best at that
// mixture's prices. The prices are kept in a range around the best so far, which grows for as long as it
// holds them back.
func (s *search) price(b *branch, enough float64) {
	s.setSchedule(b)
	s.master.Reset()
	s.columns = s.columns[:0]
	for _, d := range b.mixed {
		if s.obeys(d.open) {
			s.addColumn(d)
		}
	}
	// A design that a branch keeps from its parent is still the best at their prices.
	if len(s.columns) == 0 {
		b.dual = math.Inf(-1)
		s.try(b, b.prices)
	}
	b.branchAt = cut{}
	reach := 1.1
	for step := 0; step < dualSteps && b.dual < enough && !s.prunable(b.dual); step++ {
		worthwhile := b.dual + min(dualTolerance*s.cutoff, (s.cutoff-b.dual)/50)
		m, mixtureCost, held := s.nextPrices(b.prices, reach, worthwhile)
		if !(mixtureCost > worthwhile) {
			break
		}
		// If the design is much worse than its bound, the induction stopped inside a continuation region.
		d, bound := s.try(b, m)
		if short := d.lagrangian(m) - bound; short > (mixtureCost-bound)/2 && short > 10*tolerance*s.cutoff {
			b.branchAt = s.interiorStop(d.open)
			break
		}
		if max(m.alpha, m.beta) >= maxPrice {
			break
		}
		if held {
			reach = min(reach*reach, 16)
		}
	}
	b.mixed, b.bound, b.priced = nil, max(b.bound, b.dual), b.dual < enough
	for i, weight := range s.master.Weights() {
		s.columns[i].weight = weight
		b.mixed = append(b.mixed, s.columns[i])
	}
	if b.priced && b.branchAt.n == 0 && !s.prunable(b.bound) {
		b.branchAt = s.disagreement(b.mixed, b.prices)
	}
}

func (s *search) addColumn(d column) {
	s.columns = append(s.columns, d)
	s.master.Add(d.cost, &mixture.Vector{d.alpha - 1, d.beta - 1})
}

// try adds the design that is best at prices m as a column, and returns it with its bound. The branch keeps
// the prices if they are its best so far.
func (s *search) try(b *branch, m prices) (column, float64) {
	d, bound := s.relax(m)
	s.addColumn(d)
	if bound > b.dual {
		b.dual, b.prices = bound, m
	}
	// If the class can end between looks, d may stop at a patient who is a look only in the relaxed schedule.
	if d.cost < s.cutoff && d.alpha <= 1 && d.beta <= 1 && !s.endsBetweenLooks(b.Class) {
		s.offer(boundaries{slices.Clone(d.open), b.Threshold})
	}
	return d, bound
}

// nextPrices finds the best mixture with prices within a factor of reach of m. It returns those prices,
// the mixture's cost, and whether that range held them back. It widens the range if
// that alone keeps the cost from being above worthwhile.
func (s *search) nextPrices(m prices, reach, worthwhile float64) (prices, float64, bool) {
	offset := s.cutoff / 100 // lets a price reach 0, and leave it
	for ; ; reach *= reach {
		low, high := &s.master.Low, &s.master.High
		for i, price := range [...]float64{m.alpha, m.beta} {
			low[i], high[i] = max(0, (price+offset)/reach-offset), float64((price+offset)*reach)-offset
		}
		if s.KeepsAlpha {
			low[0], high[0] = 0, 0
		}
		mixtureCost, found, _ := s.master.Solve()
		byLow, byHigh := s.master.Held()
		held := byLow[0] || byLow[1] || byHigh[0] && !s.KeepsAlpha || byHigh[1]
		s.spend(workColumn * len(s.columns))
		if mixtureCost > worthwhile || !held || reach > maxPrice {
			return prices{found[0], found[1]}, mixtureCost, held
		}
	}
}

// relax returns the design that makes the Lagrangian least at prices m, with no
// constraint, and that least value.
func (s *search) relax(m prices) (column, float64) {
	t := &s.root
	s.induce(t, m, 0)
	open := append(make([]region, 0, s.maxN+1), region{})
	for n := 1; !open[n-1].empty(); n++ {
		w := open[n-1].next()
		if s.gap[n] > 0 || n == s.maxN {
			w = t.band[n].within(w)
		}
		open = append(open, w)
	}
	return column{totals: s.evaluate(open), open: open}, s.valueAt(t, 0, 0) - m.alpha - m.beta
}

// obeys reports whether a design stops only where the schedule lets it, and
// wherever it must.
func (s *search) obeys(open []region) bool {
	if len(open) > s.maxN+1 {
		return false
	}
	s.spend(workRow + 2*len(open))
	for n := 1; n < len(open); n++ {
		reach, w := open[n-1].next(), open[n]
		may, must := s.mustContinue[n], s.mayContinue[n]
		if s.gap[n] == 0 && n < s.maxN {
			may, must = reach, reach
		}
		tooSoon := w.lo > max(may.lo, reach.lo) || w.hi < min(may.hi, reach.hi)
		tooLate := w.lo < min(must.lo, reach.hi+1) || w.hi > max(must.hi, reach.lo-1)
		if tooSoon || tooLate {
			return false
		}
	}
	return true
}
