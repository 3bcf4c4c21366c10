package report

import "slices"

// Brief is the report in words alone, to paste. It leaves out nothing that qualifies the finding.
func (e Ended) Brief() Document {
	return e.document("Analysis", e.opening(), paragraphs(e.patientFlow().sentence()), e.account())
}

// ForPaper is Brief with the tables that a paper prints, to paste.
func (e Ended) ForPaper() Document {
	return e.document("Results", e.opening(), e.account(), e.bestResponses(),
		[]Block{{Heading: "Patient flow"}, {Table: new(e.FlowTable())}})
}

// Report is the whole report, for Word and for print.
func (e Ended) Report() Document {
	return e.document("Analysis",
		e.opening(),
		[]Block{{Heading: "Patient flow"}, {Chart: e.FlowDiagram()}, {Paragraph: e.patientFlow().sentence()}},
		e.bestResponses(),
		e.howItRan(),
		e.plannedIntervals(),
		e.otherMethods(),
		e.bayesianSection(),
		e.registryEntry())
}

// document joins sections under the trial's name.
func (e Ended) document(kind string, sections ...[]Block) Document {
	return Document{Subject{Title: e.Title}.heading(kind), append(e.Unit().blocks(slices.Concat(sections...)), Block{Paragraph: madeWithIt})}
}

func (e Ended) opening() []Block {
	return append(paragraphs(e.Finding()), warningBlocks(e.Warnings())...)
}

// warningBlocks takes warnings that may hold the user's text.
func warningBlocks(warnings []string) []Block {
	var blocks []Block
	for _, warning := range warnings {
		blocks = append(blocks, Block{Verbatim: "Warning: " + warning})
	}
	return blocks
}

// account tells how the trial ran, and what its analysis assumes.
func (e Ended) account() []Block {
	blocks := paragraphs(prose(e.Design(), e.Course(), e.WhyThreshold()), e.SecondReading())
	for _, text := range e.Recorded() {
		blocks = append(blocks, Block{Verbatim: text})
	}
	return append(blocks, paragraphs(prose(e.Assumed(), e.OneOfSeveral()), e.Safety())...)
}

func (e Ended) howItRan() []Block {
	blocks := append([]Block{{Heading: e.Unit().Words("How the trial ran")}}, e.account()...)
	if e.Recalibrates() {
		blocks = append(blocks, Block{Table: new(e.ThresholdTable())})
	}
	return append(blocks,
		Block{Chart: e.Chart()},
		Block{Paragraph: Rich("The chart and the table give the rule that the trial followed. " + e.ChartCaption())},
		Block{Table: new(ShortBoundaryTable(e.Boundary))})
}

func (e Ended) otherMethods() []Block {
	if e.Methods == nil {
		return nil
	}
	methods, _ := Methods(e.Conclusion)
	return []Block{{Heading: methods.Table.Title}, {Table: &methods.Table}}
}
