package report

import (
	"slices"

	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/number"
)

const madeWithIt = "Computed exactly with Stopline " + calc.Version + "."

// References lists the works behind the designs and their analysis.
func References() []string {
	var works []string
	for _, f := range family.All() {
		works = slices.Concat(works, f.About().Cites, f.About().Background)
	}
	return distinct(slices.Concat(works, paceWorks, safetyWorks, analysisWorks))
}

func distinct(texts []string) (kept []string) {
	for _, text := range texts {
		if !slices.Contains(kept, text) {
			kept = append(kept, text)
		}
	}
	return kept
}

// Section is one topic in the documents of a design.
type Section struct {
	Blocks []Block  // for the protocol, starting with a heading
	Cites  []string // the works that they cite
	Brief  []Rich   // the same for a summary
	R      string   // continues RCode with its figures

	Lead        Rich    // what a reader must know before anything else
	Scope       Rich    // the same in a few words, for a copied sentence
	BriefBlocks []Block // follow the boundary in a summary
	// Refusal says why no document can be made, as with a mistake in the feature's inputs. It may hold the user's text.
	Refusal string
}

// Subject is what a document is about.
type Subject struct {
	Title string // the trial's name: the user's text, and perhaps empty
	*calc.Result
	// Found is the search's own answer for the same inputs, if that is known. A
	// document says how a design was chosen only if it is that answer.
	Found *calc.Result
	// Extras are what features outside the design add.
	Extras []Section
}

func (s Subject) heading(what string) string {
	if s.Title == "" {
		return what
	}
	return s.Title + ": " + what
}

// paragraphs returns a block for each text that is not empty.
func paragraphs(texts ...Rich) []Block {
	var blocks []Block
	for _, text := range texts {
		if text != "" {
			blocks = append(blocks, Block{Paragraph: text})
		}
	}
	return blocks
}

// Protocol is the statistical section of a protocol. Its text alone is enough to
// rebuild the design.
func Protocol(s Subject) Document {
	blocks := s.leads()
	var cites []string
	closing := []Section{analysisSection(s.Result), amendmentSection(s.Result)}
	if s.Design.SingleStage() {
		closing[0] = plainAnalysis(s.Result)
	}
	ofDesign := []Section{s.hypotheses(), s.design(), s.stopping(), s.errorRates(), paceSection(s.Result), safetySection(s.Result)}
	for _, part := range slices.Concat(ofDesign, s.extras(), closing) {
		blocks, cites = append(blocks, part.Blocks...), append(cites, part.Cites...)
	}
	blocks = append(blocks, Block{Paragraph: madeWithIt}, Block{Heading: "References"}, Block{List: rich(distinct(cites))})
	return Document{s.heading("Statistical design"), blocks}
}

func (s Subject) leads() (blocks []Block) {
	for _, extra := range s.Extras {
		blocks = append(blocks, paragraphs(extra.Lead)...)
	}
	return blocks
}

func titled(heading string, blocks ...Block) Section {
	return Section{Blocks: append([]Block{{Heading: heading}}, blocks...)}
}

func (s Subject) hypotheses() Section {
	d := s.Design
	return titled("Hypotheses", paragraphs(Richf("This single-arm trial has a binary endpoint, response. "+
		"The null hypothesis is that the true response rate is %s or less. The alternative is that it is higher. "+
		"The one-sided significance level (alpha) is %s, and the target power is %s when the true rate is %s.",
		number.Percent(d.P0), number.Plain(d.Alpha), number.Percent(d.Power), number.Percent(d.P1)))...)
}

// design names the design and says how it was chosen.
func (s Subject) design() Section {
	d := s.Design
	method := d.Kind().Method(d)
	text := Richf("The trial uses %s.", method.Uses)
	switch {
	case s.Found == nil || s.Found.Design.RuleKey() != d.RuleKey():
	case s.Found.Proof != nil:
		text += Richf(" Its boundary was chosen by a search, among designs of at most %s, for the least expected sample size %s.",
			patients(d.Int(family.Cap)), minimised(d))
	case method.Chosen != "":
		text += " " + Rich(sentences(rich([]string{method.Chosen, s.Found.Tuning})))
	}
	part := titled("Design: "+Name(s.Result), paragraphs(text)...)
	part.Cites = d.About().Cites
	return part
}

func (s Subject) stopping() Section {
	if s.Design.SingleStage() {
		return successCriterion(s.Result)
	}
	counting := notEvaluable(s.Design) + " A decision is made only when it would be the same whatever the pending results turn out to be."
	if binding := Binding(s.Result); binding != "" {
		counting += " " + binding
	}
	return titled("Stopping rule",
		Block{Paragraph: Richf("The trial plans for at most %s. Patients are counted in order of enrolment. "+
			"Success means that the null hypothesis is rejected.", patients(s.MaxN))},
		Block{List: Rule(s.Result)},
		Block{Paragraph: counting},
		Block{Chart: chart.Boundary{Looks: s.Boundary}},
		Block{Table: new(ShortBoundaryTable(s.Boundary))})
}

func (s Subject) errorRates() Section {
	texts := slices.Concat([]Rich{attained(s.Result)}, warningsOf(s.Result), []Rich{overshoot(s.Result)})
	return titled("Error rates and sample size", paragraphs(texts...)...)
}

// notEvaluable says how a patient counts whose response cannot be assessed.
func notEvaluable(d calc.Design) Rich {
	if d.Flag(family.ReplaceNotEvaluable) {
		return "A patient who is not evaluable is replaced, and does not count in the test."
	}
	return "A patient who is not evaluable counts as a non-responder."
}

// R returns RCode, with the figures of the extra sections.
func (s Subject) R() string {
	code := RCode(s.Result)
	for _, extra := range s.extras() {
		code += extra.R
	}
	return code
}
