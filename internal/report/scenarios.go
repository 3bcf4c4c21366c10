package report

import (
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
)

// Scenario is a design that was pinned, under the user's name for it. Its Result has the boundary.
type Scenario struct {
	Name string
	*calc.Result
	Cohorts int // of its study. With several, the Result is their shared design.
}

func (s Scenario) several() bool { return s.Cohorts > 1 }

// oneCohort says that the figures are not those of the whole study, if they are not.
func (s Scenario) oneCohort() string {
	if !s.several() {
		return ""
	}
	return "The figures are for one of " + number.Count(s.Cohorts, "cohort")
}

// aspect is one row of the table of scenarios. It gives the zero Cell for a design that lacks it.
type aspect struct {
	name string
	cell func(r *calc.Result) Cell
}

var aspects = []aspect{
	{"Null rate", func(r *calc.Result) Cell { return rateCell(r.Design, family.NullHistory) }},
	{"Expected rate", func(r *calc.Result) Cell { return rateCell(r.Design, family.ExpectedHistory) }},
	{"One-sided alpha", func(r *calc.Result) Cell { return Figure(number.Plain(r.Design.Alpha), r.Design.Alpha) }},
	{"Power wanted", func(r *calc.Result) Cell { return Figure(number.Percent(r.Design.Power), r.Design.Power) }},
	{"Design", func(r *calc.Result) Cell { return Cell{Text: r.Name} }},
	{"Patients, at most", func(r *calc.Result) Cell { return whole(r.MaxN) }},
	{"Responders needed", func(r *calc.Result) Cell { return whole(r.Threshold) }},
	{"Early stops", earlyStopsCell},
	{"Type I error", scenarioError},
	{"Power", scenarioPower},
	{"Average patients at the null rate", func(r *calc.Result) Cell { return Figure(number.Mean(r.ExpectedN0), r.ExpectedN0) }},
	{"Average patients at the expected rate", func(r *calc.Result) Cell { return Figure(number.Mean(r.ExpectedN1), r.ExpectedN1) }},
	optional("False success, averaged", func(r *calc.Result) *float64 { return r.FalseSuccess }, func(r *calc.Result, x *float64) Cell {
		return flagged(Figure(number.AgainstAlpha(*x, r.Design.Alpha), *x), *x > r.Design.Alpha, "above alpha")
	}),
	optional("Assurance", func(r *calc.Result) *float64 { return r.Assurance }, func(_ *calc.Result, x *float64) Cell {
		return Figure(number.Chance(*x), *x)
	}),
	optional("Drop-out", dropoutOf, func(r *calc.Result, _ *calc.Dropout) Cell {
		share := r.Design.Float(family.Dropout, 0)
		return Figure(number.Percent(share), share)
	}),
	optional("Patients to enrol", dropoutOf, func(r *calc.Result, _ *calc.Dropout) Cell { return whole(ToEnrol(r)) }),
	optional("Width of the interval, on average", func(r *calc.Result) *calc.Precision { return r.Precision },
		func(_ *calc.Result, p *calc.Precision) Cell {
			return Figure(number.Width(p.Width, 0)+" points", p.Width)
		}),
	optional("Patients treated at the null rate", paceOf, func(_ *calc.Result, p *calc.Pace) Cell {
		return Figure(number.Mean(p.Treated0), p.Treated0)
	}),
	optional("Months to a decision at the null rate", paceOf, func(_ *calc.Result, p *calc.Pace) Cell {
		return Figure(number.Mean(p.Months0), p.Months0)
	}),
}

func dropoutOf(r *calc.Result) *calc.Dropout { return r.Dropout }

func paceOf(r *calc.Result) *calc.Pace { return r.Pace }

func optional[T any](name string, part func(*calc.Result) *T, cell func(*calc.Result, *T) Cell) aspect {
	return aspect{name, func(r *calc.Result) Cell {
		if p := part(r); p != nil {
			return cell(r, p)
		}
		return Cell{}
	}}
}

// settingAspects gives a row to each further input that any design may carry, so that no difference goes unseen.
func settingAspects() (list []aspect) {
	for _, f := range slices.Concat([]family.Field{family.IntervalField, family.ReplaceField}, family.PaceFields, family.SafetyFields) {
		list = append(list, aspect{f.Label, func(r *calc.Result) Cell { return settingCell(r.Design, f) }})
	}
	return list
}

