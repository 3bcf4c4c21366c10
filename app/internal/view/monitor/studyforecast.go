package monitor

import (
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// studyForecastState is what the view holds for the forecasts on the board.
type studyForecastState struct {
	query ui.Query[[]calc.Interim]
	// These stay on show, faded, until the next are ready.
	table report.Table
	notes []string

	pace paceDraft
}

func (f *studyForecastState) drop() {
	f.query.Drop()
	f.table, f.notes, f.pace = report.Table{}, nil, paceDraft{}
}

// openDesigns returns the designs of the cohorts that are not closed.
func (v *View) openDesigns() (designs []calc.Design) {
	for _, c := range v.current().Cohorts {
		if c.Closure == nil {
			designs = append(designs, c.Design)
		}
	}
	return designs
}

// studyForecastFold gives every cohort's forecast, and takes one pace for all of them.
func (v *View) studyForecastFold(study *trial.Study) ui.Node {
	offered := study.Enrolled() > 0 && v.openDesigns() != nil
	if !offered || !v.showForecast {
		v.studyForecast.drop()
	}
	return ui.When(offered, func() ui.Node {
		return ui.Fold("when", "When will we know?", &v.showForecast, func() ui.Node {
			forecasts := v.studyForecasts(study)
			return ui.E("div.forecast", ui.Busy(v.studyForecast.query.Busy),
				ui.E("p.faint", "The pace is for each open cohort, not for all together. Open a cohort to give it its own."),
				paceForm{&v.studyForecast.pace, v.openDesigns, v.setStudyPace}.node(),
				forecasts)
		})
	})
}

func (v *View) studyForecasts(study *trial.Study) ui.Node {
	f := &v.studyForecast
	if f.query.Ask(v, study.Interim(today())); f.query.Err != nil {
		return ui.Notice(ui.Warning, f.query.Err.Message)
	}
	if answers := f.query.Current(); answers != nil {
		f.table, f.notes = report.Committee{Study: study, Answers: *answers, Cutoff: today()}.Forecasts()
	}
	return ui.When(f.table.Rows != nil, func() ui.Node {
		return ui.E("div#forecast-answer.result",
			ui.Table("forecasts", f.table, nil),
			ui.Each(f.notes, func(_ int, note string) ui.Node { return ui.E("p", note) }),
			ui.E("p#forecast-meaning.faint", report.PredictiveMeaning))
	})
}

func (v *View) setStudyPace(paced func(calc.Design) calc.Design) bool {
	designs := v.openDesigns()
	e := trial.Event{Kind: trial.PaceSet, N: len(designs), Text: report.PaceSet(designs, paced)}
	made := v.editStudy(e, func(study *trial.Study) {
		for i := range study.Cohorts {
			if c := &study.Cohorts[i]; c.Closure == nil {
				c.SetDesign(paced(c.Design), "")
			}
		}
	})
	if made {
		v.showDesign()
	}
	return made
}
