package report

import (
	"fmt"
	"slices"
	"strings"

	"stopline/internal/boundary"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
)

// Name names a design briefly: its kind, threshold and size.
func Name(r *calc.Result) string {
	return fmt.Sprintf("%s, %s of %s", r.Name, number.Int(r.Threshold), number.Int(r.MaxN))
}

// Meaning says what a success would show. It claims nothing for a design that does not keep alpha.
func Meaning(r *calc.Result) Rich {
	if !r.KeepsAlpha {
		return Richf("Success is meant to show that the response rate is above %s.", number.Percent(r.Design.P0))
	}
	return Richf("Success would show that the response rate is above %s.", number.Percent(r.Design.P0))
}

// Goal gives a design's four inputs.
func Goal(d calc.Design) string {
	return fmt.Sprintf("%s against %s, one-sided alpha %s, power %s",
		number.Percent(d.P0), number.Percent(d.P1), number.Plain(d.Alpha), number.Percent(d.Power))
}

// errorRates gives a design's type I error and power, as the middle of a sentence. A non-binding design has two type I errors.
func errorRates(r *calc.Result) Rich {
	d := r.Design
	inForce, _ := r.PowerInForce()
	size, power := number.AgainstAlpha(r.Size, d.Alpha), number.AgainstTarget(inForce, d.Power)
	var provisos []string
	if TwoSizes(r) {
		size += " if the futility stops are obeyed and " + number.AgainstAlpha(r.SizeWithoutFutility, d.Alpha) + " if all are overruled"
		provisos = append(provisos, " if they are obeyed")
	}
	if r.Safety != nil && r.Safety.InForce != nil {
		size += ", before any stop for toxicity"
		provisos = append(provisos, " with the safety rule in force")
	}
	return Richf("exact one-sided type I error is %s (alpha %s), and the exact power is %s%s (target %s)",
		size, number.Plain(d.Alpha), power, strings.Join(provisos, ","), number.Percent(d.Power))
}

// attained gives a design's error rates and, if it can stop early, its expected sample sizes.
func attained(r *calc.Result) Rich {
	text := Richf("The %s.", errorRates(r))
	if r.Design.SingleStage() {
		return text
	}
	lead := "The"
	if r.Safety != nil {
		lead = "Leaving out stops for toxicity, the"
	}
	return text + Richf(" %s expected number of patients is %s if the response rate is %s, and %s if it is %s, provided that %s.",
		lead, number.Mean(r.ExpectedN0), number.Percent(r.Design.P0), number.Mean(r.ExpectedN1), number.Percent(r.Design.P1), instantResults)
}

// overshoot says how far enrolment may pass the planned size.
func overshoot(r *calc.Result) Rich {
	if r.Capacity() == r.MaxN {
		counted := "enrolled"
		if r.Design.Flag(family.ReplaceNotEvaluable) {
			counted = "evaluable"
		}
		if r.MaxN == 1 {
			return Richf("There is no allowance for overshoot: only the first %s patient counts in the planned test.", counted)
		}
		return Richf("There is no allowance for overshoot: only the first %s %s patients count in the planned test.", number.Int(r.MaxN), counted)
	}
	moved := "with the final look at the last of them and any earlier stops unchanged"
	if r.Design.About().Curtailed {
		moved = "and futility is declared once that is out of reach among those enrolled"
	} else if r.Design.SingleStage() {
		moved = "counted among all of them"
	}
	return Richf("If enrolment overshoots, up to %s in all may count in the test. "+
		"The threshold stays at %s, %s; the type I error stays within alpha. Later patients are left out of the test.",
		patients(r.Capacity()), responders(r.Threshold), moved)
}

// stopsMatter reports whether obeying the futility stops can change a verdict. One that only
// says that success is out of reach cannot.
func stopsMatter(r *calc.Result) bool {
	efficacy, futility := r.Boundary.Stops()
	return slices.ContainsFunc(futility, func(stop boundary.Run) bool {
		return !constant(efficacy) || stop.Count+r.MaxN-stop.First >= r.Threshold
	})
}

// TwoSizes reports whether a design has one type I error if its futility stops are obeyed, and another if not.
func TwoSizes(r *calc.Result) bool { return r.Design.NonBinding() && stopsMatter(r) }

// Binding says whether the futility stops may be overruled, where that matters.
func Binding(r *calc.Result) Rich {
	switch d := r.Design; {
	case !stopsMatter(r):
		return ""
	case d.NonBinding() && r.KeepsAlpha:
		return Richf("The futility stops are non-binding: if all are ignored, the type I error is %s, still within alpha.",
			number.AgainstAlpha(r.SizeWithoutFutility, d.Alpha))
	}
	return "The futility stops are binding: the type I error given here assumes that they are obeyed."
}

// Sentence is a design for someone who sees nothing else: its goal, whole rule and error rates, and then any caveats.
func Sentence(r *calc.Result) string {
	rule, whole := headline(r)
	if !whole {
		rule = Rich(sentences(Rule(r)))
	}
	clauses := strings.Split(strings.TrimSuffix(rule.Plain(), "."), ". ")
	for i, clause := range clauses {
		clauses[i] = strings.ToLower(clause[:1]) + clause[1:]
	}
	text := Richf("To test a hoped-for response rate of %s against %s in a single-arm trial (design: %s): %s; the %s.",
		number.Percent(r.Design.P1), number.Percent(r.Design.P0), r.Name, strings.Join(clauses, "; "), errorRates(r))
	caveats := slices.Concat(warningsOf(r), paceBrief(r), safetyBrief(r))
	for _, part := range carriedSections(r) {
		caveats = append(caveats, part.Brief...)
	}
	if r.Design.Flag(family.ReplaceNotEvaluable) {
		caveats = append(caveats, notEvaluable(r.Design))
	}
	if !TwoSizes(r) {
		text += " " + Binding(r)
	}
	return sentences(append([]Rich{text}, caveats...))
}

// SentenceWith is Sentence with what the features add, such as the study's other cohorts.
func SentenceWith(r *calc.Result, extras []Section) string {
	var before, after []Rich
	var named []string
	for _, extra := range extras {
		before, after = append(before, extra.Scope), append(after, extra.Brief...)
		for _, block := range extra.BriefBlocks {
			named = append(named, block.Verbatim)
		}
	}
	parts := append([]string{sentences(before), Sentence(r), sentences(after)}, named...)
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}

func warningsOf(r *calc.Result) []Rich {
	list := make([]Rich, len(r.Warnings))
	for i, warning := range r.Warnings {
		list[i] = Richf("**Warning:** %s", warning)
	}
	return list
}

// sentences runs texts together, as plain text. Any may be empty.
func sentences(texts []Rich) string {
	return strings.Join(strings.Fields(lines(texts, Rich.Plain)), " ")
}
