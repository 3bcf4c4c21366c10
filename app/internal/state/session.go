// Package state holds what the views share: the inputs as they were typed, the design that they
// give, and the address that names both.
package state

import (
	"maps"
	"slices"
	"strings"

	"stopline/app/internal/trialstore"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/link"
)

// Session is the state of one page. It implements ui.Host.
type Session struct {
	View     string
	LastView string            // the latest one that can be embedded
	Topic    string            // the place in the guide that the latest link named
	Problems map[string]string // with the inputs, by field
	Notices  []string          // about the link that was followed
	Chosen   bool              // whether the inputs are the user's, or still the example
	Touched  bool              // set at each edit, and each link followed
	// ByHand says that the design last changed by the user's edit, and not by a link, Back or a reload.
	ByHand bool
	// ExampleTrial is set by a link to the worked example of a trial, until Monitor has opened it.
	ExampleTrial bool

	// Trials holds the open study, and says which of its cohorts is on show.
	Trials *trialstore.Store

	// Plan is the design that the inputs give.
	Plan ui.Query[calc.Result]
	// searched is the search's own answer, when the plan was given in full.
	searched ui.Query[calc.Result]

	asked string // the key of the design that Plan was asked for

	owner   ui.Owner
	form    form
	address address
	queries map[string]any // of features, by name
	embed   *link.Link     // the link that the wiki's author gave, if the app is embedded
}

// New returns a session on the worked example. The owner is drawn again when it changes.
func New(owner ui.Owner) *Session {
	s := &Session{owner: owner, form: newForm(), queries: map[string]any{}, LastView: link.Design}
	s.form.load(link.To(link.Design, family.Example()))
	return s
}

// Text returns an input as it was typed. Automatic pauses are given too, so that the user can edit them.
func (s *Session) Text(name string) string {
	if name == family.PauseAt.Name && s.form.automaticPauses {
		return s.form.pinned()[name]
	}
	return s.form.texts[name]
}

// Family describes the family that is chosen.
func (s *Session) Family() *family.Info { return s.form.blank().About() }

// Own reports whether the user types the fields that a search would find.
func (s *Session) Own() bool { return s.form.own }

// Pinned reports whether a link or a button named the design in full.
func (s *Session) Pinned() bool { return !s.form.own && s.form.inFull() }

// Picked reports whether that design is one that Stopline offered for these inputs.
func (s *Session) Picked() bool { return s.form.pin.picked && s.Pinned() }

// AutomaticPauses reports whether the pauses came with a design that Stopline offered, and were not typed.
func (s *Session) AutomaticPauses() bool { return s.form.automaticPauses }

// SetOwn chooses between typing a threshold with a sample size, and searching for the design.
func (s *Session) SetOwn(on bool) {
	if on && !s.Family().Single {
		s.form.choose(family.Default().About().ID, s.Plan.Value)
	} else if on {
		s.form.prefill(s.Plan.Value)
	}
	s.form.own, s.form.pin = on, pin{}
	s.edited(ownParam)
	s.redraw()
}

// Type sets one input.
func (s *Session) Type(name, text string) { s.Edit(map[string]string{name: text}) }

// Edit implements ui.Host.
func (s *Session) Edit(texts map[string]string) {
	if id, ok := texts[familyParam]; ok {
		s.form.choose(id, s.Plan.Value)
	}
	names := slices.Sorted(maps.Keys(texts))
	for _, name := range names {
		s.form.edit(name, texts[name])
	}
	if slices.ContainsFunc(names, func(name string) bool { return !isKept(name) }) {
		s.edited(names[0])
	} else { // the design is as it was
		s.address.edited(names[0])
	}
	s.redraw()
}

// Use implements ui.Host.
func (s *Session) Use(d calc.Design) {
	if plan := s.current(); plan != nil && plan.Design.Key() == d.Key() || s.asks(d) {
		s.Chosen = true // the inputs stay, since they know which of its settings are automatic
		return
	}
	s.take(link.To(s.View, d))
}

