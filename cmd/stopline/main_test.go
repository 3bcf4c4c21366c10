package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"stopline/internal/calc"
	"stopline/internal/dev/testenv"
	"stopline/internal/family"
)

const exampleRequest = `{"op":"design","design":{"p0":0.1,"p1":0.35,"alpha":0.025,"power":0.8}}`

func call(line, stdin string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	status = command(strings.Fields(line), strings.NewReader(stdin), &out, &errs)
	return status, out.String(), errs.String()
}

func TestCommandLines(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		line   string
		status int
		want   []string // on standard output, or for a failure on standard error
	}{
		{"design --p0 10% --p1 35% --alpha 0.025 --power 80%", 0, []string{"6 responders", "22 patients", "0.0182", "83.7%", "6 or more"}},
		{"design --p0=0.1 --p1=30", 0, []string{"7 responders", "29 patients"}},
		{"design --p0 20% --p1 40% --alpha 5% --family simon-optimal --json", 0, []string{`"r1":3`, `"n1":13`, `"r":12`, `"maxN":43`}},
		{"design --p0 10% --p1 35% --threshold 6 --maxN 30", 0, []string{"above alpha"}},
		{"design --p0 10% --p1 35% --family early-futility --binding --json", 0, []string{`"binding":true`}},
		{"design --p0 10% --p1 35% --toxicity.method pocock --toxicity.rate 20% --toxicity.alpha 0.05", 0, []string{"toxicit"}},
		{"design --p0 40% --p1 20%", 1, []string{"--p1: "}},
		{"design --p0 40% --p1 20% --json", 1, []string{"--p1: "}},
		{"design --p0 ten --p1 20%", 1, []string{"--p0: ", "ten"}},
		{"design --p0 10%", 1, []string{"both response rates"}},
		{"design --p0 10% --p1 35% --cap 30", 1, []string{"curtailed has no option --cap", "--family early-futility or free"}},
		{"design --p0 10% --p1 35% --family simons", 1, []string{"simons"}},
		{"design --p0 10% --p1 35% --powr 90%", 2, []string{"no option --powr"}},
		{"design --p0 10% --p1", 2, []string{"a value after --p1"}},
		{"design --json=yes", 2, []string{"for --json"}},
		{"help design", 0, []string{"pocock|bayes|custom", "--criterion h0-optimal|"}},
		{"design 10% 35%", 2, []string{"10%"}},
		{"run requests.jsonl", 2, []string{"standard input"}},
		{"desing", 2, []string{"desing"}},
		{"", 2, []string{"Usage"}},
		{"--help", 0, []string{"stopline design", "stopline run"}},
		{"design --help", 0, []string{"--p0", "simon-optimal", "--toxicity.rate"}},
		{"run --help", 0, []string{"Blank lines"}},
		{"--version", 0, []string{"stopline " + calc.Version}},
	} {
		status, said, other := call(c.line, "")
		if c.status != 0 {
			said, other = other, said
		}
		if status != c.status || other != "" {
			t.Errorf("%q: status %d, want %d; on the wrong stream: %q", c.line, status, c.status, other)
		}
		for _, want := range c.want {
			if !strings.Contains(said, want) {
				t.Errorf("%q does not say %q:\n%s", c.line, want, said)
			}
		}
	}
}

func TestEveryExampleInTheHelpWorks(t *testing.T) {
	t.Parallel()
	tried := 0
	for line := range strings.Lines(usage + designIntro + runUsage) {
		args, stdin := strings.TrimSpace(line), ""
		if strings.HasPrefix(args, `{"op"`) {
			args, stdin = "stopline run", line
		} else if !strings.HasPrefix(args, "stopline design") {
			continue
		}
		tried++
		if status, out, errs := call(strings.TrimPrefix(args, "stopline"), stdin); status != 0 || strings.Contains(out, `"error"`) {
			t.Errorf("%s gives %s%s", line, out, errs)
		}
	}
	if tried < 9 {
		t.Errorf("only %d examples were found", tried)
	}
}

func TestEveryFamilyAnswersOrNamesAnOption(t *testing.T) {
	t.Parallel()
	for _, f := range family.All() {
		status, out, errs := call("design --p0 10% --p1 35% --family "+f.About().ID, "")
		if status == 0 && !strings.Contains(out, "responders") || status != 0 && !strings.HasPrefix(errs, "stopline: --") {
			t.Errorf("%s: status %d\n%s%s", f.About().ID, status, out, errs)
		}
	}
}

func TestRunGoesOnAfterBadLines(t *testing.T) {
	t.Parallel()
	long := `{"padding":"` + strings.Repeat("x", 1<<20) + `",` + exampleRequest[1:]
	input := []string{"\ufeff" + exampleRequest + "\r", "not JSON", "", `{"op":"none"}`, long, "null", exampleRequest}
	status, out, errs := call("run", strings.Join(input, "\n"))
	var got []string
	for line := range strings.Lines(out) {
		var result struct {
			MaxN  int
			Error *calc.Error
		}
		if err := json.Unmarshal([]byte(line), &result); err != nil {
			t.Fatal(err)
		}
		got = append(got, fmt.Sprint(result.MaxN, result.Error != nil))
	}
	if want := "22 false,0 true,0 true,22 false,0 true,22 false"; status != 0 || errs != "" || strings.Join(got, ",") != want {
		t.Errorf("status %d, %q; the lines give %q, want %s", status, errs, got, want)
	}
	if _, asJSON, _ := call("design --p0 10% --p1 35% --json", ""); !strings.HasPrefix(out, asJSON) {
		t.Errorf("design --json differs from run: %s", asJSON)
	}
}

func TestDocumentedRCallsTheInstalledCommand(t *testing.T) {
	testenv.Need(t, "Rscript")
	page, err := os.ReadFile("../../docs/command.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "```r\n")
	blocks := strings.Split(rest, "```\n") // the script, a gap, and what it prints
	bin := t.TempDir()
	testenv.Run(t, ".", "go", "build", "-buildvcs=false", "-o", bin, ".")
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	if got := testenv.R(t, blocks[0]); got != blocks[2] {
		t.Errorf("R prints\n%swhere the page shows\n%s", got, blocks[2])
	}
}

// Benchmark200Designs runs 200 different goals of the default family. The target is 2 s.
func Benchmark200Designs(b *testing.B) {
	for round := 0; b.Loop(); round++ {
		var requests strings.Builder
		for i := range 200 {
			p0 := 0.05 + 0.03*float64(i%20)
			p1 := p0 + 0.12 + 0.02*float64(i/20) + 1e-9*float64(round) // so that no round is answered from the cache
			fmt.Fprintf(&requests, `{"op":"design","design":{"p0":%v,"p1":%v,"alpha":0.025,"power":0.8}}`+"\n", p0, p1)
		}
		var out bytes.Buffer
		command([]string{"run"}, strings.NewReader(requests.String()), &out, io.Discard)
		if answered := strings.Count(out.String(), `"attainedPower"`); answered != 200 {
			b.Fatalf("%d designs were answered", answered)
		}
	}
}
