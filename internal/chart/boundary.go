package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"stopline/core/monitor"
	"stopline/core/rule"
	"stopline/internal/boundary"
)

// Boundary shows where a trial stops, by patients and responders.
type Boundary struct {
	Looks boundary.Looks
	// Results, if any, are drawn as the trial's path, with the range that pending
	// patients leave open.
	Results []monitor.Status
	// Pickable makes each outcome clickable, with the value "patients,responders".
	Pickable bool
	Chosen   *rule.Outcome
	// Passed are points that the trial went through, where the rest of its path is unknown.
	Passed []rule.Outcome
	// Failure labels the ends that are no success, if they are not all stops for futility.
	Failure string
	// Amended are the patients after whom the rule was changed.
	Amended []int
}

// Draw implements Chart.
func (b Boundary) Draw(width int) Drawing {
	outcomes := b.Looks.Outcomes()
	maxN, top := b.right(), b.top(outcomes)
	f := newFrame(
		Axis{"Patients, in order of enrolment", Whole, 0, maxN},
		Axis{"Responders", Whole, 0, top + max(0.7, top*0.1)}, width, 20, plotHeight(width))
	if len(b.Amended) > 0 {
		f.top, f.bottom = f.top+amendedRoom, f.bottom+amendedRoom
	}
	var c canvas
	b.drawOpen(&c, f, top)
	f.drawY(&c)
	f.drawX(&c)
	b.drawAmendments(&c, f)

	unit := f.at(1, 1)
	radius := min(max(0.36*min(unit.x-f.left, 1.4*(f.bottom-unit.y)), 1.6), 5.5)
	var successes, failures []point
	for _, o := range outcomes {
		if p := f.at(float64(o.N), float64(o.Responders)); float64(o.Responders) > top {
			continue
		} else if o.Success {
			successes = appendApart(successes, p)
		} else {
			failures = appendApart(failures, p)
		}
	}
	b.drawPath(&c, f, top) // under the stops, which it must never hide
	c.marks(Accent, noColour, radius, false, successes...)
	c.marks(Orange, noColour, radius*0.9, true, failures...)
	b.nameStops(&c, f, successes, failures, radius)
	for _, o := range b.Passed {
		c.marks(Ink, noColour, max(radius*0.6, 3), false, f.at(float64(o.N), float64(o.Responders)))
	}
	if b.Chosen != nil {
		c.marks(noColour, Ink, radius+4.5, false, f.at(float64(b.Chosen.N), float64(b.Chosen.Responders)))
	}
	if b.Pickable {
		drawTargets(&c, f, outcomes, radius)
	}
	const label = "The stopping boundary: responders against patients, up to patient %d. The boundary table has the same figures."
	return c.finish(width, f.bottom+axisRoom, fmt.Sprintf(label, len(b.Looks)))
}

// right is the most patients shown. A trial may have gone past its last look.
func (b Boundary) right() float64 {
	last := max(len(b.Looks), len(b.Results))
	for _, o := range b.Passed {
		last = max(last, o.N)
	}
	return float64(last)
}

// top is the most responders shown. A design with one last look can end with any
// number of them, which would squash the part that matters.
func (b Boundary) top(outcomes []rule.Outcome) float64 {
	most, responders := 0, 0
	for _, o := range outcomes {
		most = max(most, o.Responders)
	}
	efficacy, _ := b.Looks.Counts()
	threshold := slices.Max(efficacy)
	for _, result := range b.Results {
		if result == monitor.Responder {
			responders++
		}
	}
	for _, o := range b.Passed {
		responders = max(responders, o.Responders)
	}
	if b.Chosen != nil {
		responders = max(responders, b.Chosen.Responders)
	}
	if !b.Pickable && threshold != rule.None {
		most = min(most, threshold+threshold/2+1)
	}
	return float64(max(most, responders))
}

// amendedRoom keeps the label of an amendment clear of the title of the y axis.
const amendedRoom = 10

// drawAmendments marks where the rule changed. Marks that lie close share the label of the first.
func (b Boundary) drawAmendments(c *canvas, f frame) {
	const label = "Rule changed"
	labelled := math.Inf(-1)
	for _, n := range b.Amended {
		x := f.at(float64(n), 0).x
		c.line(Ink, 1, Dashed, point{x, f.top}, point{x, f.bottom})
		if half := textWidth(label) / 2; x-labelled > 2*half+8 {
			c.text(point{min(max(x, f.left+half), f.right-half), f.top - 7}, Ink, middle, label)
			labelled = x
		}
	}
}

// appendApart leaves out a point that would be drawn over the one before it.
func appendApart(points []point, p point) []point {
	if n := len(points); n > 0 && math.Hypot(p.x-points[n-1].x, p.y-points[n-1].y) < 1.2 {
		return points
	}
	return append(points, p)
}

