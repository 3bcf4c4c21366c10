//go:build !lean

package app

import (
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/app/internal/view/monitor"
)

// monitorView makes the Monitor view, and holds what is being typed there while another is on show.
type monitorView struct{ drafts monitor.Drafts }

func (m *monitorView) node(s *state.Session) ui.Node { return monitor.New(s, &m.drafts) }
