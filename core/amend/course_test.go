package amend_test

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/estimate"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/monitor"
	"stopline/core/rule"
)

var (
	usual    = amend.Trial{Plan: plantest.Curtailed(plantest.Goal, 6, 22)}
	twoStage = amend.Trial{Plan: plantest.Simon(design.Goal{P0: 0.2, P1: 0.4, Alpha: 0.05, Power: 0.8}, 3, 13, 12, 43)}
)

func ns(n int) string { return strings.Repeat("N", n) }

func TestAmendingToTheSameRuleChangesNoFigureOfASuccess(t *testing.T) {
	t.Parallel()
	for _, known := range []string{"R", "RRNNNNNNNN", "NRNNNNRNRRNNNN", "RRRRRNNNNNNNNNNNNNNNN"} {
		trial := amended(usual, known, 22)
		missing := 6 - pointOf(known).Responders
		for others := 0; len(known)+others+missing <= 22; others++ {
			results := known + ns(others) + strings.Repeat("R", missing)
			got, want := analyse(trial, results), ruletest.Must(estimate.AnalyseByTails(usual.Plan.Rule, len(results), 6, 0.1, 0.95))
			if !got.Success || got.Stages[0].Threshold != 6 {
				t.Fatalf("%s: %+v", results, got)
			}
			ruletest.Near(t, "p-value", got.PValue, want.PValue, 1e-12)
			ruletest.Near(t, "lower limit", got.Interval[0], want.Intervals.JennisonTurnbull[0], 1e-8)
			ruletest.Near(t, "upper limit", got.Interval[1], want.Intervals.JennisonTurnbull[1], 1e-8)
		}
	}
}

// completions lists every way to fill in the pending results of a list, with its chance at rate p.
func completions(results string, p float64) map[string]float64 {
	if !strings.Contains(results, "P") {
		return map[string]float64{results: 1}
	}
	all := map[string]float64{}
	for result, chance := range map[string]float64{"R": p, "N": 1 - p} {
		for list, rest := range completions(strings.Replace(results, "P", result, 1), p) {
			all[list] = chance * rest
		}
	}
	return all
}

// A list with pending results is decided exactly when every way to complete it gives one verdict.
func TestPendingResultsAgreeWithEveryCompletion(t *testing.T) {
	t.Parallel()
	random, tried, unsettled := ruletest.Rand(), 0, 0
	grow := func(results string, most int) string {
		for range random.IntN(most + 1) {
			results += string("RNNP"[random.IntN(4)])
		}
		return results
	}
	for tried < 400 {
		trial, results := settings()[random.IntN(len(settings()))].Trial, ""
		for range 1 + random.IntN(3) {
			results = grow(results, 4)
			if options, err := course(trial, results).Options(random.IntN(2) * (len(results) + 1)); err == nil {
				trial = with(trial, ruletest.Must(options.WithSize(options.At+1+random.IntN(6))))
			}
		}
		results = grow(results, 5)
		c := course(trial, results)
		padded := results + strings.Repeat("P", max(c.MaxN(), lastPoint(trial))-min(len(results), c.MaxN()))
		if len(trial.Amendments) == 0 || strings.Count(padded, "P") > 7 {
			continue
		}
		tried++
		if slices.ContainsFunc(c.Effects(), func(e amend.Effect) bool { return !e.Settled() }) {
			unsettled++
		}
		verdicts, chance, byStops := map[rule.Decision]bool{}, 0.0, 0.0
		for list := range completions(results, 0.5) {
			verdicts[state(trial, list).Decision] = true
		}
		for list, weight := range completions(padded, 0.4) {
			if state(trial, list).Decision == rule.Success {
				chance += weight
			}
		}
		for _, stop := range c.Stops(amend.AtRate(0.4)) {
			byStops += map[bool]float64{true: stop.Chance}[stop.Success]
		}
		ruletest.Near(t, "chance of success", c.Chance(0.4), chance, 1e-12)
		ruletest.Near(t, "chance of a stop for success", byStops, chance, 1e-12)
		got := state(trial, results).Decision
		if agreed := len(verdicts) == 1; agreed && !verdicts[got] || !agreed && got != rule.Continue {
			t.Fatalf("%s after %+v: %s, but its completions give %v", results, trial.Amendments, got, verdicts)
		}
		if got != rule.Continue && analyse(trial, results).Success != (got == rule.Success) {
			t.Fatalf("%s after %+v: the analysis disagrees with %s", results, trial.Amendments, got)
		}
	}
	if unsettled < 40 {
		t.Errorf("only %d lists had a threshold that was not settled", unsettled)
	}
}

