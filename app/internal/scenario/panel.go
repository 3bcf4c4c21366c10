package scenario

import (
	"slices"
	"strconv"
	"strings"

	"stopline/app/internal/door"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/link"
	"stopline/internal/report"
)

// SlideParam is set while the slide shows the scenarios, and not the design.
const SlideParam = "slide"

func init() {
	state.Keep(SlideParam)
	door.Register(door.Door{
		ID: "scenarios", Phrase: "Pin scenarios side by side", Place: 70, Upfront: []string{link.Compare}, InUse: Any, Panel: panel,
	})
}

func panel(s *state.Session) ui.Node {
	set := Ask(s)
	return ui.E("div.scenarios", ui.Busy(set.Busy), ui.E("div.result",
		ui.E("div.actions", PinButton(s), ui.E("span#pin-note.faint", pinNote(s))),
		ui.E("div", ui.Each(set.broken, func(_ int, b broken) ui.Node {
			return ui.Notice(ui.Warning, "“"+b.title()+"” cannot be read. "+b.why, removeButton(s, b.pin))
		})),
		ui.When(len(set.Scenarios) > 0, func() ui.Node {
			return ui.E("div",
				ui.E("div.table", ui.Scroller("scenario-table", "Scenarios", table(s, set))),
				ui.E("p.note", report.ScenarioNote),
				exports(s, set.Scenarios))
		})))
}

func pinNote(s *state.Session) string {
	list, plan := pins(s), s.Plan.Value
	switch {
	case plan == nil:
		return "The inputs give no design to pin."
	case pinnedAt(list, s) >= 0:
		return "“" + list[pinnedAt(list, s)].title() + "” is on show. Change any input, and pin again."
	case len(list) == Most:
		return "Six are pinned, which is the most. Remove one to make room."
	case len(list) == 0:
		return "Then change any input, and pin again, up to six."
	}
	return ""
}

// PinButton pins the design on show. While that cannot be done it says why, and keeps the focus.
func PinButton(s *state.Session) ui.Node {
	possible := func() bool {
		list, plan := pins(s), s.Plan.Value
		return plan != nil && len(list) < Most && pinnedAt(list, s) < 0
	}
	return ui.Button("#pin", "Pin the design on show", func() {
		switch {
		case s.Plan.Busy:
			ui.Toast("Not yet: the answer for these inputs is still being worked out")
		case possible():
			add(s)
			ui.Toast("Pinned")
		default:
			ui.Toast(strings.TrimSuffix(pinNote(s), "."))
		}
	}, ui.If(possible(), "class", "primary"), ui.If(!possible(), "aria-disabled", "true"))
}

func removeButton(s *state.Session, p pin) ui.Node {
	return ui.Button("#remove-"+designParam(p.place)+".quiet", "Remove", func() {
		store(s, slices.DeleteFunc(pins(s), func(other pin) bool { return other.place == p.place }))
		ui.Toast("Removed “" + p.title() + "”. Back brings it back")
		ui.Focus("pin")
	}, ui.A("aria-label", "Remove "+p.title()))
}

// table has a column for each scenario, headed by its name and buttons, and one for the design on show if that is not pinned.
func table(s *state.Session, set Set) ui.Node {
	present, scenarios := s.ShareLink(), set.Scenarios
	heads := ui.Each(set.answered, func(_ int, p pin) ui.Node {
		name := nameParam(p.place)
		return ui.E("th", ui.A("scope", "col"),
			ui.Input(designParam(p.place)+"-name", p.name, func(text string) { s.Type(name, text) },
				ui.A("aria-label", "Name of scenario "+strconv.Itoa(p.place+1)), ui.A("placeholder", p.title()),
				ui.A("maxlength", strconv.Itoa(longestName))),
			ui.E("div.tools",
				ui.Anchor("#show-"+designParam(p.place), p.showLink(present), ui.A("aria-label", "Show "+p.title()), "Show"),
				removeButton(s, p)))
	})
	if set.OnShow != nil {
		scenarios = append(slices.Clone(scenarios), *set.OnShow)
		heads = append(heads, ui.E("th.unpinned", ui.A("scope", "col"), "On show, not pinned"))
	}
	rows := ui.Each(report.ScenarioTable(scenarios).Rows, func(_ int, row []report.Cell) ui.Node {
		return ui.E("tr", ui.E("th", ui.A("scope", "row"), row[0].Text), ui.Each(row[1:], cell))
	})
	// A narrow page lists the heads one under another, and so repeats their names over the columns.
	names := ui.Each(scenarios, func(_ int, s report.Scenario) ui.Node { return ui.E("td", s.Name) })
	return ui.E("table",
		ui.E("thead", ui.E("tr", ui.E("th", ui.A("scope", "col"), "Scenario"), heads)),
		ui.E("tbody", ui.E("tr.names", ui.A("aria-hidden", "true"), names), rows))
}

func cell(_ int, c report.Cell) ui.Node {
	note := ui.When(c.Note != "", func() ui.Node { return ui.E("small", " "+c.Note) })
	if c.Class == report.Best {
		return ui.E("td.differs", ui.E("strong", c.Text), note)
	}
	return ui.E("td", c.Text, note)
}

func exports(s *state.Session, scenarios []report.Scenario) ui.Node {
	document := func() report.Document { return report.Scenarios(strings.TrimSpace(s.Text(state.Title)), scenarios) }
	return ui.E("div.actions",
		ui.Export("#scenarios-link", "Copy link to all", func() { ui.CopyLink(browser.PageURL() + "#" + s.ShareLink().String()) }),
		ui.Export("#scenarios-copy", "Copy table", func() { ui.Copy(document().Text(), document().HTML(0)) }),
		ui.Export("#scenarios-word", "Download for Word", func() { ui.SaveWord("stopline-scenarios", document()) }),
		ui.Export("#scenarios-csv", "Download as CSV", func() {
			ui.Save(ui.File{Name: "stopline-scenarios.csv", Type: "text/csv", Data: report.ScenarioTable(scenarios).CSV()})
		}),
		ui.Button("#scenarios-slide", "Show as a slide", func() {
			s.Type(SlideParam, "scenarios")
			s.GoTo(link.Slide)
			ui.FocusView()
		}))
}
