package e2e

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// enrol adds a patient for each letter, by keyboard.
func (p *Page) enrol(letters string) {
	p.Wait("document.querySelector('#add-pending')")
	p.Run("document.querySelector('#add-pending').focus()")
	p.Press(letters)
}

func (p *Page) patientList() string {
	return Eval[string](p, "[...document.querySelectorAll('#patients input, #patients select')].map(e => e.value).join('|')")
}

func TestATrialFromImportToAFreshProfile(t *testing.T) {
	server, p := Serve(t), NewPage(t)
	p.Open(server.URL + "#/monitor?" + exampleGoal)
	p.Type("#trial-name", "Sarcoma pilot 2")
	p.Click("#import")
	p.Upload("#import-file", "log.csv", []byte("Patient;Response;Enrolled\n"+
		"001;PR;2026-01-05\n002;SD;2026-01-19\n003;CR;2026-02-02\n004;;2026-02-09\n"+
		"005;PR;2026-03-01\n006;NE;2026-03-04\n007;PR;2026-04-11\n008;PR;2026-04-30\n009;;2026-05-06\n010;;2026-05-20\n"))
	p.Settle()
	p.ClickText("Compare")
	p.WaitText("#answer", "fewest patients")
	p.ClickText("Monitor")
	p.Click("#import-apply")
	p.WaitText("#answer", "1 more responder needed", "3 results pending, 12 places left", "15 more non-responders")
	p.Choose("#status-9", "Responder (PR)")
	p.Type("#note-9", "scan of 3 June")
	p.WaitText("#answer", "Success", "the 2 pending results cannot change it")
	p.Settle()
	list := p.patientList()

	p.WaitOffline()
	server.Stop()
	p.Allow("ERR_CONNECTION_REFUSED", "Failed to fetch")
	p.Reload()
	p.WaitText("#answer", "Success")
	name, file := p.Download(func() { p.Click("#save-file") })
	if name != "Sarcoma-pilot-2.stopline.json" {
		t.Errorf("the file is called %s", name)
	}

	fresh := Open(t, "#/monitor?p0=0.2&p1=0.5&alpha=0.05&power=0.9")
	fresh.Upload("#open-file", name, file)
	fresh.WaitText("#answer", "Success", "2 pending results")
	fresh.Settle()
	got := fresh.patientList()
	if got != list || !strings.Contains(got, "009|responder:PR|2026-05-06|scan of 3 June") || fresh.Value("#p1") != "35%" {
		t.Errorf("the list is\n%s\nwant\n%s", got, list)
	}
	if _, again := fresh.Download(func() { fresh.Click("#save-file") }); !bytes.Equal(again, file) {
		t.Errorf("saved again, the file is\n%s\nwant\n%s", again, file)
	}
	fresh.WaitText("#to-analyse", "(provisional)")
	fresh.ClickText("Analyse")
	fresh.Click("#monitored")
	fresh.WaitText("#answer", "Provisional", "6 responders among 9 patients")
}

func TestGuardsAskFirst(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol("rrrrr" + strings.Repeat("n", 17))
	p.WaitText("#answer", "Stop for futility")
	p.Press("p")
	p.WaitText("#dialog", "after the decision", "Afterwards: 1 more responder needed")
	p.Click("#dialog-no")
	p.Click("#add-pending")
	p.Click("#dialog-yes")
	p.WaitText("#enrolment", "overshot to 23", "0.0226")
	p.enrol("r")
	p.WaitText("#dialog", "past the maximum enrolment")
	p.Click("#dialog-yes")
	p.WaitText("#overrun", "1 patient past the maximum enrolment", "0.0277")
	p.WaitText("#answer", "1 more responder needed")
	p.Press("z", chromedp.ModifierCtrl)
	p.Wait("!document.querySelector('#overrun')")

	p.showInputs()
	p.Paste("#p1", "40")
	p.WaitText("#differs", "5 of 16")
	p.WaitText("#trial-design", "6 of 22")
	p.Click("#change-design")
	p.WaitText("#decision", "Now: 1 more responder", "Afterwards: Success")
	p.Axe()
	p.Type("#reason", "35 for 40\r")
	p.WaitText("#trial-design", "5 of 16")
	p.ClickText("History of changes")
	p.WaitText("#history-table", "Corrected a typing mistake", "Undid: Added patient 024", "Set the design")
}

