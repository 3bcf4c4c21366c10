package calc

import (
	"cmp"
	"slices"

	"stopline/core/design"
	"stopline/core/monitor"
	"stopline/core/pace"
	"stopline/core/rule"
	"stopline/core/safety"
	"stopline/internal/boundary"
	"stopline/internal/family"
	"stopline/internal/number"
)

// MonitorRequest asks where a trial stands.
type MonitorRequest struct {
	Course
	Counts   *Counts  `json:"counts,omitempty"`   // in place of the list
	TrueRate *float64 `json:"trueRate,omitempty"` // at which to give the chances of success
}

// Op implements Request.
func (MonitorRequest) Op() Op[Standing] { return "monitor" }

func init() { RegisterLate(runMonitor) }

// Counts stand in for a list of patients.
type Counts struct {
	Responders    int `json:"responders"`
	NonResponders int `json:"nonResponders"`
	Pending       int `json:"pending"`
}

// Total returns the number enrolled.
func (c Counts) Total() int { return c.Responders + c.NonResponders + c.Pending }

// Standing answers a request to monitor a trial.
type Standing struct {
	monitor.State
	SafetyStanding
	// Planned is the size of the rule in force before any overshoot, and Capacity the most patients who count in its test.
	Planned  int `json:"planned"`
	Capacity int `json:"capacity"`
	// PlannedFirstStage is the patients at the first look of a two-stage design, and otherwise 0.
	PlannedFirstStage int `json:"plannedFirstStage,omitempty"`

	Boundary boundary.Looks `json:"boundary"` // of the working rule
	Chance0  float64        `json:"chance0"`  // of success from here, at p0
	Chance1  float64        `json:"chance1"`  // and at p1
	// PowerIfClosed is the power that the trial had if nobody else is enrolled.
	PowerIfClosed float64 `json:"powerIfClosed"`
	// SizeIfAllCounted is the type I error if the threshold were applied to everyone
	// enrolled. It is set when they are more than planned.
	SizeIfAllCounted float64 `json:"sizeIfAllCounted,omitempty"`

	// CouldGoOn says that the trial has stopped for futility, and that without such
	// stops it could still succeed. Only in a non-binding design may it try.
	CouldGoOn bool `json:"couldGoOn,omitempty"`
	// Enrolment is set if the design has pauses.
	Enrolment *Enrolment `json:"enrolment,omitempty"`
	// Amended is set if the trial has amendments. Planned, Capacity and Boundary are then those of the amended rule.
	Amended *AmendedStanding `json:"amended,omitempty"`
	// AtTrueRate is set if the request gives such a rate.
	AtTrueRate *Chances `json:"atTrueRate,omitempty"`
}

// StoppedForSafety reports whether the trial has a safety rule, and has met it.
func (s *Standing) StoppedForSafety() bool { return s.Toxicity != nil && s.Toxicity.Stop }

// MayStopForSafety reports whether the toxicity results that are pending could, alone, stop the trial.
func (s *Standing) MayStopForSafety() bool {
	return s.Toxicity != nil && !s.Toxicity.Stop && s.Toxicity.PendingLook > 0
}

// Enrolment is what a trial with pauses should do about its next patient.
type Enrolment struct {
	pace.Advice
	// ToxicityWaiting is the number of toxicity results, pending up to the pause, that could stop the trial there.
	ToxicityWaiting int `json:"toxicityWaiting,omitempty"`
}

// Chances are a trial's chances of success at one response rate.
type Chances struct {
	Rate      float64 `json:"rate"`
	FromHere  float64 `json:"fromHere"`
	FromStart float64 `json:"fromStart"` // as it was planned
}

func runMonitor(req MonitorRequest, progress design.Progress) (*Standing, error) {
	b, err := build(req.Design, progress)
	if err != nil {
		return nil, err
	}
	if len(req.Amendments) > 0 {
		return req.amendedStanding(b)
	}
	plan, err := req.planAsHeld(b)
	if err != nil {
		return nil, err
	}
	patients, err := req.monitored(plan)
	if err != nil {
		return nil, err
	}
	state, err := monitor.Assess(plan, patients)
	if err != nil {
		return nil, design.Refuse("patients", "The list cannot be read: %v.", err)
	}
	s := &Standing{
		State:             state,
		Planned:           plan.Rule.MaxN(),
		Capacity:          max(plan.Rule.MaxN(), plan.MaxEnrolment),
		PlannedFirstStage: protocolOf(b).FirstStage(),
		Boundary:          boundary.Of(state.Rule),
		Chance0:           state.Chance(b.P0),
		Chance1:           state.Chance(b.P1),
		PowerIfClosed:     monitor.PowerIfClosed(state.Rule, len(state.Results), b.P1),
		CouldGoOn:         state.Decision == rule.Futility && couldSucceed(plan, patients),
	}
	if c := req.Counts; c != nil && s.Outcome != nil && (c.Pending > 0 || s.Outcome.N != c.Total()) {
		s.Outcome, s.Provisional = nil, false // counts do not say which patient settled it
	}
	if s.SafetyStanding, err = req.assessSafety(b, patients); err != nil {
		return nil, err
	}
	return s, cmp.Or(s.addOvershoot(b, plan.Rule), s.addPauses(b, req), s.addChances(b, req.TrueRate))
}

