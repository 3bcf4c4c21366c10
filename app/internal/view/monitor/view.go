// Package monitor is the Monitor view: a trial's patients, where it stands, and how it is kept.
//
// View draws what belongs to the study as a whole. A cohortView draws the cohort on show, and the board all of several.
package monitor

import (
	"cmp"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/board"
	"stopline/app/internal/cohorts"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/trial"
)

// View follows the open study. A blank one takes its design from the inputs.
type View struct {
	goapp.Compo
	Session *state.Session
	Drafts  *Drafts
	Plan    *calc.Result    // the design of the inputs, if they give one
	Waiting bool            // whether that is out of date, and the new one still to come
	Cohorts cohorts.Planned // the study of the inputs, if they list several cohorts
	Shown   string          // the cohort that the address names
	Example bool            // whether a link asks for the worked example

	// These are about the cohort on show.
	design  ui.Query[calc.Result]
	listed  ui.Query[calc.Standing] // of the patient list
	counted ui.Query[calc.Standing] // of the three counts, while they stand in for it
	asked   revision                // when listed was last asked
	list    listState
	amend   amendState

	standings board.Standings // of every cohort, for the board
	cohorts   cohortForms

	problem string // with the last file or deletion

	forecast      forecastState
	studyForecast studyForecastState
	committee     committeeState

	showHistory, showWhatIf, showForecast, showReport bool
}

// New returns the view for a session. The drafts outlive it.
func New(s *state.Session, drafts *Drafts) *View {
	planned := cohorts.Plan(s)
	return &View{
		Session: s, Drafts: drafts, Plan: s.Plan.Value, Cohorts: planned, Waiting: s.Plan.Busy || planned.Busy,
		Shown: s.Text(cohortParam), Example: s.ExampleTrial,
	}
}

func (v *View) shelf() *trial.Shelf { return v.Session.Trials.Shelf() }

// OnMount implements goapp.Mounter.
func (v *View) OnMount(ctx goapp.Context) {
	v.Session.Trials.Watch(v)
	v.committee.stopPrinting = browser.OnPrint(v.preparePrint)
	if !v.Session.Chosen && v.Drafts.counts == nil {
		v.showDesign()
	}
	v.OnUpdate(ctx)
}

// OnUpdate implements goapp.Updater.
func (v *View) OnUpdate(goapp.Context) {
	if v.Session.ExampleTrial {
		v.Session.ExampleTrial = false
		v.shelf().OpenExample()
		v.opened()
	}
	v.followAddress()
	v.followInputs()
	v.Session.Trials.Opened()
}

// OnDismount implements goapp.Dismounter.
func (v *View) OnDismount() {
	v.dropCohort()
	v.standings.Drop()
	v.studyForecast.drop()
	v.committee.drop()
	if stop := v.committee.stopPrinting; stop != nil {
		stop()
	}
}

// dropCohort forgets the answers about the cohort on show.
func (v *View) dropCohort() {
	v.design.Drop()
	v.listed.Drop()
	v.counted.Drop()
	v.amend.drop()
	v.forecast.drop()
}

// opened starts afresh, with the study or the cohort that has just been opened.
func (v *View) opened() {
	v.showDesign()
	if v.Session.Text(state.Title) != "" { // it named the trial before
		v.Session.Type(state.Title, "")
	}
	v.cohorts, v.problem = cohortForms{}, ""
	v.showCohort("")
	v.Session.Trials.Opened()
}

// current returns the open study as it stands now. A blank one has the design of the inputs, if they give one.
func (v *View) current() *trial.Study {
	study := &v.shelf().Open
	switch {
	case study.Started():
	case v.Cohorts.StudyPlan != nil:
		study = new(study.Clone())
		v.Cohorts.Start(study)
	case v.Plan != nil && !v.Cohorts.Wanted():
		study = new(study.Clone())
		study.Cohorts[0].Design = v.Plan.Design
	}
	return study
}

// editStudy changes the open study, or says why not and returns false. The first change fixes the design in it.
func (v *View) editStudy(e trial.Event, change func(*trial.Study)) bool {
	return v.ready() && v.changed(v.shelf().Edit(e, change))
}

// ready makes sure that the open study has its design, before an edit.
func (v *View) ready() bool {
	v.followInputs()
	s := v.shelf()
	if !v.current().Started() || v.Waiting && s.Open.Enrolled() == 0 {
		ui.Toast("Not changed: the design is not ready yet")
		return false
	}
	if planned := v.current(); !s.Open.Started() && planned.Several() {
		s.SettleAs(planned)
	} else if !s.Open.Started() {
		s.Settle(v.Plan.Design)
	}
	v.Drafts.followed = false
	return true
}

// changed follows every attempt to change the open study, and returns whether that was made.
func (v *View) changed(made bool) bool {
	if made {
		v.Session.Trials.Edited()
	} else {
		ui.Toast(v.shelf().Message) // the notice may be far from the row
	}
	v.Update()
	return made
}

// Render implements goapp.Composer.
func (v *View) Render() goapp.UI {
	study, body := v.current(), ui.Nothing()
	switch shown := v.shownCohort(study); {
	case !study.Started():
		v.dropCohort()
	case shown != nil:
		body = v.showing(shown).node()
	default:
		v.dropCohort()
		body = v.board(study)
	}
	return ui.E("div#monitor.monitor", ui.Busy(v.design.Busy || v.listed.Busy || v.counted.Busy), ui.On("keydown", v.shortcut),
		v.studyBar(study),
		ui.When(!study.Started() && !v.Waiting, func() ui.Node {
			return ui.E("p#no-answer.empty", "A trial needs a design first. "+cmp.Or(v.Cohorts.Problem, "See the message at the marked field."))
		}),
		body,
		ui.E("div#"+printedID+".paper.committee-paper"))
}
