package report

import (
	"fmt"

	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/number"
)

// Slide is a design as one picture. The result has the detail calc.Curves. The budget may be
// nil; otherwise it has the detail calc.Full.
func Slide(title string, r *calc.Result, budget *calc.Affordable) chart.Slide {
	d := r.Design
	power, hasPower := r.PowerInForce()
	s := chart.Slide{
		Headline: Headline(r).Plain(),
		Subtitle: withTitle(title, fmt.Sprintf("%s design, for a response rate of %s against %s",
			r.Name, number.Percent(d.P1), number.Percent(d.P0))),
		Chart:  chart.Boundary{Looks: r.Boundary},
		Credit: madeWithIt,
		Figures: []chart.KeyFigure{
			{Value: number.AgainstTarget(power, d.Power), Label: "power, if the true rate is " + number.Percent(d.P1), Flagged: !hasPower},
			{Value: number.AgainstAlpha(r.Size, d.Alpha), Label: "type I error (alpha " + number.Plain(d.Alpha) + ")", Flagged: !r.KeepsAlpha},
		},
	}
	if d.SingleStage() {
		s.Chart = PowerCurves(Contender{Strong: true, Result: r}).Chart
	}
	caveats := slideCaveats(r)
	add := func(value, label string) { s.Figures = append(s.Figures, chart.KeyFigure{Value: value, Label: label}) }
	if enrol := ToEnrol(r); enrol > r.MaxN {
		add(number.Int(enrol), "patients to enrol")
	}
	switch {
	case budget != nil && FromBudget(budget, r):
		s.Chart = BudgetChart(budget).Chart
		add(number.Percent(Detectable(budget)), "true rate that gives "+number.Percent(d.Power)+" power")
	case r.Precision != nil:
		add(number.Width(r.Precision.Width, d.Float(family.Width, 0)), "points wide: the average interval")
	case d.SingleStage():
		add(number.Share(r.Threshold, r.MaxN), "least observed rate that succeeds")
	case r.Pace != nil:
		add(number.Mean(r.Pace.Treated0), "treated on average, if the rate is "+number.Percent(d.P0))
		caveats = append(caveats, Richf("The average assumes %s.", paceWords(d)))
	default:
		add(number.Mean(r.ExpectedN0), "patients on average, if the rate is "+number.Percent(d.P0))
		caveats = append(caveats, "The average assumes that each result is known before the next patient enrols.")
	}
	if budget != nil {
		caveats = append([]Rich{OverBudget(budget, r)}, caveats...)
	}
	s.Caveats = sentences(caveats)
	return s
}

// withTitle puts the trial's name, if it has one, before a text.
func withTitle(title, text string) string { return Subject{Title: oneLine(title)}.heading(text) }

// slideCaveats are what qualifies a design's figures, as briefly as it can be said.
func slideCaveats(r *calc.Result) []Rich {
	d := r.Design
	null := Richf("There is no control arm: the null rate of %s is taken as known.", number.Percent(d.P0))
	if from, given := d.Observed(family.NullHistory); given {
		null = Richf("The historical rate is from %s: averaged over that, the chance of a false success is %s, %s alpha.",
			from, number.AgainstAlpha(*r.FalseSuccess, d.Alpha), sideOfAlpha(r))
	}
	caveats := append(rich(r.Warnings), null)
	if from, given := d.Observed(family.ExpectedHistory); given {
		caveats = append(caveats, Richf("The expected rate is from %s: averaged over that, the chance of success is %s.",
			from, number.Chance(*r.Assurance)))
	}
	if ToEnrol(r) > r.MaxN {
		caveats = append(caveats, Richf("The drop-out of %s is taken to be unrelated to response.", number.Percent(d.Float(family.Dropout, 0))))
	} else {
		caveats = append(caveats, DropoutLead(r))
	}
	if r.Safety != nil {
		caveats = append(caveats, Rich(safetyInPower(r)+"."))
	}
	if stopsMatter(r) && !d.NonBinding() {
		caveats = append(caveats, "The type I error holds only if the stops for futility are obeyed.")
	}
	return append(caveats, Pauses(d))
}

func safetyInPower(r *calc.Result) string {
	if r.Safety.InForce != nil {
		return "The power allows for a rule that stops for toxicity"
	}
	return "The power leaves out a rule that stops for toxicity"
}
