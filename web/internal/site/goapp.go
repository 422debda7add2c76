package site

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// go-app keeps its web server in the same package as its browser code. The server never
// runs in a browser, yet the linker must keep whatever its imports initialise: net/http,
// TLS, X.509 and text/template. Its router brings regexp, for a page that has one route.
// So the program is built against go-app without those files.
// Nothing is copied or changed on disk: the go command is given an overlay.

const goApp = "github.com/maxence-charriere/go-app/v9"

var goAppOmitted = []string{"pkg/app/http.go", "pkg/app/resource.go", "pkg/app/route.go", "pkg/app/static.go", "pkg/app/wasm.go"}

// goAppShim supplies what is still needed of the omitted files: the one route, and two
// tests of whether to prefix an address with that of a separate file host, which we lack.
const goAppShim = `package app

type router struct{ root Composer }

var routes router

func RouteWithRegexp(pattern string, root Composer) {
	if pattern != ".*" {
		panic("this build of go-app has only the route .*")
	}
	routes.root = root
}

func (r router) createComponent(string) (Composer, bool) { return r.root, true }

func isRemoteLocation(string) bool     { return false }
func isStaticResourcePath(string) bool { return false }
`

// goAppPatches stop go-app from reading the address and the storage, which the page reads for itself.
// As it starts, it would panic at an address that net/url rejects and wherever storage is blocked,
// and delete any stored value on the origin that looks like its own.
var goAppPatches = map[string][][2]string{
	"pkg/app/js_wasm.go": {{"u, _ := url.Parse(rawurl)", "u, _ := new(url.URL), rawurl"}},
	"pkg/app/state.go": {
		{"s.initBroadcast()", "s.onBroadcastClose = func() {}"},
		{`Window().Get("localStorage")`, "object.New()"},
	},
	"pkg/app/app.go": {
		{`newJSStorage("localStorage")`, "newMemoryStorage()"},
		{`newJSStorage("sessionStorage")`, "newMemoryStorage()"},
	},
}

// patchGoApp returns the patched files of the go-app in the source folder.
func patchGoApp(source string) (Files, error) {
	patched := Files{}
	for name, patches := range goAppPatches {
		content, err := os.ReadFile(filepath.Join(source, name))
		if err != nil {
			return nil, err
		}
		for _, patch := range patches {
			if bytes.Count(content, []byte(patch[0])) != 1 {
				return nil, fmt.Errorf("go-app's %s does not have %q exactly once", name, patch[0])
			}
			content = bytes.Replace(content, []byte(patch[0]), []byte(patch[1]), 1)
		}
		patched[name] = content
	}
	return patched, nil
}

// trimGoApp writes an overlay into dir and returns its path, for go build -overlay.
func (b *builder) trimGoApp(dir string) (string, error) {
	if _, err := goForWasm(b.root, "mod", "download", goApp); err != nil {
		return "", err
	}
	source, err := goForWasm(b.root, "list", "-m", "-f", "{{.Dir}}", goApp)
	if err != nil {
		return "", err
	}
	goMod, err := os.ReadFile(filepath.Join(b.root, "go.mod"))
	if err != nil {
		return "", err
	}
	// An overlay may not touch the module cache, so go-app is moved to a folder that exists only in the overlay.
	const moved = "./.cache/go-app"
	target := filepath.Join(b.root, moved)
	written, err := patchGoApp(source)
	if err != nil {
		return "", err
	}
	written["pkg/app/shim.go"] = []byte(goAppShim)
	replace := map[string]string{
		filepath.Join(b.root, "go.mod"): filepath.Join(dir, "go.mod"),
		filepath.Join(target, "go.mod"): filepath.Join(source, "go.mod"),
	}
	names, err := fs.Glob(os.DirFS(source), "pkg/*/*.go")
	if err != nil {
		return "", err
	}
	for _, name := range names {
		if !slices.Contains(goAppOmitted, name) {
			replace[filepath.Join(target, name)] = filepath.Join(source, name)
		}
	}
	for name := range written {
		replace[filepath.Join(target, name)] = filepath.Join(dir, name)
	}
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	written["go.mod"] = fmt.Appendf(goMod, "\nreplace %s => %s\n", goApp, moved)
	written["overlay.json"] = overlay
	return filepath.Join(dir, "overlay.json"), written.Write(dir)
}
