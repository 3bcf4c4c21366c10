package conclude_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/rule"
)

// A Simon trial planned for 37 patients enrolled 41, and 18 responded.
func Example() {
	r, _ := design.TwoStage{R1: 3, N1: 17, R: 10, MaxN: 37}.Rule()
	plan := conclude.Plan{Goal: design.Goal{P0: 0.2, P1: 0.4, Alpha: 0.1, Power: 0.9}, Rule: r}
	c, _ := conclude.Analyse(plan, conclude.Trial{N: 41, Responders: 18}, conclude.Options{Level: 0.8})
	fmt.Printf("%s: success %v, p = %.6f, UMVUE %.4f\n", c.Basis, c.Success, c.PValue, c.Methods.Estimates.UMVUE)
	fmt.Printf("threshold %d, size %.4f\n", c.Recalibrated.Threshold, c.Recalibrated.Size)
	// Output:
	// as-run: success true, p = 0.000440, UMVUE 0.4404
	// threshold 12, size 0.0907
}

func tapur() conclude.Plan {
	return plantest.Simon(design.Goal{P0: 0.15, P1: 0.35, Alpha: 0.1, Power: 0.85}, 1, 10, 6, 28)
}

func TestRecalibration(t *testing.T) {
	tie := design.Goal{P0: 0.1, P1: 0.9, Alpha: 0.01, Power: 0.8}
	spendthrift := conclude.Plan{Goal: plantest.Goal, Rule: plantest.Boundary(9, "1:1,9:4", "")}
	for _, test := range []struct {
		name          string
		plan          conclude.Plan
		n, responders int
		success       bool
		want          conclude.Recalibration
	}{
		{"too few patients", plantest.Fixed(plantest.Goal, 6, 22), 1, 1, false, conclude.Recalibration{Threshold: rule.None}},
		{"all of two", plantest.Fixed(plantest.Goal, 6, 22), 2, 2, true, conclude.Recalibration{Threshold: 2, Size: 0.01}},
		{"exactly alpha", plantest.Fixed(tie, 3, 4), 2, 2, true, conclude.Recalibration{Threshold: 2, Size: 0.01}},
		{"planned threshold too low", plantest.Fixed(tie, 2, 2), 3, 2, false,
			conclude.Recalibration{Threshold: 3, Size: 0.001, PlannedSize: 0.028}},
		{"alpha spent", spendthrift, 3, 2, false, conclude.Recalibration{Threshold: rule.None, Size: 0.1, PlannedSize: 0.1, Spent: 0.1}},
		{
			"no count left", conclude.Plan{Goal: tie, Rule: plantest.Boundary(5, "2:2,5:5", "")}, 3, 2, false,
			conclude.Recalibration{Threshold: 3, Size: 0.01, PlannedSize: 0.01, Spent: 0.01, OutOfReach: true},
		},
	} {
		c := analyse(test.plan, conclude.Trial{N: test.n, Responders: test.responders})
		got := *c.Recalibrated
		for _, size := range []*float64{&got.Size, &got.PlannedSize, &got.Spent} {
			*size = math.Round(*size*1e12) / 1e12
		}
		if got != test.want || c.Success != test.success || c.Success != (c.PValue <= test.plan.Goal.Alpha) {
			t.Errorf("%s: %+v, success %v, p = %v; want %+v", test.name, got, c.Success, c.PValue, test.want)
		}
	}
}

