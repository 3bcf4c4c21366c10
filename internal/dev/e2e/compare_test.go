package e2e

import (
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestCompare(t *testing.T) {
	p := Open(t, "#/compare?"+exampleGoal)
	p.WaitText("#comparison", "stop at 1 or fewer of 8; success at 7 or more of 30 30 12.1",
		"0.0161 non-binding: 0.0182 if overruled", "0.0170 binding")
	p.WaitText("#assumption", "each result is known before the next patient enrols")
	p.Click(Button("Why not Simon?"))
	p.WaitText("#beaten", "Early futility", "Simon optimal", "fewer patients if the treatment does not work")
	if rows := p.Count("#comparison tbody tr"); rows != 4 {
		t.Errorf("the table starts with %d rows", rows)
	}
	p.Click("#more-designs")
	p.WaitText("#comparison", "Free boundaries", "BOP2", "Two-stage", "Stops early", "0.0403 above alpha")
	p.ClickText("What if the rates were different?")
	p.Click("#paper-ranges")
	// The paper's Table 3, with its three misprints corrected.
	p.WaitText("#what-if-table", "10% 25% 49 53 70 44 above alpha 49 58",
		"10% 40% 16 19 22 13 above alpha 16 18", "30% 50% 47 54 53 47 above alpha 47 65")
	if rows := p.Count("#what-if-table tbody tr"); rows != 12 {
		t.Errorf("the grid has %d rows", rows)
	}
	p.ClickText("Use 20% against 40%")
	p.WaitText("#comparison", "Average at 20%", "Average at 40%")
	p.Settle()
	p.holds(`document.activeElement.title === "Use 20% against 40%"`)
	p.ClickText("Use 10% against 35%")
	p.WaitText("#comparison", "Average at 35%")
	p.Settle()
	p.ClickText("All of Simon’s admissible designs")
	p.WaitText("#admissible-table", "stop at 1 or fewer of 9", "0.006 0.504")
	p.Click("#use-simon-optimal")
	const choices = "&ranges=10%25:30%25:10%25:25%25:50%25:5%25:15%25&moreDesigns=1"
	p.Wait("location.hash.endsWith(%s)", "family=simon-optimal&r1=1&n1=8&r=6&maxN=30"+choices)
	p.ClickText("Design")
	p.WaitText("#answer", "1 or fewer of the first 8", "7 or more responders")

	p.Open("#/compare?" + exampleGoal + "&threshold=7&maxN=30")
	p.WaitText("#comparison tr.in-use", "Your design", "7 or more of 30")
	p.WaitText("#size-curves", "Your design")

	p.Open("#/compare?p0=0.5&p1=0.54&alpha=0.025&power=0.8")
	p.Click("#more-designs")
	p.WaitText("#comparison", "success at 651 or more of 1232", "more than 1,000 patients", "more than 500 patients")
}

func TestCompareFollowsThePace(t *testing.T) {
	p := Open(t, "#/compare?"+exampleGoal)
	p.openDoor("pace")
	p.Type("#accrual", "2")
	p.Type("#delay", "2")
	p.WaitText("#answer", ", paused")
	p.WaitText("#assumption", "2 patients a month and 2 months to a result")
	p.WaitText("#comparison", "Treated at 10%", "Months at 35%", "Simon optimal, paused", "pause after 8 30 12.1",
		"Simon optimal, no pause", "of 30 30 15.4", "of 22 22 fewest 14.6")
	p.Axe()
	p.Click("#use-simon-optimal-paused")
	p.holds(`location.hash.includes("family=simon-optimal") && location.hash.endsWith("accrual=2&delay=2&pauseAt=8&auto=pauseAt")`)
	p.WaitText("#comparison tr.in-use", "Simon optimal, paused")
	p.Click("#use-early-futility")
	p.holds(`location.hash.endsWith("accrual=2&delay=2&auto=cap")`)
	p.Type("#pauseAt", "7, 11, 15")
	p.WaitText("#comparison tr.in-use", "Your design", "pause after 7, 11 and 15")
	p.WaitText("#answer", "Your design")

	p.Type("#delay", "0")
	p.WaitText("#delay-note", "above 0")
	p.WaitText("#comparison", "Average at 10%")
}

func TestCompareShowsAProtocolsOwnBoundary(t *testing.T) {
	p := Open(t, "#/compare?"+exampleGoal+"&family=custom&efficacy=24:6&futility=12:1,24:5")
	p.WaitText("#comparison tr.in-use", "success at 6 or more of 24")
}

func TestUsingADesignMovesNoRow(t *testing.T) {
	const tops = `[...document.querySelectorAll("#comparison tbody tr")].map((row) => row.getBoundingClientRect().top)`
	for _, design := range []string{"&threshold=7&maxN=30", "&family=bop2"} {
		p := Open(t, "#/compare?"+exampleGoal+design)
		before := Eval[[]float64](p, tops)
		p.Click("#use-simon-minimax")
		p.Press(kb.Enter)
		p.WaitText("#comparison tr.in-use", "Simon minimax")
		if after := Eval[[]float64](p, tops); len(after) < 4 || !slices.Equal(after, before[:len(after)]) {
			t.Errorf("from %s, the rows moved from %v to %v", design, before, after)
		}
	}
}
