package analyse

import (
	"stopline/app/internal/board"
	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/internal/calc"
	"stopline/internal/report"
	"stopline/internal/trial"
)

// cohortQueries are the questions about a study as a whole.
type cohortQueries struct {
	designs     ui.Query[calc.Cohorts]
	standings   board.Standings
	conclusions map[string]*ui.Query[calc.Conclusion] // by cohort, so that an edit of one leaves the others' answers
}

func (q *cohortQueries) drop() {
	q.designs.Drop()
	q.standings.Drop()
	for _, one := range q.conclusions {
		one.Drop()
	}
	q.conclusions = nil
}

func (q *cohortQueries) of(cohortID string) *ui.Query[calc.Conclusion] {
	if q.conclusions == nil {
		q.conclusions = map[string]*ui.Query[calc.Conclusion]{}
	}
	if q.conclusions[cohortID] == nil {
		q.conclusions[cohortID] = &ui.Query[calc.Conclusion]{}
	}
	return q.conclusions[cohortID]
}

// askCohorts puts each cohort's question. It returns the results once all are in, and otherwise any problems, by field.
func (v *View) askCohorts() (*report.CohortResults, map[string]string) {
	study, designs := v.Inputs.Study, &v.cohorts.designs
	results, refusals, busy := &report.CohortResults{Study: study}, map[string]string{}, false
	var all calc.CohortsRequest
	for i := range study.Cohorts {
		one, cohort := v.Inputs, &study.Cohorts[i]
		one.Cohort = cohort
		req, hasPatients, problems := one.Request(cohort.Design)
		if len(problems) > 0 {
			return nil, problems
		}
		q := v.cohorts.of(cohort.ID)
		if !hasPatients {
			q.Drop()
		} else if q.Ask(v, req); q.Err != nil && !awaitsResults(cohort, q.Err) {
			refusals[q.Err.Field] = cohort.Name + ": " + q.Err.Message
		}
		all.Designs, results.Conclusions, busy = append(all.Designs, cohort.Design), append(results.Conclusions, q.Value), busy || q.Busy
	}
	if designs.Ask(v, all); designs.Err != nil {
		refusals[designs.Err.Field] = designs.Err.Message
	}
	standings := v.cohorts.standings.Ask(v, study)
	if standings.Problem != "" {
		refusals["standings"] = standings.Problem
	}
	results.Designs, results.Standings = designs.Value, standings.All
	if busy || designs.Busy || standings.Busy || len(refusals) > 0 {
		return nil, refusals
	}
	return results, nil
}

// awaitsResults reports whether a cohort was refused only because it is undecided, or has nobody to analyse.
func awaitsResults(c *trial.Cohort, refusal *calc.Error) bool {
	return refusal.Field == "open" || refusal.Field == "patients" && c.Count(monitor.Responder)+c.Count(monitor.NonResponder) == 0
}

// study shows the results of every cohort, side by side.
func (v *View) study() ui.Node {
	v.conclusion.Drop()
	v.Session.Record(nil)
	results, problems := v.askCohorts()
	answered, busy := results != nil, results == nil && len(problems) == 0
	req, _, _ := v.Inputs.Request(calc.Design{})
	return ui.E("div#cohort-results", ui.Busy(busy),
		ui.E("div", ui.If(answered, "class", "screen"),
			v.source(),
			form{View: v, req: req, problems: problems}.node(),
			ui.When(len(problems) > 0, func() ui.Node { return v.noAnswer(problems) }),
			ui.When(busy, func() ui.Node { return ui.Progress("Analysing each cohort…", 0) }),
			ui.When(answered, func() ui.Node { return v.cohortResults(results) })),
		ui.When(answered, func() ui.Node { return ui.Paper("report", "result printed", results.Report(), printWidth) }))
}

func (v *View) cohortResults(r *report.CohortResults) ui.Node {
	return ui.E("div.result",
		ui.Answer(r.Headline()),
		ui.When(r.Safety() != "", func() ui.Node { return ui.E("p#toxicity.prose", r.Safety()) }),
		ui.E("p#family-wise.prose", r.FamilyWise()),
		ui.Warnings(r.Warnings()),
		ui.E("div.actions",
			copyButton("#copy-finding.primary", "Copy the report", r.Brief),
			ui.Export("#analysis-word", "Download for Word", func() { ui.SaveWord("stopline-analysis", r.Report()) }),
			printButton()),
		&ui.Figure{ID: "cohort-forest", Chart: r.Forest(), Caption: report.ForestCaption},
		ui.Picker("cohort-pick", ui.Table("cohort-table", r.Table(true), func() report.Table { return r.Table(false) }), v.showCohort),
		v.bestByCohort(r))
}

func (v *View) bestByCohort(r *report.CohortResults) ui.Node {
	table := r.BestResponses()
	return ui.E("div.folds", ui.When(table.Rows != nil, func() ui.Node {
		return ui.Fold("for-paper", "For a paper: best responses by cohort", v.isOpen("for-paper"), func() ui.Node {
			return ui.E("div", ui.Table("best-responses", table, nil), ui.E("p.prose.faint", report.BestResponsesNote))
		})
	}))
}

// showCohort shows one cohort's analysis, or with no ID all of them.
func (v *View) showCohort(id string) {
	v.Session.Trials.Shelf().ShowCohort(id)
	v.conclusion.Drop() // no answer about one cohort is ever shown under another's name
	ui.FocusView()
}
