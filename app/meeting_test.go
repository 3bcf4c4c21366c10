//go:build !js

package app

import (
	"strconv"
	"strings"
	"testing"

	"stopline/app/internal/apptest"
)

const sponsorDesign = "/design?p0=0.2&p1=0.4&alpha=0.025&power=0.9"

// pressDoor presses a phrase under the inputs, wherever it is listed.
func pressDoor(tab *apptest.Tab, id string) {
	tab.T.Helper()
	if !tab.Has("#door-" + id) {
		tab.Click("#more-doors")
	}
	tab.Click("#door-" + id)
}

func wantValue(tab *apptest.Tab, field, want string) {
	tab.T.Helper()
	if got := tab.Value(field); got != want {
		tab.T.Errorf("%s holds %q, want %q", field, got, want)
	}
}

func TestABudgetBecomesTheDesignAndStaysItsSize(t *testing.T) {
	visit(t, sponsorDesign, func(tab *apptest.Tab) {
		pressDoor(tab, "afford")
		tab.Type("#budget", "46")
		tab.Want("#stronger", "15 of 45", "85.7%")
		tab.Click("#use-stronger")
		tab.Want("#afford-panel", "15 responders", "85.7%", "41.6%", "29.7", "over this budget")
		tab.Want("#answer", "56 patients")

		tab.Click("#use-budget")
		tab.Want("#answer", "15 responders", "45 patients")
		tab.Reload()
		tab.Type("#p0", "10")
		tab.Want("#answer", "10 responders", "45 patients")
		tab.Type("#p0", "20")
		for _, text := range []string{"", "5", "50"} {
			tab.Type("#budget", text)
		}
		tab.Want("#answer", "17 responders", "50 patients")
		tab.Type("#dropout", "10%")
		tab.Want("#answer", "15 responders", "45 patients")
		tab.Want("#to-enrol", "50 patients", "unrelated to response", "17 of 50")
		tab.Click("#use-detectable")
		wantValue(tab, "#p1", "41.6%")
		tab.Want("#attained-power", "90.0%")

		tab.Click("Share")
		tab.Want("#protocol", "The budget allows 50 patients", "That sets the sample size", "drop-out of 10%", "is replaced")
		tab.Back()
		tab.Type("#maxN", "44")
		tab.Type("#budget", "60")
		tab.Want("#answer", "44 patients")
	})
}

func TestABudgetIsRefusedAtItsField(t *testing.T) {
	visit(t, "/design?p0=0.5&p1=0.8&alpha=0.025&power=0.8&budget=5", func(tab *apptest.Tab) {
		tab.Want("#budget-answer", "no threshold keeps alpha", "6 patients")
		tab.Click("Try a budget of 6")
		tab.Want("#budget-answer", "6 responders")
		for text, says := range map[string]string{"0": "at least 1", "2001": "2,000", "many": "not a count"} {
			tab.Type("#budget", text)
			tab.Want("#budget-note", says)
			tab.Want("#answer", "responders")
		}
		tab.Type("#budget", "45")
		tab.Type("#dropout", "100%")
		tab.Want("#dropout-note", "0% to 99%")
		tab.Click("#budget-clear")
		tab.Want("#answer", "responders")
	})
}

func TestATypedSizeIsOfferedItsBestThreshold(t *testing.T) {
	visit(t, sponsorDesign+"&threshold=18&maxN=45", func(tab *apptest.Tab) {
		tab.Want("#better-threshold", "leaves alpha unused", "15 of 45", "85.7%")
		tab.Click("#use-threshold")
		tab.Want("#answer", "15 responders")
		tab.WantNot("#better-threshold", "alpha")
		tab.Type("#threshold", "46")
		tab.Click("Use the best threshold")
		tab.Want("#answer", "15 responders")

		tab.Go(sponsorDesign + "&threshold=17&maxN=45&auto=threshold")
		tab.Want("#answer", "17 responders")
		tab.Go(sponsorDesign + "&family=simon&r1=0&n1=10&r=20&maxN=45")
		tab.Click("#use-threshold")
		wantValue(tab, "#r", "14")
	})
}

