package analyse

import (
	"stopline/app/internal/ui"
	"stopline/internal/report"
)

func bayesianReading(e report.Ended) ui.Node {
	return ui.E("div",
		ui.E("p#posterior.prose", e.BayesianReading()),
		ui.E("p.prose.faint", e.Unit().Say(e.BayesianBasis())))
}

func plannedIntervals(e report.Ended) ui.Node {
	return ui.E("div.single", ui.Table("intervals", report.IntervalTable(e.Plan), nil))
}
