package compare

import (
	"slices"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/ui"
	"stopline/internal/report"
)

// charts shows the curves and the thresholds of the designs compared.
type charts struct {
	goapp.Compo
	Designs []report.Contender
	Hidden  string // as the address holds it
	Compact bool
	Host    ui.Host

	showPower, showThresholds bool
}

func (c *charts) hidden() []string {
	return strings.FieldsFunc(c.Hidden, func(r rune) bool { return r == ',' })
}

func (c *charts) hides(d report.Contender) bool { return slices.Contains(c.hidden(), d.Name) }

func (c *charts) show(name string, on bool) {
	hidden := slices.DeleteFunc(c.hidden(), func(other string) bool { return other == name })
	if !on {
		hidden = append(hidden, name)
	}
	c.Host.Edit(map[string]string{hiddenParam: strings.Join(hidden, ",")})
}

// Render implements goapp.Composer.
func (c *charts) Render() goapp.UI {
	drawn := slices.DeleteFunc(slices.Clone(c.Designs), c.hides)
	ticks := ui.Each(c.Designs, func(i int, d report.Contender) ui.Node {
		return ui.Tick("show-"+string(rune('a'+i)), d.Name, !c.hides(d), func(on bool) { c.show(d.Name, on) })
	})
	if c.Compact {
		return ui.E("div.result", ui.Section("If the true rate is different",
			ui.E("div.stack", ui.Exhibit("size-curves", report.SizeCurves(c.Designs...)))))
	}
	ofDrawn := func(node func() ui.Node) func() ui.Node {
		return func() ui.Node { return ui.When(len(drawn) > 0, node) }
	}
	return ui.E("div.result",
		ui.Section("If the true rate is different",
			ui.When(c.Designs[0].Pace != nil, func() ui.Node {
				return ui.E("p.note", "This chart leaves out the pace: it assumes that each result is known before the next patient enrols.")
			}),
			ui.When(len(drawn) > 0, func() ui.Node { return ui.E("div.stack", ui.Exhibit("size-curves", report.SizeCurves(drawn...))) }),
			ui.E("fieldset.ticks", ui.E("legend", "Show"), ticks)),
		ui.E("div.folds",
			ui.Fold("success-curves", "The chance of success", &c.showPower, ofDrawn(func() ui.Node {
				return ui.E("div.stack", ui.Exhibit("power-curves", report.PowerCurves(drawn...)))
			})),
			ui.Fold("side-by-side", "Thresholds side by side", &c.showThresholds, ofDrawn(func() ui.Node {
				return ui.E("div",
					ui.E("p.prose", "“≥6” is success with 6 or more responders so far. “≤1” is a stop for futility with 1 or fewer."),
					ui.Table("thresholds", report.ThresholdTable(drawn), nil))
			}))))
}
