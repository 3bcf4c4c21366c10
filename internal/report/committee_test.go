package report

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"stopline/core/monitor"
	"stopline/internal/calc"
	"stopline/internal/trial"
)

const (
	curtailedPaced = "threshold=6&maxN=22&accrual=2&delay=1.5"
	nonBinding     = "family=early-futility&cap=22&efficacy=6-22:6&futility=7:0,11:1,15:2,20:3,21:4,22:5&accrual=2&delay=1.5&pauseAt=7"
	stopsAtTwo     = "&toxicity.method=custom&toxicity.rate=0.2&toxicity.stop=2-22:2"
)

// studyOf has a cohort for each list of letters, as cohortOf reads them, with a patient a day from 1 March 2026.
func studyOf(t *testing.T, design string, lists ...string) *trial.Study {
	t.Helper()
	study := &trial.Study{ID: "study"}
	for i, letters := range lists {
		c := cohortOf(t, design, letters)
		if c.ID = fmt.Sprint(i); len(lists) > 1 {
			c.Name = fmt.Sprint("Arm ", i+1)
		}
		for j := range c.Patients {
			c.Patients[j].ID, c.Patients[j].Date = fmt.Sprint("P", j+1), fmt.Sprintf("2026-03-%02d", j+1)
		}
		study.Cohorts = append(study.Cohorts, *c)
	}
	return study
}

func committeeOf(t *testing.T, study *trial.Study) Committee {
	t.Helper()
	r := Committee{Study: study, Cutoff: "2026-03-31", Made: time.Date(2026, time.March, 31, 12, 0, 0, 0, time.Local)}
	if err := study.AssessPooledSafety(); err != nil {
		t.Fatal(err)
	}
	answers, refused := calc.Ask(study.Interim(r.Cutoff))
	if refused != nil {
		t.Fatal(refused)
	}
	r.Answers = *answers
	return r
}

func recordReport(r Committee) {
	r.Study.History = append(r.Study.History, trial.Event{At: trial.Now(), Kind: trial.Reported, Report: r.Record()})
}

func amendTo(t *testing.T, c *trial.Cohort, size int, reason string) {
	t.Helper()
	p, refused := calc.Ask(calc.AmendRequest{AmendmentPoint: calc.AmendmentPoint{Course: c.Course()}, MaxN: &size})
	if refused != nil {
		t.Fatal(refused)
	}
	c.Amend(p, "2026-03-20", reason)
}

func reportReads(t *testing.T, r Committee, phrases ...string) string {
	t.Helper()
	text := r.Document().Text()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("the report lacks %q:\n%s", phrase, text)
		}
	}
	return text
}

func TestTheCommitteeIsToldWhatToDoAndGivenNoVerdict(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ design, letters, want string }{
		{curtailedPaced, "", "Go on: no stopping rule is met."},
		{curtailedPaced, "RNNP", "Go on: no stopping rule is met."},
		{curtailedPaced, "RRRRRNRP", "Stop enrolling: the stop for efficacy is met, with 6 responders among the first 7 patients."},
		{curtailedPaced, "RRRRR" + strings.Repeat("N", 16) + "P", "Wait for 1 result"},
		{curtailedPaced + stopsAtTwo, "RRRRrr", "the first 6 patients. Pending toxicity results could still stop the trial for safety"},
		{nonBinding, "NNNNNNP", "Pause: waiting for 1 result"},
		{nonBinding, "NNNNNNN", "Stop enrolling: the stop for futility is met, with 0 responders among the first 7 patients. This stop is non-"},
	} {
		for _, lists := range [][]string{{c.letters}, {"RN", c.letters}} {
			want := c.want
			if len(lists) > 1 {
				want = strings.Replace(want, "the trial", "the cohort", 1)
			}
			text := reportReads(t, committeeOf(t, studyOf(t, c.design, lists...)), want, "no final estimate or verdict")
			for _, verdict := range []string{"is a success", "(Success)", "Success,", "confidence", "p ="} {
				if strings.Contains(text, verdict) {
					t.Errorf("%s: the report has %q", c.letters, verdict)
				}
			}
		}
	}
}

