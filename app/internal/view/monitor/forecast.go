package monitor

import (
	"errors"
	"strings"

	"stopline/app/internal/ui"
	"stopline/core/pace"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// forecastState is what the view holds for the forecast of the cohort on show.
type forecastState struct {
	query ui.Query[calc.Forecast]
	// typed has the pace's fields by name, from a key until they are saved, and problems what is wrong with them.
	typed, problems map[string]string
}

func (f *forecastState) drop() {
	f.query.Drop()
	f.typed, f.problems = nil, nil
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
	add := func() {
		v.showForecast = true
		ui.Focus(paceID(q.Value.NoDates.Field))
	}
	return ui.E("div", ui.Busy(q.Busy), ui.E("p#forecast.forecast-line.result", o.Headline(), " ",
		ui.E("span.faint", strings.TrimSpace(o.Caveats().Plain()+" "+o.Missing())), " ",
		ui.When(q.Value.NoDates != nil && q.Value.NoDates.Field != "patients" && q.Value.NoDates.Field != "cutoff", func() ui.Node {
			return ui.Button("#add-pace.quiet", "Add the pace…", add)
		})))
}

func (v cohortView) forecastFold() ui.Node {
	return ui.When(v.forecasting(), func() ui.Node {
		return ui.Fold("when", "When will we know?", &v.showForecast, func() ui.Node {
			return ui.E("div.forecast", ui.Busy(v.forecast.query.Busy), v.paceFields(), v.enrolment())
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

func paceID(field string) string { return "trial-" + field }

// paceText returns a field of the pace as typed, or else as the cohort has it.
func (v cohortView) paceText(f family.Field) string {
	if text, typed := v.forecast.typed[f.Name]; typed {
		return text
	}
	return v.latest().Design.Text(f)
}

// paceFields change the pace of the trial itself. That is only an expectation, so it may change at any time.
func (v cohortView) paceFields() ui.Node {
	state := &v.forecast
	return ui.E("div.pace-fields",
		ui.Each(family.PaceFields[:2], func(_ int, f family.Field) ui.Node {
			label := f.Label
			if f.FieldID == family.Accrual.FieldID {
				label = "Planned " + strings.ToLower(label)
			}
			return ui.Field{
				ID: paceID(f.Name), Label: label, Text: v.paceText(f), Error: state.problems[f.Name], OnEnter: v.savePace,
				OnInput: func(text string) {
					if state.problems = nil; state.typed == nil {
						state.typed = map[string]string{}
					}
					state.typed[f.Name] = text
				},
			}.Node()
		}),
		ui.Button("#save-pace", "Save the pace", v.savePace))
}

func (v cohortView) savePace() {
	before := v.latest().Design
	after, problems := before, map[string]string{}
	for i, handle := range []family.Handle[float64]{family.Accrual, family.Delay} {
		text := v.paceText(family.PaceFields[i])
		if strings.TrimSpace(text) == "" {
			after = after.Without(handle)
		} else if value, err := number.Real(text); err != nil {
			problems[handle.Name] = err.Error()
		} else {
			after = after.With(handle.To(value))
		}
	}
	given := pace.Pace{Accrual: after.Float(family.Accrual, 1), Delay: after.Float(family.Delay, 1)}
	if refused, ok := errors.AsType[*calc.Error](given.Validate()); ok {
		problems[refused.Field] = refused.Message
	}
	if v.forecast.problems = problems; len(problems) > 0 {
		return
	}
	if after.Key() == before.Key() || v.setDesign(trial.Event{Kind: trial.DesignChanged, Before: before, After: after}) {
		v.forecast.typed = nil
		ui.Toast("The pace is saved")
	}
}
