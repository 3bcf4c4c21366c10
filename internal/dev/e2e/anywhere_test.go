package e2e

import (
	"archive/zip"
	"bytes"
	"net/http"
	"strings"
	"testing"
	"time"

	"stopline/internal/dev/site"
)

var viewFragments = []string{"#/design", "#/compare", "#/monitor", "#/analyse", "#/share", "#/methods"}

func TestOneFileFromDisk(t *testing.T) {
	p := NewPage(t)
	p.BeforeLoad(countWorkers + "; delete Uint8Array.fromBase64") // As in an older browser.
	p.Open(OneFile(t))
	calculates(p)
	seen := map[string]string{}
	for _, view := range viewFragments {
		p.Open(view)
		text := p.Text("main")
		if other, ok := seen[text]; ok || text == "" {
			t.Errorf("%s shows nothing of its own (the same as %q)", view, other)
		}
		seen[text] = view
	}
	readsTables(p)
	p.holds(`workers.length === 1 && performance.getEntriesByType("resource").every((r) => /^(blob|data):/.test(r.name))`)
}

func TestOneFileWithoutAddressOfItsOwn(t *testing.T) {
	s, host := Serve(t), NewPage(t)
	host.Open(s.URL + "stopline.html")
	calculates(host)
	for _, attach := range []string{`frame.srcdoc = page`, `frame.src = URL.createObjectURL(new Blob([page], {type: "text/html"}))`} {
		host.Go(Host(t, IFrame("about:blank", "")))
		host.Wait(`document.readyState === "complete" && document.querySelector("iframe")`)
		host.Run(`((frame, page) => { `+attach+` })(document.querySelector("iframe"), %s)`, string(Dist(t)["stopline.html"]))
		p := host.Frame()
		p.Settle()
		calculates(p)
		p.Click(`a[href^="#/compare"]`)
		p.WaitText("main", "Simon")
	}
}

func TestFramedOnAnotherSite(t *testing.T) {
	const sandbox = `sandbox="allow-scripts"`
	browser := NewProfile(t) // It blocks the storage of frames.
	for name, c := range map[string]struct {
		hosting    Hosting
		attributes string
	}{
		"plain frame":                 {},
		"sandbox":                     {attributes: sandbox},
		"plain frame, no headers":     {hosting: Hosting{Plain: true, Folder: "sub/"}},
		"sandbox, no headers to help": {Hosting{Plain: true, Folder: "sub/"}, sandbox},
	} {
		t.Run(name, func(t *testing.T) {
			s, host := Serve(t, c.hosting), browser.In(t).NewTab()
			if c.hosting.Plain && c.attributes == sandbox {
				host.Allow("blocked by CORS policy", "net::ERR_FAILED") // It finds out by trying.
			}
			host.Go(Host(t, `<input id="wiki" autofocus><script>var entries = history.length</script>`+
				IFrame(s.URL+"#/design?p0=0.1&p1=0.3&alpha=0.025&power=0.8", c.attributes)))
			p := host.Frame()
			p.Settle()
			p.WaitText("#answer", "29 patients")
			p.holds(`(() => { try { localStorage } catch { return true } })()`)
			host.holds(`document.activeElement.id === "wiki"`)
			height := Eval[float64](p, "document.documentElement.getBoundingClientRect().height")
			host.Wait(`messages.at(-1).type === "stopline:height" && Math.abs(messages.at(-1).height - %s) < 1`, height)

			calculates(p)
			p.Click(`a[href^="#/compare"]`)
			p.WaitText("main", "Simon")
			host.holds(`history.length === entries`)
			if paths, _ := s.Traffic(); strings.Contains(strings.Join(paths, " "), "sw.js") {
				t.Errorf("the frame asked for the service worker: %v", paths)
			}
		})
	}
}

func TestZipOnPlainServerAndDisk(t *testing.T) {
	archive := must(Dist(t).Zip(time.Now()))(t)
	files := must(site.ReadFiles(must(zip.NewReader(bytes.NewReader(archive), int64(len(archive))))(t)))(t)
	dir := t.TempDir()
	if err := files.Write(dir); err != nil {
		t.Fatal(err)
	}
	// Go's file server knows nothing of the site, and redirects index.html to the folder.
	s, p := Serve(t), NewPage(t)
	s.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		http.StripPrefix("/intranet", http.FileServer(http.Dir(dir))).ServeHTTP(w, r)
		return true
	})
	p.Open(s.URL + "intranet/")
	p.WaitOffline()
	s.Stop()
	p.Reload()
	calculates(p)

	p.Allow("manifest.json") // A page on disk may not fetch one.
	p.Open("file://" + dir + "/index.html#/design?p0=0.1&p1=0.3&alpha=0.025&power=0.8")
	p.WaitText("#answer", "29 patients")
}

func TestTheLicenceIsAtHandWithoutANetwork(t *testing.T) {
	const mit = "MIT License Copyright (c) 2026 The Stopline authors"
	s, p := Serve(t), NewPage(t)
	p.Allow("favicon.ico") // The browser asks for one beside a text file.
	p.Open(s.URL + "#/methods")
	p.WaitOffline()
	s.Stop()
	p.Hasty().Click("#licences")
	p.WaitText("body", mit)

	p.Open(OneFile(t) + "#/methods")
	p.Click("#licences summary")
	p.WaitText("#licences", mit, "go-app")
}
