package report

import (
	"archive/zip"
	"bytes"
	_ "embed"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"stopline/core/design"
	"stopline/core/rule"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/family"
	"stopline/internal/family/familytest"
)

func ask[T any](t *testing.T, req calc.Request[T]) *T {
	t.Helper()
	result, refused := calc.Ask(req)
	if refused != nil {
		t.Fatal(refused)
	}
	return result
}

func example(t *testing.T, id string) *calc.Result {
	t.Helper()
	d := familytest.Example(id)
	return ask(t, calc.DesignRequest{Design: d, Detail: calc.Full})
}

// everyKind returns designs of every family, and some at the edges.
func everyKind(t *testing.T) []*calc.Result {
	t.Helper()
	g := family.Example().Goal
	of := func(id string) calc.Design { return calc.Design{Family: id, Goal: g} }
	designs := []calc.Design{
		of("simon").With(family.R1.To(0), family.N1.To(6), family.R.To(3), family.MaxN.To(11)),
		of("conditional-power").With(family.Threshold.To(6), family.MaxN.To(24), family.ThetaF.To(0.2), family.ThetaE.To(0.99)),
		of("early-futility").With(family.Cap.To(30), family.FirstLook.To(10), family.LookEvery.To(5)),
		of("free").With(family.Cap.To(30), family.LookEvery.To(4), family.Weight.To(0.5)),
		{Goal: design.Goal{P0: 0.05, P1: 0.8, Alpha: 0.05, Power: 0.8}},
		{Goal: design.Goal{P0: 0.001, P1: 0.2, Alpha: 0.05, Power: 0.9}},
		{Goal: design.Goal{P0: 0.5, P1: 0.5315, Alpha: 0.025, Power: 0.8}},
	}
	var results []*calc.Result
	for _, d := range designs {
		results = append(results, ask(t, calc.DesignRequest{Design: d, Detail: calc.Full}))
	}
	for _, f := range family.All() {
		results = append(results, example(t, f.About().ID))
	}
	return results
}

func TestSentences(t *testing.T) {
	curtailed, early := example(t, "curtailed"), example(t, "early-futility")
	standing := func(r *calc.Result, counts calc.Counts) Rich {
		return Standing(ask(t, calc.MonitorRequest{Course: calc.Course{Design: r.Design}, Counts: &counts}))
	}
	for _, c := range []struct{ got, want Rich }{
		{Headline(curtailed), "Success at **6 responders**, among at most **22 patients**. Stop for futility at **17 non-responders**."},
		{
			Headline(example(t, "simon-minimax")),
			"Stop if **1 or fewer of the first 10** respond. Otherwise, success with **6 or more responders** among **22 patients**.",
		},
		{
			Gain(curtailed, early),
			"would treat **7.8 fewer patients** on average if the drug does not work; power falls from 83.7% to 80.0%.",
		},
		{Rule(early)[1], "if none of the first 7 respond, at most 1 of the first 11,"},
		{
			Bound(early, early.Proof),
			"**Proved optimal.** No design of this kind within a cap of 22 averages fewer than 11.04 patients at 10%.",
		},
		{Bound(early, &family.Proof{LowerBound: 11}), "This one averages 11.05; it is not proved optimal."},
		{
			standing(curtailed, calc.Counts{Responders: 4, NonResponders: 8, Pending: 3}),
			"**2 more responders** needed. 3 results pending, 7 places left. **9 more non-responders** would end the trial.",
		},
		{standing(curtailed, calc.Counts{Responders: 6, NonResponders: 1, Pending: 1}), "the 1 pending result cannot change it"},
		{
			standing(early, calc.Counts{NonResponders: 5}),
			"**6 more responders** needed. 17 places left. " +
				"**2 more non-responders** among the first 7 patients would end the trial.",
		},
		{standing(example(t, "fixed"), calc.Counts{NonResponders: 16}), "**1 more non-responder** would put success out of reach."},
		{
			standing(example(t, "obf-score"), calc.Counts{Responders: 3}),
			"**1 more responder** among the first 13 patients would secure success.",
		},
	} {
		if !strings.Contains(string(c.got), string(c.want)) {
			t.Errorf("\n got %s\nwant %s", c.got, c.want)
		}
	}
}

