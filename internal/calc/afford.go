package calc

import (
	"stopline/core/budget"
	"stopline/core/design"
	"stopline/core/precision"
	"stopline/internal/family"
	"stopline/internal/number"
)

// AffordRequest asks what a trial can show with so many patients. Of the design it reads
// the goal, and the drop-out if the request has none.
type AffordRequest struct {
	Design  Design   `json:"design,omitzero"`
	Budget  *int     `json:"budget,omitempty"` // the patients who can be enrolled
	Dropout *float64 `json:"dropout,omitempty"`
	Detail  Detail   `json:"detail,omitempty"` // Full adds Sizes
}

// Op implements Request.
func (AffordRequest) Op() Op[Affordable] { return "afford" }

func init() { register(runAfford) }

// AffordLevel is the level of a budget's interval.
const AffordLevel = 0.95

// Affordable answers an AffordRequest.
type Affordable struct {
	Goal      design.Goal `json:"goal"`
	Budget    int         `json:"budget"`
	Dropout   float64     `json:"dropout"`
	MaxN      int         `json:"maxN"`      // the patients who count
	Threshold *int        `json:"threshold"` // nil if no count keeps alpha; Bought is then nil too
	*Bought

	// Fewest is the least budget that has any threshold, and Enough the least that has the power.
	// Each is nil if it is past the limit.
	Fewest  *SizeOption `json:"fewest,omitempty"`
	Enough  *SizeOption `json:"enough,omitempty"`
	Message string      `json:"message,omitempty"` // with no threshold, what would be enough

	Sizes []SizeOption `json:"sizes,omitempty"` // around the budget, for the chart
}

// Bought is what a budget with a threshold gives.
type Bought struct {
	Size          float64    `json:"size"`
	AttainedPower float64    `json:"attainedPower"`
	Detectable    float64    `json:"detectable"` // the rate at which it has the power wanted
	StrongestN    int        `json:"strongestN"`
	Strongest     SizeOption `json:"strongest"`
	Interval      [2]float64 `json:"interval"` // at the threshold
	Width         float64    `json:"width"`    // of the interval, on average at p1
	// LostFail is the test among all who are enrolled, if there is any drop-out.
	LostFail *LostFail `json:"lostFail,omitempty"`
}

// SizeOption is the best test among one number of patients, with the number to enrol for it.
type SizeOption struct {
	budget.Option
	Enrol int `json:"enrol"`
}

func runAfford(req AffordRequest, _ design.Progress) (*Affordable, error) {
	if err := req.Design.Check(); err != nil {
		return nil, err
	}
	a := &Affordable{Goal: req.Design.Goal, Budget: or(req.Budget, 0), Dropout: or(req.Dropout, req.Design.Float(family.Dropout, 0))}
	switch {
	case req.Budget == nil:
		return nil, design.Refuse("budget", "Give budget, the number of patients who can be enrolled.")
	case a.Budget < 1:
		return nil, design.Refuse("budget", "The budget must be at least 1 patient.")
	case a.Budget > design.MaxPatients:
		return nil, design.Refuse("budget", "The limit is 2,000 patients; %s is too many.", number.Int(a.Budget))
	}
	most, err := budget.Evaluable(design.MaxPatients, a.Dropout)
	if err != nil {
		return nil, err
	}
	a.MaxN, _ = budget.Evaluable(a.Budget, a.Dropout)
	a.findOtherBudgets(most)

	from, to := a.chartRange(most)
	options, err := budget.Options(a.Goal, to)
	if err != nil {
		return nil, err
	}
	if req.Detail == Full {
		for _, o := range options[from-1:] {
			a.Sizes = append(a.Sizes, a.sized(o))
		}
	}
	if a.MaxN == 0 || !options[a.MaxN-1].Possible() {
		a.Message = a.tooFew()
		return a, nil
	}
	return a, a.buy(options[:a.MaxN])
}

// sized adds the enrolment to an option. The drop-out has been checked.
func (a *Affordable) sized(o budget.Option) SizeOption {
	if a.Dropout == 0 {
		return SizeOption{o, o.MaxN}
	}
	enrol, _ := budget.Enrolment(o.MaxN, a.Dropout)
	return SizeOption{o, enrol}
}

// findOtherBudgets sets Fewest and Enough, if no more than most patients need count.
func (a *Affordable) findOtherBudgets(most int) {
	at := func(n int) *SizeOption {
		best, err := budget.Best(a.Goal, n)
		if err != nil || n > most {
			return nil
		}
		return new(a.sized(best))
	}
	fewest, _ := budget.Fewest(a.Goal)
	smallest, _ := design.Smallest(a.Goal) // 0 patients if there is none
	a.Fewest, a.Enough = at(fewest), at(smallest.MaxN)
}

// chartRange spans the budget with some room, and the size that has the power if that is near.
func (a *Affordable) chartRange(most int) (from, to int) {
	from, to = a.MaxN, a.MaxN
	if e := a.Enough; e != nil && e.MaxN <= 3*a.MaxN+10 {
		from, to = min(from, e.MaxN), max(to, e.MaxN)
	}
	return max(from/3, 1), min(to+to/8+3, most)
}

// buy works out the figures of the last of the options.
func (a *Affordable) buy(options []budget.Option) (err error) {
	best, strongest := options[len(options)-1], budget.Strongest(a.Goal, options)
	a.Threshold = &best.Threshold
	a.Bought = &Bought{
		Size:          best.TypeIError,
		AttainedPower: best.Power,
		Detectable:    budget.Detectable(best.Single, a.Goal.Power),
		StrongestN:    strongest.MaxN,
		Strongest:     a.sized(strongest),
	}
	if a.Dropout > 0 {
		a.LostFail = lostFail(a.Goal, a.Budget, a.Dropout)
	}
	if a.Interval, err = precision.Interval(best.Threshold, best.MaxN, AffordLevel); err != nil {
		return err
	}
	a.Width, err = precision.ExpectedWidth(best.MaxN, a.Goal.P1, AffordLevel)
	return err
}

// tooFew says what would be enough, for a budget that no threshold can serve.
func (a *Affordable) tooFew() string {
	text := "With " + number.Count(a.MaxN, "evaluable patient") + " no threshold keeps alpha, not even if all respond. "
	if a.Fewest == nil {
		return text + "No budget within the limit of 2,000 patients has one."
	}
	text += "The least budget that has one is " + number.Count(a.Fewest.Enrol, "patient")
	if a.Enough == nil {
		return text + ", and none within the limit of 2,000 has " + number.Percent(a.Goal.Power) + " power."
	}
	return text + ", and " + number.Percent(a.Goal.Power) + " power takes " + number.Int(a.Enough.Enrol) + "."
}