// Pick implements ui.Host.
func (s *Session) Pick(d calc.Design) {
	s.take(link.To(s.View, d).With(autoParam, strings.Join(append(s.form.notTyped(d), pickedBoundary), ",")))
}

func (s *Session) take(l link.Link) {
	s.form.load(l)
	s.address.lastEdit = ""
	s.edited("design")
	s.redraw()
}

// request is the form's request. One key leads to several drawings and links that need it, so it is read once.
func (s *Session) request() (req calc.DesignRequest, problems map[string]string) {
	type reading struct {
		request  calc.DesignRequest
		problems map[string]string
	}
	r, _ := Memo(s, "request", nil, func() (r reading) {
		r.request, r.problems = s.form.request()
		return r
	})
	return r.request, maps.Clone(r.problems)
}

// current returns the plan if it is the answer for the inputs as they now are, and otherwise nil.
func (s *Session) current() *calc.Result {
	if req, problems := s.request(); len(problems) > 0 || req.Design.Key() != s.asked {
		return nil
	}
	return s.Plan.Current()
}

func (s *Session) asks(d calc.Design) bool {
	req, problems := s.request()
	return len(problems) == 0 && req.Design.Key() == d.Key()
}

// GoTo changes the view, as a link to it would.
func (s *Session) GoTo(view string) {
	if view != s.View {
		s.show(view)
		s.address.pending, s.address.lastEdit, s.Touched = push, "", true
		s.redraw()
	}
}

func (s *Session) edited(name string) {
	s.address.edited(name)
	s.Notices, s.Chosen, s.Touched, s.ByHand = nil, true, true, true
}

func (s *Session) redraw() {
	if s.owner.Mounted() {
		s.Calculate() // the worker need not wait for the next drawing
		s.owner.Update()
	}
}

// Calculate puts the inputs to the calculator, brings the rest up to date with what it has
// answered, and returns the design asked for.
func (s *Session) Calculate() calc.Design {
	var req calc.DesignRequest
	if req, s.Problems = s.request(); len(s.Problems) > 0 {
		s.Plan.Drop()
		s.searched.Drop()
		s.writeAddress()
		return req.Design
	}
	s.asked = req.Design.Key()
	s.Plan.AskAtOnce(s.owner, req)
	if s.form.inFull() {
		s.searched.Ask(s.owner, calc.DesignRequest{Design: req.Design.SearchSettings(), Detail: calc.Brief})
	} else {
		s.searched.Drop()
	}
	about, refusal := req.Design.About(), s.Plan.Err
	if refusal != nil {
		s.Problems[refusal.Field] = refusal.Message
	}
	// A link's threshold that is not the search's must have been typed, and one that is refused needs its field.
	typed := s.DiffersFromSearch() && !s.Picked() || refusal != nil && slices.Contains(family.Names(about.Found), refusal.Field)
	if about.Single && s.Pinned() && typed {
		s.form.takeOwn()
	}
	if plan := s.Plan.Current(); plan != nil && s.form.pauseBetweenStages(plan) {
		s.address.pending = max(s.address.pending, replace)
		return s.Calculate()
	}
	if !s.Plan.Busy || s.Plan.Done > 0 { // the address keeps the inputs of a long search meanwhile
		s.writeAddress()
	}
	return req.Design
}

// Found returns the search's answer for the inputs, once it is known.
func (s *Session) Found() *calc.Result {
	if s.form.inFull() {
		return s.searched.Current()
	}
	return s.Plan.Current()
}

// Searching reports whether Found is still to come, for a design that was given in full.
func (s *Session) Searching() bool { return s.searched.Busy }

// DiffersFromSearch reports whether the plan is known not to be what the search finds.
func (s *Session) DiffersFromSearch() bool {
	plan, found := s.Plan.Current(), s.Found()
	return plan != nil && (s.searched.Err != nil || found != nil && found.Design.RuleKey() != plan.Design.RuleKey())
}

// HasGoal reports whether the four numbers can be read, whatever is wrong with the other inputs.
func (s *Session) HasGoal() bool {
	return s.Plan.Err != nil || !slices.ContainsFunc(family.GoalFields, func(f family.Field) bool { return s.Problems[f.Name] != "" })
}
