package report

import (
	"fmt"
	"slices"
	"strings"

	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/number"
)

// StudyPlan is the design of a study with several cohorts.
type StudyPlan struct {
	Names []string // the user's text
	*calc.Cohorts
	// Shared is the design that a document describes in full, and that a cohort has unless it has its own.
	Shared calc.Design
	// FamilyAlpha is the limit on the family-wise error from which the cohorts' alpha was set, or 0.
	FamilyAlpha float64
	Pooled      *PooledPlan // nil unless one safety rule covers all cohorts
}

// PooledPlan is a safety rule over all the patients of a study.
type PooledPlan struct {
	Rule family.SafetyOnly
	*calc.Toxicity
}

// Shares reports whether a cohort, by its place, has the shared design.
func (p StudyPlan) Shares(i int) bool { return p.Of(i).Design.Key() == p.Shared.Key() }

// Alpha returns the limit against which the family-wise error is set.
func (p StudyPlan) Alpha() float64 {
	if p.FamilyAlpha > 0 {
		return p.FamilyAlpha
	}
	return p.Shared.Alpha
}

// FamilyWiseChance prints the family-wise error as a percentage, never so rounded that it seems to keep alpha when it does not.
func (p StudyPlan) FamilyWiseChance() string {
	if p.FamilyWise > p.Alpha() {
		return number.AgainstTarget(p.FamilyWise, p.Alpha()*(1+1e-12))
	}
	return number.Chance(p.FamilyWise)
}

// StudyToEnrol is ToEnrol over all the cohorts.
func StudyToEnrol(c *calc.Cohorts) (enrol int) {
	for i := range c.Index {
		enrol += ToEnrol(c.Of(i))
	}
	return enrol
}

// Headline gives the study's size and its chance of a false success.
func (p StudyPlan) Headline() Rich {
	size := Richf("**%s** in all", patients(p.MaxN))
	if enrol := StudyToEnrol(p.Cohorts); enrol > p.MaxN {
		size = Richf("**%s** in all, so that %s are evaluable after drop-out", patients(enrol), number.Int(p.MaxN))
	}
	return Richf("**%d cohorts** need at most %s. If the treatment works in none of them, "+
		"the chance of at least one false success is **%s**.", len(p.Names), size, p.FamilyWiseChance())
}

// OnSlide puts the slide of the shared design in its place in the study.
func (p StudyPlan) OnSlide(s chart.Slide) chart.Slide {
	sharing := 0
	for i := range p.Names {
		if p.Shares(i) {
			sharing++
		}
	}
	caveats := []Rich{"The rule and the figures are those of one cohort.", p.Headline()}
	if sharing == len(p.Names) {
		s.Subtitle += ", in each of " + number.Count(sharing, "cohort")
	} else {
		s.Subtitle += ", in " + outOf(sharing, len(p.Names)) + " cohorts"
	}
	if p.FamilyAlpha > 0 {
		caveats = append(caveats, Richf("Alpha is the cohort’s share of %s.", number.Plain(p.FamilyAlpha)))
	}
	if p.Pooled != nil {
		caveats = append(caveats, "The power leaves out a rule that stops all cohorts for toxicity.")
	}
	s.Caveats = sentences(caveats) + " " + s.Caveats
	return s
}

// Averages gives the patients to expect, and the chance that every cohort succeeds.
func (p StudyPlan) Averages() Rich {
	text := Richf("On average the study evaluates %s patients if the treatment works in no cohort, and %s if it works in all. "+
		"The chance that all succeed is then %s.", number.Mean(p.ExpectedN0), number.Mean(p.ExpectedN1), number.Chance(p.AllSucceed))
	if slices.ContainsFunc(p.Distinct, func(r *calc.Result) bool { return r.Safety != nil }) {
		text += " These figures leave out stops for safety."
	}
	return text
}

// Control says whether the family-wise error is held.
func (p StudyPlan) Control() Rich {
	text := Rich("No adjustment is made for the number of cohorts.")
	if p.FamilyAlpha > 0 {
		text = Richf("To hold that family-wise error within %[1]s, each cohort is tested at a one-sided alpha of %[2]s: "+
			"1 − (1 − %[1]s)^(1/%[3]d), rounded down.", number.Plain(p.FamilyAlpha), number.Plain(p.Shared.Alpha), len(p.Names))
		if p.FamilyWise > p.FamilyAlpha {
			text += " A boundary that was given does not keep that alpha, so the family-wise error is not held."
		}
	}
	if slices.ContainsFunc(p.Distinct, func(r *calc.Result) bool { return r.Design.NonBinding() }) {
		text += " The family-wise error is computed with non-binding stops for futility ignored."
	}
	return text
}

