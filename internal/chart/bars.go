package chart

import "strings"

// Bars is a table whose last column is a bar for each row.
type Bars struct {
	Label  string   // what the chart shows, for those who cannot see it
	Header []string // of the cells
	Title  string   // of the bars
	Rows   []Bar
}

// Bar is one row of Bars.
type Bar struct {
	Name, Note string // the note stands under the name
	Cells      []BarCell
	Length     float64
	Text       string // after the bar
	Under      string // in small type under it
}

// BarCell is one figure of a row.
type BarCell struct {
	Text    string
	Note    string // in small type under it
	Marked  bool   // it is bold, on a tint
	Flagged bool   // it misses its target
}

const noteSize = 11

// Draw implements Chart.
func (b Bars) Draw(width int) Drawing {
	const header, gap = 22.0, 12.0
	pitch := min(max(190/float64(len(b.Rows)), 35), 60) // a few rows spread out
	columns, longest, textRoom := make([]float64, len(b.Header)), 0.0, 0.0
	for i, title := range b.Header {
		columns[i] = textWidth(title) + gap
	}
	for _, row := range b.Rows {
		for i, cell := range row.Cells {
			columns[i] = max(columns[i], boldWidening*textWidth(cell.Text)+gap, textWidth(cell.Note)*noteSize/fontSize+gap/2)
		}
		longest, textRoom = max(longest, row.Length), max(textRoom, boldWidening*textWidth(row.Text)+5)
	}
	rest := float64(width)
	for _, column := range columns {
		rest -= column
	}
	nameRoom := 0.64 * rest
	barLeft := float64(width) - rest + nameRoom + gap/2

	var c canvas
	// eachColumn calls draw with the middle of each column.
	eachColumn := func(draw func(i int, x float64)) {
		left := nameRoom
		for i, column := range columns {
			draw(i, left+column/2)
			left += column
		}
	}
	eachColumn(func(i int, x float64) { c.text(point{x, 9}, Muted, middle, b.Header[i]) })
	c.text(point{barLeft, 9}, Muted, start, b.Title)
	for r, row := range b.Rows {
		top, rule := header+pitch*float64(r), gridLine
		if r == 0 {
			rule = Ink
		}
		y := top + pitch/2
		c.line(rule, 1, Solid, point{0, top}, point{float64(width), top})
		row.drawName(&c, y, nameRoom-4)
		eachColumn(func(i int, x float64) { row.Cells[i].draw(&c, point{x, y}, columns[i]-4) })
		right := barLeft + max(float64(width)-barLeft-textRoom, 10)*row.Length/longest
		if row.Under != "" {
			textBlock{[]string{row.Under}, noteSize}.write(&c, barLeft, y+2, Muted, start)
			y -= 6
		}
		c.area(Accent, "1", box(barLeft, y-7, right, y+7))
		c.text(point{right + 5, y}, Ink, bold, row.Text)
	}
	return c.finish(width, header+pitch*float64(len(b.Rows)), b.Label)
}

// text reads the table out, row by row.
func (b Bars) text() (text string) {
	for _, row := range b.Rows {
		text += " " + row.Name + ", " + row.Note + ":"
		for i, cell := range row.Cells {
			text += " " + b.Header[i] + " " + strings.TrimSpace(cell.Text+" "+cell.Note) + ","
		}
		text += " " + b.Title + " " + strings.TrimSuffix(row.Text+", "+row.Under, ", ") + "."
	}
	return text
}

// drawName sets the name and its note in one line each, smaller if they must be.
func (row Bar) drawName(c *canvas, y, room float64) {
	name := textBlock{[]string{row.Name}, min(14, room*fontSize/(boldWidening*textWidth(row.Name)))}
	note := textBlock{[]string{row.Note}, min(noteSize, room*fontSize/textWidth(row.Note))}
	note.write(c, 0, name.write(c, 0, y-(name.height()+note.height())/2, Ink, bold), Muted, start)
}

func (cell BarCell) draw(c *canvas, at point, width float64) {
	colour, weight := Ink, middle
	if cell.Marked {
		c.area(tint, "1", box(at.x-width/2, at.y-15, at.x+width/2, at.y+15))
		weight += bold
	}
	if cell.Flagged {
		colour = Orange
	}
	if cell.Note != "" {
		textBlock{[]string{cell.Note}, noteSize}.write(c, at.x, at.y+1, Muted, middle)
		at.y -= 6
	}
	c.text(at, colour, weight, cell.Text)
}

func box(left, top, right, bottom float64) []point {
	return []point{{left, top}, {right, top}, {right, bottom}, {left, bottom}}
}
