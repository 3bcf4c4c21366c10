//go:build !js

package app

import (
	"strings"
	"testing"

	"stopline/app/internal/apptest"
)

func TestTheExampleTrialAnswersEveryQuestion(t *testing.T) {
	visit(t, "/monitor?example=trial", func(tab *apptest.Tab) {
		tab.Want("#forecast", "Likely date of the decision")
		tab.WantNot("#forecast", "overdue")
		tab.Unfold("#committee")
		tab.Want("#committee-report", "Likely date of the decision", "The plan, at 2 a month",
			"26.4% if the rate is 10%, and 91.4% if it is 35%") // 2 or more responders among the 10 patients left
		for _, status := range []string{"#status-13", "#status-14", "#status-15"} {
			tab.Choose(status, "Responder (PR)")
		}
		tab.Click("#to-analyse")
		tab.Unfold("#for-paper")
		tab.Want("#best-responses", "Complete response (CR) 1", "Partial response (PR) 6", "Not evaluable (NE) 1")
		tab.WantNot("#best-responses", "Not known")
	})
}

func TestAReportWithNoDateLeadsToThePaceAndAdvisesNobody(t *testing.T) {
	visit(t, usualMonitor, func(tab *apptest.Tab) {
		enrol(tab, "rnp")
		tab.Unfold("#committee")
		tab.Want("#committee-report", "No date is forecast: that needs the months to a result", "No date of enrolment is on record")
		tab.WantNot("#committee-report", " add ")
		tab.Click("#report-pace")
		tab.Type("#trial-accrual", "2")
		tab.Type("#trial-delay", "2")
		tab.Click("#save-pace")
		if tab.Want("#committee-report", "Likely date of the decision"); tab.Has("#report-undated") {
			t.Error("the report still asks for the pace")
		}
	})
}

func TestOnePaceForecastsEveryOpenCohort(t *testing.T) {
	visit(t, "/monitor"+threeCohorts, func(tab *apptest.Tab) {
		openCohort(tab, "Bone")
		enrol(tab, "rrrrrr")
		tab.Click("#close-trial")
		tab.Type("#reason", "Its stop was met")
		tab.Click("#decide")
		openCohort(tab, "Lung")
		enrol(tab, "nr")
		openCohort(tab, "Skin")
		enrol(tab, "rnp")
		tab.Unfold("#committee")
		tab.WantNot("#committee-report", " add ", "The band")
		tab.Click("#report-pace")
		tab.Want("#forecast-answer", "Skin and Lung: For the date of the decision, add the months to a result")
		tab.Type("#trial-accrual", "1")
		tab.Type("#trial-delay", "0")
		tab.Click("#save-pace")
		tab.Want("#trial-delay-note", "must be above 0")
		tab.Type("#trial-delay", "2")
		tab.Click("#save-pace")
		tab.Want("#forecast-answer", "Closed", "Skin and Lung: Fewer than 5 patients have a date")
		forecasts := tab.Text("#forecasts")
		tab.Unfold("#history")
		tab.Want("#history", "Set the pace of 2 cohorts: “Patients a month” to 1; “Months to a result” to 2")

		tab.Click("Undo")
		tab.Want("#forecast-answer", "add the months to a result")
		tab.Click("Redo")
		tab.Reload()
		tab.Unfold("#when")
		if tab.Want("#forecasts", forecasts); tab.Has("#study-differs") {
			t.Error("the inputs have left the study's design")
		}

		openCohort(tab, "Skin")
		_, date, _ := strings.Cut(tab.Text("#forecast"), "decision: ")
		if date, _, _ = strings.Cut(date, " ("); date == "" || !strings.Contains(forecasts, date) {
			t.Errorf("Skin has the date %q, and the board has %s", date, forecasts)
		}
		tab.Unfold("#committee")
		tab.Want("#committee-report", date, "at the planned pace")
		tab.Type("#trial-accrual", "3")
		tab.Click("#save-pace")
		tab.Click("#to-board")
		tab.Type("#trial-delay", "4")
		tab.Click("#save-pace")
		openCohort(tab, "Skin")
		if accrual, delay := tab.Value("#trial-accrual"), tab.Value("#trial-delay"); accrual != "3" || delay != "4" {
			t.Errorf("Skin has %s a month, and %s months to a result", accrual, delay)
		}
	})
}