func lastPoint(t amend.Trial) int {
	if len(t.Amendments) == 0 {
		return 0
	}
	return t.Amendments[len(t.Amendments)-1].At
}

func TestStopsLearnFromUnknownResults(t *testing.T) {
	t.Parallel()
	// Under a uniform prior, each count of responders among the 3 unknown results has the chance 1/4.
	trial := amend.Trial{Plan: conclude.Plan{Goal: plantest.Goal, Rule: plantest.Fixed(plantest.Goal, 3, 5).Rule}}
	stops := course(trial, "RPN").Stops(func(unknown, responders int) float64 { return float64(responders+1) / float64(unknown+2) })
	for _, stop := range stops {
		ruletest.Near(t, "chance", stop.Chance, 0.25, 1e-15)
	}
	if len(stops) != 4 {
		t.Errorf("stops: %+v", stops)
	}
}

func TestAStopUpToThePointStands(t *testing.T) {
	t.Parallel()
	options := ruletest.Must(course(twoStage, "RRNNNNNN").Options(13))
	trial := with(twoStage, ruletest.Must(options.WithSize(50)))
	if rows := trial.Amendments[0].Thresholds; !options.CanFail || options.CanSucceed || options.Awaited != 5 || rows[0].Responders != 4 {
		t.Errorf("options %+v, rows %+v", options, rows)
	}
	ruletest.Near(t, "chance of futility", options.Futility, 1-atLeast(5, 2, 0.4), 1e-12)
	if got := analyse(trial, "RRNNNNNNNNNNR"+"RRRR"); got.Basis != conclude.Overrun || got.Success || got.Stop.N != 13 {
		t.Errorf("after the first look's stop: %+v", got)
	}
	// Patients who came under the amendment are no overshoot, which would have moved this stop.
	trial = amended(usual, ns(16)+"P", 40)
	results := ns(17) + strings.Repeat("R", 10)
	if s, got := state(trial, results), analyse(trial, results); s.Decision != rule.Futility || got.Success || got.Stop.N != 17 {
		t.Errorf("state %+v, analysis %+v", s, got)
	}
}

func TestPatientsAfterTheStopChangeNoFigure(t *testing.T) {
	t.Parallel()
	trial := amended(usual, "RRNNNNNNNN", 16)
	at, after := analyse(trial, "RRNNNNNNNNRRR"), analyse(trial, "RRNNNNNNNNRRRNNNNNNR")
	if !after.Success || after.N != 20 || after.PValue != at.PValue || after.Interval != at.Interval || after.Estimate != at.Estimate {
		t.Errorf("at the stop %+v, after it %+v", at, after)
	}
	// Its landmarks give it again.
	short := conclude.Trial{N: 20, Responders: 6, Ordered: true, Path: after.Landmarks}
	again := ruletest.Must(amend.Analyse(usual.Plan, short, []amend.Change{{At: 10, MaxN: 16, Threshold: 5}}, plantest.Standard))
	if len(after.Landmarks) != 2 || again.PValue != at.PValue || again.Interval != at.Interval {
		t.Errorf("from %v: %+v", after.Landmarks, again)
	}
}

func TestClosingOnTheResultsGivesNoVerdict(t *testing.T) {
	t.Parallel()
	const results = "RRNNNNNNNNRRRR"
	trial := amended(usual, results[:10], 36)
	ended, _, changes, _ := course(trial, results).Ended(false)
	blind := ruletest.Must(amend.Analyse(usual.Plan, ended, changes, plantest.Standard))
	ended.ClosedOnResults = true
	got := ruletest.Must(amend.Analyse(usual.Plan, ended, changes, plantest.Standard))
	if !blind.Success || got.Success || !got.NoVerdict || got.Short != nil || got.Estimate != 6.0/14 {
		t.Errorf("closed for other reasons %+v, closed on the results %+v", blind, got)
	}
}

