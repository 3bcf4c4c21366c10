package trial

import (
	"cmp"
	"reflect"
	"slices"

	"stopline/internal/calc"
	"stopline/internal/number"
)

// Edit changes the open study, adds the event to its history, and stores it. The keys typed into one
// field are one step, and none if they cancel out. A change that is refused leaves a Message, and Edit returns false.
func (s *Shelf) Edit(e Event, change func(*Study)) bool {
	before, undo := s.Open, s.undo
	next := before.Clone()
	change(&next)
	for i := range next.Cohorts {
		if err := next.Cohorts[i].acceptEdit(before.Cohort(next.Cohorts[i].ID)); err != nil {
			return s.refuse(err)
		}
	}
	merged := s.typing && e.continues(before.History[len(before.History)-1])
	if merged {
		first := undo[len(undo)-1]
		before, undo = first.apply(&s.Open), undo[:len(undo)-1]
		e.From, e.Before = first.Event.From, first.Event.Before
		next.History = next.History[:len(next.History)-1]
	}
	back := between(e, &next, &before)
	if merged && back.empty() {
		return s.commit(next, steps{undo: undo}, false)
	}
	next.add(e)
	undo = append(slices.Clone(undo[max(len(undo)-mostSteps+1, 0):]), back)
	return s.commit(next, steps{undo: undo}, true)
}

// EditCohort is Edit for the cohort that the event names.
func (s *Shelf) EditCohort(e Event, change func(*Cohort)) bool {
	if s.Open.Cohort(e.Cohort) == nil {
		return s.refuse(number.Refuse("That cohort is no longer in the study."))
	}
	return s.Edit(e, func(study *Study) { change(study.Cohort(e.Cohort)) })
}

// Note adds an event that changes nothing else, and cannot be undone.
func (s *Shelf) Note(e Event) bool {
	next := s.Open.Clone()
	next.add(e)
	return s.commit(next, s.steps, false)
}

// acceptEdit refuses an edit that would make the cohort's record untrue, and otherwise completes the record.
// Before is nil for a new cohort.
func (c *Cohort) acceptEdit(before *Cohort) error {
	for i, p := range c.Patients {
		if p.Best.Valid() && !p.Best.Fits(p.Status) {
			c.Patients[i].Best = "" // the status is what counts
		}
	}
	if before == nil {
		return nil
	}
	redesigned := !reflect.DeepEqual(before.Design, c.Design)
	switch {
	case before.Closure != nil && c.Closure != nil &&
		(redesigned || !slices.Equal(before.Patients, c.Patients) || before.Overruled != c.Overruled):
		if c.oneOfSeveral {
			return number.Refuse("The cohort %s is closed. Reopen it first.", number.Quote(c.Name))
		}
		return number.Refuse("The trial is closed. Reopen it first.")
	case redesigned && before.NeedsCorrection(c.Design) && len(c.DesignChanges) <= len(before.DesignChanges):
		return number.Refuse("Results are known, so the design can only be amended, or corrected if it was mistyped.")
	}
	c.ResultsRemoved = before.ResultKnown() && !c.listsResult()
	return nil
}

// noteReopening records a closure that has been lifted since before. Undo cannot take that entry back.
func (c *Cohort) noteReopening(before *Cohort) {
	if before == nil {
		return
	}
	c.Reopenings = before.Reopenings
	if before.Closure != nil && c.Closure == nil {
		c.Reopenings = append(slices.Clip(c.Reopenings), Reopening{At: Now(), Closure: *before.Closure, Patients: len(before.Patients)})
	}
}

// commit makes a state the open study's, unless its file could not be opened again.
func (s *Shelf) commit(next Study, steps steps, typing bool) bool {
	for i := range next.Cohorts {
		c := &next.Cohorts[i]
		c.noteReopening(s.Open.Cohort(c.ID))
		if err := c.keepAmendments(s.Open.Cohort(c.ID)); err != nil {
			return s.refuse(err)
		}
	}
	text := string(next.Encode())
	if err := cmp.Or(next.checkCohorts(&s.Open), s.checkSize(text)); err != nil {
		return s.refuse(err)
	}
	s.Open, s.steps, s.typing = next, steps, typing
	s.Message, s.Unreadable = "", ""
	s.store(text)
	return true
}

func (s *Shelf) refuse(why error) bool {
	s.Message, s.Unreadable = "That change was not made. "+why.Error(), ""
	return false
}

// checkSize leaves room for what the shelf itself adds, when it keeps a study as a copy.
func (s *Shelf) checkSize(text string) error {
	if len(text) > s.maxBytes-10_000 {
		return number.Refuse("The trial’s file would pass %d MB, which is the most that Stopline opens. Shorten some notes.", MaxBytes/1_000_000)
	}
	return nil
}

// Settle gives a blank study its design. That is recorded, but is not a step to
// undo, and is stored with the change that follows.
func (s *Shelf) Settle(d calc.Design) {
	s.Open.Cohorts[0].Design = d
	s.Open.add(Event{Kind: DesignSet, Cohort: s.Open.Cohorts[0].ID, After: d})
}

// SettleAs is Settle for the cohorts of a planned study.
func (s *Shelf) SettleAs(planned *Study) {
	s.Open.Cohorts, s.Open.PooledSafety = planned.Clone().Cohorts, planned.PooledSafety
	s.Open.add(Event{Kind: CohortsSet, N: len(planned.Cohorts)})
}
