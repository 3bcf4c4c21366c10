package monitor

import (
	"slices"
	"strings"

	"stopline/app/internal/cohorts"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// inputsPlan returns what the inputs give for the cohort, or nil. Inputs that list cohorts give nothing for one that is not listed.
func (v cohortView) inputsPlan() *calc.Result {
	if v.Cohorts.Wanted() {
		return v.Cohorts.Named(v.cohort.Name)
	}
	return v.Plan
}

// studyNotice says that the inputs list other cohorts than the open study has, or give them another design.
func (v *View) studyNotice(study *trial.Study) ui.Node {
	planned := v.Cohorts
	switch {
	case planned.Problem != "":
		return ui.Notice(ui.Warning, "The cohorts of the design above cannot be used. "+planned.Problem)
	case planned.StudyPlan == nil || planned.Busy || !v.shelf().Open.Started():
		return ui.Nothing()
	}
	sameCohorts, sameSafety := planned.SameCohorts(study), planned.PooledSafety().Same(study.PooledSafety)
	if sameCohorts && sameSafety {
		return ui.Nothing()
	}
	text := "The design above has " + number.Count(len(planned.Names), "cohort") + ", and is not the design of “" + study.Label() + "”."
	if change := firstChange(study, planned); change != "" {
		text = "This study keeps its own design. The one above would change " + change + "."
	}
	var use ui.Node
	switch {
	case !study.Begun():
		use = ui.Button("#use-cohorts", "Use it for this study", v.usePlannedCohorts)
	case sameCohorts:
		text = "The design above has another safety rule over all cohorts than this study."
		use = ui.Button("#use-pooled-safety", "Use it for this study…", v.usePlannedSafety)
	default:
		use = ui.Button("#new-study", "Start a new study with it", v.startNew)
	}
	return ui.E("div#study-differs", ui.Notice(ui.Warning, text, use,
		ui.Button("#keep-study-design", "Show the saved design", func() {
			v.showDesign()
			ui.FocusView()
		})))
}

// firstChange names the first cohort to which a plan gives another design, and how. It is "" if the plan has other cohorts.
func firstChange(study *trial.Study, planned cohorts.Planned) string {
	if !slices.Equal(planned.Names, study.Names()) {
		return ""
	}
	var changes []string
	for i, c := range study.Cohorts {
		if d := planned.Of(i).Design; d.Key() != c.Design.Key() {
			changes = append(changes, "“"+c.Name+"”: "+report.DesignDifference(c.Design, d))
		}
	}
	if len(changes) > 1 {
		return number.Count(len(changes), "cohort") + ", the first being " + changes[0]
	}
	return strings.Join(changes, "")
}

func (v *View) usePlannedCohorts() {
	if v.editStudy(trial.Event{Kind: trial.CohortsSet, N: len(v.Cohorts.Names)}, v.Cohorts.Start) {
		v.showCohort("")
		ui.FocusView()
	}
}

func (v *View) usePlannedSafety() {
	rule, e := v.Cohorts.PooledSafety(), trial.Event{Kind: trial.PooledSafetySet}
	if rule != nil {
		e.To = rule.Stops
	}
	lines := []string{"The study has patients already. If any result is known, every report will disclose the change."}
	ui.Confirm("Change the safety rule over all cohorts?", lines, "Change it", func() {
		v.editStudy(e, func(s *trial.Study) { s.SetPooledSafety(rule) })
		ui.FocusView()
	})
}
