package amend_test

import (
	"fmt"
	"math"
	"strings"
	"sync"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/monitor"
	"stopline/core/rule"
)

// setting is a trial before any patient.
type setting struct {
	name string
	amend.Trial
}

// settings are small trials that keep alpha: designs of each kind, and rules with stops at random.
var settings = sync.OnceValue(func() []setting {
	g := design.Goal{P0: 0.3, P1: 0.65, Alpha: 0.1, Power: 0.8}
	list := []setting{
		{"curtailed", amend.Trial{Plan: plantest.Curtailed(g, 6, 10)}},
		{"fixed", amend.Trial{Plan: plantest.Fixed(g, 6, 10)}},
		{"Simon", amend.Trial{Plan: plantest.Simon(g, 1, 5, 5, 11)}},
		{"Simon, first look late", amend.Trial{Plan: plantest.Simon(g, 1, 4, 5, 12), FirstStage: 7}},
		{"Simon, first look early", amend.Trial{Plan: plantest.Simon(g, 1, 5, 5, 11), FirstStage: 3}},
	}
	random := ruletest.Rand()
	for len(list) < 23 {
		r := ruletest.Random(random, 10)
		plan := conclude.Plan{Goal: design.Goal{P0: 0.15 + 0.4*random.Float64(), P1: 0.7, Power: 0.8}, Rule: r, NonBinding: len(list)%3 > 0}
		size := tested(plan, r).At(plan.Goal.P0).Success
		if plan.Goal.Alpha = size * (1.001 + random.Float64()); r.LastReached() < 6 || plan.Goal.Alpha > 0.3 {
			continue
		}
		if r.ConstantThreshold() {
			plan.MaxEnrolment = new(min(design.BindingEnrolment(plan.Goal, tested(plan, r)), 13))
		}
		list = append(list, setting{fmt.Sprint("random ", len(list)), amend.Trial{Plan: plan, Overruled: len(list)%3 == 1}})
	}
	return list
})

// tested returns a rule without the futility stops that a plan lets the trial ignore.
func tested(plan conclude.Plan, r *rule.Rule) *rule.Rule {
	if !plan.NonBinding {
		return r
	}
	efficacy := make([]int, r.MaxN())
	for i := range efficacy {
		efficacy[i] = r.Efficacy(i + 1)
	}
	return ruletest.Must(rule.New(efficacy, rule.NoStops(r.MaxN())))
}

// unamended returns the rule that a trial follows if it is never amended, with all the overshoot allowed or with none.
func unamended(t amend.Trial, overshoot bool) *rule.Rule {
	plan := ruletest.Must(t.Plan.Held(t.FirstStage))
	r := plan.Rule
	if overshoot && plan.MaxEnrolment != nil {
		r = ruletest.Must(design.Extend(r, *plan.MaxEnrolment, plan.Curtailed))
	}
	if t.Overruled {
		return tested(plan, r)
	}
	return r
}

func course(t amend.Trial, results string) *amend.Course {
	t.Patients = plantest.Patients(results)
	return ruletest.Must(amend.InForce(t))
}

func propose(t amend.Trial, results string, maxN int) amend.Proposal {
	return ruletest.Must(ruletest.Must(course(t, results).Options(0)).WithSize(maxN))
}

func with(t amend.Trial, p amend.Proposal) amend.Trial {
	t.Amendments = append(t.Amendments[:len(t.Amendments):len(t.Amendments)], p.Amendment)
	return t
}

func amended(t amend.Trial, results string, maxN int) amend.Trial {
	return with(t, propose(t, results, maxN))
}

func state(t amend.Trial, results string) monitor.State {
	return ruletest.Must(course(t, results).State())
}

func analyse(t amend.Trial, results string) amend.Conclusion {
	ended, _, changes, err := course(t, results).Ended(strings.Contains(results, "P"))
	ended.FirstStage = t.FirstStage
	return ruletest.Must(amend.Analyse(t.Plan, ruletest.Must(ended, err), changes, plantest.Standard))
}

// atLeast is the binomial tail, summed term by term.
func atLeast(n, x int, p float64) (sum float64) {
	ways := 1.0
	for i := 0; i <= n; i++ {
		if i >= x {
			sum += ways * math.Pow(p, float64(i)) * math.Pow(1-p, float64(n-i))
		}
		ways *= float64(n-i) / float64(i+1)
	}
	return sum
}

func pointOf(results string) conclude.Point {
	return conclude.Point{N: len(results), Responders: strings.Count(results, "R")}
}
