package cohorts

import (
	"errors"
	"maps"
	"strings"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// The names of the queries.
const (
	studyQuery = "cohorts"
	offerQuery = "cohorts at another alpha"
)

// Planned is the study that the inputs give.
type Planned struct {
	// StudyPlan is nil unless the inputs list several cohorts, and every one has a design. While Busy it is out of date.
	*report.StudyPlan
	Busy bool
	// Problem says why a list of cohorts gives no plan. It may hold the user's text.
	Problem string
	// field is the input at fault, as a link names it, and atField is the message for it.
	field, atField string
	// ofCohort is the problem, if it lies in one cohort's own inputs.
	ofCohort *calc.CohortRefusal
}

// Wanted reports whether the inputs list several cohorts, whether or not they give a plan.
func (p Planned) Wanted() bool { return p.StudyPlan != nil || p.Busy || p.Problem != "" }

// Plan asks for the study of the inputs. Call it at each drawing: the session's owner is drawn again with the answer.
func Plan(s *state.Session) Planned {
	list, q := entries(s), state.Query[calc.Cohorts](s, studyQuery)
	if len(list) < 2 {
		q.Drop()
		return Planned{}
	}
	if problem := trial.NamesProblem(namesOf(list)); problem != "" {
		q.Drop()
		return Planned{Problem: problem, field: namesParam, atField: problem}
	}
	if s.Plan.Value == nil {
		q.Drop()
		return Planned{Busy: s.Plan.Busy}
	}
	if refused := ask(s, studyQuery, nil, q.Ask); refused != nil {
		return refusal(list, refused)
	}
	if q.Value == nil || len(q.Value.Index) != len(list) {
		return Planned{Busy: true}
	}
	plan := &report.StudyPlan{Names: namesOf(list), Cohorts: q.Value, Shared: s.Plan.Value.Design, FamilyAlpha: heldAlpha(s)}
	busy, refused := addPooled(s, plan)
	if refused != nil {
		return Planned{Problem: "The safety rule over all cohorts: " + refused.Message, field: refused.Field, atField: refused.Message}
	}
	return Planned{StudyPlan: plan, Busy: busy || q.Busy || s.Plan.Busy}
}

// ask puts the study to the named query, with some of the shared inputs typed otherwise, and returns any refusal.
// A hundred cohorts make a long request, so one that has its answer is not made again.
func ask(s *state.Session, query string, otherwise map[string]string, put func(ui.Owner, calc.Request[calc.Cohorts])) *calc.Error {
	q := state.Query[calc.Cohorts](s, query)
	made, fresh := state.Memo(s, query+" request", otherwise, func() question { return request(s, otherwise) })
	if made.refused != nil {
		q.Drop()
		return made.refused
	}
	if answered := q.Current() != nil || q.Err != nil; fresh || !answered {
		put(s.Owner(), made.request)
	}
	return q.Err
}

// refusal names the cohort that a message is about.
func refusal(list []entry, refused *calc.Error) Planned {
	if r, ok := calc.RefusedCohort(refused); ok && r.Cohort < len(list) {
		return Planned{Problem: "The cohort " + number.Quote(list[r.Cohort].name) + ": " + r.Message, ofCohort: &r}
	}
	return Planned{Problem: refused.Message, field: namesParam, atField: refused.Message}
}

// question is a request, or why the inputs make none.
type question struct {
	request calc.CohortsRequest
	refused *calc.Error
}

// request gives each cohort its design.
func request(s *state.Session, otherwise map[string]string) question {
	req := calc.CohortsRequest{Complete: true}
	shared, _ := s.Trying(otherwise)
	for i, e := range entries(s) {
		d, refused := shared, (*calc.Error)(nil)
		if len(e.own.Params) > 0 {
			d, refused = e.design(s, otherwise)
		}
		if refused != nil {
			return question{refused: calc.CohortRefusal{Cohort: i, Error: *refused}.OfStudy()}
		}
		req.Designs = append(req.Designs, d)
	}
	return question{request: req}
}

func (e entry) text(field family.FieldID) string {
	text, _ := e.own.Get(field.Name)
	return text
}

// whole reports whether the cohort has a design that owes nothing to the shared inputs.
func (e entry) whole() bool {
	_, named := e.own.Get("family")
	return named
}

// design returns what the shared inputs would give with the cohort's own rates, or else with its own boundary.
func (e entry) design(s *state.Session, otherwise map[string]string) (calc.Design, *calc.Error) {
	if e.whole() {
		d, err := e.own.ReadDesign()
		refused, _ := errors.AsType[*calc.Error](err)
		return d, refused
	}
	texts := map[string]string{}
	maps.Copy(texts, otherwise)
	for _, rate := range []family.FieldID{family.P0.FieldID, family.P1.FieldID} {
		if text := e.text(rate); strings.TrimSpace(text) != "" {
			texts[rate.Name] = text
		}
	}
	d, problems := s.Trying(texts)
	efficacy, futility := strings.TrimSpace(e.text(family.Efficacy.FieldID)), strings.TrimSpace(e.text(family.Futility.FieldID))
	if efficacy == "" && futility == "" {
		return d, firstProblem(d, problems)
	}
	typed := calc.Design{Family: family.OwnBoundary().About().ID, Goal: d.Goal}.WithCommon(d).Without(family.PauseAt)
	typed = typed.With(family.Efficacy.To(efficacy), family.Futility.To(futility), family.Binding.To(!d.NonBinding()))
	return typed, firstProblem(typed, problems)
}

func firstProblem(d calc.Design, problems map[string]string) *calc.Error {
	for _, field := range d.Fields() {
		if problem := problems[field.Name]; problem != "" {
			return &calc.Error{Field: field.Name, Message: problem}
		}
	}
	return nil
}
