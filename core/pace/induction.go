package pace

import "stopline/core/internal/mixture"

// objective is what one pass of the search minimises: a weight on the patients treated and a weight on the
// months, both at P0.
type objective struct{ treated, months float64 }

func (a objective) of(f Figures) float64 {
	return float64(a.treated*f.Treated0) + float64(a.months*f.Months0)
}

// prices are the Lagrange multipliers of the limits, in the units of the objective.
type prices = mixture.Vector

// lagrangian is the objective plus each limit's excess times its price. It holds the coefficient of each
// part of a plan's performance.
type lagrangian struct {
	objective
	months1, alpha, beta, constant float64
}

// setPrices sets the Lagrangian that induce minimises.
func (m *model) setPrices(a objective, p *prices) {
	t := &m.lagrangian
	t.objective, t.beta, t.constant = a, p[onBeta]/m.beta, p.Dot(&m.excessAtZero)
	if m.Binding {
		t.alpha = p[onAlpha] / m.Alpha
	}
	if m.MaxMonths0 > 0 {
		t.months += p[onMonths0] / m.unit0
	}
	if m.MaxMonths1 > 0 {
		t.months1 = p[onMonths1] / m.unit1
	}
}

// stopRates returns what a stop for futility, and one with success, add to the Lagrangian for each unit of
// their chances.
func (t *lagrangian) stopRates(c Cost) (futility, success chances) {
	null, alt := float64(t.treated*c.Treated)+float64(t.months*c.Months), float64(t.months1*c.Months)
	return chances{null, alt + t.beta}, chances{null + t.alpha, alt}
}

func (c chances) dot(d chances) float64 { return float64(c.null*d.null) + float64(c.alt*d.alt) }

// corridor holds, for each patient, the least and the greatest value that a boundary may have,
// and the most responders with which a trial can still be open.
type corridor struct{ least, most, open [slots]uint8 }

// uncutCorridor returns the corridor of all the boundaries with one threshold.
func (m *model) uncutCorridor(threshold int) (c corridor) {
	for n := range m.Cap + 1 {
		c.most[n], c.open[n] = uint8(min(threshold, n+1)), uint8(min(threshold-1+m.pastLook[n], n))
	}
	c.most[0] = 0 // every trial starts, even if all are then stopped
	return c
}

// induction is the working space of induce.
type induction struct {
	lagrangian lagrangian
	within     corridor
	// value[s] is the least Lagrangian from one path to s responders onwards. At s = -1 it is written, and never read.
	value [slots + block]float64
	found [slots]uint8 // the boundary
}

// induce finds by backward induction the boundary within m.within that has the least Lagrangian, and returns
// that Lagrangian. It leaves the boundary in m.found, where it may fall as well as rise.
func (m *model) induce(l layout) float64 {
	m.setLayout(l)
	m.work += workRow * l.last
	// The values are kept from lo up. A path below lo is certain to stop
	// for futility at the next look, where it is charged at the rate futility.
	var futility, success chances
	for n, lo := l.last, l.threshold; ; n, lo = m.stepBack(n, lo, l.threshold) {
		m.found[uint8(n)] = 0
		if m.look[uint8(n)] || n == l.last {
			futility, success = m.lagrangian.stopRates(m.stops[uint8(n)])
			m.charge(success, n, l.threshold, int(m.within.open[uint8(n-1)])+1)
			for lo = greater(lo, int(m.within.least[uint8(n)])); m.stopsAt(futility, n, lo) != 0; {
				lo++
			}
			m.found[uint8(n)] = uint8(lo)
		}
		if n == 0 {
			return m.value[0] + m.lagrangian.constant
		}
		from := lesser(lo-1, int(m.within.most[uint8(n-1)]))
		m.charge(futility, n, from, lo-1)
		lo = from
	}
}

// stepBack takes the values from lo up back by one patient. While the rows are of the usual kind, it does
// induce's work on each without a jump, and goes on. In such a row, this patient and the one before are looks, lo
// rises by at most one, and the corridor then lets it fall by one. It returns n and lo at any other row.
// If it has passed a usual row, then that other row is a look, so induce needs no rates from here.
func (m *model) stepBack(n, lo, threshold int) (int, int) {
	for {
		n, lo = n-1, greater(lo, 0)
		open := int(m.within.open[uint8(n)])
		m.work += open + 1 - lo
		for s := lo; ; {
			v := (*[block + 1]float64)(m.value[uint8(s):])
			v[0], v[1], v[2], v[3] = v[0]+v[1], v[1]+v[2], v[2]+v[3], v[3]+v[4]
			v[4], v[5], v[6], v[7] = v[4]+v[5], v[5]+v[6], v[6]+v[7], v[7]+v[8]
			if s += block; s > open {
				break
			}
		}
		if oneIf(m.look[uint8(n)])&oneIf(m.look[uint8(n-1)]) == 0 {
			return n, lo
		}
		futility, success := m.lagrangian.stopRates(m.stops[uint8(n)])
		m.value[uint8(threshold)] = success.dot(*m.weight(n, threshold))
		lo = greater(lo, int(m.within.least[uint8(n)]))
		lo += m.stopsAt(futility, n, lo)
		if m.stopsAt(futility, n, lo)|below(int(m.within.most[uint8(n-1)]), lo-1) != 0 {
			return n, lo
		}
		m.found[uint8(n)] = uint8(lo)
		lo--
		m.value[uint8(lo)] = futility.dot(*m.weight(n, lo))
	}
}

// stopsAt is 1 if a stop for futility with s responders among n is allowed, and costs no more than going on. Otherwise it is 0.
func (m *model) stopsAt(futility chances, n, s int) int {
	return below(s, int(m.within.most[uint8(n)])) & oneIf(futility.dot(*m.weight(n, s)) <= m.value[uint8(s)])
}

// charge sets the value at s, and any more up to last, to that of a stop after n patients.
func (m *model) charge(rate chances, n, s, last int) {
	for {
		m.value[uint8(s)] = rate.dot(*m.weight(n, s))
		if s++; s > last {
			return
		}
	}
}
