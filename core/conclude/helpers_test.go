package conclude_test

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/rule"
)

func binding(g design.Goal, r *rule.Rule) conclude.Plan {
	plan := conclude.Plan{Goal: g, Rule: r}
	if r.ConstantThreshold() {
		plan.MaxEnrolment = new(design.BindingEnrolment(g, r))
	}
	return plan
}

type namedPlan struct {
	name string
	conclude.Plan
}

// families returns a design of every shape that keeps alpha, for each of some goals.
var families = sync.OnceValue(func() []namedPlan {
	var plans []namedPlan
	for _, g := range []design.Goal{plantest.Goal, {P0: 0.3, P1: 0.65, Alpha: 0.1, Power: 0.8}, {P0: 0.5, P1: 0.85, Alpha: 0.05, Power: 0.8}} {
		single := ruletest.Must(design.Smallest(g))
		stages := ruletest.Must(design.Simon(g, nil))
		optimal := stages[len(stages)-1]
		limits := design.Constraints{Cap: single.MaxN + 2}
		sparse := design.Constraints{Cap: single.MaxN + 2, LookEvery: single.MaxN/2 + 1}
		for _, plan := range []namedPlan{
			{"curtailed", plantest.Curtailed(g, single.Threshold, single.MaxN)},
			{"fixed", plantest.Fixed(g, single.Threshold, single.MaxN)},
			{"Simon", plantest.Simon(g, optimal.R1, optimal.N1, optimal.R, optimal.MaxN)},
			{"non-binding", plantest.NonBinding(g, ruletest.Must(design.EarlyFutility(g, limits, false, nil)).Rule)},
			{"binding", binding(g, ruletest.Must(design.EarlyFutility(g, limits, true, nil)).Rule)},
			{"free", binding(g, ruletest.Must(design.Free(g, limits, 0.5, nil)).Rule)},
			{"two stages", binding(g, ruletest.Must(design.Free(g, sparse, 0.5, nil)).Rule)},
			{"conditional power", binding(g, ruletest.Must(design.ConditionalPower(g, single, 0.1, 1)))},
			{"spending", binding(g, ruletest.Must(design.Spending(g, design.Score, nil)))},
		} {
			if keeps, _ := g.Meets(plan.Rule); keeps {
				plan.name += " at " + strconv.FormatFloat(g.P0, 'g', -1, 64)
				plans = append(plans, plan)
			}
		}
	}
	// Futility stops at a few looks and success only at the last, as in BOP2; and a threshold that varies, non-binding.
	return append(plans,
		namedPlan{"futility only", binding(plantest.Goal, plantest.Boundary(22, "22:6", "10:0,15:1,20:3"))},
		namedPlan{"typed", conclude.Plan{Goal: plantest.Goal, Rule: plantest.Boundary(20, "8:5,14:5,20:6", "8:0,14:1"), NonBinding: true}})
})

func listed(plan conclude.Plan, results string, overruled bool) conclude.Trial {
	t, _, err := conclude.FromList(plan, plantest.Patients(results), overruled, false)
	return ruletest.Must(t, err)
}

func analyse(plan conclude.Plan, t conclude.Trial) conclude.Conclusion {
	return ruletest.Must(conclude.Analyse(plan, t, plantest.Standard))
}

func randomResults(random *rand.Rand, n int, p float64) string {
	results := []byte(strings.Repeat("N", n))
	for i := range results {
		if random.Float64() < p {
			results[i] = 'R'
		}
	}
	return string(results)
}

// route is one order of results, with the chance of all the orders that it stands for.
type route struct {
	results string
	chance  float64
}

// routes lists, exactly, how a trial of up to n patients ends at rate p if it stops
// wherever stops says. Orders with the same end are one route.
func routes(n int, p float64, stops func(n, responders int) bool) []route {
	var ended []route
	open := []route{{"", 1}}
	for m := 1; m <= n; m++ {
		next := make([]route, m+1)
		for s, from := range open {
			for gain, step := range []route{{"N", 1 - p}, {"R", p}} {
				if from.chance > 0 {
					next[s+gain] = route{from.results + step.results, next[s+gain].chance + from.chance*step.chance}
				}
			}
		}
		for s, to := range next {
			if to.chance > 0 && (m == n || stops(m, s)) {
				ended, next[s] = append(ended, to), route{}
			}
		}
		open = next
	}
	return ended
}

func totalsOf(results string) conclude.Trial {
	return conclude.Trial{N: len(results), Responders: strings.Count(results, "R")}
}
