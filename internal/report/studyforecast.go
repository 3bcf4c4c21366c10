package report

import (
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

func forecastTable(cohorts []interim) Table {
	t := Table{Title: "Forecast", Header: slices.Concat(enrolmentHeader, []string{"Predictive chance of success", "Likely decision (80% range)"})}
	t.Widths = []int{23, 13, 14, 16, 34}
	for _, c := range cohorts {
		o := c.outlook()
		chance, decision := Cell{Text: nothing}, Cell{Text: nothing}
		switch f := o.forecast; {
		case c.Closure != nil:
			decision.Text = "Closed"
		case !c.running():
			decision.Text = "A stop is met"
		case f == nil, f.Days == nil:
		case f.Days[2] == 0:
			decision.Text = "Results are already due"
		default:
			decision.Text, decision.Note = o.decision()
		}
		if o.forecast != nil {
			chance = Figure(number.Chance(o.forecast.Predictive), o.forecast.Predictive)
		}
		if o.guarded {
			chance.Note = "safety rule aside"
		}
		t.Rows = append(t.Rows, append(o.enrolmentCells(c.Name), chance, decision))
	}
	return t
}

// Forecasts has a row for each cohort. Its notes say what they rest on or lack, and hold the user's text.
func (r Committee) Forecasts() (table Table, notes []string) {
	cohorts, named := r.cohorts(), map[string][]string{}
	for _, c := range cohorts {
		note := c.forecastNote()
		if note != "" && named[note] == nil {
			notes = append(notes, note)
		}
		named[note] = append(named[note], oneLine(c.Name))
	}
	for i, note := range notes {
		notes[i] = joined(named[note], " and ") + ": " + note
	}
	return forecastTable(cohorts), notes
}

func (c interim) forecastNote() string {
	switch {
	case !c.forecasting():
		return ""
	case c.NoForecast != nil:
		return "There is no forecast. " + c.NoForecast.Message
	}
	o := c.outlook()
	return strings.TrimSpace(o.Caveats().Plain() + " " + o.Missing())
}

// LacksPace returns the field of the pace for want of which some running cohort has no date, or "".
func (r Committee) LacksPace() string {
	for _, c := range r.cohorts() {
		if o := c.outlook(); o.forecast != nil && o.LacksPace() != "" {
			return o.LacksPace()
		}
	}
	return ""
}

// PaceSet says which fields of some designs a new pace changes, and to what.
func PaceSet(designs []calc.Design, paced func(calc.Design) calc.Design) string {
	var parts []string
	for _, f := range family.PaceFields {
		if slices.ContainsFunc(designs, func(d calc.Design) bool { return paced(d).Text(f) != d.Text(f) }) {
			parts = append(parts, "“"+f.Label+"” to "+fieldValue(paced(designs[0]), f))
		}
	}
	return strings.Join(parts, "; ")
}

func init() {
	eventWords[trial.PaceSet] = func(e trial.Event) string { return "Set the pace of " + number.Count(e.N, "cohort") + ": " + e.Text }
}