// Table has a row for each cohort.
func (p StudyPlan) Table() Table {
	t := Table{
		Title:  "Cohorts",
		Header: []string{"Cohort", "Design", "Null and expected rate", "Responders for success", "Type I error", "Power"},
		Widths: []int{25, 12, 19, 22, 11, 11},
	}
	for i, name := range p.Names {
		r, kind := p.Of(i), Cell{Text: "Shared", Class: Faint}
		if !p.Shares(i) {
			kind = Cell{Text: "Its own"}
		}
		d := r.Design
		power, enough := r.PowerInForce()
		t.Rows = append(t.Rows, []Cell{
			{Text: oneLine(name)}, kind,
			{Text: number.Percent(d.P0) + " and " + number.Percent(d.P1)},
			{Text: orMore(r.Threshold) + " of " + number.Int(r.MaxN)},
			flaggedUnless(r.KeepsAlpha, Figure(number.AgainstAlpha(r.WorstTypeIError(), d.Alpha), r.WorstTypeIError())),
			flaggedUnless(enough, Figure(number.AgainstTarget(power, d.Power), power)),
		})
	}
	return t
}

func flaggedUnless(sound bool, c Cell) Cell {
	if !sound {
		c.Class = Flagged
	}
	return c
}

// OwnDesign is a design other than the shared one, with the cohorts that have it.
type OwnDesign struct {
	Names string // the user's text
	*calc.Result
}

// OwnDesigns lists each such design once.
func (p StudyPlan) OwnDesigns() (own []OwnDesign) {
	for place, r := range p.Distinct {
		var names []string
		for i, name := range p.Names {
			if p.Index[i] == place && !p.Shares(i) {
				names = append(names, name)
			}
		}
		if names != nil {
			own = append(own, OwnDesign{joined(names, " and "), r})
		}
	}
	return own
}

// Section is the cohorts' part of a protocol, which has described the shared design already.
func (p StudyPlan) Section() Section {
	const alone = "Each cohort is tested alone, on its own patients, and stops or goes on by itself. " +
		"No result is borrowed from another cohort."
	part := titled("Cohorts", slices.Concat(
		paragraphs(alone),
		[]Block{{Table: new(p.Table())}},
		paragraphs(p.Headline()+" "+p.Control(), p.Averages()))...)
	part.Lead = Richf("The study has %d cohorts. What follows is the design of one cohort. "+
		"Each has this design, unless the table of cohorts says that it has its own.", len(p.Names))
	part.Scope = Richf("The study has %d cohorts, and this is the design of each.", len(p.Names))
	if len(p.OwnDesigns()) > 0 {
		part.Scope = Richf("The study has %d cohorts, and this is the design of those that are not named at the end.", len(p.Names))
	}
	part.Brief = []Rich{alone, p.Headline() + " " + p.Control()}
	part.BriefBlocks = []Block{{Table: new(p.Table())}}
	for _, own := range p.OwnDesigns() {
		part.Blocks = append(part.Blocks, own.blocks()...)
		part.BriefBlocks = append(part.BriefBlocks, Block{Verbatim: own.Names + ": " + Headline(own.Result).Plain()})
		part.Cites = append(part.Cites, own.Design.About().Cites...)
	}
	if p.Pooled != nil {
		method, cites := p.Pooled.method()
		part.Blocks = append(part.Blocks, Block{Heading: "Stopping for toxicity"},
			Block{Paragraph: PooledScope}, Block{Paragraph: method + " " + PooledPower},
			Block{Chart: chart.Safety{Stops: p.Pooled.Boundary.Counts()}}, Block{Table: new(ShortSafetyTable(p.Pooled.Boundary))})
		part.Blocks = append(part.Blocks, paragraphs(rich(p.PooledWarnings())...)...)
		part.Brief = append(part.Brief, PooledScope+" "+method+" The protocol text gives its boundary. "+PooledPower)
		part.Cites = append(part.Cites, cites...)
	}
	part.R = p.rCode()
	return part
}

