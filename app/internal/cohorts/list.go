// Package cohorts is the design of a study with several cohorts: its inputs, its figures and its part of the documents.
// The cohorts share the design of the inputs, and any one may have its own rates or boundary.
package cohorts

import (
	"slices"
	"strings"

	"stopline/app/internal/state"
	"stopline/internal/family"
	"stopline/internal/link"
)

// The inputs, by their names in links.
const (
	namesParam  = "cohorts"       // one name to a line
	ownParam    = "cohortDesigns" // a line for each name, with what that cohort has of its own
	familyAlpha = "familyAlpha"   // the limit on the family-wise error, from which alpha was set
	editedParam = "cohortEdited"  // the name of the cohort whose inputs are on show
)

// entry is one cohort as it was typed.
type entry struct {
	name string
	// own holds its rates or its boundary, by the names of their fields. With a family it is a whole design, as a link writes it.
	own link.Link
}

func lines(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
}

// entries reads the list of cohorts.
func entries(s *state.Session) []entry {
	list := parseNames(s.Text(namesParam))
	for i, line := range strings.Split(s.Text(ownParam), "\n") {
		if i < len(list) && line != "" {
			list[i].own = link.Parse("?" + line)
		}
	}
	return list
}

// Count returns how many cohorts the inputs list. Fewer than two make an ordinary trial.
func Count(s *state.Session) int { return len(parseNames(s.Text(namesParam))) }

// CountIn is Count for the inputs of a link.
func CountIn(l link.Link) int {
	names, _ := l.Get(namesParam)
	return len(parseNames(names))
}

// parseNames skips blank lines. A row from a spreadsheet may give the null and the expected rate after the name.
func parseNames(text string) (list []entry) {
	for _, line := range lines(text) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		e := entry{name: strings.TrimSpace(cells[0])}
		for i, rate := range []string{family.P0.Name, family.P1.Name} {
			if i+1 < len(cells) {
				e.own = e.own.With(rate, strings.TrimSpace(cells[i+1]))
			}
		}
		if e.name != "" {
			list = append(list, e)
		}
	}
	return list
}

func namesOf(list []entry) []string {
	names := make([]string, len(list))
	for i, e := range list {
		names[i] = e.name
	}
	return names
}

// ownText writes what the cohorts have of their own.
func ownText(list []entry) string {
	var text strings.Builder
	for _, e := range list {
		_, query, _ := strings.Cut(e.own.String(), "?")
		text.WriteString(query + "\n")
	}
	return strings.TrimRight(text.String(), "\n")
}

// retyped returns the list for a new text. What a cohort had of its own follows its name.
// A name that is being edited keeps it too: that is a new name in the place of one that has gone.
func retyped(before []entry, text string) []entry {
	list := parseNames(text)
	was, now := namesOf(before), namesOf(list)
	for i := range list {
		from := slices.Index(was, now[i])
		if len(was) == len(now) && (was[i] == now[i] || !slices.Contains(now, was[i])) {
			from = i
		}
		if from >= 0 && len(list[i].own.Params) == 0 {
			list[i].own = before[from].own
		}
	}
	return list
}

// typeNames sets the list. If the family-wise error is held, alpha follows the number of cohorts.
func typeNames(s *state.Session, text string) {
	list := retyped(entries(s), text)
	if strings.Contains(text, "\t") { // the rates have gone to their cohorts
		text = strings.Join(namesOf(list), "\n")
	}
	texts := map[string]string{namesParam: text, ownParam: ownText(list)}
	if held := heldAlpha(s); held > 0 {
		texts[family.Alpha.Name] = eachAlpha(held, len(list))
	}
	s.Edit(texts)
}
