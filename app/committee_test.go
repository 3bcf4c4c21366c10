//go:build !js

package app

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"stopline/app/internal/apptest"
	"stopline/internal/trial"
)

func daysAgo(days int) time.Time { return time.Now().AddDate(0, 0, -days) }

func setDate(tab *apptest.Tab, row, days int) {
	tab.Type(fmt.Sprint("#date-", row), daysAgo(days).Format(time.DateOnly))
}

func reportsMade(tab *apptest.Tab) (n int) {
	for _, e := range shelfOf(tab).Open.History {
		if e.Kind == trial.Reported {
			n++
		}
	}
	return n
}

// The list is the first of the reference forecasts, moved so that its cut-off is today.
func TestMonitorForecastsOnceItHasThePaceAndDates(t *testing.T) {
	visit(t, usualMonitor, func(tab *apptest.Tab) {
		enrol(tab, "nnnnrnnpp")
		tab.Want("#forecast", "22.1%")
		tab.Click("Forecast the date…")
		tab.Want("#forecast-answer", "add the months to a result, and the planned patients a month or the enrolment dates of 5")
		tab.Type("#trial-delay", "-1")
		tab.Click("#save-pace")
		tab.Want("#trial-delay-note", "must be above 0")
		tab.Type("#trial-delay", "1.5")
		tab.Click("#save-pace")
		tab.Want("#forecast-answer", "add the planned patients a month or the enrolment dates of 5")
		tab.Type("#trial-accrual", "2")
		tab.Click("#save-pace")
		tab.Want("#forecast", "Fewer than 5 patients have a date", "planned 2 a month")
		for i, days := range []int{217, 197, 179, 147, 133, 101, 77, 38, 7} {
			setDate(tab, i+1, days)
		}
		tab.Reload()
		in := func(days int) string { return daysAgo(-days).Format("2 January 2006") }
		tab.Want("#forecast", "22.1%", in(323), in(185)+" to "+in(580))
		tab.Unfold("#when")
		tab.Want("#forecast-answer", in(323))
		tab.Want("#accrual-account", "1.1 a month", "had 15 by the cut-off")
		if tab.Has("#differs") || len(shelfOf(tab).Open.Cohorts[0].DesignChanges) > 0 {
			t.Error("a new pace is taken for another design")
		}
		setDate(tab, 3, 300)
		tab.Want("#forecast", "22.1%", "out of order: patient 003")
		enrol(tab, "rrrrr")
		if tab.Has("#forecast") {
			t.Error("a decided trial has a forecast")
		}
	})
}

func TestAReportIsRecordedOnceAndTheNextSaysWhatChanged(t *testing.T) {
	visit(t, usualMonitor, func(tab *apptest.Tab) {
		enrol(tab, "nrnp")
		tab.Unfold("#committee")
		tab.Click("#report-copy")
		first := tab.Copied
		tab.Click("#report-copy")
		if tab.Copied != first || reportsMade(tab) != 1 || !strings.Contains(first, "first full report") {
			t.Fatalf("%d reports, and a second copy reads\n%s", reportsMade(tab), tab.Copied)
		}
		tab.Choose("#status-4", "Responder")
		tab.Choose("#status-1", "Not evaluable")
		tab.Type("#id-2", "B2")
		tab.Click("#remove-3")
		enrol(tab, "n")
		tab.Reload()
		tab.Unfold("#committee")
		changes := []string{
			"1 more patient enrolled", "No longer listed: 003.", "New results: 1 responder and 1 non-responder.",
			"001 from non-responder to not evaluable",
		}
		tab.Want("#committee-report", changes...)
		tab.Click("#report-copy")
		tab.Want("#committee-report", changes...)

		enrol(tab, "p")
		tab.WantNot("#committee-report", "New results")
		tab.Choose("#report-since", tab.Find("#report-since").All("option")[1].Attrs["value"])
		tab.Want("#committee-report", "Since an earlier report", "2 more patients enrolled")

		tab.Click("#report-open")
		tab.Want("#committee-report", "first open report")
		tab.Click("Undo")
		if reportsMade(tab) != 2 || shelfOf(tab).Open.Enrolled() != 4 {
			t.Errorf("Undo leaves %d reports and %d patients", reportsMade(tab), shelfOf(tab).Open.Enrolled())
		}
	})
}

func TestACutoffClaimsNoMoreThanTheRecordShows(t *testing.T) {
	visit(t, usualMonitor, func(tab *apptest.Tab) {
		enrol(tab, "nr")
		setDate(tab, 2, 20)
		tab.Unfold("#committee")
		tab.WantNot("#committee-report", "after the cut-off")
		tab.Type("#report-cutoff", daysAgo(10).Format(time.DateOnly))
		tab.Want("#committee-report", "results and decisions from after the cut-off are included")
		tab.Type("#report-cutoff", daysAgo(-10).Format(time.DateOnly))
		tab.Want("#committee-report", "still to come")
		tab.Type("#report-cutoff", daysAgo(30).Format(time.DateOnly))
		if tab.Want("#report-problem", "before the enrolment of patient 002"); tab.Has("#report-copy") {
			t.Error("a report can be made")
		}
	})
}
