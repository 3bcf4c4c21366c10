package analyse

import (
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/report"
)

// isOpen returns where the view keeps whether a fold is open.
func (v *View) isOpen(id string) *bool {
	if v.open == nil {
		v.open = map[string]*bool{}
	}
	if v.open[id] == nil {
		v.open[id] = new(bool)
	}
	return v.open[id]
}

// folds is all that opens only when it is asked for. The conclusion may be nil.
func (v *View) folds(e report.Ended, req calc.ConcludeRequest) ui.Node {
	fold := func(shown bool, id, title string, body func(report.Ended) ui.Node) ui.Node {
		return ui.When(shown, func() ui.Node { return ui.Fold(id, title, v.isOpen(id), func() ui.Node { return body(e) }) })
	}
	answered := e.Conclusion != nil
	whole := answered && !v.Compact
	return ui.E("div.folds",
		fold(answered && e.Recalibrates(), "why-threshold", "Why this threshold?", whyThreshold),
		fold(answered, "for-paper", "For a paper: patient flow and best responses", v.forPaper),
		fold(whole, "for-registry", "For a registry", forRegistry),
		fold(answered && e.Methods != nil, "other-methods", "Other estimates and intervals", otherMethods),
		fold(answered && e.Plan.Precision != nil, "planned-intervals", "Intervals by number of responders", plannedIntervals),
		fold(answered, "bayesian", "A Bayesian reading", bayesianReading),
		fold(!v.Compact && !req.Design.IsZero(), "performance", "How the methods perform", func(report.Ended) ui.Node {
			return v.performance(req)
		}),
		fold(whole, "analysis-r", "Check this analysis in R", rCode))
}

func whyThreshold(e report.Ended) ui.Node {
	return ui.E("div", ui.E("p.prose", e.Unit().Say(e.WhyThreshold())), ui.Table("thresholds", e.ThresholdTable(), nil))
}

func (v *View) forPaper(e report.Ended) ui.Node {
	return ui.E("div",
		ui.E("div.actions",
			copyButton("#copy-for-paper", "Copy the text and tables", e.ForPaper),
			ui.When(!v.Compact, func() ui.Node { return ui.E("span.faint", "The Word file has the diagram too.") })),
		ui.E("div.pair",
			&ui.Figure{ID: "patient-flow", Chart: e.FlowDiagram()},
			ui.Table("flow", e.FlowTable(), nil)),
		v.bestResponses(e))
}

func (v *View) bestResponses(e report.Ended) ui.Node {
	switch {
	case e.Best != nil:
		return ui.E("div", ui.Table("best-responses", e.BestResponseTable(), nil), ui.E("p.prose.faint", e.Unit().Say(e.BestResponseNote())))
	case v.Locked:
		return ui.Nothing()
	case e.Cohort != nil:
		return ui.E("p.prose.faint", "No best responses are recorded. "+
			"In Monitor, choose CR, PR, SD or PD with each status, or import a list that has them. Their table then appears here.")
	}
	return ui.E("div.actions", ui.Button("#add-best", "Add the counts of CR, PR, SD and PD", func() {
		*v.isOpen(moreFold) = true
		ui.Focus("cr")
	}))
}

func forRegistry(e report.Ended) ui.Node {
	return ui.E("div",
		ui.E("div.actions", copyButton("#copy-for-registry", "Copy the numbers", e.ForRegistry)),
		ui.Table("registry", e.RegistryTable(), nil),
		ui.E("p.prose.faint", report.RegistryNote))
}

func otherMethods(e report.Ended) ui.Node {
	every, columns := report.Methods(e.Conclusion)
	return ui.E("div.pair.wide-left",
		&ui.Figure{ID: "forest", Chart: every.Chart},
		ui.Table("methods-table", every.Table, func() report.Table { return columns }))
}

func rCode(e report.Ended) ui.Node {
	code := e.RCode()
	return ui.E("div",
		ui.E("div.actions",
			ui.Export("#copy-analysis-r", "Copy", func() { ui.Copy(code, "") }),
			ui.Export("#save-analysis-r", "Download", func() {
				ui.Save(ui.File{Name: "stopline-analysis.R", Type: "text/plain", Data: []byte(code)})
			}),
			ui.E("span.faint", "Base R, with no packages. It recomputes the figures from the rule that was followed.")),
		ui.Source("analysis-r-code", "R code", code))
}
