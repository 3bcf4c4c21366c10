package monitor

import (
	"reflect"
	"slices"

	"stopline/app/internal/cohorts"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// sameDesigns reports whether two states of a study have the same cohorts, with the same names and designs.
func sameDesigns(a, b *trial.Study) bool {
	return a.PooledSafety.Same(b.PooledSafety) && slices.EqualFunc(a.Cohorts, b.Cohorts, func(x, y trial.Cohort) bool {
		return x.Name == y.Name && reflect.DeepEqual(x.Design, y.Design)
	})
}

// showDesign sets the inputs to the design of the open study, unless that is blank.
func (v *View) showDesign() {
	if study := &v.shelf().Open; study.Started() {
		if plan := v.Session.Plan.Current(); plan != nil {
			v.Drafts.seenDesign = plan.Design.Key()
		}
		cohorts.Show(v.Session, study)
	}
}

// followInputs gives a trial that has not begun each design that the user types. A link, Back and a reload
// never change a saved design. It acts only when the inputs change, or two tabs with one trial would take turns for ever.
func (v *View) followInputs() {
	plan := v.Session.Plan.Current()
	if plan == nil || plan.Design.Key() == v.Drafts.seenDesign {
		return
	}
	v.Drafts.seenDesign = plan.Design.Key()
	s := v.shelf()
	c := &s.Open.Cohorts[0]
	begun := s.Open.Several() || s.Open.Begun() || v.Cohorts.Wanted()
	if v.Session.ByHand && s.Open.Started() && !s.Resumed && !begun && c.Design.Key() != plan.Design.Key() {
		e := trial.Event{Kind: trial.DesignChanged, Cohort: c.ID, Before: c.Design, After: plan.Design}
		v.Drafts.followed = v.changed(s.EditCohort(e, func(c *trial.Cohort) { c.SetDesign(plan.Design, "") }))
	}
	v.Update()
}

// designNotice says that the cohort has taken a new design from the inputs, or that they have left its design.
func (v cohortView) designNotice() ui.Node {
	switch plan := v.inputsPlan(); {
	case v.Waiting || plan == nil || v.Drafts.Deciding == correcting:
	case plan.Design.Key() != v.cohort.Design.Key() && (len(v.cohort.Patients) > 0 || v.Drafts.seenDesign == v.Plan.Design.Key()):
		return v.differs(plan.Design)
	case v.Drafts.followed && v.shelf().Undoable() != nil:
		return ui.E("div#followed", ui.Notice(ui.Info, "This trial has no patients yet, so it has taken the new design.",
			ui.Button("#unfollow", "Undo", func() {
				v.step(undoing)
				ui.FocusView()
			})))
	}
	return ui.Nothing()
}

func (v cohortView) differs(inputs calc.Design) ui.Node {
	text := "This trial keeps its own design. The one above would change it: " + report.DesignDifference(v.cohort.Design, inputs) + "."
	if s := v.listed.Current(); s != nil && v.Drafts.trueRate == "" && s.AtTrueRate != nil {
		text += " " + report.AtTrueRate(s, v.running(s)).Plain()
	}
	resizable := v.cohort.NeedsCorrection(inputs) && v.mayAmend()
	label := v.words("Use it for this trial")
	if v.cohort.NeedsCorrection(inputs) {
		label = "Correct a typing mistake…"
	}
	start := "Start a new trial with it"
	if v.Cohorts.Wanted() {
		start = "Start a new study with it"
	}
	return ui.E("div#differs", ui.Notice(ui.Warning, v.words(text),
		ui.Button("#keep-design", v.words("Show the trial’s design"), func() {
			v.showDesign()
			ui.FocusView()
		}),
		ui.When(v.cohort.ResultKnown(), func() ui.Node { return ui.Button("#new-from-inputs", start, v.startNew) }),
		ui.When(resizable, func() ui.Node { return v.amendButton("#amend-instead") }),
		ui.When(!v.closed(), func() ui.Node {
			return ui.Button("#change-design", label, func() {
				ui.FocusView()
				v.changeDesign(inputs)
			})
		})))
}

// changeDesign acts at once if no result is known or the protocol stays the same. Otherwise it opens the form for a correction.
func (v cohortView) changeDesign(d calc.Design) {
	c := v.latest()
	if c.NeedsCorrection(d) {
		v.Drafts.Corrected = d
		v.begin(correcting)
	} else if c.Design.Key() != d.Key() {
		v.setDesign(trial.Event{Kind: trial.DesignChanged, Before: c.Design, After: d})
	}
}

func (v cohortView) setDesign(e trial.Event) bool {
	made := v.edit(e, func(c *trial.Cohort) { c.SetDesign(e.After, e.Text) })
	if made {
		v.Drafts.firstStage = nil
		v.showDesign()
	}
	return made
}

func (v cohortView) correctingForm() ui.Node {
	to := v.Drafts.Corrected
	lines := []string{
		"The change: " + report.DesignDifference(v.cohort.Design, to) + ".",
		"Results are known. Go on only if the design was entered wrongly, and the protocol had this one from the start. " +
			"Every report will disclose the change.",
	}
	if v.listed.Value.CouldGoOn && !v.cohort.Design.NonBinding() && v.cohort.Design.RuleKey() != to.RuleKey() {
		lines = append(lines, v.words("This trial has met a binding stop. A design chosen afterwards cannot make that a success."))
	}
	lines = append(lines, v.effect(func(c *trial.Cohort) { c.SetDesign(to, "") })...)
	form := decisionForm{title: "Correct a typing mistake in the design", label: "What was mistyped?", yes: "Correct the design"}
	form.problem, form.accept = v.correctionProblem(), v.correct
	return v.form(form, ui.Each(lines, func(_ int, line string) ui.Node { return ui.E("p", line) }))
}

func (v cohortView) correctionProblem() string {
	if v.reason() == "" {
		return "Say what was mistyped, such as “43 for the protocol’s 34”."
	}
	return ""
}

func (v cohortView) correct() {
	if v.Drafts.Deciding != correcting || v.refused(v.correctionProblem()) { // a double click comes here twice
		return
	}
	if v.setDesign(trial.Event{Kind: trial.DesignCorrected, Before: v.latest().Design, After: v.Drafts.Corrected, Text: v.reason()}) {
		v.endDeciding()
	}
}
