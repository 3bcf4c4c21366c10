package chart

import (
	"html"
	"math"
	"slices"
	"strconv"
)

// Sawtooth shows a chance of success against the number of patients. It is jagged,
// since the chance drops wherever the threshold steps up. A click anywhere above
// or below a size picks it, with its N as the value.
type Sawtooth struct {
	Label          string  // what the chart shows, for those who cannot see it
	XTitle, YTitle string  // of the axes
	Sizes          []Size  // at least one, by rising N
	Target         Guide   // a horizontal line, unless its At is 0
	Chosen         int     // the N that is ringed, if any
	Notes          []Point // further labelled marks, such as a better size
	Limit          int     // if not 0, the sizes above it are drawn faint
}

// Size is one number of patients in a Sawtooth.
type Size struct {
	N      int
	Chance float64
	Label  string // written beside it, if it is the chosen one
	Tip    string // shown under the pointer
}

// Draw implements Chart.
func (s Sawtooth) Draw(width int) Drawing {
	first, last := s.Sizes[0].N, s.Sizes[len(s.Sizes)-1].N
	x := Axis{s.XTitle, Whole, float64(first) - 0.5, float64(last) + 0.5}
	f := newFrame(x, Axis{s.YTitle, Percent, 0, 1}, width, 20, plotHeight(width))
	f.top, f.bottom = f.top+12, f.bottom+12 // for a label above 100%
	var c canvas
	f.drawY(&c)
	f.drawX(&c)
	if s.Target.At > 0 {
		s.drawTarget(&c, f)
	}
	s.drawSizes(&c, f)
	s.drawMarks(&c, f)
	s.drawStrips(&c, f)
	return c.finish(width, f.bottom+axisRoom, s.Label)
}

// drawTarget labels its line above to the left, or if the sizes cross it there, below to the right.
func (s Sawtooth) drawTarget(c *canvas, f frame) {
	y := f.at(0, s.Target.At).y
	c.line(Muted, 1, Dashed, point{f.left, y}, point{f.right, y})
	crosses := func(size Size) bool {
		return size.Chance > s.Target.At && f.at(float64(size.N), 0).x < f.left+textWidth(s.Target.Label)+8
	}
	if slices.ContainsFunc(s.Sizes, crosses) {
		c.text(point{f.right - 4, y + 11}, Muted, end, s.Target.Label)
	} else {
		c.text(point{f.left + 4, y - 9}, Muted, start, s.Target.Label)
	}
}

func (s Sawtooth) drawSizes(c *canvas, f frame) {
	points, within := make([]point, len(s.Sizes)), 0
	for i, size := range s.Sizes {
		points[i] = f.at(float64(size.N), size.Chance)
		if s.Limit == 0 || size.N <= s.Limit {
			within++
		}
	}
	if within < len(points) {
		c.line(Muted, 1, Solid, points[max(within-1, 0):]...)
	}
	if within > 0 {
		c.line(Accent, 1.8, Solid, points[:within]...)
	}
	if pitch := f.at(1, 0).x - f.at(0, 0).x; pitch >= 5 {
		c.marks(Muted, noColour, 1.8, false, points[within:]...)
		c.marks(Accent, noColour, min(0.36*pitch, 3.2), false, points[:within]...)
	}
}

// drawMarks labels the chosen size below the line, and the notes above it. The line rises,
// so there is room below to the right and above to the left.
func (s Sawtooth) drawMarks(c *canvas, f frame) {
	for _, p := range s.Notes {
		at := f.at(p.X, p.Y)
		c.marks(p.Colour, noColour, 4.5, p.Square, at)
		c.text(point{max(at.x-2, f.left+textWidth(p.Label)), at.y - 16}, p.Colour, end+bold, p.Label)
	}
	i := slices.IndexFunc(s.Sizes, func(size Size) bool { return size.N == s.Chosen })
	if i < 0 {
		return
	}
	at, label := f.at(float64(s.Chosen), s.Sizes[i].Chance), s.Sizes[i].Label
	c.marks(Accent, noColour, 4.5, false, at)
	c.marks(noColour, Ink, 8, false, at)
	if label == "" {
		return
	}
	drop := 38.0
	if at.y+drop > f.bottom-10 {
		drop = -drop
	}
	c.line(Ink, 1, Solid, point{at.x, at.y + math.Copysign(8, drop)}, point{at.x, at.y + drop - math.Copysign(9, drop)})
	half := textWidth(label) / 2
	c.text(point{min(max(at.x, f.left+half), f.right+16-half), at.y + drop}, Ink, middle+bold, label)
}

// drawStrips covers the plot with unseen targets. Where sizes are too close to tell apart,
// a strip spans several, and picks the one with the best chance.
func (s Sawtooth) drawStrips(c *canvas, f frame) {
	const narrowest = 3
	pitch := (f.right - f.left) / float64(len(s.Sizes))
	for strip := range slices.Chunk(s.Sizes, int(math.Ceil(narrowest/pitch))) {
		best := strip[0]
		for _, size := range strip {
			if size.Chance > best.Chance {
				best = size
			}
		}
		left, right := f.at(float64(strip[0].N)-0.5, 0).x, f.at(float64(strip[len(strip)-1].N)+0.5, 0).x
		c.put(`<rect class="pick" data-pick="`, strconv.Itoa(best.N), `" x="`, px(left), `" y="`, px(f.top-8))
		c.put(`" width="`, px(right-left), `" height="`, px(f.bottom-f.top+8), `" fill-opacity="0">`)
		c.put("<title>", html.EscapeString(best.Tip), "</title></rect>")
	}
}
