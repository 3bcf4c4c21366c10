// Package cure shows the warnings about a design, each with the button that cures it, if there is one.
package cure

import (
	"slices"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/boundary"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
)

// Host is what a cure needs of the session.
type Host interface {
	ui.Host
	// AutomaticPauses reports whether the pauses are not the user's own.
	AutomaticPauses() bool
	// Own reports whether the user types the threshold and the sample size.
	Own() bool
	// Locked reports whether the inputs cannot be changed.
	Locked() bool
}

// Warnings draws the warnings about a design.
func Warnings(r *calc.Result, host Host) ui.Node {
	notices := ui.Each(r.Warnings, func(_ int, text string) ui.Node {
		switch {
		case host.Locked() || r.Safety == nil:
		case text == r.Safety.Shortfall:
			return &lowPower{Plan: r, Host: host}
		case text == r.Safety.Uncovered:
			return uncovered(r, host)
		}
		return ui.Notice(ui.Warning, text)
	})
	return ui.E("div.notices", ui.E("div", notices), bestThreshold(r, host),
		ui.When(len(report.IdlePauses(r)) > 0, func() ui.Node { return idlePauses(r, host) }))
}

func edit(host Host, texts map[string]string) func() {
	return func() {
		host.Edit(texts)
		ui.FocusView()
	}
}

// uncovered is for a safety rule that ends before the trial does.
func uncovered(r *calc.Result, host Host) ui.Node {
	d, text := r.Design, r.Safety.Uncovered
	startsLate := boundary.Runs(r.Safety.Boundary.Counts()[:min(r.MaxN, len(r.Safety.Boundary))]) == nil
	if startsLate {
		return ui.Notice(ui.Warning, text)
	}
	texts := map[string]string{family.SafetyMaxN.Name: ""}
	if d.Text(family.SafetyMethod) == family.CustomSafety {
		counts := r.Safety.Boundary.Counts()
		runs := boundary.Runs(counts)
		last := runs[len(runs)-1]
		carried := slices.Concat(counts[:last.Last], slices.Repeat([]int{last.Count}, max(r.MaxN-last.Last, 0)))
		texts[family.SafetyStop.Name] = boundary.FormatStops(carried)
		return ui.Notice(ui.Warning, text, ui.Button("#cover-all", "Keep its last limit to the last patient", edit(host, texts)))
	}
	if looks, _ := d.Patients(family.SafetyLooks); len(looks) > 0 && looks[len(looks)-1] < r.MaxN {
		texts[family.SafetyLooks.Name] = boundary.FormatPatients(append(looks, r.MaxN))
	}
	return ui.Notice(ui.Warning, text, ui.Button("#cover-all", "Check toxicity to the last patient", edit(host, texts)))
}

func idlePauses(r *calc.Result, host Host) ui.Node {
	idle, text := report.IdlePauses(r), report.IdlePausesWarning(r)
	if host.Locked() {
		return ui.Notice(ui.Warning, text)
	}
	label := "Remove those pauses"
	if len(idle) == 1 {
		label = "Remove that pause"
	}
	rest := slices.DeleteFunc(r.Design.Pauses(), func(n int) bool { return slices.Contains(idle, n) })
	texts := map[string]string{family.PauseAt.Name: boundary.FormatPatients(rest)}
	return ui.Notice(ui.Warning, text, ui.Button("#remove-idle", label, edit(host, texts)))
}

// lowPower is the warning that a safety rule leaves too little power. On request it finds a design that has enough.
type lowPower struct {
	goapp.Compo
	Plan *calc.Result
	Host Host

	askedFor string // the key of the design that the search is for
	search   ui.Query[calc.Result]
}

// OnDismount implements goapp.Dismounter.
func (w *lowPower) OnDismount() {
	w.askedFor = ""
	w.search.Drop()
}

// Render implements goapp.Composer.
func (w *lowPower) Render() goapp.UI {
	d := w.Plan.Design
	if w.askedFor != d.Key() {
		w.OnDismount()
	}
	if found := w.search.Current(); found != nil {
		w.OnDismount()
		ui.After(func() { w.take(found) })
	}
	label := "Find a design that has the power"
	if d.About().Single {
		label = "Find the smallest design that has the power"
	}
	text, actions := w.Plan.Safety.Shortfall, []ui.Node{ui.Button("#restore-power", label, w.start)}
	if w.search.Busy {
		actions = []ui.Node{ui.Button("#restore-power", "Cancel", w.OnDismount), ui.Progress("Searching…", 0)}
	} else if refusal := w.search.Err; refusal != nil {
		text, actions = text+" "+refusal.Message, nil
		ui.Announce(refusal.Message)
	}
	return ui.E("div", ui.Notice(ui.Warning, text, actions...))
}

func (w *lowPower) start() {
	w.askedFor = w.Plan.Design.Key()
	w.search.Ask(w, calc.RestorePowerRequest{Design: w.Plan.Design})
}

func (w *lowPower) take(found *calc.Result) {
	d := found.Design
	if !w.Host.AutomaticPauses() {
		d = d.WithPauses(w.Plan.Design.Pauses()...)
	}
	w.Host.Pick(d)
	ui.Toast("Every view now uses: " + report.Name(found))
	ui.FocusView()
}
