//go:build !js

package app

import (
	"strings"

	"stopline/app/internal/apptest"
)

func init() {
	errandSteps = append(errandSteps, []errandStep{
		{name: "budget", weight: 2, mayRedesign: true, do: (*errand).setBudget},
		{name: "rate as a count", weight: 1, mayRedesign: true, do: (*errand).typeCount},
		{name: "interval", weight: 1, mayRedesign: true, do: (*errand).chooseInterval},
		{name: "scenarios", weight: 2, mayRedesign: true, do: (*errand).pinScenario},
	}...)
	errandChecks = append(errandChecks, checkSlide)
}

// behind opens a door in Design unless a control is on show already, and reports whether it then is.
func (e *errand) behind(door, control string) bool {
	if goTo(e.Tab, "Design"); !e.Has(control) {
		pressDoor(e.Tab, door)
	}
	return e.Has(control)
}

func (e *errand) setBudget() {
	if !e.behind("afford", "#budget") {
		return
	}
	e.Type("#budget", e.pick("12", "15", "18"))
	if e.random.IntN(3) == 0 {
		e.Type("#dropout", e.pick("10%", ""))
	}
	e.try(e.pick("#use-budget", "#use-budget", "#use-stronger", "#use-threshold", "#budget-clear"))
}

func (e *errand) typeCount() {
	goTo(e.Tab, "Design")
	e.Type("#p0", e.pick("12/110", "10 of 50"))
	e.Type("#p1", e.pick("12/20", "60%"))
	if e.random.IntN(2) == 0 {
		e.try("#use-safer-null")
	}
}

func (e *errand) chooseInterval() {
	if e.random.IntN(2) == 0 {
		goTo(e.Tab, "Design")
		pressDoor(e.Tab, "exclude")
	} else if e.behind("interval", "#interval") {
		options := e.Find("#interval").All("option")
		e.Choose("#interval", options[e.random.IntN(len(options))].Text())
	}
}

func (e *errand) pinScenario() {
	if e.behind("scenarios", "#pin") {
		e.Click("#pin")
		e.try(e.pick("#show-scenario1", "#remove-scenario1", "#pin"))
	}
}

// checkSlide finds a slide that says something else than Design does.
func checkSlide(tab *apptest.Tab) {
	if tab.Text("#view-title") != "Design" || !tab.Has("#answer") {
		return
	}
	answer, power, before := tab.Text("#answer"), tab.Text("#attained-power"), tab.Fragment()
	study, refused := "", tab.Has("#study-plan") && !tab.Has("#study-answer")
	if tab.Has("#study-answer") {
		study = tab.Text("#study-answer")
	}
	pressDoor(tab, "slide")
	defer tab.Go(before)
	if refused {
		if tab.Has("#slide-text") {
			tab.T.Error("a study that has no figures has a slide")
		}
		return
	}
	tab.Want("#slide-text", study)
	if text := tab.Text("#slide-text"); !strings.Contains(text, power) || !strings.Contains(squeezed(text), squeezed(answer)) {
		tab.T.Errorf("Design says %q with %s, and the slide %q", answer, power, text)
	}
}

func squeezed(text string) string { return strings.ReplaceAll(text, " ", "") }
