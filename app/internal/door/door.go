// Package door lists the features that open only when they are asked for. A door is a short phrase in
// the user's words, in the list under the inputs. A feature registers its own, and the shell and the views do the rest.
package door

import (
	"slices"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
)

// Door is one feature. Any of its functions may be nil. Those that return a node run at each drawing
// of the shell, so they return plain nodes, or a component whose fields are values.
type Door struct {
	ID     string // its button is "door-" and this
	Phrase string
	Place  int // in the list, lowest first
	// Upfront names the views that show the phrase at once. Elsewhere it is under More, unless it is in use.
	Upfront []string

	// InUse reports whether the feature has inputs set. The door opens by itself when they first are.
	InUse func(s *state.Session) bool
	// Filled stands in for InUse where the door is only another way to type an input, and so does not open by itself.
	Filled func(s *state.Session) bool
	// Preface goes before the one line to which the inputs fold. It returns "" if the feature does not change what that line means.
	Preface func(s *state.Session) string
	// Fields names the design's fields that Inputs draws. A problem with one opens the door.
	Fields []string
	// Open runs when the phrase is pressed. A door with neither Inputs nor Panel is just a button that does this.
	Open func(s *state.Session)

	// Inputs is drawn under the phrase, in the narrow column, while the door is open.
	Inputs func(s *state.Session) ui.Node
	// Glance is the feature's answer in a sentence, or "". It follows Inputs on a narrow page, where the view is out of sight.
	Glance func(s *state.Session) string
	// Panel is drawn wide, above the Design view, while the door is open.
	Panel func(s *state.Session) ui.Node
	// Result is drawn under the key figures of the Design view, open or not. It returns nil to draw nothing.
	Result func(s *state.Session) ui.Node
	// Section is the feature's part of the documents under Share, or the zero Section. Nothing can be exported until it is ready.
	Section func(s *state.Session, plan *calc.Result) (section report.Section, ready bool)
}

// Empty reports whether the door has inputs that can be set, and none is.
func (d Door) Empty(s *state.Session) bool {
	return d.InUse != nil && !d.InUse(s) || d.Filled != nil && !d.Filled(s)
}

var registered []Door

// Register adds a door. Call it from an init function.
func Register(d Door) { registered = append(registered, d) }

// With returns the registered doors and some others, in the order of the list.
func With(others ...Door) []Door {
	all := slices.Concat(registered, others)
	slices.SortStableFunc(all, func(a, b Door) int { return a.Place - b.Place })
	return all
}

// Results returns what the features show under the key figures. Each keeps its place, whether or not it shows anything.
func Results(s *state.Session) (nodes []ui.Node) {
	for _, d := range With() {
		if d.Result == nil {
			continue
		}
		node := d.Result(s)
		nodes = append(nodes, ui.When(node != nil, func() ui.Node { return node }))
	}
	return nodes
}

// Sections returns the features' parts of the documents of a design, and whether all are ready.
func Sections(s *state.Session, plan *calc.Result) (sections []report.Section, ready bool) {
	ready = true
	for _, d := range With() {
		if d.Section != nil {
			section, done := d.Section(s, plan)
			sections, ready = append(sections, section), ready && done
		}
	}
	return sections, ready
}
