// Package board shows where every cohort of a study stands.
package board

import (
	"reflect"
	"slices"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/trial"
)

// Standings holds each cohort's standing, and asks again only for a cohort that has changed. The zero value is ready for use.
type Standings struct {
	byCohort map[string]*standing
}

type standing struct {
	course calc.Course // as last asked
	query  ui.Query[calc.Standing]

	drawn   *calc.Standing // the answer that picture shows
	picture string
}

// Answers is the standings of a study's cohorts, in their order.
type Answers struct {
	// All is nil until every cohort has an answer. While Busy, some are out of date.
	All  []*calc.Standing
	Busy bool
	// Problem says which cohort was refused, and why. It holds the user's text.
	Problem string
}

// Ask brings the standings up to date with a study. Call it as the owner draws.
func (s *Standings) Ask(owner ui.Owner, study *trial.Study) (a Answers) {
	kept := make(map[string]*standing, len(study.Cohorts))
	complete := true
	for i := range study.Cohorts {
		c := &study.Cohorts[i]
		one, key := s.byCohort[study.ID+c.ID], study.ID+c.ID
		if one == nil {
			one = &standing{}
		}
		delete(s.byCohort, key)
		kept[key] = one
		one.ask(owner, c.Course())
		if e := one.query.Err; e != nil {
			a.Problem = c.Name + ": " + e.Message
		}
		a.All, a.Busy = append(a.All, one.query.Value), a.Busy || one.query.Busy
		complete = complete && one.query.Value != nil
	}
	s.Drop()
	if s.byCohort = kept; !complete {
		a.All = nil
	}
	return a
}

// ask does not encode the request of an unchanged cohort again.
// A busy query is always asked, since it may be waiting for that.
func (s *standing) ask(owner ui.Owner, course calc.Course) {
	if s.query.Busy || !sameCourse(course, s.course) {
		s.course = course
		s.query.Ask(owner, calc.MonitorRequest{Course: course})
	}
}

// sameCourse compares the patients without reflection, which would take most of the time.
func sameCourse(a, b calc.Course) bool {
	samePatients := slices.Equal(a.Patients, b.Patients)
	a.Patients, b.Patients = nil, nil
	return samePatients && reflect.DeepEqual(a, b)
}

// Drop forgets every standing, and stops the work on them.
func (s *Standings) Drop() {
	for _, one := range s.byCohort {
		one.query.Drop()
	}
	s.byCohort = nil
}
