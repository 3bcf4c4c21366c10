package report

import (
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/number"
)

// Sound reports whether a design meets its goal, and so may be called best.
func Sound(r *calc.Result) bool { return r.KeepsAlpha && r.HasPower }

// treated0 is the patients that a design treats on average at the null rate: at its pace, if it has one.
func treated0(r *calc.Result) float64 {
	if r.Pace != nil {
		return r.Pace.Treated0
	}
	return r.ExpectedN0
}

// treated1 is the same at the rate hoped for.
func treated1(r *calc.Result) float64 {
	if r.Pace != nil {
		return r.Pace.Treated1
	}
	return r.ExpectedN1
}

func months0(r *calc.Result) float64 { return r.Pace.Months0 }

func months1(r *calc.Result) float64 { return r.Pace.Months1 }

func mostPatients(r *calc.Result) float64 { return float64(r.MaxN) }

// assuming says what treated0 and treated1 assume.
func assuming(r *calc.Result) string {
	if r.Pace != nil {
		return "This assumes " + paceWords(r.Design) + "."
	}
	return "This assumes that " + instantResults + "."
}

// Assumption says what the averages of a comparison at the pace of d assume, and what they leave out.
func Assumption(d calc.Design) Rich {
	text := Rich("Averages assume that " + instantResults + ".")
	if _, paced := d.Pace(); paced {
		text = Rich("Averages assume " + paceWords(d) + ".")
	}
	if d.HasSafety() {
		text += " All these figures leave out the safety rule, which lowers the power. Design gives the power with it."
	}
	return text
}

// tie is the difference within which two averages count as equal.
const tie = 1e-9

func soundOf(designs []Contender) []Contender {
	return slices.DeleteFunc(slices.Clone(designs), func(c Contender) bool { return !Sound(c.Result) })
}

// least returns the first of the designs with the least of a figure.
func least(designs []Contender, of func(*calc.Result) float64) Contender {
	best := designs[0]
	for _, c := range designs {
		if of(c.Result) < of(best.Result)-tie {
			best = c
		}
	}
	return best
}

// Verdict says in one sentence which designs treat the fewest patients: a lead, and then the figures. It needs Assumption near it.
func Verdict(designs []Contender) (lead, figures Rich) {
	sound := soundOf(designs)
	if len(sound) == 0 {
		return "None of these designs meets both alpha and power.", ""
	}
	null, hoped := least(sound, treated0), least(sound, treated1)
	at0, at1 := number.Mean(treated0(null.Result)), number.Mean(treated1(hoped.Result))
	if null.Name == hoped.Name {
		return Richf("**%s** treats the fewest patients on average:", null.Name),
			Richf("%s if the treatment does not work, and %s if it does.", at0, at1)
	}
	return "Fewest patients on average:",
		Richf("**%s** if the treatment does not work (%s), **%s** if it does (%s).", null.Name, at0, hoped.Name, at1)
}

// AgainstSimon answers "why not Simon?" for one design. The optimal design comes as BothWays gives it.
func AgainstSimon(own Contender, optimal []Contender, minimax *calc.Result) Rich {
	than := func(simon, ours float64) string {
		switch a, b := number.Mean(simon), number.Mean(ours); {
		case a == b:
			return "as many patients (" + a + ")"
		case simon < ours:
			return "fewer patients (" + a + " against " + b + ")"
		default:
			return "more patients (" + a + " against " + b + ")"
		}
	}
	simon, how := optimal[0].Result, ""
	if len(optimal) > 1 {
		how = ", paused after its first stage,"
	}
	text := Richf("Compared with “%s”, Simon’s optimal design%s treats on average %s if the treatment does not work, "+
		"and %s if it does.",
		own.Name, how, than(treated0(simon), treated0(own.Result)), than(treated1(simon), treated1(own.Result)))
	if len(optimal) > 1 {
		unpaused := optimal[1].Result
		text += Richf(" With no pause it treats %s and %s.", number.Mean(treated0(unpaused)), number.Mean(treated1(unpaused)))
	}
	text += Richf(" Its maximum is %s, against %s.", number.Int(simon.MaxN), number.Int(own.MaxN))
	if minimax.MaxN < own.MaxN {
		text += Richf(" His minimax design has the smaller maximum: %s.", number.Int(minimax.MaxN))
	}
	return text
}

// Beaten says where a sound rival does better than the default design, by enough to show in the table.
// A two-stage rival counts once, paused or not.
func Beaten(usual Contender, designs []Contender) Rich {
	var clauses []string
	for _, measure := range []struct {
		of    func(*calc.Result) float64
		words string
	}{
		{treated0, "fewer patients if the treatment does not work"},
		{treated1, "fewer patients if the treatment works"},
		{mostPatients, "fewer patients at most"},
	} {
		var names []string
		for _, c := range soundOf(designs) {
			theirs, ours := measure.of(least(BothWays(c), measure.of).Result), measure.of(usual.Result)
			if theirs < ours && number.Mean(theirs) != number.Mean(ours) {
				names = append(names, "“"+c.Name+"”")
			}
		}
		if len(names) == 1 {
			clauses = append(clauses, names[0]+" treats "+measure.words+".")
		} else if names != nil {
			clauses = append(clauses, all(names)+" treat "+measure.words+".")
		}
	}
	if clauses == nil {
		return Richf("No rival in the table treats fewer patients than our default, %s.", usual.Name)
	}
	return Richf("**Where rivals beat our default, %s.** %s", usual.Name, strings.Join(clauses, " "))
}
