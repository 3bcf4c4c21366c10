//go:build !js

package app

import (
	"strings"
	"testing"
	"time"

	"stopline/app/internal/apptest"
	"stopline/internal/dev/testenv"
)

const (
	usualGoal    = "?p0=0.1&p1=0.35&alpha=0.025&power=0.8"
	threeCohorts = usualGoal + "&cohorts=Bone%0ASkin%0ALung"
	pooledTwo    = "&pooled.toxicity.method=custom&pooled.toxicity.rate=20%25&pooled.toxicity.stop=2-66:2"
)

// openCohort goes to a cohort by its name, from the board or from another cohort.
func openCohort(tab *apptest.Tab, name string) {
	tab.T.Helper()
	if tab.Has("#to-board") {
		tab.Click("#to-board")
	}
	tab.Click(name)
	tab.Want("#cohort-title", name)
}

func TestSixCohortsHaveTheirFamilyWiseError(t *testing.T) {
	visit(t, "/design?p0=0.05&p1=0.25&alpha=0.05&power=0.8&family=simon-optimal", func(tab *apptest.Tab) {
		tab.Click("#door-cohorts")
		tab.Type("#cohort-names", "A\nB\n\nC\nD\nE\nF\n")
		tab.Want("#study-answer", "6 cohorts", "102 patients", "24.9%") // six of Simon's 0/9, 2/17
		tab.Click("Hold it at 5%")
		if alpha := tab.Value("#alpha"); alpha != "0.00851244" { // 1 - 0.95^(1/6) is 0.008512444…
			t.Errorf("alpha is %s", alpha)
		}
		held := tab.Text("#study-answer")
		tab.Reload()
		tab.Want("#study-answer", held)
		tab.Type("#cohort-names", "A\nB")
		if alpha := tab.Value("#alpha"); alpha != "0.0253205" { // 1 - 0.95^(1/2) is 0.02532056…
			t.Errorf("for two cohorts, alpha is %s", alpha)
		}
		tab.Click("Share")
		tab.Want("#protocol", "The study has 2 cohorts", "To hold that family-wise error within 0.05")
		tab.Back()
		tab.Click("Back to one cohort")
		if tab.Has("#study-plan") || tab.Value("#alpha") != "0.05" {
			t.Errorf("one cohort has alpha %s", tab.Value("#alpha"))
		}
	})
}

func TestACohortKeepsItsOwnDesign(t *testing.T) {
	visit(t, "/design"+usualGoal, func(tab *apptest.Tab) {
		tab.Click("#door-cohorts")
		tab.Type("#cohort-names", "Bone\t20%\t40%\n<b>Skin|x</b>\nLung")
		tab.Choose("#cohort-edited", "Lung")
		tab.Type("#cohort-efficacy", "29:6")
		tab.Type("#cohort-futility", "10:1")
		tab.Type("#cohort-names", "Liver\nBone\n<b>Skin|x</b>\nLung")
		tab.Type("#cohort-names", "Liver\nBones\n<b>Skin|x</b>\nLung")
		tab.Reload()
		tab.Want("#cohort-table",
			"Liver Shared 10% and 35% 6 or more of 22", "Bones Its own 20% and 40%", "Lung Its own 10% and 35% 6 or more of 29")
		tab.Type("#p0", "5")
		tab.Want("#cohort-table", "Liver Shared 5% and 35%", "Bones Its own 20% and 40%", "Lung Its own 5% and 35% 6 or more of 29")
		tab.Click("Share")
		tab.Want("#protocol", "<b>Skin|x</b>", "The design for Lung", "first 10")
		tab.Click("#tab-wiki")
		tab.Want("#embed-snippet", "cohorts=Liver", "cohortDesigns=")
		tab.Click("#tab-summary")
		tab.Want("#summary-text", `| &lt;b&gt;Skin\|x&lt;/b&gt; | Shared |`)
	})
}

