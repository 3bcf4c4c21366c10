package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
)

// outOf gives a threshold with its patients: "15 of 45".
func outOf(count, n int) string { return number.Int(count) + " of " + number.Int(n) }

func between(limits [2]float64, p0 float64) string {
	return number.Estimate(limits[0], p0) + " to " + number.Estimate(limits[1], p0)
}

// BudgetAnswer says what a budget buys, in a sentence that can be repeated. There must be a threshold.
func BudgetAnswer(a *calc.Affordable) Rich {
	with := "With **" + patients(a.Budget) + "**"
	if a.MaxN < a.Budget {
		with = "With " + number.Int(a.Budget) + " enrolled and **" + number.Int(a.MaxN) + " evaluable**"
	}
	return Richf("%s, success takes **%s**. The power is **%s** if the true rate is %s.",
		with, responders(*a.Threshold), number.AgainstTarget(a.AttainedPower, a.Goal.Power), number.Percent(a.Goal.P1))
}

// Stronger points out a smaller size that has more power, if there is one.
func Stronger(a *calc.Affordable) Rich {
	if a.Bought == nil || a.StrongestN == a.MaxN {
		return ""
	}
	s := a.Strongest
	own, better := number.AgainstTarget(a.AttainedPower, a.Goal.Power), number.AgainstTarget(s.Power, a.Goal.Power)
	if own == better {
		return Richf("Fewer patients would do as well: **%s** has at least the same power.", outOf(s.Threshold, s.MaxN))
	}
	return Richf("Fewer patients have more power: **%s** has %s, against %s, because its threshold is lower.",
		outOf(s.Threshold, s.MaxN), better, own)
}

// BudgetShortfall says what the power wanted would take, if the budget cannot give it.
func BudgetShortfall(a *calc.Affordable) Rich {
	switch power := number.Percent(a.Goal.Power); {
	case a.Bought == nil || a.Enough != nil && a.Enough.MaxN <= a.MaxN:
		return ""
	case a.Enough == nil:
		return Richf("No budget within the limit of 2,000 patients has %s power.", power)
	default:
		return Richf("For %s power the budget would have to be **%s**.", power, patients(a.Enough.Enrol))
	}
}

// Detectable returns the detectable rate as one would type it. It is rounded up, so that it has the power.
func Detectable(a *calc.Affordable) float64 {
	unit := 1000.0
	if a.Detectable < 0.01 {
		unit = 100_000
	}
	return math.Ceil(a.Detectable*unit) / unit
}

// AtThreshold gives the interval of a trial that just succeeds.
func AtThreshold(a *calc.Affordable) Rich {
	return Richf("With exactly %s the interval is %s.", responders(*a.Threshold), between(a.Interval, a.Goal.P0))
}

// BudgetDropout says what the budget's figures assume of the patients who are lost, if any are.
func BudgetDropout(a *calc.Affordable) Rich {
	if a.Bought == nil || a.LostFail == nil {
		return ""
	}
	return lossAssumed(a.MaxN) + " " + lostFail(a.LostFail)
}

