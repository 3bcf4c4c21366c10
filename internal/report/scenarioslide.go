package report

import (
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/number"
)

// ScenarioSlide sets scenarios one under another, with a bar for the patients of each.
func ScenarioSlide(title string, scenarios []Scenario) chart.Slide {
	bars := chart.Bars{
		Label:  "The scenarios, with a bar for the most patients of each.",
		Header: []string{"Null", "Expected", "Success", "Type I error", "Power"},
		Title:  "Patients",
	}
	marks, caveats := footnotes(scenarios)
	sizes := make([]int, len(scenarios))
	for i, s := range scenarios {
		sizes[i] = ToEnrol(s.Result)
		cells, first := slideCells(s.Result), slideCells(scenarios[0].Result)
		for j := range cells {
			cells[j].Marked = cells[j].Text != first[j].Text
		}
		bars.Rows = append(bars.Rows, chart.Bar{
			Name: oneLine(s.Name), Note: s.Result.Name + marks[i], Cells: cells, Length: float64(sizes[i]), Text: number.Int(sizes[i]),
			Under: "average " + number.Mean(s.ExpectedN0),
		})
	}
	span := "of at most " + patients(sizes[0])
	if least, most := slices.Min(sizes), slices.Max(sizes); least < most {
		span = "from " + number.Int(least) + " to " + patients(most)
	}
	if slices.ContainsFunc(scenarios, Scenario.several) {
		span += " in a cohort"
	}
	return chart.Slide{
		Headline: number.Count(len(scenarios), "scenario") + ", " + span,
		Subtitle: oneLine(title),
		Chart:    bars,
		Caveats:  scenarioKey + caveats,
		Credit:   madeWithIt,
	}
}

const scenarioKey = "Bars: most patients planned. Averages: at the null rate, with no delay. Shading: differs from the first row. "

func slideCells(r *calc.Result) []chart.BarCell {
	d := r.Design
	power, hasPower := r.PowerInForce()
	cells := []chart.BarCell{
		{Text: number.Percent(d.P0)},
		{Text: number.Percent(d.P1)},
		{Text: outOf(r.Threshold, r.MaxN)},
		{Text: number.AgainstAlpha(r.Size, d.Alpha), Flagged: !r.KeepsAlpha},
		{Text: number.AgainstTarget(power, d.Power), Flagged: !hasPower},
	}
	if r.FalseSuccess != nil {
		cells[3].Note = number.AgainstAlpha(*r.FalseSuccess, d.Alpha) + "*"
		if *r.FalseSuccess > d.Alpha {
			cells[3].Note += " > alpha"
		}
	}
	if r.Assurance != nil {
		cells[4].Note = number.Chance(*r.Assurance) + "*"
	}
	return cells
}

// footnotes letters each caveat that applies to only some scenarios. It returns the letters of each scenario, and the notes.
func footnotes(scenarios []Scenario) (marks []string, notes string) {
	var all []string
	own := make([][]string, len(scenarios))
	for i, s := range scenarios {
		own[i] = briefCaveats(s)
		all = append(all, own[i]...)
	}
	var common, lettered []string
	if slices.ContainsFunc(scenarios, func(s Scenario) bool { return s.FalseSuccess != nil || s.Assurance != nil }) {
		common = []string{"*Averaged over the uncertainty in the rate."}
	}
	letters := make([][]string, len(scenarios))
	for _, caveat := range distinct(all) {
		if !slices.ContainsFunc(own, func(list []string) bool { return !slices.Contains(list, caveat) }) {
			common = append(common, caveat+".")
			continue
		}
		letter := string(rune('a' + len(lettered)))
		lettered = append(lettered, "("+letter+")\u00a0"+caveat+".")
		for i := range own {
			if slices.Contains(own[i], caveat) {
				letters[i] = append(letters[i], letter)
			}
		}
	}
	marks = make([]string, len(scenarios))
	for i, list := range letters {
		if list != nil {
			marks[i] = " (" + strings.Join(list, ", ") + ")"
		}
	}
	return marks, strings.Join(slices.Concat(common, lettered), " ")
}

// briefCaveats are slideCaveats in a few words each.
func briefCaveats(s Scenario) (caveats []string) {
	r, d := s.Result, s.Design
	note := func(applies bool, text string) {
		if applies {
			caveats = append(caveats, text)
		}
	}
	_, hasPower := r.PowerInForce()
	note(true, "Alpha is "+number.Plain(d.Alpha)+", one-sided")
	note(s.several(), s.oneCohort())
	note(!r.KeepsAlpha, "Alpha is not kept")
	note(!hasPower, "Power is below the "+number.Percent(d.Power)+" wanted")
	note(r.FalseSuccess == nil, "The null rate is taken as known")
	if r.Dropout != nil {
		replaced := d.Flag(family.ReplaceNotEvaluable)
		note(replaced, "Allows for "+number.Percent(d.Float(family.Dropout, 0))+" drop-out")
		note(!replaced, "Drop-out lowers the power to "+number.AgainstTarget(r.Dropout.Power, d.Power))
	}
	note(stopsMatter(r) && !d.NonBinding(), "Stops for futility must be obeyed")
	if r.Safety != nil {
		note(true, safetyInPower(r))
	}
	return caveats
}
