package calc

import (
	"errors"
	"math"

	"stopline/core/design"
	"stopline/core/uncertain"
	"stopline/internal/family"
	"stopline/internal/number"
)

// AssuranceRequest asks for a design's chance of success, averaged over a rate that was observed as Responders of N.
type AssuranceRequest struct {
	Design     Design `json:"design,omitzero"`
	Responders *int   `json:"responders,omitempty"`
	N          *int   `json:"n,omitempty"`
}

// Op implements Request.
func (AssuranceRequest) Op() Op[Assurance] { return "assurance" }

// Assurance answers an AssuranceRequest.
type Assurance struct {
	Chance float64 `json:"chance"`
}

func init() {
	register(runAssurance)
	register(runSaferNull)
}

func runAssurance(req AssuranceRequest, progress design.Progress) (*Assurance, error) {
	switch {
	case req.N == nil:
		return nil, design.Refuse("n", "Give n, the number of patients in whom the rate was observed.")
	case req.Responders == nil:
		return nil, design.Refuse("responders", "Give responders, the number of those patients who responded.")
	}
	rate, err := uncertain.Jeffreys().After(*req.Responders, *req.N)
	if err != nil {
		return nil, err
	}
	b, err := build(req.Design, progress)
	if err != nil {
		return nil, err
	}
	return &Assurance{uncertain.Assurance(b.Rule, rate)}, nil
}

// distribution returns that of a rate of the goal, and whether the design has a history for it.
func distribution(d Design, h family.History) (uncertain.Beta, bool) {
	o, _ := d.Observed(h)
	rate, err := uncertain.Jeffreys().After(o.Responders, o.N)
	return rate, err == nil
}

// addAveraged averages the chance of success over the histories that the design carries.
func (r *Result) addAveraged(b family.Built) {
	if rate, known := distribution(b.Design, family.NullHistory); known {
		r.FalseSuccess = new(uncertain.Assurance(b.Rule, rate))
	}
	if rate, known := distribution(b.Design, family.ExpectedHistory); known {
		r.Assurance = new(uncertain.Assurance(b.Rule, rate))
	}
}

// SaferNullRequest asks for the least round null rate whose design keeps the chance of a false success,
// averaged over the null rate's history, within alpha. The design is as it would be searched for.
type SaferNullRequest struct {
	Design Design `json:"design,omitzero"`
}

// Op implements Request.
func (SaferNullRequest) Op() Op[SaferNull] { return "saferNull" }

// SaferNull answers a SaferNullRequest.
type SaferNull struct {
	Result *Result `json:"result"` // nil if no null rate below the expected rate has such a design
}

// runSaferNull tries each rate in turn: whole numbers of patients make the chance fall unevenly.
func runSaferNull(req SaferNullRequest, progress design.Progress) (*SaferNull, error) {
	d := req.Design
	if err := d.Check(); err != nil {
		return nil, err
	}
	history, known := distribution(d, family.NullHistory)
	if !known {
		return nil, design.Refuse("p0", "The null rate must be given as responders of patients.")
	}
	step := number.Step((d.P1 - d.P0) / 30)
	first := math.Floor(d.P0/step+1e-9) + 1
	for i := first; number.Clean(i*step) < d.P1; i++ {
		tried := d.With(family.P0.To(number.Clean(i * step)))
		share := func(float64) error { return progress((i - first) / (d.P1/step - first + 1)) }
		if err := share(0); err != nil {
			return nil, err
		}
		r, err := runDesign(DesignRequest{Design: tried, Detail: Brief, Complete: true}, share)
		if _, refused := errors.AsType[*Error](err); refused { // a higher rate would need still more patients
			break
		}
		if err != nil {
			return nil, err
		}
		if *r.FalseSuccess <= d.Alpha {
			return &SaferNull{r}, nil
		}
		// A design with the power succeeds that often at every rate above the expected one.
		if r.HasPower && d.Power*history.Survival(d.P1) > d.Alpha {
			break
		}
	}
	return &SaferNull{}, nil
}
