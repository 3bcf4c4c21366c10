package inputs

import (
	"slices"
	"strconv"

	"stopline/app/internal/door"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/link"
)

// doorList is which doors are open.
type doorList struct {
	open    map[string]bool
	inUse   map[string]bool // at the last drawing
	showAll bool
}

// allDoors returns the panel's own doors, and outside a frame those that features have registered.
func (p *Panel) allDoors() []door.Door {
	own := []door.Door{p.protocolDoor(), p.paceDoor(), p.safetyDoor()}
	if p.Embedded() {
		return own
	}
	return door.With(append(own, p.notEvaluableDoor(), p.examplesDoor())...)
}

// followInputs opens each door that has come into use, as by a link, or that holds a problem.
func (p *Panel) followInputs(doors []door.Door) {
	list := &p.doors
	if list.open == nil {
		list.open, list.inUse = map[string]bool{}, map[string]bool{}
	}
	for _, d := range doors {
		inUse := d.InUse != nil && d.InUse(p.Session)
		refused := slices.ContainsFunc(d.Fields, func(name string) bool { return p.Problems[name] != "" })
		list.open[d.ID] = list.open[d.ID] || refused || inUse && !list.inUse[d.ID]
		list.inUse[d.ID] = inUse
	}
}

// LinkFollowed closes the doors whose inputs a link has left empty, so that its answer comes first.
func (p *Panel) LinkFollowed() {
	for _, d := range p.allDoors() {
		if p.doors.open[d.ID] && d.Empty(p.Session) {
			p.doors.open[d.ID] = false
		}
	}
}

// isOpen reports whether a door shows anything in this view.
func (p *Panel) isOpen(d door.Door) bool {
	return p.doors.open[d.ID] && (d.Inputs != nil || d.Panel != nil && p.View == link.Design)
}

func (p *Panel) doorNodes(doors []door.Door) ui.Node {
	list := &p.doors
	// Where the inputs are folded, the user has asked for them, and gets the list of the Design view.
	usual := func(d door.Door) bool {
		return slices.Contains(d.Upfront, p.View) || p.Foldable() && slices.Contains(d.Upfront, link.Design)
	}
	offered := func(d door.Door) bool { return usual(d) || p.isOpen(d) || list.inUse[d.ID] }
	label := "More…"
	if list.showAll {
		label = "Fewer"
	}
	// Those under More come after its button, so that nothing moves when it is pressed.
	group := func(upfront bool) []ui.Node {
		return ui.Each(doors, func(_ int, d door.Door) ui.Node {
			return ui.When(usual(d) == upfront && (list.showAll || offered(d)), func() ui.Node { return p.doorNode(d) })
		})
	}
	return ui.E("div#doors.doors",
		group(true),
		ui.When(list.showAll || slices.ContainsFunc(doors, func(d door.Door) bool { return !offered(d) }), func() ui.Node {
			return ui.Button("#more-doors.door", label, p.toggleMore, expanded(list.showAll))
		}),
		group(false))
}

func (p *Panel) toggleMore() {
	p.doors.showAll = !p.doors.showAll
	ui.After(func() { browser.Reveal("doors") })
}

func expanded(open bool) ui.Attr { return ui.A("aria-expanded", strconv.FormatBool(open)) }

func (p *Panel) doorNode(d door.Door) ui.Node {
	open, phrase, state := p.isOpen(d), d.Phrase, ui.Attr{}
	if !open && p.doors.inUse[d.ID] {
		phrase += " (in use)"
	}
	if d.Inputs != nil || d.Panel != nil {
		state = expanded(open)
	}
	return ui.E("div",
		ui.Button("#door-"+d.ID+".door", phrase, func() { p.press(d) }, state),
		ui.When(open && d.Inputs != nil, func() ui.Node {
			return ui.E("div#"+d.ID+"-inputs.door-inputs", ui.A("role", "group"), ui.A("aria-label", d.Phrase),
				d.Inputs(p.Session),
				ui.When(d.Glance != nil, func() ui.Node { return ui.E("p#"+d.ID+"-glance.glance", d.Glance(p.Session)) }))
		}))
}

func (p *Panel) press(d door.Door) {
	if p.isOpen(d) {
		p.close(d.ID)
		return
	}
	p.doors.open[d.ID] = true
	if d.Panel != nil {
		p.GoTo(link.Design)
		if d.Inputs == nil {
			ui.Focus(d.ID + "-title")
		}
	}
	ui.After(func() { browser.Reveal(d.ID + "-inputs") })
	if d.Open != nil {
		d.Open(p.Session)
	}
}

// close shuts a door, and leaves the focus at its phrase, or else where it can be found again.
func (p *Panel) close(id string) {
	p.doors.open[id] = false
	ui.After(func() { browser.FocusFirst("door-"+id, "more-doors", "show-options") })
}

// OpenPanels draws the wide panel of each open door.
func (p *Panel) OpenPanels() ui.Node {
	return ui.E("div", ui.Each(p.allDoors(), func(_ int, d door.Door) ui.Node {
		return ui.When(d.Panel != nil && p.doors.open[d.ID] && p.View == link.Design, func() ui.Node {
			return ui.E("section#"+d.ID+"-panel.door-panel", ui.A("aria-labelledby", d.ID+"-title"),
				ui.E("header",
					ui.E("h2#"+d.ID+"-title", ui.A("tabindex", "-1"), d.Phrase),
					ui.Button("#close-"+d.ID+".quiet", "Close", func() { p.close(d.ID) }, ui.A("aria-label", "Close: "+d.Phrase))),
				d.Panel(p.Session))
		})
	}))
}
