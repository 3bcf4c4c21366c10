package boundary

import (
	"fmt"
	"strconv"
	"strings"

	"stopline/core/design"
	"stopline/core/rule"
	"stopline/internal/number"
)

func refuse(field, format string, args ...any) error {
	return &design.Error{Field: field, Message: fmt.Sprintf(format, args...)}
}

func span(first, last int) string {
	if last > first {
		return strconv.Itoa(first) + "-" + strconv.Itoa(last)
	}
	return strconv.Itoa(first)
}

// FormatStops writes one side of a boundary as patient:count pairs, with a range
// where neighbours share a count: "4:4,5-22:5".
func FormatStops(counts []int) string { return rule.FormatBoundary(counts) }

// ParseStops reads what FormatStops writes. It refuses at the named field, past the limit too.
func ParseStops(field, text string) ([]int, error) {
	var counts []int
	for part := range strings.SplitSeq(text, ",") {
		patients, count, _ := strings.Cut(part, ":")
		from, to, isRange := strings.Cut(patients, "-")
		if !isRange {
			to = from
		}
		var v [3]int
		for i, digits := range [3]string{from, to, count} {
			n, err := strconv.ParseUint(strings.TrimSpace(digits), 10, 16)
			if err != nil || n > design.MaxPatients {
				const form = "each entry is patient:responders, with at most 2,000 patients"
				return nil, refuse(field, "The %s boundary is damaged at %s: %s.", field, number.Quote(part), form)
			}
			v[i] = int(n)
		}
		if v[0] <= len(counts) || v[1] < v[0] {
			return nil, refuse(field, "The %s boundary is damaged at %s: its patients must be in rising order.", field, number.Quote(part))
		}
		for n := len(counts) + 1; n <= v[1]; n++ {
			counts = append(counts, rule.None)
			if n >= v[0] {
				counts[n-1] = v[2]
			}
		}
	}
	return counts, nil
}

// ParseTable reads both sides of a boundary, of which either may be empty or end early. It does not check the table.
func ParseTable(efficacy, futility string) (table design.Table, err error) {
	var sides [2][]int
	for i, side := range [2][2]string{{"efficacy", efficacy}, {"futility", futility}} {
		if strings.TrimSpace(side[1]) == "" {
			continue
		}
		if sides[i], err = ParseStops(side[0], side[1]); err != nil {
			return nil, err
		}
	}
	at := func(counts []int, i int) int {
		if i < len(counts) {
			return counts[i]
		}
		return rule.None
	}
	for i := range max(len(sides[0]), len(sides[1])) {
		l := design.Look{N: i + 1, Efficacy: at(sides[0], i), Futility: at(sides[1], i)}
		if l.Efficacy != rule.None || l.Futility != rule.None {
			table = append(table, l)
		}
	}
	return table, nil
}

// FormatPatients writes rising patient counts, with a range for three or more in a row: "10,15,20-24".
func FormatPatients(patients []int) string {
	var parts []string
	for first := 0; first < len(patients); first++ {
		last := first
		for last+1 < len(patients) && patients[last+1] == patients[last]+1 {
			last++
		}
		if last < first+2 {
			last = first
		}
		parts = append(parts, span(patients[first], patients[last]))
		first = last
	}
	return strings.Join(parts, ",")
}

var (
	plainList   = strings.NewReplacer("–", "-", "to", "-", "and", " ", ",", " ", ";", " ")
	tightRanges = strings.NewReplacer(" - ", "-", " -", "-", "- ", "-")
)

// ParsePatients reads rising patient counts as a link writes them or a person types them,
// such as "10, 15 and 20 to 24". It refuses at the named field.
func ParsePatients(limit int, field, text string) ([]int, error) {
	text = plainList.Replace(number.Tidy(text))
	text = tightRanges.Replace(strings.Join(strings.Fields(text), " "))
	var patients []int
	for part := range strings.FieldsSeq(text) {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, errFirst := strconv.ParseUint(from, 10, 30)
		last, errLast := strconv.ParseUint(to, 10, 30)
		switch {
		case errFirst != nil || errLast != nil || first < 1:
			return nil, refuse(field, "%s is not a number of patients. Enter a list such as 10, 15, 20-24.", number.Quote(part))
		case int(last) > limit:
			return nil, refuse(field, "%s is past the limit of %s.", number.Quote(part), number.Count(limit, "patient"))
		case last < first || len(patients) > 0 && int(first) <= patients[len(patients)-1]:
			return nil, refuse(field, "The numbers of patients must rise, but %s is out of order.", number.Quote(part))
		}
		for n := first; n <= last; n++ {
			patients = append(patients, int(n))
		}
	}
	return patients, nil
}