func TestWhatIsAssumedAndAsked(t *testing.T) {
	type assumed = []conclude.Assumption
	const noStop = conclude.NoEarlierStop
	overruled, firstStage := conclude.Questions{Overruled: true}, conclude.Questions{FirstStage: true}
	early := plantest.EarlyFutility()
	for _, test := range []struct {
		plan    conclude.Plan
		trial   conclude.Trial
		basis   conclude.Basis
		assumed assumed
		ask     conclude.Questions
	}{
		{plantest.Fixed(plantest.Goal, 6, 22), conclude.Trial{N: 22, Responders: 4, Overruled: true},
			conclude.Planned, nil, conclude.Questions{}},
		{plantest.Curtailed(plantest.Goal, 6, 22), conclude.Trial{N: 20, Responders: 7}, conclude.AsRun, nil, conclude.Questions{}},
		{plantest.Curtailed(plantest.Goal, 6, 22), conclude.Trial{N: 23, Responders: 6, Enrolled: 23},
			conclude.Planned, assumed{noStop}, conclude.Questions{}},
		{early, conclude.Trial{N: 6, Responders: 2}, conclude.AsRun, nil, conclude.Questions{}},
		{early, conclude.Trial{N: 7, Responders: 0}, conclude.Planned, assumed{noStop}, conclude.Questions{}},
		{early, conclude.Trial{N: 18, Responders: 6}, conclude.Planned, assumed{noStop}, overruled},
		{early, conclude.Trial{N: 18, Responders: 6, Overruled: true}, conclude.AsRun, assumed{noStop}, overruled},
		{early, conclude.Trial{N: 22, Responders: 7}, conclude.AsRun, assumed{conclude.EfficacyDropped, noStop}, overruled},
		{early, conclude.Trial{N: 22, Responders: 1}, conclude.AsRun, assumed{conclude.FutilityDropped, noStop}, conclude.Questions{}},
		{early, listed(early, "NNNNNNNRR", false), conclude.Overrun, nil, overruled},
		{early, listed(early, "NNNNNNRRR", false), conclude.AsRun, nil, conclude.Questions{}},
		{tapur(), listed(tapur(), "NNNNNNNNNNRRRR", false), conclude.Overrun, nil, conclude.Questions{}},
		{tapur(), conclude.Trial{N: 9, Responders: 3}, conclude.AsRun, nil, conclude.Questions{}},
		{tapur(), conclude.Trial{N: 12, Responders: 0}, conclude.AsRun, assumed{conclude.FutilityDropped}, firstStage},
		{tapur(), conclude.Trial{N: 28, Responders: 9, FirstStage: 10}, conclude.Planned, assumed{noStop}, firstStage},
		{tapur(), conclude.Trial{N: 28, Responders: 9, FirstStage: 28}, conclude.AsRun, nil, firstStage},
	} {
		if c := analyse(test.plan, test.trial); c.Basis != test.basis || !slices.Equal(c.Assumed, test.assumed) || c.Ask != test.ask {
			t.Errorf("%+v: %s, assuming %v and asking %+v", test.trial, c.Basis, c.Assumed, c.Ask)
		}
	}
}

func TestABindingStopCannotBeOverruled(t *testing.T) {
	c := analyse(tapur(), listed(tapur(), "NNNNNNNNNR"+strings.Repeat("R", 18), true))
	if c.Basis != conclude.Overrun || c.Success || c.Overruled || c.Stop != (rule.Outcome{N: 10, Responders: 1}) {
		t.Errorf("got %+v", c)
	}
}

func TestOverruledAndOvershot(t *testing.T) {
	// The threshold of 6 keeps alpha among 23 patients, so the last of these is left out of the test.
	early := plantest.EarlyFutility()
	c := analyse(early, listed(early, strings.Repeat("N", 17)+"RRRRRRR", true))
	if c.Basis != conclude.Overrun || c.Stop != (rule.Outcome{N: 23, Responders: 6, Success: true}) || *c.Passed != (rule.Outcome{N: 7}) {
		t.Errorf("got %+v", c)
	}
	ruletest.Near(t, "p-value", c.PValue, design.Single{Threshold: 6, MaxN: 23}.Success(0.1), 1e-14)
}

func TestTheVerdictAtThePlannedSize(t *testing.T) {
	for responders, want := range map[int]rule.Decision{6: rule.Futility, 7: rule.Continue, 9: rule.Continue, 10: rule.Success} {
		if got := analyse(tapur(), conclude.Trial{N: 31, Responders: responders}).AtPlannedSize; got != want {
			t.Errorf("%d of 31: the first 28 gave %q, want %q", responders, got, want)
		}
	}
	c := analyse(tapur(), listed(tapur(), strings.Repeat("R", 7)+strings.Repeat("N", 28), false))
	if c.Success || c.AtPlannedSize != rule.Success {
		t.Errorf("7 of the first 28, and of 35: success %v, but %q at the planned size", c.Success, c.AtPlannedSize)
	}
}

