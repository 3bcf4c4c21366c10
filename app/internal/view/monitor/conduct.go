package monitor

import (
	"strconv"
	"strings"

	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/internal/browser"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// conduct holds what is said of the cohort as a whole: its first stage, who is replaced, and its end.
func (v cohortView) conduct() ui.Node {
	s, c := v.listed.Value, v.cohort
	if v.counting() || s == nil {
		return ui.Nothing()
	}
	return ui.E("div.conduct",
		ui.When(!v.closed(), v.replaceTick),
		ui.When(s.PlannedFirstStage > 0 && s.Amended == nil && (len(c.Patients) > 0 || c.FirstStage != nil), func() ui.Node {
			return v.firstStageField(s.PlannedFirstStage)
		}),
		ui.When(v.mayAmend(), func() ui.Node { return v.amendButton("#change-size") }),
		ui.When(!v.closed() && len(c.Patients) > 0, func() ui.Node { return v.closeButton("#close-trial") }))
}

func (v cohortView) replaceTick() ui.Node {
	replaces := v.cohort.Design.Flag(family.ReplaceNotEvaluable)
	return ui.Tick("replace", family.ReplaceField.Label, replaces, func(on bool) {
		browser.SetChecked("replace", replaces) // until the design has changed
		v.changeDesign(v.latest().Design.With(family.ReplaceNotEvaluable.To(on)))
	}, ui.When(!replaces && v.cohort.Count(monitor.NotEvaluable) > 0, func() ui.Node {
		return ui.Help("replace", "Replacing", family.ReplaceField.Help)
	}))
}

// firstStageField takes the number of patients at which the first look was really held.
func (v cohortView) firstStageField(planned int) ui.Node {
	field := ui.Field{
		ID: "first-stage", Label: "Patients in the first stage", Placeholder: number.Int(planned) + ", as planned", Keyboard: "numeric",
		Help: v.words("How many had been evaluated when the trial decided whether to go on? ") +
			"Every report discloses a number other than the planned one.",
		OnInput: func(text string) { v.typeFirstStage(text, planned) },
	}
	if text := v.Drafts.firstStage; text != nil {
		field.Text = *text
		_, field.Error = v.readFirstStage(*text, planned)
	} else if held := v.cohort.FirstStage; held != nil {
		field.Text = strconv.Itoa(held.Patients)
	}
	return field.Node()
}

// readFirstStage returns 0 for the planned number, and for a text that has a problem.
func (v cohortView) readFirstStage(text string, planned int) (n int, problem string) {
	if strings.TrimSpace(text) == "" {
		return 0, ""
	}
	n, err := number.Whole(text)
	switch r := v.design.Value; {
	case err != nil:
		return 0, err.Error()
	case n < 1 || r != nil && n >= r.MaxN:
		return 0, v.words("The first stage has at least 1 patient, and fewer than the whole trial. Until then the planned one applies.")
	case n == planned:
		return 0, ""
	}
	return n, ""
}

func (v cohortView) typeFirstStage(text string, planned int) {
	v.Drafts.firstStage = &text
	n, _ := v.readFirstStage(text, planned)
	if held := v.latest().FirstStage; held == nil && n == 0 || held != nil && held.Patients == n {
		return
	}
	v.edit(trial.Event{Kind: trial.FirstStageSet, N: n}, func(c *trial.Cohort) {
		if c.FirstStage = nil; n > 0 {
			c.FirstStage = &trial.FirstStage{At: trial.Now(), Patients: n}
		}
	})
}