//go:embed testdata/protocol.txt
var goldenProtocol string

func TestProtocolText(t *testing.T) {
	r := example(t, "curtailed")
	if got := Protocol(Subject{Title: "Sarcoma pilot", Result: r, Found: r}).Text(); got != goldenProtocol {
		t.Errorf("testdata/protocol.txt differs from:\n%s", got)
	}
}

func TestOnlyTheSearchsOwnDesignIsCalledOptimal(t *testing.T) {
	found := example(t, "simon-optimal")
	d := found.Design.With(family.N1.To(9))
	given := ask(t, calc.DesignRequest{Design: d})
	claims := func(r *calc.Result) bool {
		return strings.Contains(Protocol(Subject{Result: r, Found: found}).Text(), "optimal design,")
	}
	if !claims(found) || claims(given) {
		t.Error("the claim does not follow the search")
	}
	if text := Summary(Subject{Result: given, Found: found}, 20).Text() + Name(given); strings.Contains(text, "optimal") {
		t.Errorf("a design that was given is called optimal: %s", text)
	}
}

// rebuild reads a rule from its sentences, as a statistician with only the protocol would.
func rebuild(t *testing.T, text string) *rule.Rule {
	t.Helper()
	text = regexp.MustCompile(`(\d),(\d{3})`).ReplaceAllString(strings.ReplaceAll(text, "none of", "0 or fewer of"), "$1$2")
	find := func(pattern string) (all [][]int) {
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
			var numbers []int
			for _, digits := range match[1:] {
				if n, err := strconv.Atoi(digits); err == nil {
					numbers = append(numbers, n)
				}
			}
			all = append(all, numbers)
		}
		return all
	}
	maxN := find(`(?:by patient|among all|to at most) (\d+)`)[0][0]
	efficacy, futility := slices.Repeat([]int{rule.None}, maxN), slices.Repeat([]int{rule.None}, maxN)
	early := find(`(\d+) or more(?: responders)? among the first (\d+)(?: to (\d+))?`)
	for _, m := range slices.Concat(early, find(`With (\d+) or more responders among all (\d+)`)) {
		for n := m[1]; n <= m[len(m)-1]; n++ {
			efficacy[n-1] = m[0]
		}
	}
	for _, m := range find(`success as soon as (\d+) or more`) {
		for n := m[0]; n <= maxN; n++ {
			efficacy[n-1] = m[0]
		}
	}
	for _, m := range find(`(?:at most (\d+)|(\d+) or fewer) of the first (\d+)`) {
		futility[m[1]-1] = m[0]
	}
	for _, m := range find(`as soon as there (?:is|are) (\d+) non-responder`) {
		for n := m[0]; n <= maxN; n++ {
			futility[n-1] = n - m[0]
		}
	}
	r, err := rule.New(efficacy, futility)
	if err != nil {
		t.Fatalf("%v in: %s", err, text)
	}
	return r
}

func TestTheSentencesAloneRebuildTheRule(t *testing.T) {
	for _, r := range everyKind(t) {
		text := lines(Rule(r), Rich.Plain)
		want, err := rule.New(r.Boundary.Counts())
		if err != nil {
			t.Fatal(err)
		}
		if got := rebuild(t, text); !slices.Equal(got.Outcomes(), want.Outcomes()) || got.At(0.3) != want.At(0.3) {
			t.Errorf("%s is not rebuilt from:\n%s", Name(r), text)
		}
	}
}

