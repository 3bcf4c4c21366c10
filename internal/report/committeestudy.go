package report

import (
	"slices"

	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
)

// severalCohorts leads with the board and all that concerns the study, and then gives each cohort in turn.
func (r Committee) severalCohorts() []Block {
	cohorts := r.cohorts()
	flow := interimFlow(cohorts...)
	blocks := slices.Concat(
		headed("What the rules say", r.board()),
		headed("Enrolment and forecast", []Block{{Table: new(forecastTable(cohorts))}}, paragraphs(PredictiveMeaning)),
		headed("Patients in all cohorts", verbatim(flow.Label), []Block{{Chart: flow}}))
	if pooled := r.pooledToxicity(); pooled != nil {
		blocks = append(blocks, headed("Toxicity in all cohorts", pooled)...)
	}
	blocks = slices.Concat(blocks, r.changes(), r.departures())
	blocks = append(blocks, headed("How to read each cohort’s charts", paragraphs(chartsMeaning(cohorts)))...)
	for _, c := range cohorts {
		blocks = append(blocks, CohortUnit.blocks(headed("Cohort: "+oneLine(c.Name), c.rulings(), c.inStudy()))...)
	}
	return blocks
}

// chartsMeaning explains only what some cohort's charts show.
func chartsMeaning(cohorts []interim) Rich {
	text := Rich("The path steps right for each patient, and up for each responder.")
	if slices.ContainsFunc(cohorts, func(c interim) bool { return c.Standing.Pending > 0 }) {
		text = prose(text, pathsMeaning)
	}
	banded := func(c interim) bool {
		o := c.outlook()
		drawn, dated := o.Chart(o.forecast)
		return dated && drawn.Likely != nil
	}
	if slices.ContainsFunc(cohorts, banded) {
		text = prose(text, CohortUnit.Say(BandMeaning))
	}
	return text
}

func (r Committee) board() []Block {
	standings := make([]*calc.Standing, len(r.Answers))
	for i, answer := range r.Answers {
		standings[i] = answer.Standing
	}
	rows := Board(r.Study, standings)
	table := BoardTable(rows)
	table.Widths = []int{25, 15, 19, 15, 26}
	for i, row := range rows {
		last := &table.Rows[i][len(table.Header)-1]
		last.Text = interim{Cohort: row.Cohort, Interim: calc.Interim{Standing: row.Standing}}.ruling().Do
		if s := row.Standing; s.Decision == rule.Success && !s.StoppedForSafety() && !s.MayStopForSafety() {
			last.Note = "Stop for efficacy" // the verdict is the analysis's to give
		}
	}
	var stop Rich
	if pooled := r.Study.Cohorts[0].PooledStanding(); pooled != nil && pooled.Stop {
		stop, _ = PooledStanding(r.Study)
	}
	return append(paragraphs(stop, BoardHeadline(rows)), Block{Table: &table})
}

// enrolmentCells give the patients enrolled, and those whom the plan had by the cut-off.
func (a Accrual) enrolmentCells(name string) []Cell {
	planned := Cell{Text: nothing}
	if a.plan != nil {
		planned = whole(a.plannedByCutoff())
	}
	return []Cell{{Text: oneLine(name)}, {Text: number.Int(a.enrolled) + " of " + number.Int(a.size)}, planned}
}

var enrolmentHeader = []string{"Cohort", "Enrolled", "Planned by the cut-off"}

// pooledToxicity is nil unless one safety rule covers all cohorts.
func (r Committee) pooledToxicity() []Block {
	standing := r.Study.Cohorts[0].PooledStanding()
	if standing == nil {
		return nil
	}
	boundary, err := r.Study.PooledSafety.Boundary()
	if err != nil {
		return verbatim(err.Error())
	}
	list, _ := r.Study.InOrderOfEnrolment()
	drawn := chart.Safety{Results: toxicityResults(list), Height: lowPlot}
	for n := 1; n <= boundary.MaxN(); n++ {
		drawn.Stops = append(drawn.Stops, boundary.Stop(n))
	}
	lead, notes := PooledStanding(r.Study)
	return toxicityBlocks(lead, notes, drawn)
}

// inStudy is the rest of a cohort's part of a study's report.
func (c interim) inStudy() []Block {
	o := c.outlook()
	if len(c.Patients) == 0 {
		return verbatim(o.Account())
	}
	row := chart.Row{Label: "The path on the boundary, and enrolment. " + c.tally().Plain(), Left: c.path()}
	if drawn, dated := o.Chart(o.forecast); dated {
		drawn.Title = "Enrolled: " + oneLine(c.Name) // a page may break between the heading and the charts
		row.Right = drawn
	}
	words := append(verbatim(o.Account()+" "+c.tally().Plain()), c.forecastWords(o, "")...)
	if c.OwnToxicity == nil { // there is no chart of toxicity
		return slices.Concat(words, c.toxicity(), []Block{{Chart: row}})
	}
	return slices.Concat(words, []Block{{Chart: row}}, c.toxicity())
}
