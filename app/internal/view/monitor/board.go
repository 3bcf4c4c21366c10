package monitor

import (
	"strings"

	"stopline/app/internal/board"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// shownCohort returns the cohort on show, or nil for the board.
func (v *View) shownCohort(study *trial.Study) *trial.Cohort {
	if c := v.shelf().Cohort(); c != nil && (v.shelf().Open.Started() || !study.Several()) {
		return study.Cohort(c.ID)
	}
	return nil
}

// board draws where every cohort of a study stands.
func (v *View) board(study *trial.Study) ui.Node {
	answers := v.standings.Ask(v, study)
	var rows []report.BoardRow
	if answers.All != nil {
		rows = report.Board(study, answers.All)
	}
	pooled, safety := study.Cohorts[0].PooledStanding(), func() ui.Node { return v.pooledSafety(study) }
	stopped := pooled != nil && pooled.Stop
	return ui.E("div#board", ui.Busy(answers.Busy),
		ui.When(stopped, safety),
		v.studyNotice(study),
		ui.When(answers.Problem != "", func() ui.Node { return ui.Notice(ui.Warning, answers.Problem) }),
		ui.When(rows != nil, func() ui.Node {
			return ui.E("div.result",
				ui.Answer(report.BoardHeadline(rows)),
				v.standings.Table(study, rows, v.openCohort))
		}),
		ui.When(!stopped, safety),
		ui.Warnings(report.StudyDepartures(study)),
		v.studyActions(),
		v.importPanel(),
		ui.E("div.folds", v.studyForecastFold(study), v.reportFold(), v.cohortsFold(study), v.historyFold()),
		v.persistenceNotice())
}

// studyActions are what is done for all cohorts at once.
func (v *View) studyActions() ui.Node {
	return ui.E("div.actions", v.stepButton(undoing), v.stepButton(redoing),
		v.importButton(), ui.When(v.current().Enrolled() > 0, v.exportButton), ui.When(v.current().Enrolled() > 0, v.analyseStudyLink))
}

func (v *View) analyseStudyLink() ui.Node {
	l := v.Session.LinkTo(link.Design).With("trial", v.current().ID)
	l.View = link.Analyse
	return ui.Anchor("#analyse-study.button", l.String(), "Analyse the study")
}

// pooledSafety says where the study stands against its safety rule over all cohorts. A stop stands above everything else.
func (v *View) pooledSafety(study *trial.Study) ui.Node {
	standing := study.Cohorts[0].PooledStanding()
	if standing == nil {
		return ui.Nothing()
	}
	lead, notes := report.PooledStanding(study)
	if standing.Stop {
		return ui.E("div#pooled-safety.safety-stop", ui.A("role", "alert"), ui.E("p.answer", lead), ui.E("p", strings.Join(notes, " ")))
	}
	return ui.E("p#pooled-safety.safety-line", ui.A("role", "status"), lead, " ", ui.E("span.faint", strings.Join(notes, " ")))
}

// openCohort leads from the board to one cohort. That starts a study which so far was only planned.
func (v *View) openCohort(id string) {
	if !v.shelf().Open.Started() && !v.editStudy(trial.Event{Kind: trial.Started}, func(*trial.Study) {}) {
		return
	}
	v.showCohort(id)
	ui.Focus("cohort-title")
}

// cohortParam holds the ID of the cohort on show in the address, so that Back leads from a cohort to the board.
const cohortParam = "cohort"

func init() { state.KeepLocal(cohortParam) }

// showCohort shows a cohort by its ID, or the board by "".
func (v *View) showCohort(id string) {
	v.shelf().ShowCohort(id)
	v.dropCohort() // nothing about one cohort is ever shown under another's name
	v.studyForecast.drop()
	v.list, v.amend = listState{}, amendState{}
	v.Drafts.forget()
	if v.Session.Text(cohortParam) != id {
		v.Session.Type(cohortParam, id)
	}
	v.Update()
}

// followAddress shows the cohort that the address names, or else the board.
func (v *View) followAddress() {
	study, shown := &v.shelf().Open, v.shelf().Cohort()
	if named := study.Cohort(v.Session.Text(cohortParam)); study.Several() && named != shown {
		v.showCohort(v.Session.Text(cohortParam))
	}
}

// unit is what the user calls the cohort on show.
func (v cohortView) unit() report.Unit { return report.UnitOf(v.cohort) }

// words rewords a text of our own, written for a trial, for the cohort on show.
func (v cohortView) words(text string) string { return v.unit().Words(text) }

// say is words for rich text.
func (v cohortView) say(text report.Rich) report.Rich { return v.unit().Say(text) }

// analysisOfList is the link to the analysis of the cohort on show. In a study it keeps the inputs, which describe all the cohorts.
func (v cohortView) analysisOfList(d calc.Design) link.Link {
	l := link.To(link.Analyse, d)
	if v.current().Several() {
		l = v.Session.LinkTo(link.Design)
		l.View = link.Analyse
	}
	return l.With("trial", v.shelf().Open.ID)
}

// cohortBar names the cohort on show, and leads back to the board.
func (v cohortView) cohortBar() ui.Node {
	study := v.current()
	if !study.Several() {
		return ui.Nothing()
	}
	back := func() {
		v.showCohort("")
		ui.Focus(board.RowID(v.cohort.ID))
	}
	return ui.E("div.cohort-bar",
		ui.Button("#to-board", "‹ All "+number.Int(len(study.Cohorts))+" cohorts", back),
		ui.E("h2#cohort-title", ui.A("tabindex", "-1"), v.cohort.Name))
}
