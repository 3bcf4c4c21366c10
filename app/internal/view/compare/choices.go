package compare

import "stopline/app/internal/state"

// The choices made in this view, by their names in links.
const (
	rangesParam  = "ranges"       // of the what-if grid, with colons between
	measureParam = "rangesShow"   // the place in report.Measures of what that grid shows
	moreParam    = "moreDesigns"  // set while all the rivals are in the table
	hiddenParam  = "hiddenCurves" // the names of designs, with commas between
)

func init() {
	state.Keep(rangesParam, measureParam)
	state.KeepLocal(moreParam, hiddenParam)
}

// choices are their texts.
type choices struct{ ranges, measure, more, hidden string }

func choicesOf(s *state.Session) choices {
	return choices{s.Text(rangesParam), s.Text(measureParam), s.Text(moreParam), s.Text(hiddenParam)}
}
