package design

import (
	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
)

// protocolLead is for those who come with a protocol: what its boundary is worth, or where to type it.
func (v *View) protocolLead() ui.Node {
	about := v.Plan.Design.About()
	switch {
	case v.Compact:
	case about.Want == family.HaveProtocol:
		return &audit{Plan: v.Plan, Host: v.Session}
	case about.Elsewhere != "":
		return ui.E("div#elsewhere", ui.Notice(ui.Info, about.Elsewhere, ui.Button("#type-boundary", "Type its boundary", func() {
			v.Session.Edit(map[string]string{"family": family.OwnBoundary().About().ID})
			ui.Focus("family")
		})))
	}
	return ui.Nothing()
}

// audit says whether a typed boundary meets its goal, and what curtailing it would spare.
type audit struct {
	goapp.Compo
	Plan *calc.Result
	Host ui.Host

	curtailed ui.Query[calc.Result]
	spared    report.Rich // it fades while the next is worked out, so that the page does not jump
}

// OnDismount implements goapp.Dismounter.
func (a *audit) OnDismount() { a.curtailed.Drop() }

// Render implements goapp.Composer.
func (a *audit) Render() goapp.UI {
	a.curtailed.AskSoon(a, calc.CurtailRequest{Design: a.Plan.Design.WithoutCommon(), Detail: calc.Brief})
	if !a.curtailed.Busy {
		if a.spared = ""; a.curtailed.Value != nil {
			a.spared = report.Spared(a.Plan, a.curtailed.Value)
		}
	}
	claims := report.Claims(a.Plan)
	return ui.E("div#audit",
		ui.When(claims != "", func() ui.Node { return ui.E("p#claims.prose", claims) }),
		ui.E("div#spared", ui.Busy(a.curtailed.Busy), ui.When(a.spared != "", func() ui.Node {
			return ui.Notice(ui.Info, a.spared, ui.Button("#use-curtailed", "Curtail it", a.curtail))
		})))
}

func (a *audit) curtail() {
	if curtailed := a.curtailed.Current(); curtailed != nil {
		a.Host.Use(curtailed.Design.WithCommon(a.Plan.Design))
		ui.FocusView()
	}
}
