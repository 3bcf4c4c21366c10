package app

import (
	"maps"
	"slices"
	"strings"

	"stopline/app/internal/afford"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/family"
	"stopline/internal/report"
)

func (r *root) searching() ui.Node {
	plan := &r.session.Plan
	return ui.Progress("Searching for the design…", plan.Done, ui.Button("#cancel", "Cancel", func() {
		plan.Cancel()
		plan.Value = nil
		ui.FocusView()
	}))
}

// noAnswer stands in for a view when the inputs give no design. It repeats any
// problem whose field is not on show.
func (r *root) noAnswer() ui.Node {
	s := r.session
	if s.Plan.Busy {
		return ui.Nothing()
	}
	if len(s.Problems) == 0 {
		return ui.Notice(ui.Info, "The search was cancelled.", ui.Button("#again", "Search again", func() {
			s.Plan.Drop()
			ui.FocusView()
		}))
	}
	var messages, unseen []string
	for _, name := range slices.Sorted(maps.Keys(s.Problems)) {
		messages = append(messages, s.Problems[name])
		if !r.inputs.Shows(name) {
			unseen = append(unseen, s.Problems[name])
		}
	}
	ui.Announce(strings.Join(messages, " "))
	if text := s.Problems[family.Cap.Name]; text != "" && s.Plan.Err != nil && s.Text(family.Cap.Name) != "" && !s.Locked() {
		return ui.E("div#no-answer", ui.Notice(ui.Warning, text, ui.Button("#auto-cap", "Use the automatic cap", func() {
			s.Type(family.Cap.Name, "")
			ui.FocusView()
		})))
	}
	if text := s.Problems[family.Threshold.Name]; text != "" && s.Own() && s.Text(family.Threshold.Name) != "" && !s.Locked() {
		return ui.E("div#no-answer", ui.Notice(ui.Warning, text, ui.Button("#use-threshold", "Use the best threshold", func() {
			s.Type(family.Threshold.Name, "")
			ui.FocusView()
		})))
	}
	if len(unseen) == 0 {
		return ui.E("div#no-answer", ui.Notice(ui.Warning, "There is no answer for these inputs. The marked field says why.",
			ui.Button("#show-refused", "Go to that field", r.inputs.ShowRefused)))
	}
	if !s.Pinned() || s.Locked() {
		return ui.E("div#no-answer", ui.Warnings(unseen))
	}
	return ui.E("div#no-answer", ui.Notice(ui.Warning, "The design in this link cannot be read. "+strings.Join(unseen, " "),
		ui.Button("#search", "Search for a design instead", r.searchAfresh)))
}

// givenNotice tells a design that was typed or linked from the one that the search finds.
func (r *root) givenNotice() ui.Node {
	plan, found := r.session.Plan.Value, r.session.Found()
	// A plan's boundary is chosen for its pace and a budget's for its size, so neither is meant to be the search's.
	// Older links do not mark a plan as picked.
	if r.session.Embedded() || r.session.Picked() || afford.Follows(r.session) || plan.Pace != nil && plan.Design.About().Optimised() {
		return ui.Nothing()
	}
	if found == nil {
		return ui.Notice(ui.Info, "This design is evaluated as given. The search finds none of its kind for these inputs.")
	}
	return ui.Notice(ui.Info, "This design is evaluated as given. For these inputs the search finds another: "+report.Name(found)+".",
		ui.Button("#search", "Use that one", r.searchAfresh))
}

func (r *root) searchAfresh() {
	r.session.SetOwn(false)
	ui.FocusView()
}

// whatIfNotice tells the reader of a frame that they have left its author's design.
func (r *root) whatIfNotice() ui.Node {
	s := r.session
	return ui.E("div#what-if", ui.Notice(ui.Warning, "This is a what-if, not the design that this page’s author set.",
		ui.Button("#reset", "Back to the author’s design", func() {
			s.Plan.Drop()
			s.Follow("")
			s.Follow(browser.Fragment())
		})))
}