func TestAMovedFirstLook(t *testing.T) {
	both := conclude.Plan{Goal: design.Goal{P0: 0.5, P1: 0.9, Alpha: 0.1, Power: 0.8}, Rule: plantest.Boundary(12, "4:4,12:10", "4:2")}
	for _, test := range []struct {
		plan conclude.Plan
		want conclude.Look
	}{
		{tapur(), conclude.Look{N: 4, Efficacy: rule.None, Futility: 0}},  // 52.2% is nearest the planned 54.4%
		{tapur(), conclude.Look{N: 20, Efficacy: rule.None, Futility: 1}}, // 3 is nearest, but the planned count is lower
		{both, conclude.Look{N: 7, Efficacy: 6, Futility: 2}},             // 8/128 is the planned 1/16 exactly
		{both, conclude.Look{N: 3, Efficacy: rule.None, Futility: 1}},     // 4/8 and 7/8 are equally far from 11/16
	} {
		if got := analyse(test.plan, conclude.Trial{N: 30, Responders: 9, FirstStage: test.want.N}).MovedLook; *got != test.want {
			t.Errorf("got %+v, want %+v", got, test.want)
		}
	}
	// The look at patient 10 was never held, and the report needs to know that it would have stopped the trial.
	trial := listed(tapur(), "NNNNNNNNNRRR"+strings.Repeat("RNNN", 4), false)
	trial.FirstStage = 12
	c, totals := analyse(tapur(), trial), analyse(tapur(), conclude.Trial{N: 28, Responders: 7, FirstStage: 12})
	if c.Basis != conclude.AsRun || *c.Methods != *totals.Methods || *c.Passed != (rule.Outcome{N: 10, Responders: 1}) {
		t.Errorf("got %+v", c)
	}
	trial.FirstStage = 9
	if c := analyse(tapur(), trial); c.Basis != conclude.Overrun || c.Stop != (rule.Outcome{N: 9}) {
		t.Errorf("got %+v", c)
	}
}

func TestEveryPatientOfAListIsAccountedFor(t *testing.T) {
	plan := plantest.Curtailed(plantest.Goal, 6, 22)
	for _, replace := range []bool{false, true} {
		plan.ReplaceNotEvaluable = replace
		trial, flow, err := conclude.FromList(plan, plantest.Patients("RRXPRRRRNPPR"), false, true)
		want, n := conclude.Flow{NotEvaluable: 1, Pending: 1, Awaited: 2}, 10
		if replace {
			want.NotEvaluable, want.Replaced, n = 0, 1, 9
		}
		if c := analyse(plan, trial); err != nil || flow != want || c.N != n || c.Responders != 7 || c.Stop.N != n-2 || !c.Success {
			t.Errorf("replace %v: %+v, %+v, %v", replace, flow, c, err)
		}
	}
}

func TestARunningTrialIsNeverRecalibrated(t *testing.T) {
	trial, _, err := conclude.FromList(tapur(), plantest.Patients(strings.Repeat("R", 7)+strings.Repeat("N", 28)+"P"), false, true)
	if c := analyse(tapur(), trial); err != nil || c.Basis != conclude.Overrun || !c.Success {
		t.Errorf("got %+v, %v", c, err)
	}
}