// drawOpen shades where the trial goes on, out to the stops that border it.
func (b Boundary) drawOpen(c *canvas, f frame, top float64) {
	fewest, most := b.Looks.Open()
	upper, lower := []point{f.at(0, 0)}, []point{}
	for n := 1; n <= len(b.Looks) && fewest[n-1] <= most[n-1]; n++ {
		upper = appendApart(upper, f.at(float64(n), min(float64(most[n-1]+1), top)))
		lower = appendApart(lower, f.at(float64(n), float64(fewest[n-1])))
		if most[n] < most[n-1] {
			upper = append(upper, f.at(float64(n), min(float64(most[n]+1), top)))
		}
		if fewest[n] > fewest[n-1]+1 {
			lower = append(lower, f.at(float64(n), min(float64(fewest[n]-1), top)))
		}
	}
	slices.Reverse(lower)
	c.area(tint, "1", slices.Concat(upper, lower))
}

// nameStops labels the two kinds of stop where the chart is empty: above the
// successes, and under the futility stops if there is room.
func (b Boundary) nameStops(c *canvas, f frame, successes, failures []point, radius float64) {
	success, futility := "Success", cmp.Or(b.Failure, "Stop for futility")
	if len(successes) > 0 {
		p := successes[len(successes)/2]
		if p.x-f.left < 70 {
			p.x = f.left + 70
		}
		c.text(point{p.x - radius - 2, p.y - radius - 10}, Accent, end+bold, success)
	}
	if len(failures) == 0 {
		return
	}
	corner := point{f.right - 12, f.bottom - 16}
	leftmost := corner.x - textWidth(futility) - 4
	crowded := leftmost < failures[0].x || slices.ContainsFunc(failures, func(p point) bool { return p.x > leftmost && p.y > corner.y-14 })
	if crowded {
		corner = b.besideFailures(f, failures, radius, textWidth(futility))
	}
	c.text(corner, Orange, end+bold, futility)
}

// besideFailures returns where a label ends that stands left of the stops for futility, and if it can, off the trial's path.
func (b Boundary) besideFailures(f frame, failures []point, radius, width float64) point {
	beside := func(p point) point { return point{max(p.x-radius-8, f.left+width), min(p.y-8, f.bottom-14)} }
	usual := len(failures) / 3
	for away := range failures {
		for _, i := range []int{usual - away, usual + away} {
			if i >= 0 && i < len(failures) && !b.pathCrosses(f, beside(failures[i]), width) {
				return beside(failures[i])
			}
		}
	}
	return beside(failures[usual])
}

// pathCrosses reports whether the path, or the range that pending patients leave open, runs through a label.
func (b Boundary) pathCrosses(f frame, labelEnd point, width float64) bool {
	const margin = 9
	var responders, pending float64
	for i, result := range b.Results {
		lowLeft := f.at(float64(i), responders)
		switch result {
		case monitor.Responder:
			responders++
		case monitor.Pending:
			pending++
		default:
		}
		highRight := f.at(float64(i+1), responders+pending)
		if highRight.x > labelEnd.x-width && lowLeft.x < labelEnd.x && lowLeft.y > labelEnd.y-margin && highRight.y < labelEnd.y+margin {
			return true
		}
	}
	return false
}

func (b Boundary) drawPath(c *canvas, f frame, top float64) {
	if len(b.Results) == 0 {
		return
	}
	worst, best := []point{f.at(0, 0)}, []point{f.at(0, 0)}
	responders, pending := 0.0, 0.0
	for i, result := range b.Results {
		switch result {
		case monitor.Responder:
			responders++
		case monitor.Pending:
			pending++
		default:
		}
		worst = append(worst, f.at(float64(i+1), responders))
		best = append(best, f.at(float64(i+1), min(responders+pending, top)))
	}
	now := worst[len(worst)-1]
	if pending > 0 {
		c.line(Ink, 1.2, Dotted, best...)
		c.marks(paper, Ink, 3.5, false, best[len(best)-1])
		slices.Reverse(best)
		c.area(Ink, "0.14", slices.Concat(worst, best))
	}
	c.line(Ink, 2.4, Solid, worst...)
	c.marks(Ink, noColour, 4.5, false, now)
}

func drawTargets(c *canvas, f frame, outcomes []rule.Outcome, radius float64) {
	last := map[bool]point{}
	for _, o := range outcomes {
		p := f.at(float64(o.N), float64(o.Responders))
		if before := last[o.Success]; math.Hypot(p.x-before.x, p.y-before.y) >= 2 {
			last[o.Success] = p
			c.target(p, 2*radius, fmt.Sprintf("%d,%d", o.N, o.Responders), fmt.Sprintf("%d of %d", o.Responders, o.N))
		}
	}
}
