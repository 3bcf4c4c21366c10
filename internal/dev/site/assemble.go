package site

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/tdewolff/minify/v2"
	"github.com/tdewolff/minify/v2/css"
	"github.com/tdewolff/minify/v2/js"
)

// loaderFiles are joined in this order into the page's one script.
var loaderFiles = []string{
	"shared.js", "trials.js", "loader/runtime.js", "loader/calculator.js", "loader/whole.js", "loader/late.js", "loader/api.js",
	"loader/address.js", "loader/early.js", "loader/frame.js", "loader/offline.js", "loader/parts.js", "loader/start.js",
}

// buildInfo is "build" in web/types.d.ts.
type buildInfo struct {
	ID      string          `json:"id"`
	OneFile bool            `json:"oneFile"`
	Program part            `json:"program"`
	Parts   map[string]part `json:"parts"`
	LateOps []string        `json:"lateOps"`
}

// pageFields fill web/index.html. Styles and Loader are paths, or in the one file the content itself.
type pageFields struct {
	OneFile                               bool
	Version, Policy, Guard, App, Licences string
	Icon, TouchIcon, Styles, Loader       string
	Program, Whole                        string
	Parts                                 []string // the names of those in the one file
}

// An assembly gathers the site's files, and the errors met on the way.
type assembly struct {
	web   fs.FS
	files Files
	err   error
}

// Assemble returns the files of the site for a program, from web/ and netlify.toml under root.
func Assemble(root string, p Program) (Files, error) {
	rules, err := ReadRules(root)
	if err != nil {
		return nil, err
	}
	a := &assembly{web: os.DirFS(filepath.Join(root, "web")), files: Files{}}
	styles := a.minify(&css.Minifier{}, a.read(a.glob("styles/*.css")...))
	icons := a.addIcons()
	page := pageFields{
		Version: p.Version, Licences: p.Licences,
		Guard: a.minify(&js.Minifier{KeepVarNames: true}, "{"+a.read("trials.js", "guard.js")+"}"),
		// Only the loader shows the example, once it has seen that the link asks for no other design.
		App:    strings.Replace(p.HTML, "<div", "<div hidden", 1),
		Policy: rules.For("/").Get("Content-Security-Policy"),
		// Chromium asks for the icon again at every change of the address, so it is in the page.
		Icon:      "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(a.files[icons["icons/icon.svg"]]),
		TouchIcon: icons["icons/maskable.png"],
		Styles:    a.addAsset("stopline.css", []byte(styles)),
	}

	if hash := "'sha256-" + digest([]byte(page.Guard)) + "'"; !strings.Contains(page.Policy, hash) {
		a.note(fmt.Errorf("in netlify.toml, script-src must allow web/guard.js by its hash: %s", hash))
	}

	build := buildInfo{Parts: map[string]part{}, LateOps: append([]string{}, p.LateOps...)}
	build.Program = newPart("stopline.wasm", p.Wasm, p.Draft)
	if build.Parts["whole"] = build.Program; p.Whole != nil {
		build.Parts["whole"] = newPart("whole.wasm", p.Whole, p.Draft)
	}
	for name, data := range p.Data {
		build.Parts[name] = newPart(name+".json", data, p.Draft)
	}
	page.Program, page.Whole = build.Program.PackedPath, build.Parts["whole"].PackedPath
	a.files[licenceFile] = []byte(p.Licences)
	// The id covers all that a visitor gets, so any change at all makes a new version.
	build.ID = shortHash([]byte(a.page(page) + a.loader(build, p) + a.read("sw.js") + string(a.files["manifest.json"]) + p.Licences))

	frame, single := a.oneFile(page, styles, build, p)
	build.Parts["one-file"] = newPart("one-file.txt", []byte(frame), p.Draft)
	page.Loader = a.addAsset("stopline.js", []byte(a.loader(build, p)))

	hashes := map[string]string{}
	for name, content := range a.files {
		hashes[name] = digest(content)
	}
	for _, part := range append(slices.Collect(maps.Values(build.Parts)), build.Program) {
		hashes[part.Path], a.files[part.PackedPath] = part.digest, part.packed
	}
	contents := a.constant("contents", map[string]any{"loader": page.Loader, "files": hashes})
	a.files["sw.js"] = []byte(a.constant("build", build) + contents + a.read("shared.js", "sw.js"))
	a.files["index.html"], a.files[oneFile] = []byte(a.page(page)), []byte(single)
	return a.files, a.err
}

