// Package site builds Polyplay's static web site from the checkout.
package site

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing/fstest"
)

// Options says what to build. The zero value is a release.
type Options struct {
	// Quick compresses the program lightly, which takes a moment rather than a minute.
	Quick bool
	// Decoder adds the Brotli decoder to a quick build, which otherwise needs no npm. A release always has it.
	Decoder bool
	// Names keeps the names of the program's functions, for a profiler.
	Names bool
	// Program is the main package that the page and its workers run; "./wasm" by default.
	Program string
}

// Files is a built site: contents by slash-separated path.
type Files map[string][]byte

// Build makes the site of the checkout that holds the working directory.
func Build(opts Options) (Files, error) {
	root, err := Root()
	if err != nil {
		return nil, err
	}
	opts.Program = cmp.Or(opts.Program, "./wasm")
	b := &builder{Options: opts, root: root, web: os.DirFS(filepath.Join(root, "web")), files: Files{}}
	// The page includes the licences, and the service worker lists everything else.
	steps := []func() error{
		b.addStatic, b.addProgram, b.addDecoder, b.addLicences, b.addPage, b.addManual, b.addServiceWorker,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return b.files, nil
}

// Write puts the files in dir. It removes nothing.
func (f Files) Write(dir string) error {
	for name, content := range f {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// RemoveAssets deletes the files that an earlier build in dir named after their content, and no others.
func RemoveAssets(dir string) error {
	names, err := fs.Glob(os.DirFS(dir), "assets/*."+strings.Repeat("[0-9a-f]", len(digest(nil)))+".*")
	for _, name := range names {
		err = errors.Join(err, os.Remove(filepath.Join(dir, name)))
	}
	return err
}

// FS presents the files as a file system. They have no dates, so a browser never takes one build for another.
func (f Files) FS() fs.FS {
	memory := fstest.MapFS{}
	for name, content := range f {
		memory[name] = &fstest.MapFile{Data: content}
	}
	return memory
}

// Root returns the top folder of the checkout that holds the working directory.
func Root() (string, error) {
	return goForWasm("", "list", "-m", "-f", "{{.Dir}}", "polyplay")
}

// GoRuntime returns the toolchain's wasm_exec.js, which every Go program needs in a browser.
func GoRuntime() ([]byte, error) {
	goroot, err := goForWasm("", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(goroot, "lib", "wasm", "wasm_exec.js"))
}

type builder struct {
	Options
	root    string
	web     fs.FS
	files   Files
	program program
	loader  string
}

// addAsset stores content under a name that changes whenever it does, and returns that name.
func (b *builder) addAsset(name string, content []byte) string {
	stem, extension, _ := strings.Cut(name, ".")
	hashed := fmt.Sprintf("assets/%s.%s.%s", stem, digest(content), extension)
	b.files[hashed] = content
	return hashed
}

// addStatic copies web/static, apart from the stylesheets, which addPage joins.
func (b *builder) addStatic() error {
	return b.walk("static", func(name string, content []byte) error {
		if !strings.HasPrefix(name, "css/") {
			b.files[name] = content
		}
		return nil
	})
}

// walk visits the files under a folder of web/ in name order, leaving out hidden ones.
func (b *builder) walk(dir string, visit func(name string, content []byte) error) error {
	return fs.WalkDir(b.web, dir, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(path.Base(name), ".") {
			return err
		}
		content, err := fs.ReadFile(b.web, name)
		if err != nil {
			return err
		}
		return visit(strings.TrimPrefix(name, dir+"/"), content)
	})
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return fmt.Sprintf("%x", sum[:6])
}

// goForWasm runs the go command in dir with the browser as its target, and returns what it prints.
func goForWasm(dir string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}
