package report

import (
	"cmp"

	"stopline/internal/number"
)

// RegistryNote says what RegistryTable can and cannot fill in.
const RegistryNote Rich = "These follow the results sections of ClinicalTrials.gov. “Completed” counts the patients whose response " +
	"was assessed. Baseline characteristics and adverse events by term are not part of this analysis."

// RegistryTable has the numbers that a registry's results entry asks for.
func (e Ended) RegistryTable() Table {
	t := Table{Title: "Numbers for a registry", Header: []string{"Field", "Entry"}}
	section := func(name string, rows [][]Cell) {
		if rows != nil {
			t.Rows = append(append(t.Rows, []Cell{{Text: name, Class: Best}, {}}), rows...)
		}
	}
	section("Participant flow", e.registryFlow())
	section("Primary outcome measure", e.registryOutcome())
	section("Statistical analysis", e.registryTest())
	section("Toxicity, as the safety rule counts it", e.registryToxicity())
	return t
}

func entry(field, text string) []Cell { return []Cell{{Text: field}, {Text: text}} }

func countEntry(field string, count int) []Cell { return []Cell{{Text: field}, whole(count)} }

func (e Ended) registryFlow() [][]Cell {
	f := e.patientFlow()
	notEvaluable, awaited := f.replaced+f.notEvaluable, f.awaited+f.pending
	rows := [][]Cell{
		countEntry("Started", f.enrolled()),
		countEntry("Completed", f.enrolled()-notEvaluable-awaited),
		countEntry("Not completed", notEvaluable+awaited),
	}
	if notEvaluable > 0 {
		rows = append(rows, countEntry("Reason: not evaluable", notEvaluable))
	}
	if awaited > 0 {
		rows = append(rows, countEntry("Reason: no result yet", awaited))
	}
	return rows
}

func (e Ended) registryOutcome() [][]Cell {
	return [][]Cell{
		countEntry("Participants analysed", e.N),
		countEntry("Participants with a response", e.Responders),
		entry("Percentage of participants", e.observed()),
		entry(number.Percent(e.Level)+" confidence interval, two-sided", e.limits(e.Reported.Limits)),
		entry("Method of the interval", cmp.Or(e.Reported.Name, "Exact, allowing for the stopping rule")),
	}
}

func (e Ended) registryTest() [][]Cell {
	if e.NoVerdict {
		return [][]Cell{entry("Test", e.Unit().Words("None: the results played a part in closing the trial"))}
	}
	d, method := e.Plan.Design, "Exact binomial, allowing for the stopping rule"
	if e.SingleStage {
		method = "Exact binomial"
	}
	if len(e.amendmentPoints()) > 0 {
		method += ", and for the amendment by its conditional error"
	}
	if e.overran() {
		method += ", at " + e.patient(e.Stop.N)
	}
	rows := [][]Cell{
		entry("Type of test", "Superiority"),
		entry("Null hypothesis", "A response rate of "+number.Percent(d.P0)+" or less"),
		entry("P-value, one-sided", e.pValue()),
		entry("Alpha, one-sided", number.Plain(d.Alpha)),
		entry("Method", method),
	}
	if e.Estimator != "" {
		rows = append(rows, entry("Estimate, "+e.Estimator, e.rate(e.Estimate)))
	}
	return rows
}

func (e Ended) registryToxicity() [][]Cell {
	if e.Toxicity == nil {
		return nil
	}
	return [][]Cell{countEntry("Participants affected", e.Toxicity.Yes), countEntry("Participants at risk", e.Toxicity.Known())}
}

func (e Ended) registryEntry() []Block {
	return []Block{{Heading: "Numbers for a registry"}, {Table: new(e.RegistryTable())}, {Paragraph: RegistryNote}}
}

// ForRegistry is the numbers for a registry, to paste, with all that qualifies them.
func (e Ended) ForRegistry() Document {
	return e.document("Results", e.opening(), e.registryEntry(), []Block{{Heading: e.Unit().Words("How the trial ran")}}, e.account())
}
