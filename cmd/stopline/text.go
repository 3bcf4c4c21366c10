package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/report"
)

// describe gives a design in the words of the page's summary, with the whole boundary.
func describe(r *calc.Result) string {
	summary := report.Summary(report.Subject{Result: r}, r.MaxN)
	return strings.ReplaceAll(summary.Text(), "\u00a0", " ") // so that grep finds what the eye does
}

const designIntro = `Usage: stopline design --p0 RATE --p1 RATE [options]

A rate is a percentage (35%) or a proportion (0.35). A response rate may be a count (12/110).

  --p0	The null response rate, at which the treatment is not worth pursuing
  --p1	The expected response rate
  --alpha	The type I error allowed, one-sided (default 0.025)
  --power	The power wanted (default 80%)
  --family	The kind of design (default curtailed)
  --json	Print the result as JSON, as "stopline run" does

Examples:

  The best threshold for the 45 patients that we can afford
    stopline design --p0 20% --p1 40% --maxN 45
  A null rate that is itself an estimate
    stopline design --p0 12/110 --p1 35%
  Stopping a failing trial early, with at most 30 patients
    stopline design --p0 10% --p1 35% --family early-futility --cap 30
  A protocol's two stages: stop at 1 or fewer responders of 10, and fail at 5 or fewer of 29
    stopline design --p0 10% --p1 30% --alpha 0.05 --family simon --r1 1 --n1 10 --r 5 --maxN 29
  A safety rule
    stopline design --p0 10% --p1 35% --toxicity.method pocock --toxicity.rate 20% --toxicity.alpha 5%

The families and their settings. Give the options in brackets too, and that design is evaluated with no search.

`

func designUsage() string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	fmt.Fprint(w, designIntro)
	for _, f := range family.All() {
		about := f.About()
		line := options(about.Settings)
		if len(about.Found) > 0 {
			line = strings.TrimSpace(line + " [" + options(about.Found) + "]")
		}
		fmt.Fprintf(w, "  %s\t%s\n\t%s\n", about.ID, about.Summary, line)
	}
	fmt.Fprint(w, "\nAny design may also have these. Write --name=false to turn a switch off.\n\n")
	for _, field := range family.CommonFields {
		fmt.Fprintf(w, "  --%s\t%s\n", field.Name, field.Label)
		if field.Kind == family.Choice {
			fmt.Fprintf(w, "\t%s\n", values(field))
		}
	}
	fmt.Fprint(w, "\nThe options are described in docs/interface.md.\n")
	_ = w.Flush() // A Builder takes any write.
	return text.String()
}

func options(fields []family.Field) string {
	list := make([]string, len(fields))
	for i, field := range fields {
		if list[i] = "--" + field.Name; field.Kind == family.Choice {
			list[i] += " " + values(field)
		}
	}
	return strings.Join(list, " ")
}

// values lists what a Choice takes.
func values(field family.Field) string {
	list := make([]string, len(field.Options))
	for i, o := range field.Options {
		list[i] = o.Value
	}
	return strings.Join(list, "|")
}
