package report

import (
	"slices"
	"strings"
	"time"

	"stopline/core/amend"
	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/number"
)

// Amending is one amendment, as it was made.
type Amending struct {
	Title, Reason string // the user's text
	Day           string // when it was decided, in words
	Unit          Unit
	Plan          *calc.Result
	// Departures are the trial's. Those from before the time At, when the amendment was recorded, may qualify it.
	Departures []Departure
	At         time.Time
	// Request is the trial as it stood then, and Proposal the answer to it.
	Request calc.AmendRequest
	*calc.Proposal
	// Blind leaves out all that could betray the results: the counts, the threshold, the chances and the reason.
	Blind bool
}

// Document is the text of the amendment: what was planned, what was known, the new rule, and why alpha is kept.
func (a Amending) Document() Document {
	head := Block{Verbatim: "Decided on " + a.Day + ". The reason given: “" + a.Reason + "”."}
	if a.Blind {
		head = Block{Paragraph: Richf("Decided on %s. This version is for readers who must stay blind to the results. It leaves out the counts "+
			"of responders, and also the threshold, the chances of success and the reason given, which could betray them. "+
			"All are in the full version.", a.Day)}
	}
	blocks := []Block{head}
	for _, part := range []Section{a.planned(), a.known(), a.newRule(), a.whyAlphaIsKept(), a.safety(), a.analysis()} {
		blocks = append(blocks, part.Blocks...)
	}
	title := "Amendment " + number.Int(len(a.Request.Amendments)+1) + ", a change of sample size"
	return Document{Subject{Title: a.Title}.heading(title), append(a.Unit.blocks(blocks), Block{Paragraph: madeWithIt})}
}

func (a Amending) planned() Section {
	d := a.Plan.Design
	goal := Richf("The trial tests the null hypothesis that the response rate is %s or less, at a one-sided alpha of %s. "+
		"It was planned with at most %s, for a power of %s at a rate of %s. Its stopping rule was this:",
		number.Percent(d.P0), number.Plain(d.Alpha), patients(a.Plan.MaxN), number.Percent(d.Power), number.Percent(d.P1))
	var since []Rich
	if held := a.Request.FirstStage; held != nil && *held <= a.Amendment.At {
		since = append(since, Richf("The first look was held after %s.", patients(*held)))
	}
	if a.Request.Overruled && !a.Blind {
		since = append(since, "The stops for futility, which do not bind, had been overruled.")
	}
	for i, e := range a.Before.Amendments {
		text := Richf("Amendment %d set the size to %s, from patient %s on", i+1, patients(e.MaxN), number.Int(e.At+1))
		if !a.Blind && hasThreshold(e.Stages) {
			text += Richf(", with success at %s", respondersNeeded(e.Stages))
		}
		since = append(since, text+".")
	}
	return titled("What was planned", slices.Concat(paragraphs(goal), []Block{{List: Rule(a.Plan)}}, paragraphs(prose(since...)))...)
}

func hasThreshold(stages []amend.Stage) bool {
	return slices.ContainsFunc(stages, func(s amend.Stage) bool { return s.Threshold != rule.None })
}

func (a Amending) known() Section {
	record := a.Amendment
	text := Richf("The size was changed with knowledge of the results, when the trial had enrolled %s.", patients(len(record.Known)))
	if a.Blind {
		return titled("What was known", paragraphs(text)...)
	}
	unevaluable := " not evaluable (counted as not responding)"
	if a.Before.Enrolled() < len(record.Known) {
		unevaluable = " not evaluable, and replaced"
	}
	counts := []string{responders(record.Count(monitor.Responder)), number.Count(record.Count(monitor.NonResponder), "non-responder")}
	if n := record.Count(monitor.Pending); n > 0 {
		counts = append(counts, number.Int(n)+" with a result pending")
	}
	if n := record.Count(monitor.NotEvaluable); n > 0 {
		counts = append(counts, number.Int(n)+unevaluable)
	}
	return titled("What was known", paragraphs(text+Richf(" The results stood at %s.", joined(counts, " and ")))...)
}

func (a Amending) newRule() Section {
	at := number.Int(a.Amendment.At)
	text := Richf("The trial will have at most **%s**, in place of %s. The earlier rule holds up to patient %s, "+
		"and any stop up to there stands. ", patients(a.MaxN), number.Int(a.Before.MaxN), at)
	var table []Block
	switch {
	case a.Blind:
		text += Richf("After that it has one threshold, counted over all patients, which is set by the results of the first %s.", at)
	case a.SettledThreshold != nil && a.Threshold == nil:
		text += "No threshold keeps alpha at that size, so the trial cannot succeed."
	case a.SettledThreshold != nil:
		text += Richf("Success needs **%s** among all patients, which is %s more.", responders(*a.Threshold),
			number.Int(*a.Threshold-a.Before.Responders))
	default:
		text += Richf("The responders needed for success, among all patients, are given by the table, "+
			"once the results of the first %s are in.", at)
		table = []Block{{Table: new(a.table())}}
	}
	rest := Rich("The trial stops as soon as the threshold is reached, with success, or is out of reach. " +
		"It has no other look, and no patient past the new size counts in the test. The hypotheses and alpha do not change.")
	if !a.Blind {
		rest += " Given the results so far, " + chanceChange(a.Plan.Design, a.Proposal) + "."
	}
	return titled("The new rule", slices.Concat(paragraphs(text), table, paragraphs(rest))...)
}

