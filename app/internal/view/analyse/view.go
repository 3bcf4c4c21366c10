// Package analyse is the Analyse view: what can be said of a trial that has ended, however it ran.
package analyse

import (
	"maps"
	"slices"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/report"
)

// View analyses the counts that were typed, or the list of the trial in Monitor.
type View struct {
	goapp.Compo
	Inputs state.Analysis
	// Plan is the design of the inputs. A trial from Monitor has its own, and then this may be nil.
	Plan            *calc.Result
	Title           string
	Compact, Locked bool
	Session         *state.Session

	conclusion ui.Query[calc.Conclusion]
	cohorts    cohortQueries
	open       map[string]*bool // whether each fold is open, by its id
}

// New returns the view of a session's analysis.
func New(s *state.Session) *View {
	return &View{
		Inputs: s.Analysis(), Plan: s.Plan.Value, Title: s.Text(state.Title),
		Compact: s.Embedded(), Locked: s.Locked(), Session: s,
	}
}

// OnMount implements goapp.Mounter.
func (v *View) OnMount(goapp.Context) { v.Session.Trials.Watch(v) }

// OnDismount implements goapp.Dismounter.
func (v *View) OnDismount() {
	v.conclusion.Drop()
	v.cohorts.drop()
}

// design returns the design by which to analyse.
func (v *View) design() calc.Design {
	switch {
	case v.Inputs.Cohort != nil:
		return v.Inputs.Cohort.Design
	case v.Plan != nil:
		return v.Plan.Design
	}
	return calc.Design{}
}

func (v *View) unit() report.Unit { return report.UnitOf(v.Inputs.Cohort) }

// edit sets some of the view's inputs.
func (v *View) edit(texts map[string]string) { v.Session.Edit(v.Inputs.Edited(texts)) }

// printWidth is the width of a chart on paper.
const printWidth = 560

// Render implements goapp.Composer.
func (v *View) Render() goapp.UI {
	v.Inputs = v.Session.Analysis() // another tab may have changed the study since
	if !calc.Lean && v.Inputs.Study != nil && v.Inputs.Cohort == nil {
		return ui.E("div.result.analyse", v.study())
	}
	return ui.E("div.result.analyse", v.trial())
}

// trial shows the analysis of one cohort, or of typed counts.
func (v *View) trial() ui.Node {
	req, problems := v.ask()
	e := v.Inputs.Ended(v.conclusion.Value, v.Title)
	answered := e.Conclusion != nil
	printed := answered && !v.Compact
	form := form{View: v, req: req, problems: problems}
	return ui.E("div", ui.Busy(v.conclusion.Busy),
		ui.E("div", ui.If(printed, "class", "screen"),
			ui.When(v.Inputs.Cohort != nil, v.source),
			ui.When(!v.Locked, form.node),
			ui.E("div.result",
				ui.When(answered, func() ui.Node { return v.finding(e) }),
				ui.E("div.pair",
					ui.When(answered, func() ui.Node { return v.account(e) }),
					ui.When(!answered, func() ui.Node { return v.noAnswer(problems) }),
					v.chart(e)),
				v.folds(e, req))),
		ui.When(printed, func() ui.Node { return ui.Paper("report", "result printed", e.Report(), printWidth) }))
}

// ask puts the inputs to the calculator, and returns what is wrong with them, by field.
func (v *View) ask() (calc.ConcludeRequest, map[string]string) {
	req, ready, problems := v.Inputs.Request(v.design())
	if ready {
		v.conclusion.Ask(v, req)
	} else {
		v.conclusion.Drop()
	}
	if refused := v.conclusion.Err; refused != nil {
		problems[refused.Field] = refused.Message
	}
	if v.Inputs.Study != nil && !v.conclusion.Busy {
		v.Session.Record(v.conclusion.Value)
	}
	return req, problems
}

func (v *View) noAnswer(problems map[string]string) ui.Node {
	messages := slices.Sorted(maps.Values(problems))
	switch refused := v.conclusion.Err; {
	case refused != nil && (refused.Field == "open" || refused.Field == "patients") && !v.Compact:
		message := v.unit().Words(refused.Message)
		ui.Announce(message)
		return ui.E("div#no-answer", ui.Notice(ui.Warning, message, v.toMonitor("#to-monitor.button", "Go to Monitor")))
	case len(messages) > 0:
		ui.Announce(messages[0])
		return ui.E("div#no-answer", ui.Notice(ui.Warning, "There is no analysis yet. "+messages[0]))
	case v.conclusion.Busy:
		return ui.Nothing()
	case v.Locked:
		return ui.E("p#no-answer.empty", "This link gives no outcome that can be read.")
	case v.Inputs.Cohort != nil:
		return ui.E("p#no-answer.empty", v.unit().Words("This trial has no patients yet."))
	case v.Inputs.Texts["trial"] != "":
		return ui.E("p#no-answer.empty", "This link is to a trial that is not open here, and gives no counts. Open it in Monitor, or type them.")
	}
	return ui.E("div",
		ui.E("p#no-answer.empty", "How did the trial end? Type any counts, whether or not it kept to its plan, or pick a stop on the chart."),
		ui.E("div.actions", v.offerStudy()))
}

func (v *View) toMonitor(selector, label string) ui.Node {
	return ui.Anchor(selector, link.To(link.Monitor, v.design()).String(), label)
}
