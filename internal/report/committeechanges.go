package report

import (
	"maps"
	"slices"
	"strings"

	"stopline/core/forecast"
	"stopline/core/monitor"
	"stopline/internal/number"
	"stopline/internal/trial"
)

func init() {
	eventWords[trial.Reported] = func(e trial.Event) string {
		switch {
		case e.Report == nil:
			return "Made the committee’s report"
		case e.Report.Open:
			return "Made the open version of the committee’s report, with a cut-off of " + forecast.Spell(e.Report.Cutoff)
		}
		return "Made the committee’s report, with a cut-off of " + forecast.Spell(e.Report.Cutoff)
	}
}

// Record returns what the study's history keeps of the report.
func (r Committee) Record() *trial.Report {
	record := &trial.Report{Cutoff: r.Cutoff, Open: r.Open}
	for i := range r.Study.Cohorts {
		c := &r.Study.Cohorts[i]
		kept := trial.ReportedCohort{ID: c.ID, Name: c.Name, Size: sizeOnRecord(c), Closed: c.Closure != nil}
		kept.Patients = map[string]trial.Findings{}
		for _, p := range c.Patients {
			if kept.Patients[p.ID] = ""; !r.Open {
				kept.Patients[p.ID] = trial.FindingsOf(p)
			}
		}
		if !r.Open {
			kept.Design, kept.Departures = DesignInBrief(c.Design), len(Departures(c))
			kept.Ruling = interim{c, r.Answers[i], r.Cutoff}.ruling().Do
			record.Departures = len(StudyDepartures(r.Study))
		}
		record.Cohorts = append(record.Cohorts, kept)
	}
	return record
}

// changes compares the study with an earlier report of the same version, since the two have different readers.
func (r Committee) changes() []Block {
	const heading = "Since the last report"
	now := r.Record()
	earlier, _ := r.Study.ReportsBefore(now)
	if earlier == nil && r.Open {
		return headed(heading, paragraphs("This is the first open report on record."))
	} else if earlier == nil {
		return headed(heading, paragraphs("This is the first full report on record."))
	}
	chosen := max(slices.IndexFunc(earlier, func(e trial.Event) bool { return e.At.Equal(r.Since) }), 0)
	last := earlier[chosen]
	texts := r.changesSince(last, now)
	switch {
	case texts == nil && r.Open:
		texts = []string{"Enrolment has not changed."}
	case texts == nil:
		texts = []string{"No patient, result or decision has been added or changed."}
	}
	opening := "That report was made on " + Day(last.At) + ", with a cut-off of " + forecast.Spell(last.Report.Cutoff) + "."
	if !r.Study.Several() {
		opening, texts = opening+" "+strings.Join(texts, " "), nil
	}
	if chosen > 0 {
		return headed("Since an earlier report", verbatim(opening), verbatim(texts...))
	}
	return headed(heading, verbatim(opening), verbatim(texts...))
}

func (r Committee) changesSince(last trial.Event, now *trial.Report) (texts []string) {
	for i, is := range now.Cohorts {
		was := last.Report.Cohort(is.ID)
		var sentences []string
		if was == nil {
			was, sentences = &trial.ReportedCohort{Size: is.Size, Design: is.Design, Ruling: is.Ruling}, []string{"The cohort is new."}
		} else if was.Name != is.Name && was.Name != "" {
			sentences = []string{"It was called “" + was.Name + "”."}
		}
		c := &r.Study.Cohorts[i]
		sentences = slices.Concat(sentences, r.listChanges(c, r.underPresentIDs(c, was, last)), r.decisionChanges(c, *was, is, last))
		if sentences != nil {
			texts = append(texts, r.of(c.Name)+strings.Join(sentences, " "))
		}
	}
	for _, was := range last.Report.Cohorts {
		if now.Cohort(was.ID) == nil {
			texts = append(texts, "The cohort “"+was.Name+"” is no longer in the study.")
		}
	}
	if now.Departures != last.Report.Departures {
		texts = append(texts, "The departures of the study as a whole have changed: see below.")
	}
	return texts
}

