package family

import (
	"cmp"
	"strconv"
	"strings"

	"stopline/core/design"
	"stopline/internal/boundary"
	"stopline/internal/number"
)

// Kind is the type of a field's value.
type Kind int

// The kinds.
const (
	Whole    Kind = iota // a count
	Rate                 // a proportion, typed as a percentage too
	Real                 // any other number
	Flag                 // true or false
	Choice               // one of Field.Options
	Patients             // rising patient counts: "10,15,20-24"
	Stops                // one side of a boundary: "7:0,11-14:1"
)

// Field is one value of a design, with all that is needed to ask for it.
type Field struct {
	FieldID

	Label, Symbol, Help string
	Term                string   // heads the help of a Flag, whose label is a phrase
	Options             []Option // of a Choice
	Most                int      // the limit of Patients, if it is below that of any design
	Optional            bool
	Placeholder         string // what an optional field stands for when it is empty
	On                  bool   // whether a Flag is on unless it is given

	// Private says that another family means something else by this name, so that its text is not carried over.
	Private bool

	// Parse reads a Rate that may be typed in further ways than number.Rate knows.
	Parse func(text string) (float64, error)
	// Reading says what a whole number that was typed means.
	Reading func(n int) string
	// Start gives the input's text when its family is chosen. With no such text, an empty input gets Usual.
	Start func(shown Shown) string
	Usual string
}

// Option is one value of a Choice.
type Option struct{ Value, Label string }

// Shown is the design that was on show when another family was chosen.
type Shown struct {
	Design   Design
	Boundary boundary.Looks
}

// Names lists the names of fields.
func Names(fields []Field) []string {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.Name
	}
	return names
}

// read turns text, as a person types it, into the field's value.
func (f Field) read(text string) (Value, error) {
	switch f.Kind {
	case Whole:
		n, err := number.Whole(text)
		return f.ToText(strconv.Itoa(n)), err
	case Rate:
		rate, err := f.ReadRate(text)
		return f.ToText(number.Plain(rate)), err
	case Real:
		x, err := number.Real(text)
		return f.ToText(number.Plain(x)), err
	case Flag:
		on, err := strconv.ParseBool(text)
		if err != nil {
			return Value{}, number.Refuse("%s must be true or false, not %s.", f.Name, number.Quote(text))
		}
		return f.ToText(strconv.FormatBool(on)), nil
	case Patients:
		patients, err := f.patients(text)
		return f.ToText(boundary.FormatPatients(patients)), err
	default:
		return f.ToText(text), nil
	}
}

func (f Field) patients(text string) ([]int, error) {
	return boundary.ParsePatients(cmp.Or(f.Most, design.MaxPatients), f.Name, text)
}

// ReadRate reads the text of a Rate.
func (f Field) ReadRate(text string) (float64, error) {
	if f.Parse != nil {
		return f.Parse(text)
	}
	return number.Rate(text)
}

// AsTyped turns the field's text in a link into what a person would type. A proportion becomes a percentage,
// but for alpha, which is a decimal by custom. Any other text stays as it is.
func (f Field) AsTyped(linked string) string {
	rate, ok := number.Decimal(linked, 0)
	switch {
	case !ok || f.Kind != Rate:
		return linked
	case f.Name == Alpha.Name && rate < 1:
		return number.Plain(rate)
	}
	return number.Percent(rate)
}

// checkChoice refuses a value that a Choice does not offer.
func (f Field) checkChoice(value string) error {
	values := make([]string, len(f.Options))
	for i, o := range f.Options {
		if o.Value == value {
			return nil
		}
		values[i] = o.Value
	}
	return design.Refuse(f.Name, "%s must be one of %s, not %s.", f.Name, strings.Join(values, ", "), number.Quote(value))
}
