package e2e

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"stopline/internal/dev/testenv"
)

func isWholeProgram(path string) bool { return strings.Contains(path, "assets/whole-") }

// askLate is a request that only the whole program answers: a list of two patients, in base64.
const askLate = `stopline.run({op: "import", name: "a.csv", base64: btoa("id,response\nA,PR\nB,PD\n")})`

func readsTables(p *Page) {
	p.t.Helper()
	p.holds(askLate + `.then((r) => r.patients.length === 2)`)
}

// The reference cases take long in a browser, so this one test follows them from a failed download to paper.
func TestCheckThisCopyAfterAFailedDownload(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	p.BeforeLoad(noOfflineCopy)
	p.Open(s.URL + otherDesign)
	isLatePart := func(path string) bool { return strings.HasSuffix(path, ".gz") && !isProgram(path) }
	if paths, _ := s.Traffic(); slices.ContainsFunc(paths, isLatePart) {
		t.Errorf("a first answer should need only the page's program: %v", paths)
	}
	s.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if isWholeProgram(r.URL.Path) {
			_, _ = w.Write([]byte("<html>Log in"))
		}
		return isWholeProgram(r.URL.Path)
	})
	p.holds(askLate + `.then((r) => r.error.message.includes("could not be downloaded"))`)
	calculates(p)
	p.Open("#/check")
	p.WaitText("#loader", "could not be downloaded")
	s.Intercept(nil)
	p.Click(Button("Try again"))
	p.WaitText("#answer", "All ", "figures agree")
	if p.Visible("#loader") {
		t.Error("the failure still shows")
	}

	build := strings.TrimSuffix(strings.SplitAfter(string(Dist(t)["sw.js"]), `"id":"`)[1][:13], `"`)
	printed := strings.Join(strings.Fields(testenv.Run(t, "", "pdftotext", "-l", "1", p.PDF(chromedp.PaperA4), "-")), " ")
	for _, want := range []string{"build " + build, "not a clinical or regulatory validation", "Intended use", "Limits", "Reviewed by"} {
		if !strings.Contains(printed, want) {
			t.Errorf("the first printed page lacks %q: %s", want, printed)
		}
	}
	p.Click(Button("Show every figure"))
	p.WaitText("#suite-1-table", "type I error 0.01821598106 0.01821598106 yes")
	p.WaitText("main", "Stopline 1.", "clinfun 1.1.5")
}

func TestLateProgramRunsWithoutWorker(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	p.BeforeLoad(withoutWorkers["missing"])
	p.Open(s.URL)
	readsTables(p)
}

func TestEverythingWorksOfflineAfterRestart(t *testing.T) {
	s, p := Serve(t), NewProfile(t)
	p.Open(s.URL)
	p.WaitOffline()
	s.Stop()
	p = p.Restart()
	p.Allow("net::ERR_", "when fetching the script")
	p.Open(s.URL + otherDesign)
	p.WaitText("#answer", "29 patients")
	readsTables(p)

	name, file := p.Download(func() { p.Click(Button("Download as one file")) })
	if name != "stopline.html" {
		t.Errorf("the one file is called %s", name)
	}
	p.Open((&url.URL{Scheme: "file", Path: writeTemp(t, name, file)}).String() + otherDesign)
	p.WaitText("#answer", "29 patients")
	readsTables(p)
}
