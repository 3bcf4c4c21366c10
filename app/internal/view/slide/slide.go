// Package slide is the Slide view: the design, or the scenarios, as one picture that fills the window.
package slide

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/afford"
	"stopline/app/internal/cohorts"
	"stopline/app/internal/door"
	"stopline/app/internal/inputs"
	"stopline/app/internal/scenario"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/link"
	"stopline/internal/report"
)

func init() {
	door.Register(door.Door{ID: "slide", Phrase: "Make a slide", Place: 80, Open: func(s *state.Session) {
		s.Type(scenario.SlideParam, "")
		s.GoTo(link.Slide)
		ui.FocusView()
	}})
}

// Page draws the view, which takes the place of the whole frame.
func Page(s *state.Session) ui.Node {
	slide, current := compose(s)
	var drawing chart.Drawing
	if current {
		drawing = slide.Draw(chart.SlideWidth)
	}
	fields := strip(s)
	return ui.E("main#main.slide-page", ui.Busy(!current && len(s.Problems) == 0 && cohorts.Plan(s).Problem == ""),
		ui.E("h1#view-title.unseen", ui.A("tabindex", "-1"), "Slide"),
		&stage{SVG: drawing.SVG},
		ui.When(current, func() ui.Node { return ui.E("p#slide-text.unseen", slide.Text()) }),
		ui.E("section.slide-bar", ui.A("aria-label", "Inputs and downloads"),
			ui.Warnings(unseenProblems(s, fields)),
			ui.E("div.slide-inputs", inputs.Fields(s, fields...), ui.When(afford.Follows(s), func() ui.Node { return afford.Field(s) })),
			actions(s, drawing)))
}

// stage shows the slide. While the inputs give none, the latest one stays, faded.
type stage struct {
	goapp.Compo
	SVG string

	latest string
}

// Render implements goapp.Composer.
func (v *stage) Render() goapp.UI {
	v.latest = cmp.Or(v.SVG, v.latest)
	return ui.E("div#slide.slide-stage", ui.If(v.SVG == "", "class", "stale"),
		ui.When(v.latest != "", func() ui.Node { return goapp.Raw(v.latest) }))
}

// OnDismount implements goapp.Dismounter.
func (*stage) OnDismount() { browser.LeaveFullScreen() }

func showsScenarios(s *state.Session) bool {
	return s.Text(scenario.SlideParam) != "" && scenario.Any(s)
}

// compose returns the picture for the present inputs, and whether that is known yet.
func compose(s *state.Session) (slide chart.Slide, current bool) {
	title, plan := strings.TrimSpace(s.Text(state.Title)), s.Plan.Current()
	if showsScenarios(s) {
		set := scenario.Ask(s)
		if set.Busy || s.Plan.Busy || len(set.Scenarios) == 0 {
			return slide, false
		}
		if set.OnShow != nil {
			set.Scenarios = append(set.Scenarios, *set.OnShow)
		}
		return report.ScenarioSlide(title, set.Scenarios), true
	}
	if plan == nil {
		return slide, false
	}
	curves, budget := state.Query[calc.Result](s, "slide"), afford.Ask(s)
	curves.Ask(s.Owner(), calc.DesignRequest{Design: plan.Design, Detail: calc.Curves})
	study := cohorts.Plan(s)
	if curves.Current() == nil || budget.Busy || study.Busy || study.Problem != "" {
		return slide, false
	}
	if slide = report.Slide(title, curves.Value, budget.Value); study.StudyPlan != nil {
		slide = study.OnSlide(slide)
	}
	return slide, true
}

// strip lists the inputs under the slide: the four numbers, and the plain ones of the family.
func strip(s *state.Session) []family.Field {
	own := s.Family().Settings
	if s.Own() && !afford.Follows(s) {
		own = s.Family().Fields()
	}
	fields := slices.DeleteFunc(slices.Concat(family.GoalFields, own), func(f family.Field) bool {
		return f.Kind != family.Whole && f.Kind != family.Rate
	})
	for i := range fields {
		fields[i].Help, fields[i].Symbol = "", ""
	}
	return fields
}

// unseenProblems returns what is wrong with the inputs that are not on show.
func unseenProblems(s *state.Session, fields []family.Field) (messages []string) {
	for _, name := range slices.Sorted(maps.Keys(s.Problems)) {
		if !slices.Contains(family.Names(fields), name) {
			messages = append(messages, s.Problems[name])
		}
	}
	if problem := cohorts.Plan(s).Problem; problem != "" {
		messages = append(messages, problem)
	}
	return slices.Concat(s.Notices, messages)
}

// actions has the buttons. The drawing is empty while there is none for the inputs on show.
func actions(s *state.Session, drawing chart.Drawing) ui.Node {
	export := func(id, label string, take func(chart.Drawing)) ui.Node {
		return ui.Button("#slide-"+id, label, func() {
			if drawing.SVG != "" {
				take(drawing)
			} else {
				ui.Toast("Not yet: there is no slide for these inputs")
			}
		})
	}
	subject := func(id, label, value string) ui.Node {
		return ui.Button("#slide-of-"+id, label, func() { s.Type(scenario.SlideParam, value) },
			ui.A("aria-pressed", strconv.FormatBool(showsScenarios(s) == (value != ""))))
	}
	return ui.E("div.actions",
		ui.When(scenario.Any(s), func() ui.Node {
			return ui.E("div.modes", ui.A("role", "group"), ui.A("aria-label", "What the slide shows"),
				subject("design", "Design", ""), subject("scenarios", "Scenarios", "scenarios"))
		}),
		ui.When(showsScenarios(s), func() ui.Node { return scenario.PinButton(s) }),
		ui.Button("#slide-full.when-windowed", "Full screen", func() { enterFullScreen(s) }),
		ui.Button("#slide-windowed.when-full", "Leave full screen", func() {
			browser.LeaveFullScreen()
			ui.Focus("view-title")
		}),
		export("copy", "Copy", func(d chart.Drawing) { copyPicture(s, d) }),
		export("png", "PNG", func(d chart.Drawing) { ui.SavePNG(fileName, d, pixelScale) }),
		export("svg", "SVG", func(d chart.Drawing) { ui.SaveSVG(fileName, d) }),
		ui.Anchor("#slide-close", s.LinkTo(link.Design).String(), "Back to Design"))
}

const (
	fileName   = "stopline-slide"
	pixelScale = 2 // which gives 2560 by 1440
)

func copyPicture(s *state.Session, d chart.Drawing) {
	browser.CopyPNG(d.SVG, d.Width, d.Height, pixelScale, func(err error) {
		ui.Later(s.Owner(), func() {
			if err != nil {
				ui.ShowPNG("This page may not put a picture on the clipboard.", d, pixelScale)
			} else {
				ui.Toast("Copied")
			}
		})
	})
}

func enterFullScreen(s *state.Session) {
	browser.EnterFullScreen(func(err error) {
		ui.Later(s.Owner(), func() {
			if err != nil {
				ui.Toast("This browser does not allow the full screen here")
				return
			}
			ui.Focus("view-title") // the inputs hide once they have lost the focus
			ui.Toast("For the inputs, point at the bottom edge or press Tab")
		})
	})
}
