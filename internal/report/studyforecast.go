package report

import (
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

var forecastHeader = []string{"Likely decision (80% range)", "Predictive chance of success"}

// forecastTable has each cohort's enrolment beside its forecast.
func forecastTable(cohorts []interim) Table {
	t := Table{Title: "Forecast", Header: slices.Concat(enrolmentHeader, forecastHeader), Widths: []int{22, 15, 15, 31, 17}}
	for _, c := range cohorts {
		o := c.outlook()
		t.Rows = append(t.Rows, append(o.enrolmentCells(c.Name), c.decisionCell(o), o.chanceCell()))
	}
	return t
}

func (c interim) decisionCell(o Outlook) Cell {
	switch f := o.forecast; {
	case c.Closure != nil:
		return Cell{Text: "Closed"}
	case !c.running():
		return Cell{Text: "A stop is met"}
	case f == nil || f.Days == nil:
		return Cell{Text: nothing}
	case f.Days[2] == 0:
		return Cell{Text: "Results are already due"}
	}
	likely, within := o.decision()
	if o.forecast.PlannedAccrual {
		within += ", at the planned pace"
	}
	return Cell{Text: likely, Note: within}
}

func (o Outlook) chanceCell() Cell {
	if o.forecast == nil {
		return Cell{Text: nothing}
	}
	chance := Figure(number.Chance(o.forecast.Predictive), o.forecast.Predictive)
	if o.guarded {
		chance.Note = "safety rule aside"
	}
	return chance
}

// Forecasts has a row for each cohort. Its notes say what they rest on or lack, and hold the user's text.
func (r Committee) Forecasts() (table Table, notes []string) {
	table = Table{Title: "Forecast", Header: append([]string{"Cohort"}, forecastHeader...)}
	named := map[string][]string{}
	for _, c := range r.cohorts() {
		o := c.outlook()
		table.Rows = append(table.Rows, []Cell{{Text: oneLine(c.Name)}, c.decisionCell(o), o.chanceCell()})
		note := c.forecastNote(o)
		if note != "" && named[note] == nil {
			notes = append(notes, note)
		}
		named[note] = append(named[note], oneLine(c.Name))
	}
	for i, note := range notes {
		notes[i] = joined(named[note], " and ") + ": " + note
	}
	return table, notes
}

func (c interim) forecastNote(o Outlook) string {
	switch {
	case !c.forecasting():
		return ""
	case c.NoForecast != nil:
		return "There is no forecast. " + c.NoForecast.Message
	}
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
