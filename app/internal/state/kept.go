package state

import (
	"maps"
	"slices"

	"stopline/app/internal/ui"
	"stopline/internal/link"
)

// Title is the parameter that holds the trial's name.
const Title = "title"

// keptParam is an input that is no part of the design, and is kept in the address with it.
type keptParam struct {
	name  string
	local bool // left out of a link that is copied
}

var keptParams = []keptParam{{name: Title}}

// Keep gives a feature inputs of its own, for Session.Text and Session.Type. They are in the address of
// every view and in a copied link. A link to a design clears those that it lacks. Call it from an init function.
func Keep(names ...string) { keep(names, false) }

// KeepLocal is Keep for inputs that mean nothing to the reader of a copied link.
func KeepLocal(names ...string) { keep(names, true) }

func keep(names []string, local bool) {
	for _, name := range names {
		keptParams = append(keptParams, keptParam{name, local})
	}
}

func isKept(name string) bool {
	return slices.ContainsFunc(keptParams, func(p keptParam) bool { return p.name == name })
}

// loadKept takes the kept inputs that a link has, and clears the others if asked to.
func (f *form) loadKept(l link.Link, clearOthers bool) {
	for _, p := range keptParams {
		if text, given := l.Get(p.name); given {
			f.texts[p.name] = text
		} else if clearOthers {
			delete(f.texts, p.name)
		}
	}
}

// withKept adds the kept inputs to a link.
func (f *form) withKept(l link.Link, local bool) link.Link {
	for _, p := range keptParams {
		if text := f.texts[p.name]; text != "" && (local || !p.local) {
			l = l.With(p.name, text)
		}
	}
	return l
}

// Query returns the session's query with a name. It is for a feature that has no component of its own
// to hold one. Ask it with the session's Owner.
func Query[T any](s *Session, name string) *ui.Query[T] {
	q, known := s.queries[name].(*ui.Query[T])
	if !known {
		q = &ui.Query[T]{}
		s.queries[name] = q
	}
	return q
}

// memo is a value, with the inputs from which it was worked out.
type memo[T any] struct {
	value T
	from  form
	also  map[string]string
}

// Memo returns what work makes of the inputs and some other texts, and whether it had to be worked out afresh.
// That is so only if one of them has changed since the last call with that name.
func Memo[T any](s *Session, name string, also map[string]string, work func() T) (value T, fresh bool) {
	if m, known := s.queries[name].(memo[T]); known && m.from.same(&s.form) && maps.Equal(m.also, also) {
		return m.value, false
	}
	m := memo[T]{value: work(), from: s.form, also: also}
	m.from.texts, m.from.pin.texts = maps.Clone(s.form.texts), maps.Clone(s.form.pin.texts)
	s.queries[name] = m
	return m.value, true
}

// Owner returns the component that is drawn again when the session changes.
func (s *Session) Owner() ui.Owner { return s.owner }
