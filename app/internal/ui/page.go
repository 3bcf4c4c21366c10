package ui

import (
	"time"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/report"
)

// Host is what a view may ask of the app around it.
type Host interface {
	// Use sets the inputs to a design that is named in full, and is the user's own.
	Use(d calc.Design)
	// Pick is Use for a design that Stopline found. Its pauses, and the settings that the user did
	// not type, are chosen again when the inputs change.
	Pick(d calc.Design)
	// Edit sets inputs, by name, as if they were typed.
	Edit(texts map[string]string)
}

// page is the root component's context, once it is mounted.
var page goapp.Context

// Attach gives the kit the root component's context.
func Attach(ctx goapp.Context) {
	page = ctx
	browser.Soon(endStart)
	browser.Soon(followWidth) // Reading the width lays the page out.
	browser.ReportRest(look)
	browser.FocusClicked()
}

// After runs f once the page has been drawn again.
func After(f func()) {
	if page != nil {
		activity++
		page.Defer(func(goapp.Context) {
			activity++
			f()
		})
	}
}

// Later runs f in turn with the app's other work, and then draws the owner again.
// It is for callbacks from the browser.
func Later(owner Owner, f func()) {
	activity++
	page.Dispatch(func(goapp.Context) {
		f()
		redraw(owner)
	})
}

// Remainder holds back the rest of a new view until its answer is on the screen, which is a frame later.
type Remainder struct{ asked, due bool }

// Due reports whether to draw the rest. If not, the owner is drawn again once it is.
func (r *Remainder) Due(owner Owner) bool {
	if goapp.IsClient && !r.asked {
		r.asked = true
		browser.AfterFrame(func() {
			r.due = true
			redraw(owner)
			drawNow()
		})
	}
	return r.due || goapp.IsServer
}

// announcement is what the live region is about to say: a confirmation, and the
// latest answer if that is new.
var announcement struct {
	done, answer, lastAnswer string
	timer                    *time.Timer
}

// Announcer returns the live region through which Announce speaks.
func Announcer() Node { return E("div#announcer.unseen", A("role", "status")) }

// Announce tells screen readers of a new answer or message. It may be called at
// every drawing.
func Announce(text string) {
	if a := &announcement; text != a.lastAnswer {
		if a.lastAnswer = text; page != nil {
			a.answer = text
			speakSoon()
		}
	}
}

// speakSoon waits until typing has paused.
func speakSoon() {
	a := &announcement
	if a.timer == nil {
		a.timer = time.AfterFunc(time.Hour, func() {
			browser.SetText("announcer", a.done+a.answer)
			a.done, a.answer = "", ""
		})
	}
	a.timer.Reset(400 * time.Millisecond)
}

// Answer returns the sentence that a view leads with, and announces it.
func Answer(text report.Rich) Node {
	Announce(text.Plain())
	return E("p#answer.answer", text)
}

// The kinds of Notice.
const (
	Info    = "info"
	Warning = "warning"
)

// Notice returns a boxed message, with any buttons that deal with it.
func Notice(kind string, text any, actions ...Node) Node {
	return E("div.notice."+kind, E("p", text), When(len(actions) > 0, func() Node { return E("div.actions", actions) }))
}

// Warnings returns a Notice for each text.
func Warnings(texts []string) Node {
	return E("div.notices", Each(texts, func(_ int, text string) Node { return Notice(Warning, text) }))
}

// Section returns a titled part of a view.
func Section(title string, parts ...any) Node {
	return E("section.part", append([]any{E("h2", title)}, parts...)...)
}

// Stat is one key figure.
type Stat struct{ ID, Label, Value, Note, Help string }

// Stats returns key figures in a row, with one fold that explains them.
func Stats(stats ...Stat) Node { return StatsWith(Nothing(), stats...) }

// StatsWith is Stats with a tool, such as a quiet button, beside that fold.
func StatsWith(tool Node, stats ...Stat) Node {
	var terms []string
	figures := Each(stats, func(_ int, s Stat) Node {
		if s.Help != "" {
			terms = append(terms, s.Label, s.Help)
		}
		return Static("div", Static("dt", s.Label), Static("dd", Static("b#"+s.ID, s.Value), Static("span", s.Note)))
	})
	return E("div.figures", Static("dl.stats", figures), E("div.under-figures",
		When(terms != nil, func() Node { return E("details", E("summary", "What these mean"), Terms(terms...)) }),
		tool))
}

// Terms returns a list that explains terms, given in pairs with their meanings.
func Terms(pairs ...string) Node {
	var items []Node
	for i := 0; i+1 < len(pairs); i += 2 {
		items = append(items, Static("dt", pairs[i]), Static("dd", pairs[i+1]))
	}
	return Static("dl.terms", items)
}

// Focus moves the focus to an element, once the page has been drawn again.
func Focus(id string) { After(func() { browser.Focus(id) }) }

// FocusView leads the keyboard to the top of the view, after a change of view or
// when the button that was pressed goes. A user who is at a field stays there.
func FocusView() {
	After(func() {
		if !browser.InField() {
			browser.Focus("view-title")
		}
	})
}
