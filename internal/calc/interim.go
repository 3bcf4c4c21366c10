package calc

import (
	"errors"

	"stopline/core/design"
	"stopline/core/safety"
)

// InterimRequest asks for all that a report to a monitoring committee says of each cohort.
type InterimRequest struct {
	Cohorts []ForecastRequest `json:"cohorts"`
}

// Op implements Request.
func (InterimRequest) Op() Op[[]Interim] { return "interim" }

func init() { RegisterLate(runInterim) }

// Interim is where one cohort stands, and where it is going.
type Interim struct {
	Standing *Standing `json:"standing"`
	// Forecast may be partial. If there is none at all, NoForecast says why.
	Forecast   *Forecast `json:"forecast,omitempty"`
	NoForecast *Error    `json:"noForecast,omitempty"`
	// Safety is the cohort's own rule in force, and OwnToxicity its standing against that, whatever a rule over all cohorts says.
	Safety      SafetyBoundary   `json:"safety,omitempty"`
	OwnToxicity *safety.Standing `json:"ownToxicity,omitempty"`
}

func runInterim(req InterimRequest, progress design.Progress) (*[]Interim, error) {
	if len(req.Cohorts) > MaxCohorts {
		return nil, design.Refuse("cohorts", "A study can have at most %d cohorts, not %d.", MaxCohorts, len(req.Cohorts))
	}
	answers := make([]Interim, len(req.Cohorts))
	for i, cohort := range req.Cohorts {
		share := func(float64) error { return progress(float64(i) / float64(len(answers))) }
		if err := share(0); err != nil {
			return nil, err
		}
		if err := answers[i].fill(cohort, share); err != nil {
			return nil, err
		}
	}
	return &answers, nil
}

func (a *Interim) fill(req ForecastRequest, progress design.Progress) error {
	course, listed := req.course()
	b, err := build(req.Design, progress)
	if err != nil {
		return err
	}
	if a.Standing, err = runMonitor(MonitorRequest{Course: course}, progress); err != nil {
		return err
	}
	req.Partial = true
	if a.Forecast, err = runForecast(req, progress); err != nil {
		if a.NoForecast, _ = errors.AsType[*Error](err); a.NoForecast == nil {
			return err
		}
	}
	if !b.HasSafety() {
		return nil
	}
	r, err := safetyInForce(b.Design, b.Rule.MaxN(), resizings(req.Amendments))
	if err != nil {
		return err
	}
	standing, err := r.Assess(listed)
	a.Safety, a.OwnToxicity = safetyBoundary(r), &standing
	return err
}
