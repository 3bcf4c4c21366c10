package calc

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"stopline/internal/family"
	"stopline/internal/reference"
)

func TestCohortsAgreeWithTheReference(t *testing.T) {
	t.Parallel()
	var rows []struct {
		Request json.RawMessage
		Want    any
	}
	if err := json.Unmarshal(reference.Cohorts, &rows); err != nil || len(rows) != 3 {
		t.Fatal(len(rows), err)
	}
	for _, row := range rows {
		var got any
		reply := Handle(row.Request, nil)
		if err := json.Unmarshal(reply, &got); err != nil || !sameWithin(got, row.Want) {
			t.Errorf("got %.300s, want %v", reply, row.Want)
		}
	}
}

func TestTheFamilyWiseErrorIgnoresOnlyNonBindingStops(t *testing.T) {
	t.Parallel()
	// Success needs 2 of 3, and the trial stops if the first patient does not respond.
	d := Design{Family: "custom", Goal: family.Example().Goal}.With(family.Efficacy.To("3:2"), family.Futility.To("1:0"))
	for binding, each := range map[bool]float64{true: 0.1 * (1 - 0.81), false: 3*0.01*0.9 + 0.001} {
		d = d.With(family.Binding.To(binding))
		c, refused := Ask(CohortsRequest{Designs: []Design{d, d}})
		if refused != nil {
			t.Fatal(refused)
		}
		if want := 1 - (1-each)*(1-each); math.Abs(c.FamilyWise-want) > 1e-14 || math.Abs(c.ExpectedFalse-2*each) > 1e-14 {
			t.Errorf("binding %t: %g and %g, want %g and %g", binding, c.FamilyWise, c.ExpectedFalse, want, 2*each)
		}
	}
}

func TestCohortsAreRefusedWithTheCause(t *testing.T) {
	t.Parallel()
	usual := family.Example()
	large := usual.With(family.Threshold.To(230), family.MaxN.To(2000))
	for want, designs := range map[string][]Design{
		"Give designs":           nil,
		"at most 100 cohorts":    slices.Repeat([]Design{usual}, 101),
		"at most 5,000 patients": {large, large, large},
		"Cohort 2: ":             {usual, usual.With(family.P1.To(0.05))},
		"no family of design":    {usual, {Family: "guess", Goal: usual.Goal}},
	} {
		if _, refused := Ask(CohortsRequest{Designs: designs}); refused == nil || !strings.Contains(refused.Message, want) {
			t.Errorf("got %v, want %q", refused, want)
		}
	}
}

func TestARefusalLeadsBackToItsCohort(t *testing.T) {
	t.Parallel()
	wrong := family.Example()
	wrong.P1 = 0.05
	_, alone := Ask(DesignRequest{Design: wrong})
	_, refused := Ask(CohortsRequest{Designs: append(slices.Repeat([]Design{family.Example()}, 11), wrong)})
	if got, ok := RefusedCohort(refused); !ok || got != (CohortRefusal{11, *alone}) {
		t.Errorf("%+v is taken for %+v", refused, got)
	}
	_, refused = Ask(CohortsRequest{})
	if got, ok := RefusedCohort(refused); ok {
		t.Errorf("%+v is taken for %+v", refused, got)
	}
}
