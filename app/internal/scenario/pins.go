// Package scenario pins designs, and sets them side by side. They live in the address, so a
// reload keeps them, Back undoes a pin, and one link holds them all.
package scenario

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"stopline/app/internal/cohorts"
	"stopline/app/internal/state"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/report"
)

// Most is how many scenarios can be pinned.
const Most = 6

// longestName keeps a name readable on a slide.
const longestName = 24

// designParam holds the parameters of a scenario's own link, and nameParam its name. Places count from 0.
func designParam(place int) string { return "scenario" + strconv.Itoa(place+1) }

func nameParam(place int) string { return designParam(place) + ".name" }

func init() {
	for place := range Most {
		state.Keep(nameParam(place), designParam(place))
	}
}

// pin is one scenario, as the address holds it.
type pin struct {
	place       int
	name, query string
}

func pins(s *state.Session) (list []pin) {
	for place := range Most {
		if query := s.Text(designParam(place)); query != "" {
			list = append(list, pin{place, s.Text(nameParam(place)), query})
		}
	}
	return list
}

// Any reports whether a scenario is pinned.
func Any(s *state.Session) bool { return len(pins(s)) > 0 }

// store replaces all the scenarios.
func store(s *state.Session, list []pin) {
	texts := map[string]string{}
	for place := range Most {
		var p pin
		if place < len(list) {
			p = list[place]
		}
		texts[designParam(place)], texts[nameParam(place)] = p.query, p.name
	}
	s.EditAsStep(texts)
}

func (p pin) title() string {
	name := []rune(strings.TrimSpace(p.name))
	return cmp.Or(string(name[:min(len(name), longestName)]), "Scenario "+strconv.Itoa(p.place+1))
}

func (p pin) link() link.Link { return link.Parse("/" + link.Design + "?" + p.query) }

// isShared reports whether a parameter belongs to all the scenarios, and so to none of them.
func isShared(p link.Param) bool {
	return strings.HasPrefix(p.Name, "scenario") || p.Name == state.Title
}

// showLink returns the fragment that puts a scenario on show, and keeps them all.
func (p pin) showLink(present link.Link) string {
	l := p.link()
	l.Params = slices.DeleteFunc(l.Params, isShared)
	for _, param := range present.Params {
		if isShared(param) {
			l.Params = append(l.Params, param)
		}
	}
	return l.String()
}

// pinnedAt returns where the design on show is in a list, or -1. It is another scenario with another number of cohorts.
func pinnedAt(list []pin, s *state.Session) int {
	return slices.IndexFunc(list, func(p pin) bool {
		l := p.link()
		other, err := l.ReadDesign()
		return err == nil && other.Key() == s.Plan.Value.Design.Key() && max(cohorts.CountIn(l), 1) == max(cohorts.Count(s), 1)
	})
}

// add pins the design on show, under the first letter that is free.
func add(s *state.Session) {
	list, l := pins(s), s.ShareLink()
	l.Params = slices.DeleteFunc(l.Params, isShared)
	_, query, _ := strings.Cut(l.String(), "?")
	name := ""
	for letter := 'A'; name == "" || slices.ContainsFunc(list, func(p pin) bool { return p.name == name }); letter++ {
		name = "Scenario " + string(letter)
	}
	store(s, append(list, pin{name: name, query: query}))
}

// Set is the scenarios with their answers.
type Set struct {
	Scenarios []report.Scenario // those that have an answer
	Busy      bool              // some answers are out of date, or still to come
	// OnShow is the design that the inputs give, if it is not among the scenarios.
	OnShow *report.Scenario

	answered []pin // of Scenarios
	broken   []broken
}

// broken is a scenario whose link gives no design.
type broken struct {
	pin
	why string
}

// Ask puts each scenario to the calculator, and returns what is known so far.
func Ask(s *state.Session) Set {
	var set Set
	list := pins(s)
	for place := range Most {
		q := state.Query[calc.Result](s, designParam(place))
		i := slices.IndexFunc(list, func(p pin) bool { return p.place == place })
		if i < 0 {
			q.Drop()
			continue
		}
		d, err := list[i].link().ReadDesign()
		if err != nil {
			set.broken = append(set.broken, broken{list[i], err.Error()})
			continue
		}
		q.Ask(s.Owner(), calc.DesignRequest{Design: d, Complete: true})
		set.Busy = set.Busy || q.Busy
		if q.Err != nil {
			set.broken = append(set.broken, broken{list[i], q.Err.Message})
		} else if q.Value != nil {
			set.answered = append(set.answered, list[i])
			set.Scenarios = append(set.Scenarios, report.Scenario{Name: list[i].title(), Result: q.Value, Cohorts: cohorts.CountIn(list[i].link())})
		}
	}
	if plan := s.Plan.Value; plan != nil && pinnedAt(list, s) < 0 {
		set.OnShow = &report.Scenario{Name: "Not pinned", Result: plan, Cohorts: cohorts.Count(s)}
	}
	return set
}
