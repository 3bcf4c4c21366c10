package design

import (
	"stopline/app/internal/ui"
	"stopline/core/design"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
)

// askEarly searches, under a curtailed design, for one that stops earlier.
func (v *View) askEarly() {
	r := v.Plan
	if v.Compact || !r.Design.About().Curtailed || !report.Sound(r) || r.MaxN > design.MaxCap {
		v.early.Drop()
		return
	}
	earlier := family.StoppingEarlier(r.Design.Goal, r.MaxN).AtPaceOf(r.Design).WithPauses(r.Design.Pauses()...)
	req := calc.DesignRequest{Design: earlier, Detail: calc.Brief}
	if r.Safety != nil { // so that the price is in the power on show
		req = calc.DesignRequest{Design: earlier.WithSafety(r.Design)}
	}
	v.early.AskSoon(v, req)
}

// gainOffer says what that design would save, and at what price.
func (v *View) gainOffer() ui.Node {
	var text report.Rich
	if v.early.Busy { // this holds the offer's place, so that the page does not jump
		text = "Working out how many patients an earlier stop for futility would spare on average if the drug does not work, " +
			"at what price in power, and on what assumption about the time that results take…"
	} else if v.early.Value != nil {
		text = report.Gain(v.Plan, v.early.Value)
	}
	return ui.When(text != "", func() ui.Node {
		return ui.E("div#gain", ui.Busy(v.early.Busy), ui.Notice(ui.Info, text, ui.Button("#use-early", "Stop earlier", v.stopEarlier)))
	})
}

func (v *View) stopEarlier() {
	earlier := family.StoppingEarlier(v.Plan.Design.Goal, v.Plan.MaxN)
	texts := map[string]string{"family": earlier.Family}
	for _, f := range earlier.About().Settings {
		texts[f.Name] = ""
	}
	if v.Found == nil || v.Found.MaxN != v.Plan.MaxN { // the automatic cap is the search's size, not this one
		texts[family.Cap.Name] = earlier.Text(family.Cap)
	}
	v.Session.Edit(texts)
	ui.FocusView()
}
