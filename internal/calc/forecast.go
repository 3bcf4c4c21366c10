package calc

import (
	"encoding/json"
	"errors"
	"slices"

	"stopline/core/design"
	"stopline/core/forecast"
	"stopline/core/monitor"
	"stopline/core/pace"
	"stopline/core/rule"
	"stopline/internal/family"
)

// ForecastRequest asks how a running trial is likely to end, and when.
type ForecastRequest struct {
	Course
	// Patients takes the place of the course's list.
	Patients []DatedPatient `json:"patients,omitempty"`
	Cutoff   string         `json:"cutoff"` // as YYYY-MM-DD
	// Delay and Accrual take the place of the design's.
	Delay   *float64 `json:"delay,omitempty"`
	Accrual *float64 `json:"accrual,omitempty"`
	// Partial asks for the predictive chance even if no date can be given.
	Partial bool `json:"partial,omitempty"`
}

// DatedPatient is a Patient with their date of enrolment, and the ID by which a message names them.
type DatedPatient struct {
	Patient
	ID   json.RawMessage `json:"id,omitempty"` // of any kind
	Date string          `json:"date,omitempty"`
}

// Op implements Request.
func (ForecastRequest) Op() Op[Forecast] { return "forecast" }

func init() { RegisterLate(runForecast) }

// Forecast answers a ForecastRequest. Its lists of days count from the cut-off, and are for the chances 10%, 50% and 90%.
type Forecast struct {
	// Predictive is the chance of success. It leaves aside a stop for safety that is still to come.
	Predictive float64 `json:"predictive"`
	// Decided says that the trial has met a stop, for safety too. Its days are then 0.
	Decided bool `json:"decided,omitempty"`
	// Days is nil if a partial answer has no dates, and NoDates then says why.
	Days    *[3]float64 `json:"days"`
	NoDates *Error      `json:"noDates,omitempty"`
	// Accrual is the patients a month as observed, or with PlannedAccrual as planned.
	Accrual        float64 `json:"accrual"`
	PlannedAccrual bool    `json:"plannedAccrual,omitempty"`
	Overdue        int     `json:"overdue,omitempty"` // pending results that were due before the cut-off
	// Arrivals has some of the patients still to come, up to the last, if the trial does not stop first.
	Arrivals []Arrival `json:"arrivals,omitempty"`
}

// Arrival is when the list will have N patients.
type Arrival struct {
	N    int        `json:"n"`
	Days [3]float64 `json:"days"`
}

func atForecastChances(days func(chance float64) float64) [3]float64 {
	return [3]float64{days(0.1), days(0.5), days(0.9)}
}

// course returns the request's course with its patients, and those patients with their IDs and dates.
func (req ForecastRequest) course() (Course, []monitor.Patient) {
	c := req.Course
	c.Patients = make([]Patient, len(req.Patients))
	for i, p := range req.Patients {
		c.Patients[i] = p.Patient
	}
	listed := c.listed()
	for i, p := range req.Patients {
		if listed[i].Date = p.Date; json.Unmarshal(p.ID, &listed[i].ID) != nil {
			listed[i].ID = string(p.ID)
		}
	}
	return c, listed
}

func runForecast(req ForecastRequest, progress design.Progress) (*Forecast, error) {
	b, err := build(req.Design, progress)
	if err != nil {
		return nil, err
	}
	course, listed := req.course()
	trial := course.trial(b)
	trial.Patients = listed
	outlook, err := forecast.Predict(trial)
	if err != nil {
		return nil, err
	}
	toxicity, err := course.assessSafety(b, listed)
	if err != nil {
		return nil, err
	}
	f := &Forecast{Predictive: outlook.Success, Decided: outlook.Decision != rule.Continue}
	if toxicity.Toxicity != nil && toxicity.Toxicity.Stop {
		f.Predictive, f.Decided = 0, true
	}
	timing, err := req.timing(outlook, b)
	if err == nil {
		f.addDates(timing, len(listed))
	} else if f.NoDates, _ = errors.AsType[*Error](err); !req.Partial {
		return nil, err
	}
	return f, nil
}

func (req ForecastRequest) timing(outlook *forecast.Outlook, b family.Built) (*forecast.Timing, error) {
	planned, _ := b.Pace()
	p := pace.Pace{Accrual: or(req.Accrual, planned.Accrual), Delay: or(req.Delay, planned.Delay)}
	timing, err := outlook.Timing(req.Cutoff, p, req.pausesAsHeld(b))
	if refused, ok := errors.AsType[*Error](err); ok && refused.Field == family.Delay.Name && req.Delay == nil && !b.Has(family.Delay) {
		return nil, design.Refuse(refused.Field, "Give the months from enrolment to a result (the delay).")
	}
	return timing, err
}

func (f *Forecast) addDates(t *forecast.Timing, listed int) {
	f.Days, f.Accrual, f.PlannedAccrual, f.Overdue = new([3]float64), t.Accrual, t.Planned, t.Overdue
	if f.Decided {
		return
	}
	*f.Days = atForecastChances(t.DaysToDecision)
	const mostArrivals = 24
	soFar, last := t.Enrolled()
	for n := last; n > soFar; n -= (last - soFar + mostArrivals - 1) / mostArrivals {
		days := atForecastChances(func(chance float64) float64 { return t.DaysToPatient(n, chance) })
		f.Arrivals = append(f.Arrivals, Arrival{N: listed + n - soFar, Days: days})
	}
	slices.Reverse(f.Arrivals)
}
