package report

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"stopline/core/design"
	"stopline/internal/calc"
	"stopline/internal/chart"
	"stopline/internal/dev/testenv"
	"stopline/internal/number"
)

// sponsored returns a design for 20% against 40%, with some more fields in JSON.
func sponsored(t *testing.T, fields string) *calc.Result {
	t.Helper()
	var d calc.Design
	if err := json.Unmarshal([]byte(`{"p0":0.2,"p1":0.4,"alpha":0.025,"power":0.9`+fields+"}"), &d); err != nil {
		t.Fatal(err)
	}
	return ask(t, calc.DesignRequest{Design: d, Detail: calc.Curves, Complete: true})
}

const (
	withHistories = `,"p0From":{"responders":10,"n":50},"p1From":{"responders":8,"n":20}`
	withDropout   = `,"dropout":0.1,"replaceNotEvaluable":true`
	withAllElse   = withHistories + withDropout +
		`,"accrual":2,"delay":2,"pauseAt":"13","toxicity":{"method":"pocock","rate":0.2,"alpha":0.05}`
)

func TestRAgreesWithBudgetsDropoutAndAveragedChances(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "Rscript")
	script := ""
	for fields, budget := range map[string]int{
		`,"maxN":46` + withHistories + withDropout:                         52,
		`,"family":"simon-optimal","dropout":0.3` + withHistories:          10,
		`,"family":"lower-limit","width":0.25` + withDropout:               100,
		`,"family":"lower-limit","p0":0.5,"p1":0.99,"maxN":6,"alpha":0.05`: 400,
	} {
		r := sponsored(t, fields)
		bought := ask(t, calc.AffordRequest{Design: r.Design, Budget: &budget})
		script += "local({\n" + Subject{Result: r, Extras: []Section{BudgetSection(bought, r)}}.R() + "})\n"
	}
	out := testenv.R(t, script)
	for what, times := range map[string]int{
		"DIFFERS": 0, "Budget: detectable rate": 4, "Patients to enrol": 3, "Assurance": 2, "Expected width": 2, "Upper limit with 20 ": 1,
	} {
		if strings.Count(out, what) != times {
			t.Errorf("%q is not there %d times:\n%s", what, times, out)
		}
	}
}

func TestARegistrationalReportAndItsCheckInR(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "Rscript")
	d, script := sponsored(t, `,"family":"lower-limit","maxN":45`).Design, ""
	for counts, says := range map[string]string{
		`"n":45,"responders":15`: "interval excludes 20%",
		`"n":40,"responders":13`: "interval does not exclude 20%",
		`"n":40,"responders":0`:  "interval does not exclude 20%",
	} {
		var req calc.ConcludeRequest
		if err := json.Unmarshal([]byte(`{"detail":"full",`+counts+"}"), &req); err != nil {
			t.Fatal(err)
		}
		req.Design = d
		e := Ended{Conclusion: ask(t, req)}
		for _, want := range []string{says, "least observed rate that succeeds is 33.3%", "Responders of 45", "credible interval"} {
			if text := e.Report().Text(); !strings.Contains(text, want) {
				t.Errorf("%s: the report lacks %q:\n%s", counts, want, text)
			}
		}
		script += "local({\n" + e.RCode() + "})\n"
	}
	out := testenv.R(t, script)
	if strings.Contains(out, "DIFFERS") || strings.Count(out, "Posterior median") != 3 || strings.Count(out, "Expected width") != 3 {
		t.Error(out)
	}
}

func TestASingleStageIsNeverDescribedAsSequential(t *testing.T) {
	t.Parallel()
	sequential := regexp.MustCompile(`(?i)bias-adjusted|jennison|stage-wise|stopping rule|expected number|boundary table|Guo`)
	for _, fields := range []string{
		`,"family":"fixed"`, `,"family":"fixed-stable","interval":"jennisonTurnbull"`, `,"family":"custom","efficacy":"45:15"`,
		`,"family":"lower-limit","interval":"duffySantner"`,
	} {
		r := sponsored(t, fields)
		text := Protocol(Subject{Result: r, Found: r}).Text()
		if found := sequential.FindString(text + Sentence(r)); found != "" || !strings.Contains(text, "Clopper and Pearson") {
			t.Errorf("%s: the protocol says %q:\n%s", fields, found, text)
		}
	}
}

func TestALimitThatEqualsTheNullRateIsNotCalledAbove(t *testing.T) {
	t.Parallel()
	// Five responders of five have a chance of exactly 1/32 at 50%.
	r := sponsored(t, `,"family":"lower-limit","p0":0.5,"p1":0.9,"alpha":0.03125,"maxN":5`)
	if text := Headline(r).Plain(); !strings.Contains(text, "is at least 50%") {
		t.Error(text)
	}
}

