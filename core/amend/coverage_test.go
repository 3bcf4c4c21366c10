package amend_test

import (
	"testing"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/estimate"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/rule"
)

// tree holds every way in which a trial can go on from some results, with the interval at each end.
type tree struct {
	interval       *estimate.Interval
	yes, no        *tree
	amendments     []*tree
	rate           float64 // at which the next three were worked out
	low, high, any float64 // the worst chances that the interval lies below the rate, above it, or either
}

type grower struct {
	decide  func(n, responders int) rule.Decision
	analyse func(results string) estimate.Interval
	amend   func(results string) []*tree
	grown   map[conclude.Point]*tree
}

func (g grower) from(results string) *tree {
	at := pointOf(results)
	if g.grown[at] == nil {
		if g.decide(at.N, at.Responders) != rule.Continue {
			g.grown[at] = &tree{interval: new(g.analyse(results))}
		} else {
			g.grown[at] = &tree{yes: g.from(results + "R"), no: g.from(results + "N"), amendments: g.amend(results)}
		}
	}
	return g.grown[at]
}

// policies returns the tree of a trial that may be amended after any patient, to so many more patients.
// A trial that is not amended reports the Jennison-Turnbull interval.
func policies(t amend.Trial, amendments int, more ...int) *tree {
	var amendAt func(t amend.Trial, left int) func(string) []*tree
	amendAt = func(t amend.Trial, left int) func(string) []*tree {
		return func(results string) (trees []*tree) {
			options, err := course(t, results).Options(0)
			if err != nil || left == 0 {
				return nil
			}
			for _, k := range more {
				p := ruletest.Must(options.WithSize(len(results) + k))
				next := with(t, p)
				interval := func(results string) estimate.Interval { return analyse(next, results).Interval }
				trees = append(trees, grower{p.Stages[0].Decide, interval, amendAt(next, left-1), map[conclude.Point]*tree{}}.from(results))
			}
			return trees
		}
	}
	r := unamended(t, false)
	planned := func(results string) estimate.Interval {
		at := pointOf(results)
		return ruletest.Must(estimate.AnalyseByTails(r, at.N, at.Responders, t.Plan.Goal.P0, plantest.Standard.Level)).Intervals.JennisonTurnbull
	}
	return grower{r.Decide, planned, amendAt(t, amendments), map[conclude.Point]*tree{}}.from("")
}

// at works out the chances of a miss at rate p, each under the policy that is worst for it.
func (t *tree) at(p float64) *tree {
	if t.rate == p {
		return t
	}
	t.rate = p
	if t.interval != nil {
		one := map[bool]float64{true: 1}
		t.low, t.high = one[t.interval[1] < p], one[t.interval[0] > p]
		t.any = t.low + t.high
		return t
	}
	yes, no := t.yes.at(p), t.no.at(p)
	t.low, t.high, t.any = p*yes.low+(1-p)*no.low, p*yes.high+(1-p)*no.high, p*yes.any+(1-p)*no.any
	for _, other := range t.amendments {
		other.at(p)
		t.low, t.high, t.any = max(t.low, other.low), max(t.high, other.high), max(t.any, other.any)
	}
	return t
}

func (t *tree) worst() (low, high, either float64) {
	for i := 1; i < 200; i++ {
		t.at(float64(i)/200 + 1e-7)
		low, high, either = max(low, t.low), max(high, t.high), max(either, t.any)
	}
	return low, high, either
}

// Without overshoot, an amended trial and one that is not have the same ordering, so each tail holds exactly.
func TestBothTailsHoldUnderTheWorstPolicy(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a few seconds")
	}
	t.Parallel()
	for i, s := range settings()[:11] {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			s.Plan.MaxEnrolment = nil
			trees := policies(s.Trial, 1, 2, 9)
			if i%7 == 2 {
				trees = policies(s.Trial, 2, 4)
			}
			if low, high, _ := trees.worst(); max(low, high) > 0.025+1e-7 || min(low, high) < 0.02 {
				t.Errorf("the worst tails are %v and %v, want both just within 0.025", low, high)
			}
		})
	}
}

// An amended trial is ordered by the rule at its maximum enrolment, and one that is not by the rule at its planned size.
// docs/amending.md gives the figures that this test logs.
func TestCoverageWithOvershoot(t *testing.T) {
	if testing.Short() {
		t.Skip("takes a few seconds")
	}
	t.Parallel()
	lowRate := design.Goal{P0: 0.05, P1: 0.35, Alpha: 0.025, Power: 0.75}
	for _, c := range []struct {
		name           string
		plan           conclude.Plan
		tail, coverage float64
	}{
		{"curtailed, 6 of 22", plantest.Curtailed(plantest.Goal, 6, 22), 0.031, 0.944},
		{"curtailed, 4 of 14", plantest.Curtailed(lowRate, 4, 14), 0.04, 0.938},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			low, high, either := policies(amend.Trial{Plan: c.plan}, 1, 3, 8, 16).worst()
			t.Logf("maximum enrolment %d: worst tails %.4f and %.4f, worst coverage %.4f", *c.plan.MaxEnrolment, low, high, 1-either)
			if max(low, high) > c.tail || 1-either < c.coverage {
				t.Errorf("want tails within %v and coverage of %v or more", c.tail, c.coverage)
			}
		})
	}
}
