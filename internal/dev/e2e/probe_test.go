package e2e

import (
	"sync"
	"testing"

	"stopline/internal/dev/site"
)

const probeHTML = `<div id="app"><input id="field" value="some text"><input id="file" type="file">
<p id="words">a few words</p><a id="link" href="#/linked">link</a><dialog id="dialog">asking</dialog></div>`

var probeWasm = sync.OnceValues(func() ([]byte, error) {
	root, err := sourceRoot()
	if err != nil {
		return nil, err
	}
	return site.CompileWasm(root, "./internal/dev/e2e/testdata/probe")
})

// siteFor builds the site round another program than the app.
func siteFor(t testing.TB, wasm []byte, html, version string) site.Files {
	t.Helper()
	p := must(program())(t)
	if html != p.HTML {
		p.Whole, p.LateOps, p.Data = nil, nil, nil
	}
	p.Wasm, p.HTML, p.Version = wasm, html, version
	return must(site.Assemble(must(sourceRoot())(t), p))(t)
}

var probeSites = struct {
	sync.Mutex
	byVersion map[string]site.Files
}{byVersion: map[string]site.Files{}}

// probeSite builds the site round testdata/probe. Each one-character version has its own program.
func probeSite(t testing.TB, version string) site.Files {
	t.Helper()
	inParallel(t)
	probeSites.Lock()
	defer probeSites.Unlock()
	if probeSites.byVersion[version] == nil {
		customSection := "\x00\x02\x01" + version
		probeSites.byVersion[version] = siteFor(t, []byte(string(must(probeWasm())(t))+customSection), probeHTML, version)
	}
	return probeSites.byVersion[version]
}

// openProbe opens the probe, after any scripts that change the browser.
func openProbe(t *testing.T, scripts ...string) (*Page, *Server) {
	t.Helper()
	s, p := Serve(t, Hosting{Files: probeSite(t, "1")}), NewPage(t)
	for _, script := range scripts {
		p.BeforeLoad(script)
	}
	p.Open(s.URL)
	return p, s
}

// probeSays runs a script, and checks the next thing that the probe hears.
func (p *Page) probeSays(script, want string) {
	p.t.Helper()
	p.Run("heard.length = 0; " + script)
	p.Wait("heard.length")
	if got := Eval[string](p, "heard[0]"); got != "["+want+"]" {
		p.t.Errorf("%s: got %s, want [%s]", script, got, want)
	}
}

// holds checks at once that a JavaScript expression is true.
func (p *Page) holds(expression string, args ...any) {
	p.t.Helper()
	if !Eval[bool](p, expression, args...) {
		p.t.Errorf("not true: %s", fill(expression, args))
	}
}
