package e2e

import (
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
)

// fetched says which of the two programs a server has been asked for.
func fetched(s *Server) (lean, whole bool) {
	paths, _ := s.Traffic()
	return slices.ContainsFunc(paths, isProgram), slices.ContainsFunc(paths, isWholeProgram)
}

func leanPage(t *testing.T, scripts ...string) (*Page, *Server) {
	t.Helper()
	s, p := Serve(t), NewPage(t)
	for _, script := range append(scripts, noOfflineCopy) {
		p.BeforeLoad(script)
	}
	p.Open(s.URL + otherDesign)
	return p, s
}

func (p *Page) goTo(view string) {
	p.t.Helper()
	p.Click(Within("nav", Button(view)))
}

func TestHandOverLosesNothing(t *testing.T) {
	for name, script := range map[string]string{"with a worker": "", "without": withoutWorkers["missing"]} {
		t.Run(name, func(t *testing.T) {
			p, s := leanPage(t, script)
			p.Type("#p1", "0.25")
			p.goTo("Compare")
			p.goTo("Share")
			p.goTo("Analyse")
			p.Type("#n", "49")
			p.Type("#responders", "9")
			analysis := p.WaitText("#answer", "9 responders among 49")
			if _, whole := fetched(s); whole {
				t.Error("a view that needs no trial fetched the whole program")
			}

			// This search is still going on when the page changes hands.
			p.Run(`window.search = stopline.run({op: "design", design: {family: "free", p0: 0.2, p1: 0.4, alpha: 0.025, power: 0.8, cap: 60}}); 0`)
			p.goTo("Monitor")
			p.holds(`search.then((r) => r.maxN <= 60 && r.keepsAlpha)`)
			p.holds(`document.activeElement.id === "view-title"`)
			p.WaitText("#inputs", "49")
			readsTables(p)

			p.goTo("Analyse")
			p.WaitText("#answer", analysis)
			p.Back()
			p.WaitText("#view-title", "Monitor")
			p.goTo("Design")
			if typed := p.Value("#p1"); typed != "0.25" {
				t.Errorf("the expected rate was typed as 0.25, and is now %s", typed)
			}
			p.Type("#p1", "35")
			p.WaitText("#answer", "22 patients")
		})
	}
}

func TestMonitorSaysWhenItCannotBeDownloaded(t *testing.T) {
	p, s := leanPage(t)
	p.Allow("status of 404")
	s.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if isWholeProgram(r.URL.Path) {
			http.NotFound(w, r)
		}
		return isWholeProgram(r.URL.Path)
	})
	p.goTo("Monitor")
	p.WaitText("main", "Monitor could not be opened", "could not be downloaded")
	p.goTo("Design")
	calculates(p)
	p.goTo("Monitor")
	p.WaitText("main", "could not be downloaded")

	s.Intercept(nil)
	p.Click(Button("Try again"))
	p.enrol("RN")
	p.WaitText("#inputs", "49")
}

func TestLeavingMonitorWhileItLoadsKeepsThePage(t *testing.T) {
	p, s := leanPage(t)
	released := make(chan struct{})
	release := sync.OnceFunc(func() { close(released) })
	t.Cleanup(release)
	s.Intercept(func(_ http.ResponseWriter, r *http.Request) bool {
		if isWholeProgram(r.URL.Path) {
			<-released
		}
		return false
	})
	hasty := p.Hasty()
	hasty.goTo("Monitor")
	p.Wait(`document.querySelector("main").textContent.includes("Loading Monitor")`)
	hasty.goTo("Design")
	p.Wait(`window.field = document.getElementById("p1")`)
	release()
	p.Settle()
	p.holds(`field.isConnected`)
	p.goTo("Monitor")
	p.enrol("RN")
}

func TestAPageThatNeedsTrialsDownloadsOneProgram(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	p.BeforeLoad(noOfflineCopy)
	p.Open(s.URL + strings.Replace(otherDesign, "design", "monitor", 1))
	p.enrol("RN")
	p.goTo("Design")
	p.Reload() // The browser now holds a trial.
	calculates(p)
	readsTables(p)
	if lean, whole := fetched(s); lean || !whole {
		t.Errorf("fetched the lean program: %v; the whole one: %v", lean, whole)
	}
}

func TestAnalyseFindsATrialThatAnotherTabStarted(t *testing.T) {
	p, s := leanPage(t)
	other := p.NewTab()
	other.BeforeLoad(noOfflineCopy)
	other.Open(s.URL + strings.Replace(otherDesign, "design", "monitor", 1))
	other.enrol("RN")
	p.Wait(`localStorage.length > 0`)
	p.goTo("Analyse")
	p.WaitText("#monitored", "Analyse the list of the trial in Monitor")
}