func TestARateIsTypedAsACount(t *testing.T) {
	visit(t, "/design?p0=0.1&p1=0.35&alpha=0.025&power=0.8", func(tab *apptest.Tab) {
		tab.Type("#p0", "4 of 40")
		tab.Type("#p1", "7/20")
		tab.Want("#false-success", "0.0608")
		tab.Want("#assurance", "76.0%")
		tab.Forget()
		wantValue(tab, "#p0", "4/40")
		tab.Click("#use-safer-null")
		if averaged, _ := strconv.ParseFloat(tab.Text("#false-success"), 64); averaged == 0 || averaged > 0.025 || tab.Has("#use-safer-null") {
			t.Errorf("after the offer the chance is %v", averaged)
		}
		offered := tab.Value("#p0")
		tab.Reload()
		wantValue(tab, "#p0", offered)
		tab.Click("Share")
		tab.Want("#protocol", "from 4 of 40", "within alpha", "assurance")
		tab.Back()

		tab.Type("#p0", "10%")
		if tab.Has("#false-success") || strings.Contains(tab.Fragment(), "p0From") {
			t.Errorf("the history outlives its rate: %s", tab.Fragment())
		}
		for text, says := range map[string]string{"120/110": "cannot be 120", "0/0": "at least 1 patient"} {
			tab.Type("#p0", text)
			tab.Reload()
			tab.Want("#p0-note", says)
		}
		pressDoor(tab, "history")
		tab.Type("#p0-responders", "12")
		tab.Type("#p0-patients", "110")
		tab.Want("#p0-note", "10.9%")
	})
}

func TestTheRegistrationalTrialSpeaksOfItsInterval(t *testing.T) {
	visit(t, "/design?p0=0.2&p1=0.4&alpha=0.05&power=0.9", func(tab *apptest.Tab) {
		pressDoor(tab, "exclude")
		tab.Type("#width", "29.66")
		tab.Want("#answer", "lower limit of the 95% interval is above 20%", "15 or more responders", "45 patients")
		tab.Want("#intervals", "33.3%", "49.0%")
		tab.Click("Share")
		tab.Want("#protocol", "observed rate", "Clopper", "least observed rate that succeeds is 33.3%", "Responders of 45")

		tab.Go("/analyse?p0=0.2&p1=0.4&alpha=0.025&power=0.9&family=lower-limit&maxN=45&n=45&responders=15")
		tab.Want("#answer", "observed response rate is 33.3%", "Clopper-Pearson", "lower limit of the 95% interval excludes 20%")
		tab.Unfold("#planned-intervals")
		tab.Want("#intervals", "20.001%")
		tab.Type("#responders", "14")
		tab.Want("#answer", "does not exclude 20%")
	})
}

func TestAnalyseHasAFoldedBayesianReading(t *testing.T) {
	const trial = "/analyse?p0=0.2&p1=0.4&alpha=0.05&power=0.8&n=33&responders=10&level=0.9"
	visit(t, trial+"&family=fixed", func(tab *apptest.Tab) {
		if tab.Has("#posterior") {
			t.Error("the reading is on show before it is asked for")
		}
		tab.Unfold("#bayesian")
		tab.Want("#bayesian", "92.5%", "12.7%", "18.7% to 44.4%", "Beta(10.5, 23.5)", "does not decide")
		tab.Go(trial + "&family=bop2&looks=33")
		tab.Unfold("#bayesian")
		tab.Want("#bayesian", "own prior, Beta(0.2, 0.8)", "Beta(10.2, 23.8)")
	})
}

func TestTheIntervalIsChosenWithTheDesign(t *testing.T) {
	visit(t, sponsorDesign, func(tab *apptest.Tab) {
		pressDoor(tab, "interval")
		tab.Choose("#interval", "midPJennisonTurnbull")
		tab.Reload()
		tab.Choose("#family", "fixed")
		wantValue(tab, "#interval", "midPClopperPearson")
		tab.Click("Share")
		tab.Want("#protocol", "mid-p form of the confidence interval of Clopper")
	})
}

func TestScenariosArePinnedNamedAndKept(t *testing.T) {
	const name = "=A&b **<i>#1 50%"
	visit(t, sponsorDesign, func(tab *apptest.Tab) {
		pressDoor(tab, "scenarios")
		for p1 := 40; p1 <= 46; p1++ {
			tab.Type("#p1", strconv.Itoa(p1))
			tab.Click("#pin")
			tab.Click("#pin")
		}
		tab.Want("#pin-note", "Six are pinned")
		tab.Type("#scenario2-name", name)
		tab.Click("#remove-scenario1")
		tab.Click("#scenarios-link")

		_, fragment, _ := strings.Cut(tab.Copied, "#")
		tab.Go("/design?p0=0.1&p1=0.35&alpha=0.025&power=0.8")
		tab.Go(fragment)
		tab.Forget()
		tab.Click("Compare")
		tab.Click("Design")
		wantValue(tab, "#scenario1-name", name)
		tab.Click("#scenarios-csv")
		for _, want := range []string{"Scenario,'" + name + ",Scenario C,Scenario D,Scenario E,Scenario F\r", "rate,0.41,0.42,0.43,0.44,0.45\r"} {
			if !strings.Contains(string(tab.Saved.Data), want) {
				t.Errorf("the table lacks %q:\n%s", want, tab.Saved.Data)
			}
		}
		tab.Click("#show-scenario2")
		wantValue(tab, "#p1", "42%")
		tab.Click("#remove-scenario5")
		tab.Back()
		wantValue(tab, "#scenario5-name", "Scenario F")

		tab.Click("#scenarios-slide")
		tab.Want("#slide-text", "5 scenarios", name)
		tab.Type("#p1", "50")
		tab.Want("#slide-text", "Not pinned", "Expected 50%")
	})
}

