// Package plantest gives plans and lists of patients to the tests of conclude and amend.
// It is apart from ruletest because it imports packages whose own tests import that.
package plantest

import (
	"slices"
	"strconv"
	"strings"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/internal/ruletest"
	"stopline/core/monitor"
	"stopline/core/rule"
)

// The goal of the worked example, and the usual options of an analysis.
var (
	Goal     = design.Goal{P0: 0.1, P1: 0.35, Alpha: 0.025, Power: 0.8}
	Standard = conclude.Options{Level: 0.95}
)

// Boundary returns a rule from stops written as in "6-22:6" and "7:0,11:1".
func Boundary(last int, efficacy, futility string) *rule.Rule {
	side := func(text string) []int {
		counts := slices.Repeat([]int{rule.None}, last)
		for stop := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
			patients, count, _ := strings.Cut(stop, ":")
			from, to, isRange := strings.Cut(patients, "-")
			if !isRange {
				to = from
			}
			for n := ruletest.Must(strconv.Atoi(from)); n <= ruletest.Must(strconv.Atoi(to)); n++ {
				counts[n-1] = ruletest.Must(strconv.Atoi(count))
			}
		}
		return counts
	}
	return ruletest.Must(rule.New(side(efficacy), side(futility)))
}

// Curtailed returns the plan with one threshold that stops once its verdict is certain.
func Curtailed(g design.Goal, threshold, maxN int) conclude.Plan {
	plan := Fixed(g, threshold, maxN)
	plan.Rule, plan.Curtailed = ruletest.Must(design.Single{Threshold: threshold, MaxN: maxN}.Curtailed()), true
	return plan
}

// Fixed returns the plan that stops only at its last patient.
func Fixed(g design.Goal, threshold, maxN int) conclude.Plan {
	r := ruletest.Must(design.Single{Threshold: threshold, MaxN: maxN}.Fixed())
	return conclude.Plan{Goal: g, Rule: r, MaxEnrolment: new(design.MaxEnrolment(g, threshold))}
}

// Simon returns the plan with two stages.
func Simon(g design.Goal, r1, n1, r, maxN int) conclude.Plan {
	return conclude.Plan{Goal: g, Rule: ruletest.Must(design.TwoStage{R1: r1, N1: n1, R: r, MaxN: maxN}.Rule())}
}

// NonBinding returns the plan of a rule whose futility stops may be ignored.
func NonBinding(g design.Goal, r *rule.Rule) conclude.Plan {
	return conclude.Plan{Goal: g, Rule: r, NonBinding: true, MaxEnrolment: new(design.MaxEnrolment(g, r.Threshold()))}
}

// EarlyFutility succeeds at 6 of 22, and has non-binding futility stops.
func EarlyFutility() conclude.Plan {
	return NonBinding(Goal, Boundary(22, "6-22:6", "7:0,11:1,15:2,20:3,21:4,22:5"))
}

// Patients reads R as a responder, N as a non-responder, P as pending and X as not evaluable.
func Patients(results string) []monitor.Patient {
	statuses := map[rune]monitor.Status{'R': monitor.Responder, 'N': monitor.NonResponder, 'P': monitor.Pending, 'X': monitor.NotEvaluable}
	list := make([]monitor.Patient, len(results))
	for i, result := range results {
		list[i].Status = statuses[result]
	}
	return list
}
