package ui

import (
	"strconv"
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/internal/browser"
	"stopline/internal/calc"
)

// Owner is a component that is drawn again when its query moves on.
type Owner interface {
	Mounted() bool
	Update()
}

// Query is a standing question to the calculator. A component keeps one in an
// unexported field, calls Ask as it draws, and calls Drop when it is dismounted.
type Query[T any] struct {
	// Value is the latest answer. While Busy it answers an earlier question, and
	// must be shown as stale or not at all.
	Value *T
	Err   *calc.Error
	Busy  bool
	Done  float64 // the share done, while Busy

	// File, if given, goes with each question. Call Drop before changing it.
	File browser.Bytes

	request string
	asked   time.Time
	cancel  func()
	slow    bool // whether the last answer took too long to work out on the page
}

// The most time that the page's thread gives to a question: at a key, and while the app starts.
const (
	keyBudget   = 8 * time.Millisecond
	startBudget = 100 * time.Millisecond
)

// onPage stands for a wait of less than nothing: try the page's thread before the worker.
const onPage = -1

var start struct {
	held    bool
	waiting []Owner
}

// HoldQuestions keeps the first questions back until the browser has had a turn, so that the inputs go
// live without waiting for the code that asks to be compiled. It is for when an answer is on show already.
func HoldQuestions() { start.held = goapp.IsClient }

func endStart() {
	start.held = false
	for _, owner := range start.waiting {
		redraw(owner)
	}
	start.waiting = nil
}

func redraw(owner Owner) {
	activity++
	browser.Working()
	if owner.Mounted() {
		owner.Update()
	}
}

// Ask puts a question, unless it is the one already put. It replaces an older one.
func (q *Query[T]) Ask(owner Owner, req calc.Request[T]) { q.ask(owner, req, 0) }

// AskAtOnce is Ask for the answer that the user is typing towards. The worker's reply would miss the frame that
// shows the key, so while answers are quick the page works them out itself. It is not for a late operation.
func (q *Query[T]) AskAtOnce(owner Owner, req calc.Request[T]) { q.ask(owner, req, onPage) }

// AskSoon is Ask for what can wait until the main answer is on the screen, and
// is not worth drawing at all if another key follows at once.
func (q *Query[T]) AskSoon(owner Owner, req calc.Request[T]) {
	wait := 60 * time.Millisecond
	if time.Since(q.asked) < 400*time.Millisecond { // the user is in the middle of typing
		wait = 250 * time.Millisecond
	}
	q.ask(owner, req, wait)
}

func (q *Query[T]) ask(owner Owner, req calc.Request[T], wait time.Duration) {
	if start.held {
		q.Busy, start.waiting = true, append(start.waiting, owner)
		return
	}
	request, err := calc.Encode(req)
	if err != nil {
		q.Drop()
		q.Err = &calc.Error{Message: err.Error()}
		return
	}
	if string(request) == q.request {
		return
	}
	q.Cancel()
	q.request, q.asked, q.Err = string(request), time.Now(), nil
	if goapp.IsServer {
		if file, err := q.File.Read(); err == nil {
			request = append(append(request, 0), file...)
		}
		q.Value, q.Err = calc.Decode[T](calc.Handle(request, nil))
		return
	}
	if wait == onPage && !q.slow && q.answerHere(request) {
		return
	}
	q.Busy, q.Done = true, 0
	if wait <= 0 {
		q.send(owner, request)
		return
	}
	q.cancel = browser.Delay(wait, func() { q.send(owner, request) })
}

func (q *Query[T]) answerHere(request []byte) bool {
	budget := keyBudget
	if page == nil {
		budget = startBudget
	}
	reply, ok := browser.CalculateHere(request, budget)
	if q.slow = time.Since(q.asked) > 4*budget || !ok; ok {
		q.Value, q.Err = calc.Decode[T](reply)
		hurry()
	}
	return ok
}

func (q *Query[T]) send(owner Owner, request []byte) {
	q.cancel = browser.Calculate(request, q.File, func(done float64) {
		q.Done = done
		redraw(owner)
	}, func(reply []byte) {
		q.Value, q.Err = calc.Decode[T](reply)
		q.Busy, q.slow = false, time.Since(q.asked) > 4*keyBudget
		redraw(owner)
		hurry()
	})
}

// hurried is when a drawing was last brought forward.
var hurried time.Time

// hurry draws now, and not at go-app's next tick. The rest of a burst of answers wait, and are
// drawn together.
func hurry() {
	if time.Since(hurried) > 50*time.Millisecond {
		hurried = time.Now()
		drawNow()
	}
}

func drawNow() {
	if page == nil {
		return
	}
	if d, ok := page.Dispatcher().(goapp.ClientDispatcher); ok {
		d.Dispatch(goapp.Dispatch{Mode: goapp.Next, Function: func(goapp.Context) { d.Consume() }})
	}
}

// Current returns the answer to the present question, or nil.
func (q *Query[T]) Current() *T {
	if q.Busy {
		return nil
	}
	return q.Value
}

// Cancel stops the work. The question is not put again until it changes.
func (q *Query[T]) Cancel() {
	if q.cancel != nil {
		q.cancel()
	}
	q.Busy, q.cancel = false, nil
}

// Drop stops the work, and forgets the question, its file and its answer.
func (q *Query[T]) Drop() {
	q.Cancel()
	*q = Query[T]{}
}

// Busy marks an element whose answer is still to come. Its parts of class
// "result" fade meanwhile.
func Busy(on bool) Attr { return If(on, "aria-busy", "true") }

// Progress shows that work is going on. The style sheet holds it back for a
// moment, so that quick work shows no flash.
func Progress(label string, done float64, parts ...any) Node {
	return E("div.progress", append([]any{
		E("span", label),
		E("progress", A("aria-label", label), If(done > 0, "value", strconv.FormatFloat(done, 'f', 2, 64))),
	}, parts...)...)
}
