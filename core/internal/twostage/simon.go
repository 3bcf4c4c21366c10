package twostage

import (
	"math"

	"stopline/core/internal/binom"
)

// simonSearch visits the total sample sizes in rising order. It passes over a
// design only when one of three facts rules it out:
//
//   - Power is at most the chance of passing stage one at p1, which caps R1.
//   - The expected size N1 + (MaxN-N1)·P(X1 > R1 | p0) rises with MaxN and falls
//     with R1. Beating the best so far therefore puts a floor under R1, which
//     only rises. Once every N1 has its floor above its cap, the search is over.
//   - The Neyman-Pearson lemma, in fewestPatients and ruledOut. What it rules out
//     for one total it rules out for every smaller one, so lookAhead skips many at once.
type simonSearch struct {
	chances
	progress    func(done float64) error
	err         error        // the first that progress returned
	first, last int          // the totals that can hold a better design
	proved      bool         // last comes from the bound, not from the horizon
	stages      []simonStage // by N1
	best        Design       // zero until a design is found
	run         int          // the totals that the last lookAhead ruled out
	done        float64
}

// reportEvery is how many first stages are tried between two reports of progress.
const reportEvery = 32

// simonStage is what is known of the designs with one N1.
type simonStage struct {
	floor, cap int // R1 is in this range
	r, total   int // the last R that was found for R1 at the floor, and its MaxN; the next is sought from there
	// No design of up to ruledOutTo patients can be the best. checkedFloor is the floor that lookAhead is done with.
	ruledOutTo, checkedFloor int
}

func newSimonSearch(g Goal, limit, horizon int, progress func(float64) error) (*simonSearch, error) {
	first := fewestPatients(g, limit)
	if first > limit {
		return nil, ErrTooLarge
	}
	oneStage := lastTrue(0, first-1, 0, func(r int) bool { return binom.AtLeast(first, r+1, g.P1) >= g.Power })
	s := &simonSearch{chances: newChances(g), progress: progress, first: first, last: horizon}
	s.stages = []simonStage{{cap: -1, r: oneStage}}
	s.onExact = s.report
	return s, nil
}

// report passes on the progress, and keeps the first error that comes back.
func (s *simonSearch) report() {
	if s.err == nil {
		s.err = s.progress(s.done)
	}
}

// visit makes best the best design of at most n patients, given that it is the
// best of fewer. A design from headStart stays the best until one beats it.
func (s *simonSearch) visit(n int) error {
	if s.best.MaxN == 0 {
		s.addStages(n - 1)
	}
	tried := 0
	for n1 := min(len(s.stages), n) - 1; n1 > 0 && s.err == nil; n1-- {
		stage := &s.stages[n1]
		if n <= stage.ruledOutTo {
			continue
		}
		s.raiseFloor(n1, n)
		if s.lookAhead(n1, n); n <= stage.ruledOutTo {
			continue
		}
		s.improve(n1, n)
		if tried++; tried%reportEvery == 0 {
			s.report()
		}
	}
	if s.best.MaxN == n {
		s.narrow()
	}
	s.done = max(s.done, float64(n-s.first+1)/float64(max(s.last, n)-s.first+2))
	s.report()
	return s.err
}

// headStart looks for a good design where the optimal one usually lies, so that the floors are high from
// the first total on. Whatever it finds meets the goal, and so cannot change which design is the best of all.
func (s *simonSearch) headStart(limit int) {
	const probes = 48
	for i := 0; i < probes && s.err == nil; i++ {
		// The totals are scattered from 4% to 22% past the first, and the first stages rise from 34% to 47% of them.
		n := min(s.first+s.first*(4*probes+18*(i*29%probes))/(100*probes)+i%3, limit)
		n1 := max(n*(34*probes+13*i)/(100*probes), 1)
		if s.addStages(n1); s.err != nil {
			return
		}
		if s.raiseFloor(n1, n); s.stages[n1].floor <= s.stages[n1].cap {
			s.improve(n1, n)
		}
		s.stages[n1].floor = 0 // a smaller total can have a lower one
	}
	if s.best.MaxN > 0 {
		// No first stage longer than the best expected size can beat it.
		s.addStages(s.best.N1 + int(s.secondStage(s.best)) + 1)
		s.narrow()
	}
}

