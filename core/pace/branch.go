package pace

import (
	"math"

	"stopline/core/internal/mixture"
)

// branch is the boundaries of one layout that obey some cuts.
type branch struct {
	layout
	cut    *cut
	bound  float64 // on the objective of any of its plans
	prices prices  // those that gave the bound
	// mixed is the boundaries of the best mixture. Until the branch is priced, they are those that it keeps
	// from its parent.
	mixed            []*column
	priced, explored bool
}

func (s *search) newBranch(l layout, p *prices, bound float64) *branch {
	b := &s.slabs.branches.take(1)[0]
	b.layout, b.bound = l, bound
	b.prices.Set(p)
	return b
}

// column is a boundary as a column of the linear programme.
type column struct {
	boundary boundary
	cost     float64
	excess   mixture.Vector
}

// cut is a branching decision: whether or not a trial stops with so many responders among n.
type cut struct {
	n, responders int
	stops         bool
	earlier       *cut
}

// confine sets s.within to the range in which the boundaries of a threshold lie, under some cuts.
func (s *search) confine(threshold int, cuts *cut) {
	c := &s.within
	*c = s.uncut[threshold]
	for at := cuts; at != nil; at = at.earlier {
		if at.stops {
			c.least[at.n] = max(c.least[at.n], uint8(at.responders+1))
			continue
		}
		for n := at.n; n >= 0 && c.most[n] > uint8(at.responders); n-- {
			c.most[n] = uint8(at.responders)
		}
	}
}

// mostRounds is the most inductions in the pricing of one branch.
const mostRounds = 80

// price finds the prices that give a branch its highest bound, by column generation. It breaks off once the
// bound reaches enough. Each boundary met on the way is offered as a plan.
func (s *search) price(b *branch, enough float64) {
	s.confine(b.threshold, b.cut)
	l, p := &s.master, b.prices
	l.Reset()
	s.columns = s.columns[:0]
	for _, c := range b.mixed {
		s.addColumn(c)
	}
	for i := range p {
		reach := float64(p[i]/5) + float64(s.scale/200)
		l.Low[i], l.High[i] = max(p[i]-reach, 0), min(p[i]+reach, s.highest[i])
	}
	best, cost := math.Inf(-1), 0.0
	for round := range mostRounds {
		s.setPrices(s.objective, &p)
		bound := s.induce(b.layout)
		improved := bound > best
		if improved {
			best = bound
			b.prices.Set(&p)
		}
		if best > b.bound {
			b.bound = best
		}
		if b.bound >= enough {
			return
		}
		converged := round > 0 && cost-best <= s.tolerance*best/4
		if round > 0 && (converged || improved) && !s.widenPrices() && converged {
			break
		}
		s.takeFound(b.layout, &s.fresh[round])
		var pivots int
		cost, p, pivots = l.Solve()
		s.work += (pivots + 1) * (workPivot + workColumn*len(s.columns))
		if math.IsNaN(cost) {
			break
		}
	}
	b.mixed, b.priced = s.bestMixture(len(b.mixed)), true
}

// takeFound adds the boundary of the last induction as the column c, and offers it as a plan.
func (s *search) takeFound(l layout, c *column) {
	var o performance
	found := s.courseOf(l, s.found[:])
	s.perform(&o, l, found)
	c.boundary, c.cost = found.boundary, s.objective.of(o.Figures)
	c.excess = s.excess(&o)
	s.addColumn(c)
	if c.excess[onAlpha] > rounding || c.excess[onBeta] > rounding {
		return
	}
	s.offer(l, c.boundary, o)
}

func (s *search) addColumn(c *column) {
	s.columns = append(s.columns, c)
	s.master.Add(c.cost, &c.excess)
}

// widenPrices extends the range of each price that its range holds back, and reports whether there was one.
func (s *search) widenPrices() (widened bool) {
	low, high := &s.master.Low, &s.master.High
	byLow, byHigh := s.master.Held()
	for i := range low {
		switch step := float64(2 * (high[i] - low[i])); {
		case byLow[i]:
			low[i], widened = max(low[i]-step, float64(low[i]/4)-float64(step/64), 0), true
		case byHigh[i] && high[i] < s.highest[i]:
			high[i], widened = min(high[i]+step, s.highest[i]), true
		}
	}
	return widened
}

// bestMixture returns the boundaries of the best mixture. The first has the greatest weight.
// The columns after the inherited ones lie in s.fresh, so it copies those.
func (s *search) bestMixture(inherited int) []*column {
	columns, most := s.slabs.mixtures.take(mixture.Limits + 1)[:0], 0.0
	for i, weight := range s.master.Weights() {
		c := s.columns[i]
		if i >= inherited {
			c = &s.slabs.columns.take(1)[0]
			*c = *s.columns[i]
		}
		columns = append(columns, c)
		if last := len(columns) - 1; weight > most {
			columns[0], columns[last], most = columns[last], columns[0], weight
		}
	}
	return columns
}

// split divides a priced branch at the first point where the boundaries of its
// mixture disagree. It returns nils if they never do.
func (s *search) split(b *branch) (stops, goesOn *branch) {
	for n := 1; n < b.last && len(b.mixed) > 1; n++ {
		lowest, highest := MaxCap, 0
		for _, c := range b.mixed {
			lowest, highest = lesser(lowest, int(c.boundary[n])), greater(highest, int(c.boundary[n]))
		}
		if lowest < highest {
			return s.half(b, cut{n, lowest, true, b.cut}), s.half(b, cut{n, lowest, false, b.cut})
		}
	}
	return nil, nil
}

// half returns the part of a branch that obeys one more cut.
func (s *search) half(b *branch, c cut) *branch {
	half := s.newBranch(b.layout, &b.prices, b.bound)
	half.cut, half.mixed = &s.slabs.cuts.take(1)[0], s.slabs.mixtures.take(len(b.mixed))[:0]
	*half.cut = c
	for _, t := range b.mixed {
		if stops := int(t.boundary[c.n]) > c.responders; stops == c.stops {
			half.mixed = append(half.mixed, t)
		}
	}
	return half
}
