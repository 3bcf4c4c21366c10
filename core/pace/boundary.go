package pace

import "stopline/core/rule"

// boundary is a futility boundary. Entry n is the fewest responders with which the
// trial goes on after patient n. It never falls, and ends at the threshold.
type boundary []uint8

// performance is a plan's costs, and its type I and type II errors.
type performance struct {
	Figures
	alpha, beta float64
	last        int // the last patient that a trial can reach
}

// evaluate finds a plan's performance.
func (m *model) evaluate(l layout, f boundary) (o performance) {
	m.perform(&o, l, m.courseOf(l, f))
	return o
}

// perform sets o to the performance of a course in a layout.
func (m *model) perform(o *performance, l layout, c *course) {
	m.setLayout(l)
	m.work += c.work
	var f Figures
	for n := 1; n <= c.last; n += atOnce {
		ended, cost := (*[atOnce]chances)(c.ended[n:]), (*[atOnce]Cost)(m.stops[uint8(n):])
		f = f.plus(ended[0], cost[0]).plus(ended[1], cost[1]).plus(ended[2], cost[2]).plus(ended[3], cost[3])
	}
	o.Figures, o.alpha, o.beta, o.last = f, c.alpha, c.beta, c.last
}

// plus adds the share of one stop.
func (f Figures) plus(chance chances, cost Cost) Figures {
	return Figures{
		f.Treated0 + float64(chance.null*cost.Treated), f.Treated1 + float64(chance.alt*cost.Treated),
		f.Months0 + float64(chance.null*cost.Months), f.Months1 + float64(chance.alt*cost.Months),
	}
}

// curtail returns a boundary that stops at the first look at which futility is
// certain. That changes no verdict, and saves patients and time.
func (m *model) curtail(l layout, f boundary) boundary {
	curtailed := make(boundary, l.last+1)
	needed := l.threshold + 1
	for n := l.last; n > 0; n-- {
		needed = greater(needed-1, int(f[n]))
		if m.look[n] || n == l.last {
			curtailed[n] = uint8(needed)
		}
	}
	curtailed.makeMonotone()
	return curtailed
}

// makeMonotone raises each entry to the highest before it.
func (f boundary) makeMonotone() {
	highest := 0
	for n, count := range f {
		highest = greater(highest, int(count))
		f[n] = uint8(highest)
	}
}

// ruleOf writes out a boundary. A futility entry stands only where it stops some trial.
func (m *model) ruleOf(l layout, f boundary) (*rule.Rule, error) {
	efficacy, futility := make([]int, l.last), make([]int, l.last)
	for n := 1; n <= l.last; n++ {
		efficacy[n-1], futility[n-1] = rule.None, rule.None
		if n >= l.threshold && (m.look[n] || n == l.last) {
			efficacy[n-1] = l.threshold
		}
		if f[n] > f[n-1] {
			futility[n-1] = int(f[n]) - 1
		}
	}
	return rule.New(efficacy, futility)
}

// boundaryOf reads the futility boundary of a rule with one threshold.
func boundaryOf(r *rule.Rule) (layout, boundary) {
	f := make(boundary, r.MaxN()+1)
	for n := range f {
		f[n] = uint8(r.Futility(n) + 1)
	}
	f.makeMonotone()
	return layout{threshold: r.Threshold(), last: r.MaxN()}, f
}

// eachPauseSet visits a boundary with every choice of pauses at its futility stops, or at any of its stops
// if the plan is short. The layout must end at the last patient that a trial can reach.
func (m *model) eachPauseSet(l layout, f boundary, visit func(layout, Figures)) {
	const short = 25
	l.pauses = 0
	unpaused, ended := m.evaluate(l, f).Figures, m.courseOf(l, f).ended
	// spared[i][j-i] is the patients spared by a pause at places[j] among the trials that stop up to places[i].
	var places []int
	for n := 1; n < l.last; n++ {
		if f[n] > f[n-1] || l.last <= short && ended[n].null > 0 {
			places = append(places, n)
		}
	}
	spared, running := make([][]chances, len(places)), make([]chances, len(places))
	sum, left, n := make([]chances, len(places)), chances{1, 1}, 1
	for i, place := range places {
		for ; n <= place; n++ {
			left.add(-1, ended[n])
			for j := i; j < len(places); j++ {
				sum[j].add(m.clock.overrun[l.last-n]-m.clock.overrun[places[j]-n], ended[n])
			}
		}
		spared[i], running[i] = append([]chances(nil), sum[i:]...), left
	}
	m.work += 4 * l.last * len(places)

	var extend func(l layout, so Figures, count, before int)
	extend = func(l layout, so Figures, count, before int) {
		visit(l, so)
		m.work += workPauseSet
		for j := before + 1; j < len(places) && count < maxPauses; j++ {
			saved := spared[j][0]
			if before >= 0 {
				saved.add(-1, spared[before][j-before])
			}
			extend(l.withPause(count, places[j]), Figures{
				Treated0: so.Treated0 - saved.null,
				Treated1: so.Treated1 - saved.alt,
				Months0:  so.Months0 + float64(m.Delay*running[j].null),
				Months1:  so.Months1 + float64(m.Delay*running[j].alt),
			}, count+1, j)
		}
	}
	extend(l, unpaused, 0, -1)
}
