package calc

import (
	"errors"

	"stopline/core/design"
	"stopline/core/safety"
	"stopline/internal/family"
	"stopline/internal/number"
)

// RestorePowerRequest asks for a design like Design that has the power with its safety rule in force.
type RestorePowerRequest struct {
	Design Design `json:"design"`
}

// Op implements Request.
func (RestorePowerRequest) Op() Op[Result] { return "restorePower" }

func init() { register(runRestorePower) }

// powerSearch looks for such a design among those of at most limit patients.
type powerSearch struct {
	asked    Design
	limit    int
	progress design.Progress
}

func runRestorePower(req RestorePowerRequest, progress design.Progress) (*Result, error) {
	given, err := build(req.Design.WithPauses(), progress)
	if err != nil {
		return nil, err
	}
	s := powerSearch{given.Design, min(2*given.Rule.MaxN()+20, safety.MaxJoint), progress}
	for _, settings := range family.Enlargeable(given.Design) {
		search := s.raiseTarget
		if settings.About().Single {
			search = s.eachSize
		}
		switch found, err := search(settings); {
		case err != nil:
			return nil, err
		case found != nil:
			return runDesign(DesignRequest{Design: *found}, progress)
		}
	}
	return nil, design.Refuse("toxicity", "No design of up to %s patients was found with a power of %s under this safety rule. "+
		"Make the rule stop less often when toxicity is acceptable, or accept less power.", number.Int(s.limit), number.Percent(given.Power))
}

// eachSize tries each number of patients, with the least threshold that keeps alpha. It returns nil if none has the power.
func (s powerSearch) eachSize(settings Design) (*Design, error) {
	g := s.asked.Goal
	for single := (design.Single{Threshold: 1, MaxN: 1}); single.MaxN <= s.limit; single.MaxN++ {
		keepsAlpha, hasPower := single.Meets(g)
		if !keepsAlpha { // one more patient never needs two more responders
			single.Threshold++
			_, hasPower = single.Meets(g)
		}
		if !hasPower {
			continue
		}
		d := settings.With(family.Threshold.To(single.Threshold), family.MaxN.To(single.MaxN)).WithCommon(s.asked)
		if shortBy, err := s.shortBy(d); err != nil || shortBy <= 0 {
			return &d, err
		}
	}
	return nil, nil
}

// raiseTarget repeats a family's search with more and more power. It returns nil if that leads nowhere.
func (s powerSearch) raiseTarget(settings Design) (*Design, error) {
	const mostSearches, leastStep = 40, 0.001
	for range mostSearches {
		found, err := runDesign(DesignRequest{Design: settings, Complete: true, Detail: Brief}, s.progress)
		if _, refused := errors.AsType[*Error](err); refused || err == nil && (found.MaxN > s.limit || !found.KeepsAlpha) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		d := found.Design.WithCommon(s.asked)
		d.Goal = s.asked.Goal
		shortBy, err := s.shortBy(d)
		if err != nil || shortBy <= 0 {
			return &d, err
		}
		// Half of what is missing, so as not to step over a design that would do.
		settings.Power = number.Clean(max(settings.Power, found.AttainedPower) + max(shortBy/2, leastStep))
	}
	return nil, nil
}

// shortBy returns how much power a design lacks with its safety rule in force, or 0 if it has enough.
func (s powerSearch) shortBy(d Design) (float64, error) {
	b, err := build(d, s.progress)
	if err != nil {
		return 0, err
	}
	guard, err := safetyRule(d, b.Rule.MaxN())
	if err != nil {
		return 0, err
	}
	both, err := pair{b, guard, s.progress}.inForce()
	if err != nil {
		return 0, err
	}
	hoped, err := both.together(both.guard, b.Rule, both.truth(b.P1))
	return max(b.Power-number.Clean(hoped.Success), 0), err
}
