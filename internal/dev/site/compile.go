// Package site builds the static site and its one-file copy, and serves them.
//
// [Compile] turns the Go code into a [Program], and [Assemble] puts that together with web/ into
// [Files]. The same source and toolchain give the same bytes.
package site

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A Program is what the Go code contributes to the site.
type Program struct {
	Version  string   `json:"version"`
	HTML     string   `json:"html"`    // the prerendered root element
	LateOps  []string `json:"lateOps"` // the operations that Wasm leaves to Whole
	Wasm     []byte   `json:"-"`       // the lean program, with which a page and its worker start
	Runtime  string   `json:"-"`       // the toolchain's wasm_exec.js
	Licences string   `json:"-"`

	// These load when they are first needed. Whole is nil if Wasm lacks nothing. Data is JSON, by the name that browser.Load takes.
	Whole []byte            `json:"-"`
	Data  map[string][]byte `json:"-"`

	// Draft leaves the files uncompressed, which is quicker to build, and to load over loopback.
	Draft bool `json:"-"`
}

// Root returns the top folder of the module that holds the working directory.
func Root() (string, error) {
	out, err := goCommand(".", nil, "env", "GOMOD")
	if err != nil {
		return "", err
	}
	if filepath.Base(out) != "go.mod" {
		return "", errors.New("run this inside the Stopline source folder")
	}
	return filepath.Dir(out), nil
}

// Compile builds the app in the module at root.
func Compile(root string) (Program, error) {
	p := Program{Data: map[string][]byte{}}
	var err error
	if p.Data["guide"], err = Guide(root); err != nil {
		return p, err
	}
	page, err := goCommand(root, nil, "run", "-buildvcs=false", "./wasm")
	if err != nil {
		return p, err
	}
	if err := json.Unmarshal([]byte(page), &p); err != nil {
		return p, fmt.Errorf("reading the prerendered page: %w", err)
	}
	trimmed, err := trimLibraries(root)
	if err != nil {
		return p, err
	}
	flags := append(sizeFlags(), trimmed...)
	if p.Wasm, err = CompileWasm(root, "./wasm", append(flags, "-tags=lean")...); err != nil {
		return p, err
	}
	if p.Whole, err = CompileWasm(root, "./wasm", flags...); err != nil {
		return p, err
	}
	goRoot, err := goCommand(root, nil, "env", "GOROOT")
	if err != nil {
		return p, err
	}
	runtime, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return p, err
	}
	p.Runtime = string(runtime)
	p.Licences, err = licences(root, goRoot)
	return p, err
}

// notInlined are the packages that spend their time in the browser's code or on short texts. Inlining
// makes them a fifth larger to download and compile, and no faster. The statistics keep it.
var notInlined = []string{
	"stopline/app/...", "stopline/internal/browser", "stopline/internal/chart", "stopline/internal/family",
	"stopline/internal/link", "stopline/internal/report", "stopline/internal/trial", "github.com/...",
	"stopline/internal/boundary", "stopline/internal/importing", "stopline/internal/patientcsv",
	"archive/zip", "context", "encoding/csv", "fmt", "net/...", "os", "syscall", "time",
}

func sizeFlags() (flags []string) {
	for _, pattern := range notInlined {
		flags = append(flags, "-gcflags="+pattern+"=-l")
	}
	return flags
}

var wasmTarget = []string{"GOOS=js", "GOARCH=wasm"}

// CompileWasm builds one main package as WebAssembly, with any further flags of go build.
func CompileWasm(root, pkg string, flags ...string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "stopline")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	out := filepath.Join(dir, "program.wasm")
	args := append([]string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", out}, flags...)
	if _, err := goCommand(root, wasmTarget, append(args, pkg)...); err != nil {
		return nil, err
	}
	return os.ReadFile(out)
}

func goCommand(dir string, env []string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off"), env...)
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
