package monitor

import (
	"strings"

	"stopline/app/internal/ui"
	"stopline/internal/report"
)

// stoppedForSafety goes by the list even while counts are on show, since they say nothing of toxicity.
func (v cohortView) stoppedForSafety() bool {
	s := v.listed.Value
	return s != nil && s.StoppedForSafety()
}

// safetyStop stands above all else that is said of the cohort.
func (v cohortView) safetyStop() ui.Node {
	lead, notes := report.SafetyStanding(*v.listed.Value.Toxicity)
	if v.listed.Value.Pooled && v.cohort.PooledStanding() != nil {
		lead, notes = report.PooledStanding(v.current())
	}
	return ui.E("div#safety-stop.safety-stop.result",
		ui.E("div.standing", ui.Answer(v.say(lead)), ui.When(!v.closed(), func() ui.Node { return v.closeButton("#close-for-safety.primary") })),
		ui.E("p", v.words(strings.Join(notes, " "))))
}

// safetyLine says how far a running trial is from a stop for safety.
func (v cohortView) safetyLine() ui.Node {
	s := v.listed.Value
	if s == nil || s.Toxicity == nil || s.StoppedForSafety() || v.counting() {
		return ui.Nothing()
	}
	if s.Pooled {
		return v.pooledSafety(v.current())
	}
	lead, notes := report.SafetyStanding(*s.Toxicity)
	if v.closed() && s.Toxicity.PendingLook == 0 {
		lead = "The safety rule was not met."
	}
	return ui.E("p#safety.safety-line", ui.A("role", "status"), v.say(lead), " ", ui.E("span.faint", v.words(strings.Join(notes, " "))))
}
