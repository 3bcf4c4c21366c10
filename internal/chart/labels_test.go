package chart

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopline/core/monitor"
	"stopline/internal/boundary"
)

// sixOf returns the curtailed rule that needs 6 responders.
func sixOf(maxN int) boundary.Looks {
	looks := make(boundary.Looks, maxN)
	for i := range looks {
		if looks[i].N = i + 1; i+1 >= 6 {
			looks[i].Efficacy = new(6)
		}
		if most := i + 6 - maxN; most >= 0 {
			looks[i].Futility = &most
		}
	}
	return looks
}

// baseline returns how far down a drawing a text is written.
func baseline(t *testing.T, d Drawing, text string) float64 {
	t.Helper()
	found := regexp.MustCompile(`y="([\d.]+)"[^>]*>` + text + `<`).FindStringSubmatch(d.SVG)
	if found == nil {
		t.Fatalf("the drawing lacks %q", text)
	}
	y, _ := strconv.ParseFloat(found[1], 64)
	return y
}

func TestAnAmendmentsLabelIsClearOfTheAxisTitle(t *testing.T) {
	d := Boundary{Looks: sixOf(30), Amended: []int{3}}.Draw(320)
	if gap := baseline(t, d, "Rule changed") - baseline(t, d, "Responders"); gap < 1.5*fontSize {
		t.Errorf("the two lines are %v px apart", gap)
	}
}

func TestTheLabelOfFutilityIsOffThePath(t *testing.T) {
	results := slices.Repeat([]monitor.Status{monitor.NonResponder}, 13)
	results[0], results[1] = monitor.Responder, monitor.Responder
	d := Boundary{Looks: sixOf(18), Results: results}.Draw(320)
	if gap := baseline(t, d, "Stop for futility") - baseline(t, d, "2"); max(gap, -gap) < fontSize {
		t.Errorf("the label is %v px from the path, which runs along 2 responders", gap)
	}
}

func TestATargetsLabelIsOffTheSizes(t *testing.T) {
	s := Sawtooth{Target: Guide{At: 0.5, Label: "Unchanged"}}
	for n := range 30 {
		s.Sizes = append(s.Sizes, Size{N: n + 1, Chance: min(0.3+0.1*float64(n), 0.9)})
	}
	if d := s.Draw(320); !strings.Contains(d.SVG, string(end)+">Unchanged<") {
		t.Error("the label is at the left, where the sizes cross its line")
	}
}
