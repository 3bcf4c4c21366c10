package conclude_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"stopline/core/conclude"
	"stopline/core/design"
	"stopline/core/estimate"
	"stopline/core/internal/binom"
	"stopline/core/internal/ruletest"
	"stopline/core/internal/ruletest/plantest"
	"stopline/core/monitor"
	"stopline/core/rule"
)

// held returns the stops at which a trial of n patients ends if it obeys its rule. Past the planned size it
// follows the rule for overshoot, or with none goes on past its last look.
func held(plan conclude.Plan, n int, overruled bool) func(m, s int) bool {
	r := plan.Rule
	if plan.MaxEnrolment != nil {
		r = ruletest.Must(design.Extend(r, min(n, *plan.MaxEnrolment), plan.Curtailed))
	}
	return func(m, s int) bool {
		d := r.Decide(m, s)
		if m == r.MaxN() {
			return plan.MaxEnrolment != nil
		}
		return d == rule.Success || d == rule.Futility && !overruled
	}
}

// looksHeld is held for a trial that keeps only its looks: not curtailment, and not its planned last look.
func looksHeld(plan conclude.Plan) func(m, s int) bool {
	return func(m, s int) bool {
		return !plan.Curtailed && m < plan.Rule.MaxN() && plan.Rule.Decide(m, s) != rule.Continue
	}
}

// sizes returns final sizes from 1 to well past the plan's, with all those next to it.
func sizes(plan conclude.Plan) []int {
	last := plan.Rule.MaxN()
	random := ruletest.Rand()
	return []int{1, 2 + random.IntN(last/2), last/2 + random.IntN(last/2), last - 1, last, last + 1, last + 2, last + 3 + random.IntN(last)}
}

func TestKeepsAlphaAtAnySizeFixedInAdvance(t *testing.T) {
	for _, plan := range families() {
		for _, n := range sizes(plan.Plan) {
			check := func(how string, stops func(m, s int) bool, trial func(results string) conclude.Trial) {
				size := 0.0
				for _, r := range routes(n, plan.Goal.P0, stops) {
					if analyse(plan.Plan, trial(r.results)).Success {
						size += r.chance
					}
				}
				if size > plan.Goal.Alpha+1e-12 {
					t.Errorf("%s, %d patients, %s: size %.5f is above %v", plan.name, n, how, size, plan.Goal.Alpha)
				}
			}
			check("list", held(plan.Plan, n, false), func(results string) conclude.Trial { return listed(plan.Plan, results, false) })
			check("totals", looksHeld(plan.Plan), totalsOf)
			if n <= plan.Rule.MaxN() {
				check("totals, curtailed", held(plan.Plan, n, false), totalsOf)
			}
			// Every trial goes on to patient n, whichever stop it met.
			check("overruled", held(plan.Plan, n, plan.NonBinding), func(results string) conclude.Trial {
				return listed(plan.Plan, results+strings.Repeat("R", n-len(results)), true)
			})
		}
	}
}

func TestAsRunAgreesWithItsPValueAndCovers(t *testing.T) {
	for _, plan := range families() {
		for _, n := range sizes(plan.Plan) {
			intervals, obeyed := map[string]estimate.Interval{}, looksHeld(plan.Plan)
			if n <= plan.Rule.MaxN() {
				obeyed = held(plan.Plan, n, false)
			}
			for _, r := range routes(n, 0.5, obeyed) {
				c := analyse(plan.Plan, totalsOf(r.results))
				intervals[r.results] = c.Interval
				if c.Basis != conclude.AsRun {
					continue
				}
				threshold := c.Recalibrated.Threshold
				// The protocol's own threshold may be stricter than alpha asks.
				stricter := c.Recalibrated.ByProtocol && n == plan.Rule.MaxN() && threshold == plan.Rule.Threshold() && !c.Success
				byPValue, byThreshold := c.PValue <= plan.Goal.Alpha && !stricter, threshold != rule.None && c.Responders >= threshold
				if c.Success != byPValue || c.Success != byThreshold {
					t.Errorf("%s, %s: success %v, p = %v, threshold %d", plan.name, r.results, c.Success, c.PValue, threshold)
				}
			}
			for p := 0.01; p < 1; p += 0.035 {
				covered := 0.0
				for _, r := range routes(n, p, obeyed) {
					if v := intervals[r.results]; v[0] <= p && p <= v[1] {
						covered += r.chance
					}
				}
				if covered < plantest.Standard.Level-1e-9 {
					t.Errorf("%s, %d patients: coverage %.4f at %.3f", plan.name, n, covered, p)
				}
			}
		}
	}
}

