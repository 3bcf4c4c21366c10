package monitor

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// direction is Undo or Redo.
type direction struct {
	label   string
	next    func(*trial.Shelf) *trial.Event
	move    func(*trial.Shelf) bool
	reopens trial.Kind // the event that reopens a trial, when it is taken in this direction
}

var (
	undoing = direction{"Undo", (*trial.Shelf).Undoable, (*trial.Shelf).Undo, trial.Closed}
	redoing = direction{"Redo", (*trial.Shelf).Redoable, (*trial.Shelf).Redo, trial.Reopened}
)

func (v *View) stepButton(d direction) ui.Node {
	state := ui.A("aria-disabled", "true")
	if e := d.next(v.shelf()); e != nil {
		state = ui.A("title", d.label+": "+report.Happened(&v.shelf().Open, *e))
	}
	return ui.Button("#"+strings.ToLower(d.label), d.label, func() { v.step(d) }, state)
}

// shortcut undoes and redoes, except in a text field, which has its own undo.
func (v *View) shortcut(event goapp.Event) {
	key, tag := strings.ToLower(event.Get("key").String()), event.Get("target").Get("tagName").String()
	if !modified(event) || tag == "INPUT" || tag == "TEXTAREA" || key != "z" && key != "y" {
		return
	}
	event.PreventDefault()
	if key == "z" && !event.Get("shiftKey").Truthy() {
		v.step(undoing)
	} else {
		v.step(redoing)
	}
}

func modified(event goapp.Event) bool {
	return event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()
}

// step undoes or redoes one change.
func (v *View) step(d direction) {
	switch e := d.next(v.shelf()); {
	case e == nil:
	case e.Kind == d.reopens:
		confirmReopening(report.UnitOf(v.shelf().Open.Cohort(e.Cohort)), func() { v.move(d) })
	default:
		v.move(d)
	}
}

func (v *View) move(d direction) {
	s := v.shelf()
	before := s.Open
	if !v.changed(d.move(s)) {
		return
	}
	ui.Toast(report.Happened(&s.Open, s.Open.History[len(s.Open.History)-1]))
	v.list.renaming, v.Drafts.firstStage, v.Drafts.followed = nil, nil, false
	if !sameDesigns(&before, &s.Open) {
		v.showDesign()
	}
}
