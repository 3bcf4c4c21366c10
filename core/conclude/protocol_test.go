package conclude_test

import (
	"reflect"
	"strings"
	"testing"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/monitor"
	"stopline/core/rule"
)

func TestTheVerdictIsThatOfThePlannedLastLook(t *testing.T) {
	t.Parallel()
	plan := plantest.Simon(design.Goal{P0: 0.1, P1: 0.3, Alpha: 0.05, Power: 0.8}, 1, 10, 5, 29)
	trial := listed(plan, "RR"+strings.Repeat("N", 23)+"RRRRN", false)
	onAll := analyse(plan, trial)
	if onAll.Basis != conclude.AsRun || onAll.Success {
		t.Errorf("unless asked otherwise, the last look is at patient 30: %+v", onAll)
	}
	plan.OverrunPastPlan = true
	c := analyse(plan, trial)
	if c.Basis != conclude.Overrun || c.Stop != (rule.Outcome{N: 29, Responders: 6, Success: true}) {
		t.Errorf("got %+v", c)
	}
	ruletest.Near(t, "p-value, the size that clinfun gives this design", c.PValue, 0.047086, 1e-6)
	if want := (conclude.Retest{Recalibration: *onAll.Recalibrated, PValue: onAll.PValue}); *c.AllPatients != want {
		t.Errorf("the second reading is %+v, want %+v", c.AllPatients, want)
	}
}

func TestAtThePlannedSizeTheProtocolsThresholdHolds(t *testing.T) {
	t.Parallel()
	// Each of these could have had a threshold of 6 among 22.
	for name, plan := range map[string]conclude.Plan{
		"non-binding":   plantest.NonBinding(plantest.Goal, plantest.Boundary(22, "22:7", "7:0")),
		"late futility": plantest.NonBinding(plantest.Goal, plantest.Boundary(22, "22:8", "21:6")),
		"binding":       binding(plantest.Goal, plantest.Boundary(22, "22:9", "20:6")),
		"curtailed":     plantest.Curtailed(plantest.Goal, 9, 22),
		"above alpha":   plantest.NonBinding(plantest.Goal, plantest.Boundary(22, "22:5", "7:0")),
	} {
		for responders := range 23 {
			for _, overruled := range []bool{false, plan.NonBinding} {
				c := analyse(plan, conclude.Trial{N: 22, Responders: responders, Overruled: overruled})
				if want := responders >= plan.Rule.Threshold(); c.Success != want {
					t.Errorf("%s, %d of 22, overruled %v: success %v", name, responders, overruled, c.Success)
				}
			}
		}
	}
	plan := plantest.NonBinding(plantest.Goal, plantest.Boundary(22, "22:7", "7:0"))
	list := analyse(plan, listed(plan, strings.Repeat("N", 16)+"RRRRRR", true))
	totals := analyse(plan, conclude.Trial{N: 22, Responders: 6, Overruled: true})
	if list.Success || totals.Success || list.Interval != totals.Interval || totals.Recalibrated.Threshold != 7 {
		t.Errorf("the list gives %+v, and the totals %+v", list, totals)
	}
}

