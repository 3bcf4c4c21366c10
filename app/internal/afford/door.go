// Package afford is the way in from a budget: what so many patients can show, and how many to enrol if some are lost.
package afford

import (
	"strconv"
	"strings"

	"stopline/app/internal/cohorts"
	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/core/budget"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/link"
	"stopline/internal/number"
	"stopline/internal/report"
)

const (
	budgetParam = "budget"
	// followsParam says that the design's size was taken from the budget, and so changes with it.
	followsParam = "fromBudget"
)

func init() {
	state.Keep(budgetParam, followsParam)
	door.Register(door.Door{
		ID: "afford", Phrase: "We can afford only…", Place: 20, Upfront: []string{link.Design},
		Fields:  []string{family.Dropout.Name},
		InUse:   func(s *state.Session) bool { return given(s, budgetParam) || given(s, family.Dropout.Name) },
		Open:    func(*state.Session) { ui.Focus(budgetParam) },
		Inputs:  inputs,
		Glance:  glance,
		Panel:   panel,
		Result:  dropoutResult,
		Section: section,
	})
}

func given(s *state.Session, name string) bool { return strings.TrimSpace(s.Text(name)) != "" }

// Ask returns the query of what the budget buys. It holds nothing while there is no budget, or the goal cannot be read.
func Ask(s *state.Session) *ui.Query[calc.Affordable] {
	q := state.Query[calc.Affordable](s, budgetParam)
	patients, unreadable := number.Whole(s.Text(budgetParam))
	share, badShare := dropout(s.Text(family.Dropout.Name))
	goal, sound := s.Goal()
	if unreadable != nil || badShare != nil || !sound {
		q.Drop()
		return q
	}
	q.Ask(s.Owner(), calc.AffordRequest{Design: calc.Design{Goal: goal}, Budget: &patients, Dropout: &share, Detail: calc.Full})
	return q
}

func dropout(text string) (float64, error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil
	}
	return number.Rate(text)
}

// problem returns what is wrong with one of the two inputs, if anything.
func problem(s *state.Session, name string) string {
	if _, err := number.Whole(s.Text(name)); name == budgetParam && given(s, name) && err != nil {
		return err.Error()
	}
	if e := Ask(s).Err; e != nil && e.Field == name {
		return e.Message
	}
	return s.Problems[name]
}

// Field draws the input of the budget.
func Field(s *state.Session) ui.Node {
	label := "Patients we can enrol"
	if cohorts.Count(s) > 1 {
		label = "Patients per cohort"
	}
	return ui.Field{
		ID: budgetParam, Label: label, Text: s.Text(budgetParam), Keyboard: "numeric",
		Error:   problem(s, budgetParam),
		OnInput: func(text string) { edit(s, budgetParam, text) },
	}.Node()
}

func inputs(s *state.Session) ui.Node {
	f, note := family.DropoutField, ""
	if share, err := number.Rate(s.Text(f.Name)); err == nil && number.Percent(share) != strings.TrimSpace(s.Text(f.Name)) {
		note = "Read as " + number.Percent(share)
	}
	return ui.E("div",
		ui.E("div.fields.level", Field(s), ui.Field{
			ID: f.Name, Label: f.Label, Help: f.Help, Placeholder: f.Placeholder, Text: s.Text(f.Name), Note: note,
			Error:   problem(s, f.Name),
			OnInput: func(text string) { edit(s, f.Name, text) },
		}.Node()),
		ui.When(given(s, budgetParam) || given(s, f.Name), func() ui.Node {
			return ui.Button("#budget-clear.quiet", "Clear budget and drop-out", func() {
				s.Edit(map[string]string{budgetParam: "", followsParam: "", f.Name: ""})
				ui.Focus(budgetParam)
			})
		}))
}

func glance(s *state.Session) string {
	switch a := Ask(s).Current(); {
	case a == nil:
		return ""
	case a.Bought == nil:
		return a.Message
	default:
		return report.BudgetAnswer(a).Plain()
	}
}

// evaluable returns, as the text of a field, the patients who count. It is empty while the inputs cannot be read.
func evaluable(budgetText, dropoutText string) string {
	patients, unreadable := number.Whole(budgetText)
	share, badShare := dropout(dropoutText)
	n, refused := budget.Evaluable(patients, share)
	if unreadable != nil || badShare != nil || refused != nil {
		return ""
	}
	return strconv.Itoa(n)
}

// Follows reports whether the design's size is the budget's. That ends once the user types another size or a threshold.
func Follows(s *state.Session) bool {
	n := evaluable(s.Text(budgetParam), s.Text(family.Dropout.Name))
	return given(s, followsParam) && s.Own() && !given(s, family.Threshold.Name) && (n == "" || n == s.Text(family.MaxN.Name))
}

// edit sets the budget or the drop-out, and with it the size of a design that follows them.
func edit(s *state.Session, name, text string) {
	texts := map[string]string{budgetParam: s.Text(budgetParam), family.Dropout.Name: s.Text(family.Dropout.Name), name: text}
	n := evaluable(texts[budgetParam], texts[family.Dropout.Name])
	edits := map[string]string{name: text}
	if !Follows(s) {
		edits[followsParam] = ""
	} else if n != "" {
		edits[family.MaxN.Name] = n
	}
	if name == family.Dropout.Name && !given(s, name) { // to allow for drop-out is to leave the lost out of the test
		edits[family.ReplaceNotEvaluable.Name] = "true"
	}
	s.Edit(edits)
}

func dropoutResult(s *state.Session) ui.Node {
	r := s.Plan.Value
	if r.Dropout == nil {
		return nil
	}
	if r.Design.Flag(family.ReplaceNotEvaluable) {
		return ui.E("p#to-enrol.prose.aside-figures", report.DropoutLead(r)+" "+report.DropoutCaveat(r))
	}
	var cure []ui.Node
	if !s.Locked() {
		cure = append(cure, ui.Button("#replace-lost", "Enrol "+number.Int(r.Dropout.Enrol)+", and leave the lost out", func() {
			s.Type(family.ReplaceNotEvaluable.Name, "true")
			ui.FocusView()
		}))
	}
	return ui.E("div#to-enrol", ui.Notice(ui.Warning, report.DropoutLead(r), cure...))
}

func section(s *state.Session, plan *calc.Result) (report.Section, bool) {
	q := Ask(s)
	if q.Current() == nil {
		return report.Section{}, !q.Busy
	}
	part := report.BudgetSection(q.Value, plan)
	if k := cohorts.Count(s); k > 1 {
		part.Blocks = append(part.Blocks, report.Block{Paragraph: report.BudgetOfCohort(k)})
	}
	return part, true
}
