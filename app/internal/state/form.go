package state

import (
	"errors"
	"iter"
	"maps"
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
)

// form is every input as the user typed it, by its name in links.
type form struct {
	texts map[string]string
	// own says that the user gives the threshold and the sample size, in place of the search.
	own bool
	pin pin
	// automaticPauses says that the pauses are Stopline's to choose, because they came with a design that it offered.
	automaticPauses bool
	// aside holds the Private settings of the families that the user has left, by family and name.
	aside map[[2]string]string
	table table
}

func newForm() form { return form{texts: map[string]string{}, aside: map[[2]string]string{}} }

// blank returns a design of the chosen family, with nothing set.
func (f *form) blank() calc.Design { return calc.Design{Family: f.texts[familyParam]} }

// same reports whether two forms give the same requests, whatever is tried in them.
func (f *form) same(other *form) bool {
	samePin := f.pin.inputs == other.pin.inputs && maps.Equal(f.pin.texts, other.pin.texts)
	return samePin && f.own == other.own && f.table.read.Fault == other.table.read.Fault && maps.Equal(f.texts, other.texts)
}

// edit sets one input.
func (f *form) edit(name, text string) {
	f.texts[name] = text
	if name == family.PauseAt.Name {
		f.automaticPauses = false
		delete(f.pin.texts, name)
	}
}

// leave sets aside the Private settings of the chosen family.
func (f *form) leave() {
	left := f.blank().About()
	for _, field := range left.Settings {
		if field.Private {
			f.aside[[2]string{left.ID, field.Name}] = f.texts[field.Name]
			delete(f.texts, field.Name)
		}
	}
}

// choose changes the family. A Private setting is as the user left it, if they have been there before.
func (f *form) choose(id string, onShow *calc.Result) {
	f.leave()
	f.texts[familyParam], f.own, f.pin = id, false, pin{}
	f.prefill(onShow)
	chosen := f.blank().About()
	afresh := chosen.Tabled() && !f.table.given
	for _, field := range chosen.Settings {
		if text, kept := f.aside[[2]string{chosen.ID, field.Name}]; kept && !afresh {
			f.texts[field.Name] = text
		} else if field.Private && field.Start == nil {
			f.texts[field.Name] = field.Usual
		}
	}
	if afresh {
		f.loadTable("")
		f.table.given = false
	}
}

// prefill starts the fields of a newly chosen family from the design on show, if there is one.
func (f *form) prefill(r *calc.Result) {
	fields := f.blank().About().Fields()
	if r != nil {
		fields = append(fields, r.Design.About().Found...)
	}
	for _, field := range fields {
		text := ""
		if r != nil && field.Start != nil {
			text = field.Start(family.Shown{Design: r.Design, Boundary: r.Boundary})
		}
		if text != "" {
			f.texts[field.Name] = text
		} else if f.texts[field.Name] == "" {
			f.texts[field.Name] = field.Usual
		}
	}
}

// inputs yields the fields that make the design, with their texts. It leaves out optional ones that are empty.
func (f *form) inputs() iter.Seq2[family.Field, string] {
	return func(yield func(family.Field, string) bool) {
		d, pinned, inFull := f.blank(), f.pinned(), f.inFull()
		for _, field := range d.Fields() {
			text, isPinned := pinned[field.Name]
			found := slices.ContainsFunc(d.About().Found, func(other family.Field) bool { return other.Name == field.Name })
			if !isPinned && (!found || f.own) {
				text = f.texts[field.Name]
			}
			if found && !inFull || field.Optional && strings.TrimSpace(text) == "" {
				continue
			}
			if !yield(field, text) {
				return
			}
		}
	}
}

// request reads the inputs. It is of use only if there are no problems, which are by field.
func (f *form) request() (req calc.DesignRequest, problems map[string]string) {
	problems = map[string]string{}
	note := func(err error) {
		if e, ok := errors.AsType[*calc.Error](err); ok && problems[e.Field] == "" {
			problems[e.Field] = e.Message
		}
	}
	_, err := family.Of(f.texts[familyParam])
	note(err)
	d := calc.Design{Family: f.blank().About().ID}
	for field, text := range f.inputs() {
		note(d.Set(field, text))
	}
	note(d.Check())
	if fault := f.table.read.Fault; fault != "" && d.About().Tabled() {
		problems[family.Efficacy.Name] = fault
	}
	return calc.DesignRequest{Design: d, Complete: true}, problems
}
