package site

import (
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
	replace := map[string]string{
		filepath.Join(b.root, "go.mod"):          filepath.Join(dir, "go.mod"),
		filepath.Join(target, "go.mod"):          filepath.Join(source, "go.mod"),
		filepath.Join(target, "pkg/app/shim.go"): filepath.Join(dir, "shim.go"),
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
	overlay, err := json.Marshal(struct{ Replace map[string]string }{replace})
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, "overlay.json"), Files{
		"go.mod":       fmt.Appendf(goMod, "\nreplace %s => %s\n", goApp, moved),
		"shim.go":      []byte(goAppShim),
		"overlay.json": overlay,
	}.Write(dir)
}
