package monitor

import (
	"errors"
	"slices"
	"strings"

	"stopline/app/internal/ui"
	"stopline/core/pace"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
)

// paceDraft has the pace's fields by name, from a key until they are saved, and what is wrong with them.
type paceDraft struct{ typed, problems map[string]string }

// paceForm changes the pace of one cohort, or of several. That is only an expectation, so it may change at any time.
type paceForm struct {
	*paceDraft
	designs func() []calc.Design // as they stand now; there is at least one
	// set gives each of the designs its new pace, or says why not and returns false.
	set func(paced func(calc.Design) calc.Design) bool
}

var paceHandles = []family.Handle[float64]{family.Accrual, family.Delay}

func paceID(field string) string { return "trial-" + field }

func (f paceForm) node() ui.Node {
	return ui.E("div.pace-fields",
		ui.Each(family.PaceFields[:len(paceHandles)], func(_ int, field family.Field) ui.Node { return f.field(field) }),
		ui.Button("#save-pace", "Save the pace", f.save))
}

// field shows what was typed, or else what the designs have.
func (f paceForm) field(of family.Field) ui.Node {
	designs := f.designs()
	field := ui.Field{
		ID: paceID(of.Name), Label: of.Label, Text: designs[0].Text(of), Error: f.problems[of.Name], OnEnter: f.save,
		OnInput: func(text string) {
			if f.problems = nil; f.typed == nil {
				f.typed = map[string]string{}
			}
			f.typed[of.Name] = text
		},
	}
	if of.FieldID == family.Accrual.FieldID {
		field.Label = "Planned " + strings.ToLower(of.Label)
	}
	if slices.ContainsFunc(designs, func(d calc.Design) bool { return d.Text(of) != field.Text }) {
		field.Text, field.Placeholder = "", "differs by cohort"
	}
	if text, typed := f.typed[of.Name]; typed {
		field.Text = text
	}
	return field.Node()
}

// paced returns a design with the fields that were typed, and what is wrong with them.
func (f paceForm) paced(d calc.Design) (calc.Design, map[string]string) {
	problems := map[string]string{}
	for _, handle := range paceHandles {
		text, typed := f.typed[handle.Name]
		switch value, err := number.Real(text); {
		case !typed:
		case strings.TrimSpace(text) == "":
			d = d.Without(handle)
		case err != nil:
			problems[handle.Name] = err.Error()
		default:
			d = d.With(handle.To(value))
		}
	}
	given := pace.Pace{Accrual: d.Float(family.Accrual, 1), Delay: d.Float(family.Delay, 1)}
	if refused, ok := errors.AsType[*calc.Error](given.Validate()); ok {
		problems[refused.Field] = refused.Message
	}
	return d, problems
}

func (f paceForm) save() {
	changes := false
	for _, before := range f.designs() {
		after, problems := f.paced(before)
		if f.problems = problems; len(problems) > 0 {
			return
		}
		changes = changes || after.Key() != before.Key()
	}
	paced := func(d calc.Design) calc.Design {
		d, _ = f.paced(d)
		return d
	}
	if !changes || f.set(paced) {
		f.typed = nil
		ui.Toast("The pace is saved")
	}
}