func TestListEdits(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol("nep")
	p.WaitText("#answer", "19 places left", "15 more non-responders")
	p.WaitText("#trial-design", "2 non-responders (including 1 not evaluable), 1 pending")
	p.Click("#replace")
	p.Type("#reason", "Left unticked\r")
	p.WaitText("#answer", "20 places left", "16 more non-responders")
	p.WaitText("#trial-design", "1 non-responder, 1 pending, 1 not evaluable and replaced")
	p.Type("#id-3", "001\t")
	p.WaitText("#row-problem", "Patient 1 already has")
	p.Press("r")
	p.Click("#up-3")
	p.Click("#remove-1")
	if got := p.patientList(); got != "003|responder|||002|not-evaluable||" {
		t.Errorf("the list is %s", got)
	}
	p.Click("#mode-counts")
	p.Type("#count-responders", "4")
	p.Type("#count-non-responders", "8")
	p.Type("#count-pending", "3")
	p.WaitText("#answer", "2 more responders needed. 3 results pending, 7 places left.")
	p.ClickText("Design")
	p.WaitText("#answer", "Success at")
	p.ClickText("Monitor")
	// 1 - 0.9^10 - 10 · 0.1 · 0.9^9
	p.WaitText("#chance-0", "26.4%")
}

func TestMonitorFollowsEveryFamily(t *testing.T) {
	p := Open(t, "#/monitor")
	for _, family := range familyLinks {
		p.Open("#/monitor?" + exampleGoal + "&" + family)
		p.Click("#mode-counts")
		p.Paste("#count-non-responders", "0")
		p.Paste("#count-responders", Eval[string](p, "stopline.run({op: 'design', design: "+
			"Object.fromEntries([...new URLSearchParams(location.hash.split('?')[1])]"+
			".map(([k, v]) => [k, v === 'true' || (isNaN(v) ? v : +v)]))}).then(r => String(r.maxN))"))
		p.WaitText("#answer", "Success")
		p.Click("#to-analyse")
		p.WaitText("#answer", "trial was a success")
	}
}

func TestADoubleClickAddsOrRemovesOnePatient(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol("rn")
	for _, button := range []string{"add-pending", "remove-1"} {
		for detail := 1; detail <= 2; detail++ {
			p.Run(`document.getElementById(%s).dispatchEvent(new MouseEvent("click", {detail: %s}))`, button, detail)
			p.Settle()
		}
	}
	if got := p.patientList(); got != "002|non-responder|||003|pending||" {
		t.Errorf("the list is %s", got)
	}
}

func TestTheListTakesDatesAndWordsByKeyboard(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol("r")
	for _, c := range []struct{ field, keys, want string }{
		{"date-1", "030426", "001|responder|2026-03-04|"},
		{"date-1", "05", "001|responder|2026-05-04|"}, // the month alone, by way of a nought
		{"date-1", "\b", "001|responder|2026-05-04|"},
		{"date-1", "11122025", "001|responder|2025-11-12|"},
		{"status-1", "pending", "001|pending|2025-11-12|"},
	} {
		p.Run("document.getElementById(%s).focus()", c.field)
		for key := range strings.SplitSeq(c.keys, "") {
			if p.Press(key); c.field == "date-1" {
				p.Settle() // a drawing between two keys must not disturb the field
			}
		}
		p.Click("#note-1")
		if p.Settle(); p.patientList() != c.want {
			t.Errorf("after %q the list is %s, want %s", c.keys, p.patientList(), c.want)
		}
	}
	if p.Reload(); p.patientList() != "001|pending|2025-11-12|" {
		t.Errorf("after a reload the list is %s", p.patientList())
	}
}

func TestAStopIsSeenWhereverTheListIsScrolled(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol(strings.Repeat("n", 16) + "p")
	for _, width := range []int{1366, 390} {
		p.Viewport(width, 700)
		p.Choose("#status-17", "Pending")
		p.Run(`document.getElementById("status-17").scrollIntoView()`)
		p.Choose("#status-17", "Non-responder")
		p.WaitText("#advice", "Stop enrolling", "futility")
		if p.wantInSight("#advice, #status-17", true); p.top("#answer") > 0 {
			t.Error("the list was not scrolled")
		}
	}
}

func TestTheAddButtonsStayUnderTheFinger(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.Viewport(360, 740)
	p.Run(`document.getElementById("add").scrollIntoView({block: "nearest"})`)
	before := p.top("#add")
	for _, status := range []string{"responder", "pending", "responder"} {
		p.Click(Button("Add " + status))
		if now := p.top("#add"); math.Abs(now-before) > 1 {
			t.Errorf("adding a %s moved the buttons from %v px to %v", status, before, now)
		}
	}
}

