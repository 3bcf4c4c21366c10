package inputs

import (
	"cmp"
	"strconv"
	"strings"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/family"
	"stopline/internal/number"
)

// Fields draws the inputs for some of a design's fields, for a door.
func Fields(s *state.Session, list ...family.Field) ui.Node { return (&Panel{Session: s}).fields(list) }

func (p *Panel) fields(list []family.Field) ui.Node {
	return ui.E("div.fields", ui.Each(list, func(_ int, f family.Field) ui.Node { return p.field(f) }))
}

// field draws the input for any field. Its element's id is the field's name, with a hyphen for a dot.
func (p *Panel) field(f family.Field) ui.Node {
	id, text := strings.ReplaceAll(f.Name, ".", "-"), p.Text(f.Name)
	set := func(text string) { p.Type(f.Name, text) }
	switch f.Kind {
	case family.Flag:
		return ui.Tick(id, f.Label, ticked(f, text), func(on bool) { set(strconv.FormatBool(on)) },
			ui.Help(id, cmp.Or(f.Term, f.Label), f.Help))
	case family.Choice:
		return p.options(id, f, set)
	default:
		return ui.Field{
			ID:          id,
			Label:       f.Label,
			Symbol:      f.Symbol,
			Help:        f.Help,
			Text:        text,
			Placeholder: f.Placeholder,
			Note:        p.reading(f),
			Error:       p.Problems[f.Name],
			Keyboard:    keyboard(f.Kind),
			Wide:        f.Kind == family.Patients,
			OnInput:     set,
		}.Node()
	}
}

func ticked(f family.Field, text string) bool {
	on, err := strconv.ParseBool(text)
	return on || err != nil && f.On
}

func (p *Panel) options(id string, f family.Field, set func(string)) ui.Node {
	text, known := p.Text(f.Name), false
	if plan := p.Plan.Current(); text == "" && !f.Optional && plan != nil {
		text = plan.Design.Text(f)
	}
	var options []ui.Option
	for _, o := range f.Options {
		options, known = append(options, ui.Option(o)), known || o.Value == text
	}
	if !known {
		options = append(options, ui.Option{Value: text, Label: "Choose one"})
	}
	problem := p.Problems[f.Name]
	return ui.E("div.field.wide", ui.If(problem != "", "class", "invalid"),
		ui.E("div.label", ui.E("label", ui.A("for", id), f.Label), ui.Help(id, f.Label, f.Help)),
		ui.Select(id, options, text, set, ui.A("aria-describedby", id+"-note"), ui.Refused(id, problem != "")),
		ui.E("p#"+id+"-note.note", problem))
}

func keyboard(kind family.Kind) string {
	switch kind {
	case family.Whole:
		return "numeric"
	case family.Rate, family.Real:
		return "decimal"
	default:
		return "text"
	}
}

// reading says how a field was read, or what was taken for an empty one.
func (p *Panel) reading(f family.Field) string {
	text := p.Text(f.Name)
	if plan := p.Plan.Current(); text == "" && f.Optional && plan != nil && plan.Design.Has(f) {
		return "Using " + strings.ReplaceAll(f.AsTyped(plan.Design.Text(f)), ",", ", ")
	}
	if v, err := f.ReadRate(text); err == nil && f.Kind == family.Rate {
		return rateReading(f, strings.TrimSpace(text), v)
	}
	if n, err := number.Whole(text); err == nil && f.Reading != nil {
		return f.Reading(n)
	}
	return ""
}

// rateReading says how a rate was read, unless that would only repeat what was typed.
func rateReading(f family.Field, text string, rate float64) string {
	percent := number.Percent(rate)
	if f.Name == family.Alpha.Name {
		twoSided := number.Percent(number.Clean(2 * rate))
		if text == percent || text == number.Plain(rate) {
			return twoSided + " two-sided"
		}
		return "Read as " + percent + " (two-sided " + twoSided + ")"
	}
	if text == percent {
		return ""
	}
	return "Read as " + percent
}
