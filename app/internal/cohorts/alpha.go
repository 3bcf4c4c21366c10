package cohorts

import (
	"math"

	"stopline/app/internal/state"
	"stopline/app/internal/ui"
	"stopline/core/cohort"
	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
	"stopline/internal/report"
)

// eachAlpha is the alpha of each of k cohorts that holds the family-wise error, rounded down to six digits for its field.
func eachAlpha(alpha float64, k int) string {
	if k < 2 {
		return number.Plain(alpha)
	}
	each := cohort.SidakAlpha(alpha, k)
	scale := math.Pow10(5 - int(math.Floor(math.Log10(each))))
	return number.Plain(number.Clean(math.Floor(each*scale) / scale))
}

// heldAlpha returns the limit on the family-wise error. It is 0 if there is none, as once the user has typed another alpha.
func heldAlpha(s *state.Session) float64 {
	limit, ok := number.Decimal(s.Text(familyAlpha), 0)
	if !ok || !(limit >= 1e-9 && limit < 1) {
		return 0
	}
	if alpha, err := number.Alpha(s.Text(family.Alpha.Name)); err != nil || number.Plain(alpha) != eachAlpha(limit, Count(s)) {
		return 0
	}
	return limit
}

// holdOffer says what it costs in patients to hold the family-wise error at alpha, with the button that does so or undoes it.
func holdOffer(s *state.Session, plan report.StudyPlan) ui.Node {
	held, limit := plan.FamilyAlpha > 0, plan.Alpha()
	q := state.Query[calc.Cohorts](s, offerQuery)
	if !held && plan.FamilyWise <= limit {
		q.Drop()
		return ui.Nothing()
	}
	texts := map[string]string{family.Alpha.Name: eachAlpha(limit, len(plan.Names)), familyAlpha: number.Plain(limit)}
	if held {
		texts = map[string]string{family.Alpha.Name: number.Plain(limit), familyAlpha: ""}
	}
	refused := ask(s, offerQuery, texts, q.AskSoon)
	other, apply := q.Current(), func() { s.Edit(texts) }
	switch {
	case held:
		text := plan.Control()
		if other != nil && plan.FamilyWise <= limit {
			text += report.Richf(" That costs %s.", cost(plan.Cohorts, other))
		}
		return ui.Notice(ui.Info, text, ui.Button("#hold-alpha", "Test each at "+number.Plain(limit)+" instead", apply))
	case refused != nil:
		return ui.Notice(ui.Info, "That chance cannot be held at "+number.Percent(limit)+". "+refused.Message)
	case other == nil:
		return ui.Notice(ui.Info, "Working out what it would cost to hold that chance at "+number.Percent(limit)+"…")
	case other.FamilyWise > limit:
		return ui.Notice(ui.Info, "To hold that chance at "+number.Percent(limit)+", each boundary would have to keep an alpha of "+
			texts[family.Alpha.Name]+". Stopline does not change a boundary that you have given.")
	}
	return ui.Notice(ui.Info, report.Richf("Holding that chance at %s costs %s, which makes %s in all.",
		number.Percent(limit), cost(other, plan.Cohorts), number.Int(report.StudyToEnrol(other))),
		ui.Button("#hold-alpha", "Hold it at "+number.Percent(limit), apply))
}

func cost(held, unheld *calc.Cohorts) string {
	if more := report.StudyToEnrol(held) - report.StudyToEnrol(unheld); more > 0 {
		return "**" + number.Count(more, "more patient") + "**"
	}
	return "**no more patients**"
}
