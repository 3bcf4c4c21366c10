package site

import (
	"archive/zip"
	"bytes"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"stopline/internal/dev/testenv"
)

const testRoot = "../../.."

var sample = Program{Version: "1", HTML: `<div id="app">{{hello}}</div>`, Wasm: []byte("\x00asm"), Licences: "<a@b> & </template>"}

func assemble(t *testing.T, p Program) Files {
	t.Helper()
	files, err := Assemble(testRoot, p)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestCompileIsReproducibleAndCarriesLicences(t *testing.T) {
	testenv.Slow(t)
	first, err := Compile(testRoot)
	if err != nil {
		t.Fatal(err)
	}
	second, err := Compile(testRoot)
	if err != nil {
		t.Fatal(err)
	}
	first.Draft, second.Draft = true, true
	files := assemble(t, first)
	if !reflect.DeepEqual(files, assemble(t, second)) {
		t.Error("two builds differ")
	}
	if !bytes.Contains(first.Wasm, []byte("stopline/internal/calc/calc.go")) {
		t.Error("the program names no source files, so a panic would have no lines")
	}
	for _, late := range []string{"stopline/internal/sheet.Read", "stopline/app/internal/view/monitor", "clinfun 1.1.5, ph2simon"} {
		if bytes.Contains(first.Wasm, []byte(late)) || !bytes.Contains(first.Whole, []byte(late)) {
			t.Errorf("%q should be in the whole program alone", late)
		}
	}
	if root, _ := Root(); bytes.Contains(first.Wasm, []byte(root+"/internal")) || bytes.Contains(first.Wasm, []byte("net/http.init")) {
		t.Error("the program holds the builder's paths, or a web server")
	}
	for _, name := range []string{oneFile, licenceFile} {
		for _, want := range []string{
			"MIT License\n\nCopyright (c) 2026 The Stopline authors",
			"The Go Authors", "go-app/v9 v9.8.0", "Maxence Charriere", "safejs", "gonum", "Cephes",
		} {
			if !bytes.Contains(files[name], []byte(want)) {
				t.Errorf("%s does not mention %s", name, want)
			}
		}
	}
	if strings.Contains(first.Licences, "chromedp") {
		t.Error("the notices name a module that is not linked")
	}
}

func TestAnyChangeMakesNewVersion(t *testing.T) {
	base := assemble(t, sample)
	for name, change := range map[string]func(*Program){
		"program":  func(p *Program) { p.Wasm = []byte("\x00asm2") },
		"page":     func(p *Program) { p.HTML += " " },
		"runtime":  func(p *Program) { p.Runtime += "start();" },
		"licences": func(p *Program) { p.Licences += "." },
	} {
		p := sample
		change(&p)
		files := assemble(t, p)
		if bytes.Equal(files["sw.js"], base["sw.js"]) {
			t.Errorf("a new %s leaves the service worker as it was", name)
		}
		for path, content := range files {
			if old, ok := base[path]; ok && strings.HasPrefix(path, "assets/") && !bytes.Equal(old, content) {
				t.Errorf("a new %s changes %s, which is cached for good", name, path)
			}
		}
	}
}

func TestPagesNameOnlyWhatIsThere(t *testing.T) {
	files := assemble(t, sample)
	for _, name := range []string{"index.html", "manifest.json", oneFile} {
		for _, match := range regexp.MustCompile(`(?:src|href)(?:=|": )"([^"]+)"`).FindAllSubmatch(files[name], -1) {
			if path := string(match[1]); !strings.HasPrefix(path, "data:") && (name == oneFile || files[path] == nil) {
				t.Errorf("%s names %s", name, path)
			}
		}
	}
	if !bytes.Contains(files["index.html"], []byte("<body>\n"+`<div hidden id="app">{{hello}}</div>`)) {
		t.Error("the app must come first in the body, hidden")
	}
	if bytes.Count(files[oneFile], []byte("</template>")) != 1 {
		t.Error("the notices must be text")
	}
}

func TestWriteAndZipHoldExactlyTheFiles(t *testing.T) {
	dir, files := t.TempDir(), Files{"a": []byte("new"), "b/c": []byte("c")}
	for _, f := range []Files{{"a": []byte("old"), "b/stale": {1}}, files} {
		if err := f.Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := ReadFiles(os.DirFS(dir)); err != nil || !maps.EqualFunc(got, files, bytes.Equal) {
		t.Errorf("the folder holds %q (%v)", got, err)
	}
	date := time.Unix(1_800_000_000, 0)
	archive, err := files.Zip(date)
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := ReadFiles(r); err != nil || !maps.EqualFunc(got, files, bytes.Equal) || !r.File[0].Modified.Equal(date) {
		t.Errorf("the zip holds %q (%v), dated %v", got, err, r.File[0].Modified)
	}
}

func TestHeaders(t *testing.T) {
	rules, err := ReadRules(testRoot)
	if err != nil {
		t.Fatal(err)
	}
	files := assemble(t, sample)
	get := func(path string) http.Header {
		w := httptest.NewRecorder()
		files.Handler(rules).ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil))
		return w.Header()
	}
	policy := get("/").Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'") || policy != get("/index.html").Get("Content-Security-Policy") ||
		regexp.MustCompile(`'unsafe-|frame-ancestors|\*|http`).MatchString(policy) {
		t.Errorf("the policy must be strict, allow framing, and be the same at both addresses: %s", policy)
	}
	for name := range files {
		header, asset := get("/"+name), strings.HasPrefix(name, "assets/")
		if strings.Contains(header.Get("Cache-Control"), "immutable") != asset || asset && header.Get("Access-Control-Allow-Origin") != "*" ||
			header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has %v", name, header)
		}
	}
}
