package compare

import (
	"slices"
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/family"
	"stopline/internal/report"
)

// table draws some columns of a table of designs around its rows, with a download of them all.
func (v *View) table(id string, t report.Table, columns int, designs []report.Contender, rows []ui.Node, tool ui.Node) ui.Node {
	heading := func(_ int, name string) ui.Node { return ui.E("th", ui.A("scope", "col"), name) }
	choice := ui.When(!v.Compact, func() ui.Node { return ui.E("th", ui.A("scope", "col"), ui.E("span.unseen", "Choice")) })
	return ui.E("div.table.compare",
		ui.Scroller(id, t.Title, ui.E("table", ui.E("thead", ui.E("tr", ui.Each(t.Header[:columns], heading), choice)), ui.E("tbody", rows))),
		ui.E("div.tools", tool, ui.CSVButton(id, func() report.Table { return report.WithCaveats(t, designs) })))
}

// comparison has the rows of each entry in its place, whether or not they have come.
func (v *View) comparison(list entries) ui.Node {
	designs := list.rows()
	t := report.ComparisonTable(v.Asked, designs)
	columns := len(t.Header)
	if _, paced := v.Asked.Pace(); !paced && !v.showsAll() {
		columns -= 2 // the chances of stopping early
	}
	var rows []ui.Node
	next := 0
	for _, e := range list {
		if e.Result == nil {
			rows = append(rows, missingRow(e, columns-1))
			continue
		}
		id := "own"
		if e.family != nil {
			id = e.family.About().ID
		}
		for range report.BothWays(e.Contender) {
			rows = append(rows, v.row(id, t.Header, t.Rows[next][:columns], designs[next]))
			next++
		}
	}
	return v.table("comparison", t, columns, designs, rows, v.more())
}

// row draws one design, with its button. On a narrow page each figure shows its own heading.
func (v *View) row(id string, header []string, cells []report.Cell, c report.Contender) ui.Node {
	inUse, label := v.inUse(c), "Use this design"
	if inUse {
		label = "In use"
	}
	if inUse && v.Compact {
		cells = slices.Clone(cells)
		cells[0].Text += " (this trial)"
	}
	if c.Pace != nil && c.Design.Has(family.PauseAt) {
		id += "-paused"
	}
	return ui.E("tr", ui.If(inUse, "class", "in-use"),
		ui.Each(cells, func(j int, cell report.Cell) ui.Node {
			tag := "td"
			if j == 0 {
				tag = "th"
			}
			return ui.E(tag, ui.If(j == 0, "scope", "row"), ui.If(j > 0, "data-label", header[j]), ui.If(cell.Class != "", "class", cell.Class),
				goapp.Raw("<span>"+cell.HTML()+"</span>"))
		}),
		ui.When(!v.Compact, func() ui.Node {
			return ui.E("td.use", ui.E("button#use-"+id, ui.A("type", "button"), label, ui.A("aria-label", label+": "+c.Name),
				ui.If(inUse, "aria-disabled", "true"), ui.OnSingleClick(func() { v.use(c) })))
		}))
}

func missingRow(e entry, columns int) ui.Node {
	text := e.refusal
	if e.awaited() {
		text = "Searching…"
	}
	if e.awaited() && e.done > 0 {
		text += " " + strconv.Itoa(int(100*e.done)) + "%"
	}
	return ui.E("tr.missing", ui.E("th", ui.A("scope", "row"), e.Name), ui.E("td", ui.A("colspan", strconv.Itoa(columns)), text))
}

// use takes a row's design and pauses. All else that the inputs carry stays.
func (v *View) use(c report.Contender) {
	if v.inUse(c) {
		return
	}
	v.Host.Pick(c.Design.WithCommon(v.Asked).WithPauses(c.Design.Pauses()...))
	text := "Every view now uses: " + report.Name(c.Result)
	if v.Asked.Has(family.PauseAt) && !c.Design.Has(family.PauseAt) {
		text += ", with no pause"
	}
	ui.Toast(text)
}
