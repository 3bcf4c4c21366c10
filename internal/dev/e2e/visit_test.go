package e2e

import (
	"maps"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"stopline/internal/dev/site"
)

// The line of a first visit: 10 Mbit/s, in bytes, with 20 ms of latency.
const (
	lineSpeed   = 10e6 / 8
	lineLatency = 20
)

// yardstick is the milliseconds that 2.48 MB need on that line.
const yardstick = 1000 * 2.48e6 / lineSpeed

// firstVisit returns a fresh profile, and a server that it reaches over the slow line or Chromium's emulation of it.
func firstVisit(b *testing.B, files site.Files, emulated bool) (*Page, *Server) {
	b.Helper()
	p, hosting := timedPage(b), Hosting{Files: files}
	if emulated {
		Command(p, network.EmulateNetworkConditionsByRule, network.EmulateNetworkConditionsByRuleParams{
			MatchedNetworkConditions: []*network.Conditions{{Latency: lineLatency, DownloadThroughput: lineSpeed, UploadThroughput: -1}},
		})
	} else {
		hosting.Line = &Line{Speed: lineSpeed, Latency: lineLatency * time.Millisecond}
	}
	time.Sleep(2 * time.Second) // The browser has its own starting to do.
	return p, Serve(b, hosting)
}

// plainDist returns the site without the Brotli copies that its build may have added.
func plainDist(b *testing.B) site.Files {
	b.Helper()
	files := maps.Clone(Dist(b))
	maps.DeleteFunc(files, func(name string, _ []byte) bool { return strings.HasSuffix(name, ".br") })
	return files
}

// BenchmarkFirstVisit opens the example, from a server that compresses nothing.
func BenchmarkFirstVisit(b *testing.B) {
	var readable, live []float64
	for range 5 {
		p, s := firstVisit(b, plainDist(b), false)
		p.Go(s.URL)
		readable, live = append(readable, Eval[float64](p, "readable")), append(live, Eval[float64](p, "live"))
		p.WaitOffline()
		_, bytes := s.Traffic()
		b.ReportMetric(float64(bytes), "bytes")
		_ = chromedp.Cancel(p.Context)
	}
	b.ReportMetric(median(readable), "ms-readable")
	b.ReportMetric(median(live), "ms-live")
}

// BenchmarkFirstAnswer times a first visit by a protocol's link on Chromium's emulated line, until the frame that
// shows its answer. The targets are 3.0 MB and a ratio of 1.4; with Brotli, 2.3 MB and 1.1.
// Run "./build.sh brotli" beforehand, or it spends a few minutes compressing.
func BenchmarkFirstAnswer(b *testing.B) { timeFirstAnswer(b, true) }

// BenchmarkPacedLine is BenchmarkFirstAnswer on a line that the server paces, which delivers its full speed.
func BenchmarkPacedLine(b *testing.B) { timeFirstAnswer(b, false) }

func timeFirstAnswer(b *testing.B, emulated bool) {
	const (
		watch = `window.answered = when(() => /29\spatients/.test(document.getElementById("answer")?.textContent)).then(painted)`
		bytes = `answered.then((time) => performance.getEntries()
			.filter((e) => e.responseEnd <= time).reduce((sum, e) => sum + e.transferSize, 0))`
	)
	for _, host := range []string{"plain", "brotli"} {
		b.Run(host, func(b *testing.B) {
			files := plainDist(b)
			if host == "brotli" {
				files = must(files.WithBrotli(site.BrotliFolder(must(sourceRoot())(b))))(b)
			}
			var times []float64
			for range 5 {
				p, s := firstVisit(b, files, emulated)
				p.BeforeLoad(watch)
				p.Go(s.URL + otherDesign + "&threshold=7&maxN=29")
				times = append(times, Eval[float64](p, "answered"))
				b.ReportMetric(Eval[float64](p, bytes)/1e6, "MB")
				_ = chromedp.Cancel(p.Context)
			}
			b.ReportMetric(median(times), "ms")
			b.ReportMetric(median(times)/yardstick, "ratio")
			b.ReportMetric(bareSpeed(b, files, emulated), "Mbit/s-bare")
		})
	}
}

// bareSpeed downloads the program from a page that does nothing else, and returns the Mbit/s.
func bareSpeed(b *testing.B, files site.Files, emulated bool) float64 {
	b.Helper()
	p, s := firstVisit(b, files, emulated)
	p.Allow("favicon.ico")
	p.Go(s.URL + "licences.txt")
	for name := range files {
		if isProgram(name) {
			p.Run(`fetch(%s).then((response) => response.arrayBuffer())`, name)
		}
	}
	const entry = `performance.getEntriesByType("resource").find((e) => e.name.endsWith(".gz"))`
	p.Wait(entry)
	return Eval[float64](p, `((e) => 8 * e.encodedBodySize / (e.responseEnd - e.responseStart) / 1000)(`+entry+`)`)
}

// emptySite returns the empty program as go-app publishes it, with go-app's page and loader.
func emptySite(b *testing.B, wasm []byte) site.Files {
	b.Helper()
	folder := b.TempDir()
	if out, err := exec.Command("go", "run", "./testdata/empty", folder).CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	files := must(site.ReadFiles(os.DirFS(folder)))(b)
	files["web/app.wasm"], files["web/icon.png"] = wasm, must(os.ReadFile("../../../web/icons/icon-192.png"))(b)
	return files
}

// BenchmarkRepeatVisit takes turns between Stopline, an empty go-app program, and that program
// started by Stopline's loader with no worker. Each visit has a new tab.
func BenchmarkRepeatVisit(b *testing.B) {
	empty := must(site.CompileWasm(must(sourceRoot())(b), "./internal/dev/e2e/testdata/empty"))(b)
	servers := []*Server{
		Serve(b), Serve(b, Hosting{Files: emptySite(b, empty), Plain: true}),
		Serve(b, Hosting{Files: siteFor(b, empty, `<div id="app"></div>`, "0")}),
	}
	first := timedPage(b)
	var times [3][]float64
	for visit := range 17 {
		for i, s := range servers {
			p := first.NewTab()
			p.BeforeLoad(stopwatch)
			if i == 2 {
				p.BeforeLoad(withoutWorkers["missing"])
			}
			time.Sleep(500 * time.Millisecond)
			p.Go(s.URL)
			p.Wait("window.live")
			if visit >= 2 {
				p.holds("!!navigator.serviceWorker.controller")
				times[i] = append(times[i], Eval[float64](p, "live"))
			} else {
				p.Wait(`navigator.serviceWorker.ready.then((r) => r.active.state === "activated")`)
			}
			_ = chromedp.Cancel(p.Context)
		}
	}
	b.ReportMetric(median(times[0]), "ms-live")
	b.ReportMetric(median(times[1]), "ms-empty")
	b.ReportMetric(median(times[2]), "ms-empty-by-our-loader")
	b.ReportMetric(median(times[0])/median(times[1]), "ratio-to-go-app")
	b.ReportMetric(median(times[0])/median(times[2]), "ratio")
}
