package report

import (
	"strings"
	"testing"
)

func TestWordSetsOnlyAColumnOfLabelsToTheLeft(t *testing.T) {
	for want, first := range map[int]Cell{2: {Text: "Power"}, 0: whole(10)} {
		table := Table{Header: []string{"A", "B"}, Rows: [][]Cell{{first, {Text: "Yes"}}}}
		if got := strings.Count(table.word(), `<w:jc w:val="left"/>`); got != want {
			t.Errorf("beside %q, %d cells are set to the left, not %d", first.Text, got, want)
		}
	}
}
