package monitor

import (
	"strconv"

	"stopline/app/internal/ui"
	"stopline/core/amend"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// amendments says what each amendment has come to, and opens its text.
func (v cohortView) amendments() ui.Node {
	s := v.listed.Value
	if len(v.cohort.Amendments) == 0 || s == nil || s.Amended == nil || len(s.Amended.Effects) != len(v.cohort.Amendments) {
		return ui.Nothing()
	}
	var told []string
	for _, d := range report.Departures(v.cohort) {
		if d.Kind == trial.Amended {
			told = append(told, d.Text)
		}
	}
	d := v.cohort.Design
	return ui.E("div#amendments",
		ui.Each(s.Amended.Effects, func(i int, e amend.Effect) ui.Node { return v.amendment(s, i, told[i], e) }),
		ui.When(!s.Amended.DesignKeepsAlpha, func() ui.Node { return ui.Notice(ui.Warning, v.say(report.AlphaNotKept(d.Alpha))) }))
}

func (v cohortView) amendment(s *calc.Standing, i int, told string, e amend.Effect) ui.Node {
	id, open, latest := strconv.Itoa(i+1), v.amend.reading == i+1, i == len(s.Amended.Effects)-1
	corrected, risksAlpha := report.CorrectedSince(len(e.Corrected), e.Stages, s.Amended.DesignKeepsAlpha)
	if risksAlpha && !latest {
		corrected += report.Superseded
	}
	var safety report.Rich
	if s.Amended.Safety != nil && latest {
		safety = " " + report.AmendedSafety(v.cohort.Design, s.Amended.Safety, e.MaxN)
	}
	read := ui.Button("#amendment-text-"+id, "The amendment’s text", func() {
		v.amend.asMade.Drop()
		if v.amend.reading = i + 1; open {
			v.amend.reading = 0
		}
	}, ui.A("aria-expanded", strconv.FormatBool(open)))
	return ui.E("div#amendment-"+id,
		ui.Notice(ui.Info, ui.E("span", told+" ", v.say(report.AmendedRule(e)+safety)), read),
		ui.When(!e.Settled(), func() ui.Node {
			return ui.E("div.result.amend-table", ui.Table("thresholds-"+id, report.AmendedThresholds(e.Stages), nil))
		}),
		ui.When(corrected != "", func() ui.Node {
			// A further amendment starts from the corrected results, and so sets a threshold that keeps alpha.
			curable := risksAlpha && latest && s.Decision == rule.Continue && v.mayAmend()
			return ui.E("div#corrected-"+id, ui.Notice(noticeKind(risksAlpha), v.say(corrected),
				ui.When(curable, func() ui.Node { return v.amendButton("#amend-again") })))
		}),
		ui.When(open, func() ui.Node { return v.amendmentText(i) }))
}

func (v cohortView) amendmentText(i int) ui.Node {
	a, q := v.cohort.Amendments[i], &v.amend.asMade
	req := v.cohort.AsAmended(i)
	q.Ask(v.View, req)
	plan, p := v.design.Current(), q.Current()
	if q.Err != nil {
		return ui.Notice(ui.Warning, q.Err.Message)
	}
	if plan == nil || p == nil {
		return ui.E("div", ui.Busy(true))
	}
	title := v.shelf().Open.Name
	if v.cohort.Name != "" && title != "" {
		title += ", "
	}
	d := report.Amending{
		Title: title + v.cohort.Name, Reason: a.Reason, Day: report.DecidedOn(a), Unit: v.unit(),
		Plan: plan, Request: req, Proposal: p, Blind: v.amend.blind, Departures: report.Departures(v.cohort), At: a.At,
	}.Document()
	name := "stopline-amendment-" + strconv.Itoa(i+1)
	if v.cohort.OneOfSeveral() {
		name += "-" + fileName(v.cohort.Name)
	}
	if v.amend.blind {
		name += "-blind"
	}
	return ui.E("section.amend-text", ui.A("aria-label", "The amendment’s text"),
		ui.E("div.actions",
			ui.Export("#copy-amendment", "Copy", func() { ui.Copy(d.Text(), d.HTML(0)) }),
			ui.Export("#amendment-word", "Download for Word", func() { ui.SaveWord(name, d) }),
			ui.Tick("amendment-blind", "For readers who must stay blind", v.amend.blind, func(on bool) { v.amend.blind = on })),
		ui.Paper("amendment", "", d, ui.PaperWidth()))
}
