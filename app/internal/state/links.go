package state

import (
	"fmt"
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/link"
	"stopline/internal/number"
)

// The parameters that say, beside a design's fields, how it came about. None changes the design that a link names in full.
const (
	familyParam = "family"
	// autoParam lists the fields that Stopline chose, and pickedBoundary if it offered the boundary.
	autoParam      = "auto"
	pickedBoundary = "boundary"
	// ownParam says that the user typed the threshold and the sample size, though the search finds the same.
	ownParam = "own"
	// tableParam holds a boundary as it was typed, if the design's fields cannot give that back.
	tableParam = "table"
)

// load takes the design of a link, and returns what the user should know about it.
func (f *form) load(l link.Link) (notices []string) {
	f.leave()
	for _, other := range family.All() {
		for _, field := range other.About().Fields() {
			delete(f.texts, field.Name)
		}
	}
	f.texts[familyParam], _ = l.Get(familyParam)
	for _, field := range f.blank().Fields() {
		notices = append(notices, f.loadField(l, field)...)
	}
	f.joinHistories()
	list, _ := l.Get(autoParam)
	marked := strings.Split(list, ",")
	f.loadAutomaticThreshold(marked)
	about := f.blank().About()
	if about.Tabled() {
		draft, _ := l.Get(tableParam)
		f.loadTable(draft)
	}
	found := family.Names(about.Found)
	given := func(name string) bool { return f.texts[name] != "" }
	// Half a typed design cannot be checked against the search: show its fields.
	half := slices.ContainsFunc(found, given) && slices.ContainsFunc(found, func(name string) bool { return !given(name) })
	if f.own = about.Single && (half || l.On(ownParam)); f.own {
		found = nil
	}
	automatic := slices.DeleteFunc(append(family.Names(about.Settings), family.PauseAt.Name), func(name string) bool {
		return !slices.Contains(marked, name)
	})
	f.automaticPauses = slices.Contains(automatic, family.PauseAt.Name)
	f.pinTexts(slices.Concat(found, automatic), slices.Contains(marked, pickedBoundary))
	return notices
}

func (f *form) loadField(l link.Link, field family.Field) (notices []string) {
	name := field.Name
	text, given := l.Get(name)
	if !given && (name == family.Alpha.Name || name == family.Power.Name) {
		text = family.Example().Text(field)
		notices = append(notices, fmt.Sprintf("The link gives no %s, so the usual %s is used. Check that it is the one meant.", name, text))
	}
	if value, ok := number.Decimal(text, 0); ok && field.Kind == family.Rate && value > 1 {
		notices = append(notices, fmt.Sprintf("In a link, rates are proportions: %s=%s means %s.", name, text, number.Percent(value)))
	}
	f.texts[name] = field.AsTyped(text)
	return notices
}

// unfinished returns the link to inputs that may give no design. What cannot be read is in it as it was typed.
func (f *form) unfinished(view string) (link.Link, calc.Design) {
	req, problems := f.request()
	l := link.To(view, req.Design)
	if problems[familyParam] != "" {
		l = l.With(familyParam, f.texts[familyParam])
	}
	for field, text := range f.inputs() {
		if req.Design.Set(field, text) != nil {
			l = l.With(field.Name, "")
			l.Params = append(l.Params, link.Param{Name: field.Name, Value: text})
		}
	}
	if req.Design.About().Tabled() && f.table.read.Fault != "" {
		l = l.With(family.Efficacy.Name, "").With(family.Futility.Name, "")
	}
	return l, req.Design
}

// designLink returns the link to a view of the inputs. It names their design in full once that is known.
func (s *Session) designLink(view string) link.Link {
	f := &s.form
	var l link.Link
	var d calc.Design
	if plan := s.current(); plan != nil {
		l, d = link.To(view, plan.Design), plan.Design
	} else {
		l, d = f.unfinished(view)
	}
	// A design that differs from the search's is taken for the user's own, unless the link says otherwise.
	automatic, differs := f.automatic(d), s.DiffersFromSearch()
	if s.Picked() && (differs || s.Found() == nil) {
		automatic = append(automatic, pickedBoundary)
	}
	if f.own && !differs {
		l = l.With(ownParam, "1")
	}
	return l.With(autoParam, strings.Join(automatic, ","))
}

// LinkTo returns the link to a view that keeps every input, whether or not they give a design.
func (s *Session) LinkTo(view string) link.Link {
	l := s.designLink(view)
	if s.Family().Tabled() {
		l = l.With(tableParam, s.form.table.draft)
	}
	switch l = s.form.withKept(l, true); {
	case view == link.Analyse:
		return s.form.withAnalysis(l)
	case view == link.Guide && s.View == link.Guide:
		return l.With(link.Topic, s.Topic)
	}
	return l
}

// LinksTo returns the fragment of LinkTo for each of some views.
func (s *Session) LinksTo(views ...string) map[string]string {
	fragments, plain := map[string]string{}, s.LinkTo(link.Design)
	for _, view := range views {
		l := link.Link{View: view, Params: plain.Params}
		if view == link.Analyse {
			l = s.form.withAnalysis(l)
		}
		fragments[view] = l.String()
	}
	return fragments
}

// ShareLink returns the link to the Design view that is worth sending to someone else.
func (s *Session) ShareLink() link.Link { return s.form.withKept(s.designLink(link.Design), false) }

// shows reports whether a link is to the design inputs on show, so that they can stay as they were typed.
func (s *Session) shows(l link.Link) bool {
	present := s.LinkTo(link.Design)
	names := append(family.Names(s.form.blank().Fields()), familyParam, autoParam, ownParam, tableParam)
	return !slices.ContainsFunc(names, func(name string) bool {
		theirs, given := l.Get(name)
		ours, has := present.Get(name)
		return theirs != ours || given != has
	})
}
