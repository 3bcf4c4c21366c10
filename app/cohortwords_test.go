//go:build !js

package app

import (
	"strings"
	"testing"

	"stopline/app/internal/apptest"
)

// userWords is typed as a reason, and must never be reworded.
const userWords = "A rival trial opened"

// wantNoTrial fails if a part of the page calls a cohort a trial.
func wantNoTrial(tab *apptest.Tab, what string) {
	tab.T.Helper()
	text := strings.ReplaceAll(tab.Text(what), userWords, "")
	if tab.Has("#persistence") { // it is about the saved file, which is the whole study
		text = strings.ReplaceAll(text, tab.Text("#persistence"), "")
	}
	for sentence := range strings.SplitSeq(text, ".") {
		if strings.Contains(sentence, " trial") {
			tab.T.Errorf("%s calls a cohort a trial: %q", what, sentence)
		}
	}
}

func TestACohortIsNeverCalledTheTrial(t *testing.T) {
	const guarded = "&toxicity.method=pocock&toxicity.rate=20%25&toxicity.alpha=5%25"
	for _, design := range []string{"", guarded, "&family=simon-optimal&accrual=2&delay=2"} {
		visit(t, "/monitor"+threeCohorts+design, func(tab *apptest.Tab) {
			openCohort(tab, "Skin")
			enrol(tab, "rnrnp")
			for _, fold := range []string{"#when", "#what-if-rate", "#committee"} {
				tab.Unfold(fold)
			}
			tab.Type("#true-rate", "20%")
			wantNoTrial(tab, "#cohort")
			tab.Click("#change-size")
			tab.Type("#amend-size", "30")
			tab.Type("#reason", userWords)
			wantNoTrial(tab, "#decision")
			tab.Click("#decide")
			tab.Click("#amendment-text-1")
			tab.Want("#amendment", "the whole cohort stays within 0.025", userWords)
			tab.Choose("#status-5", "Responder (PR)")
			tab.Click("#close-trial")
			wantNoTrial(tab, "#cohort")
			tab.Click("#saw-results-no")
			tab.Type("#reason", userWords)
			tab.Click("#decide")
			tab.Reload()
			tab.Unfold("#committee")
			tab.Want("#closure", "The cohort was closed", userWords)
			wantNoTrial(tab, "#cohort")
			tab.Unfold("#history")
			tab.Want("#history", "Skin: Closed the cohort: "+userWords)
			tab.Click("#to-analyse")
			tab.Unfold("#for-paper")
			tab.Unfold("#bayesian")
			wantNoTrial(tab, "#main")
			tab.Click("#all-cohorts")
			wantNoTrial(tab, "#main")
		})
	}
}

func TestASafetyRuleOverAllCohortsStopsTheStudy(t *testing.T) {
	visit(t, "/monitor"+threeCohorts+pooledTwo, func(tab *apptest.Tab) {
		tab.Want("#pooled-safety", "would stop the study for safety")
		openCohort(tab, "Skin")
		tab.Want("#pooled-safety", "would stop the study for safety")
		tab.Want("#answer", "would end the cohort")
	})
}

func TestTheBoardSaysWhatTheInputsWouldChange(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		openCohort(tab, "Skin")
		enrol(tab, "rn")
		tab.Click("#to-board")
		tab.Click("Design")
		tab.Type("#p1", "40")
		tab.Click("Monitor")
		tab.Want("#study-differs", "would change 3 cohorts, the first being “Bone”", "“Expected rate” from 35% to 40%")
		openCohort(tab, "Skin")
		tab.Want("#differs", "Start a new study with it")
		wantNoTrial(tab, "#differs")
	})
}
