package compare

import (
	"slices"

	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/report"
)

// ownName is for the design in use, where its family's name is a rival's.
const ownName = "Your design"

// entry is one design of the comparison. It has no Result while that is awaited, or if it was refused.
type entry struct {
	report.Contender
	family  family.Family // nil for the user's own design
	refusal string
	done    float64 // the share done, while it is awaited
}

func (e entry) awaited() bool { return e.Result == nil && e.refusal == "" }

// take fills an entry in from its query.
func (e entry) take(q *ui.Query[calc.Result]) entry {
	if e.Result, e.done = q.Current(), q.Done; q.Err != nil {
		e.refusal = q.Err.Message
	}
	return e
}

// entries is a comparison, in the order of its table.
type entries []entry

func (list entries) busy() bool { return slices.ContainsFunc(list, entry.awaited) }

// designs returns those that have come.
func (list entries) designs() []report.Contender {
	var designs []report.Contender
	for _, e := range list {
		if e.Result != nil {
			designs = append(designs, e.Contender)
		}
	}
	return designs
}

// rows is designs, with each two-stage design both paused and not.
func (list entries) rows() []report.Contender {
	var rows []report.Contender
	for _, c := range list.designs() {
		rows = append(rows, report.BothWays(c)...)
	}
	return rows
}

// of returns a family's design, whose Result is nil if it has none.
func (list entries) of(f family.Family) report.Contender {
	if i := slices.IndexFunc(list, func(e entry) bool { return e.family != nil && e.family.About() == f.About() }); i >= 0 {
		return list[i].Contender
	}
	return report.Contender{}
}

// shows reports whether a rival is in the table.
func (v *View) shows(about *family.Info) bool {
	return v.showsAll() || about.Usual() || v.kept[about.ID]
}

// gather asks for the rivals on show, and adds the design in use.
func (v *View) gather() entries {
	rivals := family.Rivals()
	if v.rivals == nil {
		v.rivals = make([]ui.Query[calc.Result], len(rivals))
	}
	if v.kept == nil {
		v.kept = map[string]bool{}
	}
	v.kept[v.Asked.About().ID] = true
	list := make(entries, len(rivals))
	ask := func(i int, wait bool) {
		q, about := &v.rivals[i], rivals[i].About()
		switch {
		case !v.shows(about):
			q.Drop()
			return
		case wait:
			q.Drop()
		default:
			d := calc.Design{Family: about.ID, Goal: v.Asked.Goal}.AtPaceOf(v.Asked)
			q.Ask(v, calc.DesignRequest{Design: d, Detail: calc.Curves, Complete: true})
		}
		named := report.Contender{Name: about.Name, Colour: about.Row.Colour, Dash: about.Row.Dash}
		list[i] = entry{Contender: named, family: rivals[i]}.take(q)
	}
	// The quick rows come first: the optimised designs wait for the default one.
	for i, rival := range rivals {
		if !rival.About().Optimised() {
			ask(i, false)
		}
	}
	for i, rival := range rivals {
		if rival.About().Optimised() {
			ask(i, v.rivals[0].Busy)
		}
	}
	return v.withOwn(slices.DeleteFunc(list, func(e entry) bool { return e.family == nil }))
}

// inUse reports whether a row is the design in use. Pauses tell two rows apart only if there is a pace.
func (v *View) inUse(c report.Contender) bool {
	return v.Plan != nil && c.Design.RuleKey() == v.Plan.Design.RuleKey() &&
		(c.Pace == nil || slices.Equal(c.Design.Pauses(), v.Plan.Design.Pauses()))
}

// withOwn marks the design in use among the rivals, or puts it after them, where its coming and going moves no other row.
func (v *View) withOwn(list entries) entries {
	own := entry{Contender: report.Contender{Name: ownName, Colour: chart.Ink, Strong: true}}
	if v.Waiting {
		return append(list, own)
	}
	if v.Plan == nil || v.Plan.Design.Goal != v.Asked.Goal {
		return list
	}
	about := v.Plan.Design.About()
	if i := slices.IndexFunc(list, func(e entry) bool { return e.family.About() == about }); i < 0 {
		own.Name = v.Plan.Name
	} else if list[i].awaited() {
		return list // it may yet prove to be the design in use
	} else if list[i].Result != nil && slices.ContainsFunc(report.BothWays(list[i].Contender), v.inUse) {
		list[i].Strong = true
		v.own.Drop()
		return list
	}
	d := v.Plan.Design.WithoutCommon().AtPaceOf(v.Asked).WithPauses(v.Plan.Design.Pauses()...)
	v.own.Ask(v, calc.DesignRequest{Design: d, Detail: calc.Curves})
	return append(list, own.take(&v.own))
}
