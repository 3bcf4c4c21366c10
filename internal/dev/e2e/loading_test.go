package e2e

import (
	"bytes"
	"compress/gzip"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/andybalholm/brotli"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"
)

// isProgram reports whether a path is that of the lean program, with which a page starts.
func isProgram(path string) bool {
	return strings.Contains(path, "assets/stopline-") && strings.HasSuffix(path, ".wasm.gz")
}

// onProgram lets answer deal with each request for the program, given the program.
func onProgram(s *Server, files map[string][]byte, answer func(w http.ResponseWriter, packed []byte)) {
	s.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if isProgram(r.URL.Path) {
			answer(w, files[r.URL.Path[1:]])
		}
		return isProgram(r.URL.Path)
	})
}

// holdProgram sends half of the app's program, and the rest when released.
func holdProgram(t *testing.T, s *Server) (release func()) {
	t.Helper()
	released := make(chan struct{})
	release = sync.OnceFunc(func() { close(released) })
	t.Cleanup(release)
	onProgram(s, Dist(t), func(w http.ResponseWriter, packed []byte) {
		_, _ = w.Write(packed[:len(packed)/2])
		<-released
		_, _ = w.Write(packed[len(packed)/2:])
	})
	return release
}

// waitStyled waits for the style sheet, which the program can overtake. The example is hidden until it comes.
func (p *Page) waitStyled() {
	p.t.Helper()
	p.Wait(`document.readyState === "complete"`)
}

func TestEarlyTypingIsKept(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	release := holdProgram(t, s)
	p.Viewport(1280, 600)
	p.Go(s.URL)
	p.waitStyled()
	p.WaitText("#answer", "6 ", "22 patients")
	p.Wait(`Math.abs(document.getElementById("loader-progress").value - 0.5) < 0.02`)

	p.Hasty().Type("#p1", "5")
	p.Hasty().Press(kb.Enter + kb.ArrowLeft)
	if p.Visible("#answer") {
		t.Error("the example's answer still shows after an edit")
	}
	p.Run("scrollTo(0, 40)")
	release()
	p.Settle()
	p.holds(`document.activeElement.id === "p1" && document.activeElement.selectionStart === 0`)
	p.holds(`scrollY === 40`)
	p.Press("2")
	p.WaitText("#answer", "49 patients")
	if p.Visible("#loader") {
		t.Error("the loader still shows")
	}
}

func TestStartingMovesNothing(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	release := holdProgram(t, s)
	p.Go(s.URL)
	p.waitStyled()
	p.Wait(`document.getElementById("loader-progress").value > 0`)
	const places = `JSON.stringify(["p0", "answer"].map((id) => document.getElementById(id).getBoundingClientRect()))`
	before := Eval[string](p, places)
	release()
	p.Settle()
	if after := Eval[string](p, places); after != before {
		t.Errorf("before: %s\nafter:  %s", before, after)
	}
}

// showsExample reports whether the example's answer or inputs can be seen.
func (p *Page) showsExample() bool {
	p.t.Helper()
	return p.Visible("#answer, #p0, #p1")
}

func TestExampleShowsOnlyForItsOwnLink(t *testing.T) {
	s, p := Serve(t), NewProfile(t)
	p.BeforeLoad("fetch = () => new Promise(() => {})") // The program never comes.
	const example = "#/design?p0=0.1&p1=0.35&alpha=0.025&power=0.8"
	for fragment, want := range map[string]bool{
		"":                               true,
		"#/design":                       true,
		example:                          true,
		example + "&threshold=6&maxN=22": true,
		example + "&threshold=6&maxN=23": false,
		example + "5":                    false,
		"#/compare":                      false,
		example + "&embed=1":             false,
	} {
		p.Go("about:blank")
		p.Go(s.URL + fragment)
		p.waitStyled()
		if p.showsExample() != want || p.Visible("#answer") != want || p.Visible("nav a") != want {
			t.Errorf("at %q, that the example and its links show should be %v", fragment, want)
		}
	}
}

// assetKinds are the ends of the names of all that a page asks for.
var assetKinds = []string{".js", ".css", ".wasm.gz", ".png", ".svg"}

func isKind(path string, kinds []string) bool {
	return strings.Contains(path, "assets/") && slices.ContainsFunc(kinds, func(kind string) bool { return strings.HasSuffix(path, kind) })
}

// lose answers for the assets of some kinds with a 404 that browsers keep, as Netlify does.
func lose(s *Server, kinds ...string) {
	s.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if !isKind(r.URL.Path, kinds) {
			return false
		}
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
		w.WriteHeader(http.StatusNotFound)
		return true
	})
}

