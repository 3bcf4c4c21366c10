package amend_test

import (
	"strings"
	"testing"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/rule"
)

// cheat sums the chance of a false success for a team that sees every result, and after each
// patient does whatever makes that chance highest: goes on, or amends to one of the next few sizes.
type cheat struct {
	trial  amend.Trial
	decide func(n, responders int) rule.Decision
	sizes  int
	left   int // amendments
	seen   map[conclude.Point]float64
}

func (c cheat) from(results string) float64 {
	at, p0 := pointOf(results), c.trial.Plan.Goal.P0
	if d := c.decide(at.N, at.Responders); d != rule.Continue {
		return map[rule.Decision]float64{rule.Success: 1}[d]
	}
	if worst, ok := c.seen[at]; ok {
		return worst
	}
	worst := p0*c.from(results+"R") + (1-p0)*c.from(results+"N")
	if options, err := course(c.trial, results).Options(0); err == nil {
		for k := 1; k <= c.sizes; k++ {
			worst = max(worst, c.after(results, ruletest.Must(options.WithSize(at.N+k))))
		}
	}
	c.seen[at] = worst
	return worst
}

func (c cheat) after(results string, p amend.Proposal) float64 {
	s := p.Stages[0]
	switch {
	case s.Threshold == rule.None:
		return 0
	case c.left == 1:
		return atLeast(s.MaxN-s.At, s.Threshold-s.Responders, c.trial.Plan.Goal.P0)
	}
	return cheat{with(c.trial, p), s.Decide, c.sizes, c.left - 1, map[conclude.Point]float64{}}.from(results)
}

func worstTypeIError(t amend.Trial, sizes, amendments int) float64 {
	return cheat{t, unamended(t, true).Decide, sizes, amendments, map[conclude.Point]float64{}}.from("")
}

// The team may also overshoot, overrule a non-binding stop, and have moved its first look.
func TestWorstPolicyKeepsAlpha(t *testing.T) {
	t.Parallel()
	gained := 0
	for _, s := range settings() {
		g := s.Plan.Goal
		once, twice := worstTypeIError(s.Trial, 30, 1), worstTypeIError(s.Trial, 5, 2)
		if max(once, twice) > g.Alpha*(1+1e-9) {
			t.Errorf("%s: type I error %v after one amendment and %v after two, for an alpha of %v", s.name, once, twice, g.Alpha)
		}
		if once > unamended(s.Trial, true).At(g.P0).Success*1.001 {
			gained++
		}
	}
	if gained < len(settings())/2 {
		t.Errorf("amending used unspent alpha in only %d trials, so the sums prove little", gained)
	}
}

func TestWorstPolicyKeepsAlphaInFullSizedTrials(t *testing.T) {
	t.Parallel()
	twoStage := plantest.Simon(design.Goal{P0: 0.2, P1: 0.4, Alpha: 0.05, Power: 0.8}, 3, 13, 12, 43)
	for _, s := range []setting{
		{"curtailed", amend.Trial{Plan: plantest.Curtailed(plantest.Goal, 6, 22)}},
		{"overruled", amend.Trial{Plan: plantest.EarlyFutility(), Overruled: true}},
		{"Simon", amend.Trial{Plan: twoStage}},
		{"Simon, first look at 17", amend.Trial{Plan: twoStage, FirstStage: 17}},
	} {
		if worst, alpha := worstTypeIError(s.Trial, 40, 1), s.Plan.Goal.Alpha; worst > alpha*(1+1e-9) || worst < 0.95*alpha {
			t.Errorf("%s: the worst type I error is %v, want just within %v", s.name, worst, alpha)
		}
	}
}

// One kind of result is known sooner, so the team can tell what its pending results will be.
func TestLateResultsKeepAlpha(t *testing.T) {
	t.Parallel()
	const recent = 3
	for _, s := range settings() {
		for _, late := range []string{"R", "N"} {
			r, p0 := unamended(s.Trial, true), s.Plan.Goal.P0
			var from func(results string) float64
			from = func(results string) float64 {
				at := pointOf(results)
				if d := r.Decide(at.N, at.Responders); d != rule.Continue {
					return map[rule.Decision]float64{rule.Success: 1}[d]
				}
				worst := p0*from(results+"R") + (1-p0)*from(results+"N")
				if at.N != 4 && at.N != 5 {
					return worst
				}
				known := results[:at.N-recent] + strings.ReplaceAll(results[at.N-recent:], late, "P")
				if options, err := course(s.Trial, known).Options(0); err == nil {
					for k := 1; k <= 8; k++ {
						worst = max(worst, course(with(s.Trial, ruletest.Must(options.WithSize(at.N+k))), results).Chance(p0))
					}
				}
				return worst
			}
			if worst := from(""); worst > s.Plan.Goal.Alpha*(1+1e-9) {
				t.Errorf("%s, with %s known late: type I error %v, for an alpha of %v", s.name, late, worst, s.Plan.Goal.Alpha)
			}
		}
	}
}