func TestABrokenScenarioLeavesTheRest(t *testing.T) {
	visit(t, sponsorDesign+"&scenario1=p0%3D0.2&scenario3=p0%3D0.1%26p1%3D0.35%26alpha%3D0.025%26power%3D0.8", func(tab *apptest.Tab) {
		tab.Want("#scenarios-panel", "“Scenario 1” cannot be read", "22")
		tab.Click("#remove-scenario1")
		tab.WantNot("#scenarios-panel", "cannot be read")
	})
}

func TestTheSlideFollowsTheInputs(t *testing.T) {
	visit(t, sponsorDesign+"&budget=45", func(tab *apptest.Tab) {
		tab.Click("#use-budget")
		pressDoor(tab, "slide")
		tab.Want("#slide-text", "15 responders", "85.7%", "41.6%", "below the 90% wanted")
		tab.Type("#budget", "50")
		tab.Reload()
		tab.Want("#slide-text", "17 responders", "50 patients")

		tab.Type("#p1", "4")
		tab.Click("#slide-svg")
		if tab.Saved.Name != "" {
			t.Error("a slide for earlier inputs was saved")
		}
		tab.Type("#p1", "45")
		tab.Click("#slide-svg")
		if svg := string(tab.Saved.Data); !strings.Contains(svg, `viewBox="0 0 1280 720"`) || !strings.Contains(svg, "45% against 20%") {
			t.Errorf("saved %.300s", svg)
		}
		tab.Click("Back to Design")
		tab.Want("#answer", "50 patients")
	})
}

func TestABudgetsAnswerIsToldFromTheDesignAndCanBeCopied(t *testing.T) {
	visit(t, "/design?p0=0.11&p1=0.3&alpha=0.025&power=0.8&budget=45", func(tab *apptest.Tab) {
		tab.Want("#afford-glance", tab.Text("#budget-answer"))
		tab.Want("#budget-notes", "still uses the design below", "33 patients")
		tab.Click("#use-budget")
		tab.WantNot("#budget-notes", "design below")
		tab.Go(sponsorDesign + "&budget=50&dropout=0.1&cohorts=Bone%0ASkin" + costlyRule)
		tab.Want("#afford-inputs", "per cohort")
		tab.Click("#copy-budget")
		for _, want := range []string{
			"45 evaluable", "85.7%", "null rate of 20%", "41.6%", "29.7", "unrelated to response", "For 90% power", "2 cohorts", "safety rule",
		} {
			if !strings.Contains(tab.Copied, want) {
				t.Errorf("the text lacks %q: %s", want, tab.Copied)
			}
		}
		tab.Click("Share")
		tab.Want("#protocol", "for one of the study’s 2 cohorts")
	})
}

func TestAHistoryIsAnsweredWhetherOrNotItMatters(t *testing.T) {
	visit(t, "/design"+usualGoal, func(tab *apptest.Tab) {
		pressDoor(tab, "history")
		tab.Type("#p0-responders", "12")
		tab.Want("#history-glance", "two whole numbers")
		tab.Type("#p0-patients", "110")
		tab.Want("#history-glance", "0.0297", "above alpha")
		tab.Click("Share")
		tab.WantNot("#protocol", "is set")
		pressDoor(tab, "slide")
		tab.Want("#slide-text", "0.0297, above alpha")
		tab.Click("Back to Design")
		tab.Click("#use-safer-null")
		tab.Want("#false-success-kept", "0.0202", "within alpha")
		tab.Click("Share")
		tab.Want("#protocol", "13% is set above the historical rate of 10.9%")
	})
}

func TestALinkClosesTheDoorsThatItEmpties(t *testing.T) {
	const everything = "/design?p0=0.109&p1=0.35&alpha=0.025&power=0.8&p0From.responders=12&p0From.n=110&budget=45&accrual=2&delay=2" +
		"&interval=clopperPearson&replaceNotEvaluable=true&cohorts=Bone%0ASkin&scenario1=p0%3D0.2" + costlyRule
	parts := []string{
		"#afford-inputs", "#afford-panel", "#pace-inputs", "#safety-inputs", "#cohorts-inputs", "#history-inputs",
		"#interval-inputs", "#not-evaluable-inputs", "#scenarios-panel",
	}
	visit(t, everything, func(tab *apptest.Tab) {
		pressDoor(tab, "history")
		tab.Go(everything + "&title=Pilot")
		for _, part := range parts {
			tab.Want(part)
		}
		tab.Click("#show-options")
		pressDoor(tab, "examples")
		tab.Click("Very few patients: 10% against 55%")
		for _, part := range parts {
			if tab.Has(part) {
				t.Errorf("%s is open and empty", part)
			}
		}
		tab.Want("#show-options", "More options")
		if tab.Focused != "view-title" {
			t.Errorf("the example leads to %q, and not to its answer", tab.Focused)
		}
	})
}