func TestATrialThatKeptToPlanGetsThePlannedAnalysis(t *testing.T) {
	for _, plan := range families() {
		for i, r := range routes(plan.Rule.MaxN(), 0.5, held(plan.Plan, 0, false)) {
			totals, options := totalsOf(r.results), conclude.Options{Level: 0.9, DuffySantner: i == 3}
			planned := estimate.AnalyseByTails
			if options.DuffySantner {
				planned = estimate.Analyse
			}
			want := ruletest.Must(planned(plan.Rule, totals.N, totals.Responders, plan.Goal.P0, 0.9))
			for _, trial := range []conclude.Trial{totals, listed(plan.Plan, r.results, false)} {
				c := ruletest.Must(conclude.Analyse(plan.Plan, trial, options))
				if c.Basis != conclude.Planned || *c.Methods != want || c.Success != (plan.Rule.Decide(c.N, c.Responders) == rule.Success) {
					t.Errorf("%s, %s: got %s %+v, want %+v", plan.name, r.results, c.Basis, c.Methods, want)
				}
			}
		}
	}
}

func TestAnOvershootGetsMonitorsVerdict(t *testing.T) {
	random := ruletest.Rand()
	for _, plan := range families() {
		for range 30 {
			results := randomResults(random, plan.Rule.MaxN()+1+random.IntN(8), plan.Goal.P0+random.Float64()*(plan.Goal.P1-plan.Goal.P0))
			watched := monitor.Plan{Rule: plan.Rule, Curtailed: plan.Curtailed}
			if plan.MaxEnrolment != nil {
				watched.MaxEnrolment = *plan.MaxEnrolment
			}
			state, c := ruletest.Must(monitor.Assess(watched, plantest.Patients(results))), analyse(plan.Plan, listed(plan.Plan, results, false))
			if c.Basis == conclude.AsRun {
				if plan.MaxEnrolment != nil || c.AtPlannedSize != state.Decision {
					t.Errorf("%s, %s: as run, with %q at the planned size; Monitor says %s", plan.name, results, c.AtPlannedSize, state.Decision)
				}
				continue
			}
			want := ruletest.Must(estimate.AnalyseByTails(state.Rule, state.Outcome.N, state.Outcome.Responders, plan.Goal.P0, 0.95))
			if c.Stop != *state.Outcome || c.Success != state.Outcome.Success || c.PValue != want.PValue {
				t.Errorf("%s, %s: %+v with p = %v; Monitor has %+v with p = %v", plan.name, results, c.Stop, c.PValue, state.Outcome, want.PValue)
			}
		}
	}
}

// The analysis takes the overrun as fixed. Here it is Poisson, and cut off at the planned size.
func TestCoverageAfterAPoissonOverrun(t *testing.T) {
	for _, plan := range []conclude.Plan{
		plantest.Curtailed(plantest.Goal, 6, 22), plantest.EarlyFutility(), plantest.Simon(plantest.Goal, 1, 8, 6, 30),
	} {
		type ending struct {
			outcome, later, responders int
			interval                   estimate.Interval
		}
		var endings []ending
		last := plan.Rule.MaxN()
		for _, r := range routes(last, 0.5, held(plan, 0, false)) {
			stop := totalsOf(r.results)
			i, _ := plan.Rule.Index(stop.N, stop.Responders)
			for later := range last - stop.N + 1 {
				for s := range later + 1 {
					results := r.results + strings.Repeat("R", s) + strings.Repeat("N", later-s)
					endings = append(endings, ending{i, later, s, analyse(plan, listed(plan, results, false)).Interval})
				}
			}
		}
		outcomes := plan.Rule.Outcomes()
		for mean := 1.0; mean <= 8; mean++ {
			exactly, atLeast := []float64{math.Exp(-mean)}, []float64{1}
			for k := range last {
				exactly, atLeast = append(exactly, exactly[k]*mean/float64(k+1)), append(atLeast, atLeast[k]-exactly[k])
			}
			for step := 1; step < 50; step++ {
				p := float64(step) / 50
				covered, chances := 0.0, plan.Rule.Probabilities(p)
				for _, e := range endings {
					overrun := exactly[e.later]
					if outcomes[e.outcome].N+e.later == last {
						overrun = atLeast[e.later]
					}
					if e.interval[0] <= p && p <= e.interval[1] {
						covered += chances[e.outcome] * overrun * binom.PMF(e.later, e.responders, p)
					}
				}
				if covered < plantest.Standard.Level || covered > 1+1e-9 {
					t.Errorf("%d patients, mean overrun %v: coverage %.4f at %v", last, mean, covered, p)
				}
			}
		}
	}
}

