package monitor

import (
	"cmp"
	"slices"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/core/forecast"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// reportChoices are the user's choices for the committee's report on one study.
type reportChoices struct {
	study             string // its ID
	cutoff            string // empty for today
	open, patientList bool
	since             time.Time
}

// committeeState is what the view holds for the report.
type committeeState struct {
	answers ui.Query[[]calc.Interim]
	shown   report.Document // stays on show, faded, until the next is ready
	lacks   string          // the field of the pace for want of which shown has no date
	// drawnCutoff is the date that its field was last given, while the user types in it.
	drawnCutoff  string
	stopPrinting func()
}

func (c *committeeState) drop() {
	c.answers.Drop()
	c.shown, c.lacks = report.Document{}, ""
}

func (v *View) reportChoices() *reportChoices {
	if id := v.shelf().Open.ID; v.Drafts.report.study != id {
		v.Drafts.report = reportChoices{study: id}
		v.committee.drop()
	}
	return &v.Drafts.report
}

// chosenReport returns the report as the user has chosen it, still without its answers.
func (v *View) chosenReport() report.Committee {
	c := v.reportChoices()
	return report.Committee{
		Study: v.current(), Cutoff: cmp.Or(c.cutoff, today()), Made: time.Now(), Open: c.open, PatientList: c.patientList, Since: c.since,
	}
}

// reportFold is about the whole study, whichever cohort is on show.
func (v *View) reportFold() ui.Node {
	if !v.showReport {
		v.committee.drop()
	}
	return ui.When(v.current().Begun(), func() ui.Node {
		return ui.Fold("committee", "Report for the committee", &v.showReport, v.reportPanel)
	})
}

// askReport returns the report with its answers, or else what is wrong. It is not ready while those are on their way.
func (v *View) askReport() (r report.Committee, ready bool, problem string) {
	r, q := v.chosenReport(), &v.committee.answers
	if problem = r.Problem(); problem != "" || r.Open {
		q.Drop()
		return r, problem == "", problem
	}
	if q.Ask(v, r.Study.Interim(r.Cutoff)); q.Err != nil {
		return r, false, q.Err.Message
	}
	if answers := q.Current(); answers != nil {
		r.Answers = *answers
	}
	return r, r.Answers != nil, ""
}

func (v *View) reportPanel() ui.Node {
	r, ready, problem := v.askReport()
	var earlier []trial.Event
	if ready {
		v.committee.shown, v.committee.lacks = r.Document(), r.LacksPace()
		earlier, _ = r.Study.ReportsBefore(r.Record())
	}
	c := v.reportChoices()
	return ui.E("div.committee", ui.Busy(!ready && problem == ""),
		ui.E("div.report-choices",
			v.cutoffField(problem != ""),
			ui.When(len(earlier) > 1, func() ui.Node { return v.sinceChoice(earlier) }),
			ui.E("div",
				ui.Tick("report-open", "Open version, with no results", c.open, func(on bool) { c.open = on }),
				ui.Tick("report-patients", "List the patients by study ID", c.patientList, func(on bool) { c.patientList = on }))),
		ui.When(problem != "", func() ui.Node {
			return ui.E("div#report-problem", ui.A("role", "alert"), ui.Notice(ui.Warning, problem))
		}),
		ui.When(problem == "", func() ui.Node {
			return ui.E("div.result",
				v.reportActions(),
				ui.When(v.Drafts.counts != nil, func() ui.Node { return ui.Notice(ui.Info, countsLeftOut) }),
				ui.When(v.committee.lacks != "" && v.Drafts.counts == nil, v.undatedNotice),
				ui.When(v.committee.shown.Blocks != nil, func() ui.Node {
					return ui.Paper("committee-report", "committee-paper", v.committee.shown, ui.PaperWidth())
				}))
		}))
}

// undatedNotice leads to the pace. In a study that is on the board, where one pace serves every cohort.
func (v *View) undatedNotice() ui.Node {
	return ui.E("div#report-undated", ui.Notice(ui.Info, "To say when the decision is likely, the report needs the pace.",
		ui.Button("#report-pace", "Add the pace…", func() {
			if v.current().Several() {
				v.showCohort("")
			}
			v.askForPace(v.committee.lacks)
		})))
}

const countsLeftOut = "The three counts typed in Monitor are not part of the trial’s record. This report is of the patient list."

// cutoffField keeps its own value while it is typed in: writing to it would disturb the part in hand.
func (v *View) cutoffField(refused bool) ui.Node {
	c := v.reportChoices()
	drawn := cmp.Or(v.committee.drawnCutoff, c.cutoff, today())
	return ui.E("div.field",
		ui.E("div.label", ui.E("label", ui.A("for", "report-cutoff"), "Cut-off date")),
		ui.E("input#report-cutoff", ui.A("type", "date"), ui.A("value", drawn), ui.A("max", "9999-12-31"),
			ui.If(refused, "aria-describedby", "report-problem"),
			ui.On("input", func(event goapp.Event) {
				v.committee.drawnCutoff, c.cutoff = drawn, cmp.Or(ui.Value(event), unfinishedDate)
			}),
			ui.On("focusout", func(goapp.Event) {
				if v.committee.drawnCutoff = ""; c.cutoff == unfinishedDate {
					c.cutoff = ""
					browser.SetValue("report-cutoff", today())
				}
			})))
}

// sinceChoice lets a draft, or a print that was cancelled, be passed over.
func (v *View) sinceChoice(earlier []trial.Event) ui.Node {
	c := v.reportChoices()
	options := make([]ui.Option, len(earlier))
	for i, e := range earlier {
		options[i].Value = e.At.Format(time.RFC3339Nano)
		options[i].Label = e.At.Local().Format("2 Jan 2006, 15:04") + " (cut-off " + forecast.Spell(e.Report.Cutoff) + ")"
	}
	chosen := max(slices.IndexFunc(earlier, func(e trial.Event) bool { return e.At.Equal(c.since) }), 0)
	return ui.Choice("report-since", "Changes since the report of", options, options[chosen].Value, func(value string) {
		if c.since = (time.Time{}); value != options[0].Value { // the latest stays the latest
			c.since, _ = time.Parse(time.RFC3339Nano, value)
		}
	})
}

func (v *View) reportActions() ui.Node {
	button := func(selector, label string, send func(report.Committee)) ui.Node {
		return ui.Export(selector, label, func() {
			if r, ready, _ := v.askReport(); ready {
				send(r)
				v.recordReport(r)
			}
		})
	}
	return ui.E("div.actions",
		button("#report-copy", "Copy the report", func(r report.Committee) {
			d := r.Document()
			ui.Copy(d.Text(), d.HTML(0))
		}),
		button("#report-word", "Download for Word", func(r report.Committee) {
			version := "-committee-report-"
			if r.Open {
				version = "-open-report-"
			}
			ui.SaveWord(fileName(r.Study.Label())+version+r.Cutoff, r.Document())
		}),
		ui.Export("#report-print", "Print", func() {
			if err := browser.Print(); err != nil || browser.Framed() {
				ui.Toast("If no print dialog opened, download the report for Word")
			}
		}))
}

// recordReport adds a report to the study's history, unless it is only being sent again in another form.
func (v *View) recordReport(r report.Committee) {
	shelf, record := v.shelf(), r.Record()
	if _, made := shelf.Open.ReportsBefore(record); !made && shelf.Open.ID == r.Study.ID && shelf.Open.Begun() {
		v.changed(shelf.Note(trial.Event{Kind: trial.Reported, Report: record}))
	}
}

// printedID names the element that takes the place of the view on paper. It is empty until then.
const printedID = "committee-print"

// preparePrint writes the report for the browser's own Print. That cannot wait for the worker, so the page does the sums.
func (v *View) preparePrint(printing bool) {
	const width = 670 // of the text on A4
	r := v.chosenReport()
	if !r.Study.Started() {
		browser.SetHTML(printedID, "")
		return
	}
	answers, refused := calc.Ask(r.Study.Interim(r.Cutoff))
	if refused != nil {
		d := report.Document{Title: "The report cannot be made", Blocks: []report.Block{{Verbatim: refused.Message}}}
		browser.SetHTML(printedID, d.HTML(0))
		return
	}
	r.Answers = *answers
	d := r.Document()
	if v.Drafts.counts != nil {
		d.Blocks = slices.Insert(d.Blocks, 0, report.Block{Verbatim: countsLeftOut})
	}
	browser.SetHTML(printedID, d.HTML(width))
	if printing && r.Problem() == "" {
		r.Study = new(r.Study.Clone())
		ui.Later(v, func() { v.recordReport(r) })
	}
}
