package trial

import (
	"fmt"
	"time"

	"stopline/core/monitor"
)

// exampleID stands for the worked example in the note of which trial a tab has open.
const exampleID = "example"

// exampleFile is the app's worked example of a design, as a trial with no patients yet.
const exampleFile = `{"format": "stopline-trial", "version": 3, "name": "Example: a trial in progress",
	"cohorts": [{"id": "1", "design": {"p0": 0.1, "p1": 0.35, "alpha": 0.025, "power": 0.8,
		"threshold": 6, "maxN": 22, "accrual": 2, "delay": 2}}]}`

// exampleResponses has each patient's best response. The last three are pending.
var exampleResponses = [15]monitor.Best{"PD", "PR", "SD", "PD", "CR", "SD", "NE", "PD", "PR", "SD", "PD", "PR"}

// The example is dated back from today, so that no result is ever overdue. It enrols more slowly than planned.
const exampleLastDaysAgo, exampleDaysApart = 5, 21

// OpenExample opens a made-up trial in progress. Like a blank trial, it is a new one, stored from its first change on.
func (s *Shelf) OpenExample() {
	t, _ := decodeShape([]byte(exampleFile)) // a test opens it
	t.ID = newID()
	today := time.Now()
	for i, best := range exampleResponses {
		daysAgo := exampleLastDaysAgo + exampleDaysApart*(len(exampleResponses)-1-i)
		p := monitor.Patient{ID: fmt.Sprintf("%03d", i+1), Best: best, Date: today.AddDate(0, 0, -daysAgo).Format(time.DateOnly)}
		switch best {
		case monitor.CR, monitor.PR:
			p.Status = monitor.Responder
		case monitor.SD, monitor.PD:
			p.Status = monitor.NonResponder
		case monitor.NE:
			p.Status, p.Note = monitor.NotEvaluable, "Withdrew before the first scan"
		default:
			p.Status = monitor.Pending
		}
		t.Cohorts[0].Patients = append(t.Cohorts[0].Patients, p)
	}
	s.show(t, stored{})
	s.remember(exampleID)
}

// ShowsExample reports whether the open trial is the worked example, still unchanged.
func (s *Shelf) ShowsExample() bool {
	_, unstored := s.unstored[s.Open.ID]
	return s.Open.Enrolled() > 0 && s.stored.key == "" && !unstored
}
