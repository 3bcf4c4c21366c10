//go:build lean

package app

import (
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
)

// monitorView is never on show in the lean program, which hands over to the whole one instead.
type monitorView struct{}

func (*monitorView) node(*state.Session) ui.Node { return ui.Nothing() }
