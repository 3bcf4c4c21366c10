package monitor

import (
	"strings"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// decision is one that has a form, since the record keeps its reason.
type decision string

const (
	closing    decision = "closing"
	overruling decision = "overruling"
	correcting decision = "correcting"
)

// begin opens the form for a decision.
func (v cohortView) begin(d decision) {
	if v.Drafts.Deciding != d {
		v.Drafts.Reason = ""
	}
	v.Drafts.Deciding, v.Drafts.counts, v.list.tried = d, nil, false
	v.Drafts.save()
	ui.Focus("reason")
}

func (v cohortView) endDeciding() {
	d := v.Drafts
	d.Deciding, d.Reason, d.SawResults, d.Corrected = "", "", "", calc.Design{}
	d.save()
	ui.Focus("view-title")
}

func (v cohortView) reason() string { return strings.TrimSpace(v.Drafts.Reason) }

// decisions shows what has been decided about the cohort, and the form for a further decision.
func (v cohortView) decisions() ui.Node {
	c, s, deciding := v.cohort, v.listed.Value, v.Drafts.Deciding
	open := !v.closed() && !v.counting() && s != nil && v.design.Value != nil
	return ui.E("div",
		ui.E("div#departures", ui.Each(report.Departures(c), func(_ int, d report.Departure) ui.Node { return v.departure(d) })),
		v.amendments(),
		ui.When(v.closed(), func() ui.Node {
			return ui.E("div#closure", ui.Notice(noticeKind(c.Closure.OnResults()), report.Closure(c),
				ui.Button("#reopen", "Reopen…", v.reopen)))
		}),
		ui.When(open && deciding == closing && len(c.Patients) > 0, v.closingForm),
		ui.When(open && deciding == amending, v.amendingForm),
		ui.When(open && deciding == overruling && s.CouldGoOn && c.Design.NonBinding(), v.overrulingForm),
		ui.When(open && deciding == correcting && c.NeedsCorrection(v.Drafts.Corrected), v.correctingForm))
}

func noticeKind(warn bool) string {
	if warn {
		return ui.Warning
	}
	return ui.Info
}

func (v cohortView) departure(d report.Departure) ui.Node {
	switch d.Kind {
	case trial.Closed, trial.Amended: // each has its own notice
		return ui.Nothing()
	case trial.Overruled:
		return ui.E("div#overruled", ui.Notice(ui.Info, d.Text,
			ui.When(!v.closed(), func() ui.Node { return ui.Button("#reinstate", "Reinstate them…", v.reinstate) })))
	default:
		return ui.Notice(noticeKind(d.RisksAlpha), d.Text)
	}
}

// decisionForm asks for the reason of a decision.
type decisionForm struct {
	title, label, yes string
	// problem is shown at the reason once the user has tried to decide, for as long as its cause lasts.
	problem string
	accept  func()
}

func (v cohortView) form(f decisionForm, parts ...any) ui.Node {
	if !v.list.tried {
		f.problem = ""
	}
	return ui.E("section#decision.decision", ui.A("aria-labelledby", "decision-title"),
		ui.E("h2#decision-title", f.title),
		ui.E("div", parts...),
		ui.Field{
			ID:       "reason",
			Label:    f.label,
			Text:     v.Drafts.Reason,
			Note:     "It goes into the history and the reports.",
			Error:    f.problem,
			Keyboard: "text",
			Limit:    trial.MaxReason,
			OnInput: func(text string) {
				v.Drafts.Reason = text
				v.Drafts.save()
			},
			OnEnter: f.accept,
		}.Node(),
		ui.E("div.actions", ui.Button("#decide.primary", f.yes, f.accept), ui.Button("#cancel-decision", "Cancel", v.endDeciding)))
}

// refused reports whether a problem keeps a decision from being taken, and then makes the form show it.
func (v cohortView) refused(problem string) bool {
	if v.list.tried = problem != ""; v.list.tried {
		ui.Announce(problem)
	}
	return v.list.tried
}

// stopNotice says whether a stop for futility, from which the trial could have gone on, may be overruled.
func (v cohortView) stopNotice() ui.Node {
	if !v.cohort.Design.NonBinding() {
		return ui.E("p#binding-stop.prose.faint", "This stop is binding: it gives the verdict, whatever is decided afterwards.")
	}
	if v.counting() || v.Drafts.Deciding == overruling {
		return ui.Nothing()
	}
	return ui.Notice(ui.Info, v.words("This stop is non-binding: the trial may go on, with the same design and threshold."),
		ui.Button("#overrule", "Overrule the stop…", func() { v.begin(overruling) }))
}

func (v cohortView) overrulingForm() ui.Node {
	r := v.design.Value
	form := decisionForm{title: "Overrule the stop for futility", label: "Reason, if one was given", yes: "Overrule the stop"}
	form.accept = v.overrule
	return v.form(form,
		ui.E("p", "This lifts the later stops for futility too. The design and its threshold stay as they are. "+
			"Without those stops the type I error is "+number.AgainstAlpha(r.SizeWithoutFutility, r.Design.Alpha)+
			", against an alpha of "+number.Plain(r.Design.Alpha)+"."))
}

func (v cohortView) overrule() {
	s, reason := v.standingNow(), v.reason()
	if s == nil || s.Outcome == nil || !s.CouldGoOn {
		return
	}
	e := trial.Event{Kind: trial.Overruled, N: s.Outcome.N, Text: reason}
	if v.edit(e, func(c *trial.Cohort) { c.Overruled = new(trial.Decide(reason)) }) {
		v.endDeciding()
	}
}

func (v cohortView) reinstate() {
	change := func(c *trial.Cohort) { c.Overruled = nil }
	v.confirm("Reinstate the stops for futility?", nil, "Reinstate them", change, func() {
		v.edit(trial.Event{Kind: trial.Reinstated}, change)
		ui.Focus("view-title")
	})
}