func TestAFewUndatedPatientsKeepTheBudgetOfWords(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.Viewport(1366, 768)
	for _, add := range []string{"#add-responder", "#add-non-responder", "#add-pending"} {
		p.Click(add)
	}
	p.WaitText("#forecast", "Forecast the date")
	p.Settle()
	if got := Eval[screenCounts](p, density); got.Words > 220 {
		t.Errorf("the page has %d words", got.Words)
	}
}

func TestLargeTextCutsNoDate(t *testing.T) {
	p := Open(t, "#/monitor?example=trial")
	for _, size := range []string{"100%", "200%"} {
		p.Run("document.documentElement.style.fontSize = %s", size)
		for _, width := range []int{360, 1024} {
			p.Viewport(width, 800)
			// Ten characters, the calendar's button and the padding.
			p.holds(`(e => e.clientWidth >= 9.5 * parseFloat(getComputedStyle(e).fontSize))(document.getElementById("date-1"))`)
			p.holds("document.documentElement.scrollWidth <= innerWidth")
		}
	}
}

func TestCountsSayWhatTheyAssumeOfTheStop(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.Click("#mode-counts")
	p.Type("#count-non-responders", "9")
	p.Type("#count-responders", "6")
	p.WaitText("#assumed", "the last, patient 15")
	p.Type("#count-non-responders", "17")
	p.WaitText("#assumed", "pass the planned 22", "patient 23")
}

func TestWhatIfLeavesTheTrialAlone(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal+"&family=simon-minimax")
	p.WaitText("#trial-design", Eval[string](p, "stopline.run({op: 'design', design: "+
		"{family: 'simon-minimax', p0: 0.1, p1: 0.35, alpha: 0.025, power: 0.8}}).then(r => r.name)"), "minimax")
	p.Open("#/monitor?" + exampleGoal)
	p.enrol("rrrrnnnnnnnnppp")
	// From here 1 - 0.7^10 - 10 · 0.3 · 0.7^9; from the start, R's pbinom(5, 22, 0.3, lower.tail = FALSE).
	p.showInputs()
	p.Paste("#p1", "30")
	p.WaitText("#differs", "keeps its own design", "At 30%", "from here is 85.1%", "68.7%")
	p.ClickText("What if the rate is different?")
	p.Paste("#true-rate", "130")
	p.WaitText("#true-rate-note", "from 0% to 100%")
	p.Paste("#true-rate", "10")
	p.WaitText("#true-rate-answer", "At 10%", "from here is 26.4%")
	p.WaitText("#trial-design", "6 of 22")
}

func TestClosingAndReopening(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	p.enrol("rnrnnrrnrp")
	p.Click("#close-trial")
	p.Paste("#reason", "Accrual <b>dried</b> **up**")
	p.Click("#decide")
	p.WaitText("#close-problem", "cannot be closed with results pending", "010")
	if p.Count("#to-analyse, #closure") > 0 {
		t.Error("an open trial is offered an analysis")
	}
	p.Axe()
	p.Reload()
	p.Choose("#status-10", "Not evaluable")
	p.Click(Button("No, they played no part"))
	p.Click("#decide")
	p.Reload()
	p.WaitText("#answer", "Closed early, with 5 responders among 10 patients")
	p.WaitText("#closure", "Accrual <b>dried</b> **up**")
	if p.Count("#add, #import, #status-1:enabled") > 0 || p.Count("#to-analyse") != 1 {
		t.Error("the closed trial can be changed, or cannot be analysed")
	}
	p.Click("#to-analyse")
	p.WaitText("main", "5 responders among 10 patients", "Accrual <b>dried</b> **up**")
	p.ClickText("Monitor")
	p.Click("#reopen")
	p.Click("#dialog-yes")
	p.WaitText("#answer", "1 more responder needed")
	p.ClickText("History of changes")
	p.WaitText("#history-table", "Reopened the trial", "Closed the trial: Accrual")
}

