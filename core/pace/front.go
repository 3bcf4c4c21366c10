package pace

import (
	"slices"
	"sort"
)

// candidate is a plan that meets the goal.
type candidate struct {
	layout
	boundary boundary
	Figures
}

// front is the Pareto front: the plans that no other beats on both patients and months at P0. The one with
// the fewest patients is first.
type front []candidate

// slight is the least gain, in patients or in months, that makes one plan better than another.
const slight = 1e-9

// admits reports whether a plan with these figures would belong.
func (f front) admits(x Figures) bool {
	i := sort.Search(len(f), func(i int) bool { return f[i].Treated0 > x.Treated0+slight })
	return i == 0 || f[i-1].Months0 > x.Months0+slight
}

// with adds a plan that the front admits, and drops those that it beats.
func (f front) with(c candidate) front {
	from := sort.Search(len(f), func(i int) bool { return f[i].Treated0 >= c.Treated0-slight })
	to := from
	for to < len(f) && f[to].Months0 >= c.Months0-slight {
		to++
	}
	return slices.Replace(f, from, to, c)
}

// thin picks at most so many plans. It keeps both ends, and then each time the plan that adds most to the
// area that the picked plans dominate. It leaves out a plan that is almost the same as its neighbours.
func (f front) thin(most int) front {
	const worthShowing = 2e-4 // of the area between the ends
	last := len(f) - 1
	area := func(before, i, after int) float64 {
		return (f[after].Treated0 - f[i].Treated0) * (f[before].Months0 - f[i].Months0)
	}
	whole := (f[last].Treated0 - f[0].Treated0) * (f[0].Months0 - f[last].Months0)
	kept := slices.Compact([]int{0, last})
	for len(kept) < most {
		best, place, gain := 0, 0, worthShowing*whole
		for k := 1; k < len(kept); k++ {
			for i := kept[k-1] + 1; i < kept[k]; i++ {
				if a := area(kept[k-1], i, kept[k]); a > gain {
					best, place, gain = i, k, a
				}
			}
		}
		if best == 0 {
			break
		}
		kept = slices.Insert(kept, place, best)
	}
	thinned := make(front, len(kept))
	for k, i := range kept {
		thinned[k] = f[i]
	}
	return thinned
}

// offer keeps a boundary as a plan, if it meets the goal and is any better than those kept.
func (s *search) offer(l layout, f boundary, o performance) {
	if curtailed := s.curtail(l, f); o.last < l.last || !slices.Equal(curtailed, f) {
		l.last = s.evaluate(l, curtailed).last
		l, f = l.normalised(), curtailed[:l.last+1]
		o = s.evaluate(l, f)
	}
	if s.wants(o.Figures) && s.meetsGoal(l, f) {
		s.keep(candidate{l, f, o.Figures})
	}
}

// meetsGoal checks alpha and power exactly. If the plan is not binding, its layout is already known to keep
// alpha with no futility stop.
func (s *search) meetsGoal(l layout, f boundary) bool {
	key := string(f)
	meets, known := s.meets[key]
	if !known {
		if r, err := s.ruleOf(l, f); err == nil {
			alpha, power := s.Meets(r)
			meets = alpha && power
		}
		s.meets[key] = meets
		s.work += workExact * l.last * (l.threshold + workRow)
	}
	return meets
}

// lateness returns the share by which a plan is over the limits on months, summed over both.
func (s *search) lateness(f Figures) float64 {
	if s.MaxMonths0 == 0 && s.MaxMonths1 == 0 {
		return 0
	}
	over := s.excess(&performance{Figures: f})
	if over[onMonths0] <= rounding && over[onMonths1] <= rounding {
		return 0
	}
	return max(over[onMonths0], 0) + max(over[onMonths1], 0)
}

// score is the objective, plus a penalty for lateness that outweighs it.
func (s *search) score(f Figures) float64 {
	return s.objective.of(f) + float64(s.highest[onMonths0]*s.lateness(f))
}

func (s *search) wants(f Figures) bool {
	if s.lateness(f) == 0 {
		return s.front.admits(f)
	}
	return len(s.front) == 0 && (s.nearest == nil || s.score(f) < s.best)
}

func (s *search) keep(c candidate) {
	switch {
	case s.lateness(c.Figures) > 0:
		s.nearest, s.best = &c, s.score(c.Figures)
	case len(s.front) == 0:
		s.front, s.best = front{c}, s.score(c.Figures)
	default:
		s.front, s.best = s.front.with(c), min(s.best, s.score(c.Figures))
	}
}

// tryOtherPauses tries each boundary that is kept with every other choice of pauses.
func (s *search) tryOtherPauses(kept []candidate) {
	for _, c := range kept {
		if key := string(c.boundary); !s.pausesTried[key] {
			s.pausesTried[key] = true
			s.eachPauseSet(c.layout, c.boundary, func(l layout, f Figures) {
				if s.wants(f) {
					s.keep(candidate{l, c.boundary, f})
				}
			})
		}
	}
}

// withoutIdlePauses returns the front without the pauses that spare next to nobody. The first plan
// keeps them all, since it has to treat the fewest patients.
func (s *search) withoutIdlePauses() front {
	const worthAPause = 0.003 // of the patients treated
	withoutIdlePauses := front{s.front[0]}
	for _, c := range s.front[1:] {
		for i := c.pauses.count() - 1; i >= 0; i-- {
			fewer := c.withPause(i, 0).normalised()
			if f := s.evaluate(fewer, c.boundary).Figures; f.Treated0-c.Treated0 < worthAPause*c.Treated0 {
				c.layout, c.Figures = fewer, f
			}
		}
		if withoutIdlePauses.admits(c.Figures) {
			withoutIdlePauses = withoutIdlePauses.with(c)
		}
	}
	return withoutIdlePauses
}
