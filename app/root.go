// Package app is the shell of Stopline's interface: the frame, the navigation, and which view is on show.
// Neither it nor any view does statistics: every figure is an answer from package calc.
package app

import (
	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/inputs"
	"stopline/app/internal/state"
	"stopline/app/internal/trialstore"
	"stopline/app/internal/ui"
	"stopline/app/internal/view/design"
	"stopline/internal/browser"
)

// Run shows the app in the browser, at whatever path the page has. It does not return.
func Run() {
	goapp.RouteFunc("/", func() goapp.Composer { return newRoot() }) // the loader shows go-app no other
	goapp.RunWhenOnBrowser()
}

// Prerender returns the app as HTML, showing the worked example.
func Prerender() string { return goapp.HTMLString(newRoot()) }

// root is the shell: the frame of the page, round the view that is on show.
type root struct {
	goapp.Compo

	session  *state.Session
	inputs   inputs.Panel
	monitor  monitorView
	handOver handOver
	followed int    // how many links have been followed
	titled   string // the view that the page's title names

	// prerendered is the example's answer from the page, until the inputs or the view change.
	prerendered *design.Prerendered

	resumed, updateReady, installable bool
}

func newRoot() *root {
	r := &root{}
	r.session = state.New(r)
	r.session.Trials = trialstore.New(browser.Local, browser.Session)
	r.inputs.Session = r.session
	if r.resumed = r.resume(); r.resumed {
		return r
	}
	r.session.Follow(browser.Fragment())
	if early := browser.EarlyInputs(); len(early) > 0 {
		r.session.Edit(early)
	}
	if browser.ShowsExample() {
		r.prerendered, r.session.Touched = design.HoldPrerendered(), false
		ui.HoldQuestions()
	}
	return r
}

// OnMount implements goapp.Mounter.
func (r *root) OnMount(ctx goapp.Context) {
	ui.Attach(ctx)
	if r.prerendered != nil {
		r.prerendered.Put()
	}
	if r.resumed {
		ui.FocusView()
	}
	browser.OnFragment(func() { ui.Later(r, r.follow) })
	browser.OnLeave(r.session.Unwritten)
	browser.OnUpdate(func() { ui.Later(r, func() { r.updateReady = true }) })
	browser.OnInstallable(func() { ui.Later(r, func() { r.installable = true }) })
	browser.Ready()
}

// follow goes where the address now points.
func (r *root) follow() {
	r.followed++
	before := r.session.View
	if r.session.Follow(browser.Fragment()); r.session.View != before {
		ui.FocusView()
	}
	r.inputs.LinkFollowed()
}
