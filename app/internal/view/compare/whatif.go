package compare

import (
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/core/design"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
)

// whatIf is a grid of designs over ranges of both rates.
type whatIf struct {
	goapp.Compo
	Goal    design.Goal
	Ranges  string // as the address holds them. While there are none, they follow the goal.
	Measure string
	Host    ui.Host

	open   bool
	chosen bool // whether the user had set anything, at the last drawing
	cells  []*ui.Query[calc.WhatIf]
}

// The ranges are from, to and step for each rate, and then the smallest difference.
const (
	rangeFields = 7
	mostGoals   = 100
)

var paperRanges = [rangeFields]string{"10%", "30%", "10%", "25%", "50%", "5%", "15%"}

// OnDismount implements goapp.Dismounter.
func (w *whatIf) OnDismount() { w.keep(0) }

func (w *whatIf) keep(count int) {
	for _, q := range w.cells[min(count, len(w.cells)):] {
		q.Drop()
	}
	w.cells = w.cells[:min(count, len(w.cells))]
}

// writeRanges gives ranges as the address holds them. A colon is no part of any rate.
func writeRanges(texts [rangeFields]string) string {
	for i := range texts {
		texts[i] = strings.ReplaceAll(texts[i], ":", ";")
	}
	return strings.Join(texts[:], ":")
}

func (w *whatIf) set(name, text string) { w.Host.Edit(map[string]string{name: text}) }

func (w *whatIf) measure() int {
	if i, err := strconv.Atoi(w.Measure); err == nil && i > 0 && i < len(report.Measures) {
		return i
	}
	return 0
}

func (w *whatIf) ranges() (texts [rangeFields]string) {
	if w.Ranges != "" {
		copy(texts[:], strings.Split(w.Ranges, ":"))
		return texts
	}
	g := w.Goal
	step := number.Step(number.Clean(g.P1-g.P0) / 5)
	near := func(p float64) string { return number.Percent(number.Clean(p)) }
	around := func(p float64) (from, to string) {
		from, to = near(p), near(p)
		if p-step > 1e-9 {
			from = near(p - step)
		}
		if p+step < 1-1e-9 {
			to = near(p + step)
		}
		return from, to
	}
	texts = [rangeFields]string{2: near(step), 5: near(step), 6: "0%"}
	texts[0], texts[1] = around(g.P0)
	texts[3], texts[4] = around(g.P1)
	return texts
}

// goals lists the pairs of rates in the ranges, or says what is wrong with them.
func (w *whatIf) goals(texts [rangeFields]string) (goals []design.Goal, problems [rangeFields]string) {
	var v [rangeFields]float64
	for i, text := range texts {
		var err error
		switch v[i], err = number.Rate(text); {
		case err != nil:
			problems[i] = err.Error()
		case v[i] >= 1 || v[i] < 0 || v[i] == 0 && i < 6:
			problems[i] = "Enter a rate above 0% and below 100%."
		case i%3 == 1 && v[i] < v[i-1]:
			problems[i] = "The range cannot end below its start."
		case i%3 == 2 && (v[i-1]-v[i-2])/v[i] > mostGoals:
			problems[i] = "This step gives over 100 rates. Take a larger one."
		}
	}
	if problems != [rangeFields]string{} {
		return nil, problems
	}
	g := w.Goal
	for g.P0 = v[0]; g.P0 <= v[1]; g.P0 = number.Clean(g.P0 + max(v[2], 1e-9)) {
		for g.P1 = v[3]; g.P1 <= v[4]; g.P1 = number.Clean(g.P1 + max(v[5], 1e-9)) {
			if g.P1 > g.P0 && g.P1-g.P0 >= v[6]-1e-12 {
				goals = append(goals, g)
			}
		}
	}
	if len(goals) > mostGoals {
		problems[5] = "These ranges give " + number.Int(len(goals)) + " pairs of rates, and the limit is 100. Take larger steps."
		return nil, problems
	}
	if len(goals) == 0 {
		problems[4] = "No expected rate in this range is far enough above a null rate."
	}
	return goals, problems
}

// Render implements goapp.Composer.
func (w *whatIf) Render() goapp.UI {
	chosen := w.Ranges != "" || w.measure() > 0
	w.open, w.chosen = w.open || chosen && !w.chosen, chosen
	if !w.open {
		w.keep(0)
	}
	return ui.Fold("what-if-grid", "What if the rates were different?", &w.open, w.body)
}

func (w *whatIf) body() ui.Node {
	texts := w.ranges()
	goals, problems := w.goals(texts)
	w.keep(len(goals))
	answers, done := make([]*calc.WhatIf, len(goals)), 0
	for i, g := range goals {
		if i == len(w.cells) {
			w.cells = append(w.cells, &ui.Query[calc.WhatIf]{})
		}
		if w.cells[i].Ask(w, calc.WhatIfRequest{Design: calc.Design{Goal: g}}); w.cells[i].Busy {
			w.keep(i + 1)
			break
		}
		answers[i], done = w.cells[i].Value, i+1
	}
	labels := []string{"Null rate from", "to", "in steps of", "Expected rate from", "to", "in steps of", "Smallest difference"}
	fields := ui.Each(labels, func(i int, label string) ui.Node {
		f := ui.Field{ID: "range-" + strconv.Itoa(i), Label: label, Text: texts[i], Error: problems[i], OnInput: func(text string) {
			changed := w.ranges()
			changed[i] = text
			w.set(rangesParam, writeRanges(changed))
		}}
		if i == rangeFields-1 {
			f.Help = "Pairs of rates that are closer than this are left out. They would need the largest trials."
		}
		if v, err := number.Rate(texts[i]); err == nil && number.Percent(v) != texts[i] {
			f.Note = "Read as " + number.Percent(v)
		}
		return f.Node()
	})
	measures := make([]ui.Option, len(report.Measures))
	for i, m := range report.Measures {
		measures[i] = ui.Option{Value: strconv.Itoa(i), Label: m.Name}
	}
	choose := func(value string) { w.set(measureParam, value) }
	return ui.E("div", ui.Busy(done < len(goals)),
		ui.E("div.ranges", fields, ui.Choice("measure", "Show", measures, strconv.Itoa(w.measure()), choose)),
		ui.E("div.actions",
			ui.Button("#paper-ranges", "The paper’s ranges", func() { w.set(rangesParam, writeRanges(paperRanges)) }),
			ui.Button("#own-ranges", "Around my rates", func() { w.set(rangesParam, "") })),
		ui.When(done < len(goals), func() ui.Node { return ui.Progress("Searching…", float64(done)/float64(len(goals))) }),
		ui.When(len(goals) > 0, func() ui.Node {
			const note = "Click an expected rate to use that row’s two rates. This grid leaves out any pace."
			table := report.WhatIfTable(w.Goal, goals, answers, report.Measures[w.measure()])
			return ui.E("div", ui.E("p.note", note), ui.Picker("what-if-pick", ui.Table("what-if-table", table, nil), w.use))
		}))
}

func (w *whatIf) use(rates string) {
	p0, p1, _ := strings.Cut(rates, "/")
	ranges := writeRanges(w.ranges()) // so that the grid stays as it is
	w.Host.Edit(map[string]string{family.P0.Name: p0, family.P1.Name: p1, rangesParam: ranges})
	ui.Toast("Every view now uses " + p0 + " against " + p1)
	ui.Focus("pick-" + rates)
}