// BudgetChart shows power against the number of patients. A click picks the number who are evaluable.
func BudgetChart(a *calc.Affordable) Exhibit {
	power := func(o calc.SizeOption) string { return number.AgainstTarget(o.Power, a.Goal.Power) }
	c := chart.Sawtooth{
		Label:  "Power against the number of patients, each with its best threshold. Its table has the figures.",
		XTitle: "Evaluable patients",
		YTitle: "Power if the true rate is " + number.Percent(a.Goal.P1),
		Target: chart.Guide{At: a.Goal.Power, Label: "Target"},
		Chosen: a.MaxN,
		Limit:  a.MaxN,
	}
	t := Table{Title: "Power by number of patients", Header: []string{"Evaluable", "To enrol", "Responders needed", "Type I error", "Power"}}
	for _, o := range a.Sizes {
		size := chart.Size{N: o.MaxN, Chance: o.Power, Tip: patients(o.MaxN) + ": no threshold keeps alpha"}
		none := Cell{Text: nothing, Class: Faint}
		row := []Cell{whole(o.MaxN), whole(o.Enrol), none, none, none}
		if o.Possible() {
			size.Label, size.Tip = outOf(o.Threshold, o.MaxN), outOf(o.Threshold, o.MaxN)+": power "+power(o)
			row[2], row[4] = whole(o.Threshold), Figure(power(o), o.Power)
			row[3] = Figure(number.AgainstAlpha(o.TypeIError, a.Goal.Alpha), o.TypeIError)
		}
		row[0].Pick, row[0].Hint = strconv.Itoa(o.MaxN), "Choose "+patients(o.MaxN)
		c.Sizes, t.Rows = append(c.Sizes, size), append(t.Rows, row)
	}
	if a.Bought != nil && a.StrongestN < a.MaxN && a.StrongestN >= a.Sizes[0].MaxN {
		s := a.Strongest
		c.Notes = []chart.Point{{X: float64(s.MaxN), Y: s.Power, Label: outOf(s.Threshold, s.MaxN), Colour: chart.Green, Square: true}}
	}
	return Exhibit{c, t}
}

// FromBudget reports whether a design is the one that a budget buys.
func FromBudget(a *calc.Affordable, r *calc.Result) bool {
	return a.Bought != nil && r.Design.About().Single && r.Design.Goal == a.Goal && r.MaxN == a.MaxN && r.Threshold == *a.Threshold
}

// OverBudget says that a design may need more patients than the budget allows, if it may.
func OverBudget(a *calc.Affordable, r *calc.Result) Rich {
	if r.MaxN <= a.MaxN {
		return ""
	}
	return Richf("This design may need to enrol %s, which is more than the budget of %s.", patients(ToEnrol(r)), number.Int(a.Budget))
}

// BudgetSection says in a protocol what the budget allows, and whether the design is the one that it buys.
func BudgetSection(a *calc.Affordable, r *calc.Result) Section {
	lead := Richf("The budget allows %s to be enrolled.", patients(a.Budget))
	if a.MaxN < a.Budget {
		lead = Richf("The budget allows %s to be enrolled, of whom %s are taken to be evaluable.", patients(a.Budget), number.Int(a.MaxN))
	}
	var texts []Rich
	if over := OverBudget(a, r); over != "" {
		texts = []Rich{"**Warning:** " + over}
	}
	if a.Bought == nil {
		lead += " " + Rich(a.Message)
		return Section{Blocks: slices.Concat([]Block{{Heading: "Budget"}}, paragraphs(lead), paragraphs(texts...)), Brief: texts}
	}
	g, k := a.Goal, *a.Threshold
	if FromBudget(a, r) {
		lead += " That sets the sample size, and the threshold is the least that keeps the type I error within alpha."
	} else {
		lead += Richf(" For comparison, the best single threshold for that number is %s, with a type I error of %s and a power of %s.",
			outOf(k, a.MaxN), number.AgainstAlpha(a.Size, g.Alpha), number.AgainstTarget(a.AttainedPower, g.Power))
	}
	s := Section{
		Blocks: slices.Concat([]Block{{Heading: "Budget"}}, paragraphs(lead+" "+detects(a)+" "+measures(a)), paragraphs(texts...)),
		Brief:  texts,
		R:      budgetR(a),
	}
	if FromBudget(a, r) {
		s.Brief = []Rich{Richf("The sample size is set by a budget of %s. %s", patients(a.Budget), detects(a))}
	}
	return s
}

// BudgetOfCohort says that the budget is not that of the whole study.
func BudgetOfCohort(cohorts int) Rich {
	return Richf("The budget and its figures are for one of the study’s %d cohorts.", cohorts)
}

func detects(a *calc.Affordable) Rich {
	return Richf("A threshold of %s has %s power if the true rate is %s.",
		outOf(*a.Threshold, a.MaxN), number.Percent(a.Goal.Power), number.Percent(Detectable(a)))
}

