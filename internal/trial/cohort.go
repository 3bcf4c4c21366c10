package trial

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"stopline/core/monitor"
	"stopline/core/safety"
	"stopline/internal/calc"
	"stopline/internal/importing"
	"stopline/internal/number"
)

// Cohort is a group of patients who are tested together, by one design.
type Cohort struct {
	ID     string      `json:"id"` // never changes
	Name   string      `json:"name,omitempty"`
	Design calc.Design `json:"design"` // in full
	Record
	Patients []monitor.Patient `json:"patients,omitempty"` // in enrolment order

	// Study.AssessPooledSafety sets these.
	pooled       *safety.Standing
	oneOfSeveral bool
}

// OneOfSeveral reports whether the cohort's study has others.
func (c *Cohort) OneOfSeveral() bool { return c.oneOfSeveral }

// NewCohort returns a cohort with no patients, and an ID of its own.
func NewCohort(name string, d calc.Design) Cohort { return Cohort{ID: newID(), Name: name, Design: d} }

// Clone returns a copy whose lists can be changed without changing the cohort's.
func (c *Cohort) Clone() Cohort {
	clone := *c
	clone.Record, clone.Patients = c.clone(), slices.Clone(c.Patients)
	return clone
}

// Course is the cohort as every request about it takes it, so that all answers agree.
// It holds the patients' results, and nothing else about them.
func (c *Cohort) Course() calc.Course {
	course := calc.Course{
		Design:     c.Design,
		Patients:   make([]calc.Patient, len(c.Patients)),
		Overruled:  c.Overruled != nil,
		PastPlan:   calc.PastPlanOverrun,
		Pooled:     c.pooledCourse(),
		Open:       c.Closure == nil,
		Amendments: c.changes(len(c.Amendments)),
	}
	for i, p := range c.Patients {
		course.Patients[i] = calc.Patient{Status: p.Status, Toxicity: p.Toxicity, Best: p.Best}
	}
	if c.FirstStage != nil {
		course.FirstStage = &c.FirstStage.Patients
	}
	if c.Closure != nil {
		course.ClosedOnResults = c.Closure.OnResults()
	}
	return course
}

// Count returns the number of patients with a status.
func (c *Cohort) Count(status monitor.Status) (n int) {
	for _, p := range c.Patients {
		if p.Status == status {
			n++
		}
	}
	return n
}

// ResultKnown reports whether any patient's response or toxicity has been recorded, even if it was removed again.
func (c *Cohort) ResultKnown() bool { return c.ResultsRemoved || c.listsResult() }

func (c *Cohort) listsResult() bool {
	return slices.ContainsFunc(c.Patients, func(p monitor.Patient) bool {
		return p.Status != monitor.Pending || p.Toxicity == monitor.ToxicityYes || p.Toxicity == monitor.ToxicityNo
	})
}

// NextID suggests an ID: the last one's number plus one, with its zeros kept.
func (c *Cohort) NextID() string {
	prefix, width, n := "", 3, 0
	if len(c.Patients) > 0 {
		last := c.Patients[len(c.Patients)-1].ID
		prefix = strings.TrimRight(last, "0123456789")
		var err error
		if n, err = strconv.Atoi(last[len(prefix):]); err == nil && len(last) < maxID && n < 1e15 {
			width = len(last) - len(prefix)
		} else {
			prefix, n = "", len(c.Patients)
		}
	}
	for {
		n++
		id := fmt.Sprintf("%s%0*d", prefix, width, n)
		if !slices.ContainsFunc(c.Patients, func(p monitor.Patient) bool { return strings.EqualFold(p.ID, id) }) {
			return id
		}
	}
}

// IDProblem says why the patient at a place cannot have an ID, or returns "".
// Letter case and invisible marks do not make two IDs differ.
func (c *Cohort) IDProblem(id string, place int) string {
	if problem := idFormProblem(id); problem != "" {
		return problem
	}
	id = importing.ExactID(id)
	for i, p := range c.Patients {
		if i != place && importing.ExactID(p.ID) == id {
			return fmt.Sprintf("Patient %d already has the ID %s.", i+1, number.Quote(p.ID))
		}
	}
	return ""
}

func idFormProblem(id string) string {
	switch {
	case strings.TrimSpace(id) == "":
		return "A patient needs an ID."
	case utf8.RuneCountInString(id) > maxID:
		return "An ID can have at most 100 characters."
	}
	return ""
}

// ValidDate reports whether text is empty or a real date as YYYY-MM-DD.
func ValidDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return text == "" || err == nil
}