func TestAPooledStopLeadsTheStudysReport(t *testing.T) {
	t.Parallel()
	study := studyOf(t, curtailedPaced, "RN", "NN")
	study.PooledSafety = &trial.PooledSafety{Stops: "2-44:2"}
	study.Cohorts[0].Patients[0].Toxicity, study.Cohorts[1].Patients[1].Toxicity = monitor.ToxicityYes, monitor.ToxicityYes
	text := reportReads(t, committeeOf(t, study), "What the rules say\n\nStop for safety.", "every cohort stops", "Toxicity in all cohorts")
	if strings.Contains(text, "Go on") || strings.Contains(text, "Likely date") {
		t.Errorf("a stopped study goes on:\n%s", text)
	}
}

// Studies that differ only in their results, and in what was decided or said because of them, must have one open version.
func TestTheOpenVersionIsTheSameWhateverTheResults(t *testing.T) {
	t.Parallel()
	openVersion := func(seed uint64, cohorts int) (string, *trial.Report) {
		random := rand.New(rand.NewPCG(seed, 1))
		letters := func(from string, n int) (list string) {
			for range n {
				list += string(from[random.IntN(len(from))])
			}
			return list
		}
		reason := fmt.Sprint("Because of ", seed)
		study := studyOf(t, nonBinding+stopsAtTwo, []string{"R" + letters("RNp", 3), letters("RNNNPrn", 12), letters("RN", 9)}[:cohorts]...)
		open := func() Committee {
			r := committeeOf(t, study)
			r.Open, r.PatientList = true, true
			return r
		}
		recordReport(open())
		amendTo(t, &study.Cohorts[0], 30, reason)
		if random.IntN(2) == 0 {
			recordReport(committeeOf(t, study))
		}
		for i := range study.Cohorts {
			c := &study.Cohorts[i]
			c.Patients = append(c.Patients, monitor.Patient{ID: "new", Status: monitor.NotEvaluable, Note: reason})
			c.Patients[1].Status = []monitor.Status{monitor.Responder, monitor.NonResponder, monitor.NotEvaluable}[random.IntN(3)]
			c.Patients[2].Toxicity = []monitor.Toxicity{monitor.ToxicityYes, monitor.ToxicityNo}[random.IntN(2)]
			if i == 1 && random.IntN(2) == 0 {
				c.Overruled = new(trial.Decide(reason))
			} else if i == 2 {
				c.Closure = &trial.Closure{Decision: trial.Decision{At: time.Unix(1774e6, 0), Reason: reason}, SawResults: new(random.IntN(2) == 0)}
			}
		}
		study.History[0].At = time.Unix(1773e6, 0)
		r := open()
		return r.Document().HTML(640), r.Record()
	}
	for _, cohorts := range []int{1, 3} {
		want, wantRecord := openVersion(0, cohorts)
		if !strings.Contains(want, "1 more patient enrolled") || !strings.Contains(want, "<svg") || !strings.Contains(want, "P4") {
			t.Fatalf("the open version is not whole: %s", want)
		}
		for seed := range uint64(15) {
			if got, record := openVersion(seed+1, cohorts); got != want || !reflect.DeepEqual(record, wantRecord) {
				t.Fatalf("with other results the open version reads\n%s\nand not\n%s", got, want)
			}
		}
	}
}

func TestTheNextReportTellsOfDecisionsAndDepartures(t *testing.T) {
	t.Parallel()
	study := studyOf(t, nonBinding, "NNNNNNN", "RRNNNNN")
	first, second := &study.Cohorts[0], &study.Cohorts[1]
	recordReport(committeeOf(t, study))
	later := committeeOf(t, study)
	later.Cutoff = "2026-04-01"
	reportReads(t, later, "with a cut-off of 31 March 2026", "No patient, result or decision has been added or changed.")

	first.Overruled = new(trial.Decide("Durable **stable** disease"))
	amendTo(t, second, 30, "More funding")
	reportReads(t, committeeOf(t, study),
		"Arm 1: 1 new departure from the plan: see below. The ruling went from “Stop enrolling” to “Go on”.",
		"Arm 2: The size went from 22 to 30 patients.", "“Durable **stable** disease”", "“More funding”. It set the threshold at")
	recordReport(committeeOf(t, study))

	first.Overruled, first.Closure, first.Name = nil, &trial.Closure{Decision: trial.Decide("")}, "Lung"
	study.AddCohort("Skin", first.Design)
	study.RemoveCohort(second.ID)
	reportReads(t, committeeOf(t, study), "Lung: It was called “Arm 1”. The cohort was closed. Taken back since: 1 departure",
		"Skin: The cohort is new.", "“Arm 2” is no longer in the study", "“Arm 2” was removed")
}
