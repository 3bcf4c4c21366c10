// Package history is for a rate that is itself an estimate, such as 12 of 110.
package history

import (
	"cmp"
	"strings"

	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
)

func init() {
	door.Register(door.Door{
		ID: "history", Phrase: "Our rates are estimates", Place: 55,
		Filled: func(s *state.Session) bool { return counted(s, family.P0.Name) || counted(s, family.P1.Name) },
		Inputs: inputs,
		Glance: glance,
		Result: result,
	})
}

func counted(s *state.Session, rate string) bool {
	_, _, _, is := number.SplitObserved(s.Text(rate))
	return is
}

// glance gives the averaged chances, or else the problem with a count, whose message is at the rate's own field.
func glance(s *state.Session) string {
	if r := s.Plan.Current(); r != nil {
		return strings.TrimSpace((report.FalseSuccess(r) + " " + report.Assurance(r)).Plain())
	}
	return cmp.Or(s.Problems[family.P0.Name], s.Problems[family.P1.Name])
}

// inputs types the counts into the rates' own fields, for a keypad that has no slash.
func inputs(s *state.Session) ui.Node {
	return ui.E("div",
		ui.E("p.note", "Give the patients behind a rate here, or type 12/110 in its field."),
		counts(s, family.P0.Name, "Null rate"),
		counts(s, family.P1.Name, "Expected rate"))
}

func counts(s *state.Session, rate, label string) ui.Node {
	_, responders, n, given := number.SplitObserved(s.Text(rate))
	if !given {
		responders, n = "", ""
	}
	set := func(responders, n string) {
		if text := responders + "/" + n; text != "/" {
			s.Type(rate, text)
		} else {
			s.Type(rate, "")
		}
	}
	return ui.E("div.fields.level",
		ui.Field{ID: rate + "-responders", Label: label + ": responders", Text: responders, Keyboard: "numeric",
			OnInput: func(text string) { set(text, n) }}.Node(),
		ui.Field{ID: rate + "-patients", Label: label + ": patients", Text: n, Keyboard: "numeric",
			OnInput: func(text string) { set(responders, text) }}.Node())
}

// result says whether the null rate's history takes the chance of a false success above alpha, and if so offers the cure.
func result(s *state.Session) ui.Node {
	r, q := s.Plan.Value, state.Query[calc.SaferNull](s, "saferNull")
	if r.FalseSuccess == nil {
		q.Drop()
		return nil
	}
	text := report.FalseSuccess(r)
	if *r.FalseSuccess <= r.Design.Alpha {
		q.Drop()
		return ui.E("p#false-success-kept.prose.aside-figures", text)
	}
	var cure []ui.Node
	switch {
	case s.Locked():
	case s.Family().Typed():
		q.Drop()
		text += " This rule was typed, so a higher null rate would not change it. Raise its thresholds, or choose a design that is searched for."
	default:
		q.AskSoon(s.Owner(), calc.SaferNullRequest{Design: s.Afresh()})
		if q.Busy {
			cure = append(cure, ui.Progress("Looking for a null rate that keeps alpha…", q.Done))
		} else if q.Value != nil {
			text, cure = text+" "+report.SaferNull(q.Value.Result), offer(s, q.Value.Result)
		}
	}
	return ui.E("div#false-success-notice", ui.Notice(ui.Warning, text, cure...))
}

func offer(s *state.Session, safer *calc.Result) []ui.Node {
	if safer == nil {
		return nil
	}
	from, _ := safer.Design.Observed(family.NullHistory)
	return []ui.Node{ui.Button("#use-safer-null", "Use a null rate of "+number.Percent(safer.Design.P0), func() {
		texts := map[string]string{family.P0.Name: from.WithRate(safer.Design.P0)}
		if s.Own() {
			texts[family.Threshold.Name] = ""
		}
		s.Edit(texts)
		ui.FocusView()
	})}
}