func TestWhatLeavesThePageTakesItsCaveats(t *testing.T) {
	t.Parallel()
	r := sponsored(t, `,"maxN":45`+withHistories+withDropout)
	for name, text := range map[string]string{
		"sentence":  Sentence(r),
		"protocol":  Protocol(Subject{Result: r}).Text(),
		"summary":   Summary(Subject{Result: r}, 20).Text(),
		"slide":     Slide("", r, nil).Text(),
		"scenarios": Scenarios("", []Scenario{{Name: "A", Result: r}}).Text(),
	} {
		for _, want := range []string{"10 of 50", "8 of 20", "50 patients", "unrelated to response", "below the 90% wanted"} {
			if !strings.Contains(text, want) {
				t.Errorf("the %s lacks %q:\n%s", name, want, text)
			}
		}
	}
}

func sixScenarios(t *testing.T) []Scenario {
	t.Helper()
	return []Scenario{
		{Name: "Base case", Result: sponsored(t, "")},
		{Name: "What we can afford now", Result: sponsored(t, `,"maxN":45`+withDropout)},
		{Name: "Simon, <b>&", Result: sponsored(t, `,"family":"simon-optimal"`+withAllElse)},
		{Name: "Registration", Result: sponsored(t, `,"family":"lower-limit","width":0.15`)},
		{Name: "Hopeful", Result: sponsored(t, `,"p1":0.555,"alpha":0.05`)},
		{Name: "Small effect", Result: sponsored(t, `,"p1":0.24`)},
	}
}

func TestScenariosMarkWhatDiffersFromTheFirst(t *testing.T) {
	t.Parallel()
	marked := map[string]bool{}
	two := []Scenario{{Name: "A", Result: sponsored(t, "")}, {Name: "B", Result: sponsored(t, `,"p1":0.45,"accrual":2`)}}
	for _, row := range ScenarioTable(two).Rows {
		marked[row[0].Text] = row[2].Class == Best && row[1].Class == ""
	}
	for row, want := range map[string]bool{"Null rate": false, "Expected rate": true, "Design": false, "Patients a month": true} {
		if got, there := marked[row]; !there || got != want {
			t.Errorf("%s: there %v, marked %v", row, there, got)
		}
	}
}

func TestTheScenariosSlideShowsWhereSimonIsBetterAndWhereAlphaIsLost(t *testing.T) {
	t.Parallel()
	simon := sponsored(t, `,"family":"simon-optimal"`+withHistories)
	slide := ScenarioSlide("", []Scenario{{Name: "A", Result: sponsored(t, "")}, {Name: "B", Result: simon}})
	wantPhrases(t, slide.Text(), "average "+number.Mean(simon.ExpectedN0), "* > alpha")
}

func TestScenariosOpenInAWordProcessor(t *testing.T) {
	t.Parallel()
	testenv.Slow(t)
	file, err := Scenarios("Pilot", sixScenarios(t)).Word()
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(testenv.Office(t, "scenarios.docx", file, "txt"))
	if err != nil || !strings.Contains(string(text), "Simon, <b>&") || !strings.Contains(string(text), "85.7% (below target)") {
		t.Errorf("%v: %s", err, text)
	}
}

// smallestType returns the least size of any text of a slide but its credit, in the units of its layout.
func smallestType(s chart.Slide) float64 {
	s.Credit = ""
	scales, least := []float64{1}, math.Inf(1)
	tags := regexp.MustCompile(`<g [^>]*scale\(([\d.]+)|</g>|<text[^>]*>[^<]`)
	for _, tag := range tags.FindAllStringSubmatch(s.Draw(chart.SlideWidth).SVG, -1) {
		scale := scales[len(scales)-1]
		switch size := 13.0; {
		case tag[1] != "":
			more, _ := strconv.ParseFloat(tag[1], 64)
			scales = append(scales, scale*more)
		case tag[0] == "</g>":
			scales = scales[:len(scales)-1]
		default:
			if own := regexp.MustCompile(`font-size="([\d.]+)`).FindStringSubmatch(tag[0]); own != nil {
				size, _ = strconv.ParseFloat(own[1], 64)
			}
			least = min(least, size*scale)
		}
	}
	return least
}

// A unit is three quarters of a point on a slide of the usual width, so 16 units are 12 points.
func TestASlideIsSetInLargeType(t *testing.T) {
	t.Parallel()
	testenv.Slow(t)
	scenarios := sixScenarios(t)
	slides := map[string]chart.Slide{"six": ScenarioSlide("Sarcoma pilot", scenarios), "two": ScenarioSlide("", scenarios[:2])}
	for _, s := range scenarios {
		slides[s.Name[:4]] = Slide("Sarcoma pilot", s.Result, nil)
	}
	for name, s := range slides {
		if size := smallestType(s); size < 16 {
			t.Errorf("%s: the smallest type is %.1f", name, size)
		}
	}
}

// BenchmarkBudgetWithChart goes from the request to the drawing, for rates that need about that budget.
func BenchmarkBudgetWithChart(b *testing.B) {
	for n, rates := range map[int][2]float64{100: {0.2, 0.33}, 2000: {0.5, 0.535}} {
		d := calc.Design{Goal: design.Goal{P0: rates[0], P1: rates[1], Alpha: 0.025, Power: 0.8}}
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				a, refused := calc.Ask(calc.AffordRequest{Design: d, Budget: &n, Detail: calc.Full})
				if refused != nil {
					b.Fatal(refused)
				}
				BudgetChart(a).Chart.Draw(560)
			}
		})
	}
}
