package cohorts

import (
	"slices"
	"strings"

	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/report"
)

func init() {
	state.Keep(append(pooledNames(), namesParam, ownParam, familyAlpha)...)
	state.KeepLocal(editedParam)
	door.Register(door.Door{
		ID:      "cohorts",
		Phrase:  "Several cohorts",
		Place:   50,
		Upfront: []string{link.Design},
		InUse:   func(s *state.Session) bool { return Count(s) > 0 || pooledMethod(s) != "" },
		Open:    func(*state.Session) { ui.Focus("cohort-names") },
		Preface: preface,
		Inputs:  inputs,
		Glance:  glance,
		Result:  result,
		Section: section,
	})
}

func preface(s *state.Session) string {
	if k := Count(s); k > 1 {
		return number.Count(k, "cohort") + ". Shared design: "
	}
	return ""
}

// at returns the problem with an input, or "".
func (p Planned) at(field string) string {
	if p.field != field {
		return ""
	}
	return p.atField
}

// atOwn is at, for an input of the cohort at a place.
func (p Planned) atOwn(cohort int, field string) string {
	if r := p.ofCohort; r != nil && r.Cohort == cohort && r.Field == field {
		return r.Message
	}
	return ""
}

func inputs(s *state.Session) ui.Node {
	list, p := entries(s), Plan(s)
	note := "One name on each line. They share the design on show."
	if len(list) == 1 {
		note = "Put the next cohort on a new line."
	}
	inUse := len(list) > 0 || pooledMethod(s) != ""
	return ui.E("div.cohort-inputs",
		ui.Lines{
			ID: "cohort-names", Label: "Cohort names", Text: s.Text(namesParam), Placeholder: "Chordoma\nAngiosarcoma",
			Note: note, Error: p.at(namesParam), OnInput: func(text string) { typeNames(s, text) },
		}.Node(),
		ui.When(len(list) > 1 && p.at(namesParam) == "", func() ui.Node { return ownInputs(s, list, p) }),
		ui.When(len(list) > 1 || pooledMethod(s) != "", func() ui.Node { return safetyInputs(s, p) }),
		ui.When(inUse, func() ui.Node { return ui.Button("#clear-cohorts.quiet", "Back to one cohort", func() { clearAll(s) }) }))
}

func glance(s *state.Session) string {
	if p := Plan(s); p.StudyPlan != nil && !p.Busy {
		return p.Headline().Plain()
	}
	return ""
}

// clearAll leaves one cohort, with the study's alpha and its safety rule.
func clearAll(s *state.Session) {
	if pooledMethod(s) != "" {
		setScope(s, byCohort)
	}
	typeNames(s, "")
	s.Edit(map[string]string{familyAlpha: "", editedParam: ""})
	ui.Focus("cohort-names")
}

// ownFields are what a cohort may have of its own.
var ownFields = []family.Field{
	{FieldID: family.P0.FieldID, Label: "Its null rate", Parse: family.GoalFields[0].Parse},
	{FieldID: family.P1.FieldID, Label: "Its expected rate", Parse: family.GoalFields[1].Parse},
	{
		FieldID: family.Efficacy.FieldID, Label: "Its stops for success", Placeholder: "automatic",
		Help: "Only if the protocol gives this cohort a boundary. Write patients:responders, so that 29:6 is success at 6 or more of 29.",
	},
	{
		FieldID: family.Futility.FieldID, Label: "Its stops for futility", Placeholder: "automatic",
		Help: "10:1 stops the cohort if 1 or fewer of its first 10 respond. Put commas between several stops.",
	},
}

