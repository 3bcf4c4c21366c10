package cohorts

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// pooledName is the input that holds a field of the safety rule over all cohorts. No cohort's design has that rule.
func pooledName(f family.FieldID) string { return "pooled." + f.Name }

func pooledNames() (names []string) {
	for _, f := range family.SafetyFields {
		names = append(names, pooledName(f.FieldID))
	}
	return names
}

func pooledMethod(s *state.Session) string { return s.Text(pooledName(family.SafetyMethod.FieldID)) }

// pooledTexts returns the inputs of a study's rule. They are empty if it has none.
func pooledTexts(p *trial.PooledSafety) map[string]string {
	texts := map[string]string{}
	for _, f := range family.SafetyFields {
		text := ""
		if p != nil {
			text = f.AsTyped(p.Rule.Text(f))
		}
		texts[pooledName(f.FieldID)] = text
	}
	return texts
}

// addPooled gives a plan its safety rule over all cohorts, if the inputs have one.
// Unless they say otherwise, it covers the designs' patients.
func addPooled(s *state.Session, plan *report.StudyPlan) (busy bool, refused *calc.Error) {
	q := state.Query[calc.Toxicity](s, "pooled safety")
	if pooledMethod(s) == "" {
		q.Drop()
		return false, nil
	}
	var d calc.Design
	if pooledMethod(s) != family.CustomSafety { // whose stops say how far it goes
		d = d.With(family.SafetyMaxN.To(plan.MaxN))
	}
	for _, f := range append(pooledFields(s), safetyField(family.SafetyMethod)) {
		text := strings.TrimSpace(s.Text(pooledName(f.FieldID)))
		if text == "" && f.Name != family.SafetyRate.Name {
			continue
		}
		if err := d.Set(f, text); err != nil {
			return false, &calc.Error{Field: f.Name, Message: err.Error()}
		}
	}
	var req calc.ToxicityRequest
	req.Toxicity, _ = json.Marshal(d.SafetyAlone()) // every field has just been read
	if q.Ask(s.Owner(), req); q.Value != nil {
		plan.Pooled = &report.PooledPlan{Rule: d.SafetyAlone(), Toxicity: q.Value}
	}
	return q.Busy, q.Err
}

func safetyField(named family.Named) family.Field {
	f, _ := family.Design{}.Field(named)
	return f
}

// pooledFields returns the inputs of the chosen method.
func pooledFields(s *state.Session) (fields []family.Field) {
	method := pooledMethod(s)
	named := append(family.SafetySettings(method), family.SafetyRate, family.SafetyMaxN)
	if method != family.CustomSafety {
		named = append(named, family.SafetyFirstLook, family.SafetyLooks)
	}
	for _, n := range named {
		if f := safetyField(n); !slices.Contains(family.Names(fields), f.Name) {
			fields = append(fields, f)
		}
	}
	return fields
}

// The scopes of a safety rule.
const (
	noRule   = ""
	byCohort = "cohort"
	overAll  = "study"
)

// setScope moves the safety rule between the shared design and the study.
func setScope(s *state.Session, scope string) {
	texts := map[string]string{}
	for _, f := range family.SafetyFields {
		pooled := pooledName(f.FieldID)
		text := cmp.Or(s.Text(pooled), s.Text(f.Name))
		texts[f.Name], texts[pooled] = "", ""
		if to := map[string]string{byCohort: f.Name, overAll: pooled}[scope]; to != "" && f.Name != family.SafetyMaxN.Name {
			texts[to] = text
		}
	}
	name := map[string]func(family.FieldID) string{byCohort: func(f family.FieldID) string { return f.Name }, overAll: pooledName}[scope]
	if name != nil {
		fillIn(texts, name, cmp.Or(texts[name(family.SafetyMethod.FieldID)], family.PocockSafety))
	}
	s.Edit(texts)
}

// fillIn sets a method, and the usual values of those of its settings that are empty.
func fillIn(texts map[string]string, name func(family.FieldID) string, method string) {
	texts[name(family.SafetyMethod.FieldID)] = method
	for _, named := range append(family.SafetySettings(method), family.SafetyRate) {
		f := safetyField(named)
		texts[name(f.FieldID)] = cmp.Or(texts[name(f.FieldID)], f.Usual)
	}
}

func safetyInputs(s *state.Session, p Planned) ui.Node {
	scope := noRule
	if pooledMethod(s) != "" {
		scope = overAll
	} else if s.Text(family.SafetyMethod.Name) != "" {
		scope = byCohort
	}
	scopes := []ui.Option{
		{Value: noRule, Label: "None"}, {Value: byCohort, Label: "In each cohort"}, {Value: overAll, Label: "One over all patients"},
	}
	return ui.E("div",
		ui.Choice("safety-scope", "Stopping for toxicity", scopes, scope, func(scope string) { setScope(s, scope) }),
		ui.When(scope == overAll, func() ui.Node { return pooledInputs(s, p) }))
}

func pooledInputs(s *state.Session, p Planned) ui.Node {
	var methods []ui.Option
	for _, o := range safetyField(family.SafetyMethod).Options {
		methods = append(methods, ui.Option(o))
	}
	choose := func(method string) {
		texts := map[string]string{}
		for _, name := range pooledNames() {
			texts[name] = s.Text(name)
		}
		fillIn(texts, pooledName, method)
		s.Edit(texts)
	}
	return ui.E("div",
		ui.Choice("pooled-method", "Kind of rule", methods, pooledMethod(s), choose),
		ui.E("div.fields", ui.Each(pooledFields(s), func(_ int, f family.Field) ui.Node {
			name := pooledName(f.FieldID)
			if f.Name == family.SafetyMaxN.Name {
				f.Help = "How many patients the rule watches, over all cohorts together. Give more than the designs have if some are replaced."
			}
			return input(strings.ReplaceAll(name, ".", "-"), f, s.Text(name), p.at(f.Name), func(text string) { s.Type(name, text) })
		})))
}
