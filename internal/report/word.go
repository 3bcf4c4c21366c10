package report

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"slices"
	"strings"
	"time"
)

// Picture is a document's chart as a PNG, with its size in CSS pixels.
type Picture struct {
	PNG           []byte
	Width, Height int
}

// WordType is the media type of what Word returns.
const WordType = wordType + "document"

// Word returns the document as a .docx file, with a picture for each of its Charts.
func (d Document) Word(pictures ...Picture) ([]byte, error) {
	if len(pictures) != len(d.Charts()) {
		return nil, fmt.Errorf("the document has %d charts, but there are %d pictures", len(d.Charts()), len(pictures))
	}
	links := documentLinks
	var media [][2]string
	for i, picture := range pictures {
		path := fmt.Sprintf("media/chart%d.png", i+1)
		links += fmt.Sprintf(`<Relationship Id="chart%d" Type="%s/image" Target="%s"/>`, i+1, relations, path)
		media = append(media, [2]string{"word/" + path, string(picture.PNG)})
	}
	return zipped(append([][2]string{
		{"[Content_Types].xml", xmlHeader + contentList},
		{"_rels/.rels", xmlHeader + packageLinks},
		{"word/document.xml", xmlHeader + `<w:document ` + wordSpace + `><w:body>` + d.wordBody(pictures) + `</w:body></w:document>`},
		{"word/_rels/document.xml.rels", xmlHeader + links + `</Relationships>`},
		{"word/styles.xml", xmlHeader + wordStyles},
		{"word/numbering.xml", xmlHeader + wordNumbering},
		{"word/settings.xml", xmlHeader + wordSettings},
	}, media...))
}

func (d Document) wordBody(pictures []Picture) string {
	var body strings.Builder
	body.WriteString(wordParagraph("Heading1", wordRun(d.title(), false)))
	charts, page := 0, wordPage
	for i, b := range d.Blocks {
		style := "Normal"
		if i > 0 && d.Blocks[i-1].Table != nil { // Word leaves no space under a table.
			style = "AfterTable"
		}
		switch {
		case b.Heading != "":
			body.WriteString(wordParagraph("Heading2", wordRun(b.Heading, false)))
		case b.Paragraph != "":
			body.WriteString(wordParagraph(style, b.Paragraph.wordRuns()))
		case b.Verbatim != "":
			body.WriteString(wordParagraph(style, wordRun(oneLine(b.Verbatim), false)))
		case b.Table != nil:
			body.WriteString(b.Table.word())
			if b.Table.Wide {
				page = wordWidePage
			}
		case b.Chart != nil:
			charts++
			body.WriteString(wordParagraph(style, pictures[charts-1].word(charts)))
		}
		for _, item := range b.List {
			body.WriteString(wordParagraph("ListBullet", item.wordRuns()))
		}
	}
	return body.String() + page
}

// zipped archives files, each a name and its content.
func zipped(parts [][2]string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range parts {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = w.Write([]byte(part[1]))
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

func wordStyle(name string) string { return `<w:pStyle w:val="` + name + `"/>` }

func wordParagraph(style, runs string) string {
	return "<w:p><w:pPr>" + wordStyle(style) + "</w:pPr>" + runs + "</w:p>"
}

func wordRun(text string, bold bool) string {
	properties := ""
	if bold {
		properties = "<w:rPr><w:b/></w:rPr>"
	}
	return "<w:r>" + properties + `<w:t xml:space="preserve">` + html.EscapeString(text) + "</w:t></w:r>"
}

func (r Rich) wordRuns() string {
	runs := ""
	for i, part := range strings.Split(string(r), "**") {
		runs += wordRun(part, i%2 == 1)
	}
	return runs
}

func (t Table) word() string {
	var b strings.Builder
	b.WriteString(`<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>` +
		`<w:top w:val="single" w:sz="8"/><w:bottom w:val="single" w:sz="8"/>` +
		`<w:insideH w:val="single" w:sz="2" w:color="BBBBBB"/></w:tblBorders></w:tblPr><w:tblGrid>`)
	b.WriteString(t.wordColumns() + "</w:tblGrid>")
	labelled := !slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[0].Value != "" }) // by words, not figures
	for i, row := range t.Text() {
		style := "TableText"
		if len(t.Rows) <= 25 && !t.Wide && i < len(t.Rows) { // a short table stays on one page
			style = "TableTextKept"
		}
		b.WriteString("<w:tr>")
		if i == 0 {
			b.WriteString("<w:trPr><w:tblHeader/></w:trPr>") // repeated on each page
		}
		for j, cell := range row {
			bold := i == 0 || t.Rows[i-1][j].Class == Best
			properties := wordStyle(style)
			if j == 0 && labelled {
				properties += `<w:jc w:val="left"/>`
			}
			b.WriteString("<w:tc><w:p><w:pPr>" + properties + "</w:pPr>" + wordRun(oneLine(cell), bold) + "</w:p></w:tc>")
		}
		b.WriteString("</w:tr>")
	}
	return b.String() + "</w:tbl>"
}

func (t Table) wordColumns() string {
	column := func(width int) string { return fmt.Sprintf(`<w:gridCol w:w="%d"/>`, width) }
	if t.Widths != nil {
		columns := ""
		for _, percent := range t.Widths {
			columns += column(textWidth * percent / 100)
		}
		return columns
	}
	if t.Wide {
		share := wideTextWidth / (len(t.Header) + 1)
		return column(2*share) + strings.Repeat(column(share), len(t.Header)-1)
	}
	return strings.Repeat(column(textWidth/len(t.Header)), len(t.Header))
}

func (p Picture) word(id int) string {
	const width = textWidth * 635 // in English Metric Units
	size := fmt.Sprintf(`cx="%d" cy="%d"`, width, width*p.Height/max(p.Width, 1))
	return `<w:r><w:drawing><wp:inline xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` distT="0" distB="0" distL="0" distR="0"><wp:extent ` + size + `/>` +
		fmt.Sprintf(`<wp:docPr id="%[1]d" name="Chart %[1]d" descr="A chart of the figures in the text and tables."/>`, id) +
		`<a:graphic xmlns:a="` + schemas + `drawingml/2006/main"><a:graphicData uri="` + schemas + `drawingml/2006/picture">` +
		`<pic:pic xmlns:pic="` + schemas + `drawingml/2006/picture">` +
		fmt.Sprintf(`<pic:nvPicPr><pic:cNvPr id="%[1]d" name="chart%[1]d.png"/><pic:cNvPicPr/></pic:nvPicPr>`, id) +
		fmt.Sprintf(`<pic:blipFill><a:blip xmlns:r="%s" r:embed="chart%d"/>`, relations, id) +
		`<a:stretch><a:fillRect/></a:stretch></pic:blipFill>` +
		`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ` + size + `/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>` +
		`</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`
}
