package trial

import (
	"cmp"
	"slices"

	"stopline/core/monitor"
	"stopline/core/safety"
	"stopline/internal/boundary"
	"stopline/internal/family"
	"stopline/internal/number"
)

// PooledSafetySet is the event of a study that takes, changes or drops its safety rule over all cohorts. To is its stops.
const PooledSafetySet Kind = "pooled-safety-set"

// PooledSafety is one safety rule over the patients of all cohorts, in order of enrolment date.
type PooledSafety struct {
	Rule family.SafetyOnly `json:"rule"`
	// Stops is its boundary in full, as "patients:toxicities", so that a later release cannot move it.
	Stops string `json:"stops"`
}

// Boundary returns the rule that the stops give.
func (p *PooledSafety) Boundary() (*safety.Rule, error) {
	stops, err := boundary.ParseStops("stops", p.Stops)
	if err != nil {
		return nil, err
	}
	return safety.New(stops)
}

// Same reports whether two rules, of which either may be nil, stop a study alike and for the same reasons.
func (p *PooledSafety) Same(other *PooledSafety) bool {
	if p == nil || other == nil {
		return p == other
	}
	return p.Stops == other.Stops && p.Rule.SafetyKey() == other.Rule.SafetyKey()
}

// SetPooledSafety gives the study another rule, or none. Once a result is known, the record keeps the change.
func (s *Study) SetPooledSafety(p *PooledSafety) {
	if !s.PooledSafety.Same(p) && slices.ContainsFunc(s.Cohorts, func(c Cohort) bool { return c.ResultKnown() }) {
		s.PooledSafetyChanges = append(slices.Clip(s.PooledSafetyChanges), Now())
	}
	s.PooledSafety = p
}

// InOrderOfEnrolment returns the patients of all cohorts by date, and how many have none. Those come last.
// Patients of one day keep the order of the cohorts, and of their lists.
func (s *Study) InOrderOfEnrolment() (patients []monitor.Patient, undated int) {
	for i := range s.Cohorts {
		patients = append(patients, s.Cohorts[i].Patients...)
	}
	for _, p := range patients {
		if p.Date == "" {
			undated++
		}
	}
	const afterEveryDate = "~"
	slices.SortStableFunc(patients, func(a, b monitor.Patient) int {
		return cmp.Compare(cmp.Or(a.Date, afterEveryDate), cmp.Or(b.Date, afterEveryDate))
	})
	return patients, undated
}

// AssessPooledSafety tells each cohort whether there are others, and where the study stands against its rule over all of them.
// The Shelf calls it for the open study. Call it after changing the patients of a clone.
func (s *Study) AssessPooledSafety() error {
	var standing *safety.Standing
	if s.PooledSafety != nil {
		r, err := s.PooledSafety.Boundary()
		if err == nil {
			patients, _ := s.InOrderOfEnrolment()
			standing = new(safety.Standing)
			*standing, err = r.Assess(patients)
		}
		if err != nil {
			return number.Refuse("Its safety rule over all cohorts cannot be read. %v", err)
		}
	}
	for i := range s.Cohorts {
		s.Cohorts[i].pooled, s.Cohorts[i].oneOfSeveral = standing, s.Several()
	}
	return nil
}

// PooledStanding returns where the study stands against its safety rule over all cohorts, or nil if it has none.
func (c *Cohort) PooledStanding() *safety.Standing { return c.pooled }

// WatchesToxicity reports whether a safety rule, the cohort's own or the study's, reads its patients' toxicity.
func (c *Cohort) WatchesToxicity() bool { return c.pooled != nil || c.Design.HasSafety() }

// pooledCourse is as much of the study's standing as bears on the cohort. It is the zero standing while no stop
// is met or near, so that another cohort's patients do not change this one's requests.
func (c *Cohort) pooledCourse() *safety.Standing {
	if p := c.pooled; p == nil || p.Stop || p.PendingLook > 0 && c.Closure == nil {
		return p
	}
	return &safety.Standing{}
}
