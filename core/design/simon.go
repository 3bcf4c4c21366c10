package design

import (
	"errors"

	"stopline/core/internal/twostage"
	"stopline/core/rule"
)

// MaxSimon is the largest Simon design.
const MaxSimon = 1000

// TwoStage is a design of Simon (1989, Controlled Clinical Trials 10:1-10): stop
// for futility if at most R1 of the first N1 patients respond, and otherwise
// declare success if more than R of all MaxN do.
type TwoStage struct {
	R1   int `json:"r1"`
	N1   int `json:"n1"`
	R    int `json:"r"`
	MaxN int `json:"maxN"`
}

func (d TwoStage) validate() error {
	switch {
	case d.MaxN < 2:
		return Refuse("maxN", "Two stages need at least 2 patients in all, not %d.", d.MaxN)
	case d.MaxN > MaxSimon:
		return Refuse("maxN", "The limit for a Simon design is 1,000 patients; %d is too many.", d.MaxN)
	case d.N1 < 1 || d.N1 >= d.MaxN:
		return Refuse("n1", "The first stage must have from 1 to %d patients, fewer than the total of %d, not %d.",
			d.MaxN-1, d.MaxN, d.N1)
	case d.R1 < 0 || d.R1 >= d.N1:
		return Refuse("r1", "The trial stops if r1 or fewer of the first %d respond, so r1 must be from 0 to %d, not %d.",
			d.N1, d.N1-1, d.R1)
	case d.R < d.R1 || d.R >= d.MaxN:
		return Refuse("r", "Success is more than r responders among all %d patients, counting both stages, "+
			"so r must be from %d to %d, not %d.", d.MaxN, d.R1, d.MaxN-1, d.R)
	}
	return nil
}

// Rule returns the rule that stops only after patient N1, for futility, and
// after patient MaxN. It needs 0 <= R1 < N1 < MaxN <= MaxSimon and R1 <= R < MaxN.
func (d TwoStage) Rule() (*rule.Rule, error) {
	if err := d.validate(); err != nil {
		return nil, err
	}
	efficacy, futility := rule.NoStops(d.MaxN), rule.NoStops(d.MaxN)
	futility[d.N1-1], efficacy[d.MaxN-1] = d.R1, d.R+1
	return rule.New(efficacy, futility)
}

// Admissible is a two-stage design that minimises w·MaxN + (1-w)·E[N | p0] for
// every weight w from WeightFrom to WeightTo (Jung, Lee, Kim and George 2004,
// Statistics in Medicine 23:561-569).
type Admissible struct {
	TwoStage
	WeightFrom float64 `json:"weightFrom"`
	WeightTo   float64 `json:"weightTo"`
}

// Simon returns the admissible designs for the goal in order of MaxN. The first
// is the minimax design: the smallest MaxN, and for that the smallest expected
// sample size under p0. The last is the optimal design: the smallest expected
// sample size under p0 at any MaxN. They can be one and the same.
//
// Of designs with equal expected size it takes the smallest MaxN, then the
// smallest N1, then the largest R. The search proves its own range, and refuses
// the goal unless the optimal design is within MaxSimon.
func Simon(g Goal, p Progress) ([]Admissible, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	found, err := twostage.Simon(twostage.Goal(g), MaxSimon, p.report)
	if err != nil {
		return nil, refuseSimon(err)
	}
	designs := make([]Admissible, len(found))
	for i, d := range found {
		designs[i] = Admissible{TwoStage(d.Design), d.WeightFrom, d.WeightTo}
	}
	return designs, nil
}

// SimonMinimax returns the first design of Simon. It is quicker, and answers
// also when the optimal design is past MaxSimon.
func SimonMinimax(g Goal, p Progress) (TwoStage, error) {
	if err := g.Validate(); err != nil {
		return TwoStage{}, err
	}
	d, err := twostage.Minimax(twostage.Goal(g), MaxSimon, p.report)
	return TwoStage(d), refuseSimon(err)
}

// SimonOptimal returns the last design of Simon, or its refusal. It is quicker.
func SimonOptimal(g Goal, p Progress) (TwoStage, error) {
	if err := g.Validate(); err != nil {
		return TwoStage{}, err
	}
	d, err := twostage.Optimal(twostage.Goal(g), MaxSimon, p.report)
	return TwoStage(d), refuseSimon(err)
}

// refuseSimon words an error of the search. One from its progress stays as it is.
func refuseSimon(err error) error {
	switch {
	case errors.Is(err, twostage.ErrTooLarge):
		return tooLarge("a Simon design", "1,000")
	case errors.Is(err, twostage.ErrOptimalTooLarge):
		return tooLarge("Simon's optimal design", "1,000")
	case errors.Is(err, twostage.ErrUnproved):
		return Refuse("p1", "Simon's optimal design may need more than 1,000 patients, the limit for a Simon design. "+
			"Move the rates further apart, or accept a higher alpha.")
	}
	return err
}
