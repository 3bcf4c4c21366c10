package afford

import (
	"slices"
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v9/pkg/app"

	"stopline/app/internal/cohorts"
	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
)

func panel(s *state.Session) ui.Node {
	q := Ask(s)
	return ui.E("div", ui.Busy(q.Busy),
		ui.When(q.Value == nil && !q.Busy, func() ui.Node {
			if given(s, budgetParam) {
				return ui.E("p.faint", "There is no answer for this budget. The marked field says why.")
			}
			return ui.E("p.faint", "Type the number of patients that you can enrol, to see what they can show.")
		}),
		ui.When(q.Value != nil, func() ui.Node {
			v := &answer{Budget: q.Value, Cohorts: cohorts.Count(s), Session: s}
			if plan := s.Plan.Value; plan != nil {
				v.InUse, v.Safety, v.Below = report.FromBudget(q.Value, plan), plan.Safety != nil, below(q.Value, plan)
			}
			return v
		}))
}

// below tells the design in use from the budget's, since the page shows both.
func below(a *calc.Affordable, plan *calc.Result) report.Rich {
	switch {
	case report.FromBudget(a, plan):
		return ""
	case plan.MaxN > a.MaxN:
		return "The design below, which every view uses, is over this budget."
	}
	return report.Richf("Every view still uses the design below. It fits this budget, with at most %s to enrol.",
		number.Count(report.ToEnrol(plan), "patient"))
}

// answer shows what a budget buys. As a component, it is drawn again only when that changes.
type answer struct {
	goapp.Compo
	Budget  *calc.Affordable
	InUse   bool // it is the design of every view
	Safety  bool // the design has a safety rule
	Cohorts int
	Below   report.Rich
	Session *state.Session
}

// Render implements goapp.Composer.
func (v *answer) Render() goapp.UI {
	a := v.Budget
	words := v.tooFew
	if a.Bought != nil {
		words = v.bought
	}
	exhibit := report.BudgetChart(a)
	return ui.E("div.result.budget",
		words(),
		ui.Picker("budget-pick", &ui.Figure{
			ID: "budget-chart", Chart: exhibit.Chart, Table: exhibit.Table,
			Caption: "Power drops wherever one more responder is needed. Click a size to make it the budget.",
		}, v.pick),
		v.notes())
}

func (v *answer) tooFew() ui.Node {
	a := v.Budget
	var cures []ui.Node
	for _, other := range []*calc.SizeOption{a.Fewest, a.Enough} {
		if other != nil && (other == a.Fewest || other.Enrol > a.Fewest.Enrol) {
			cures = append(cures, v.tryButton("budget-try-"+strconv.Itoa(len(cures)), *other))
		}
	}
	return ui.E("div#budget-answer", ui.A("role", "status"), ui.Notice(ui.Warning, a.Message, cures...))
}

func (v *answer) bought() ui.Node {
	a := v.Budget
	detectable := report.Detectable(a)
	use := "Use " + number.Int(*a.Threshold) + " of " + number.Int(a.MaxN) + " as the design"
	return ui.E("div",
		ui.E("p#budget-answer.answer", ui.A("role", "status"), report.BudgetAnswer(a)),
		ui.E("div", ui.Each(v.caveats(), func(_ int, text report.Rich) ui.Node { return ui.E("p.faint", text) })),
		v.figures(),
		ui.E("div.actions",
			ui.When(!v.InUse, func() ui.Node { return ui.Export("#use-budget.primary", use, v.use) }),
			ui.When(v.InUse, func() ui.Node { return ui.E("span#budget-in-use.faint", "This is the design in every view.") }),
			ui.When(detectable > a.Goal.P0 && detectable < 1 && detectable != a.Goal.P1, func() ui.Node {
				return ui.Export("#use-detectable", "Set the expected rate to "+number.Percent(detectable), func() {
					v.Session.Type(family.P1.Name, number.Percent(detectable))
					ui.Focus("afford-title")
				})
			})),
		ui.When(a.StrongestN < a.MaxN, func() ui.Node {
			return ui.E("div#stronger", ui.Notice(ui.Info, report.Stronger(a), v.tryButton("use-stronger", a.Strongest)))
		}))
}

// notes qualifies the figures, and says how the design that is in use stands to the budget.
func (v *answer) notes() ui.Node {
	var texts []report.Rich
	if !v.InUse { // the design in use says the same of itself
		texts = append(texts, report.BudgetDropout(v.Budget))
	}
	texts = slices.DeleteFunc(append(texts, report.BudgetShortfall(v.Budget), v.Below), func(text report.Rich) bool { return text == "" })
	return ui.E("div#budget-notes", ui.Each(texts, func(_ int, text report.Rich) ui.Node { return ui.E("p", text) }))
}

// caveats say what the inputs hold that the budget's figures leave out.
func (v *answer) caveats() (texts []report.Rich) {
	if v.Cohorts > 1 {
		texts = append(texts, report.BudgetOfCohort(v.Cohorts))
	}
	if v.Safety {
		texts = append(texts, "This power leaves out the safety rule.")
	}
	return texts
}

func (v *answer) figures() ui.Node {
	a := v.Budget
	level, power := number.Percent(calc.AffordLevel), number.Percent(a.Goal.Power)
	copyIt := ui.Export("#copy-budget.quiet", "Copy as text", func() { ui.Copy(report.BudgetParagraph(a, v.caveats()...), "") })
	return ui.StatsWith(copyIt,
		ui.Stat{
			ID: "budget-error", Label: "Type I error", Value: number.AgainstAlpha(a.Size, a.Goal.Alpha), Note: "chance of a false success",
		},
		ui.Stat{
			ID: "detectable", Label: "Detectable rate", Value: number.Percent(report.Detectable(a)), Note: "with " + power + " power",
			Help: "The true response rate at which this trial has the power that you want.",
		},
		ui.Stat{
			ID: "budget-width", Label: "Interval width", Value: number.Width(a.Width, 0), Note: "points, on average",
			Help: "The upper limit of the " + level + " Clopper-Pearson confidence interval less its lower limit, in percentage points, " +
				"if all the patients are evaluated and the true rate is the expected rate. " + report.AtThreshold(a).Plain(),
		})
}

// tryButton makes another size the budget.
func (v *answer) tryButton(id string, o calc.SizeOption) ui.Node {
	return ui.Export("#"+id, "Try a budget of "+number.Int(o.Enrol), func() {
		edit(v.Session, budgetParam, strconv.Itoa(o.Enrol))
		ui.Focus("afford-title")
	})
}

func (v *answer) pick(evaluable string) {
	sizes := v.Budget.Sizes
	if i := slices.IndexFunc(sizes, func(o calc.SizeOption) bool { return strconv.Itoa(o.MaxN) == evaluable }); i >= 0 {
		edit(v.Session, budgetParam, strconv.Itoa(sizes[i].Enrol))
	}
}

func (v *answer) use() {
	more := map[string]string{followsParam: "1"}
	if v.Budget.Dropout > 0 {
		more[family.ReplaceNotEvaluable.Name] = "true"
	}
	v.Session.UseSize(v.Budget.MaxN, more)
	ui.Focus("afford-title")
}
