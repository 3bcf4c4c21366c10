package design

import (
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
)

// paceLead stands under the key figures, if the design has a pace or pauses.
func (v *View) paceLead() ui.Node {
	r := v.Plan
	text := report.PaceLead(r)
	if v.PausesGone {
		text = "The pauses belonged to the plan that you chose for other inputs, so this design has none. " + text
	}
	return ui.When(text != "", func() ui.Node {
		return ui.E("div#paced",
			ui.E("p#pauses.prose", text),
			ui.When(r.Pace != nil, func() ui.Node { return paceFigures(r) }),
			ui.When(r.Pace != nil && !v.Compact, func() ui.Node { return &planner{Plan: r, Choices: v.Choices, Host: v.Session} }))
	})
}

func paceFigures(r *calc.Result) ui.Node {
	p0, p1 := number.Percent(r.Design.P0), number.Percent(r.Design.P1)
	const (
		treated = "How many patients are enrolled on average, with those who come while the deciding result is awaited, if the true rate is "
		months  = "The average time from the first patient to the decision, with every pause kept in full, if the true rate is "
	)
	stat := func(id, label string, value float64, note, help string) ui.Stat {
		return ui.Stat{ID: id, Label: label, Value: number.Mean(value), Note: note, Help: help + "."}
	}
	return ui.Stats(
		stat("treated-0", "Treated at "+p0, r.Pace.Treated0, "patients, if ineffective", treated+p0),
		stat("treated-1", "Treated at "+p1, r.Pace.Treated1, "patients, if effective", treated+p1),
		stat("months-0", "Months at "+p0, r.Pace.Months0, "to a decision", months+p0),
		stat("months-1", "Months at "+p1, r.Pace.Months1, "to a decision", months+p1))
}
