// Package trialstore gives the views the studies that this browser holds, and keeps those safe:
// it follows other tabs, asks the browser not to clear them, and keeps a chosen file up to date.
package trialstore

import (
	"strings"
	"time"

	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/trial"
)

// Store outlives the views. The shell makes one.
type Store struct {
	// Tab is the tab's own storage, which outlasts a reload.
	Tab trial.Storage

	local    trial.Storage
	shelf    *trial.Shelf
	watcher  ui.Owner
	retrying bool
	files    map[string]*File // by study, for each whose file has been looked for
	// persistence is what is known of the browser's promise not to clear its storage.
	persistence struct{ checked, asked, refused bool }
}

// New returns the store for the storage that tabs share, and the tab's own. It reads neither yet.
func New(local, tab trial.Storage) *Store {
	return &Store{Tab: tab, local: local, files: map[string]*File{}}
}

// Shelf returns the studies, with the open one and its cohort on show. They are read when first
// needed, which never happens in an embedded frame. The lean program runs only where there are none.
func (s *Store) Shelf() *trial.Shelf {
	if calc.Lean {
		return &trial.Shelf{}
	}
	if s.shelf == nil {
		s.shelf = trial.NewShelf(s.local, s.Tab)
		browser.OnStorage(s.storageChanged)
		s.guard()
	}
	return s.shelf
}

func (s *Store) storageChanged(key string) {
	if key == "" || strings.HasPrefix(key, "stopline.") || len(s.shelf.Unstored()) > 0 {
		s.later(func() {
			s.shelf.Changed()
			s.guard()
		})
	}
}

// Watch draws a view again when the open study changes unasked, as it does with another tab's edit.
func (s *Store) Watch(view ui.Owner) { s.watcher = view }

// later runs f for a callback from the browser, and then draws the view that is watching.
func (s *Store) later(f func()) {
	if s.watcher == nil {
		f()
	} else {
		ui.Later(s.watcher, f)
	}
}

// Edited must follow every change to the open study, and the opening of a file.
func (s *Store) Edited() {
	s.guard()
	s.write(s.shelf.Open)
	if !s.persistence.asked { // only now, since some browsers put the question to the user
		s.persistence.checked, s.persistence.asked = true, true
		browser.Persist(s.notePersistence)
	}
}

// Opened finds out what earlier visits settled about keeping the open study.
func (s *Store) Opened() {
	shelf := s.Shelf()
	s.guard()
	if shelf.Open.Started() && !shelf.ShowsExample() {
		s.recallFile(shelf.Open.ID)
	}
	if shelf.Stored() && !s.persistence.checked {
		s.persistence.checked = true
		browser.Persisted(s.notePersistence)
	}
}

func (s *Store) notePersistence(granted bool) { s.later(func() { s.persistence.refused = !granted }) }

// MayBeCleared reports whether the browser holds the open study, and has refused to promise that it will keep it.
func (s *Store) MayBeCleared() bool { return s.persistence.refused && s.Shelf().Stored() }

// guard acts while the tab holds the only copy of a study. The browser then asks before it closes
// the tab, and storing is tried again: no event tells of room that was freed.
func (s *Store) guard() {
	atRisk := len(s.shelf.Unstored()) > 0
	browser.WarnOnLeave(atRisk)
	if !atRisk || s.retrying {
		return
	}
	s.retrying = true
	time.AfterFunc(2*time.Second, func() { // not browser.Delay: with storage full, the app would never rest
		s.later(func() {
			s.retrying = false
			s.shelf.Retry()
			s.guard()
		})
	})
}