func TestASizeWithNoThresholdEndsAtThePoint(t *testing.T) {
	t.Parallel()
	p := propose(usual, "R"+ns(15), 18)
	if p.Amendment.Thresholds[0].Threshold != nil || p.ConditionalPower != 0 {
		t.Fatalf("%+v", p)
	}
	s, got := state(with(usual, p), "R"+ns(15)), analyse(with(usual, p), "R"+ns(15)+"RR")
	if s.Decision != rule.Futility || s.Outcome.N != 16 || got.Success || got.PValue < plantest.Goal.Alpha || got.Interval[1] < 1.0/16 {
		t.Errorf("state %+v, analysis %+v", s, got)
	}
}

func TestACorrectedResultLeavesTheThreshold(t *testing.T) {
	t.Parallel()
	trial := amended(usual, "RRNNNNNNNN", 36) // 9 of 36
	for _, c := range []struct {
		results   string
		corrected []int
	}{{"RRNNNNNNNN", nil}, {"RNNNNNNNNN", []int{2}}, {"RRRRNNNNNN", []int{3, 4}}, {"RRRRRNNNNN", []int{3, 4, 5}}} {
		e := course(trial, c.results).Effects()[0]
		s, fresh := e.Stages[0], propose(usual, c.results, 36).Stages[0]
		keeps := atLeast(26, 9-s.Responders, 0.1) <= fresh.ConditionalError
		if s.Threshold != 9 || s.Least != fresh.Threshold || e.KeepsAlpha() != keeps || !slices.Equal(e.Corrected, c.corrected) {
			t.Errorf("%s: %+v, where a new amendment has %+v", c.results, e, fresh)
		}
	}
	if e := course(amended(usual, "RRRRNNNNNN", 36), "RNNNNNNNNN").Effects()[0]; e.KeepsAlpha() || e.Stages[0].Least <= e.Stages[0].Threshold {
		t.Errorf("three responses fewer should break alpha: %+v", e)
	}
}

func TestAReplacedPatientHasNoNumber(t *testing.T) {
	t.Parallel()
	trial := usual
	trial.Plan.ReplaceNotEvaluable = true
	trial = amended(trial, "RXRNNNNNNNP", 30)
	c := course(trial, "RXRNNNNNNNXR")
	if e := c.Effects()[0]; e.At != 10 || len(e.Stages) != 1 || e.Stages[0].Responders != 3 || e.Corrected != nil {
		t.Errorf("%+v", e)
	}
}

func TestSizesAgreeWithEachProposal(t *testing.T) {
	t.Parallel()
	options, last, drops := ruletest.Must(course(usual, "RRNNNPNPNP").Options(0)), 0.0, 0
	for size := range options.Sizes() {
		if size.MaxN > 120 {
			break
		}
		ruletest.Near(t, "conditional power", size.ConditionalPower, ruletest.Must(options.WithSize(size.MaxN)).ConditionalPower, 1e-12)
		if smaller, ok := options.Smaller(size.MaxN); size.ConditionalPower < last-1e-6 {
			if drops++; !ok || smaller.ConditionalPower < last-1e-9 {
				t.Errorf("at %d the chance drops from %v, but the smaller size is %+v", size.MaxN, last, smaller)
			}
		}
		last = size.ConditionalPower
	}
	if drops < 3 {
		t.Errorf("the sawtooth has only %d teeth", drops)
	}
}

func refusal(err error) string {
	if e, ok := errors.AsType[*design.Error](err); ok {
		return e.Field + ": " + e.Message
	}
	return "no refusal"
}

