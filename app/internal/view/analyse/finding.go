package analyse

import (
	"strings"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/browser"
	"stopline/internal/chart"
	"stopline/internal/report"
)

// finding is the sentence for the report, with its warnings.
func (v *View) finding(e report.Ended) ui.Node {
	return ui.E("div", ui.Answer(e.Finding()), ui.Warnings(e.Warnings()), v.elsewhere())
}

// account is how the trial ran, what the analysis assumes, and the ways to take it away.
func (v *View) account(e report.Ended) ui.Node {
	paragraph := func(id string, text report.Rich) ui.Node {
		return ui.When(text != "", func() ui.Node { return ui.E("p#"+id+".prose", e.Unit().Say(text)) })
	}
	// Typed counts cannot say why the trial ended where it did.
	askWhyClosed := !v.Locked && e.Via == "" && (e.ClosedOnResults || e.Recalibrates() && e.N != e.Plan.MaxN)
	return ui.E("div",
		paragraph("course", e.Course()),
		paragraph("second-reading", e.SecondReading()),
		ui.E("div#recorded", ui.Each(e.Recorded(), func(_ int, text string) ui.Node { return ui.E("p.prose", text) })),
		paragraph("toxicity", e.Safety()),
		paragraph("assumptions", e.Assumed()),
		paragraph("multiplicity", e.OneOfSeveral()),
		ui.When(askWhyClosed, func() ui.Node { return v.tick("closedOnResults", "The results played a part in closing it") }),
		ui.When(v.ownDesign(), func() ui.Node { return ui.E("p#analysed-design.prose.faint", e.Design()) }),
		v.exports(e))
}

// copyButton copies a document, as text and with its formatting.
func copyButton(selector, label string, document func() report.Document) ui.Node {
	return ui.Export(selector, label, func() {
		d := document()
		ui.Copy(d.Text(), d.HTML(0))
	})
}

func printButton() ui.Node {
	return ui.Export("#analysis-print", "Print", func() {
		if err := browser.Print(); err != nil || browser.Framed() {
			ui.Toast("If no print dialog opened, copy the link and print from a tab of its own")
		}
	})
}

func (v *View) exports(e report.Ended) ui.Node {
	unlessFramed := func(selector, label string, click func()) ui.Node {
		return ui.When(!v.Compact, func() ui.Node { return ui.Export(selector, label, click) })
	}
	return ui.E("div.actions",
		copyButton("#copy-finding.primary", "Copy the report", e.Brief),
		unlessFramed("#analysis-word", "Download for Word", func() { ui.SaveWord("stopline-analysis", e.Report()) }),
		unlessFramed("#copy-analysis-link", "Copy link", func() {
			ui.CopyLink(browser.PageURL() + "#" + v.Inputs.Link(e.Conclusion).With(state.Title, strings.TrimSpace(e.Title)).String())
		}),
		ui.When(!v.Compact, printButton),
		ui.When(e.Linked.Provisional && !v.Locked, func() ui.Node {
			return ui.Button("#final", "Mark as final", func() {
				v.edit(map[string]string{"provisional": ""})
				ui.FocusView()
			})
		}))
}

// chart shows the trial on its boundary. Before there are counts, it shows the design's stops to pick from.
func (v *View) chart(e report.Ended) ui.Node {
	answered, pickable := e.Conclusion != nil, !v.Compact && e.Cohort == nil && v.Plan != nil
	if !answered && !pickable {
		return ui.Nothing()
	}
	var drawn chart.Boundary
	caption := "Every mark is a place where this design can stop. Click one to analyse it."
	if answered {
		drawn, caption = e.Chart(), e.Unit().Words(e.ChartCaption())
	} else {
		drawn.Looks = v.Plan.Boundary
	}
	drawn.Pickable = pickable
	figure := &ui.Figure{ID: "outcomes", Chart: drawn, Table: report.ShortBoundaryTable(drawn.Looks), Caption: caption}
	return ui.Picker("outcome-pick", figure, func(value string) {
		n, responders, _ := strings.Cut(value, ",")
		v.edit(map[string]string{"n": n, "responders": responders})
	})
}
