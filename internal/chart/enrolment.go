package chart

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// Enrolment shows the patients enrolled by each date, against the plan and with the forecast as a band.
type Enrolment struct {
	Label string
	Title string // of the upright axis; it may be the user's text
	// Cutoff is day 0. Earlier days are negative.
	Cutoff time.Time
	// Enrolled has a step for each patient with a date, and ends at the cut-off. It must not be empty.
	Enrolled []Headcount
	Plan     []Headcount
	// Early, Likely and Late are the forecast and the two edges of its range.
	Early, Likely, Late []Headcount
	Size                int     // as planned
	Height              float64 // of the plot, or 0 for the usual
}

// Headcount is the number of patients on a day.
type Headcount struct {
	Day      float64
	Patients int
}

// Draw implements Chart.
func (e Enrolment) Draw(width int) Drawing {
	first, last, most := e.Enrolled[0].Day, 0.0, max(e.Size, 1)
	for _, h := range slices.Concat(e.Enrolled, e.Plan, e.Late) {
		last, most = max(last, h.Day), max(most, h.Patients)
	}
	span := max(last-first, 60)
	f := newFrame(
		Axis{From: first - 0.02*span, To: first + 1.02*span},
		Axis{shortened(cmp.Or(e.Title, "Patients enrolled"), float64(width)*0.9), Whole, 0, float64(most) * 1.04},
		width, 20, cmp.Or(e.Height, plotHeight(width)))
	f.top, f.bottom = f.top+6, f.bottom+6
	points := func(counts []Headcount) (list []point) {
		for _, h := range counts {
			list = append(list, f.at(h.Day, float64(h.Patients)))
		}
		return list
	}
	var c canvas
	f.drawY(&c)
	e.drawCalendar(&c, f)
	now := f.at(0, 0).x
	c.line(Muted, 1, Dotted, point{now, f.top - 3}, point{now, f.bottom})
	c.text(point{min(now, float64(width)-26), f.top - 10}, Muted, middle, "Cut-off")

	key := Lines{Series: []Series{{Name: "Enrolled", Colour: Ink, Strong: true}}}
	if e.Plan != nil {
		c.line(Orange, 1.6, Dashed, points(e.Plan)...)
		key.Series = append(key.Series, Series{Name: "Plan", Colour: Orange, Dash: Dashed})
	}
	if e.Likely != nil {
		late := points(e.Late)
		slices.Reverse(late)
		c.area(Accent, "0.16", slices.Concat(points(e.Early), late))
		c.line(Accent, 1.6, Dotted, points(e.Likely)...)
		key.Series = append(key.Series, Series{Name: "Forecast", Colour: Accent, Dash: Dotted})
	}
	steps := []point{f.at(first, 0)}
	for _, p := range points(e.Enrolled) {
		steps = appendApart(appendApart(steps, point{p.x, steps[len(steps)-1].y}), p)
	}
	c.line(Ink, 2.4, Solid, steps...)
	return c.finish(width, key.drawKey(&c, width, f.bottom+38), e.Label)
}

// drawCalendar marks the starts of as many months or years as there is room to name.
func (e Enrolment) drawCalendar(c *canvas, f frame) {
	const secondsInDay, labelRoom = 24 * 60 * 60, 76
	c.line(Muted, 1, Solid, point{f.left, f.bottom}, point{f.right, f.bottom})
	needed := (f.x.To - f.x.From) / 30.4 / max((f.right-f.left)/labelRoom, 1)
	step, layout := 12*int(math.Ceil(needed/12*0.6)), "2006"
	for _, months := range []int{6, 4, 3, 2, 1} {
		if float64(months) >= needed {
			step, layout = months, "Jan 2006"
		}
	}
	january := time.Date(e.Cutoff.AddDate(0, 0, int(f.x.From)).Year(), time.January, 1, 0, 0, 0, 0, time.UTC)
	labelsEnd := math.Inf(-1)
	for months := 0; ; months += step {
		date := january.AddDate(0, months, 0)
		switch day := float64(date.Unix()-e.Cutoff.Unix()) / secondsInDay; {
		case day > f.x.To:
			return
		case day >= f.x.From:
			x, label := f.at(day, 0).x, date.Format(layout)
			c.line(Muted, 1, Solid, point{x, f.bottom}, point{x, f.bottom + 4})
			half := textWidth(label) / 2
			if centre := min(max(x, half), f.right+20-half); centre-half > labelsEnd+6 {
				c.text(point{centre, f.bottom + 15}, Muted, middle, label)
				labelsEnd = centre + half
			}
		}
	}
}
