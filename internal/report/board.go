package report

import (
	"cmp"
	"slices"

	"stopline/core/cohort"
	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// BoardRow is where one cohort of a study stands.
type BoardRow struct {
	*trial.Cohort
	Standing *calc.Standing
	Next     Next
}

// byUrgency orders the actions, with those that need someone to act first.
var byUrgency = []Action{Stop, Pause, Wait, GoOn, Closed}

// Board returns a row for each cohort, those that need action first. The standings are in the order of the cohorts.
func Board(study *trial.Study, standings []*calc.Standing) []BoardRow {
	rows := make([]BoardRow, len(standings))
	for i, s := range standings {
		c := &study.Cohorts[i]
		rows[i] = BoardRow{c, s, NextStep(s, c.Closure)}
	}
	slices.SortStableFunc(rows, func(a, b BoardRow) int {
		return cmp.Compare(slices.Index(byUrgency, a.Next.Action), slices.Index(byUrgency, b.Next.Action))
	})
	return rows
}

// Detail says in a few words why the cohort is to do as Next says, or how far it is from success.
func (r BoardRow) Detail() string {
	switch s := r.Standing; {
	case s.StoppedForSafety():
		return "Stop for safety"
	case s.Decision == rule.Success && s.MayStopForSafety():
		return "Enough responders; toxicity results are pending"
	case s.Decision == rule.Success:
		return "Success"
	case s.Decision == rule.Futility:
		return "Stop for futility"
	case r.Closure != nil:
		return "Closed early"
	case unsettledStanding(s) != "":
		return "Results to come will settle its threshold"
	case s.ToSuccess.Among == 0:
		return "Success is out of reach"
	case s.ToSuccess.Count == 0:
		return "Enough responders for the next look"
	case s.ToSuccess.Count == s.Needed:
		return more(s.Needed, "responder") + " needed"
	default:
		return more(s.ToSuccess.Count, "responder") + " would secure success"
	}
}

// Counts returns the cells of the patients enrolled, the responders and the results pending, among all who are listed.
func (r BoardRow) Counts() [3]Cell {
	enrolled := whole(len(r.Patients))
	enrolled.Text += " of " + number.Int(r.Standing.Planned)
	return [3]Cell{enrolled, whole(r.Count(monitor.Responder)), whole(r.Count(monitor.Pending))}
}

// BoardTable is the board for a document or a spreadsheet.
func BoardTable(rows []BoardRow) Table {
	t := Table{Title: "Where each cohort stands", Header: []string{"Cohort", "Enrolled", "Responders", "Pending", "What the rules say"}}
	for _, r := range rows {
		counts := r.Counts()
		t.Rows = append(t.Rows, []Cell{{Text: oneLine(r.Name)}, counts[0], counts[1], counts[2], {Text: r.Next.Do, Note: r.Detail()}})
	}
	return t
}

// BoardHeadline counts the cohorts by what they should do.
func BoardHeadline(rows []BoardRow) Rich {
	counts, enrolled := map[Action]int{}, 0
	for _, r := range rows {
		counts[r.Next.Action]++
		enrolled += len(r.Patients)
	}
	if enrolled == 0 && counts[GoOn] == len(rows) {
		return Richf("All %d cohorts are ready to enrol. None has a patient yet.", len(rows))
	}
	var parts []string
	for _, action := range byUrgency {
		n, words := counts[action], actionWords[action]
		part := number.Int(n) + " " + words[min(n, 2)/2]
		if n == len(rows) {
			part = "all " + words[1]
		}
		if action == Stop || action == Pause {
			part = "**" + part + "**"
		}
		if n > 0 {
			parts = append(parts, part)
		}
	}
	return Richf("Of %d cohorts, %s. The study has %s.", len(rows), joined(parts, " and "), patients(enrolled))
}

// actionWords say what one cohort is to do, and what several are.
var actionWords = map[Action][2]string{
	Stop:   {"should stop", "should stop"},
	Pause:  {"should pause", "should pause"},
	Wait:   {"is waiting for results", "are waiting for results"},
	GoOn:   {"may go on enrolling", "may go on enrolling"},
	Closed: {"is closed", "are closed"},
}

// PooledStanding says where a study stands against its safety rule over all cohorts. It needs a study that has one.
func PooledStanding(study *trial.Study) (lead Rich, notes []string) {
	standing := *study.Cohorts[0].PooledStanding()
	lead, notes = SafetyStanding(standing)
	lead, notes = StudyUnit.Say(lead), StudyUnit.Lines(notes)
	if standing.Stop {
		lead += " This counts all cohorts together, and **every cohort stops**."
	} else {
		lead = "Over all cohorts together: " + lead
	}
	if _, undated := study.InOrderOfEnrolment(); undated > 0 {
		notes = append(notes, "The rule takes patients in order of enrolment date. With no date, "+patients(undated)+" had to be placed last.")
	}
	return lead, notes
}

// StudyDepartures lists what was done to a study as a whole that its reports must disclose. They hold the user's text.
func StudyDepartures(study *trial.Study) (texts []string) {
	for _, r := range study.Removed {
		texts = append(texts, "The cohort “"+r.Name+"” was removed on "+Day(r.At)+", with "+patients(r.Patients)+
			". It is in no figure here, the family-wise error included.")
	}
	for _, at := range study.PooledSafetyChanges {
		texts = append(texts, "The safety rule over all cohorts was changed on "+Day(at)+", when results were known.")
	}
	return texts
}

// FamilyWise states a study's chance of at least one false success, from the type I error of each cohort.
func FamilyWise(typeIErrors []float64) Rich {
	return Richf("Each cohort is tested alone. If the treatment works in none of the %d, the chance of at least one false success "+
		"(the family-wise error) is **%s**.", len(typeIErrors), number.Chance(cohort.FamilyWise(typeIErrors)))
}

func init() {
	quoted := func(name string) string { return "“" + name + "”" }
	eventWords[trial.CohortsSet] = func(e trial.Event) string { return "Set the design of " + number.Count(e.N, "cohort") }
	eventWords[trial.CohortAdded] = func(e trial.Event) string { return "Added the cohort " + quoted(e.To) + ": " + DesignInBrief(e.After) }
	eventWords[trial.CohortRenamed] = func(e trial.Event) string { return "Renamed the cohort " + quoted(e.From) + " to " + quoted(e.To) }
	eventWords[trial.CohortRemoved] = func(e trial.Event) string { return "Removed the cohort " + quoted(e.From) + ", with " + patients(e.N) }
	eventWords[trial.Gathered] = func(e trial.Event) string { return "Gathered " + number.Count(e.N, "trial") + " into this study" }
	eventWords[trial.PatientTransferred] = func(e trial.Event) string {
		return "Moved patient " + e.Patient + " from " + quoted(e.From) + " to " + quoted(e.To)
	}
	eventWords[trial.PooledSafetySet] = func(e trial.Event) string {
		return "Set the safety rule over all cohorts: " + cmp.Or(e.To, "none")
	}
}
