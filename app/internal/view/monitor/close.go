package monitor

import (
	"strconv"
	"strings"

	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

func (v cohortView) closeButton(selector string) ui.Node {
	label := "Close the trial…"
	if s := v.listed.Value; s != nil && s.Decision == rule.Continue && !s.StoppedForSafety() {
		label = "Close the trial early…"
	}
	return ui.Button(selector, v.words(label), func() { v.begin(closing) })
}

// sizeWasChosen reports whether people, and not a stop for response or for safety, settled how many patients there are.
// Only then can it matter whether they had seen the responses.
func sizeWasChosen(s *calc.Standing) bool {
	return s.Decision == rule.Continue && !s.StoppedForSafety() || s.Overrun > 0
}

func (v cohortView) closingForm() ui.Node {
	s, pending := v.listed.Value, pendingProblem(v.cohort)
	action := v.words("Close the trial")
	form := decisionForm{title: action, label: "Reason for closing", yes: action, accept: v.close}
	if problem := v.closingProblem(v.cohort, s); problem != unanswered { // that is shown at its question
		form.problem = problem
	}
	var lostPower report.Rich
	if s.Decision == rule.Continue && len(s.Results) <= s.Planned {
		lostPower, _ = report.Enrolment(v.design.Value, s)
	}
	return v.form(form,
		ui.E("p", v.say("This locks the list until the trial is reopened. "+lostPower)),
		ui.When(v.mayAmend(), func() ui.Node {
			return ui.E("p", "To finish sooner with a valid test, whatever was seen, set a smaller size instead. ",
				v.amendButton("#amend-first.quiet"))
		}),
		ui.When(pending != "", func() ui.Node { return ui.E("div#close-problem", ui.Notice(ui.Warning, pending)) }),
		ui.When(sizeWasChosen(s), func() ui.Node { return v.resultsQuestion(s) }))
}

const unanswered = "Say whether the results played a part."

func (v cohortView) resultsQuestion(s *calc.Standing) ui.Node {
	answer := func(value, label string) ui.Node {
		return ui.Button("#saw-results-"+value, label, func() {
			v.Drafts.SawResults = value
			v.Drafts.save()
		}, ui.A("aria-pressed", strconv.FormatBool(v.Drafts.SawResults == value)))
	}
	note := "If they did, the report gives the counts and an interval, but no verdict. " +
		"If not, the trial is tested at the size that it reached."
	if s.Decision != rule.Continue {
		note = "The verdict stands either way. If they did, the report gives no second test on all the patients."
	}
	refused := v.list.tried && v.Drafts.SawResults == ""
	if refused {
		note = unanswered + " " + note
	}
	return ui.E("div.question", ui.If(refused, "class", "invalid"), ui.A("role", "group"), ui.A("aria-labelledby", "saw-results"),
		ui.E("p#saw-results", "Did the results so far play a part in closing now?"),
		ui.E("div.actions", answer("no", "No, they played no part"), answer("yes", "Yes, they did")),
		ui.E("p#saw-results-note.note", v.words(note)))
}

// pendingProblem says which pending results keep the cohort from being closed, or returns "".
func pendingProblem(c *trial.Cohort) string {
	var ids []string
	for _, p := range c.Patients {
		if p.Status == monitor.Pending {
			ids = append(ids, p.ID)
		}
	}
	count := len(ids)
	if count == 0 {
		return ""
	}
	if count > 10 {
		ids = append(ids[:9], "and "+number.Int(count-9)+" more")
	}
	return report.UnitOf(c).Words("A trial cannot be closed with results pending, and this one has ") + number.Int(count) +
		" (" + strings.Join(ids, ", ") + "). Enter each result first, or mark the patient as not evaluable."
}

// closingProblem says why the form cannot be accepted yet, or returns "".
func (v cohortView) closingProblem(c *trial.Cohort, s *calc.Standing) string {
	switch pending := c.Count(monitor.Pending); {
	case pending > 0:
		return "Not closed: " + number.Count(pending, "result") + " pending."
	case sizeWasChosen(s) && v.Drafts.SawResults == "":
		return unanswered
	case v.reason() == "":
		return v.words("Say why the trial is closed, such as slow accrual.")
	}
	return ""
}

func (v cohortView) close() {
	c, s := v.latest(), v.standingNow()
	if c.Closure != nil || s == nil || v.refused(v.closingProblem(c, s)) { // a double click comes here twice
		return
	}
	e, closure := trial.Event{Kind: trial.Closed, Text: v.reason()}, trial.Closure{Decision: trial.Decide(v.reason())}
	if sizeWasChosen(s) {
		e.To, closure.SawResults = v.Drafts.SawResults, new(v.Drafts.SawResults == "yes")
	}
	if v.edit(e, func(c *trial.Cohort) { c.Closure = &closure }) {
		v.Drafts.importing = nil
		v.endDeciding()
	}
}

func (v cohortView) reopen() {
	confirmReopening(v.unit(), func() { v.edit(trial.Event{Kind: trial.Reopened}, func(c *trial.Cohort) { c.Closure = nil }) })
}

// confirmReopening comes before anything that reopens a trial.
func confirmReopening(u report.Unit, reopen func()) {
	ui.Confirm(u.Words("Reopen the trial?"), u.Lines([]string{
		"Reopen it to correct the list. The history keeps both the closure and the reopening.",
		"If more patients are enrolled once its analysis has been seen, the trial no longer keeps its error rates, and the reports say so.",
	}), "Reopen", func() {
		reopen()
		ui.Focus("view-title")
	})
}
