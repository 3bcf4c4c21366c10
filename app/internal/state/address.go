package state

import (
	"time"

	"stopline/app/internal/ui"
	"stopline/internal/browser"
)

// change is what has still to be done to the address.
type change int

const (
	settled change = iota
	replace
	push
)

// afterEdit lets the answer reach the screen first, for the browser does much work at each change of the address.
const afterEdit = 50 * time.Millisecond

// address keeps the browser's address, and with it the history, in step with the inputs.
type address struct {
	pending   change
	rate      throttle
	lastEdit  string
	lastTyped time.Time
}

// edited notes a change. A burst of typing in one field is one step of the history.
func (a *address) edited(name string) {
	if name != a.lastEdit || time.Since(a.lastTyped) > 2*time.Second {
		a.pending = push
	} else if a.pending == settled {
		a.pending = replace
	}
	a.lastEdit, a.lastTyped = name, time.Now()
}

func (s *Session) writeAddress() {
	a := &s.address
	// An embedded address stays the author's, so that a reload shows their design.
	if a.pending == settled || s.Embedded() {
		a.pending = settled
		return
	}
	retry := func() { ui.Later(s.owner, func() {}) }
	if !s.owner.Mounted() || a.rate.hold(afterEdit-time.Since(a.lastTyped), retry) {
		return
	}
	if fragment := s.LinkTo(s.View).String(); fragment != browser.Fragment() {
		if !a.rate.allow(a.pending == push, retry) {
			return
		}
		if a.pending == push {
			browser.PushFragment(fragment)
		} else {
			browser.ReplaceFragment(fragment)
		}
	}
	if a.pending = settled; s.Plan.Busy || s.searched.Busy { // the answer will add to it
		a.pending = replace
	}
}

// Unwritten returns the fragment for edits that the address does not hold yet, or "" if there are none.
func (s *Session) Unwritten() string {
	if s.address.pending == settled || s.address.lastEdit == "" || s.Embedded() {
		return ""
	}
	return s.LinkTo(s.View).String()
}
