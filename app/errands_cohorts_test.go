//go:build !js

package app

import (
	"fmt"
	"strings"

	"stopline/app/internal/apptest"
)

func init() {
	errandSteps = append(errandSteps, []errandStep{
		{name: "to the board", weight: 3, do: func(e *errand) { e.atBoard() }},
		{name: "list cohorts", weight: 1, mayRedesign: true, do: (*errand).listCohorts},
		{name: "add, rename or remove a cohort", weight: 2, mayRedesign: true, do: (*errand).changeCohorts},
		{name: "move a patient", weight: 2, mayRedesign: true, do: (*errand).movePatient},
		{name: "set the study's pace", weight: 1, mayRedesign: true, do: (*errand).setStudyPace},
	}...)
	errandChecks = append(errandChecks, checkBoard)
}

func (e *errand) atBoard() bool {
	goTo(e.Tab, "Monitor")
	e.try("#to-board")
	return e.Has("#board-rows")
}

// enterCohort opens any cohort, if the board is on show.
func (e *errand) enterCohort() {
	if e.Has("#board-rows") {
		rows := e.Find("#board-rows").All("button")
		e.Click("#" + rows[e.random.IntN(len(rows))].Attrs["id"])
	}
}

func (e *errand) listCohorts() {
	if goTo(e.Tab, "Design"); !e.Has("#cohort-names") {
		e.Click("#door-cohorts")
	}
	e.Type("#cohort-names", e.pick("", "", "Bone\nSkin", "Bone\nSkin\nLung"))
	e.try("#hold-alpha")
	goTo(e.Tab, "Monitor")
	e.try("#use-cohorts")
}

func (e *errand) changeCohorts() {
	if !e.atBoard() {
		return
	}
	e.Unfold("#cohorts")
	name := fmt.Sprint("Cohort ", len(e.done))
	switch e.random.IntN(3) {
	case 0:
		e.Type("#new-cohort", name)
		e.Click("#add-cohort")
	case 1:
		e.Type("#cohort-name", name)
		e.Click("#rename-cohort")
	default:
		e.try("#remove-cohort")
	}
}

func (e *errand) movePatient() {
	if !e.atList() || !e.Has("#transfer") {
		return
	}
	e.Unfold("#transfer")
	for _, list := range []string{"#transfer-patient", "#transfer-to"} {
		options := e.Find(list).All("option")[1:]
		e.Choose(list, options[e.random.IntN(len(options))].Attrs["value"])
	}
	e.try("#transfer-now")
}

func (e *errand) setStudyPace() {
	if !e.atBoard() || !e.Has("#when") {
		return
	}
	e.Unfold("#when")
	e.Type("#trial-accrual", e.pick("2", "0.5", ""))
	e.Type("#trial-delay", e.pick("2", "0", "soon"))
	e.try("#save-pace")
}

// checkBoard finds a row of the board that tells a cohort to do something other than its own page does.
func checkBoard(tab *apptest.Tab) {
	if goTo(tab, "Monitor"); !tab.Has("#to-board") || tab.Has("#count-responders") {
		return
	}
	id, advice := shelfOf(tab).Cohort().ID, tab.Text("#advice")
	tab.Click("#to-board")
	for _, row := range tab.Find("#board-rows").All("tr") {
		if row.Attrs["data-pick"] == id && !strings.HasPrefix(advice, row.All("b")[0].Text()) {
			tab.T.Errorf("the board says %q, and the cohort %q", row.Text(), advice)
		}
	}
	tab.Click("#pick-cohort-" + id)
}
