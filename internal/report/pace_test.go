package report

import (
	"strings"
	"testing"

	"stopline/internal/calc"
	"stopline/internal/family"
	"stopline/internal/family/familytest"
)

func atPace(t *testing.T, id string, accrual, delay float64, pauses ...int) *calc.Result {
	t.Helper()
	d := familytest.Example(id).With(family.Accrual.To(accrual), family.Delay.To(delay)).WithPauses(pauses...)
	return ask(t, calc.DesignRequest{Design: d, Detail: calc.Full, Complete: true})
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from: %s", phrase, text)
		}
	}
}

func TestPausesAreASentence(t *testing.T) {
	for list, want := range map[string]string{
		"":         "",
		"8":        "Pause after patient 8 until all results so far are in.",
		"5,10,15":  "Pause after patients 5, 10 and 15 until their results are in.",
		"5-7":      "Pause after patients 5, 6 and 7 until their results are in.",
		"3,10-14,": "Pause after patients 3 and 10 to 14 until their results are in.",
	} {
		if got := Pauses(family.Example().With(family.PauseAt.ToText(list))).Plain(); got != want {
			t.Errorf("%s: got %q", list, got)
		}
	}
}

func TestThePaceLeavesThePageWithTheDesign(t *testing.T) {
	r := atPace(t, "simon-optimal", 2, 1, 8)
	protocol := Protocol(Subject{Result: r}).Text()
	for _, text := range []string{protocol, Summary(Subject{Result: r}, 40).Text(), Sentence(r)} {
		wantPhrases(t, text, "Pause after patient 8", "2 patients a month and 1 month to a result", "patients treated is 12.1")
	}
	wantPhrases(t, protocol, "no patients queue during a pause", "A pause ends early")
	wantPhrases(t, string(PaceLead(r)), "With no pause, it would treat 13.7 patients")
	wantPhrases(t, string(PaceLead(atPace(t, "simon-optimal", 2, 1))), "Paused after patient 8", "12.1 patients")
}

// With two results pending, Simon's paused trial overtakes early futility.
func TestTheVerdictFollowsThePace(t *testing.T) {
	early := family.StoppingEarlier(family.Example().Goal, 22)
	for _, c := range []struct {
		delay string
		want  []string
	}{
		{"", []string{"**Early** treats the fewest", "11.0 if the treatment does not work", instantResults}},
		{"2", []string{"**Simon, paused** if the treatment does not work (12.1)", "1 patient a month and 2 months to a result"}},
	} {
		paced := early.With(family.Accrual.To(1.0), family.Delay.ToText(c.delay))
		of := func(name string, d calc.Design) Contender {
			return Contender{Name: name, Result: ask(t, calc.DesignRequest{Design: d.AtPaceOf(paced)})}
		}
		usual, simon := of("Curtailed", family.Example()), of("Simon", familytest.Example("simon-optimal"))
		rows := append(BothWays(simon), usual, of("Early", early))
		lead, figures := Verdict(rows)
		wantPhrases(t, string(lead+figures+Assumption(paced)), c.want...)
		wantPhrases(t, string(Beaten(usual, []Contender{usual, simon})),
			"“Simon” treats fewer patients if the treatment does not work.")
		csv := string(WithCaveats(ComparisonTable(paced, rows), rows).CSV())
		wantPhrases(t, csv, ",non-binding,0.01821", ",binding,,This assumes")
	}
}
