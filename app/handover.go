package app

import (
	"encoding/json"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/link"
)

// handOver is the lean program's wait for the whole one, which alone keeps trials.
type handOver struct {
	loading bool
	done    float64 // the share that has been downloaded
	problem string
}

// handedState is what the whole program is told.
type handedState struct {
	Session  state.Snapshot
	Fragment string // the latest that the session knows of
}

// needsWhole reports whether the view on show has to do with trials, and this program keeps none.
func (r *root) needsWhole() bool {
	s := r.session
	if !calc.Lean || s.Embedded() {
		return false
	}
	return s.View == link.Monitor || (s.View == link.Analyse || s.View == link.Share) && browser.HoldsTrials()
}

// awaitWhole stands in for that view. The inputs are left out meanwhile, so that no key is lost between the two programs.
func (r *root) awaitWhole() ui.Node {
	h, name := &r.handOver, viewOf(r.session.View).name
	if h.problem != "" {
		return ui.E("div#no-view", ui.Notice(ui.Warning, name+" could not be opened. "+h.problem,
			ui.Button("#load-again", "Try again", func() {
				h.problem = ""
				ui.FocusView()
			})))
	}
	if !h.loading {
		h.loading, h.done = true, 0
		browser.LoadWhole(r.wholeArriving, r.wholeArrived)
	}
	return ui.Progress("Loading "+name+"…", h.done)
}

func (r *root) wholeArriving(done float64) {
	const step = 0.02
	if done >= r.handOver.done+step {
		ui.Later(r, func() { r.handOver.done = done })
	}
}

func (r *root) wholeArrived(err error) {
	fragment := browser.HeardFragment() // The session will have followed this one by its turn.
	ui.Later(r, func() {
		r.handOver.loading = false
		if !r.needsWhole() { // The user has gone elsewhere.
			return
		}
		var handed []byte
		if err == nil {
			handed, err = json.Marshal(handedState{r.session.Snapshot(), fragment})
		}
		if err != nil {
			r.handOver.problem = err.Error()
			ui.Announce(r.handOver.problem)
			return
		}
		browser.HandOver(string(handed))
	})
}

// resume goes on where the lean program ended, and reports whether there was one.
func (r *root) resume() bool {
	var handed handedState
	if calc.Lean || json.Unmarshal([]byte(browser.HandedOver()), &handed) != nil {
		return false
	}
	r.session.Resume(handed.Session)
	r.session.Analysis() // Any counts now belong with the open trial, and go when another is opened.
	if fragment := browser.Fragment(); fragment != handed.Fragment {
		r.session.Follow(fragment)
	}
	return true
}