func TestTheSlideOfAStudyNamesItsCohorts(t *testing.T) {
	visit(t, "/design"+threeCohorts, func(tab *apptest.Tab) {
		study := tab.Text("#study-answer")
		tab.Want("#cohorts-glance", study)
		pressDoor(tab, "slide")
		tab.Want("#slide-text", "in each of 3 cohorts", study)
		tab.Click("Back to Design")
		tab.Click("#hold-alpha")
		pressDoor(tab, "slide")
		tab.Want("#slide-text", "share of 0.025")

		tab.Go("/slide" + threeCohorts + "&cohortDesigns=p0%3D20" + pooledTwo)
		tab.Want("#slide-text", "in 2 of 3 cohorts", "stops all cohorts for toxicity")
		tab.Type("#p1", "15")
		tab.Want("#main", "The cohort “Bone”")
		if tab.Click("#slide-svg"); tab.Saved.Name != "" {
			t.Error("a slide was saved of a study that has no design")
		}
	})
}

func TestAStudysSizeAllowsForDropOutAndItsCohortsForTheirHistory(t *testing.T) {
	visit(t, "/design"+threeCohorts+"&dropout=0.1&replaceNotEvaluable=true", func(tab *apptest.Tab) {
		tab.Want("#study-answer", "at most 75 patients in all", "66 are evaluable") // 22 is 90% of 24.4
		tab.Choose("#safety-scope", "One over all patients")
		tab.Want("#pooled-rule", "only the first 66 of the study’s 75 patients")
		tab.Type("#pooled-toxicity-maxN", "75")
		tab.WantNot("#pooled-rule", "covers only")
		tab.Choose("#cohort-edited", "Lung")
		tab.Type("#cohort-p0", "12/110")
		tab.Want("#cohort-p0-note", "10.9%")
		tab.Want("#study-plan", "0.0297", "above alpha")
		tab.Click("Share")
		tab.Want("#protocol", "0.0297", "28 patients are enrolled so that 25")
	})
}

func TestScenariosShowTheirCohortsAndAverages(t *testing.T) {
	visit(t, "/compare"+usualGoal+"&family=simon-optimal", func(tab *apptest.Tab) {
		tab.Click("#door-scenarios")
		tab.Click("#pin")
		tab.Click("#door-cohorts")
		tab.Type("#cohort-names", "Bone\nSkin\nLung")
		tab.Click("#pin")
		tab.Reload()
		tab.Want("#pin-note", "“Scenario B” is on show")
		tab.Want("#scenario-table", "3; the figures are for one")
		if tab.Click("#scenarios-copy"); strings.Count(tab.Copied, "for one of 3 cohorts") != 1 {
			t.Errorf("copied %s", tab.Copied)
		}
		tab.Click("#scenarios-slide")
		tab.Want("#slide-text", "30 patients in a cohort", "for one of 3 cohorts", "Patients 30, average 12.1")
	})
}

func TestABudgetsDesignIsOfferedNoOtherSize(t *testing.T) {
	visit(t, sponsorDesign, func(tab *apptest.Tab) {
		pressDoor(tab, "afford")
		tab.Type("#budget", "45")
		tab.Click("#use-budget")
		tab.WantNot("#main", "the search finds another")
		tab.Type("#maxN", "44")
		tab.Want("#main", "the search finds another")
	})
}

func TestACopiedSentenceAccountsForEveryCohort(t *testing.T) {
	visit(t, "/design"+usualGoal, func(tab *apptest.Tab) {
		pressDoor(tab, "cohorts")
		for names, wants := range map[string][]string{
			"A\nB\nC\nD\nE\nF":               {"The study has 6 cohorts, and this is the design of each.", "22 patients", "132 patients", "10.4%"},
			"Skin\nLung\n**Bone**\t10%\t30%": {"those that are not named at the end", "22 patients", "73 patients", "**Bone**: ", "29 patients"},
		} {
			tab.Type("#cohort-names", names)
			tab.Click("#copy-sentence")
			for _, want := range wants {
				if !strings.Contains(tab.Copied, want) {
					t.Errorf("the copy lacks %q: %s", want, tab.Copied)
				}
			}
		}
	})
}
