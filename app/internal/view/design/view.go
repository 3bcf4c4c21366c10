// Package design is the Design view: one design, as a sentence, key figures, charts and tables.
package design

import (
	"fmt"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/cure"
	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/link"
	"stopline/internal/report"
)

// View shows one design. Its answer is drawn at once, and the figures, charts and
// tables follow, so that typing stays quick.
type View struct {
	goapp.Compo
	Plan        *calc.Result
	Found       *calc.Result // what the search gives for the same inputs, once known
	Prerendered *Prerendered // stands in, if not nil, until everything has first come
	Compact     bool
	Results     []ui.Node         // of the features behind doors
	Choices     map[string]string // the planner's, as typed
	PausesGone  bool              // whether automatic pauses were left behind with their design
	Links       map[string]string // to the other views, by name
	Session     *state.Session

	detail, early ui.Query[calc.Result]
	searched      bool // whether the design in detail is the search's own
	live          bool
	remainder     ui.Remainder
}

// New returns the view of a session's design. The prerendered answer may be nil.
func New(s *state.Session, prerendered *Prerendered) *View {
	v := &View{Plan: s.Plan.Value, Found: s.Found(), Prerendered: prerendered, Compact: s.Embedded(), Session: s}
	v.PausesGone = s.AutomaticPauses() && s.Text(family.PauseAt.Name) == "" && !s.Plan.Busy
	v.Choices = map[string]string{}
	for _, name := range plannerChoices {
		v.Choices[name] = s.Text(name)
	}
	v.Links = s.LinksTo(link.Share, link.Compare, link.Monitor, link.Analyse)
	if v.Plan != nil {
		v.Results = door.Results(s)
	}
	return v
}

// OnDismount implements goapp.Dismounter.
func (v *View) OnDismount() {
	v.detail.Drop()
	v.early.Drop()
}

// Render implements goapp.Composer.
func (v *View) Render() goapp.UI {
	r := v.Plan
	if v.Prerendered == nil && !v.live && !v.remainder.Due(v) {
		return v.lead()
	}
	if r != nil {
		v.detail.AskSoon(v, calc.DesignRequest{Design: r.Design, Detail: calc.Full})
		v.askEarly()
	}
	if v.Prerendered != nil && !v.live {
		if r == nil || v.detail.Busy || v.early.Busy {
			return v.Prerendered.node()
		}
		v.Prerendered.handOver()
	}
	v.live = true
	if v.Found != nil && !v.detail.Busy {
		v.searched = v.Found.Design.RuleKey() == r.Design.RuleKey()
	}
	return v.lead(
		v.keyFigures(),
		ui.E("div", v.Results),
		v.paceLead(),
		v.protocolLead(),
		ui.When(v.detail.Err != nil, func() ui.Node {
			return ui.Notice(ui.Warning, "The charts could not be drawn. "+v.detail.Err.Message)
		}),
		v.part(lead, v.gainOffer()),
		ui.When(!r.Design.About().Single, v.rule),
		v.part(rest, ui.When(!v.Compact, v.next)))
}

// lead draws the answer with its warnings, and then whatever follows them.
func (v *View) lead(after ...ui.Node) ui.Node {
	return ui.E("div#design.result",
		ui.Answer(report.Headline(v.Plan)),
		ui.E("p#meaning.meaning", report.Meaning(v.Plan)),
		cure.Warnings(v.Plan, v.Session),
		after)
}

// part draws some of the charts and tables, which fade while they are out of date, and then what follows them.
func (v *View) part(which part, after ...ui.Node) ui.Node {
	return ui.E("div",
		ui.E("div", ui.Busy(v.detail.Busy), ui.When(v.detail.Value != nil, func() ui.Node {
			return &detail{Part: which, Result: v.detail.Value, Searched: v.searched, Compact: v.Compact, Host: v.Session}
		})),
		ui.When(v.detail.Value != nil, func() ui.Node { return ui.E("div", after) }))
}

// rule spells out the rule, with what a reader must know of it.
func (v *View) rule() ui.Node {
	r := v.Plan
	note := func(id string, text report.Rich) ui.Node {
		return ui.When(text != "", func() ui.Node { return ui.E("p#"+id+".prose", text) })
	}
	return ui.Section("The rule in full",
		sentences("rule", "Every stop, as sentences", report.Rule(r)),
		note("binds", report.Binding(r)),
		note("bound", v.bound()))
}

// sentences lists a rule. It folds one that is so long that its table is easier to read.
func sentences(id, title string, rule []report.Rich) ui.Node {
	list := ui.E("ul#"+id+".rule", ui.Each(rule, func(_ int, s report.Rich) ui.Node { return ui.E("li", s) }))
	if len(fmt.Sprint(rule)) > 700 {
		return ui.E("details", ui.E("summary", title), list)
	}
	return list
}

// bound says how near the design is to the best, if a search has proved that for its settings.
func (v *View) bound() report.Rich {
	r, found := v.Plan, v.Found
	if found == nil || found.Proof == nil || found.Design.SearchSettings().Key() != r.Design.SearchSettings().Key() ||
		r.MaxN > r.Design.Int(family.Cap) {
		return ""
	}
	return report.Bound(r, found.Proof)
}

func (v *View) next() ui.Node {
	step := func(view, text string) ui.Node { return ui.E("li", ui.Anchor("", v.Links[view], text)) }
	return ui.E("div.next", ui.E("h2", "Next"), ui.E("ul",
		step(link.Share, "Get the protocol text"),
		step(link.Compare, "Compare it with Simon’s design"),
		step(link.Monitor, "Follow the trial, patient by patient"),
		step(link.Analyse, "Analyse it once it has ended")))
}