func TestRefusals(t *testing.T) {
	check := func(field string, err error) {
		t.Helper()
		if e, ok := errors.AsType[*design.Error](err); !ok || e.Field != field {
			t.Errorf("got %v, want a refusal at %s", err, field)
		}
	}
	for _, test := range []struct {
		field string
		trial conclude.Trial
	}{
		{"n", conclude.Trial{}},
		{"n", conclude.Trial{N: 2001}},
		{"patients", conclude.Trial{Ordered: true}},
		{"responders", conclude.Trial{N: 5, Responders: 6}},
		{"responders", conclude.Trial{N: 5, Responders: -1}},
		{"enrolled", conclude.Trial{N: 5, Enrolled: 1 << 30}},
		{"firstStage", conclude.Trial{N: 5, FirstStage: 6}},
		{"firstStage", conclude.Trial{N: 5, FirstStage: -1}},
		{"patients", conclude.Trial{N: 28, Responders: 9, Overruled: true}},
		{"open", conclude.Trial{N: 20, Responders: 9, Running: true}},
		{"via", conclude.Trial{N: 20, Responders: 3, Ordered: true, Path: []conclude.Point{{N: 10, Responders: 4}}}},
		{"via", conclude.Trial{N: 20, Responders: 3, Ordered: true, Path: []conclude.Point{{N: 30, Responders: 3}}}},
		{"via", conclude.Trial{N: 20, Responders: 3, Ordered: true, Path: []conclude.Point{{N: 12, Responders: 1}}}},
	} {
		_, err := conclude.Analyse(tapur(), test.trial, plantest.Standard)
		check(test.field, err)
	}
	_, err := conclude.Analyse(plantest.EarlyFutility(), conclude.Trial{N: 20, FirstStage: 7}, plantest.Standard)
	check("firstStage", err)
	_, err = conclude.Analyse(tapur(), conclude.Trial{N: 20}, conclude.Options{Level: math.NaN()})
	check("level", err)
	for _, results := range []string{"RPN", "R?"} {
		_, _, err = conclude.FromList(tapur(), plantest.Patients(results), false, false)
		check("patients", err)
	}
	_, _, err = conclude.FromList(tapur(), plantest.Patients("RRRRRNN"), false, true)
	check("open", err)
}

// atScale returns a curtailed design of n patients and a design with futility stops, with a trial of each basis.
func atScale(n int) (plans []conclude.Plan, trials []conclude.Trial) {
	g := design.Goal{P0: 0.5, P1: 0.6, Alpha: 0.025, Power: 0.8}
	threshold := n/2 + int(math.Sqrt(float64(n))) + 1
	single := plantest.Curtailed(g, threshold, n)
	looked := plantest.NonBinding(g, plantest.Boundary(n, fmt.Sprintf("%d-%d:%[1]d", threshold, n), fmt.Sprintf("%d:%d", n/4, n/9)))
	return []conclude.Plan{single, single, looked, looked}, []conclude.Trial{
		{N: n, Responders: threshold},
		listed(single, strings.Repeat("RRRN", n/4), false),
		{N: n - 1, Responders: n / 2},
		listed(looked, strings.Repeat("N", n/4)+strings.Repeat("RRN", n/4), false),
	}
}

func TestAtTheLimit(t *testing.T) {
	plans, trials := atScale(design.MaxPatients)
	for i, basis := range []conclude.Basis{conclude.Planned, conclude.Overrun, conclude.AsRun, conclude.Overrun} {
		c := analyse(plans[i], trials[i])
		share := float64(c.Responders) / float64(c.N)
		if c.Basis != basis || !(c.Interval[0] < share && share < c.Interval[1]) {
			t.Errorf("trial %d: %s, %v", i, c.Basis, c.Interval)
		}
		ruletest.Near(t, "estimate", c.Estimate, share, 0.005)
		ruletest.Near(t, "length", c.Interval[1]-c.Interval[0], 2*1.96*math.Sqrt(share*(1-share)/2000), 0.01)
	}
}

// The targets, as WebAssembly: 50 ms at 100 patients, and 1 s and 300 MB at 2,000.
func BenchmarkConclude(b *testing.B) {
	for _, n := range []int{100, design.MaxPatients} {
		plans, trials := atScale(n)
		for i, name := range []string{"planned", "overrun", "as-run", "long-overrun"} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					analyse(plans[i], trials[i])
				}
			})
		}
	}
}
