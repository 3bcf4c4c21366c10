package pace

import (
	"cmp"
	"slices"

	"stopline/core/design"
	"stopline/core/internal/frontier"
	"stopline/core/internal/mixture"
)

// The work of each kind of step, in additions.
const (
	workRow      = 24
	workPivot    = 200
	workColumn   = 10
	workPauseSet = 30
	workLayout   = 200
	workExact    = 4
)

// search finds plans in several passes, each with one objective. A pass is branch and bound
// over the boundaries of each layout, least bound first. Layouts are too many to list,
// so it starts from a few, and takes in the neighbours of each that looks promising.
type search struct {
	*model
	progress design.Progress
	scale    float64 // a typical value of the objective
	highest  prices

	front              front
	nearest            *candidate
	meets, pausesTried map[string]bool // by boundary

	// The present pass.
	objective objective
	tolerance float64 // a gain of less than this share is not sought
	best      float64 // the least score of a plan that is kept
	queue     queue
	met       layoutSet
	explored  map[string]bool // the boundaries whose best pauses have been taken in
	master    mixture.Programme
	columns   []*column          // the boundaries of master
	fresh     [mostRounds]column // those of them that the present pricing has found
	uncut     []corridor         // by threshold

	slabs slabs
}

func newSearch(r Request, progress design.Progress) *search {
	scale := float64(r.Cap)
	s := &search{
		model:       newModel(r),
		progress:    progress,
		scale:       scale,
		highest:     prices{1e10 * scale, 1e10 * scale, 1e3 * scale, 1e3 * scale},
		meets:       map[string]bool{},
		pausesTried: map[string]bool{},
	}
	s.uncut = make([]corridor, len(s.sizes))
	for threshold := range s.uncut {
		s.uncut[threshold] = s.uncutCorridor(threshold)
	}
	return s
}

// budget is the work that the whole search may do.
func (s *search) budget() int { return 40_000 * (s.Cap*s.Cap + 1000) }

// stage is the stretch of the budget, and of the progress, that a pass takes.
type stage struct{ from, to float64 }

func (s *search) run() error {
	const exact, rough = 2e-5, 1e-3
	fewest, fewestStage := objective{treated: 1}, stage{0, 0.55}
	if err := s.pass(fewest, exact, fewestStage); err != nil {
		return err
	}
	if s.kept() == nil {
		if err := s.fallBack(fewestStage.to); err != nil {
			return err
		}
	}
	// The other passes aim at months alone, and then at weighted sums of the two.
	slopes := [...]float64{1, 0.4, 2, 0.15}
	share := (1 - fewestStage.to) / float64(1+len(slopes))
	part := func(i int) stage {
		from := fewestStage.to + float64(share*float64(i))
		return stage{from, from + share}
	}
	quickest := objective{treated: 0.01, months: 1 / (1/s.Accrual + s.Delay/s.scale)}
	err := s.pass(quickest, rough, part(0))
	for i := 0; i < len(slopes) && len(s.front) > 1 && err == nil; i++ {
		err = s.pass(s.compromise(slopes[i], quickest), rough, part(1+i))
	}
	if err != nil {
		return err
	}
	return s.report(1)
}

// compromise returns an objective between the two ends of the front. It values a month at a multiple of the
// patients that one month is worth between those ends, and has the same scale as the other objectives.
func (s *search) compromise(multiple float64, quickest objective) objective {
	first, last := s.front[0], s.front[len(s.front)-1]
	months := multiple * (last.Treated0 - first.Treated0) / (first.Months0 - last.Months0)
	whole := 1 + months/quickest.months
	return objective{1 / whole, months / whole}
}

func (s *search) report(done float64) error {
	if s.progress == nil {
		return nil
	}
	return s.progress(min(done, 1))
}

// fallBack takes a boundary from the search for early futility, which tries harder to
// fit a tight cap. If none fits, the refusal names a cap up to MaxCap that works.
func (s *search) fallBack(done float64) error {
	early := frontier.Search{
		P0: s.P0, P1: s.P1, Alpha: s.Alpha, Power: s.Power, Cap: s.Cap,
		Look: func(n int) bool { return s.Looks == nil || slices.Contains(s.Looks, n) },
	}
	if s.Binding {
		early.Family = frontier.Binding
	}
	if s.Looks == nil {
		early.EndsFrom = 1
	} else if last := s.Looks[len(s.Looks)-1]; last < s.Cap {
		early.EndsFrom = last
	}
	progress := func(float64) error { return s.report(done) }
	found, err := early.Solve(progress)
	if err != nil {
		return err
	}
	if found.Rule == nil {
		advice, err := early.Advise(found.Proved, MaxCap, progress)
		return cmp.Or(err, design.Refuse(advice.Field, "%s", advice.Message))
	}
	l, f := boundaryOf(found.Rule)
	s.keep(candidate{l, f, s.evaluate(l, f).Figures})
	s.tryOtherPauses(s.kept())
	return nil
}

// kept returns the best plans so far, spread along the front.
func (s *search) kept() []candidate {
	switch {
	case len(s.front) > 0:
		return s.front.thin(maxPlans)
	case s.nearest != nil:
		return []candidate{*s.nearest}
	}
	return nil
}

// cutoff is the bound from which a branch cannot hold a plan worth finding.
func (s *search) cutoff() float64 { return s.best * (1 - s.tolerance) }