// table has every row of the record, with the figures that justify it.
func (a Amending) table() Table {
	rows := a.Amendment.Thresholds
	t := Table{Title: "Thresholds", Header: []string{
		"Responders in the first " + number.Int(a.Amendment.At), "Threshold", "Conditional error", "Chance of a false success from there",
	}}
	earlier := slices.ContainsFunc(rows, func(r amend.Row) bool { return !slices.Equal(r.Earlier, rows[0].Earlier) })
	for i, s := range a.Stages {
		row := []Cell{whole(s.Responders), {Text: noSuccess}, {Text: conditional(s.ConditionalError)}, {Text: conditional(s.ConditionalSize)}}
		if s.Threshold != rule.None {
			row[1] = whole(s.Threshold)
		}
		if earlier {
			var parts []string
			for j, count := range rows[i].Earlier {
				parts = append(parts, number.Int(count)+" of the first "+number.Int(a.Request.Amendments[j].At))
			}
			row[0].Note = "with " + strings.Join(parts, ", ")
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// conditional prints a chance of a false success from an amendment point.
func conditional(chance float64) string { return number.AgainstAlpha(chance, 1) }

func (a Amending) whyAlphaIsKept() Section {
	d := a.Plan.Design
	text := Richf("The amendment follows the conditional error principle. The conditional error is the chance of a false success that the "+
		"earlier rule had left, given the results of the first %s, with a share of any alpha that it left unspent. The new threshold is the "+
		"least at which the chance of success from there, at the null rate, is no more than that.", patients(a.Amendment.At))
	if s := a.SettledThreshold; s != nil && !a.Blind {
		text += Richf(" The conditional error is %s, and the new rule uses %s of it.",
			conditional(s.ConditionalError), conditional(s.ConditionalSize))
	}
	if !a.KeepsAlpha {
		return titled("The type I error", paragraphs(text, AlphaNotKept(d.Alpha))...)
	}
	risks := func(d Departure) bool { return d.RisksAlpha && d.At.Before(a.At) }
	broken := func(e amend.Effect) bool { return !e.KeepsAlpha() }
	if slices.ContainsFunc(a.Departures, risks) || slices.ContainsFunc(a.Before.Amendments, broken) {
		part := titled("The type I error", paragraphs(text, "So this amendment adds nothing to the type I error. But the trial had already left "+
			"its plan, or had a result corrected, in a way that no analysis allows for. Its type I error may be above alpha.")...)
		for _, departure := range a.Departures {
			if risks(departure) && !a.Blind {
				part.Blocks = append(part.Blocks, Block{Verbatim: departure.Text})
			}
		}
		return part
	}
	return titled("Why alpha is kept", paragraphs(text+Richf(" This holds for every result that could have been seen. "+
		"So the type I error of the whole trial stays within %s, however the new size was chosen.", number.Plain(d.Alpha)))...)
}

func (a Amending) safety() Section {
	if a.Safety == nil {
		return Section{}
	}
	return titled("Safety",
		Block{Paragraph: AmendedSafety(a.Plan.Design, a.Safety, a.MaxN)},
		Block{Table: new(ShortSafetyTable(a.Safety.Boundary))})
}

func (a Amending) analysis() Section {
	return titled("Analysis", paragraphs(amendedAnalysis+otherInterval(a.Plan.Design))...)
}

const amendedAnalysis Rich = "After an amendment the p-value, the confidence interval and a median-unbiased estimate will " +
	"order the outcomes of the new rule by stage, and carry their chances back through each earlier rule by the same conditional " +
	"probabilities."

// otherInterval is the caveat of a design whose interval is not the one that an amendment extends.
func otherInterval(d calc.Design) Rich {
	if calc.OrdersByStage(d) {
		return ""
	}
	return Richf(" The interval without an amendment, %s, is built in another way. So the interval that is reported may hold the true rate "+
		"less often than its level says. The type I error is not affected.", d.Interval().Label)
}

// amendmentSection says in a protocol, in advance, how a change of size will be made.
func amendmentSection(r *calc.Result) Section {
	d := r.Design
	if !d.AllowsAmendment() {
		return Section{}
	}
	text := Richf("The sample size may be changed while the trial is open and undecided, with knowledge of its results, at most %d times. "+
		"Each change will follow the conditional error principle. It will take effect after the last patient enrolled, or at a later look of "+
		"the rule in force, and any stop up to there will stand. The new rule will have one threshold, counted over all patients: the least "+
		"at which the chance of a false success, given the results up to that point, is no more than the rule in force had left, with a share "+
		"of any alpha that it left unspent. If results up to that point are pending, the size will be fixed at once, and the threshold "+
		"when they are in. The hypotheses and alpha will not change.", amend.MaxAmendments)
	if max(r.Size, r.SizeWithoutFutility) <= d.Alpha {
		text += Richf(" The type I error will then stay within %s, however the new size is chosen.", number.Plain(d.Alpha))
	}
	if d.HasSafety() {
		text += Rich(" The safety rule then keeps its past looks, and " + d.SafetyGoesOn() + ".")
	}
	return titled("Changing the sample size", paragraphs(text, amendedAnalysis+otherInterval(d))...)
}
