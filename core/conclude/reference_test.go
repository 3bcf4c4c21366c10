package conclude_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/internal/reference"
)

func planOf(t *testing.T, text []byte) conclude.Plan {
	t.Helper()
	var d struct {
		design.Goal
		Family, Efficacy, Futility      string
		Threshold, R1, N1, R, MaxN, Cap int
	}
	if err := json.Unmarshal(text, &d); err != nil {
		t.Fatal(err)
	}
	switch d.Family {
	case "curtailed":
		return plantest.Curtailed(d.Goal, d.Threshold, d.MaxN)
	case "fixed":
		return plantest.Fixed(d.Goal, d.Threshold, d.MaxN)
	case "simon":
		return plantest.Simon(d.Goal, d.R1, d.N1, d.R, d.MaxN)
	case "early-futility":
		return plantest.NonBinding(d.Goal, plantest.Boundary(d.Cap, d.Efficacy, d.Futility))
	}
	return binding(d.Goal, plantest.Boundary(d.Cap, d.Efficacy, d.Futility))
}

func TestMatchesReference(t *testing.T) {
	trials := append(ruletest.Must(reference.Conclusions.List()), ruletest.Must(reference.Published.List())...)
	if len(trials) != 63 {
		t.Fatalf("read %d trials, want 63", len(trials))
	}
	checkAgainst(t, trials, false)
}

func TestListsPastThePlanMatchReference(t *testing.T) {
	var trials []reference.Trial
	if err := json.Unmarshal(reference.PastPlan, &trials); err != nil || len(trials) != 3 {
		t.Fatalf("read %d trials, want 3: %v", len(trials), err)
	}
	checkAgainst(t, trials, true)
}

func checkAgainst(t *testing.T, trials []reference.Trial, overrunPastPlan bool) {
	t.Helper()
	for i, ref := range trials {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			plan, want := planOf(t, ref.Design), ref.Want
			plan.OverrunPastPlan = overrunPastPlan
			trial := conclude.Trial{N: ref.N, Responders: ref.Responders, Overruled: ref.Overruled, FirstStage: ref.FirstStage}
			if ref.Results != "" {
				trial = listed(plan, ref.Results, ref.Overruled)
			}
			c := ruletest.Must(conclude.Analyse(plan, trial, conclude.Options{Level: ref.Level}))
			if string(c.Basis) != want.Basis || c.N != want.N || c.Responders != want.Responders || c.Success != want.Success {
				t.Fatalf("got %+v, want %+v", c, want)
			}
			if (c.Methods == nil) != (want.UMVUE == nil) || (c.Recalibrated == nil) != (want.Size == nil) {
				t.Fatalf("got %+v, want %+v", c, want)
			}
			ruletest.Near(t, "p-value", c.PValue, want.PValue, 1e-9*want.PValue)
			ruletest.Near(t, "estimate", c.Estimate, want.Estimate, 1e-9)
			ruletest.Near(t, "lower limit", c.Interval[0], want.Interval[0], 1e-9)
			ruletest.Near(t, "upper limit", c.Interval[1], want.Interval[1], 1e-9)
			if c.Methods != nil {
				ruletest.Near(t, "UMVUE", c.Methods.Estimates.UMVUE, *want.UMVUE, 1e-9)
			}
			if c.Recalibrated != nil {
				ruletest.Near(t, "threshold", float64(c.Recalibrated.Threshold), float64(*want.Threshold), 0)
				ruletest.Near(t, "size", c.Recalibrated.Size, *want.Size, 1e-12)
			}
		})
	}
}
