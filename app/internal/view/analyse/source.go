package analyse

import (
	"slices"
	"strings"

	"stopline/app/internal/ui"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/trial"
)

func nameOf(s *trial.Study) string {
	if strings.TrimSpace(s.Name) == "" {
		if s.Several() {
			return "the study in Monitor"
		}
		return "the trial in Monitor"
	}
	return "“" + s.Name + "”"
}

// ownDesign reports whether a cohort is analysed by a design of its own that is not the one in the inputs.
func (v *View) ownDesign() bool {
	c := v.Inputs.Cohort
	return c != nil && (v.Plan == nil || c.Design.Key() != v.Plan.Design.Key())
}

// source says that the analysis is of a trial's own list and design.
func (v *View) source() ui.Node {
	study, cohort, c := v.Inputs.Study, v.Inputs.Cohort, v.conclusion.Value
	text, kind := "These are the cohorts of "+nameOf(study)+", with "+number.Count(study.Enrolled(), "patient")+".", ui.Info
	if cohort != nil {
		list := nameOf(study)
		if study.Several() {
			list = "the cohort “" + cohort.Name + "”"
		}
		text = "This is the list of " + list + ", with " + number.Count(len(cohort.Patients), "patient") + "."
	}
	if v.ownDesign() {
		text, kind = text+v.unit().Words(" It is analysed by the trial’s own design, not by the inputs."), ui.Warning
	}
	unrecorded := ""
	switch {
	case c == nil:
	case c.Ask.Overruled && !c.Overruled:
		unrecorded = " If its non-binding stop was overruled, record that: it changes the result."
	case c.PlannedFirstStage > 0 && c.FirstStage == 0 && c.N > c.PlannedFirstStage:
		unrecorded = " If its first stage was not held after " + number.Int(c.PlannedFirstStage) + ", record that: it can change the result."
	}
	return ui.E("div#source", ui.Notice(kind, text+unrecorded,
		ui.When(cohort != nil && study.Several(), func() ui.Node {
			return ui.Button("#all-cohorts", "All "+number.Count(len(study.Cohorts), "cohort"), func() { v.showCohort("") })
		}),
		ui.When(unrecorded != "", func() ui.Node { return v.toMonitor("#record-in-monitor.button", "Record it in Monitor") }),
		ui.When(v.ownDesign(), func() ui.Node {
			return ui.Button("#trial-design", v.unit().Words("Show the trial’s design"), func() {
				v.Session.Use(cohort.Design)
				ui.FocusView()
			})
		}),
		ui.Button("#type-counts", "Type counts instead", func() {
			v.Session.Edit(v.Inputs.AsTyped(v.conclusion.Current()))
			ui.Focus("responders")
		})))
}

// otherStudy returns the study that is open in Monitor, if it has patients and is not what is analysed.
func (v *View) otherStudy() *trial.Study {
	if v.Compact || v.Inputs.Study != nil || v.Session.Trials.Shelf().Open.Enrolled() == 0 {
		return nil
	}
	return &v.Session.Trials.Shelf().Open
}

// offerStudy offers to analyse that study.
func (v *View) offerStudy() ui.Node {
	s := v.otherStudy()
	return ui.When(s != nil, func() ui.Node {
		l, label := link.To(link.Analyse, s.Cohorts[0].Design), "Analyse the list of "+nameOf(s)
		if s.Several() { // the inputs describe all the cohorts, and are kept
			l, label = v.Session.LinkTo(link.Design), "Analyse the cohorts of "+nameOf(s)
			l.View = link.Analyse
		}
		if c := v.Session.Trials.Shelf().Cohort(); c != nil && s.Several() {
			label = "Analyse the cohort “" + c.Name + "”"
		}
		return ui.Anchor("#monitored.button", l.With("trial", s.ID).String(), label)
	})
}

// elsewhere warns that typed counts are not those of a trial in Monitor with the same design.
func (v *View) elsewhere() ui.Node {
	s := v.otherStudy()
	sameRule := func(c trial.Cohort) bool { return c.Design.RuleKey() == v.design().RuleKey() }
	return ui.When(s != nil && slices.ContainsFunc(s.Cohorts, sameRule), func() ui.Node {
		return ui.E("div#elsewhere", ui.Notice(ui.Info,
			"These counts were not read from "+nameOf(s)+", which has the same design and lists "+number.Count(s.Enrolled(), "patient")+".",
			v.offerStudy()))
	})
}
