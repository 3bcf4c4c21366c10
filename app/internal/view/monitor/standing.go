package monitor

import (
	"cmp"
	"strconv"

	"stopline/app/internal/ui"
	"stopline/core/pace"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/report"
)

// standing returns the answer on show, or nil. Three counts say nothing of toxicity, so they take that from the list.
func (v cohortView) standing() *calc.Standing {
	if !v.counting() {
		return v.listed.Value
	}
	if v.counted.Value == nil || v.listed.Value == nil {
		return nil
	}
	s, list := *v.counted.Value, v.listed.Value
	s.Toxicity = list.Toxicity
	if e := list.Enrolment; e != nil && e.ToxicityWaiting > 0 && s.Enrolment != nil && s.Enrolment.Action == pace.Enrol {
		s.Enrolment = &calc.Enrolment{Advice: pace.Advice{Action: pace.Pause, After: e.After}, ToxicityWaiting: e.ToxicityWaiting}
	}
	return &s
}

// running reports whether more patients could still decide the trial.
func (v cohortView) running(s *calc.Standing) bool {
	return s.Decision == rule.Continue && !v.closed() && !s.StoppedForSafety()
}

// headline says where the trial stands.
func (v cohortView) headline() ui.Node {
	if e := cmp.Or(v.design.Err, v.listed.Err, v.counted.Err); e != nil {
		return ui.E("div#no-answer", ui.Notice(ui.Warning, v.words(e.Message)))
	}
	r, s := v.design.Value, v.standing()
	if r == nil || s == nil {
		return ui.Nothing()
	}
	return ui.E("div.standing", ui.A("class", string(s.Decision)), v.lead(s),
		ui.When(s.Decision != rule.Continue || v.closed(), func() ui.Node { return v.analyseLink(r, s) }))
}

// lead is the sentence on response. It is the view's answer, unless a stop for safety has taken that place.
func (v cohortView) lead(s *calc.Standing) ui.Node {
	text := v.say(report.TrialHeadline(s, v.cohort.Closure))
	if !s.StoppedForSafety() {
		return ui.Answer(text)
	}
	if s.Decision == rule.Continue {
		text = "the design had not come to a stop of its own."
	}
	return ui.E("p#response.response", "On response: ", text)
}

// nextStep says what to do. It stays in view while the list is scrolled, so that no stop or pause goes unseen.
func (v cohortView) nextStep() ui.Node {
	s := v.standing()
	if s == nil {
		return ui.Nothing()
	}
	next := report.NextStep(s, v.cohort.Closure)
	return ui.E("div#advice.next-step", ui.A("class", string(next.Action)), ui.A("role", "status"), ui.E("p.result", v.say(next.Sentence())))
}

// details account for every patient, and give what qualifies the headline.
func (v cohortView) details() []ui.Node {
	r, s := v.design.Value, v.standing()
	if r == nil || s == nil {
		return nil
	}
	var tally string
	if len(v.cohort.Patients) > 0 || v.counting() {
		tally = report.Tally(s, v.closed()) + " "
	}
	var later report.Rich
	if v.running(s) {
		later = report.LaterChance(s)
	}
	if s.Amended != nil {
		tally += "As first planned: "
	}
	enrolment, warn := report.Enrolment(r, s)
	return []ui.Node{
		ui.E("p#trial-design.prose.faint", tally+report.Name(r)+". ", v.say(later)),
		v.safetyLine(),
		ui.When(v.counting(), func() ui.Node {
			return ui.E("div#assumed", ui.Each(assumed(r, s), func(_ int, text string) ui.Node { return ui.Notice(ui.Info, v.words(text)) }))
		}),
		ui.Warnings(v.unit().Lines(r.Warnings)),
		ui.When(warn, func() ui.Node { return ui.E("div#overrun", ui.Notice(ui.Warning, v.say(enrolment))) }),
		ui.When(s.CouldGoOn && !v.closed(), v.stopNotice),
	}
}

// assumed says what is taken for granted when three counts stand in for the list.
func assumed(r *calc.Result, s *calc.Standing) (texts []string) {
	if len(s.Results) > s.Planned {
		texts = append(texts, "These counts pass the planned "+number.Int(s.Planned)+" patients, "+
			"so the last look moves to patient "+number.Int(len(s.Results))+". "+
			"That holds only if the extra patients were enrolled before the trial had stopped.")
	}
	about := r.Design.About()
	if oneLook := about.Single && !about.Curtailed; s.Outcome != nil && !oneLook && !about.TwoStage {
		texts = append(texts, "Counts do not say which patient settled it. "+
			"The analysis takes it to be the last, patient "+number.Int(s.Outcome.N)+". If it was an earlier one, use the patient list.")
	}
	if r.Design.HasSafety() {
		texts = append(texts, "Counts say nothing of toxicity. The safety rule is applied only to the patient list.")
	}
	return texts
}

// analyseLink hands a finished trial to Analyse, which reads its list.
func (v cohortView) analyseLink(r *calc.Result, s *calc.Standing) ui.Node {
	l, label := v.analysisOfList(r.Design), v.words("Analyse the trial")
	switch {
	case v.counting() && s.Pending > 0: // counts do not say which of them came before the stop
		l, label = link.To(link.Analyse, r.Design), "Analyse: say where it stopped"
	case v.counting():
		l, label = v.countsLink(r, s), "Analyse "+number.Int(s.Responders)+" of "+number.Int(len(s.Results))
	case s.Pending > 0 || s.MayStopForSafety():
		label += " (provisional)"
	}
	return ui.Anchor("#to-analyse.button.primary", l.String(), label)
}

func (v cohortView) countsLink(r *calc.Result, s *calc.Standing) link.Link {
	n, course := strconv.Itoa(len(s.Results)), v.cohort.Course()
	l := link.To(link.Analyse, r.Design).With("n", n).With("responders", strconv.Itoa(s.Responders))
	if len(s.Results) > s.Planned {
		l = l.With("enrolled", n)
	}
	if course.Overruled {
		l = l.With("overruled", "1")
	}
	if course.FirstStage != nil {
		l = l.With("firstStage", strconv.Itoa(*course.FirstStage))
	}
	if course.ClosedOnResults {
		l = l.With("closedOnResults", "1")
	}
	return l
}
