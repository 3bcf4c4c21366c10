package monitor

import (
	"strings"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
	"stopline/internal/report"
)

// path draws the trial on its boundary, with its chances from here.
func (v cohortView) path() []ui.Node {
	r, s := v.design.Value, v.standing()
	if r == nil || s == nil {
		return nil
	}
	var caption string
	switch {
	case v.counting():
		caption = "Counts give the end of the line, but not the way there."
	case s.Pending > 0:
		caption = "The solid line counts pending patients as non-responders; the dotted line, as responders."
	case len(s.Results) > 0:
		caption = "The line steps right for each patient, and up for each responder."
	}
	if e, amended := s.Amended.InForce(); amended && !e.Settled() {
		caption += " The highest of the possible thresholds is drawn."
	}
	enrolment, warn := report.Enrolment(r, s)
	return []ui.Node{
		&ui.Figure{
			ID:      "path",
			Caption: caption,
			Chart:   chart.Boundary{Looks: s.Boundary, Results: s.Results, Amended: s.Amended.Points()},
			Table:   report.ShortBoundaryTable(s.Boundary),
		},
		ui.When(v.running(s), func() ui.Node { return v.chances(r, s) }),
		ui.When(!warn && len(s.Results) > s.Planned, func() ui.Node { return ui.E("p#enrolment.faint", v.say(enrolment)) }),
	}
}

func (v cohortView) chances(r *calc.Result, s *calc.Standing) ui.Node {
	const help = "The chance that the trial ends in success, given the results so far, " +
		"if the pending and future patients respond at this rate: the conditional power."
	stat := func(id string, chance, rate float64, help string) ui.Stat {
		note := "if the rate is " + number.Percent(rate)
		if v.cohort.WatchesToxicity() {
			note += ", safety rule aside"
		}
		return ui.Stat{ID: id, Label: "Chance of success", Value: number.Chance(chance), Note: note, Help: v.words(help)}
	}
	return ui.Stats(stat("chance-0", s.Chance0, r.Design.P0, help), stat("chance-1", s.Chance1, r.Design.P1, ""))
}

// trueRate returns the rate of "what if?", or what is wrong with it. With none typed, a user who
// has changed the expected rate in the inputs is asking the same question.
func (v cohortView) trueRate() (rate *float64, problem string) {
	if strings.TrimSpace(v.Drafts.trueRate) == "" {
		if v.Plan != nil && len(v.cohort.Patients) > 0 && v.Plan.Design.P1 != v.cohort.Design.P1 {
			return &v.Plan.Design.P1, ""
		}
		return nil, ""
	}
	switch typed, err := number.Rate(v.Drafts.trueRate); {
	case err != nil:
		return nil, err.Error()
	case typed < 0 || typed > 1:
		return nil, "Enter a rate from 0% to 100%."
	default:
		return &typed, ""
	}
}

// whatIf gives this trial's chance of success at any rate, and leaves its design alone.
func (v cohortView) whatIf() ui.Node {
	var answer report.Rich
	_, problem := v.trueRate()
	if s := v.standing(); s != nil && problem == "" {
		if answer = report.AtTrueRate(s, v.running(s)); answer != "" && v.cohort.WatchesToxicity() {
			answer += " That leaves the safety rule aside."
		}
	}
	unasked := strings.TrimSpace(v.Drafts.trueRate) == ""
	if unasked {
		answer = "Type any rate, for this trial’s chance of success."
	}
	return ui.E("div.what-if",
		ui.Field{
			ID:      "true-rate",
			Label:   "Response rate",
			Text:    v.Drafts.trueRate,
			Error:   problem,
			OnInput: func(text string) { v.Drafts.trueRate = text },
		}.Node(),
		ui.E("p#true-rate-answer.result", ui.A("role", "status"), ui.If(unasked, "class", "faint"), v.say(answer)))
}
