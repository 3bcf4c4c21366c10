//go:build !js

package app

import (
	"strings"
	"testing"

	"stopline/app/internal/apptest"
)

func TestAStudyIsAnalysedCohortByCohort(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		for name, letters := range map[string]string{"Bone": "rrrrrr", "Skin": "rn"} {
			openCohort(tab, name)
			enrol(tab, letters)
		}
		tab.Click("#to-board")
		tab.Click("Analyse the study")
		tab.Reload()
		tab.Want("#answer", "1 was a success", "2 are still open")
		tab.Want("#family-wise", "5.4%") // 1 - (1 - 0.018216)^3
		tab.Want("#cohort-table", "Bone Success 6 of 6", "Skin Open", "Lung Open")
		tab.Click("#copy-finding")
		if !strings.Contains(tab.Copied, "The cohort was a success, with 6 responders among 6 patients") {
			t.Errorf("the copy is\n%s", tab.Copied)
		}
		tab.Click("Bone")
		tab.Want("#answer", "was a success")
		tab.Click("#all-cohorts")
		tab.Click("Bone")
		followCopiedLink(tab)
		tab.Want("#report", "Bone", "was a success", "one of the study’s 3 cohorts")
	})
}

func TestPendingToxicityHoldsBackASuccess(t *testing.T) {
	visit(t, usualMonitor+twoToxic, func(tab *apptest.Tab) {
		enrol(tab, "rrrrrr")
		tab.Click("#to-analyse")
		for range 2 {
			tab.Want("#report", "Provisional", "This is not yet a success")
			tab.WantNot("#answer", "was a success")
			followCopiedLink(tab)
		}
	})
}

func TestALinkCarriesAStopOverAllCohorts(t *testing.T) {
	visit(t, "/monitor"+threeCohorts+pooledTwo, func(tab *apptest.Tab) {
		openCohort(tab, "Bone")
		enrol(tab, "rrrrrr")
		openCohort(tab, "Skin")
		enrol(tab, "nn")
		markToxic(tab, "#toxicity-1", "#toxicity-2")
		tab.Click("#to-board")
		tab.Click("Analyse")
		tab.Click("#monitored")
		tab.Want("#answer", "3 stopped for safety")
		tab.Click("Bone")
		followCopiedLink(tab)
		tab.Want("#answer", "The study met its stop for safety")
	})
}

func TestAnUndecidedCohortThatStoppedForSafetyIsNotCalledOpen(t *testing.T) {
	visit(t, "/monitor"+threeCohorts+twoToxic, func(tab *apptest.Tab) {
		openCohort(tab, "Skin")
		enrol(tab, "nn")
		markToxic(tab, "#toxicity-1", "#toxicity-2")
		tab.Click("#to-board")
		tab.Click("Analyse the study")
		tab.Want("#answer", "1 stopped for safety", "2 are still open")
	})
}

func markToxic(tab *apptest.Tab, fields ...string) {
	for _, field := range fields {
		if tab.Choose(field, "yes"); tab.Asking() {
			tab.Click("#dialog-yes")
		}
	}
}

func TestAStudysPaperHasBestResponsesByCohort(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		openCohort(tab, "Lung")
		enrol(tab, "rrrrrr")
		openCohort(tab, "Bone")
		enrol(tab, "nrrrrrr")
		tab.Choose("#status-1", "Non-responder (PD)")
		tab.Choose("#status-2", "Responder (CR)")
		tab.Click("Analyse")
		tab.Click("Analyse the cohort “Bone”")
		if !strings.Contains(tab.Fragment(), "cohorts=Bone") {
			t.Errorf("the inputs have lost their cohorts: %s", tab.Fragment())
		}
		tab.Click("#all-cohorts")
		tab.Unfold("#for-paper")
		tab.Want("#best-responses", "Bone 7 1 0 0 1 0 5", "Lung 6 – – – – – Not recorded")
		tab.WantNot("#best-responses", "Skin")
		if tab.Click("#copy-finding"); !strings.Contains(tab.Copied, "Best overall response") {
			t.Errorf("the copy is\n%s", tab.Copied)
		}
	})
}
