package report

import (
	"slices"
	"strings"

	"stopline/core/monitor"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// CohortResults are the results of a study with several cohorts. Each is analysed alone, and no rate is pooled.
type CohortResults struct {
	Study *trial.Study
	// Conclusions has one for each cohort, with the detail calc.Full. It is nil for a cohort that has no analysis.
	Conclusions []*calc.Conclusion
	Designs     *calc.Cohorts    // of every cohort
	Standings   []*calc.Standing // of each cohort, as on the board
}

// cohortResult is one cohort, with its report if it has ended.
type cohortResult struct {
	*trial.Cohort
	ended    Ended
	plan     *calc.Result
	standing *calc.Standing
}

func (r CohortResults) cohorts() []cohortResult {
	list := make([]cohortResult, len(r.Study.Cohorts))
	for i := range list {
		c := &r.Study.Cohorts[i]
		list[i] = cohortResult{c, OfCohort(r.Study, c, r.Conclusions[i]), r.Designs.Of(i), r.Standings[i]}
		list[i].ended.Cohorts = 0 // FamilyWise says once that there are several
	}
	return list
}

func (c cohortResult) analysed() bool { return c.ended.Conclusion != nil }

// The verdicts that the headline counts by name.
const (
	verdictSuccess   = "Success"
	verdictNoSuccess = "Not a success"
	verdictOpen      = "Open"
	verdictSafety    = "Stopped for safety"
	verdictNone      = "No verdict"
)

// verdict is the cohort's verdict in a few words. A stop for safety comes before any verdict on response.
func (c cohortResult) verdict() string {
	switch {
	case c.standing.StoppedForSafety():
		return verdictSafety
	case !c.analysed() && c.Closure == nil, c.analysed() && c.ended.awaitsToxicity():
		return verdictOpen
	case !c.analysed() || c.ended.NoVerdict:
		return verdictNone
	case c.ended.Success:
		return verdictSuccess
	}
	return verdictNoSuccess
}

// qualifier is what must be read with the verdict, if anything.
func (c cohortResult) qualifier() string {
	switch e := c.ended; {
	case !c.analysed() && c.verdict() == verdictSafety:
		return "response undecided"
	case !c.analysed() && c.Closure == nil:
		return "no verdict yet"
	case !c.analysed():
		return "no patient evaluated"
	case e.awaitsToxicity():
		return "enough responders; toxicity results are pending"
	case e.stoppedForSafety() && e.Success:
		return "enough responders"
	case e.stoppedForSafety():
		return ""
	case e.NoVerdict:
		return "closed on its results"
	case e.provisional():
		return "provisional"
	case e.metFutility():
		return "futility"
	case e.Recalibrates() && !e.Recalibrated.ByProtocol:
		return "analysed as it ran"
	}
	return ""
}

// typeIError is the cohort's part in the family-wise error. A rule that was changed as it ran may use all of its alpha.
func (c cohortResult) typeIError() float64 {
	e := c.ended
	changed := c.FirstStage != nil || len(c.Amendments) > 0
	if c.analysed() {
		changed = changed || e.Recalibrated != nil && !e.Recalibrated.ByProtocol || len(e.Boundary) > c.plan.MaxN
	}
	if changed {
		return max(c.Design.Alpha, c.plan.WorstTypeIError())
	}
	return c.plan.WorstTypeIError()
}

// Headline counts the cohorts by their verdicts.
func (r CohortResults) Headline() Rich {
	counts := map[string]int{}
	for _, c := range r.cohorts() {
		counts[c.verdict()]++
	}
	total := len(r.Study.Cohorts)
	if counts[verdictOpen] == total {
		return Richf("All %s are **still open**, so none has a verdict.", number.Count(total, "cohort"))
	}
	var parts []string
	add := func(count int, one, several string) {
		if count == 1 {
			parts = append(parts, "**1 "+one+"**")
		} else if count > 1 {
			parts = append(parts, "**"+number.Int(count)+" "+several+"**")
		}
	}
	add(counts[verdictSuccess], "was a success", "were a success")
	add(counts[verdictNoSuccess], "was not a success", "were not a success")
	add(counts[verdictSafety], "stopped for safety", "stopped for safety")
	add(counts[verdictNone], "closed with no verdict", "closed with no verdict")
	add(counts[verdictOpen], "is still open", "are still open")
	return Richf("Of %s, %s.", number.Count(total, "cohort"), joined(parts, " and "))
}

// FamilyWise states the chance of a false success in the study as a whole.
func (r CohortResults) FamilyWise() Rich {
	var chances []float64
	for _, c := range r.cohorts() {
		chances = append(chances, c.typeIError())
	}
	return FamilyWise(chances) + " No response rate is pooled."
}

// Safety says where the study stands against its safety rule over all cohorts, if it has one.
func (r CohortResults) Safety() Rich {
	if r.Study.PooledSafety == nil {
		return ""
	}
	lead, _ := PooledStanding(r.Study)
	return lead
}

// Warnings are the study's own, and then those of every cohort, each under its name. They hold the user's text.
func (r CohortResults) Warnings() []string {
	warnings := StudyDepartures(r.Study)
	for _, c := range r.cohorts() {
		own := slices.Concat(c.ended.departures(true), CohortUnit.Lines(c.plan.Warnings))
		if c.analysed() {
			own = c.ended.Warnings()
		}
		for _, warning := range own {
			warnings = append(warnings, c.Name+": "+warning)
		}
	}
	return warnings
}

// Table has a row for each cohort. The names of those that were analysed can be picked, by their IDs, if pickable is set.
func (r CohortResults) Table(pickable bool) Table {
	t := Table{Title: "Results by cohort", Header: []string{
		"Cohort", "Verdict", "Responders", "Observed rate", "Adjusted rate", "Confidence interval", "One-sided p", "Null rate",
	}}
	for _, c := range r.cohorts() {
		name, verdict := Cell{Text: oneLine(c.Name)}, Cell{Text: c.verdict(), Note: c.qualifier()}
		if pickable && c.analysed() {
			name.Pick, name.Hint = c.ID, "Show the analysis of "+c.Name
		}
		if c.verdict() == verdictSuccess {
			verdict.Class = Best
		}
		t.Rows = append(t.Rows, slices.Concat([]Cell{name, verdict}, c.figures(), []Cell{Figure(number.Percent(c.Design.P0), c.Design.P0)}))
	}
	return t
}

// pageTable is Table in the few columns that fit a page. Each cohort's paragraph has the rest.
func (r CohortResults) pageTable() Table {
	t := Table{
		Title: "Results by cohort", Header: []string{"Cohort", "Verdict", "Responders", "Observed rate (confidence interval)", "One-sided p"},
		Widths: []int{23, 19, 20, 26, 12},
	}
	for _, row := range r.Table(false).Rows {
		name, verdict, responders, rate, interval, p := row[0], row[1], row[2], row[3], row[5], row[6]
		if interval.Text != nothing {
			rate.Note = strings.ReplaceAll(interval.Text, " ", "\u00a0")
		}
		t.Rows = append(t.Rows, []Cell{name, verdict, responders, rate, p})
	}
	return t
}

// figures are the cohort's responders, rates, interval and p-value.
func (c cohortResult) figures() []Cell {
	none := Cell{Text: nothing, Class: Faint}
	if !c.analysed() {
		counts := Cell{Text: number.Int(c.Count(monitor.Responder)) + " of " + number.Int(len(c.Patients)), Note: "enrolled"}
		if len(c.Patients) == 0 {
			counts = Cell{Text: "Nobody enrolled", Class: Faint}
		} else if pending := c.Count(monitor.Pending); pending > 0 {
			counts.Note += "; " + number.Int(pending) + " pending"
		}
		return []Cell{counts, none, none, none, none}
	}
	e, adjusted, p := c.ended, none, none
	counts := Cell{Text: number.Int(e.Responders) + " of " + number.Int(e.N)}
	if e.Enrolled() > e.N {
		counts.Note = number.Int(e.Enrolled()) + " enrolled"
	}
	if e.Estimator != "" {
		adjusted = Figure(e.rate(e.Estimate), e.Estimate)
	}
	if !e.NoVerdict {
		p = Figure(e.pValue(), e.PValue)
	}
	interval := Cell{Text: e.limits(e.Reported.Limits), Note: e.intervalName()}
	return []Cell{counts, Figure(e.observed(), e.Observed), adjusted, interval, p}
}

// BestResponses has a row for each cohort that was analysed, and none at all if no best response is recorded.
func (r CohortResults) BestResponses() Table {
	t := Table{Title: "Best overall response", Header: []string{"Cohort", "Analysed", "CR", "PR", "SD", "PD", "NE", "Not known"}}
	t.Widths = []int{28, 15, 8, 8, 8, 8, 8, 17}
	analysed := slices.DeleteFunc(r.cohorts(), func(c cohortResult) bool { return !c.analysed() })
	if !slices.ContainsFunc(analysed, func(c cohortResult) bool { return c.ended.Best != nil }) {
		return t
	}
	for _, c := range analysed {
		counts := append(slices.Repeat([]Cell{{Text: nothing}}, 5), Cell{Text: "Not recorded"})
		if b := c.ended.Best; b != nil {
			counts = []Cell{whole(b.CR), whole(b.PR), whole(b.SD), whole(b.PD), whole(b.NE), whole(b.Unknown)}
		}
		t.Rows = append(t.Rows, append([]Cell{{Text: oneLine(c.Name)}, whole(c.ended.N)}, counts...))
	}
	return t
}

// BestResponsesNote says whom BestResponses counts, and spells out its columns.
const BestResponsesNote = "The table counts the patients analysed, in the cohorts that have an analysis. " +
	"CR, complete response; PR, partial response; SD, stable disease; PD, progressive disease; NE, not evaluable."

// Forest draws each cohort's observed rate and interval.
func (r CohortResults) Forest() chart.CohortForest {
	forest := chart.CohortForest{Label: "Each cohort’s response rate and confidence interval. The table has the figures."}
	for _, c := range r.cohorts() {
		row := chart.CohortRow{Name: oneLine(c.Name), Result: c.verdict(), Null: c.Design.P0, Open: !c.analysed()}
		if e := c.ended; c.analysed() {
			row.Estimate, row.From, row.To, row.Success = e.Observed, e.Reported.Limits[0], e.Reported.Limits[1], row.Result == verdictSuccess
			row.Result += ", " + number.Int(e.Responders) + " of " + number.Int(e.N)
		}
		forest.Rows = append(forest.Rows, row)
	}
	return forest
}

// ForestCaption says what Forest shows.
const ForestCaption = "Each square is a cohort’s observed rate, filled for a success. Each line is its own confidence interval."

// Brief is the results in words and tables, to paste. It has every cohort's caveats.
func (r CohortResults) Brief() Document { return r.document(nil) }

// Report is Brief with the forest plot, for Word and for print.
func (r CohortResults) Report() Document {
	const rowsOnAPage = 12 // with long names too
	var figure []Block
	for _, part := range r.Forest().Parts(rowsOnAPage) {
		figure = append(figure, Block{Chart: part})
	}
	return r.document(append(figure, Block{Paragraph: ForestCaption}))
}

func (r CohortResults) document(figure []Block) Document {
	blocks := slices.Concat(paragraphs(prose(r.Headline(), r.FamilyWise()), r.Safety()), warningBlocks(r.Warnings()), figure)
	blocks = append(blocks, Block{Table: new(r.pageTable())})
	if best := r.BestResponses(); best.Rows != nil {
		blocks = append(blocks, headed(best.Title, []Block{{Table: &best}}, paragraphs(BestResponsesNote))...)
	}
	for _, c := range r.cohorts() {
		if e := c.ended; c.analysed() {
			blocks = append(blocks, CohortUnit.blocks(headed(oneLine(c.Name), paragraphs(e.Finding(), e.patientFlow().sentence()), e.account()))...)
		}
	}
	return Document{Subject{Title: r.Study.Name}.heading("Results by cohort"), append(blocks, Block{Paragraph: madeWithIt})}
}
