package report

import (
	"cmp"
	"slices"

	"stopline/internal/trial"
)

// Disclosure is what a link to an analysis says of a record that does not travel with it.
type Disclosure struct {
	Departures  []string // as Disclose names them
	Provisional bool
}

// linkedDeparture is a kind of departure that counts cannot show, with its name in a link and its words.
type linkedDeparture struct {
	name       string
	kind       trial.Kind
	risksAlpha bool
	text       string
}

var linkedDepartures = []linkedDeparture{
	{"changed", trial.DesignChanged, true,
		"The design was changed after enrolment had begun. If results were known then, the type I error may be above alpha."},
	{"corrected", trial.DesignCorrected, true, "The design was changed, with results known, to correct a typing mistake. " +
		"Unless the protocol had the corrected design from the start, the type I error may be above alpha."},
	{"corrected-detail", trial.DesignCorrected, false,
		"A detail of the design was changed, with results known, to correct a typing mistake. The stopping rule stayed the same."},
	{"reopened", trial.Reopened, true,
		"The trial was closed, and reopened. If its analysis had been seen, the type I error may be above alpha."},
}

// otherDeparture stands for any that has no name of its own, or whose name is from a later release.
var otherDeparture = linkedDeparture{
	name: "other", risksAlpha: true,
	text: "The trial’s record shows a departure from its plan that this analysis does not allow for. The type I error may be above alpha.",
}

// Disclose names the departures in a cohort's record that a link to its analysis must carry beside the counts.
func Disclose(c *trial.Cohort) []string {
	var names []string
	for _, d := range Departures(c) {
		i := slices.IndexFunc(linkedDepartures, func(l linkedDeparture) bool { return l.kind == d.Kind && l.risksAlpha == d.RisksAlpha })
		switch {
		case i >= 0:
			names = append(names, linkedDepartures[i].name)
		case d.RisksAlpha && d.Kind != trial.Closed:
			names = append(names, otherDeparture.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// departures returns the departures that put alpha at risk, or else those that do not.
// The first stage and the closure are left out, since the report tells them in their places.
func (e Ended) departures(riskAlpha bool) []string {
	var texts []string
	if e.Cohort != nil {
		for _, d := range Departures(e.Cohort) {
			if d.RisksAlpha == riskAlpha && d.Kind != trial.FirstStageSet && d.Kind != trial.Closed {
				texts = append(texts, d.Text)
			}
		}
		return texts
	}
	for _, name := range e.Linked.Departures {
		var named linkedDeparture
		if i := slices.IndexFunc(linkedDepartures, func(l linkedDeparture) bool { return l.name == name }); i >= 0 {
			named = linkedDepartures[i]
		}
		if d := cmp.Or(named, otherDeparture); d.risksAlpha == riskAlpha && !slices.Contains(texts, d.text) {
			texts = append(texts, d.text)
		}
	}
	return e.Unit().Lines(texts)
}

// keptToPlan reports whether the trial's record is here, and shows no departure.
func (e Ended) keptToPlan() bool { return e.Cohort != nil && len(Departures(e.Cohort)) == 0 }

// Recorded tells what the record shows beside the Warnings, ending with the closure. It may hold the user's text.
func (e Ended) Recorded() []string {
	texts := e.departures(false)
	if e.Cohort != nil && e.Cohort.Closure != nil {
		texts = append(texts, Closure(e.Cohort))
	}
	return texts
}
