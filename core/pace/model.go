package pace

import (
	"slices"

	"stopline/core/design"
	"stopline/core/internal/binom"
	"stopline/core/internal/mixture"
)

// model holds a request, the tables that follow from it, and working space.
//
// The search uses only + - × ÷, whose results IEEE 754 fixes to the bit. Every product that feeds a sum is
// wrapped in float64(), which forbids the compiler to fuse the two.
type model struct {
	Request
	clock   clock
	weights [slots * slots / 4]chances // read by weight
	beta    float64                    // 1 - Power
	look    [slots]bool                // whether a trial may stop at each patient
	ends    []bool                     // whether a plan may end there
	sizes   []sizes                    // by threshold

	pastLook [slots]int // how far each patient is past the latest look; 0 at a look
	// An excess of months is a share of these units: the limits, unless they are far too small to meet.
	unit0, unit1 float64
	excessAtZero mixture.Vector

	stops         [slots + block]Cost // the cost of a stop at each patient, in layoutOfStops
	layoutOfStops int64               // its key
	// stretches[k][n] is the cost of each stop up to patient n, if k pauses are past and enrolment next halts at n.
	stretches [maxPauses + 1][slots][]Cost

	induction
	courses courses
	work    int
}

// Jumps and bounds checks are slow in WebAssembly. So a row of counts is summed a block at a time,
// even if the last block runs past its end. And the arrays have an entry for every uint8, so that
// an index of that type needs no check.
const (
	block = 8
	slots = 256
)

// lesser and greater are min and max without a jump.
func lesser(a, b int) int  { return b + (a-b)&((a-b)>>63) }
func greater(a, b int) int { return a - (a-b)&((a-b)>>63) }

// below is 1 if a is below b, and otherwise 0.
func below(a, b int) int { return int(uint64(a-b) >> 63) }

// oneIf compiles to no jump.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// chances are those of one event at P0 and at P1.
type chances struct{ null, alt float64 }

func (c *chances) add(paths float64, each chances) {
	c.null += float64(paths * each.null)
	c.alt += float64(paths * each.alt)
}

func newModel(r Request) *model {
	m := &model{
		Request: r,
		clock:   r.clock(r.Cap),
		beta:    binom.Complement(r.Power),
		ends:    make([]bool, r.Cap+1),
		unit0:   max(r.MaxMonths0, r.Delay+1/r.Accrual),
		unit1:   max(r.MaxMonths1, r.Delay+1/r.Accrual),
	}
	for n := 1; n <= r.Cap; n++ {
		m.look[n] = r.Looks == nil || slices.Contains(r.Looks, n)
		m.ends[n] = m.look[n] || n > r.Looks[len(r.Looks)-1]
		if !m.look[n] {
			m.pastLook[n] = m.pastLook[n-1] + 1
		}
	}
	m.excessAtZero = m.excess(&performance{})
	m.fillWeights()
	m.listSizes()
	return m
}

func (m *model) listSizes() {
	m.sizes = []sizes{{1, 0}}
	fewest, safe := 1, 0
	for threshold := 1; ; threshold++ {
		for ; fewest <= m.Cap; fewest++ {
			if _, power := (design.Single{Threshold: threshold, MaxN: fewest}).Meets(m.Goal); power {
				break
			}
		}
		if fewest > m.Cap {
			return
		}
		for ; safe < m.Cap; safe++ {
			if alpha, _ := (design.Single{Threshold: threshold, MaxN: safe + 1}).Meets(m.Goal); !alpha && !m.Binding {
				break
			}
		}
		most := safe
		for most > 0 && !m.ends[most] {
			most--
		}
		m.sizes = append(m.sizes, sizes{fewest, most})
	}
}

// weight returns the chance of one sequence of n patients with s responders.
func (m *model) weight(n, s int) *chances { return &m.weights[(n*(n+1)>>1+s)&(len(m.weights)-1)] }

func (m *model) fillWeights() {
	// All 2^150 sequences below this chance together stay far below the least alpha.
	const negligible = 1e-250
	times := func(weight, rate float64) float64 {
		if weight < negligible {
			return 0
		}
		return weight * rate
	}
	no := chances{binom.Complement(m.P0), binom.Complement(m.P1)}
	m.weights[0] = chances{1, 1}
	for n := range m.Cap {
		for s := range n + 1 {
			w := m.weight(n, s)
			*m.weight(n+1, s) = chances{times(w.null, no.null), times(w.alt, no.alt)}
			*m.weight(n+1, s+1) = chances{times(w.null, m.P0), times(w.alt, m.P1)}
		}
	}
}

// setLayout sets the cost of each stop to that in a layout.
func (m *model) setLayout(l layout) {
	if key := l.key(); key != m.layoutOfStops {
		m.layoutOfStops = key
		m.fillStops(l)
	}
}

func (m *model) fillStops(l layout) {
	for passed, n := 0, 1; n <= l.last; passed++ {
		barrier := l.last
		if pause := l.pauses.at(passed); pause > 0 {
			barrier = lesser(pause, l.last)
		}
		stretch := &m.stretches[passed][uint8(barrier)]
		if *stretch == nil {
			*stretch = make([]Cost, barrier+1)
			m.clock.fillStretch(*stretch, 1, passed)
		}
		n += copy(m.stops[n:], (*stretch)[n:])
	}
	m.work += 4 * l.last
}

// The limits that a plan must keep.
const (
	onAlpha = iota
	onBeta
	onMonths0
	onMonths1
)

// rounding is more than the relative error of any sum here.
const rounding = 1e-12

// excess returns the share by which a plan is over each limit. It is -1 where there is no limit.
func (m *model) excess(o *performance) (over mixture.Vector) {
	over[onAlpha], over[onBeta], over[onMonths0], over[onMonths1] = -1, o.beta/m.beta-1, -1, -1
	if m.Binding {
		over[onAlpha] = o.alpha/m.Alpha - 1
	}
	if m.MaxMonths0 > 0 {
		over[onMonths0] = (o.Months0 - m.MaxMonths0) / m.unit0
	}
	if m.MaxMonths1 > 0 {
		over[onMonths1] = (o.Months1 - m.MaxMonths1) / m.unit1
	}
	return over
}
