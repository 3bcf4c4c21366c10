package report

import (
	"slices"
	"time"

	"stopline/core/forecast"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// Accrual is a cohort's enrolment against its plan, as of a cut-off date. It holds nothing that depends on a result.
type Accrual struct {
	cutoff         time.Time
	enrolled, size int
	closed         bool
	// dates is empty, and problem says why, if the list's dates cannot be used.
	dates   forecast.Enrolment
	problem string
	steps   []chart.Headcount
	// perMonth and plan are 0 and nil if the design gives no accrual. The plan also needs the first patient's date.
	perMonth float64
	plan     []chart.Headcount
	paused   bool // whether the plan allows for pauses
}

// AccrualOf reads a cohort's dates. The cut-off is YYYY-MM-DD.
func AccrualOf(c *trial.Cohort, cutoff string) Accrual {
	a := Accrual{enrolled: len(c.Patients), size: sizeOnRecord(c), closed: c.Closure != nil, perMonth: c.Design.Float(family.Accrual, 0)}
	a.cutoff, _ = time.Parse(time.DateOnly, cutoff) // ReadEnrolment refuses any other text
	var err error
	if a.dates, err = forecast.ReadEnrolment(c.Patients, cutoff); err != nil {
		a.problem = err.Error()
		return a
	}
	for i, p := range c.Patients {
		if p.Date != "" {
			a.steps = append(a.steps, chart.Headcount{Day: -a.dates.DaysAgo[i], Patients: i + 1})
		}
	}
	if a.perMonth > 0 && a.dates.FirstDated == 0 {
		a.addPlan(c.Design)
	}
	return a
}

// sizeOnRecord is the size that the protocol gives, whether or not the results let an amendment take effect.
func sizeOnRecord(c *trial.Cohort) int {
	if n := len(c.Amendments); n > 0 {
		return c.Amendments[n-1].Change.MaxN
	}
	if r := calc.RuleOf(c.Design); r != nil {
		return r.MaxN()
	}
	return 0
}

// addPlan gives each patient their planned day. Every pause waits for its last result.
func (a *Accrual) addPlan(d calc.Design) {
	day, pauses, delay := a.steps[0].Day, d.Pauses(), d.Float(family.Delay, 0)
	for n := 1; n <= a.size; n++ {
		a.plan = append(a.plan, chart.Headcount{Day: day, Patients: n})
		if n < a.size && delay > 0 && slices.Contains(pauses, n) {
			day, a.paused = day+delay*forecast.DaysInMonth, true
			a.plan = append(a.plan, chart.Headcount{Day: day, Patients: n})
		}
		day += forecast.DaysInMonth / a.perMonth
	}
}

// plannedByCutoff returns the patients whom the plan had enrolled by then.
func (a Accrual) plannedByCutoff() (n int) {
	for _, h := range a.plan {
		if h.Day <= 0 {
			n = h.Patients
		}
	}
	return n
}

// date gives the day so many days from the cut-off.
func (a Accrual) date(days float64) string {
	const century = 36525
	if days > century {
		return "over 100 years from now"
	}
	return a.cutoff.AddDate(0, 0, int(number.Round(days, 0))).Format("2 January 2006")
}

func aMonth(accrual float64) string {
	decimals := 1
	if accrual < 1 {
		decimals = 2
	}
	return number.Plain(number.Round(accrual, decimals)) + " a month"
}

// Account compares enrolment with the plan, and says what is missing for that. It may hold a patient's ID.
func (a Accrual) Account() string {
	text := patients(a.enrolled) + " enrolled, of a planned " + number.Int(a.size)
	switch {
	case a.enrolled == 0:
		return "Nobody is enrolled yet, of a planned " + patients(a.size) + "."
	case a.problem != "":
		return text + ". " + a.problem
	case a.steps == nil:
		return text + ". No date of enrolment is on record."
	case a.dates.Dated < a.enrolled:
		text += "; " + number.Int(a.enrolled-a.dates.Dated) + " with no date"
	case a.steps[0].Day == a.steps[a.enrolled-1].Day:
		text += ", on " + a.date(a.steps[0].Day)
	default:
		text += ", from " + a.date(a.steps[0].Day) + " to " + a.date(a.steps[a.enrolled-1].Day)
	}
	text += "."
	if observed, known := a.dates.Accrual(); known && !a.closed && a.enrolled < a.size {
		text += " Up to the cut-off that is " + aMonth(observed) + "."
	}
	switch {
	case a.perMonth == 0:
		return text + " No planned pace is on record."
	case a.plan == nil:
		return text + " The first patient has no date, so the plan cannot be compared."
	}
	pace := number.Plain(a.perMonth) + " a month"
	if a.paused {
		pace += " with its pauses"
	}
	if end := a.plan[len(a.plan)-1].Day; end <= 0 {
		return text + " The plan, at " + pace + ", had all " + number.Int(a.size) + " by " + a.date(end) + "."
	}
	return text + " The plan, at " + pace + ", had " + number.Int(a.plannedByCutoff()) + " by the cut-off."
}

// Chart draws enrolment against the plan, with the band of a forecast unless that is nil. It is false without dates.
func (a Accrual) Chart(f *calc.Forecast) (chart.Enrolment, bool) {
	now := chart.Headcount{Patients: a.enrolled}
	e := chart.Enrolment{
		Label: "Patients enrolled by each date. " + a.Account(), Cutoff: a.cutoff, Size: a.size,
		Enrolled: append(slices.Clip(a.steps), now), Plan: a.plan,
	}
	if f != nil && f.Arrivals != nil {
		edges := [3][]chart.Headcount{{now}, {now}, {now}}
		for _, arrival := range f.Arrivals {
			for i, days := range arrival.Days {
				edges[i] = append(edges[i], chart.Headcount{Day: days, Patients: arrival.N})
			}
		}
		e.Early, e.Likely, e.Late = edges[0], edges[1], edges[2]
	}
	return e, a.steps != nil
}