// After any rule, the overrun's figures are those of every sequence of results, played out.
func TestOverrunAgainstEverySequence(t *testing.T) {
	random := ruletest.Rand()
	for tried := 0; tried < 60; {
		plan := conclude.Plan{Goal: plantest.Goal, Rule: ruletest.Random(random, 7)}
		results := randomResults(random, 2+random.IntN(7), random.Float64())
		c := analyse(plan, listed(plan, results, false))
		if c.Basis != conclude.Overrun {
			continue
		}
		tried++
		most, seen := max(plan.Rule.MaxN(), c.N), float64(c.Responders)/float64(c.N)
		mean := func(p float64, of func(share float64) float64) (sum float64) {
			for bits := range 1 << most {
				n, s, chance := min(ruletest.Play(plan.Rule, bits).N+c.N-c.Stop.N, most), 0, 1.0
				for i := range most {
					chance *= []float64{1 - p, p}[bits>>i&1]
					if i < n {
						s += bits >> i & 1
					}
				}
				sum += chance * of(float64(s)/float64(n))
			}
			return sum
		}
		ruletest.Near(t, "estimate", c.Estimate, min(max(2*seen-mean(seen, func(share float64) float64 { return share }), 0), 1), 1e-12)
		for side, sign := range []float64{1, -1} {
			if seen == float64(side) {
				ruletest.Near(t, "limit with no root", c.Interval[side], seen, 0)
				continue
			}
			inTail := func(share float64) float64 { return max(math.Copysign(1, sign*(share-seen)+1e-9), 0) }
			ruletest.Near(t, "tail at a limit", mean(c.Interval[side], inTail), 0.025, 1e-10)
		}
	}
}

// A link carries only the landmarks of a list, and its reader may still say that the stop was overruled.
func TestLandmarksSettleTheConclusion(t *testing.T) {
	random := ruletest.Rand()
	plans := families()
	for range 100 {
		plan := conclude.Plan{Goal: plantest.Goal, Rule: ruletest.Random(random, 12), NonBinding: random.IntN(2) == 0}
		plans = append(plans, namedPlan{"random", plan})
	}
	for _, plan := range plans {
		for range 12 {
			results := randomResults(random, 1+random.IntN(plan.Rule.MaxN()+6), plan.Goal.P1*random.Float64())
			whole := listed(plan.Plan, results, random.IntN(2) == 0)
			if plan.FirstStage() > 0 && random.IntN(2) == 0 {
				whole.FirstStage = 1 + random.IntN(whole.N)
			}
			brief := whole
			brief.Path = analyse(plan.Plan, whole).Landmarks
			for _, overruled := range []bool{false, true} {
				whole.Overruled, brief.Overruled = overruled, overruled
				if got, want := analyse(plan.Plan, brief), analyse(plan.Plan, whole); !reflect.DeepEqual(got, want) || len(brief.Path) > 4 {
					t.Fatalf("%s, %s by way of %v:\n got %+v\nwant %+v", plan.name, results, brief.Path, got, want)
				}
			}
		}
	}
}

// Whatever the rule, any totals have an analysis, and a question is asked of overruling exactly when it matters.
func TestAnyTotalsAfterAnyRule(t *testing.T) {
	random := ruletest.Rand()
	for range 1500 {
		plan := conclude.Plan{Goal: design.Goal{P0: 0.2, P1: 0.5, Alpha: 0.1, Power: 0.8}, Rule: ruletest.Random(random, 10), NonBinding: true}
		trial := totalsOf(randomResults(random, 1+random.IntN(14), random.Float64()))
		c := analyse(plan, trial)
		if !(c.PValue > 0 && c.PValue <= 1 && c.Interval[0] >= 0 && c.Interval[0] < c.Interval[1] && c.Interval[1] <= 1) {
			t.Fatalf("%+v gives %+v", trial, c)
		}
		trial.Overruled = true
		other := analyse(plan, trial)
		if changed := math.Abs(other.Interval[0]-c.Interval[0])+math.Abs(other.Interval[1]-c.Interval[1]) > 1e-12; changed && !c.Ask.Overruled {
			t.Errorf("%+v after %+v: overruling changes the interval, but is not asked", trial, plan.Rule.Outcomes())
		}
	}
}