func settingCell(d calc.Design, f family.Field) Cell {
	text := d.Text(f)
	for _, o := range f.Options {
		if o.Value == text {
			return Cell{Text: o.Label}
		}
	}
	if rate, ok := number.Decimal(text, 0); ok && f.Kind == family.Rate {
		return Figure(number.Percent(rate), rate)
	}
	return Cell{Text: strings.NewReplacer("true", "Yes", ",", ", ").Replace(text)}
}

func rateCell(d calc.Design, h family.History) Cell {
	rate := d.Float(h.Rate, 0)
	if from, given := d.Observed(h); given {
		return Cell{Text: number.Percent(rate), Note: "from " + from.String()}
	}
	return Figure(number.Percent(rate), rate)
}

func earlyStopsCell(r *calc.Result) Cell {
	_, futility := stopsOf(r.Boundary)
	switch {
	case r.Design.SingleStage():
		return Cell{Text: "None"}
	case r.Design.About().Curtailed:
		return Cell{Text: "Once the verdict is certain"}
	case len(futility) == 0:
		return Cell{Text: "For success only"}
	}
	c := Cell{Text: "If " + futilityPhrase(futility[0]) + " respond"}
	if len(futility) > 1 {
		c.Text += ", and " + number.Count(len(futility)-1, "later stop")
	}
	if r.Design.NonBinding() {
		c.Note = "non-binding"
	}
	return c
}

func scenarioError(r *calc.Result) Cell {
	c := Figure(number.AgainstAlpha(r.Size, r.Design.Alpha), r.Size)
	if r.Size <= r.Design.Alpha {
		return flagged(c, !r.KeepsAlpha, "above alpha if stops are overruled")
	}
	return flagged(c, true, "above alpha")
}

func scenarioPower(r *calc.Result) Cell {
	power, enough := r.PowerInForce()
	return flagged(Figure(number.AgainstTarget(power, r.Design.Power), power), !enough, "below target")
}

func flagged(c Cell, missed bool, note string) Cell {
	if missed {
		c.Note = note
	}
	return c
}

// ScenarioTable sets scenarios side by side. A cell that differs from the first scenario's has the class Best, which is bold.
func ScenarioTable(scenarios []Scenario) Table {
	t := Table{Title: "Scenarios", Header: []string{"Scenario"}, Wide: len(scenarios) > 3}
	for _, s := range scenarios {
		t.Header = append(t.Header, oneLine(s.Name))
	}
	add := func(name string, cell func(Scenario) Cell) {
		row, used := []Cell{{Text: name}}, false
		first := cell(scenarios[0])
		for _, s := range scenarios {
			c := cell(s)
			if c.Text != first.Text || c.Note != first.Note {
				c.Class = Best
			}
			if used = used || c.Text != ""; c.Text == "" {
				c.Text = nothing
			}
			row = append(row, c)
		}
		if used {
			t.Rows = append(t.Rows, row)
		}
	}
	add("Cohorts", cohortsCell)
	for _, a := range slices.Concat(aspects, settingAspects()) {
		add(a.name, func(s Scenario) Cell { return a.cell(s.Result) })
	}
	return t
}

func cohortsCell(s Scenario) Cell {
	if !s.several() {
		return Cell{}
	}
	return Cell{Text: number.Int(s.Cohorts) + "; the figures are for one"}
}

// ScenarioNote says how to read ScenarioTable.
const ScenarioNote = "Bold marks what differs from the first scenario. " +
	"The averages assume that each result is known before the next patient enrols."

// Scenarios is the table of scenarios, and then each one's whole rule with its caveats.
func Scenarios(title string, scenarios []Scenario) Document {
	blocks := []Block{{Table: new(ScenarioTable(scenarios))}, {Paragraph: ScenarioNote}, {Heading: "Each scenario in full"}}
	for _, s := range scenarios {
		text := s.Name + ". " + Sentence(s.Result)
		if s.several() {
			text += " " + s.oneCohort() + "."
		}
		blocks = append(blocks, Block{Verbatim: text})
	}
	return Document{Subject{Title: title}.heading("Scenarios"), append(blocks, Block{Paragraph: madeWithIt})}
}