// ownInputs draws the inputs of one cohort at a time: the one that was chosen, or else one that is refused.
func ownInputs(s *state.Session, list []entry, p Planned) ui.Node {
	shown := slices.Index(namesOf(list), s.Text(editedParam))
	options := []ui.Option{{Label: "Choose a cohort"}}
	for _, e := range list {
		options = append(options, ui.Option{Value: e.name, Label: e.name})
	}
	if shown < 0 && p.ofCohort != nil {
		shown = p.ofCohort.Cohort
	}
	chosen := options[shown+1].Value
	setOwn := func(own link.Link) {
		list := entries(s)
		if i := slices.Index(namesOf(list), chosen); i >= 0 {
			list[i].own = own
			s.Edit(map[string]string{ownParam: ownText(list), editedParam: chosen})
		}
	}
	return ui.E("div",
		ui.Choice("cohort-edited", "Own rates or boundary for", options, chosen, func(name string) { s.Type(editedParam, name) }),
		ui.When(shown >= 0 && !list[shown].whole(), func() ui.Node {
			e := list[shown]
			return ui.E("div.fields", ui.Each(ownFields, func(_ int, f family.Field) ui.Node {
				if f.Kind == family.Rate {
					f.Placeholder = s.Text(f.Name)
				}
				return input("cohort-"+f.Name, f, e.text(f.FieldID), p.atOwn(shown, f.Name),
					func(text string) { setOwn(entries(s)[shown].own.With(f.Name, text)) })
			}))
		}),
		ui.When(shown >= 0 && list[shown].whole(), func() ui.Node {
			return ui.E("p.note", "This cohort has a whole design of its own, from a saved study. The inputs above do not change it.")
		}),
		ui.When(shown >= 0 && len(list[shown].own.Params) > 0, func() ui.Node {
			return ui.Button("#cohort-shares.quiet", "Give it the shared design", func() {
				setOwn(link.Link{})
				ui.Focus("cohort-edited")
			})
		}))
}

func input(id string, f family.Field, text, problem string, set func(string)) ui.Node {
	field := ui.Field{ID: id, Label: f.Label, Help: f.Help, Text: text, Placeholder: f.Placeholder, Error: problem, OnInput: set}
	if f.Kind == family.Stops || f.Kind == family.Patients {
		field.Keyboard, field.Wide = "text", true
	}
	if rate, err := f.ReadRate(text); err == nil && f.Kind == family.Rate && number.Percent(rate) != strings.TrimSpace(text) {
		field.Note = "Read as " + number.Percent(rate)
	}
	return field.Node()
}

// result draws the study's figures, under those of the shared design.
func result(s *state.Session) ui.Node {
	p := Plan(s)
	switch {
	case !p.Wanted():
		return nil
	case p.Problem != "":
		return ui.E("section#study-plan.part", ui.Notice(ui.Warning, "The study has no figures yet. "+p.Problem))
	case p.StudyPlan == nil:
		return ui.E("section#study-plan.part", ui.Progress("Working out the cohorts", 0))
	}
	var warnings []string
	own := p.OwnDesigns()
	for _, design := range own {
		for _, warning := range design.Warnings {
			warnings = append(warnings, design.Names+": "+warning)
		}
	}
	return ui.E("section#study-plan.part", ui.Busy(p.Busy),
		ui.E("div.result",
			ui.E("h2", "The whole study"),
			ui.E("p.note", "The rule and the figures above are those of one cohort with the shared design."),
			ui.E("p#study-answer.study-answer", p.Headline()),
			ui.When(!s.Locked(), func() ui.Node { return holdOffer(s, *p.StudyPlan) }),
			ui.E("p.prose", p.Averages(), " ", ui.When(s.Locked(), func() ui.Node { return ui.E("span", p.Control()) })),
			ui.Table("cohort-table", p.Table(), nil),
			ui.E("div", ui.Each(own, func(_ int, design report.OwnDesign) ui.Node {
				return ui.E("p.prose", ui.E("b", design.Names+": "), report.Headline(design.Result), " ", report.FalseSuccess(design.Result))
			})),
			ui.Warnings(warnings),
			ui.When(p.Pooled != nil, func() ui.Node { return pooledResult(*p.StudyPlan) })))
}

func pooledResult(plan report.StudyPlan) ui.Node {
	p := plan.Pooled
	boundary := report.Exhibit{Chart: chart.Safety{Stops: p.Boundary.Counts()}, Table: report.ShortSafetyTable(p.Boundary)}
	return ui.E("div#pooled-rule",
		ui.E("h3", "Stopping for toxicity"),
		ui.E("p.prose", report.PooledScope, " ", report.PooledPower),
		ui.E("p.prose", p.Method()),
		ui.Exhibit("pooled-boundary", boundary),
		ui.Warnings(plan.PooledWarnings()))
}

// section holds the documents back while the cohorts have no plan: without them they would describe another trial.
func section(s *state.Session, _ *calc.Result) (report.Section, bool) {
	p := Plan(s)
	if p.StudyPlan == nil {
		return report.Section{Refusal: p.Problem}, !p.Busy
	}
	return p.Section(), !p.Busy
}
