package app

import (
	"slices"

	"stopline/app/internal/ui"
	"stopline/app/internal/view/analyse"
	"stopline/app/internal/view/check"
	"stopline/app/internal/view/compare"
	"stopline/app/internal/view/design"
	"stopline/app/internal/view/guide"
	"stopline/app/internal/view/methods"
	"stopline/app/internal/view/share"
	"stopline/internal/calc"
	"stopline/internal/link"
)

type view struct {
	id, name string
	// reading views have no inputs.
	reading bool
}

var views = []view{
	{link.Design, "Design", false},
	{link.Compare, "Compare", false},
	{link.Monitor, "Monitor", false},
	{link.Analyse, "Analyse", false},
	{link.Share, "Share", false},
	{link.Guide, "Guide", true},
	{link.Methods, "Methods", true},
	{link.Check, "Check this copy", true},
}

func viewOf(id string) view {
	return views[slices.IndexFunc(views, func(v view) bool { return v.id == id })]
}

// body returns the view on show. Each takes what it needs from the session.
func (r *root) body(asked calc.Design) ui.Node {
	switch s := r.session; {
	case s.View == link.Guide:
		return &guide.View{Topic: s.Topic, Visit: r.followed}
	case s.View == link.Methods:
		return &methods.View{}
	case s.View == link.Check:
		return &check.View{}
	case s.View == link.Monitor:
		return r.monitor.node(s)
	case s.View == link.Compare && s.HasGoal():
		return compare.New(s, asked)
	case s.View == link.Analyse && s.Analysis().Study != nil: // a trial has its own design, whatever the inputs say
		return analyse.New(s)
	case s.Plan.Value == nil && (r.prerendered == nil || !s.Plan.Busy):
		return r.noAnswer()
	case s.View == link.Analyse:
		return analyse.New(s)
	case s.View == link.Share:
		return share.New(s)
	default:
		return design.New(s, r.prerendered)
	}
}
