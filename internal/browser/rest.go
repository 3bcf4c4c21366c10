package browser

import (
	"sync"
	"time"
)

// pending counts the delays and promises whose callbacks are still to come.
var pending int

// begin keeps the app from being at rest until end is first called.
func begin() (end func()) {
	pending++
	return sync.OnceFunc(func() { pending-- })
}

// Delay calls f after a wait, unless it is cancelled. The app is not at rest meanwhile, so this is
// the timer for all work that leads to a drawing or a change of the address.
func Delay(wait time.Duration, f func()) (cancel func()) {
	end := begin()
	wanted := true // Stopping the timer would not hold back a call that is already due.
	timer := time.AfterFunc(wait, func() {
		defer end()
		if wanted {
			f()
		}
	})
	return func() {
		wanted = false
		timer.Stop()
		end()
	}
}

// Soon calls f once the browser has had a turn. A Go timer that is already due would not wait for that.
func Soon(f func()) {
	end := begin()
	var fn value
	var release func()
	fn, release = function(func(value) {
		defer end()
		release()
		f()
	})
	global().call("setTimeout", fn)
}

// AfterFrame calls f once what has been drawn so far is on the screen.
func AfterFrame(f func()) { host().call("framePainted").then(func(value) { f() }) }

// ReportRest gives stopline.atRest its view of the program. Each time that look is called it must
// answer once, with whether all is drawn and nothing has stirred since the call.
func ReportRest(look func(answer func(still bool))) {
	fn, _ := function(func(resolve value) {
		idle := pending == 0
		look(func(still bool) {
			resolve.call("call", nil, idle && still && pending == 0 && !fragmentUnheard())
		})
	})
	_ = host().set("look", fn) // Without a loader nobody asks.
}
