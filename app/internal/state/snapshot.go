package state

import "stopline/internal/boundary"

// Snapshot is a session as plain data, with which the whole program goes on where the lean one ended.
// It leaves out what is worked out again from the inputs, and a frame's link, since a frame is never handed over.
type Snapshot struct {
	View, LastView, Topic        string
	Notices                      []string
	Chosen, ByHand, ExampleTrial bool

	Texts                map[string]string
	Own, AutomaticPauses bool
	PinTexts             map[string]string
	PinInputs            string
	Picked               bool
	Aside                [][3]string // family, setting and text
	Table                boundary.Typed
	TableGiven           bool

	Pending  change
	LastEdit string
}

// Snapshot returns the session as it stands.
func (s *Session) Snapshot() Snapshot {
	f := &s.form
	snap := Snapshot{
		View: s.View, LastView: s.LastView, Topic: s.Topic, Notices: s.Notices,
		Chosen: s.Chosen, ByHand: s.ByHand, ExampleTrial: s.ExampleTrial,
		Texts: f.texts, Own: f.own, AutomaticPauses: f.automaticPauses,
		PinTexts: f.pin.texts, PinInputs: f.pin.inputs, Picked: f.pin.picked,
		Table: f.table.typed, TableGiven: f.table.given,
		Pending: s.address.pending, LastEdit: s.address.lastEdit,
	}
	for key, text := range f.aside {
		snap.Aside = append(snap.Aside, [3]string{key[0], key[1], text})
	}
	return snap
}

// Resume puts the session where a snapshot was taken.
func (s *Session) Resume(snap Snapshot) {
	s.View, s.LastView, s.Topic, s.Notices = snap.View, snap.LastView, snap.Topic, snap.Notices
	s.Chosen, s.ByHand, s.ExampleTrial, s.Touched = snap.Chosen, snap.ByHand, snap.ExampleTrial, true
	s.address = address{pending: snap.Pending, lastEdit: snap.LastEdit}

	f := newForm()
	if snap.Table.Rows != nil {
		f.setTable(snap.Table)
		f.table.given = snap.TableGiven
	}
	f.texts, f.own, f.automaticPauses = snap.Texts, snap.Own, snap.AutomaticPauses
	f.pin = pin{texts: snap.PinTexts, inputs: snap.PinInputs, picked: snap.Picked}
	for _, aside := range snap.Aside {
		f.aside[[2]string{aside[0], aside[1]}] = aside[2]
	}
	s.form = f
}
