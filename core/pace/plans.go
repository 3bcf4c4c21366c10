package pace

import (
	"math"

	"stopline/core/design"
	"stopline/core/rule"
)

// MaxCap is the largest cap of a plan.
const MaxCap = 150

const (
	maxPauses = 3
	maxPlans  = 12
)

// Request asks for plans.
type Request struct {
	design.Goal
	Pace
	Cap     int  // the most patients, from 1 to MaxCap
	Binding bool // whether alpha may rely on the futility stops
	// Looks are the only patients at which the trial may stop, in rising order; nil
	// allows all. A plan ends at one of them, or after the last of them within the cap.
	Looks []int
	// The most months to a decision on average, at P0 and at P1. 0 sets no limit.
	MaxMonths0, MaxMonths1 float64
}

// Plan is a design with one threshold for success, and at most three pauses.
type Plan struct {
	Rule   *rule.Rule
	Pauses []int
	Figures
}

// Trade is the result of a search. It has either plans or the nearest plan.
type Trade struct {
	// Plans keep the limits on months. Down the list they treat more patients at P0,
	// and take fewer months there.
	Plans []Plan
	// Nearest exceeds the limits by the least share, summed over both.
	Nearest *Plan
	// Over0 and Over1 say which limits Nearest exceeds.
	Over0, Over1 bool
}

func (r Request) validate() error {
	if err := r.Goal.Validate(); err != nil {
		return err
	}
	switch {
	case r.Cap > MaxCap:
		return design.Refuse("cap", "Plans are searched up to a cap of %d patients; %d is too many.", MaxCap, r.Cap)
	case !(r.MaxMonths0 >= 0) || math.IsInf(r.MaxMonths0, 0):
		return design.Refuse("maxMonths0", "The limit on months must be a number above 0, not %g.", r.MaxMonths0)
	case !(r.MaxMonths1 >= 0) || math.IsInf(r.MaxMonths1, 0):
		return design.Refuse("maxMonths1", "The limit on months must be a number above 0, not %g.", r.MaxMonths1)
	}
	if err := (design.Constraints{Cap: r.Cap}).Validate(); err != nil {
		return err
	}
	if r.Looks != nil {
		if err := (design.Schedule{Looks: r.Looks, Cap: r.Cap}).Validate(); err != nil {
			return err
		}
	}
	return r.Pace.Validate()
}

// Plans searches thresholds, futility boundaries and pauses together, and returns
// up to 12 plans along the trade-off between patients treated and months at P0. The
// first treats the fewest that the search found, and the last is the quickest.
//
// Every plan has the goal's alpha and power exactly; one that is not binding keeps
// alpha with its futility stops ignored. None is proved the best. The search counts
// work and not time, so the same request gives the same plans on every platform.
// If no design fits the cap, the *design.Error names a cap up to MaxCap that works, if there is one.
func Plans(r Request, progress design.Progress) (Trade, error) {
	if err := r.validate(); err != nil {
		return Trade{}, err
	}
	s := newSearch(r, progress)
	if err := s.run(); err != nil {
		return Trade{}, err
	}
	if len(s.front) == 0 {
		plan, err := s.planOf(*s.nearest)
		over := s.excess(&performance{Figures: plan.Figures})
		return Trade{Nearest: &plan, Over0: over[onMonths0] > rounding, Over1: over[onMonths1] > rounding}, err
	}
	var trade Trade
	for _, c := range s.withoutIdlePauses().thin(maxPlans) {
		plan, err := s.planOf(c)
		if err != nil {
			return Trade{}, err
		}
		trade.Plans = append(trade.Plans, plan)
	}
	return trade, nil
}

func (s *search) planOf(c candidate) (Plan, error) {
	r, err := s.ruleOf(c.layout, c.boundary)
	return Plan{r, c.pauses.list(), c.Figures}, err
}