func TestOnlyANonBindingStopCanBeOverruled(t *testing.T) {
	const early = "#/monitor?" + exampleGoal + "&family=early-futility&cap=22&efficacy=6-22:6&futility=7:0,11:1,15:2,20:3,21:4,22:5"
	p := Open(t, early)
	p.enrol("nnnnnnn")
	design := p.Text("#trial-design")
	p.Click("#overrule")
	p.Paste("#reason", "Lasting stable disease")
	p.Click("#decide")
	p.WaitText("#answer", "6 more responders needed")
	if now := p.Text("#trial-design"); now != design || p.Count("#differs") > 0 {
		t.Errorf("the design was %q, and is %q", design, now)
	}
	p.enrol("nnnnrrrrrr") // past the stop at patient 11 too
	p.WaitText("#answer", "Success, with 6 responders among the first 17 patients")
	p.WaitText("#overruled", "Lasting stable disease")
	p.ClickText("History of changes")
	p.WaitText("#history-table", "Overruled the stop for futility at patient 7: Lasting stable disease")
	p.Click("#to-analyse")
	p.WaitText("main", "a success", "overruled", "Lasting stable disease")
	p.ClickText("Monitor")

	p.Click("#new-trial")
	p.Open(early + "&binding=true")
	p.enrol("nnnnnnn")
	if p.WaitText("#binding-stop", "This stop is binding"); p.Count("#overrule") > 0 {
		t.Error("a binding stop can be overruled")
	}
}

func TestPauses(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal+"&family=simon&r1=1&n1=10&r=5&maxN=29&pauseAt=10")
	p.enrol("rnnnnnnpp")
	p.WaitText("#advice", "Keep enrolling: the next pause is after patient 10.")
	p.enrol("p")
	p.WaitText("#advice", "Pause: waiting for 3 results")
	p.enrol("p")
	p.WaitText("#dialog", "during the pause")
	p.Click("#dialog-no")
	p.Choose("#status-9", "Responder")
	p.WaitText("#advice", "Keep enrolling", "no pending result could stop the trial there")
}

func TestAStopForSafetyComesFirst(t *testing.T) {
	p := Open(t, "#/monitor?"+exampleGoal)
	if p.enrol("r"); p.Count("#safety, #toxicity-1") > 0 {
		t.Error("a design with no safety rule shows one")
	}
	p.Open("#/monitor?" + exampleGoal + "&toxicity.method=custom&toxicity.rate=0.2&toxicity.stop=2-22:2")
	p.Click("#change-design")
	p.Type("#reason", "Left out\r")
	p.enrol("enr")
	p.Choose("#toxicity-1", "Yes")
	p.WaitText("#safety", "1 more toxicity", "3 pending")
	p.Choose("#toxicity-2", "Yes") // not evaluable for response
	p.WaitText("#safety-stop #answer", "Stop for safety")
	p.Axe()
	p.enrol("p")
	p.WaitText("#dialog", "after the stop for safety")
	p.Click("#dialog-no")
	p.Click("#close-for-safety")
	if p.Count("#saw-results") > 0 {
		t.Error("after a stop for safety, the user is asked whether the results played a part")
	}
	p.Type("#reason", "Toxicity\r")
	p.Reload()
	p.WaitText("#answer", "Stop for safety")
	p.WaitText("#trial-design", "In all: 2 responders, 2 non-responders")
	p.Click("#to-analyse")
	p.WaitText("main", "2 responders among 4 patients", "for safety")
}

func TestTheExampleOfATrialInProgress(t *testing.T) {
	p := Open(t, "#/monitor?p0=0.2&p1=0.5&alpha=0.025&power=0.8")
	p.Paste("#trial-name", "Mine")
	p.enrol("r")
	p.showInputs()
	p.openDoor("examples")
	p.ClickText("Following a trial in progress")
	p.Reload()
	p.WaitText("#answer", "2 more responders needed. 3 results pending, 7 places left.")
	p.WaitText("#example", "made up")
	if p.Count("#differs") > 0 {
		t.Error("the inputs are not the example's")
	}
	p.Choose("#trials", "Mine (1 patient)")
	if p.WaitText("#trial-design", "8 of 19"); p.Count("#trials") > 0 {
		t.Error("the example was kept, though nobody changed it")
	}
}

func TestAnEmptyDateShowsNoDateInWebKit(t *testing.T) {
	p := NewWebKit(t)
	p.Open(Serve(t).URL + "#/monitor?" + exampleGoal)
	p.Click("#add-pending")
	if hint := Eval[string](p, `getComputedStyle(document.getElementById("date-1"), "::before").content`); hint != `"Add a date"` {
		t.Errorf("the empty field shows %s", hint)
	}
}
