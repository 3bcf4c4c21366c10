package trial

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"stopline/core/monitor"
	"stopline/internal/calc"
	"stopline/internal/importing"
	"stopline/internal/number"
)

// What can happen to the cohorts of a study.
const (
	CohortsSet         Kind = "cohorts-set"         // N of them, from the design's inputs
	CohortAdded        Kind = "cohort-added"        // To, its name; After
	CohortRenamed      Kind = "cohort-renamed"      // From, To
	CohortRemoved      Kind = "cohort-removed"      // From, its name; N patients
	PatientTransferred Kind = "patient-transferred" // From, To: the names of two cohorts
	Gathered           Kind = "gathered"            // N trials
	PaceSet            Kind = "pace-set"            // of N open cohorts; Text says what changed
)

// RemovedCohort is a cohort that was taken out of its study after it had patients.
type RemovedCohort struct {
	At       time.Time `json:"at"`
	Name     string    `json:"name"`
	Patients int       `json:"patients"`
}

// NamesProblem says why a study's cohorts cannot have these names, or returns "".
// Letter case and spaces do not make two names differ.
func NamesProblem(names []string) string {
	if len(names) > calc.MaxCohorts {
		return fmt.Sprintf("A study can have at most %d cohorts, not %s.", calc.MaxCohorts, number.Int(len(names)))
	}
	seen := map[string]string{}
	for _, name := range names {
		key := importing.CohortKey(name)
		switch first, taken := seen[key]; {
		case key == "":
			return "A cohort needs a name."
		case utf8.RuneCountInString(name) > MaxName:
			return fmt.Sprintf("The name %s is too long: the limit is %d characters.", number.Quote(name), MaxName)
		case taken && first == name:
			return "Two cohorts are called " + number.Quote(name) + ". Give each its own name."
		case taken:
			return number.Quote(first) + " and " + number.Quote(name) + " differ only in capitals or spaces. Give each cohort its own name."
		}
		seen[key] = name
	}
	return ""
}

// Several reports whether the study has more than one cohort.
func (s *Study) Several() bool { return len(s.Cohorts) > 1 }

// Names returns the cohorts' names, in their order.
func (s *Study) Names() []string {
	names := make([]string, len(s.Cohorts))
	for i := range s.Cohorts {
		names[i] = s.Cohorts[i].Name
	}
	return names
}

// Named returns the cohort with a name, or nil.
func (s *Study) Named(name string) *Cohort {
	key := importing.CohortKey(name)
	for i := range s.Cohorts {
		if importing.CohortKey(s.Cohorts[i].Name) == key {
			return &s.Cohorts[i]
		}
	}
	return nil
}

// Begun reports whether any cohort has, or has had, a patient with a result, or has any patient now.
func (s *Study) Begun() bool {
	return s.Enrolled() > 0 || slices.ContainsFunc(s.Cohorts, func(c Cohort) bool { return c.ResultKnown() })
}

// NextID suggests an ID for a cohort's next patient that no patient of the study has.
func (s *Study) NextID(c *Cohort) string {
	var all Cohort
	for i := range s.Cohorts {
		if s.Cohorts[i].ID != c.ID {
			all.Patients = append(all.Patients, s.Cohorts[i].Patients...)
		}
	}
	all.Patients = append(all.Patients, c.Patients...)
	return all.NextID()
}

// freeName returns a name, numbered if a cohort has it already.
func (s *Study) freeName(name string) string {
	runes := []rune(strings.TrimSpace(name))
	stem := string(runes[:min(len(runes), MaxName-len(" (100)"))])
	name = stem
	for n := 2; s.Named(name) != nil; n++ {
		name = fmt.Sprintf("%s (%d)", stem, n)
	}
	return name
}

// AddCohort adds a cohort with no patients. An ordinary trial becomes the first cohort, under its own name.
func (s *Study) AddCohort(name string, d calc.Design) {
	s.Cohorts = append(s.Cohorts, NewCohort(name, d))
	if first := &s.Cohorts[0]; first.Name == "" {
		first.Name = s.freeName(s.Label())
	}
}

// RemoveCohort takes a cohort out. If it had patients, the study's record says so from then on.
func (s *Study) RemoveCohort(id string) {
	if c := s.Cohort(id); c != nil && (len(c.Patients) > 0 || c.ResultKnown()) {
		s.Removed = append(slices.Clip(s.Removed), RemovedCohort{At: Now(), Name: c.Name, Patients: len(c.Patients)})
	}
	s.Cohorts = slices.DeleteFunc(s.Cohorts, func(c Cohort) bool { return c.ID == id })
}

// TransferProblem says why a patient cannot move from one cohort to another, or returns "".
func TransferProblem(patient string, from, to *Cohort) string {
	for _, c := range []*Cohort{from, to} {
		if c.Closure != nil {
			return number.Quote(c.Name) + " is closed. Reopen it first."
		}
	}
	if problem := to.IDProblem(patient, -1); problem != "" {
		return "In " + number.Quote(to.Name) + ": " + problem + " Change one of the two IDs first."
	}
	return ""
}

// Transfer moves a patient to another cohort, and there to their place by date of enrolment. With no date they go last.
func Transfer(patient string, from, to *Cohort) {
	i := slices.IndexFunc(from.Patients, func(p monitor.Patient) bool { return p.ID == patient })
	if i < 0 {
		return
	}
	moved := from.Patients[i]
	from.Patients = slices.Delete(from.Patients, i, i+1)
	place := slices.IndexFunc(to.Patients, func(p monitor.Patient) bool { return moved.Date != "" && p.Date > moved.Date })
	if place < 0 {
		place = len(to.Patients)
	}
	to.Patients = slices.Insert(to.Patients, place, moved)
}
