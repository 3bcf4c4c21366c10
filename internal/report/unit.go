package report

import (
	"strings"

	"stopline/internal/trial"
)

// Unit is what a stopping rule stops. Our sentences are written for a trial, and a Unit words them for itself.
type Unit string

// The units.
const (
	TrialUnit  Unit = "trial"
	CohortUnit Unit = "cohort"
	StudyUnit  Unit = "study"
)

// UnitOf says what to call a cohort, which may be nil.
func UnitOf(c *trial.Cohort) Unit {
	if c != nil && c.OneOfSeveral() {
		return CohortUnit
	}
	return TrialUnit
}

// Words rewords a text of our own. It must hold nothing that a user wrote.
func (u Unit) Words(text string) string {
	if u == "" {
		return text
	}
	return strings.ReplaceAll(text, " trial", " "+string(u))
}

// Say is Words for Rich text.
func (u Unit) Say(text Rich) Rich { return Rich(u.Words(string(text))) }

// Lines is Words for each of several texts.
func (u Unit) Lines(texts []string) (lines []string) {
	for _, text := range texts {
		lines = append(lines, u.Words(text))
	}
	return lines
}

// blocks rewords the paragraphs, the lists and the tables' headers, in place. All else may hold the user's text.
func (u Unit) blocks(blocks []Block) []Block {
	for i := range blocks {
		b := &blocks[i]
		b.Paragraph = u.Say(b.Paragraph)
		for j, item := range b.List {
			b.List[j] = u.Say(item)
		}
		if b.Table != nil {
			b.Table.Header = u.Lines(b.Table.Header)
		}
	}
	return blocks
}
