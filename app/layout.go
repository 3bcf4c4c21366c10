package app

import (
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/app/internal/view/slide"
	"stopline/internal/browser"
	"stopline/internal/calc"
	"stopline/internal/link"
	"stopline/internal/report"
)

// Render implements goapp.Composer.
func (r *root) Render() goapp.UI {
	s := r.session
	asked := s.Calculate()
	if s.Touched {
		r.prerendered = nil
	}
	current := view{id: link.Slide, name: "Slide"}
	if s.View != link.Slide {
		current = viewOf(s.View)
	}
	if r.titled != current.id {
		r.titled = current.id
		browser.SetTitle(current.name + " · Stopline")
	}
	if s.Embedded() {
		return r.compact(asked)
	}
	if s.View == link.Slide { // it has the whole window
		return ui.E("div#app.view-slide", slide.Page(s), ui.Announcer(), &ui.Dialog{})
	}
	links := r.viewLinks()
	return ui.E("div#app", ui.A("class", "view-"+s.View),
		ui.E("div.page", r.header(links), r.columns(current, asked), r.footer(links)),
		ui.Announcer(), &ui.Dialog{})
}

// columns draws the inputs, and the view beside or below them.
func (r *root) columns(current view, asked calc.Design) ui.Node {
	title := ui.E("h1#view-title", ui.If(!current.reading, "class", "unseen"), ui.A("tabindex", "-1"), current.name)
	if r.needsWhole() {
		return ui.E("div.columns.one", ui.Nothing(), ui.E("main#main.needs-app", title, r.awaitWhole()))
	}
	r.handOver.problem = "" // A later visit tries again.
	return ui.E("div.columns", ui.If(current.reading, "class", "reading"), ui.If(!current.reading && r.inputs.Foldable(), "class", "one"),
		ui.When(!current.reading, r.inputs.Node),
		r.main(title, asked))
}

// linker returns a link to each of the named views.
type linker func(ids ...string) []ui.Node

func (r *root) viewLinks() linker {
	fragments := r.session.LinksTo(link.Views...)
	return func(ids ...string) []ui.Node {
		return ui.Each(ids, func(_ int, id string) ui.Node {
			return ui.Anchor("", fragments[id], ui.If(id == r.session.View, "aria-current", "page"), viewOf(id).name)
		})
	}
}

func (r *root) header(links linker) ui.Node {
	return ui.E("header.top",
		ui.E("div.bar",
			ui.E("p.brand", ui.E("b", "Stopline"), ui.E("span", "Exact designs for single-arm trials")),
			ui.E("nav", ui.A("aria-label", "Views"), links(link.Design, link.Compare, link.Monitor, link.Analyse, link.Share)),
			ui.E("p.aside", links(link.Guide))),
		ui.When(r.updateReady, func() ui.Node {
			return ui.E("div#update.update", ui.A("role", "status"), ui.E("span", "A new version of Stopline is ready."),
				ui.Button("#update-now.primary", "Reload to update", browser.ApplyUpdate),
				ui.Button("#update-later", "Later", func() { r.updateReady = false }))
		}))
}

func (r *root) footer(links linker) ui.Node {
	return ui.E("footer.foot",
		ui.E("p", "Stopline "+calc.Version+". It calculates on this device, and sends nothing anywhere."),
		ui.E("p.links", links(link.Methods, link.Check),
			ui.When(!browser.OneFile(), func() ui.Node {
				return ui.E("a", ui.A("href", "stopline.html"), ui.A("download", "stopline.html"), "Download as one file")
			}),
			ui.When(r.installable, func() ui.Node { return ui.Button("#install.quiet", "Install", browser.Install) })))
}

func (r *root) main(title ui.Node, asked calc.Design) ui.Node {
	s := r.session
	showsDesign := s.View == link.Design || s.View == link.Analyse || s.View == link.Share
	return ui.E("main#main.needs-app", ui.Busy(s.Plan.Busy || s.Searching() && s.View == link.Share),
		title,
		ui.Warnings(s.Notices),
		r.inputs.OpenPanels(),
		ui.When(s.Plan.Busy && r.prerendered == nil, r.searching),
		ui.When(showsDesign && s.DiffersFromSearch(), r.givenNotice),
		r.body(asked))
}

// compact draws the app for a frame in a wiki page.
func (r *root) compact(asked calc.Design) ui.Node {
	s := r.session
	title := strings.TrimSpace(s.Text(state.Title))
	lead := ui.E("div",
		ui.E("h1#view-title", ui.If(title == "", "class", "unseen"), ui.A("tabindex", "-1"), title,
			ui.When(title == "", func() ui.Node { return ui.E("span", "Stopline") })),
		ui.When(s.Locked() && s.Plan.Value != nil, func() ui.Node {
			return ui.E("p.goal", s.Plan.Value.Name+" design for "+report.Goal(s.Plan.Value.Design)+".")
		}),
		ui.When(!s.Locked(), r.inputs.Node),
		ui.When(!s.Locked() && s.WhatIf(asked), r.whatIfNotice))
	full := browser.PageURL() + "#" + s.LinkTo(s.View).String()
	return ui.E("div#app.embed", ui.A("class", "view-"+s.View),
		r.main(lead, asked),
		ui.E("footer.foot", ui.E("p", "Stopline "+calc.Version),
			ui.E("p.links",
				ui.E("a#open-full", ui.A("href", full), ui.A("target", "_blank"), ui.A("rel", "noopener"), "Open in Stopline"),
				// A sandbox may forbid new tabs.
				ui.Button("#copy-full.quiet", "Copy its link", func() { ui.Copy(full, "") }))),
		ui.Announcer(), &ui.Dialog{})
}
