package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// Departure is one way in which a trial's record shows that it left its plan.
type Departure struct {
	At   time.Time
	Kind trial.Kind // of the event that made it
	// Text is one or more whole sentences. It may hold the user's words.
	Text string
	// RisksAlpha says that no analysis allows for it, so that the type I error may be above alpha. Text says so.
	RisksAlpha bool
}

// Departures lists all that a cohort's record shows, oldest first. Every view and document takes them from here.
// What the list of patients shows, such as an overrun or an early end, is told by the analysis.
func Departures(c *trial.Cohort) []Departure {
	var list []Departure
	for _, change := range c.DesignChanges {
		list = append(list, designChanged(change))
	}
	for i := range c.Amendments {
		list = append(list, sizeAmended(c, i))
	}
	if stage := c.FirstStage; stage != nil {
		list = append(list, Departure{At: stage.At, Kind: trial.FirstStageSet, Text: firstStageMoved(c.Design, stage.Patients)})
	}
	if d := c.Overruled; d != nil {
		text := "The stops for futility were overruled on " + Day(d.At) + "." + reasonGiven(d.Reason)
		list = append(list, Departure{At: d.At, Kind: trial.Overruled, Text: text})
	}
	for _, r := range c.Reopenings {
		if d, matters := reopened(c, r); matters {
			list = append(list, d)
		}
	}
	if closure := c.Closure; closure != nil && closure.OnResults() {
		list = append(list, Departure{At: closure.At, Kind: trial.Closed, Text: Closure(c), RisksAlpha: true})
	}
	slices.SortStableFunc(list, func(a, b Departure) int { return a.At.Compare(b.At) })
	return list
}

// Closure says when and why a closed cohort was closed. It holds the user's words.
func Closure(closed *trial.Cohort) string {
	c := closed.Closure
	text := UnitOf(closed).Words("The trial was closed on ") + Day(c.At) + "." + reasonGiven(c.Reason)
	switch {
	case c.OnResults():
		return text + " The responses played a part in that decision, so a test at the number of patients reached would not keep alpha."
	case c.SawResults != nil:
		return text + " The responses are stated to have played no part in that decision."
	}
	return text
}

func reasonGiven(reason string) string {
	if reason == "" {
		return ""
	}
	return " The reason given: “" + reason + "”."
}

const alphaMayNotHold = "the type I error may be above alpha."

func designChanged(change trial.DesignChange) Departure {
	d, day := Departure{At: change.At, Kind: trial.DesignChanged, RisksAlpha: true}, Day(change.At)
	what := ": " + DesignDifference(change.Before, change.After) + "." + reasonGiven(change.Reason)
	switch {
	case change.Account != "":
		d.Text = "The design was changed on " + day + ", after enrolment had begun. The history reads: “" + change.Account + "”. " +
			"If results were known then, " + alphaMayNotHold
	case change.Kind == trial.Correction:
		d.Kind = trial.DesignCorrected
		d.Text = "The design was changed on " + day + ", with results known, to correct a typing mistake" + what
		d.RisksAlpha = change.Before.RuleKey() != change.After.RuleKey() ||
			change.Before.Flag(family.ReplaceNotEvaluable) != change.After.Flag(family.ReplaceNotEvaluable)
		if d.RisksAlpha {
			d.Text += " Unless the protocol had the corrected design from the start, " + alphaMayNotHold
		}
	default:
		d.Text = "The design was changed on " + day + ", with results known" + what + " After such a change " + alphaMayNotHold
	}
	return d
}

func firstStageMoved(d calc.Design, held int) string {
	text := "The first stage was held at " + patients(held)
	if planned := calc.PlannedFirstStage(d); planned > 0 {
		text += ", where " + number.Int(planned) + " were planned"
	}
	return text + "."
}

// reopened tells of a closure that was lifted, unless that only served to correct the list.
func reopened(c *trial.Cohort, r trial.Reopening) (d Departure, matters bool) {
	d = Departure{At: r.At, Kind: trial.Reopened, RisksAlpha: true}
	d.Text = UnitOf(c).Words("The trial was closed on ") + Day(r.Closure.At) + ", with " + patients(r.Patients) +
		", and reopened on " + Day(r.At) + ". "
	switch {
	case len(c.Patients) > r.Patients:
		d.Text += "More were enrolled afterwards. If its analysis had been seen, " + alphaMayNotHold
	case r.Closure.OnResults() && c.Closure != nil && !c.Closure.OnResults():
		d.Text += "The responses were first stated to have played a part in closing it. If they did, " + alphaMayNotHold
	default:
		return d, false
	}
	return d, true
}

// DesignInBrief names a design that is given in full, with its goal. It makes no search, so it claims nothing that one would show.
func DesignInBrief(d calc.Design) string { return ruleInBrief(d) + " (" + Goal(d) + ")" }

func ruleInBrief(d calc.Design) string {
	name := cmp.Or(d.About().Plain, d.About().Name)
	if r := calc.RuleOf(d); r != nil {
		name += ", " + number.Int(r.Threshold()) + " of " + number.Int(r.MaxN())
	}
	return name
}

// DesignDifference says what changed from one design to another, as the end of a sentence.
func DesignDifference(before, after calc.Design) string {
	var parts []string
	fields := family.CommonFields
	if before.RuleKey() != after.RuleKey() {
		if from, to := ruleInBrief(before), ruleInBrief(after); from != to {
			parts = append(parts, "from “"+from+"” to “"+to+"”")
		} else {
			fields = slices.Concat(after.About().Fields(), fields)
		}
		fields = slices.Concat(family.GoalFields, fields)
	}
	if before.HasSafety() != after.HasSafety() {
		parts = append(parts, map[bool]string{true: "a safety rule added", false: "the safety rule removed"}[after.HasSafety()])
		fields = slices.DeleteFunc(slices.Clone(fields), func(f family.Field) bool {
			return slices.Contains(family.Names(family.SafetyFields), f.Name)
		})
	}
	for _, f := range fields {
		if from, to := fieldValue(before, f), fieldValue(after, f); from != to {
			parts = append(parts, "“"+cmp.Or(f.Label, f.Name)+"” from "+from+" to "+to)
		}
	}
	return cmp.Or(strings.Join(parts, "; "), "from one way of naming it to another")
}

func fieldValue(d calc.Design, f family.Field) string {
	text := d.Text(f)
	for _, option := range f.Options {
		if option.Value == text {
			return option.Label
		}
	}
	switch {
	case f.Kind == family.Flag && (text == "true" || text == "" && f.On):
		return "yes"
	case f.Kind == family.Flag:
		return "no"
	case f.Kind == family.Rate && text != "" && f.FieldID != family.Alpha.FieldID:
		rate, _ := number.Decimal(text, 0)
		return number.Percent(rate)
	}
	return cmp.Or(text, "none")
}