// underPresentIDs returns a cohort's patients as reported, following any change of ID since.
func (r Committee) underPresentIDs(c *trial.Cohort, was *trial.ReportedCohort, last trial.Event) map[string]trial.Findings {
	known := maps.Clone(was.Patients)
	for _, e := range r.Study.History {
		at, undone := e.At, e.Kind == trial.Undone
		if e.Of != nil {
			e = *e.Of
		}
		if e.Kind != trial.IDChanged || e.Cohort != c.ID || !at.After(last.At) {
			continue
		}
		from, to := e.Patient, e.To
		if undone {
			from, to = to, from
		}
		if findings, listed := known[from]; listed {
			delete(known, from)
			known[to] = findings
		}
	}
	return known
}

// listChanges tells of new patients, new results, corrections and removals. It empties known.
func (r Committee) listChanges(c *trial.Cohort, known map[string]trial.Findings) (sentences []string) {
	var enrolled int
	var corrections []string
	statuses, toxic := map[monitor.Status]int{}, map[monitor.Toxicity]int{}
	for _, p := range c.Patients {
		findings, listed := known[p.ID]
		if delete(known, p.ID); !listed {
			enrolled, findings = enrolled+1, trial.FindingsOf(monitor.Patient{})
		}
		was, _ := findings.Patient()
		if was.Status == monitor.Pending {
			statuses[p.Status]++
		} else if from, to := response(was), response(p); from != to {
			corrections = append(corrections, p.ID+" from "+lowered(from)+" to "+lowered(to))
		}
		if was.Toxicity == monitor.ToxicityPending {
			toxic[p.Toxicity]++
		} else if from, to := toxicityOf(was), toxicityOf(p); from != to {
			corrections = append(corrections, "toxicity of "+p.ID+" from "+lowered(from)+" to "+lowered(to))
		}
	}
	add := func(opening string, items []string) {
		if len(items) > 0 {
			sentences = append(sentences, opening+": "+firstFew(items)+".")
		}
	}
	if enrolled > 0 {
		sentences = append(sentences, more(enrolled, "patient")+" enrolled.")
	}
	add("No longer listed", slices.Sorted(maps.Keys(known)))
	if r.Open {
		return sentences
	}
	var results []string
	for _, status := range []monitor.Status{monitor.Responder, monitor.NonResponder} {
		if statuses[status] > 0 {
			results = append(results, number.Count(statuses[status], string(status)))
		}
	}
	add("New results", append(results, ifAny(statuses[monitor.NotEvaluable], "not evaluable")...))
	add("New toxicity results", append(ifAny(toxic[monitor.ToxicityYes], "yes"), ifAny(toxic[monitor.ToxicityNo], "no")...))
	add("Results changed", corrections)
	return sentences
}

func lowered(text string) string { return strings.ToLower(text[:1]) + text[1:] }

func firstFew(items []string) string {
	const most = 12
	if len(items) > most {
		items = append(items[:most:most], number.Int(len(items)-most)+" more")
	}
	return joined(items, " and ")
}

func (r Committee) decisionChanges(c *trial.Cohort, was, is trial.ReportedCohort, last trial.Event) (sentences []string) {
	add := func(happened bool, sentence string) {
		if happened {
			sentences = append(sentences, sentence)
		}
	}
	add(is.Size != was.Size, "The size went from "+number.Int(was.Size)+" to "+patients(is.Size)+".")
	add(is.Closed && !was.Closed, UnitOf(c).Words("The trial was closed."))
	add(was.Closed && !is.Closed, UnitOf(c).Words("The trial was reopened."))
	if r.Open {
		return sentences
	}
	fresh := len(slices.DeleteFunc(Departures(c), func(d Departure) bool { return !d.At.After(last.At) }))
	withdrawn := was.Departures - (is.Departures - fresh)
	add(is.Design != was.Design, "The design was "+was.Design+".")
	add(fresh > 0, number.Count(fresh, "new departure")+" from the plan: see below.")
	add(withdrawn > 0, "Taken back since: "+number.Count(withdrawn, "departure")+" from the plan.")
	add(is.Ruling != was.Ruling, "The ruling went from “"+was.Ruling+"” to “"+is.Ruling+"”.")
	return sentences
}