// monitored returns the request's patients, or a list that stands for its counts.
func (req MonitorRequest) monitored(plan monitor.Plan) ([]monitor.Patient, error) {
	if req.Counts != nil {
		return req.Counts.inOrder(plan)
	}
	if len(req.Patients) > MaxListed {
		return nil, design.Refuse("patients", "A trial can list at most %s patients, not %s.",
			number.Int(MaxListed), number.Int(len(req.Patients)))
	}
	return req.listed(), nil
}

// couldSucceed reports whether success is within reach once the stops for futility are dropped.
func couldSucceed(plan monitor.Plan, patients []monitor.Patient) bool {
	plan.Overruled = true
	s, err := monitor.Assess(plan, patients)
	return err == nil && (s.Decision == rule.Success || s.ToSuccess.Among > 0)
}

func (s *Standing) addOvershoot(b family.Built, planned *rule.Rule) error {
	enrolled := len(s.Results) + s.Overrun
	if enrolled <= planned.MaxN() {
		return nil
	}
	// Non-binding stops may be ignored, which leaves the size of a curtailed rule.
	longer, err := design.Extend(planned, enrolled, b.About().Curtailed || b.NonBinding())
	if err != nil {
		return err
	}
	s.SizeIfAllCounted = onSide(longer.At(b.P0).Success, b.Alpha, longer.CompareSuccess(b.P0, b.Alpha))
	return nil
}

func (s *Standing) addPauses(b family.Built, req MonitorRequest) error {
	if !b.Has(family.PauseAt) {
		return nil
	}
	pauses, err := b.Patients(family.PauseAt)
	if err != nil {
		return err
	}
	e := &Enrolment{Advice: pace.Advise(s.State, req.pausesAsHeld(b))}
	switch {
	case s.StoppedForSafety():
		e.Advice = pace.Advice{Action: pace.Closed}
	case s.MayStopForSafety() && req.Counts == nil && !s.Pooled:
		e.waitForToxicity(req, s.Toxicity)
	}
	s.Enrolment = e
	return pace.ValidatePauses(pauses, b.Rule.MaxN())
}

// pausesAsHeld returns the design's pauses, in rising order. The one for the first look moves with it.
func (c Course) pausesAsHeld(b family.Built) []int {
	pauses := b.Pauses()
	if i := slices.Index(pauses, protocolOf(b).FirstStage()); i >= 0 {
		pauses[i] = or(c.FirstStage, pauses[i])
	}
	return slices.Compact(slices.Sorted(slices.Values(pauses)))
}

// waitForToxicity holds the pause if it comes at or after a look that pending toxicities could meet.
// A pause counts the patients in the test, and such a look all who are listed.
func (e *Enrolment) waitForToxicity(req MonitorRequest, toxicity *safety.Standing) {
	listed, pending := 0, 0
	for counted := 0; counted < e.After; listed++ {
		p := req.Patients[listed]
		if p.Status != monitor.NotEvaluable || !req.replaces() {
			counted++
		}
		if cmp.Or(p.Toxicity, monitor.ToxicityPending) == monitor.ToxicityPending {
			pending++
		}
	}
	if toxicity.PendingLook <= listed {
		e.Action, e.ToxicityWaiting = pace.Pause, min(pending, toxicity.Holding)
	}
}

func (s *Standing) addChances(b family.Built, rate *float64) error {
	if rate == nil {
		return nil
	}
	if *rate < 0 || *rate > 1 {
		return design.Refuse("trueRate", "A response rate lies from 0%% to 100%%.")
	}
	s.AtTrueRate = &Chances{Rate: *rate, FromHere: s.Chance(*rate), FromStart: b.Rule.At(*rate).Success}
	return nil
}

// inOrder lists patients with these counts, the pending ones last, in an order
// that meets no earlier stop if there is one.
func (c Counts) inOrder(plan monitor.Plan) ([]monitor.Patient, error) {
	limit := min(max(plan.Rule.MaxN(), plan.MaxEnrolment), MaxListed)
	if min(c.Responders, c.NonResponders, c.Pending) < 0 {
		return nil, design.Refuse("counts", "A count cannot be negative.")
	}
	if max(c.Responders, c.NonResponders, c.Pending, c.Total()) > limit {
		return nil, design.Refuse("counts", "Only the first %s count in this design’s test, and these counts add up to more. "+
			"Enter the counts among those first patients, or use the list.", number.Count(limit, "patient"))
	}
	working, err := design.Extend(plan.Rule, c.Total(), plan.Curtailed)
	if err != nil {
		return nil, err
	}
	_, most := boundary.Of(working).Open()
	patients := make([]monitor.Patient, c.Total())
	for n, s := len(patients), c.Responders; n > 0; n-- {
		switch {
		case n > c.Responders+c.NonResponders:
			patients[n-1].Status = monitor.Pending
		case s > most[n-1]:
			patients[n-1].Status = monitor.Responder
			s--
		default:
			patients[n-1].Status = monitor.NonResponder
		}
	}
	return patients, nil
}
