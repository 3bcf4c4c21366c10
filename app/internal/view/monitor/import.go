package monitor

import (
	"fmt"
	"slices"
	"strconv"

	"stopline/app/internal/importer"
	"stopline/app/internal/ui"
	"stopline/internal/importing"
	"stopline/internal/number"
	"stopline/internal/patientcsv"
	"stopline/internal/report"
	"stopline/internal/trial"
)

func (v *View) toggleImport() {
	if v.Drafts.importing == nil {
		v.Drafts.importing = &importer.Draft{}
	} else {
		v.Drafts.importing = nil
	}
}

func (v *View) importButton() ui.Node {
	return ui.Button("#import", "Import…", v.toggleImport, ui.A("aria-expanded", strconv.FormatBool(v.Drafts.importing != nil)))
}

// exportButton saves the patients of the cohort on show, or on the board those of every cohort.
func (v *View) exportButton() ui.Node {
	return ui.Button("#export-list", "Export as CSV", func() {
		study := v.current()
		name, patients := study.Label(), []importing.Patient(nil)
		if c := v.shownCohort(study); c != nil {
			name, patients = name+" "+c.Name, patientcsv.Of("", c.Patients)
		} else {
			for _, c := range study.Cohorts {
				patients = append(patients, patientcsv.Of(c.Name, c.Patients)...)
			}
		}
		ui.Save(ui.File{Name: fileName(name) + "-patients.csv", Type: "text/csv", Data: patientcsv.Write(patients)})
	})
}

// importPanel imports into the cohort on show, or on the board into all of them.
func (v *View) importPanel() ui.Node {
	study := v.current()
	shown := v.shownCohort(study)
	return ui.When(v.Drafts.importing != nil && (shown == nil || shown.Closure == nil), func() ui.Node {
		p := &importer.Panel{Study: study, Into: -1, Shared: study.Cohorts[0].Design, Draft: v.Drafts.importing, Host: v}
		if v.Plan != nil {
			p.Shared = v.Plan.Design
		}
		if n := len(study.History); n > 0 {
			p.Basis = fmt.Sprint(study.ID, n, study.History[n-1].At)
		}
		for i, c := range study.Cohorts {
			if p.Basis += c.Name + c.Design.Key(); shown != nil && c.ID == shown.ID {
				p.Into = i
			}
		}
		return p
	})
}

// Import implements importer.Host.
func (v *View) Import(change func(*trial.Study), what string) bool {
	before, event := v.current(), trial.Event{Kind: trial.Imported, Text: what}
	cohorts := len(before.Cohorts)
	if c := v.shownCohort(before); c != nil {
		event.Cohort = c.ID
	}
	if !v.editStudy(event, change) {
		return false
	}
	study := v.current()
	done := "The study now has " + number.Count(study.Enrolled(), "patient")
	if c := v.shownCohort(study); c != nil {
		done = "The list now has " + number.Count(len(c.Patients), "patient")
	}
	if len(study.Cohorts) > cohorts {
		v.cohortsChanged(done)
	} else {
		ui.Toast(done)
	}
	v.list = listState{}
	v.CloseImport()
	return true
}

// Effect implements importer.Host. Of a whole study, it tells only of the cohorts that would be decided otherwise.
func (v *View) Effect(change func(*trial.Study)) (lines []string) {
	study := v.current()
	changed, shown := study.Clone(), v.shownCohort(study)
	change(&changed)
	_ = changed.AssessPooledSafety() // its rule has not changed
	if was, is := study.Cohorts[0].PooledStanding(), changed.Cohorts[0].PooledStanding(); shown == nil && was != nil && was.Stop != is.Stop {
		lead, _ := report.PooledStanding(&changed)
		lines = append(lines, "Afterwards: "+lead.Plain())
	}
	for i := range study.Cohorts {
		c, next := &study.Cohorts[i], &changed.Cohorts[i]
		if slices.Equal(c.Patients, next.Patients) {
			continue
		}
		switch before, after := standingOf(c), standingOf(next); {
		case before == nil || after == nil:
		case shown != nil:
			return report.UnitOf(c).Lines(report.Change(before, after))
		case before.Decision != after.Decision || before.StoppedForSafety() != after.StoppedForSafety() && !after.Pooled:
			lines = append(lines, c.Name+", afterwards: "+report.CohortUnit.Say(report.TrialHeadline(after, nil)).Plain())
		}
	}
	return lines
}

// CloseImport implements importer.Host.
func (v *View) CloseImport() {
	v.Drafts.importing = nil
	v.Update()
	ui.Focus("import")
}
