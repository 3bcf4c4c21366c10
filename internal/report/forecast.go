package report

import (
	"stopline/core/forecast"
	"stopline/core/monitor"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// Outlook is the forecast for a cohort that is still running.
type Outlook struct {
	Accrual
	forecast *calc.Forecast
	guarded  bool // whether a safety rule could stop the trial too
	noResult bool // whether every response is still pending
}

// OutlookOf joins a cohort to its forecast from a cut-off date.
func OutlookOf(c *trial.Cohort, cutoff string, f *calc.Forecast) Outlook {
	return Outlook{AccrualOf(c, cutoff), f, c.WatchesToxicity(), c.Count(monitor.Pending) == len(c.Patients)}
}

// Headline gives the predictive chance of success, and the date of the decision if there is one.
func (o Outlook) Headline() Rich {
	text := Richf("Predictive chance of success: **%s**", number.Chance(o.forecast.Predictive))
	if o.guarded {
		text += ", safety rule aside"
	}
	switch days := o.forecast.Days; {
	case days == nil:
		return text + "."
	case days[2] == 0:
		return text + ". The decision waits only on results that are **already due**."
	}
	likely, within := o.decision()
	return text + Richf(". Likely date of the decision: **%s** (80%% range: %s).", likely, within)
}

// decision returns the likely date, and the 80% range.
func (o Outlook) decision() (likely, within string) {
	days := o.forecast.Days
	early, late := o.date(days[0]), o.date(days[2])
	if early == late {
		return o.date(days[1]), "the same day"
	}
	return o.date(days[1]), early + " to " + late
}

// LacksPace returns the field of the pace for want of which there is no date, or "".
func (o Outlook) LacksPace() string {
	if e := o.forecast.NoDates; e != nil && (e.Field == family.Delay.Name || e.Field == family.Accrual.Name) {
		return e.Field
	}
	return ""
}

// wanted names all that a date needs, if LacksPace.
func (o Outlook) wanted() string {
	const delay = "the months to a result"
	accrual := "the planned patients a month"
	if o.dates.Dated < forecast.LeastDated {
		accrual += " or the enrolment dates of " + patients(forecast.LeastDated)
	}
	switch _, observed := o.dates.Accrual(); {
	case o.LacksPace() == family.Accrual.Name:
		return accrual
	case !observed && o.perMonth == 0 && o.enrolled < o.size:
		return delay + ", and " + accrual
	}
	return delay
}

// Missing tells the user what to add or correct for a date, or is "". It may hold a patient's ID.
func (o Outlook) Missing() string {
	switch e := o.forecast.NoDates; {
	case e == nil:
		return ""
	case o.LacksPace() == "":
		return "No date can be forecast. " + e.Message
	}
	return "For the date of the decision, add " + o.wanted() + "."
}

// whyNoDate is Missing for a document, whose reader can add nothing.
func (o Outlook) whyNoDate() Rich {
	switch {
	case o.forecast.NoDates == nil:
		return ""
	case o.LacksPace() == "":
		return "No date can be forecast until the dates are corrected."
	}
	return Richf("No date is forecast: that needs %s.", o.wanted())
}

// Caveats say what the forecast rests on, where that is not the trial's own results and pace.
func (o Outlook) Caveats() (text Rich) {
	switch f := o.forecast; {
	case f.PlannedAccrual && o.dates.Dated < forecast.LeastDated:
		text = Richf("Fewer than %d patients have a date, so this goes by the planned %s a month.", forecast.LeastDated, number.Plain(f.Accrual))
	case f.PlannedAccrual:
		text = Richf("The dates show no pace yet, so this goes by the planned %s a month.", number.Plain(f.Accrual))
	}
	if o.noResult {
		text = prose("No result is known yet, so the chance says nothing about this treatment.", text)
	}
	switch overdue := o.forecast.Overdue; {
	case overdue == 1:
		text = prose(text, "1 result is overdue, and is assumed to come at once.")
	case overdue > 1:
		text = prose(text, Richf("%s results are overdue, and are assumed to come at once.", number.Int(overdue)))
	}
	return text
}

// What the forecast's figures mean.
const (
	PredictiveMeaning = "The predictive chance averages over the response rates that the results so far make plausible."
	BandMeaning       = "The band is the 80% range for enrolment, if the trial does not stop first."
)