func TestAppRecoversFromCached404(t *testing.T) {
	for _, kinds := range [][]string{{".js"}, {".css"}, {".wasm.gz"}, assetKinds} {
		t.Run(strings.Join(kinds, ""), func(t *testing.T) {
			t.Parallel()
			s, p := Serve(t), NewPage(t)
			p.Allow("404", "Refused to", "icon from the Manifest")
			lose(s, kinds...)
			p.Go(s.URL + "licences.txt")
			for name := range Dist(t) {
				if isKind(name, kinds) {
					p.holds(`fetch(%s).then((r) => r.text().then(() => r.status === 404))`, name)
				}
			}
			s.Intercept(nil)
			p.Open(s.URL + otherDesign)
			p.WaitText("#answer", "29 patients")
			p.Wait(`getComputedStyle(document.querySelector(".columns")).display === "grid"`)
			p.WaitOffline()
		})
	}
}

func TestFailedDownloadCanBeRetried(t *testing.T) {
	for name, answer := range map[string]func(http.ResponseWriter, []byte){
		"refused":    func(w http.ResponseWriter, _ []byte) { w.WriteHeader(http.StatusServiceUnavailable) },
		"cut short":  func(w http.ResponseWriter, packed []byte) { _, _ = w.Write(packed[:len(packed)/2]) },
		"login page": func(w http.ResponseWriter, _ []byte) { _, _ = w.Write([]byte("<html>Log in")) },
	} {
		t.Run(name, func(t *testing.T) {
			s, p := Serve(t), NewPage(t)
			p.Allow("503")
			onProgram(s, Dist(t), answer)
			p.Go(s.URL)
			p.WaitText("#loader", "could not be downloaded")
			p.holds(`stopline.run({}).then((r) => r.error.message.includes("could not be downloaded"))`)
			p.Type("#p1", "25")
			s.Intercept(nil)
			p.Click("#loader-retry")
			p.WaitText("#answer", "49 patients")
		})
	}
}

func TestServerThatLabelsProgramAsGzip(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	onProgram(s, Dist(t), func(w http.ResponseWriter, packed []byte) {
		w.Header().Set("Content-Encoding", "gzip")
		_, _ = w.Write(packed)
	})
	p.Open(s.URL)
	p.WaitOffline()
	calculates(p)
}

func TestServerThatSendsBrotli(t *testing.T) {
	files, s := maps.Clone(Dist(t)), Serve(t)
	for name, content := range Dist(t) {
		if isProgram(name) { // At the build's quality this would take too long.
			var packed bytes.Buffer
			w := brotli.NewWriterLevel(&packed, 1)
			must(io.Copy(w, must(gzip.NewReader(bytes.NewReader(content)))(t)))(t)
			if err := w.Close(); err != nil {
				t.Fatal(err)
			}
			files[name], files[name+".br"] = nil, packed.Bytes()
		}
	}
	p := NewPage(t)
	p.Open(s.Publish(Hosting{Files: files}) + otherDesign)
	p.WaitOffline()
	s.Stop()
	p.Reload()
	p.WaitText("#answer", "29 patients")
}

func TestBrowserThatCannotRunItSaysSo(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	p.BeforeLoad("delete window.WebAssembly")
	p.Go(s.URL)
	p.WaitText("#loader", "WebAssembly is switched off", "Try again")
	p.holds(`stopline.run({}).then((r) => r.error.message.includes("WebAssembly"))`)
	if p.Visible("#no-script") {
		t.Error("the page says that JavaScript is off")
	}

	Command(p, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	p.Go(s.URL + "index.html" + otherDesign)
	p.WaitText("#no-script", "needs JavaScript")
	if !p.Visible("#no-script") || p.Visible("#loader") || p.showsExample() {
		t.Error("without JavaScript the page should say so, and show neither the loader nor the example")
	}
}

func TestCrashedPageSaysSo(t *testing.T) {
	p, _ := openProbe(t)
	p.Allow("Go program has already exited") // Events still go to it.
	p.Run("probe.exit()")
	p.WaitText("#loader", "stopped unexpectedly")
	p.Reloading(func() { p.Click("#loader-retry") })
}

func TestGoAppLeavesAddressAndStorageAlone(t *testing.T) {
	s, p := Serve(t), NewPage(t)
	// go-app deletes any entry that looks like one of its own and has expired.
	const expired = `{"Value":1,"ExpiresAt":"2001-01-01T00:00:00Z"}`
	p.BeforeLoad(fill(`if (!localStorage.length) localStorage.other = localStorage["stopline.other"] = %s`, []any{expired}))
	p.Open(s.URL + "#%zz")
	p.holds(`localStorage.other === %s && localStorage["stopline.other"] === localStorage.other`, expired)
	p.holds(`window.onclick === null && window.onpopstate === null`)
	p.Open("#/design")
	calculates(p)
}