// Whatever the list, its first stage and its pending results, Analyse gives the verdict that Monitor does, and so does a link.
func TestAListGetsMonitorsVerdict(t *testing.T) {
	t.Parallel()
	random := ruletest.Rand()
	decided := 0
	for _, plan := range append([]namedPlan{{"cautious Simon", plantest.Simon(plantest.Goal, 1, 8, 9, 30)}}, families()...) {
		plan.OverrunPastPlan = true
		for range 60 {
			firstStage, overruled := 0, plan.NonBinding && random.IntN(2) == 0
			if planned := plan.FirstStage(); planned > 0 {
				firstStage = random.IntN(plan.Rule.MaxN())
			}
			held := ruletest.Must(plan.Held(firstStage))
			watched := monitor.Plan{Rule: held.Rule, Curtailed: plan.Curtailed, Overruled: overruled}
			if held.MaxEnrolment != nil {
				watched.MaxEnrolment = *held.MaxEnrolment
			}
			results := randomResults(random, 1+random.IntN(plan.Rule.MaxN()+8), plan.Goal.P1*random.Float64())
			results += strings.Repeat("P", random.IntN(2))
			state := ruletest.Must(monitor.Assess(watched, plantest.Patients(results)))
			trial, _, err := conclude.FromList(held, plantest.Patients(results), overruled, true)
			if (err == nil) != (state.Outcome != nil) {
				t.Fatalf("%s, %s: Monitor says %s, and the list %v", plan.name, results, state.Decision, err)
			}
			if err != nil {
				continue
			}
			decided++
			trial.FirstStage = firstStage
			c := analyse(plan.Plan, trial)
			if c.Stop != *state.Outcome {
				t.Errorf("%s, %s, first stage %d: %+v, but Monitor has %+v", plan.name, results, firstStage, c.Stop, *state.Outcome)
			}
			trial.Path = c.Landmarks
			if linked := analyse(plan.Plan, trial); !reflect.DeepEqual(linked, c) {
				t.Errorf("%s, %s by way of %v:\n got %+v\nwant %+v", plan.name, results, c.Landmarks, linked, c)
			}
		}
	}
	if decided < 500 {
		t.Errorf("only %d lists were decided", decided)
	}
}

func TestAMovedFirstStageKeepsAlpha(t *testing.T) {
	t.Parallel()
	for _, plan := range families() {
		for firstStage := 1; plan.FirstStage() > 0 && firstStage <= plan.Rule.MaxN(); firstStage++ {
			held := ruletest.Must(plan.Held(firstStage))
			r := held.Rule
			if held.MaxEnrolment != nil {
				r = ruletest.Must(design.Extend(r, *held.MaxEnrolment, false))
			}
			if keeps, _ := plan.Goal.Meets(r); !keeps || r.Threshold() < plan.Rule.Threshold() {
				t.Errorf("%s, first stage %d: threshold %d, size %v", plan.name, firstStage, r.Threshold(), r.At(plan.Goal.P0).Success)
			}
		}
	}
}

func TestAClosureInTheLightOfTheResultsGivesNoNewVerdict(t *testing.T) {
	t.Parallel()
	closed := func(plan conclude.Plan, trial conclude.Trial) conclude.Conclusion {
		trial.ClosedOnResults = true
		return analyse(plan, trial)
	}
	plan := plantest.Curtailed(plantest.Goal, 6, 22)
	for _, trial := range []conclude.Trial{{N: 16, Responders: 5}, listed(plan, "RRRRR"+strings.Repeat("N", 11), false)} {
		if !analyse(plan, trial).Success {
			t.Fatal("5 of 16 is a success when the size was not chosen from the results")
		}
		c := closed(plan, trial)
		if c.Success || !c.NoVerdict || c.Recalibrated != nil || c.Estimate != 5.0/16 {
			t.Errorf("got %+v", c)
		}
		ruletest.Near(t, "the lower limit of R's binom.test", c.Interval[0], 0.1101700, 1e-6)
	}
	if c := closed(plan, listed(plan, "RRRRRRN", false)); !c.Success || c.NoVerdict {
		t.Errorf("a stop that was met stands: %+v", c)
	}
	late := listed(tapur(), "RRRRRR"+strings.Repeat("N", 22)+"RRRR", false)
	if c := closed(tapur(), late); c.Success || c.NoVerdict || c.AllPatients != nil {
		t.Errorf("the planned last look decides, with no second reading: %+v", c)
	}
}

func TestAPValueOfExactlyAlphaIsAlpha(t *testing.T) {
	t.Parallel()
	plan := plantest.Fixed(design.Goal{P0: 0.1, P1: 0.9, Alpha: 0.01, Power: 0.8}, 1, 2)
	if got := analyse(plan, conclude.Trial{N: 2, Responders: 2}).PValue; got != 0.01 {
		t.Errorf("two of two at 10%% has p = %v", got)
	}
}
