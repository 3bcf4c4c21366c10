package state

import (
	"time"

	"stopline/internal/browser"
)

// throttle spaces out changes of the address. It lets a burst through, and after that one a
// second: browsers limit how often the address may change, and Chromium keeps some memory for
// each change.
type throttle struct {
	repaid time.Time // when all that was let through is paid for, at one a second
	cancel func()    // ends the wait for a retry
}

const burst = 30 * time.Second

// allow reports whether to go ahead. If not, it calls retry when it is worth asking again.
// A new step of the history never waits its turn, or Back would skip it.
func (t *throttle) allow(step bool, retry func()) bool {
	debt := min(max(time.Until(t.repaid), 0), burst+time.Second)
	if !step && t.hold(debt-burst, retry) {
		return false
	}
	t.repaid = time.Now().Add(debt + time.Second)
	return true
}

// hold reports whether there is any time to wait, and if so calls retry after it. It replaces an earlier wait.
func (t *throttle) hold(wait time.Duration, retry func()) bool {
	if t.cancel != nil {
		t.cancel()
	}
	if wait > 0 {
		t.cancel = browser.Delay(wait+time.Millisecond, retry)
	}
	return wait > 0
}
