package monitor

import (
	"time"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// revision tells one state of a cohort from another.
type revision struct {
	study, cohort, design string
	events                int
	last                  time.Time
}

func (v cohortView) revision() revision {
	study := &v.shelf().Open
	r := revision{study: study.ID, cohort: v.cohort.ID, design: v.latest().Design.Key(), events: len(study.History)}
	if r.events > 0 {
		r.last = study.History[r.events-1].At
	}
	return r
}

// standingOf works on the page: a guard must know the answer before it lets an edit through.
func standingOf(c *trial.Cohort) *calc.Standing {
	s, _ := calc.Ask(calc.MonitorRequest{Course: c.Course()})
	return s
}

// standingNow is standingOf for the latest state of the cohort, whose answer is usually to hand.
func (v cohortView) standingNow() *calc.Standing {
	if s := v.listed.Current(); s != nil && v.asked == v.revision() {
		return s
	}
	return standingOf(v.latest())
}

// confirm asks before a change, and says what it would do to the cohort's standing.
func (v cohortView) confirm(title string, lines []string, yes string, change func(*trial.Cohort), accept func()) {
	ui.Confirm(title, append(lines, v.effect(change)...), yes, accept)
}

// effect says how the cohort stands now, and how it would after a change.
func (v cohortView) effect(change func(*trial.Cohort)) []string {
	changed := v.latest().Clone()
	change(&changed)
	if before, after := v.standingNow(), standingOf(&changed); before != nil && after != nil {
		return v.unit().Lines(report.Change(before, after))
	}
	return nil
}