// oneFile returns the page with everything inside it, under a policy that allows no request. It has no use for the lean
// program. Its frame has a mark in place of each part, which web/loader/parts.js fills in the same way when it is offline.
func (a *assembly) oneFile(page pageFields, styles string, build buildInfo, p Program) (frame, whole string) {
	build.OneFile = true
	loader := a.loader(build, p)
	for _, end := range []string{"</script", "</style", "<!--"} {
		if strings.Contains(strings.ToLower(styles+loader), end) {
			a.note(fmt.Errorf("the styles and the loader must not contain %q", end))
		}
	}
	page.OneFile, page.Styles, page.Loader, page.Parts = true, styles, loader, slices.Sorted(maps.Keys(build.Parts))
	page.Policy = fmt.Sprintf("default-src 'none'; script-src 'sha256-%s' 'wasm-unsafe-eval'; style-src 'sha256-%s'; "+
		"img-src data: blob:; worker-src blob:; base-uri 'none'; form-action 'none'", digest([]byte(loader)), digest([]byte(styles)))
	var marks []string
	for name, part := range build.Parts {
		marks = append(marks, "@@part:"+name+"@@", base64.StdEncoding.EncodeToString(part.packed))
	}
	frame = a.page(page)
	return frame, strings.NewReplacer(marks...).Replace(frame)
}

func (a *assembly) page(fields pageFields) string {
	var page strings.Builder
	t, err := template.New("index.html").Parse(a.read("index.html"))
	if err == nil {
		err = t.Execute(&page, fields)
	}
	a.note(err)
	return page.String()
}

// loader returns the page's script. Inside goRuntime, wasm_exec.js takes the arguments for the
// global object and its decoder, except that it names fs directly.
func (a *assembly) loader(build buildInfo, p Program) string {
	script := "(() => {\n\"use strict\";\n" + a.constant("build", build) +
		"function goRuntime(globalThis, TextDecoder) {\n" + strings.ReplaceAll(p.Runtime, "\r", "") +
		"const fs = globalThis.fs;\nreturn globalThis.Go;\n}\n" + a.read(loaderFiles...) + "})();\n"
	return a.minify(&js.Minifier{KeepVarNames: true}, script)
}

// minify halves what comes before the program on the line, where the server compresses nothing.
func (a *assembly) minify(m minify.Minifier, source string) string {
	var out strings.Builder
	a.note(m.Minify(minify.New(), &out, strings.NewReader(source), nil))
	return out.String()
}

// addIcons adds the icons and the manifest that names them, and returns their new paths.
func (a *assembly) addIcons() map[string]string {
	paths, manifest := map[string]string{}, a.read("manifest.json")
	for _, name := range a.glob("icons/*") {
		icon, err := fs.ReadFile(a.web, name)
		a.note(err)
		paths[name] = a.addAsset(path.Base(name), icon)
		manifest = strings.ReplaceAll(manifest, name, paths[name])
	}
	a.files["manifest.json"] = []byte(manifest)
	return paths
}

func (a *assembly) addAsset(name string, content []byte) string {
	name = assetPath(name, content)
	a.files[name] = content
	return name
}

func (a *assembly) note(err error) { a.err = errors.Join(a.err, err) }

func (a *assembly) glob(pattern string) []string {
	names, err := fs.Glob(a.web, pattern)
	a.note(err)
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(path.Base(name), ".") })
}

// read joins text files. A browser drops carriage returns before it hashes a script, so we do too.
func (a *assembly) read(names ...string) string {
	var text strings.Builder
	for _, name := range names {
		content, err := fs.ReadFile(a.web, name)
		a.note(err)
		text.WriteString(strings.ReplaceAll(string(content), "\r", "") + "\n")
	}
	return text.String()
}

func (a *assembly) constant(name string, value any) string {
	data, err := json.Marshal(value)
	a.note(err)
	return fmt.Sprintf("const %s = %s;\n", name, data)
}

func assetPath(name string, content []byte) string {
	ext := path.Ext(name)
	return "assets/" + strings.TrimSuffix(name, ext) + "-" + shortHash(content) + ext
}

func shortHash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:6])
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return base64.StdEncoding.EncodeToString(sum[:])
}
