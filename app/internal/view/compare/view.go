// Package compare is the Compare view: the designs for one goal, side by side.
package compare

import (
	"slices"
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
)

// View sets the designs for one goal side by side.
type View struct {
	goapp.Compo
	Asked   calc.Design  // the inputs, for their goal and all that they carry
	Plan    *calc.Result // the design in use, if there is one
	Waiting bool         // whether that is still being searched for
	Compact bool
	Choices choices
	Host    ui.Host

	rivals []ui.Query[calc.Result]
	own    ui.Query[calc.Result] // the plan with its curves, if it is none of the rivals
	simon  ui.Query[calc.SimonDesigns]

	// kept holds the families that have been in use. Their rows stay, so that those below do not move.
	kept map[string]bool

	charted                              []report.Contender // the last whole set: charts are not drawn again for each row
	showSimon, showAdmissible, showTerms bool
}

// New returns the view for the goal of the design that a session asks for.
func New(s *state.Session, asked calc.Design) *View {
	return &View{Asked: asked, Plan: s.Plan.Current(), Waiting: s.Plan.Busy, Compact: s.Embedded(), Choices: choicesOf(s), Host: s}
}

// OnDismount implements goapp.Dismounter.
func (v *View) OnDismount() {
	for i := range v.rivals {
		v.rivals[i].Drop()
	}
	v.own.Drop()
	v.simon.Drop()
}

// Render implements goapp.Composer.
func (v *View) Render() goapp.UI {
	list := v.gather()
	if !list.busy() {
		v.charted = list.designs()
	}
	return ui.E("div", ui.Busy(list.busy()),
		ui.E("div.verdict", v.verdict(list)),
		v.comparison(list),
		ui.E("p#assumption.compare-notes", v.assumption(list)),
		ui.E("div.folds",
			ui.Fold("simon", "Why not Simon?", &v.showSimon, func() ui.Node { return v.againstSimon(list) }),
			ui.Fold("compare-terms", "What the columns mean", &v.showTerms, v.terms),
			ui.When(!v.Compact, func() ui.Node {
				return &whatIf{Goal: v.Asked.Goal, Ranges: v.Choices.ranges, Measure: v.Choices.measure, Host: v.Host}
			})),
		ui.When(len(v.charted) > 0, func() ui.Node {
			return &charts{Designs: v.charted, Hidden: v.Choices.hidden, Compact: v.Compact, Host: v.Host}
		}))
}

// longSearch is the size of the default design from which the optimised ones take seconds.
const longSearch = 100

func (v *View) verdict(list entries) ui.Node {
	lead, figures := report.Verdict(list.rows())
	usual := list.of(family.Default())
	switch {
	case !list.busy():
		ui.Announce((lead + " " + figures).Plain())
	case usual.Result != nil && usual.MaxN > longSearch:
		lead = "So far: " + lead
	default:
		lead, figures = "Comparing designs…", ""
	}
	return ui.E("p#answer.answer", ui.If(list.busy(), "class", "waiting"), lead+" ", ui.E("span.figures-of", figures))
}

// assumption holds the view's caveats, each once.
func (v *View) assumption(list entries) report.Rich {
	text := report.Assumption(v.Asked)
	if slices.ContainsFunc(list.designs(), func(c report.Contender) bool { return !report.Sound(c.Result) }) {
		text += " A design that misses alpha or power is never called the best."
	}
	return text
}

func prose(id string, text report.Rich) ui.Node {
	return ui.When(text != "", func() ui.Node { return ui.E("p#"+id+".prose", text) })
}

// againstSimon says in words where Simon's designs and the others do better, and lists all of his.
func (v *View) againstSimon(list entries) ui.Node {
	var whyNot, beaten report.Rich
	if usual := list.of(family.Default()); usual.Result != nil && !list.busy() {
		whyNot, beaten = v.whyNotSimon(list), report.Beaten(usual, list.designs())
	}
	return ui.E("div", prose("why-not-simon", whyNot), prose("beaten", beaten),
		ui.When(!v.Compact, func() ui.Node {
			return ui.Fold("admissible", "All of Simon’s admissible designs", &v.showAdmissible, v.admissible)
		}))
}

// whyNotSimon measures the design in use against Simon's, or the default design if that would say nothing.
func (v *View) whyNotSimon(list entries) report.Rich {
	simonOptimal, simonMinimax := family.Yardsticks()
	optimal, minimax, own := list.of(simonOptimal), list.of(simonMinimax), list.of(family.Default())
	for _, c := range list.rows() {
		if v.inUse(c) && !c.Design.About().TwoStage && report.Sound(c.Result) {
			own = c
		}
	}
	if optimal.Result == nil || minimax.Result == nil || own.Result == nil {
		return ""
	}
	return report.AgainstSimon(own, report.BothWays(optimal), minimax.Result)
}

func (v *View) showsAll() bool { return v.Choices.more != "" }

// more shows or hides the rivals and the columns that matter less.
func (v *View) more() ui.Node {
	label, next := "More designs", "1"
	if v.showsAll() {
		label, next = "Fewer designs", ""
	}
	return ui.Button("#more-designs.quiet", label, func() {
		v.kept = nil
		v.Host.Edit(map[string]string{moreParam: next})
	}, ui.A("aria-expanded", strconv.FormatBool(v.showsAll())))
}

func (v *View) terms() ui.Node {
	terms := []string{
		"Most patients",
		"The maximum sample size. Curtailment saves patients on average, not at the maximum: " +
			"the curtailed design and the smallest fixed one always have the same threshold and maximum.",
		"Type I error",
		"The exact chance of a false success, at the null rate. " +
			"A design above alpha is flagged, and never marked “fewest”.",
		"Binding",
		"The type I error holds only if the stops for futility are obeyed. " +
			"Non-binding stops may be overruled, and it is then the second figure.",
	}
	if _, paced := v.Asked.Pace(); paced {
		terms = append(terms,
			"Treated", "The average number of patients enrolled, with those who come while the deciding result is awaited.",
			"Months", "The average time from the first patient to the decision.",
			"Paused", "Enrolment waits after the first stage until its results are in, as is usual. "+
				"The other rivals never pause: Design can find pauses that spare patients.")
	} else {
		terms = append(terms,
			"Average", "The expected number of patients before the trial stops, at that true response rate. "+
				"For a real pace, open “Results take time”.",
			"Stops early", "The chance of stopping, for either reason, before the design’s last patient. “More designs” shows it.")
	}
	for _, f := range family.Rivals() {
		if v.shows(f.About()) {
			terms = append(terms, f.About().Name, f.About().Summary)
		}
	}
	return ui.Terms(append(terms, "Any other design", "In the table while it is in use: choose it under Design in the inputs.")...)
}
