package report

import (
	"slices"
	"strings"

	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/core/safety"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/number"
	"stopline/internal/trial"
)

// interim is one cohort in the committee's full report.
type interim struct {
	*trial.Cohort
	calc.Interim
	cutoff string
}

// lowPlot is the height of the charts that span the page, so that a usual report fits two pages.
const lowPlot = 120

// ruling is NextStep for a committee. Where a stop is met it says so, and leaves the verdict to the analysis.
func (c interim) ruling() Next {
	s := c.Standing
	next := NextStep(s, c.Closure)
	switch met := c.stopMet(); {
	case c.Closure != nil && met == "":
		next.Why = "the design had not come to a stop."
	case met != "":
		next.Why = met
	case next.Action == GoOn:
		next.Do, next.Why = "Go on", strings.TrimSpace("no stopping rule is met. "+capitalised(next.Why))
	}
	return next
}

func capitalised(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// stopMet says which stop the trial has met, as the end of a sentence, or is "".
func (c interim) stopMet() string {
	s := c.Standing
	switch t := s.Toxicity; {
	case s.StoppedForSafety() && s.Pooled:
		return "the stop for safety over all cohorts is met."
	case s.StoppedForSafety():
		return "the stop for safety is met, with " + toxicities(t.Seen, "") + " " + amongFirst(t.Look) + "."
	case s.Decision == rule.Continue:
		return ""
	}
	text, counts := "the stop for futility is met", responders(s.Responders)+" and "+nonResponders(s)
	if s.Decision == rule.Success {
		text, counts = "the stop for efficacy is met", responders(s.Responders)
	}
	if s.Outcome != nil && !s.Provisional {
		counts = responders(s.Outcome.Responders) + " " + amongFirst(s.Outcome.N)
	}
	text += ", with " + counts + "."
	if s.Pending > 0 {
		text += " No pending response can change that."
	}
	switch {
	case s.MayStopForSafety():
		text += " Pending toxicity results could still stop the trial for safety, which would come first."
	case s.CouldGoOn && c.Design.NonBinding() && c.Closure == nil:
		text += " This stop is non-binding, so it may be overruled."
	}
	return text
}

// running reports whether more results could still decide the cohort.
func (c interim) running() bool { return c.Closure == nil && c.stopMet() == "" }

// rulings say what to do, and then how far each stop is.
func (c interim) rulings() []Block {
	s := c.Standing
	var distance Rich
	if c.running() {
		distance = prose(Rich(Standing(s).Plain()), LaterChance(s))
		if c.Overruled != nil {
			distance += " The early stops for futility have been overruled."
		}
		if s.MayStopForSafety() {
			distance += " Pending toxicity results alone could stop the trial for safety."
		}
	}
	blocks := paragraphs(c.ruling().Sentence(), distance)
	if c.Closure != nil && !c.Closure.OnResults() { // otherwise it is among the departures
		blocks = append(blocks, verbatim(Closure(c.Cohort))...)
	}
	design := "Design: " + DesignInBrief(c.Design) + "."
	if e, amended := s.Amended.InForce(); amended {
		design += " Amended to " + patients(e.MaxN) + ": see the departures from the plan."
	}
	return append(blocks, verbatim(design)...)
}

// interimFlow accounts for every patient of some cohorts.
func interimFlow(cohorts ...interim) chart.Flow {
	var all calc.Standing
	for _, c := range cohorts {
		s := c.Standing
		all.Responders, all.NonResponders, all.NotEvaluable = all.Responders+s.Responders, all.NonResponders+s.NonResponders,
			all.NotEvaluable+s.NotEvaluable
		all.Pending, all.Replaced, all.Overrun = all.Pending+s.Pending, all.Replaced+s.Replaced, all.Overrun+s.Overrun
	}
	known, unknown := all.Responders+all.NonResponders, all.Pending+all.Replaced+all.Overrun
	enrolled := chart.FlowStage{Box: FlowBox("Enrolled", known+unknown)}
	if unknown > 0 {
		enrolled.Left = FlowBox("Not counted", unknown,
			slices.Concat(ifAny(all.Pending, "pending"), ifAny(all.Replaced, "replaced"), ifAny(all.Overrun, "past the maximum"))...)
	}
	return chart.Flow{
		Label:  Tally(&all, false),
		Stages: []chart.FlowStage{enrolled, {Box: FlowBox("Counted", known)}},
		Groups: []chart.FlowBox{
			FlowBox("Responders", all.Responders),
			FlowBox("Non-responders", all.NonResponders, ifAny(all.NotEvaluable, "not evaluable")...),
		},
	}
}

// ifAny returns a count with its words, unless it is 0.
func ifAny(count int, words string) []string {
	if count == 0 {
		return nil
	}
	return []string{number.Int(count) + " " + words}
}

func (c interim) path() chart.Boundary {
	s := c.Standing
	return chart.Boundary{Looks: s.Boundary, Results: s.Results, Amended: s.Amended.Points(), Failure: "Futility"}
}

func (c interim) tally() Rich { return Rich(Tally(c.Standing, c.Closure != nil)) }

const pathsMeaning = "The solid path counts pending patients as non-responders; the dotted one, as responders."

// pathMeaning explains what is drawn for results that are pending.
func (c interim) pathMeaning() (text Rich) {
	if c.Standing.Pending > 0 {
		text = pathsMeaning
	}
	if e, amended := c.Standing.Amended.InForce(); amended && !e.Settled() {
		text = prose(text, "The highest of the possible thresholds is drawn.")
	}
	return text
}

func (c interim) flowAndPath() []Block {
	row := chart.Row{Label: "The patient flow, and the path on the boundary. " + c.tally().Plain(), Left: interimFlow(c), Right: c.path()}
	return append(paragraphs(prose(c.tally(), c.pathMeaning())), Block{Chart: row})
}

func (c interim) forecasting() bool { return c.running() && len(c.Patients) > 0 }

// outlook has no forecast unless the cohort is running, and has patients.
func (c interim) outlook() Outlook {
	if !c.forecasting() || c.Interim.Forecast == nil {
		return Outlook{Accrual: AccrualOf(c.Cohort, c.cutoff)}
	}
	return OutlookOf(c.Cohort, c.cutoff, c.Interim.Forecast)
}

// forecastWords give the forecast, or say why there is none.
func (c interim) forecastWords(o Outlook, meaning Rich) []Block {
	switch {
	case !c.forecasting():
		return nil
	case c.NoForecast != nil:
		return verbatim("There is no forecast. " + c.NoForecast.Message)
	}
	return paragraphs(prose(o.Headline(), o.Caveats(), o.whyNoDate(), meaning), c.conditionalPower())
}

// conditionalPower gives the chances that Monitor shows under the path.
func (c interim) conditionalPower() Rich {
	s, d := c.Standing, c.Design
	text := Richf("The chance of success from here (the conditional power) is %s if the rate is %s, and %s if it is %s",
		number.Chance(s.Chance0), number.Percent(d.P0), number.Chance(s.Chance1), number.Percent(d.P1))
	if c.WatchesToxicity() {
		text += ", safety rule aside"
	}
	return text + "."
}

func (c interim) enrolmentAndForecast() []Block {
	o := c.outlook()
	drawn, dated := o.Chart(o.forecast)
	meaning := Rich(PredictiveMeaning)
	if dated && drawn.Likely != nil {
		meaning += " " + BandMeaning
	}
	blocks := append(verbatim(o.Account()), c.forecastWords(o, meaning)...)
	if drawn.Height = lowPlot; dated {
		blocks = append(blocks, Block{Chart: drawn})
	}
	return blocks
}

// toxicity is about the cohort's own safety rule.
func (c interim) toxicity() []Block {
	if c.OwnToxicity == nil {
		text := Rich("The design has no safety rule, and no toxicity is recorded.")
		switch tally, _ := safety.Count(c.Patients); {
		case tally.Known() > 0 && c.PooledStanding() == nil:
			text = "The design has no safety rule. " + toxicityTally(tally)
		case c.PooledStanding() != nil:
			text = toxicityTally(tally)
		}
		return paragraphs(text)
	}
	lead, notes := SafetyStanding(*c.OwnToxicity)
	if c.Closure != nil && !c.OwnToxicity.Stop && c.OwnToxicity.PendingLook == 0 {
		lead = "The safety rule was not met."
	}
	return toxicityBlocks(lead, notes, chart.Safety{Stops: c.Safety.Counts(), Results: toxicityResults(c.Patients), Height: lowPlot})
}

func toxicityTally(t safety.Tally) Rich {
	return Richf("Toxicity in %s: %s yes, %s no, %s pending.", patients(t.Total()), number.Int(t.Yes), number.Int(t.No), number.Int(t.Pending))
}

func toxicityBlocks(lead Rich, notes []string, drawn chart.Safety) []Block {
	if slices.Contains(drawn.Results, monitor.ToxicityPending) {
		notes = append(notes, "The dotted path counts pending patients as toxicities.")
	}
	return []Block{{Paragraph: prose(lead, Rich(strings.Join(notes, " ")))}, {Chart: drawn}}
}

func toxicityResults(list []monitor.Patient) []monitor.Toxicity {
	results := make([]monitor.Toxicity, len(list))
	for i, p := range list {
		if results[i] = p.Toxicity; p.Toxicity == "" {
			results[i] = monitor.ToxicityPending
		}
	}
	return results
}

// departures are those on record, what each amendment has come to, and those that the list itself shows.
func (c interim) departures() (texts []string) {
	s, u, amendments := c.Standing, UnitOf(c.Cohort), 0
	for _, d := range Departures(c.Cohort) {
		if d.Kind == trial.Amended && s.Amended != nil {
			if e := s.Amended.Effects[amendments]; e.Settled() {
				d.Text += " " + u.Say(AmendedRule(e)).Plain()
			} else {
				d.Text += " Its threshold will be " + thresholdRange(e.Stages) + ", as the results of the first " + patients(e.At) + " settle it."
			}
			amendments++
		}
		texts = append(texts, d.Text)
	}
	for _, caveat := range AmendmentCaveats(c.Design, s) {
		texts = append(texts, u.Say(caveat).Plain())
	}
	if s.Overrun > 0 || len(s.Results) > s.Planned {
		text, _ := Enrolment(&calc.Result{Design: c.Design}, s)
		texts = append(texts, u.Say(text).Plain())
	}
	if e := s.Enrolment; e != nil && c.ruling().Action == Pause && len(s.Results) > e.After {
		texts = append(texts, "Enrolment has run "+patients(len(s.Results)-e.After)+" past the pause after patient "+number.Int(e.After)+".")
	}
	if stop := s.Outcome; stop != nil && !s.Provisional && len(s.Results) > stop.N {
		later := patients(len(s.Results) - stop.N)
		texts = append(texts, "The list has "+later+" after patient "+number.Int(stop.N)+", with whom the stop was met.")
	}
	return texts
}
