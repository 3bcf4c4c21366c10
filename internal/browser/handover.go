package browser

import (
	"errors"
	"os"
)

// A page starts with the lean program, which keeps no trials, unless it needs them at once. When it
// comes to need them, the whole program takes its place. These are the steps.

// HasPage reports whether the program is to draw the page. If not, it is there only to calculate.
func HasPage() bool { return host().get("ready").truthy() }

// HoldsTrials reports whether this browser's storage has anything of a trial.
func HoldsTrials() bool { return host().call("holdsTrials").truthy() }

// LoadWhole gets the whole program ready. It calls done once, with nil or with an error that is fit to show.
// Call it again to try again.
func LoadWhole(progress func(done float64), done func(error)) {
	onProgress, release := function(func(share value) { progress(share.number()) })
	host().call("loadWhole", onProgress).then(func(problem value) {
		release()
		if problem.err == nil && problem.truthy() {
			problem.err = errors.New(problem.text())
		}
		done(problem.err)
	})
}

// HandOver ends this program, once LoadWhole has succeeded. The whole program starts, and reads state from HandedOver.
func HandOver(state string) {
	host().call("handOver", state)
	os.Exit(0)
}

// HandedOver returns the state that the lean program left, or "" if this program is the page's first.
func HandedOver() string { return host().get("handedOver").text() }
