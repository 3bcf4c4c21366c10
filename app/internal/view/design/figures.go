package design

import (
	"slices"
	"strings"

	"stopline/app/internal/door"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
)

func (v *View) keyFigures() ui.Node {
	r := v.Plan
	figures := slices.Concat([]ui.Stat{typeIError(r)}, falseSuccess(r), []ui.Stat{power(r)}, assurance(r))
	if !r.Design.SingleStage() {
		figures = append(figures,
			average("expected-0", r.ExpectedN0, r.Design.P0, "ineffective", r),
			average("expected-1", r.ExpectedN1, r.Design.P1, "effective", r))
	}
	copyIt := ui.Export("#copy-sentence.quiet", "Copy as a sentence", v.copySentence)
	return ui.StatsWith(copyIt, append(figures, overshoot(r))...)
}

// copySentence copies the design with all that qualifies it, as the documents under Share have it.
func (v *View) copySentence() {
	extras, ready := door.Sections(v.Session, v.Plan)
	for _, extra := range extras {
		if extra.Refusal != "" {
			ui.Toast("Not copied. " + strings.TrimSuffix(extra.Refusal, "."))
			return
		}
	}
	if !ready {
		ui.NotYet()
		return
	}
	ui.Copy(report.SentenceWith(v.Plan, extras), "")
}

func typeIError(r *calc.Result) ui.Stat {
	alpha := r.Design.Alpha
	s := ui.Stat{
		ID:    "size",
		Label: "Type I error",
		Value: number.AgainstAlpha(r.Size, alpha),
		Note:  "chance of a false success",
		Help:  "The exact chance of declaring success when the true rate is the null rate. Alpha is the most that you allow it to be.",
	}
	if report.TwoSizes(r) {
		s.Note = number.AgainstAlpha(r.SizeWithoutFutility, alpha) + " if stops are overruled"
		s.Help += " The first figure holds if the stops for futility are obeyed."
	}
	return s
}

// power is the one power on show: that with the safety rule in force, if there is one.
func power(r *calc.Result) ui.Stat {
	attained, _ := r.PowerInForce()
	s := ui.Stat{
		ID:    "attained-power",
		Label: "Power",
		Value: number.AgainstTarget(attained, r.Design.Power),
		Note:  "target " + number.Percent(r.Design.Power),
		Help:  "The exact chance of declaring success when the true rate is the expected rate.",
	}
	if r.Safety != nil && r.Safety.InForce != nil {
		s.Note = "with the safety rule"
		s.Help += " It allows for the trials that the safety rule stops when toxicity is at the acceptable rate."
	} else if r.Safety != nil {
		s.Note = "without the safety rule"
	}
	return s
}

func average(id string, patients, rate float64, when string, r *calc.Result) ui.Stat {
	s := ui.Stat{
		ID:    id,
		Label: "Average at " + number.Percent(rate),
		Value: number.Mean(patients),
		Note:  "patients, if " + when,
		Help: "The expected sample size: how many patients the trial takes on average if the true rate is " + number.Percent(rate) +
			", and each result is known before the next patient enrols.",
	}
	if r.Safety != nil {
		s.Help += " It leaves out stops for toxicity."
	}
	return s
}

func overshoot(r *calc.Result) ui.Stat {
	s := ui.Stat{
		ID:    "max-enrolment",
		Label: "May enrol up to",
		Value: number.Int(r.Capacity()),
		Note:  "no more than planned",
		Help: "Patients are often enrolled while results are pending. " +
			"Up to this many may count in the test, with the same threshold, before the type I error would exceed alpha.",
	}
	if report.ToEnrol(r) > r.MaxN { // more are enrolled, to make up for those lost
		s.Label = "May evaluate up to"
	}
	if extra := r.Capacity() - r.MaxN; extra > 0 {
		s.Note = number.Int(extra) + " more than planned"
	}
	if r.MaxEnrolment == nil {
		s.Help = "This design’s thresholds belong to its own sample sizes, so later patients are left out of the planned test."
	}
	if !r.KeepsAlpha {
		s.Value, s.Note = "–", "alpha is already exceeded"
	}
	return s
}