func TestAMistakeInTheCohortsIsNamed(t *testing.T) {
	visit(t, "/design"+threeCohorts, func(tab *apptest.Tab) {
		tab.Choose("#cohort-edited", "Skin")
		tab.Type("#cohort-p1", "5%")
		tab.Want("#study-plan", "The cohort “Skin”")
		tab.Want("#cohort-p1-note", "null rate")
		tab.Click("Give it the shared design")
		tab.Type("#cohort-names", "Bone\nSkin\nbone")
		tab.Want("#cohort-names-note", "differ only in capitals")
		tab.Click("Share")
		if tab.Want("#main", "There are no documents yet"); tab.Has("#copy-protocol") {
			t.Error("a protocol without its cohorts can be copied")
		}
		tab.Click("Monitor")
		tab.Want("#no-answer", "differ only in capitals")
	})
}

func TestRChecksAStudy(t *testing.T) {
	testenv.Slow(t)
	var code string
	own := "&cohortDesigns=p0%3D5%0Aefficacy%3D29:6%26futility%3D10:1"
	visit(t, "/share"+threeCohorts+own+pooledTwo+"&family=early-futility&tab=r", func(tab *apptest.Tab) {
		tab.Click("#copy-r")
		code = tab.Copied
	})
	out := testenv.R(t, code)
	for _, want := range []string{"Design 3: type I error", "Chance of at least one false success", "Chance of a false stop, over all"} {
		if !strings.Contains(out, want) || strings.Contains(out, "DIFFERS") {
			t.Fatalf("no agreement on %q:\n%s", want, out)
		}
	}
}

func TestTheBoardLeadsWithCohortsThatNeedAction(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		tab.Want("#answer", "All 3 cohorts are ready to enrol. None has a patient yet.")
		openCohort(tab, "Lung")
		enrol(tab, "rrrrrr")
		openCohort(tab, "Skin")
		enrol(tab, "rnp")
		tab.Reload()
		tab.Want("#cohort-title", "Skin")
		if id := tab.Value("#id-1"); id != "007" {
			t.Errorf("after six patients in another cohort, the first here is %s", id)
		}
		tab.Pause(time.Minute)
		tab.Click("#to-board")
		tab.Back()
		tab.Want("#cohort-title", "Skin")
		tab.Forward()
		tab.Want("#answer", "1 should stop and 2 may go on enrolling. The study has 9 patients")
		tab.Want("#board-rows", "What to do Lung 6 of 22 6 0 Stop enrolling Success Bone 0 of 22", "Skin 3 of 22 1 1 Keep enrolling 5 more")
		openCohort(tab, "Lung")
		closeTrial(tab, "no")
		tab.Click("#to-board")
		tab.Want("#board-rows", "5 more responders needed Lung 6 of 22 6 0 Closed Success")
		board := tab.Text("#board-rows")
		tab.Click("#save-file")
		file := tab.Saved
		tab.Go("/monitor")
		tab.Forget()
		tab.Upload("#open-file", file)
		tab.Want("#board-rows", board)
		tab.Click("Design")
		tab.Want("#study-answer", "3 cohorts", "66 patients")
	})
}

func TestCohortsAreAddedRenamedAndRemovedWithUndo(t *testing.T) {
	visit(t, "/monitor"+threeCohorts+"&cohortDesigns=%0Ap0%3D5", func(tab *apptest.Tab) {
		openCohort(tab, "Skin")
		enrol(tab, "rn")
		if tab.Has("#differs") {
			t.Error("a cohort's own design is said to differ from the inputs")
		}
		tab.Unfold("#transfer")
		tab.Choose("#transfer-patient", "001")
		tab.Choose("#transfer-to", "Lung")
		if tab.Click("#transfer-now"); tab.Asking() {
			tab.Click("#dialog-yes")
		}
		tab.Click("#to-board")
		tab.Want("#board-rows", "Lung 1 of 22 1 0")
		tab.Unfold("#cohorts")
		tab.Type("#new-cohort", "LUNG")
		tab.Click("#add-cohort")
		tab.Want("#new-cohort-note", "differ only in capitals")
		tab.Type("#new-cohort", "Liver")
		tab.Click("#add-cohort")
		tab.Choose("#chosen-cohort", "Skin")
		tab.Type("#cohort-name", "Melanoma")
		tab.Click("#rename-cohort")
		tab.Choose("#chosen-cohort", "Lung")
		tab.Click("#remove-cohort")
		tab.Click("#dialog-yes")
		tab.Want("#board", "Liver 0 of 22", "Melanoma 1 of", "The cohort “Lung” was removed")
		tab.Reload()
		for range 4 {
			if tab.Has("#study-differs") {
				t.Error(tab.Text("#study-differs"))
			}
			tab.Click("Undo")
		}
		tab.Want("#board-rows", "Skin 2 of", "Lung 0 of 22")
		tab.WantNot("#board", "Liver", "was removed")
		tab.Click("Design")
		tab.Want("#cohort-table", "Skin Its own 5%")
	})
}

