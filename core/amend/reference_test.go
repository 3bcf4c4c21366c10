package amend_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"testing"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	tables "stopline/internal/reference"
)

// A reference is a row of tables.Amend.
type reference struct {
	Kind   string
	Design struct {
		design.Goal
		Family                     string
		Threshold, MaxN, R1, N1, R int
	}
	Steps []struct {
		Results          string
		MaxN             int
		ConditionalPower float64
		Want             struct {
			MaxN, Threshold                                     int
			Thresholds                                          []amend.Row
			ConditionalError, ConditionalSize, ConditionalPower float64
		}
	}
	Results string
	Want    conclude.Conclusion
}

func (r reference) plan() conclude.Plan {
	switch d := r.Design; d.Family {
	case "curtailed":
		return plantest.Curtailed(d.Goal, d.Threshold, d.MaxN)
	case "fixed":
		return plantest.Fixed(d.Goal, d.Threshold, d.MaxN)
	case "simon":
		return plantest.Simon(d.Goal, d.R1, d.N1, d.R, d.MaxN)
	}
	return plantest.EarlyFutility()
}

func TestReferenceAnswers(t *testing.T) {
	t.Parallel()
	var rows []reference
	if err := json.Unmarshal(tables.Amend, &rows); err != nil || len(rows) != 24 {
		t.Fatal(len(rows), err)
	}
	for _, row := range rows {
		t.Run(row.Design.Family+" "+row.Kind, func(t *testing.T) {
			trial := amend.Trial{Plan: row.plan()}
			for _, step := range row.Steps {
				options := ruletest.Must(course(trial, step.Results).Options(0))
				p, err := options.WithSize(step.MaxN)
				if step.MaxN == 0 {
					p, err = options.WithPower(step.ConditionalPower)
				}
				want := step.Want
				if err != nil || p.Amendment.MaxN != want.MaxN {
					t.Fatalf("size %d, want %d: %v", p.Amendment.MaxN, want.MaxN, err)
				}
				ruletest.Near(t, "conditional power", p.ConditionalPower, want.ConditionalPower, 1e-10)
				if want.Thresholds == nil {
					ruletest.Near(t, "threshold", float64(p.Stages[0].Threshold), float64(want.Threshold), 0)
					ruletest.Near(t, "conditional error", p.Stages[0].ConditionalError, want.ConditionalError, 1e-10)
					ruletest.Near(t, "conditional size", p.Stages[0].ConditionalSize, want.ConditionalSize, 1e-10)
				} else if !reflect.DeepEqual(p.Amendment.Thresholds, want.Thresholds) {
					t.Errorf("thresholds %+v", p.Stages)
				}
				trial = with(trial, p)
				ruletest.Near(t, "chance once amended", course(trial, step.Results).Chance(row.Design.P1), want.ConditionalPower, 1e-10)
			}
			got, want := analyse(trial, row.Results), row.Want
			if got.Basis != want.Basis || got.N != want.N || got.Responders != want.Responders || got.Success != want.Success {
				t.Errorf("got %+v, want %+v", got, want)
			}
			ruletest.Near(t, "p-value", got.PValue, want.PValue, 1e-10)
			ruletest.Near(t, "estimate", got.Estimate, want.Estimate, 1e-7)
			ruletest.Near(t, "lower limit", got.Interval[0], want.Interval[0], 1e-7)
			ruletest.Near(t, "upper limit", got.Interval[1], want.Interval[1], 1e-7)
		})
	}
}

// These are from the same program.
func TestWorkedExamples(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		plan          conclude.Plan
		results, want string
		sizes         []int
	}{
		{plantest.Curtailed(plantest.Goal, 6, 22), "RRNNNNNNNN", "0.03880 5 0.3529; 0.03880 6 0.6533; 0.03880 9 0.8584; ", []int{16, 22, 36}},
		{
			plantest.Simon(design.Goal{P0: 0.2, P1: 0.4, Alpha: 0.05, Power: 0.8}, 3, 13, 12, 43), "RRRRRRNNNNNNNNNNNN",
			"0.22204 11 0.8334; 0.22204 13 0.9264; 0.22204 15 0.9425; ", []int{34, 43, 50},
		},
	} {
		got := ""
		for _, maxN := range c.sizes {
			p := propose(amend.Trial{Plan: c.plan}, c.results, maxN)
			got += fmt.Sprintf("%.5f %d %.4f; ", p.Stages[0].ConditionalError, p.Stages[0].Threshold, p.ConditionalPower)
		}
		if got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