func (own OwnDesign) blocks() []Block {
	rule := slices.Concat(Rule(own.Result), []Rich{Binding(own.Result), overshoot(own.Result), Pauses(own.Design)})
	rule = append(rule, DropoutLead(own.Result), FalseSuccess(own.Result), Assurance(own.Result))
	if own.Safety != nil {
		rule = append(rule, SafetyRule(own.Safety.Boundary)...)
	}
	rule = slices.DeleteFunc(append(rule, warningsOf(own.Result)...), func(text Rich) bool { return text == "" })
	return []Block{
		{Verbatim: fmt.Sprintf("The design for %s is %s, for %s.", own.Names, own.Design.Kind().Method(own.Design).Uses, Goal(own.Design))},
		{List: rule},
	}
}

// What any reader must know of a safety rule over all cohorts.
const (
	PooledScope Rich = "One safety rule covers the patients of all cohorts together, in order of enrolment date. " +
		"If it is met, every cohort stops."
	PooledPower Rich = "A cohort’s power does not allow for this rule."
)

// PooledWarnings say what is amiss with the safety rule over all cohorts.
func (p StudyPlan) PooledWarnings() []string {
	if covered, all := len(p.Pooled.Boundary), StudyToEnrol(p.Cohorts); covered < all {
		return append(slices.Clip(p.Pooled.Warnings),
			"The safety rule covers only the first "+number.Int(covered)+" of the study’s "+patients(all)+".")
	}
	return p.Pooled.Warnings
}

// Method says how the rule was made, and how often it stops a study that it should not.
func (p *PooledPlan) Method() Rich {
	text, _ := p.method()
	return text
}

func (p *PooledPlan) method() (Rich, []string) {
	return safetyMethod(&calc.Result{Design: p.Rule.Design, Safety: &calc.Safety{Boundary: p.Boundary, ChanceOfStop: *p.ChanceOfStop}})
}

// rCode recomputes the study's figures from each different boundary, and the number of cohorts that have it.
func (p StudyPlan) rCode() string {
	var code strings.Builder
	code.WriteString(`
# The cohorts. Each different design is one row, with the number of cohorts that have it.
cohort <- function(count, p0, p1, efficacy, futility, binding) {
  null <- outcomes(p0, efficacy, futility)
  hoped <- outcomes(p1, efficacy, futility)
  if (!binding) futility[-length(futility)] <- NA
  data.frame(count, most = length(efficacy), error = success(outcomes(p0, efficacy, futility)), power = success(hoped),
    mean0 = sum(null$chance * null$n), mean1 = sum(hoped$chance * hoped$n))
}
study <- NULL
`)
	for place, r := range p.Distinct {
		count := 0
		for _, index := range p.Index {
			if index == place {
				count++
			}
		}
		efficacy, futility := r.Boundary.Counts()
		fmt.Fprintf(&code, "study <- rbind(study, cohort(%d, %s, %s,\n  %s,\n  %s,\n  binding = %s))\n",
			count, number.Plain(r.Design.P0), number.Plain(r.Design.P1), rVector(efficacy), rVector(futility),
			strings.ToUpper(fmt.Sprint(!r.Design.NonBinding())))
		code.WriteString(rCheck(fmt.Sprintf("Design %d: type I error", place+1), r.WorstTypeIError(), "tail(study$error, 1)"))
		code.WriteString(rCheck(fmt.Sprintf("Design %d: power of its boundary", place+1), r.AttainedPower, "tail(study$power, 1)"))
	}
	code.WriteString(rCheck("Chance of at least one false success", p.FamilyWise, "with(study, 1 - prod((1 - error)^count))"))
	code.WriteString(rCheck("Chance that all cohorts succeed", p.AllSucceed, "with(study, prod(power^count))"))
	code.WriteString(rCheck("Patients in all, at most", float64(p.MaxN), "with(study, sum(count * most))"))
	code.WriteString(rCheck("Patients in all, on average at p0", p.ExpectedN0, "with(study, sum(count * mean0))"))
	code.WriteString(rCheck("Patients in all, on average at p1", p.ExpectedN1, "with(study, sum(count * mean1))"))
	if p.Pooled != nil && *p.Pooled.ChanceOfStop > 0 {
		code.WriteString("pooled <- " + rVector(p.Pooled.Boundary.Counts()) + "\n")
		code.WriteString(rCheck("Chance of a false stop, over all cohorts", *p.Pooled.ChanceOfStop,
			"success(outcomes("+p.Pooled.Rule.Text(family.SafetyRate)+", pooled, rep(NA, length(pooled))))"))
	}
	return code.String()
}
