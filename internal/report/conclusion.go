package report

import (
	"slices"
	"strings"

	"stopline/core/amend"
	"stopline/core/conclude"
	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// Ended is one cohort that has ended, as its report tells it. Its Conclusion has the detail calc.Full.
type Ended struct {
	*calc.Conclusion
	Title string // the user's text, and perhaps empty
	// Cohort is the record in Monitor, if that is what was analysed.
	Cohort  *trial.Cohort
	Cohorts int // in its study, if there are several
	// Linked is what a link says of a record that is not here.
	Linked Disclosure
}

// OfCohort returns the report of one of a study's cohorts, given the conclusion of its Course.
func OfCohort(s *trial.Study, cohort *trial.Cohort, c *calc.Conclusion) Ended {
	title := s.Name
	if len(s.Cohorts) > 1 {
		title = strings.TrimPrefix(title+", "+cohort.Name, ", ")
	}
	return Ended{Conclusion: c, Title: title, Cohort: cohort, Cohorts: len(s.Cohorts)}
}

// Unit says what to call that which was analysed.
func (e Ended) Unit() Unit {
	if e.Cohorts > 1 {
		return CohortUnit
	}
	return UnitOf(e.Cohort)
}

// Finding is the verdict and the response rate, with which a report leads.
func (e Ended) Finding() Rich {
	finding := e.Unit().Say(prose(Richf("%s.", e.verdict()), e.notYet(), e.rates(), e.lowerLimit()))
	if e.provisional() {
		return "**Provisional.** " + finding
	}
	return finding
}

func (e Ended) provisional() bool {
	return e.Linked.Provisional || e.Provisional() || e.awaitsToxicity()
}

// rates gives the observed rate first, and then any adjusted one.
func (e Ended) rates() Rich {
	text := Richf("The observed response rate is **%s**", e.observed())
	if e.Estimator != "" {
		text += Richf(", and the %s rate is **%s**", e.Estimator, e.rate(e.Estimate))
	}
	text += Richf(" (%s confidence interval **%s**", e.intervalName(), e.limits(e.Reported.Limits))
	if e.NoVerdict {
		return text + ")."
	}
	test, p := "one-sided", e.pValue()
	if e.SingleStage {
		test = "one-sided exact binomial"
	}
	if !strings.HasPrefix(p, "<") {
		p = "= " + p
	}
	return text + Richf("; %s p %s against %s).", test, p, number.Percent(e.Plan.Design.P0))
}

func (e Ended) rate(x float64) string { return number.Estimate(x, e.Plan.Design.P0) }

func (e Ended) observed() string { return e.rate(e.Observed) }

func (e Ended) limits(v [2]float64) string { return e.rate(v[0]) + " to " + e.rate(v[1]) }

func (e Ended) pValue() string { return number.AgainstAlpha(e.PValue, e.Plan.Design.Alpha) }

// intervalName gives "95% Duffy-Santner", or only the level if the interval has no name.
func (e Ended) intervalName() string {
	return strings.TrimSpace(number.Percent(e.Level) + " " + strings.Replace(e.Reported.Name, "Mid-p", "mid-p", 1))
}

// patient names a place in the order of enrolment. Replaced patients have none.
func (e Ended) patient(n int) string {
	if e.Flow.Replaced > 0 {
		return "evaluable patient " + number.Int(n)
	}
	return "patient " + number.Int(n)
}

func (e Ended) verdict() string {
	subject, outcome := "The trial", "**"+e.outcome()+"**"
	switch {
	case e.stoppedForSafety() && e.Toxicity.Pooled:
		subject, outcome = "The study **met its stop for safety**. On response this cohort", e.outcome()
	case e.stoppedForSafety():
		subject, outcome = "The trial **met its stop for safety**. On response it", e.outcome()
	case e.Recalibrated != nil && !e.Recalibrated.ByProtocol, e.closedAfterAmending():
		subject = "Analysed as it ran, the trial"
	case e.Basis == amend.Basis && !e.NoVerdict:
		subject = "Under its amended rule, the trial"
	}
	counts := responders(e.Responders) + " among " + patients(e.N)
	if e.Enrolled() > e.N {
		counts += " analysed, of " + number.Int(e.Enrolled()) + " enrolled"
	}
	joint := ", with "
	switch {
	case e.NoVerdict:
		joint = ", because its results played a part in closing it. It ended with "
	case e.overran() && e.Open:
		joint = " at " + e.patient(e.Stop.N) + ", and now has "
	case e.overran():
		joint = " at " + e.patient(e.Stop.N) + ", and ended with "
	}
	return subject + " " + outcome + joint + counts
}

// outcome is the verdict on response, as the end of a sentence about the trial.
func (e Ended) outcome() string {
	switch {
	case e.NoVerdict:
		return "has no verdict"
	case e.awaitsToxicity():
		return "reached its threshold for response"
	case e.Success:
		return "was a success"
	case e.metFutility() && e.overran():
		return "met its stop for futility"
	case e.metFutility():
		return "stopped early for futility"
	case e.LastLook != nil && (e.Threshold == nil || e.Recalibrated.OutOfReach):
		return "could not be a success"
	}
	return "did not reach its threshold"
}

// overran reports whether patients were evaluated after the stop.
func (e Ended) overran() bool { return e.Stop.N < e.N }

// metFutility reports whether the verdict came from a stop for futility, at a look before the last.
func (e Ended) metFutility() bool {
	look := e.MovedLook
	atMovedLook := look != nil && !e.Overruled && look.N == e.Stop.N && look.N < e.Plan.MaxN && e.Stop.Responders <= look.Futility
	return !e.Success && !e.NoVerdict && (e.Stop.N < len(e.Boundary) || atMovedLook)
}

// Warnings are what a reader of the finding must know. They may hold the user's text.
func (e Ended) Warnings() []string {
	var provisional []string
	switch {
	case e.Provisional():
		text := "The decision on response is final, but " + number.Count(e.Flow.Pending+e.Flow.Awaited, "pending result") +
			" can still change the estimate and the interval"
		if e.Flow.Pending > 0 {
			text += ", and move the patient at whom the trial stopped"
		}
		provisional = append(provisional, text+".")
	case e.Linked.Provisional:
		provisional = append(provisional, "The decision is final, but pending results may still move the patient at whom the trial stopped. "+
			"They are counted as non-responders.")
	}
	u := e.Unit()
	return slices.Concat(u.Lines(provisional), e.departures(true), u.Lines(slices.Concat(e.amendmentWarnings(), e.Notes, e.Plan.Warnings)))
}

// Design names the design that the trial had.
func (e Ended) Design() Rich {
	return Richf("Design: %s (%s).", Name(e.Plan), Goal(e.Plan.Design))
}

// Assumed says what the analysis takes for granted, if anything.
func (e Ended) Assumed() Rich { return Rich(strings.Join(e.Assumptions, " ")) }

// OneOfSeveral says that the analysis is of one cohort of a study, if it is.
func (e Ended) OneOfSeveral() Rich {
	if e.Cohorts < 2 {
		return ""
	}
	return Richf("This is one of the study’s %s. Each is tested alone, and these figures do not allow for the others.",
		number.Count(e.Cohorts, "cohort"))
}

// Chart shows the rule that was really followed, with what is known of the trial's path.
func (e Ended) Chart() chart.Boundary {
	c := chart.Boundary{Looks: e.Boundary, Chosen: &e.Stop, Amended: e.amendmentPoints()}
	if e.LastLook != nil || e.closedAfterAmending() {
		c.Failure = "No success"
	}
	if e.Cohort == nil {
		points, _ := calc.ParseVia(e.Via) // the calculator wrote it
		for _, p := range points {
			c.Passed = append(c.Passed, rule.Outcome{N: p.N, Responders: p.Responders})
		}
		if e.NoVerdict && points == nil { // it may have closed past the last look
			c.Passed = []rule.Outcome{e.Stop}
		}
		return c
	}
	for _, p := range e.Cohort.Patients {
		replaced := p.Status == monitor.NotEvaluable && e.Flow.Replaced > 0
		awaited := p.Status == monitor.Pending && len(c.Results) >= e.Stop.N
		if !replaced && !awaited {
			c.Results = append(c.Results, p.Status)
		}
	}
	return c
}

// ChartCaption says what Chart shows.
func (e Ended) ChartCaption() string {
	caption := "The ring marks the verdict"
	if e.NoVerdict {
		caption = "The ring marks where the trial closed"
	}
	switch {
	case e.Cohort != nil:
		return caption + ", and the line is the trial’s path."
	case e.Via != "" && (e.Basis == conclude.Overrun || e.Basis == amend.Basis):
		return caption + ", and black dots are points of the trial’s path."
	}
	return caption + "."
}
