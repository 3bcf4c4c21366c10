package report

import (
	"fmt"
	"slices"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/number"
)

// FalseSuccess sets the chance of a false success, averaged over the null rate's history, beside the type I error.
func FalseSuccess(r *calc.Result) Rich {
	if r.FalseSuccess == nil {
		return ""
	}
	d := r.Design
	from, _ := d.Observed(family.NullHistory)
	return Richf("The historical rate is an estimate, from %s. Averaged over that uncertainty, the chance of a false success is **%s**, "+
		"which is %s alpha (%s).", from, number.AgainstAlpha(*r.FalseSuccess, d.Alpha), sideOfAlpha(r), number.Plain(d.Alpha))
}

// sideOfAlpha says where the averaged chance of a false success lies.
func sideOfAlpha(r *calc.Result) string {
	if *r.FalseSuccess > r.Design.Alpha {
		return "above"
	}
	return "within"
}

// Assurance gives the chance of success, averaged over the expected rate's history.
func Assurance(r *calc.Result) Rich {
	if r.Assurance == nil {
		return ""
	}
	from, _ := r.Design.Observed(family.ExpectedHistory)
	return Richf("The expected rate is an estimate, from %s. Averaged over that uncertainty, the chance of success (assurance) is **%s**.",
		from, number.Chance(*r.Assurance))
}

// SaferNull says what a higher null rate would give. The result is nil if none would do.
func SaferNull(safer *calc.Result) Rich {
	if safer == nil {
		return "No null rate below the expected rate brings it within alpha: that would take more history, or a control arm."
	}
	d := safer.Design
	power, _ := safer.PowerInForce()
	return Richf("A null rate of **%s** brings it to %s, with success at %s and %s power.", number.Percent(d.P0),
		number.AgainstAlpha(*safer.FalseSuccess, d.Alpha), outOf(safer.Threshold, safer.MaxN), number.AgainstTarget(power, d.Power))
}

// nullApart says that the null rate is not the rate of its history, if it is not.
func nullApart(d calc.Design) Rich {
	from, given := d.Observed(family.NullHistory)
	if !given || from.Rate() == d.P0 {
		return ""
	}
	side := "above"
	if d.P0 < from.Rate() {
		side = "below"
	}
	return Richf("The null rate of %s is set %s the historical rate of %s.", number.Percent(d.P0), side, number.Percent(from.Rate()))
}

const averagedMethod = "A rate observed as x of n is given the distribution Beta(x + 1/2, n − x + 1/2). " +
	"That allows for chance in the earlier patients, but not for any difference between them and those of this trial."

func averagedSection(r *calc.Result) Section {
	texts := slices.DeleteFunc([]Rich{FalseSuccess(r), Assurance(r)}, func(text Rich) bool { return text == "" })
	if len(texts) == 0 {
		return Section{}
	}
	code := `# The chance of success, averaged over a rate that was observed as x of n.
averaged <- function(x, n) {
  a <- x + 0.5
  b <- n - x + 0.5
  open <- 1
  won <- 0
  for (m in seq_along(efficacy)) {
    p <- (a + 0:(m - 1)) / (a + b + m - 1)  # the next patient's chance, given the responders so far
    open <- c(open * (1 - p), 0) + c(0, open * p)
    win <- which(0:m >= efficacy[m])
    won <- won + sum(open[win])
    open[c(win, which(0:m <= futility[m]))] <- 0
  }
  won
}
`
	check := func(what string, ours *float64, h family.History) {
		if from, _ := r.Design.Observed(h); ours != nil {
			code += rCheck(what, *ours, fmt.Sprintf("averaged(%d, %d)", from.Responders, from.N))
		}
	}
	check("Averaged chance of a false success", r.FalseSuccess, family.NullHistory)
	check("Assurance", r.Assurance, family.ExpectedHistory)
	return Section{
		Blocks: slices.Concat([]Block{{Heading: "Uncertainty in the rates"}},
			paragraphs(texts...), paragraphs(nullApart(r.Design), averagedMethod)),
		Brief: texts,
		R:     code,
	}
}