func TestInputsNeverRewriteASavedStudy(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		openCohort(tab, "Bone")
		tab.Click("#to-board")
		tab.Go("/monitor" + usualGoal + "&cohorts=Bone%0ASkin")
		tab.Want("#answer", "3 cohorts")
		tab.Click("Use it for this study")
		tab.Want("#answer", "2 cohorts")
		openCohort(tab, "Bone")
		enrol(tab, "r")
		tab.Click("#to-board")
		tab.Go("/monitor" + threeCohorts)
		tab.Want("#answer", "Of 2 cohorts", "The study has 1 patient.")
		tab.Click("Start a new study with it")
		tab.Want("#answer", "All 3 cohorts are ready to enrol", "None has a patient yet")
	})
}

func TestAPooledStopStandsAboveEveryCohort(t *testing.T) {
	visit(t, "/design"+threeCohorts, func(tab *apptest.Tab) {
		tab.Choose("#safety-scope", "One over all patients")
		tab.Want("#pooled-rule", "over 66 patients", "A cohort’s power does not allow for this rule")
		tab.Go("/monitor" + threeCohorts + pooledTwo)
		for _, name := range []string{"Bone", "Skin"} {
			openCohort(tab, name)
			enrol(tab, "n")
			if tab.Choose("#toxicity-1", "Yes"); tab.Asking() {
				tab.Click("#dialog-yes")
			}
		}
		tab.Reload()
		openCohort(tab, "Lung")
		tab.Want("#safety-stop", "Stop for safety", "every cohort stops", "With no date, 2 patients")
		tab.Want("#advice", "Stop enrolling")
		tab.Click("#to-board")
		tab.Want("#pooled-safety", "every cohort stops")
		tab.Want("#answer", "all should stop")
		tab.Click("Undo")
		tab.Want("#answer", "all may go on enrolling")
	})
}

func TestSavedTrialsAreGatheredIntoAStudy(t *testing.T) {
	visit(t, usualMonitor, func(tab *apptest.Tab) {
		tab.Type("#trial-name", "Bone")
		enrol(tab, "rr")
		if tab.Has("#cohorts") || tab.Has("#to-board") {
			t.Error("an ordinary trial speaks of cohorts")
		}
		tab.Click("#new-trial")
		tab.Go(simonOf30)
		tab.Type("#trial-name", "Skin")
		enrol(tab, "n")
		tab.Unfold("#cohorts")
		tab.Click("#gather-0")
		tab.Click("#gather")
		tab.Want("#cohorts", "Tick at least two")
		tab.Click("#gather-1")
		tab.Click("#gather")
		tab.Want("#board-rows", "Bone 2 of 22 2 0", "Skin 1 of 30 0 0")
		tab.Want("#trials", "Bone (2 patients)", "Skin (1 patient)", "(3 patients)")
		tab.Click("Share")
		tab.Want("#protocol", "The design for Skin is a two-stage design")
		tab.Click("Monitor")
		tab.Choose("#trials", "Bone (2 patients)")
		tab.Click("Design")
		if tab.Has("#study-plan") {
			t.Error("an ordinary trial has the cohorts of the study before it")
		}
	})
}

func TestTheBoardClaimsNoThresholdThatIsUnsettled(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		openCohort(tab, "Bone")
		enrol(tab, "rrnnnnnnpp")
		changeSize(tab, "36")
		tab.Want("#answer", "will settle the threshold")
		tab.Click("#to-board")
		tab.Want("#board-rows", "Bone 10 of 36 2 2 Keep enrolling Results to come will settle its threshold", "Skin 0 of 22")
	})
}