// raiseFloor lifts the floor of one first stage to the lowest R1 that beats the best design with n patients in all.
func (s *simonSearch) raiseFloor(n1, n int) {
	if s.best.MaxN == 0 {
		return
	}
	stage := &s.stages[n1]
	noBetter := func(r1 int) bool { return !s.better(Design{R1: r1, N1: n1, MaxN: n}, s.best) }
	guess := stage.floor
	if guess == 0 {
		guess = stage.cap
	}
	stage.floor = 1 + lastTrue(stage.floor-1, stage.cap, guess, noBetter)
}

// improve makes best the best design with these stage sizes and R1 at or above the floor, if one meets the goal.
func (s *simonSearch) improve(n1, n int) {
	// Near ties cost whole-number arithmetic, so they pass at first, and
	// are settled only if there is then a design to be had.
	if _, found := s.bestWith(n1, n, false); found {
		if d, found := s.bestWith(n1, n, true); found {
			s.best = d
		}
	}
}

// addStages adds the first stages of up to so many patients.
func (s *simonSearch) addStages(most int) {
	for n1 := len(s.stages); n1 <= most && s.err == nil; n1++ {
		s.addStage(n1)
		if n1%reportEvery == 0 {
			s.report()
		}
	}
}

// addStage finds the cap on R1 for the next N1.
func (s *simonSearch) addStage(n1 int) {
	s.grow(n1, true)
	// With R = R1, success is passing stage one.
	r1 := s.stages[n1-1].cap + 1
	alone := Design{r1, n1, r1, n1 + 1}
	// If that leaves no power to spare, no other R will do.
	if sign := s.comparePower(alone, true); sign < 0 || sign == 0 && s.compareAlpha(alone, true) > 0 {
		r1--
	}
	s.stages = append(s.stages, simonStage{cap: r1, r: s.stages[n1-1].r, total: s.first, checkedFloor: -1})
}

// narrow lowers last to the largest total at which any first stage, with R1 at
// its cap, still has an expected size below the best.
func (s *simonSearch) narrow() {
	reach, second := 0.0, s.secondStage(s.best)*(1+nearTie)
	for n1, stage := range s.stages {
		if surplus := float64(s.best.N1-n1) + second; stage.floor <= stage.cap && surplus > 0 {
			reach = max(reach, float64(n1)+surplus/s.null.tail[n1][stage.cap+1]*(1+nearTie))
		}
	}
	if reach < float64(s.last+1) {
		s.last, s.proved = int(reach), true
	}
}

// lookAhead tries to rule out a run of totals, from n on, for one first stage. It looks no further than the
// total at which the floor would have to rise, and after a failure it waits until the floor has risen.
func (s *simonSearch) lookAhead(n1, n int) {
	stage := &s.stages[n1]
	if stage.floor > stage.cap {
		stage.ruledOutTo = math.MaxInt
		return
	}
	if s.best.MaxN == 0 || stage.checkedFloor == stage.floor {
		return
	}
	secondStage := (float64(s.best.N1-n1) + s.secondStage(s.best)) / s.null.tail[n1][stage.floor+1]
	last := min(s.last, n+n/4)
	if secondStage < float64(last-n1) {
		last = n1 + int(secondStage)
	}
	if stage.checkedFloor = stage.floor; last <= n {
		return
	}
	// Neighbouring stages have runs of much the same length, so it starts from twice the last.
	for s.run = min(2*s.run+3, last-n); s.run > 1; s.run /= 2 {
		if s.ruledOut(s.likeBest(n1, n+s.run)) || s.ruledOut(s.powerLimit(n1, n+s.run, false)) {
			if stage.ruledOutTo = n + s.run; stage.ruledOutTo < last {
				stage.checkedFloor = -1
			}
			return
		}
	}
}