func TestRefusalsNameTheirCause(t *testing.T) {
	t.Parallel()
	five := usual
	for n := range amend.MaxAmendments {
		five = amended(five, "RR"+ns(n), 30+n)
	}
	for _, c := range []struct {
		trial    amend.Trial
		results  string
		at, maxN int
		want     string
	}{
		{usual, "RRNNN", 0, 5, "maxN: The new size must be above the number already enrolled, which is 5"},
		{usual, "RRNNN", 8, 7, "maxN: The new size must be above the amendment point"},
		{usual, "RRNNN", 0, 2001, "maxN: The limit is 2,000"},
		{usual, "RRNNN", 4, 30, "at: The amendment point cannot come before the last patient"},
		{usual, "RRNNN", 23, 30, "at: The amendment point must come before patient 23"},
		{usual, "", 0, 30, "patients: No patient"},
		{usual, "RRRRRR", 0, 30, "patients: The trial is decided"},
		{amend.Trial{Plan: plantest.EarlyFutility()}, ns(8), 0, 30, "patients: The trial is decided"},
		{amend.Trial{Plan: plantest.EarlyFutility(), Overruled: true}, ns(8), 0, 30, "no refusal"},
		{twoStage, "RRRRRRRRRRRR" + ns(30) + "P", 0, 50, "patients: The results of the first 43 patients will decide"},
		{five, "RRNNNN", 0, 30, "amendments: A trial can be amended at most 5 times"},
	} {
		options, err := course(c.trial, c.results).Options(c.at)
		if err == nil {
			_, err = options.WithSize(c.maxN)
		}
		if got := refusal(err); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s to %d: %s, want %s", c.results, c.maxN, got, c.want)
		}
	}
	narrow := amend.Trial{Plan: plantest.Fixed(design.Goal{P0: 0.3, P1: 0.31, Alpha: 0.05, Power: 0.1}, 30, 70)}
	for _, power := range []float64{0, 1, math.NaN(), 0.9} {
		if _, err := ruletest.Must(course(narrow, ns(10)).Options(0)).WithPower(power); !strings.HasPrefix(refusal(err), "conditionalPower") {
			t.Errorf("a conditional power of %v: %v", power, err)
		}
	}
}

func TestADamagedRecordIsRefused(t *testing.T) {
	t.Parallel()
	trial := amended(amended(usual, "RRNNNNNP", 36), "RRNNNNNPNRP", 40)
	text := ruletest.Must(json.Marshal(trial.Amendments))
	for i, b := range text {
		damaged := slices.Clone(text)
		damaged[i] = map[bool]byte{true: 'R', false: b ^ 1}[b == 'N']
		other := trial
		other.Patients, other.Amendments = plantest.Patients("RRNNNNNNNRN"), nil
		if json.Unmarshal(damaged, &other.Amendments) != nil {
			continue
		}
		if _, err := amend.InForce(other); !strings.HasPrefix(refusal(err), "amendments") {
			t.Errorf("%s was accepted", damaged)
		}
	}
	for name, other := range map[string]amend.Trial{
		"another design": {Plan: twoStage.Plan, Amendments: trial.Amendments},
		"out of order":   {Plan: usual.Plan, Amendments: []amend.Amendment{trial.Amendments[1], trial.Amendments[0]}},
		"one left out":   {Plan: usual.Plan, Amendments: trial.Amendments[1:]},
		"empty":          {Plan: usual.Plan, Amendments: make([]amend.Amendment, 1)},
	} {
		if _, err := amend.InForce(other); !strings.HasPrefix(refusal(err), "amendments") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestAListOfNothingButPendingResultsIsBounded(t *testing.T) {
	t.Parallel()
	trial, results := amend.Trial{Plan: plantest.Fixed(design.Goal{P0: 0.5, P1: 0.6, Alpha: 0.05, Power: 0.8}, 170, 300)}, ""
	for range 4 {
		results += strings.Repeat("RN", 15)
		trial = amended(trial, results, 300)
	}
	trial.Patients = slices.Repeat([]monitor.Patient{{Status: monitor.Pending}}, 120)
	if _, err := amend.InForce(trial); !strings.Contains(refusal(err), "2,500 rows") {
		t.Error(err)
	}
}
