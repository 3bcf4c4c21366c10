package monitor

import (
	"cmp"
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/core/pace"
	"stopline/core/rule"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/report"
	"stopline/internal/trial"
)

func (v cohortView) entry(problems [3]string) ui.Node {
	switch {
	case v.counting():
		return v.countFields(problems)
	case v.closed():
		return ui.E("p.note", v.words("The list is locked while the trial is closed."))
	default:
		return v.adder()
	}
}

func (v cohortView) modes() ui.Node {
	if len(v.cohort.Amendments) > 0 && !v.counting() { // its threshold depends on the order of the results
		return ui.Nothing()
	}
	mode := func(id, label string, on bool, click func()) ui.Node {
		return ui.Button("#"+id, label, click, ui.A("aria-pressed", strconv.FormatBool(on)))
	}
	return ui.E("div.modes", ui.A("role", "group"), ui.A("aria-label", "What to enter"),
		mode("mode-list", "Patient list", !v.counting(), func() { v.Drafts.counts = nil }),
		mode("mode-counts", "Three counts", v.counting(), func() {
			if s := v.listed.Value; !v.counting() && s != nil {
				v.Drafts.counts = &[3]string{strconv.Itoa(s.Responders), strconv.Itoa(s.NonResponders), strconv.Itoa(s.Pending)}
			}
		}))
}

// readCounts takes an empty field for 0.
func readCounts(texts [3]string) (counts *calc.Counts, problems [3]string) {
	var n [3]int
	for i, text := range texts {
		var err error
		if n[i], err = number.Whole(text); err != nil && strings.TrimSpace(text) != "" {
			problems[i] = err.Error()
		}
	}
	return &calc.Counts{Responders: n[0], NonResponders: n[1], Pending: n[2]}, problems
}

func (v cohortView) countFields(problems [3]string) ui.Node {
	note := "For a meeting. Counts are not saved, and leave the list as it is."
	if !v.cohort.Design.About().Single {
		note += " For this design order matters: counts assume that no earlier stop was met, " +
			"and that the pending patients are the latest."
	}
	return ui.E("section", ui.Each([]string{"Responders", "Non-responders", "Pending"}, func(i int, label string) ui.Node {
		counts := v.Drafts.counts
		return ui.Field{
			ID:       "count-" + strings.ToLower(label),
			Label:    label,
			Text:     counts[i],
			Error:    problems[i],
			Keyboard: "numeric",
			OnInput:  func(text string) { counts[i] = text },
		}.Node()
	}), ui.E("p.note", note))
}

// adder adds the next patient with one click or one key.
func (v cohortView) adder() ui.Node {
	// The sentences above grow and shrink with each result, and a second tap must find the same button.
	if restore := browser.KeepInPlace("add"); restore != nil {
		ui.After(restore)
	}
	return ui.E("div",
		ui.Field{
			ID:          "new-id",
			Label:       "Next patient’s ID",
			Text:        v.Drafts.NewID,
			Placeholder: v.current().NextID(v.cohort),
			Error:       v.list.newProblem,
			Keyboard:    "text",
			OnInput:     v.typeNewID,
			OnEnter:     func() { v.add(monitor.Pending) },
		}.Node(),
		ui.E("div#add.add", ui.A("role", "group"), ui.A("aria-label", "Add the patient as"),
			ui.On("keydown", func(event goapp.Event) {
				if status, ok := statusKeys[letterOf(event)]; ok && !event.Get("repeat").Truthy() {
					event.PreventDefault()
					v.add(status)
				}
			}),
			ui.Each([]string{"p", "r", "n", "e"}, func(_ int, key string) ui.Node { return v.addButton(key) })),
		ui.When(len(v.cohort.Patients) == 0 && v.Drafts.importing == nil, func() ui.Node {
			return ui.Button("#start-import.quiet", "Import a list instead…", v.toggleImport)
		}))
}

func (v cohortView) typeNewID(text string) {
	v.Drafts.NewID, v.list.newProblem = text, ""
	v.Drafts.save()
}

func (v cohortView) addButton(key string) ui.Node {
	status, letter := statusKeys[key], strings.ToUpper(key)
	return ui.E("button#add-"+string(status), ui.A("type", "button"), ui.A("aria-keyshortcuts", key),
		ui.A("title", "Or press "+letter+" on these buttons, or on a status in the list"),
		ui.E("kbd", ui.A("aria-hidden", "true"), letter), "Add "+strings.ToLower(report.Status(status)),
		ui.On("click", func(event goapp.Event) {
			if repeatedClick(event) {
				ui.Toast("A double click adds one patient. To add several quickly, press " + letter + ".")
			} else {
				v.add(status)
			}
		}))
}

func repeatedClick(event goapp.Event) bool { return event.Get("detail").Int() > 1 }

func (v cohortView) add(status monitor.Status) {
	c := v.latest()
	p := monitor.Patient{ID: cmp.Or(strings.TrimSpace(v.Drafts.NewID), v.current().NextID(c)), Status: status}
	if v.list.newProblem = c.IDProblem(p.ID, -1); v.shelf().Open.Enrolled() >= calc.MaxListed {
		v.list.newProblem = "A trial can list at most " + number.Int(calc.MaxListed) + " patients."
	}
	if v.list.newProblem != "" {
		ui.Announce(v.list.newProblem)
		return
	}
	change := func(c *trial.Cohort) { c.Patients = append(c.Patients, p) }
	accept := func() {
		if v.edit(trial.Event{Kind: trial.PatientAdded, Patient: p.ID, To: trial.ResultOf(p).String()}, change) {
			v.list = listState{}
			v.typeNewID("")
		}
	}
	if when := v.outOfTurn(); when != "" {
		v.confirm("Add a patient "+when+"?", nil, "Add patient "+p.ID, change, accept)
	} else {
		accept()
	}
}

// outOfTurn says why nobody should be enrolled now, or returns "".
func (v cohortView) outOfTurn() string {
	switch s := v.standingNow(); {
	case s == nil:
	case s.StoppedForSafety():
		return "after the stop for safety"
	case s.Decision != rule.Continue:
		return "after the decision"
	case len(s.Results) >= s.Capacity:
		return "past the maximum enrolment"
	case s.Enrolment != nil && s.Enrolment.Action == pace.Pause:
		return "during the pause"
	}
	return ""
}