func measures(a *calc.Affordable) Rich {
	return Richf("If all %s are evaluated, %s give a %s Clopper-Pearson interval of %s, "+
		"and the interval’s expected width is %s percentage points at a true rate of %s.", number.Int(a.MaxN), responders(*a.Threshold),
		number.Percent(calc.AffordLevel), between(a.Interval, a.Goal.P0), number.Width(a.Width, 0), number.Percent(a.Goal.P1))
}

// BudgetParagraph is all that a budget buys, as text that can stand alone. There must be a threshold.
func BudgetParagraph(a *calc.Affordable, caveats ...Rich) string {
	test := Richf("This is a single-arm trial against a null rate of %s, which is taken as known. "+
		"Its exact one-sided type I error is %s (alpha %s).",
		number.Percent(a.Goal.P0), number.AgainstAlpha(a.Size, a.Goal.Alpha), number.Plain(a.Goal.Alpha))
	return sentences(append([]Rich{BudgetAnswer(a), test, detects(a), measures(a), BudgetDropout(a), BudgetShortfall(a)}, caveats...))
}

// rInterval defines the Clopper-Pearson interval and its expected width.
const rInterval = `limits <- function(k, n, level) binom.test(k, n, conf.level = level)$conf.int
width <- function(n, level) sum(dbinom(0:n, n, p1) * sapply(0:n, function(k) diff(limits(k, n, level))))
`

// rBestThreshold defines the best threshold among n patients, and its chance of success.
func rBestThreshold(alpha float64) string {
	return "at_least <- function(k, n, p) pbinom(k - 1, n, p, lower.tail = FALSE)\n" +
		"best <- function(n) which(at_least(1:(n + 1), n, p0) <= " + number.Plain(alpha) + " * (1 + 1e-9))[1]\n"
}

func budgetR(a *calc.Affordable) string {
	return "# What the budget buys.\n" + rBestThreshold(a.Goal.Alpha) + rInterval +
		fmt.Sprintf("counted <- floor(%d * (1 - %s) + 1e-9)\nneeded <- best(counted)\n", a.Budget, number.Plain(a.Dropout)) +
		rCheck("Budget: evaluable patients", float64(a.MaxN), "counted") +
		rCheck("Budget: responders needed", float64(*a.Threshold), "needed") +
		rCheck("Budget: type I error", a.Size, "at_least(needed, counted, p0)") +
		rCheck("Budget: power", a.AttainedPower, "at_least(needed, counted, p1)") +
		rCheck("Budget: detectable rate", a.Detectable, "qbeta("+number.Plain(a.Goal.Power)+", needed, counted - needed + 1)") +
		"missed <- sapply(1:counted, function(n) {  # the log of the chance of no success\n" +
		"  terms <- dbinom(0:(best(n) - 1), n, p1, log = TRUE)\n" +
		"  max(terms) + log(sum(exp(terms - max(terms))))\n})\n" +
		rCheck("Budget: size with the most power", float64(a.StrongestN), "which(missed <= min(missed) * (1 - 1e-10))[1]") +
		rCheck("Budget: lower limit at the threshold", a.Interval[0], "limits(needed, counted, 0.95)[1]") +
		rCheck("Budget: upper limit at the threshold", a.Interval[1], "limits(needed, counted, 0.95)[2]") +
		rCheck("Budget: expected width", a.Width, "width(counted, 0.95)")
}

// BetterThreshold says what another threshold would do for a typed design.
func BetterThreshold(now, better *calc.Result) Rich {
	d := now.Design
	figures := Richf("a type I error of %s and **%s** power",
		number.AgainstAlpha(better.Size, d.Alpha), number.AgainstTarget(better.AttainedPower, d.Power))
	if now.Safety != nil {
		figures += ", before the safety rule"
	}
	if now.KeepsAlpha {
		return Richf("This threshold leaves alpha unused. Success at **%s** has %s.", outOf(better.Threshold, better.MaxN), figures)
	}
	return Richf("The least threshold that keeps alpha is **%s**. It has %s.", outOf(better.Threshold, better.MaxN), figures)
}
