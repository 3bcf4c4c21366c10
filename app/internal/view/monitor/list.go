package monitor

import (
	"fmt"
	"strconv"

	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/internal/family"
)

// listState is what the view remembers between edits.
type listState struct {
	newProblem string    // with the next patient's ID
	tried      bool      // whether the form of a decision was refused
	problem    string    // with the last edit of a row
	renaming   *renaming // while an ID is being typed
	dating     *dating   // while a date is
	word       typedWord // on a status
	pagesBack  int       // from the last page, which is where patients are added
}

const pageSize = 50

func (v cohortView) patients() ui.Node {
	return ui.Section("Patients, in order of enrolment",
		v.listTools(),
		v.importPanel(),
		v.table(),
		v.persistenceNotice())
}

func (v cohortView) listTools() ui.Node {
	c := v.cohort
	return ui.E("div.actions.list-tools",
		v.stepButton(undoing),
		v.stepButton(redoing),
		ui.When(!v.closed(), v.importButton),
		ui.When(len(c.Patients) > 0, v.exportButton))
}

func (v cohortView) table() ui.Node {
	c := v.cohort
	if len(c.Patients) == 0 {
		return ui.E("p.empty", "No patients yet.")
	}
	pages := (len(c.Patients) + pageSize - 1) / pageSize
	page := max(pages-1-v.list.pagesBack, 0)
	first := page * pageSize
	shown := c.Patients[first:min(first+pageSize, len(c.Patients))]
	marks := v.marks()
	heads := []string{"No.", "ID", "Status", "Enrolled", "Note"}
	if c.WatchesToxicity() {
		heads = []string{"No.", "ID", "Status", "Toxicity", "Enrolled", "Note"}
	}
	return ui.E("div", ui.If(c.WatchesToxicity(), "class", "with-toxicity"),
		ui.When(pages > 1, func() ui.Node { return v.pager(page, pages, len(c.Patients)) }),
		ui.E("div.patient.heads", ui.A("aria-hidden", "true"), ui.Each(heads, func(_ int, name string) ui.Node { return ui.E("span", name) })),
		ui.E("fieldset.list", ui.A("aria-label", "Patients"), ui.Flag("disabled", c.Closure != nil),
			ui.E("ol#patients.patients", ui.Each(shown, func(i int, p monitor.Patient) ui.Node {
				return row{v, first + i, p}.node(marks[first+i])
			}))),
		ui.When(v.list.problem != "", func() ui.Node { return ui.E("div#row-problem.sticky", ui.Notice(ui.Warning, v.list.problem)) }))
}

func (v *View) pager(page, pages, patients int) ui.Node {
	options := make([]ui.Option, pages)
	for i := range options {
		options[i] = ui.Option{Value: strconv.Itoa(i), Label: fmt.Sprint(i*pageSize+1, " to ", min((i+1)*pageSize, patients))}
	}
	return ui.E("div.row", ui.Choice("page", "Showing patients", options, strconv.Itoa(page), func(value string) {
		chosen, _ := strconv.Atoi(value)
		v.list.pagesBack = pages - 1 - chosen
	}))
}

// marks says, by place, who counts otherwise than their status suggests, and at whom the trial stopped.
func (v cohortView) marks() map[int]string {
	marks, s, counted := map[int]string{}, v.listed.Value, 0
	if s == nil {
		return marks
	}
	for i, p := range v.cohort.Patients {
		if p.Status == monitor.NotEvaluable && v.cohort.Design.Flag(family.ReplaceNotEvaluable) {
			marks[i] = "Replaced: left out of the test"
			continue
		}
		switch counted++; {
		case counted > s.Capacity:
			marks[i] = "Past the maximum enrolment: left out of the test"
		case s.Outcome != nil && counted == s.Outcome.N && !s.Provisional:
			marks[i] = v.words("The trial stopped with this patient")
		case p.Status == monitor.NotEvaluable:
			marks[i] = "Counts as a non-responder"
		}
	}
	return marks
}
