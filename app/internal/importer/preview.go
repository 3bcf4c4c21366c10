package importer

import (
	"cmp"
	"slices"
	"strconv"

	"stopline/app/internal/ui"
	"stopline/core/monitor"
	"stopline/internal/importing"
	"stopline/internal/number"
	"stopline/internal/report"
)

// preview shows the patients that were read.
func (p *Panel) preview(read *importing.Preview) ui.Node {
	count := func(label string, s monitor.Status) ui.Stat {
		return ui.Stat{ID: "import-" + string(s) + "s", Label: label, Value: number.Int(read.Counts[s])}
	}
	notices := read.Notices
	if text := toxicityNotice(read); p.safety() && text != "" {
		notices = append([]string{text}, notices...)
	}
	return ui.E("div#import-preview.step", ui.E("h4", "The file has "+number.Count(read.Count, "patient")),
		ui.Stats(count("Responders", monitor.Responder), count("Non-responders", monitor.NonResponder),
			count("Not evaluable", monitor.NotEvaluable), count("Pending", monitor.Pending)),
		ui.When(len(notices) > 0, func() ui.Node {
			return ui.E("ul#import-notices.notices", ui.Each(notices, func(_ int, text string) ui.Node { return ui.E("li", text) }))
		}),
		ui.When(len(read.Patients) > 0, func() ui.Node { return p.table(read) }))
}

// toxicityNotice is what a trial with a safety rule must be told if no toxicity was read.
func toxicityNotice(read *importing.Preview) string {
	if len(read.Patients) == 0 || slices.ContainsFunc(read.Patients, func(p importing.Patient) bool {
		return p.Toxicity == monitor.ToxicityYes || p.Toxicity == monitor.ToxicityNo
	}) {
		return ""
	}
	return cmp.Or(read.Toxicity.Notice, "No toxicities are read from this file. If it has them, choose the toxicity column.") +
		" The safety rule cannot act on a toxicity that is not recorded."
}

// pager turns the pages of a long list.
func (p *Panel) pager(id string, total, size, page int, turn func(page int)) ui.Node {
	var pages []ui.Option
	for first := 0; first < total; first += size {
		pages = append(pages, ui.Option{Value: strconv.Itoa(len(pages)),
			Label: number.Int(first+1) + " to " + number.Int(min(first+size, total))})
	}
	return ui.When(len(pages) > 1, func() ui.Node {
		return ui.E("div.row", ui.Choice(id, "Showing patients", pages, strconv.Itoa(page), func(value string) {
			page, _ := strconv.Atoi(value)
			turn(page)
		}))
	})
}

func (p *Panel) table(read *importing.Preview) ui.Node {
	type column struct {
		heading string
		text    func(importing.Patient) string
	}
	patients := read.Patients
	columns := slices.DeleteFunc([]column{
		{"ID", func(p importing.Patient) string { return p.ID }},
		{"Cohort", func(p importing.Patient) string { return p.Cohort }},
		{"Result", func(p importing.Patient) string { return report.Status(p.Status) }},
		{"Best", func(p importing.Patient) string { return string(p.Best) }},
		{"Toxicity", func(p importing.Patient) string { return toxicityName(p.Toxicity) }},
		{"Enrolled", func(p importing.Patient) string { return p.Date }},
		{"Note", func(p importing.Patient) string { return shorten(p.Note) }},
	}, func(c column) bool {
		if c.heading == "Toxicity" {
			return !p.safety() || toxicityNotice(read) != ""
		}
		return !slices.ContainsFunc(patients, func(patient importing.Patient) bool { return c.text(patient) != "" })
	})
	head := func(text string) ui.Node { return ui.E("th", ui.A("scope", "col"), text) }
	page := min(p.choices().Show.Patients, (len(patients)-1)/importing.PageRows)
	first := page * importing.PageRows
	row := func(i int, patient importing.Patient) ui.Node {
		return ui.E("tr", ui.A("class", string(patient.Status)), ui.E("td", number.Int(first+i+1)),
			ui.Each(columns, func(_ int, c column) ui.Node {
				return ui.E("td", ui.If(c.heading == "Result", "class", "status"), c.text(patient))
			}),
			ui.When(read.Scans != nil, func() ui.Node {
				if i >= len(read.Scans) || p.reading.Busy && p.turning {
					return ui.E("td")
				}
				return ui.E("td", scans(read.Scans[i]))
			}))
	}
	return ui.E("div",
		p.pager("import-page", len(patients), importing.PageRows, page, func(page int) {
			c := p.choices()
			if c.Show.Patients = page; read.Scans == nil { // the reader has nothing more to say of another page
				p.Draft.choices = c
			} else {
				p.choose(c)
				p.turning = true
			}
		}),
		ui.E("div.scroll", ui.A("tabindex", "0"), ui.A("role", "group"), ui.A("aria-label", "The patients that were read"),
			ui.E("table#import-table",
				ui.E("thead", ui.E("tr", head("No."), ui.Each(columns, func(_ int, c column) ui.Node { return head(c.heading) }),
					ui.When(read.Scans != nil, func() ui.Node { return head("Scans") }))),
				ui.E("tbody", ui.Each(patients[first:min(first+importing.PageRows, len(patients))], row)))))
}