// neighbourCutoff is the bound from which a layout's neighbours are not worth a look either.
func (s *search) neighbourCutoff() float64 { return s.best * (1 + 0.002 + 0.3/s.scale) }

func (s *search) pass(a objective, tolerance float64, part stage) error {
	s.objective, s.tolerance, s.queue = a, tolerance, s.queue[:0]
	s.met.empty()
	s.slabs.reuse()
	s.explored = map[string]bool{}
	// No plan scores as much as this, however late it is.
	s.best = 10 * s.scale * s.highest[onMonths0]
	if len(s.front) == 0 && s.nearest != nil {
		s.best = s.score(s.nearest.Figures)
	}
	for _, c := range s.front {
		s.best = min(s.best, s.score(c.Figures))
	}
	start, allowed := s.work, (part.to-part.from)*float64(s.budget())
	spent := func() float64 { return float64(s.work-start) / allowed }
	if err := s.report(part.from); err != nil {
		return err
	}
	s.seed()
	for len(s.queue) > 0 && spent() < 1 {
		if err := s.report(min(part.from+float64(spent()*(part.to-part.from)), part.to)); err != nil {
			return err
		}
		s.advance(s.queue.pop())
	}
	s.tryOtherPauses(s.kept())
	return nil
}

// seed starts from each threshold at its most patients with no pause, and from the plans kept.
func (s *search) seed() {
	const promising = 3
	guess := prices{onBeta: s.scale / 8}
	var roots []*branch
	try := func(l layout) {
		if !s.allows(l) || !s.met.add(l.key()) {
			return
		}
		b := s.newBranch(l, &guess, 0)
		// A first pause can more than halve the cost, so a root with none is priced well past the best.
		if s.price(b, float64(2*s.best)+s.scale); b.priced {
			roots, guess = append(roots, b), b.prices
		}
	}
	for threshold, within := range slices.Backward(s.sizes) {
		try(layout{threshold: threshold, last: within.most})
		// With many results pending, a low maximum may be what spares patients.
		if len(s.front) == 0 && s.Accrual*s.Delay > s.scale/8 {
			try(layout{threshold: threshold, last: s.lookFrom(within.fewest, s.stride())})
		}
	}
	for _, c := range s.kept() {
		try(c.layout)
	}
	slices.SortStableFunc(roots, func(a, b *branch) int { return cmp.Compare(a.bound, b.bound) })
	for i, b := range roots {
		if i < promising {
			s.explore(b, true)
		}
		s.enqueue(b)
	}
}

// cutoffFor is the bound from which a branch is dropped.
func (s *search) cutoffFor(b *branch) float64 {
	if b.cut == nil && !b.explored {
		return s.neighbourCutoff()
	}
	return s.cutoff()
}

func (s *search) enqueue(b *branch) {
	if b.bound < s.cutoffFor(b) {
		s.queue.push(b)
	}
}

// advance takes the next step with a branch.
func (s *search) advance(b *branch) {
	switch {
	case b.bound >= s.cutoffFor(b):
	case !b.priced:
		s.price(b, s.cutoffFor(b))
		s.enqueue(b)
	case b.cut == nil && !b.explored:
		s.explore(b, false)
		s.enqueue(b)
	default:
		s.dive(b)
	}
}

// explore queues the neighbours of a priced layout, and the layouts with the best pauses for its boundary.
// If wide is set it queues more of those.
func (s *search) explore(b *branch, wide bool) {
	b.explored = true
	s.setPrices(s.objective, &b.prices)
	meet := func(l layout) {
		if s.work += workLayout; s.allows(l) && s.met.add(l.key()) {
			s.confine(l.threshold, nil)
			if bound := s.induce(l); bound < s.neighbourCutoff() {
				s.queue.push(s.newBranch(l, &b.prices, bound))
			}
		}
	}
	s.neighbours(b.layout, meet)
	if len(b.mixed) == 0 {
		return
	}
	l, f := b.layout, b.mixed[0].boundary
	l.last = s.evaluate(l, f).last
	meet(l.normalised())
	if key := string(f); wide || !s.explored[key] {
		s.explored[key] = true
		for _, paused := range s.bestPauseSets(l, f, s.lagrangian, wide) {
			meet(paused)
		}
	}
}

// bestPauseSets returns the best pauses for a boundary for each number of pauses and, if wide, for each first pause.
func (s *search) bestPauseSets(l layout, f boundary, t lagrangian, wide bool) []layout {
	kinds := maxPauses + 1
	if wide {
		kinds *= l.last
	}
	best, least := make([]layout, kinds), make([]float64, kinds)
	s.eachPauseSet(l, f, func(paused layout, x Figures) {
		kind := paused.pauses.count()
		if wide {
			kind += (maxPauses + 1) * paused.pauses.at(0)
		}
		if value := t.of(x) + float64(t.months1*x.Months1); best[kind].last == 0 || value < least[kind] {
			best[kind], least[kind] = paused, value
		}
	})
	return slices.DeleteFunc(best, func(l layout) bool { return l.last == 0 })
}

// dive splits a branch again and again, and goes on with the better half, to reach a plan soon.
func (s *search) dive(b *branch) {
	for better, worse := s.split(b); better != nil; better, worse = s.split(better) {
		s.price(better, s.cutoff())
		s.price(worse, s.cutoff())
		if worse.bound < better.bound {
			better, worse = worse, better
		}
		s.enqueue(worse)
		if better.bound >= s.cutoff() {
			return
		}
	}
}