// likeBest returns the design with R1 at its floor, and the R whose likelihood ratio is nearest to that of the best design.
// Any R serves ruledOut. This one takes no search, and is seldom far from the one that serves it best.
func (s *simonSearch) likeBest(n1, n int) Design {
	s.grow(n-n1, false)
	floor := s.stages[n1].floor
	r := s.best.R + int(math.Round(float64(n-s.best.MaxN)*s.logNo/(s.logNo-s.logYes)))
	return Design{floor, n1, min(max(r, floor), n-1), n}
}

// powerLimit returns the design with R1 at its floor, and the highest R that has the power.
func (s *simonSearch) powerLimit(n1, n int, exact bool) Design {
	s.grow(n-n1, false)
	stage := &s.stages[n1]
	guess := stage.r + int(math.Round(s.goal.P1*float64(n-stage.total)))
	r := lastTrue(stage.floor, n-1, guess, func(r int) bool { return s.comparePower(Design{stage.floor, n1, r, n}, exact) >= 0 })
	stage.r, stage.total = r, n
	return Design{stage.floor, n1, r, n}
}

// bestWith returns the design with these stage sizes that meets the goal with the
// largest R1 at or above the floor, and then the largest R. Raising R1 or R lowers both
// the type I error and the power. So it raises R1 to keep alpha, and lowers R to regain the power.
func (s *simonSearch) bestWith(n1, n int, exact bool) (best Design, found bool) {
	for d := s.powerLimit(n1, n, exact); s.err == nil; d.R-- {
		most := min(s.stages[n1].cap, d.R)
		if d.R1 = s.null.lowestR1(d, s.goal.Alpha*(1+nearTie)); d.R1 > most {
			break
		}
		highest := lastTrue(d.R1-1, most, d.R1, func(r1 int) bool { return s.comparePower(Design{r1, n1, d.R, n}, exact) >= 0 })
		if corner := (Design{highest, n1, d.R, n}); highest >= d.R1 && s.compareAlpha(corner, exact) <= 0 {
			best, found = corner, true
		}
		if d.R1 = highest + 1; d.R1 > most || s.ruledOut(d) {
			break
		}
	}
	return best, found
}

// lastTrue returns the last number from lo to hi that passes a test, where those that pass
// come first. It takes lo to pass. It is quickest if the answer is near the guess.
func lastTrue(lo, hi, guess int, passes func(int) bool) int {
	guess = min(max(guess, lo+1), hi)
	for step := 1; lo < hi; step = min(2*step, hi-lo) {
		if guess <= lo || guess > hi { // the doubling steps have gone past the answer
			guess = (lo + hi + 1) / 2
		}
		if passes(guess) {
			lo, guess = guess, guess+step
		} else {
			hi, guess = guess-1, guess-step
		}
	}
	return lo
}

// ruledOut reports whether the Neyman-Pearson lemma proves that no design with d's stage sizes, and its R1
// or a larger one, meets the goal. Let λ be the likelihood ratio at R+1 responders. Of all tests that fail
// at R1 or fewer in stage one, d has the largest power - λ·(type I error). A design that met the goal would
// have at least Power - λ·Alpha.
func (s *simonSearch) ruledOut(d Design) bool {
	excess := s.null.chance(d)*(1-binom.NearTie) - s.goal.Alpha*(1+binom.NearTie)
	ratio := math.Exp(float64(d.R+1)*s.logYes + float64(d.MaxN-d.R-1)*s.logNo)
	surplus, scale := s.surplus(s.alt.chance(d))
	return ratio*excess > surplus+binom.NearTie*scale
}
