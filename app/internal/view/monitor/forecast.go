package monitor

import (
	"strings"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// forecastState is what the view holds for the forecast of the cohort on show.
type forecastState struct {
	query ui.Query[calc.Forecast]
	pace  paceDraft
}

func (f *forecastState) drop() {
	f.query.Drop()
	f.pace = paceDraft{}
}

// forecasting reports whether there is a list of patients whose end is still to come.
func (v cohortView) forecasting() bool {
	s := v.listed.Value
	return len(v.cohort.Patients) > 0 && !v.counting() && s != nil && v.running(s)
}

func (v cohortView) outlook() report.Outlook {
	return report.OutlookOf(v.cohort, today(), v.forecast.query.Value)
}

// forecastLine stands under the standing. It is asked for after that, and fades by itself meanwhile.
func (v cohortView) forecastLine() ui.Node {
	q := &v.forecast.query
	if !v.forecasting() {
		v.forecast.drop()
		return ui.Nothing()
	}
	if q.AskSoon(v.View, v.cohort.Forecast(today())); q.Value == nil {
		return ui.Nothing()
	}
	o := v.outlook()
	notes, field := o.Caveats().Plain(), o.LacksPace()
	if field == "" { // or else the button stands for it
		notes = strings.TrimSpace(notes + " " + o.Missing())
	}
	return ui.E("div", ui.Busy(q.Busy), ui.E("p#forecast.forecast-line.result", o.Headline(), " ",
		ui.E("span.faint", notes), " ",
		ui.When(field != "", func() ui.Node {
			return ui.Button("#add-pace.quiet", "Forecast the date…", func() { v.askForPace(field) })
		})))
}

func (v cohortView) forecastFold() ui.Node {
	return ui.When(v.forecasting(), func() ui.Node {
		return ui.Fold("when", "When will we know?", &v.showForecast, func() ui.Node {
			return ui.E("div.forecast", ui.Busy(v.forecast.query.Busy), v.paceForm().node(), v.enrolment())
		})
	})
}

// enrolment draws the patients against the plan, with the forecast.
func (v cohortView) enrolment() ui.Node {
	q, o := &v.forecast.query, v.outlook()
	drawn, dated := o.Chart(q.Value)
	caption := ""
	if drawn.Likely != nil {
		caption = v.words(report.BandMeaning)
	}
	meaning := report.PredictiveMeaning
	if q.Err != nil {
		meaning = q.Err.Message
	}
	return ui.E("div.result",
		ui.When(q.Value != nil, func() ui.Node { // the line under the standing is out of sight from here
			return ui.E("p#forecast-answer", ui.A("role", "status"), o.Headline(), " ", o.Missing())
		}),
		ui.E("p#accrual-account", o.Account()),
		ui.When(dated, func() ui.Node { return &ui.Figure{ID: "enrolment-chart", Chart: drawn, Caption: caption} }),
		ui.E("p#forecast-meaning.faint", meaning))
}

func (v cohortView) paceForm() paceForm {
	return paceForm{
		paceDraft: &v.forecast.pace,
		designs:   func() []calc.Design { return []calc.Design{v.latest().Design} },
		set: func(paced func(calc.Design) calc.Design) bool {
			before := v.latest().Design
			return v.setDesign(trial.Event{Kind: trial.DesignChanged, Before: before, After: paced(before)})
		},
	}
}

// askForPace opens the forecast at the field of the pace that it lacks.
func (v *View) askForPace(field string) {
	v.showForecast = true
	ui.Focus(paceID(field))
}
