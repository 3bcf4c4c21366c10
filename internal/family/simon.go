package family

import (
	"fmt"
	"strconv"

	"stopline/core/design"
	"stopline/internal/boundary"
	"stopline/internal/chart"
	"stopline/internal/number"
)

const (
	citeSimon      = "Simon R. Optimal two-stage designs for phase II clinical trials. Controlled Clinical Trials 1989;10:1–10."
	citeAdmissible = "Jung SH, Lee T, Kim K, George SL. Admissible two-stage designs for phase II cancer clinical trials. " +
		"Statistics in Medicine 2004;23:561–569."
)

// Simon's design stops at R1 or fewer responders of N1, and succeeds with more than R of MaxN.
var (
	R1 = NewWhole("r1")
	N1 = NewWhole("n1")
	R  = NewWhole("r")
)

// simon is Simon's two-stage design. With no search, it must be given in full.
type simon struct {
	*Info
	search func(design.Goal, design.Progress) (design.TwoStage, error)
	chosen string
}

var (
	n1Field = Field{
		FieldID: N1.FieldID, Label: "Patients in stage 1", Symbol: "n₁",
		Help:  "The interim look comes after this many patients.",
		Start: func(s Shown) string { return strconv.Itoa(firstStage(s).First) },
	}
	r1Field = Field{
		FieldID: R1.FieldID, Label: "Stop at or below", Symbol: "r₁",
		Help:    "The trial stops if this many of stage 1 respond, or fewer. In “1/10, 5/29” it is the 1.",
		Reading: func(n int) string { return number.Int(n+1) + " or more go on" },
		Start:   func(s Shown) string { return strconv.Itoa(firstStage(s).Count) },
	}
	rField = Field{
		FieldID: R.FieldID, Label: "Fail at or below", Symbol: "r",
		Help:    "This many responders in all, or fewer, is not a success. In “1/10, 5/29” it is the 5, so success needs 6.",
		Reading: func(n int) string { return "Success at " + number.Int(n+1) + " or more" },
		Start:   func(s Shown) string { return strconv.Itoa(s.Boundary.Threshold() - 1) },
	}
	simonFields = []Field{r1Field, n1Field, rField, maxNField}

	simonMinimax = simon{
		Info: &Info{
			ID:      "simon-minimax",
			Name:    "Simon minimax",
			Summary: "Two stages, with the fewest patients at most.",
			Want:    FewLooks,
			Place:   40,
			Found:   simonFields,
			Row:     &Row{Place: 30, Grid: 50, Colour: chart.Orange, Dash: chart.Dashed},
		},
		search: design.SimonMinimax,
		chosen: "It is the minimax design, which has the smallest maximum sample size.",
	}
	simonOptimal = simon{
		Info: &Info{
			ID:         "simon-optimal",
			Name:       "Simon optimal",
			Summary:    "Two stages, with the smallest average at the null rate.",
			Detail:     "The admissible designs of Jung and others lie between this and the minimax design.",
			Background: []string{citeAdmissible},
			Want:       FewLooks,
			Place:      50,
			Found:      simonFields,
			Row:        &Row{Place: 40, Grid: 60, Colour: chart.Orange, Dash: chart.Dotted},
		},
		search: design.SimonOptimal,
		chosen: "It is the optimal design, which has the smallest expected sample size under the null hypothesis.",
	}
	simonTyped = simon{Info: &Info{
		ID:       "simon",
		Name:     "Simon two-stage",
		Summary:  "Two stages, typed in from a protocol.",
		Want:     HaveProtocol,
		Place:    60,
		Settings: []Field{n1Field, r1Field, maxNField, rField},
	}}
)

// firstStage returns the first stop for futility of the design on show, or else one that stops at no responders, half way.
func firstStage(s Shown) boundary.Run {
	if _, futility := s.Boundary.Stops(); len(futility) > 0 {
		return futility[0]
	}
	return boundary.Run{First: (len(s.Boundary) + 1) / 2}
}

func init() {
	for _, f := range []simon{simonMinimax, simonOptimal, simonTyped} {
		f.Plain, f.Cites, f.Traits = simonTyped.Name, []string{citeSimon}, Traits{TwoStage: true, NoOvershoot: true}
		Register(f)
	}
}

func (f simon) Search(d Design, progress design.Progress) (Built, error) {
	var err error
	found := design.TwoStage{R1: d.Int(R1), N1: d.Int(N1), R: d.Int(R), MaxN: d.Int(MaxN)}
	if f.search == nil || d.Has(R1, N1, R) {
		err = require(d, simonFields...)
	} else {
		found, err = f.search(d.Goal, progress)
	}
	if err != nil {
		return Built{}, err
	}
	r, err := found.Rule()
	return Built{Design: withStages(d, found), Rule: r}, err
}

func withStages(d Design, stages design.TwoStage) Design {
	return d.With(R1.To(stages.R1), N1.To(stages.N1), R.To(stages.R), MaxN.To(stages.MaxN))
}

func (f simon) Method(Design) Method {
	return Method{Uses: "a two-stage design (Simon 1989)", Chosen: f.chosen}
}

func (simon) Words(_ Design, b boundary.Looks) Words {
	_, futility := b.Stops()
	stop, few := futility[0], number.OrFewer(futility[0].Count)
	brief := fmt.Sprintf("**%s of the first %s** respond", few, number.Int(stop.First))
	whole := fmt.Sprintf("%s of the first %s respond. With %s or more,", few, number.Count(stop.First, "patient"), number.Int(stop.Count+1))
	if stop.First == 1 {
		brief, whole = "**the first patient** does not respond", "the first patient does not respond. Otherwise"
	}
	return Words{
		Headline: fmt.Sprintf("Stop if %s. Otherwise, success with **%s or more responders** among **%s**.",
			brief, number.Int(b.Threshold()), number.Count(len(b), "patient")),
		Rule: []string{
			fmt.Sprintf("Stop for futility if %s go on to %s in all.", whole, number.Int(len(b))),
			lastLook(b),
		},
		Brief: fmt.Sprintf("stop at %s of %d; success at %d or more of %d", few, stop.First, b.Threshold(), len(b)),
	}
}

// Yardsticks returns the two designs against which any other is measured: Simon's optimal and minimax.
func Yardsticks() (optimal, minimax Family) { return simonOptimal, simonMinimax }

// Admissible is one of Simon's designs, with the weights on the maximum sample size for which it is best.
type Admissible struct {
	Design               Design
	WeightFrom, WeightTo float64
}

// Admissibles returns all of Simon's admissible designs for a goal, minimax first and optimal last.
func Admissibles(g design.Goal, progress design.Progress) ([]Admissible, error) {
	found, err := design.Simon(g, progress)
	list := make([]Admissible, len(found))
	for i, a := range found {
		f := simonTyped
		if i == 0 {
			f = simonMinimax
		} else if i == len(found)-1 {
			f = simonOptimal
		}
		list[i] = Admissible{withStages(Design{Family: f.ID, Goal: g}, a.TwoStage), a.WeightFrom, a.WeightTo}
	}
	return list, err
}

// OwnStages returns the family in which a protocol's two stages are typed.
func OwnStages() Family { return simonTyped }