// xmlText returns the text of a well-formed document.
func xmlText(t *testing.T, document string) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		}
		if err != nil {
			t.Fatalf("%v in %.300s", err, document)
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

func TestEveryChartIsWellFormedAndInsideItsFrame(t *testing.T) {
	coordinates := regexp.MustCompile(`[ML"](-?[\d.]+)(?: |" y=")(-?[\d.]+)[Lm"Z]`)
	for _, r := range everyKind(t) {
		own, last := Contender{Name: "Own", Result: r}, r.Boundary.Outcomes()[0]
		methods, _ := Methods(fromTotals(t, r.Design, last.N, last.Responders, noMore).Conclusion)
		charts := []chart.Chart{
			chart.Boundary{Looks: r.Boundary}, chart.Boundary{Looks: r.Boundary, Pickable: true, Chosen: &last},
			PowerCurves(own).Chart, SizeCurves(own, own).Chart, StopTimes(r).Chart, methods.Chart,
		}
		if r.MaxN < 100 {
			for _, e := range Performance(r.Design, ask(t, calc.PerformanceRequest{Design: r.Design})) {
				charts = append(charts, e.Chart)
			}
		}
		for i, c := range charts {
			d := c.Draw(280 + 420*(i%2))
			xmlText(t, d.SVG)
			points := coordinates.FindAllStringSubmatch(regexp.MustCompile(`stroke-dasharray="[^"]*"`).ReplaceAllString(d.SVG, ""), -1)
			for _, m := range points {
				x, _ := strconv.ParseFloat(m[1], 64)
				y, _ := strconv.ParseFloat(m[2], 64)
				if x < 0 || y < 0 || x > float64(d.Width) || y > float64(d.Height) {
					t.Errorf("%s, chart %d: a point at %v, %v", Name(r), i, x, y)
				}
			}
			if len(points) < 10 {
				t.Errorf("%s, chart %d: only %d points", Name(r), i, len(points))
			}
		}
	}
}

func TestATitleStaysText(t *testing.T) {
	const title = `=1+1 <img src=x> & "*a*" [b](c) **d**`
	r := example(t, "curtailed")
	d := Summary(Subject{Title: title + "\x00\n", Result: r, Found: r}, 20)
	file, err := d.Word(Picture{[]byte("png"), 2, 1})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	word := ""
	for _, part := range archive.File {
		if reader, err := part.Open(); err == nil && !strings.HasSuffix(part.Name, ".png") {
			data, _ := io.ReadAll(reader)
			word += xmlText(t, string(data))
		}
	}
	for format, text := range map[string]string{
		"text": d.Text(),
		"Word": word,
		"HTML": xmlText(t, "<p>"+d.HTML(400)+"</p>"),
		"SVG":  xmlText(t, d.Poster().Draw(720).SVG),
	} {
		if !strings.Contains(text, title) {
			t.Errorf("%s lacks the title: %.200s", format, text)
		}
	}
	if !slices.ContainsFunc(archive.File, func(part *zip.File) bool { return part.Name == "word/settings.xml" }) {
		t.Error("with no settings, Word opens the file in compatibility mode")
	}
	if got, want := d.Markdown(), `## =1+1 &lt;img src=x&gt; &amp; "\*a\*" \[b\]\(c\) \*\*d\*\*`; !strings.HasPrefix(got, want) {
		t.Errorf("Markdown begins %.80s", got)
	}
}

func TestCSV(t *testing.T) {
	table := Table{Header: []string{"=h", "b"}, Rows: [][]Cell{
		{{Text: " @SUM(1)"}, Figure("−0.3", -0.25)},
		{{Text: "a,\"b\""}, {Text: nothing}},
	}}
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(table.CSV(), []byte("\ufeff")))).ReadAll()
	if want := [][]string{{"'=h", "b"}, {"' @SUM(1)", "-0.25"}, {"a,\"b\"", ""}}; err != nil || !slices.EqualFunc(rows, want, slices.Equal) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestADesignAboveAlphaIsNeverBest(t *testing.T) {
	// The score design has the fewest patients by every measure.
	designs := []Contender{{Name: "Curtailed", Result: example(t, "curtailed")}, {Name: "Score", Result: example(t, "obf-score")}}
	rows := ComparisonTable(family.Example(), designs).Rows
	for column := 1; column <= 3; column++ {
		if rows[0][column].Class != Best || rows[1][column].Class == Best {
			t.Errorf("column %d: %v and %v", column, rows[0][column], rows[1][column])
		}
	}
	if lead, figures := Verdict(designs); rows[1][4].Note != "above alpha" || strings.Contains(string(lead+figures), "Score") {
		t.Errorf("size %v; verdict %s", rows[1][4], lead+figures)
	}
}
