package e2e

import (
	"io/fs"
	"strings"
	"sync"
	"testing"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

// probeReady matches the page of the probe release once its program runs.
const probeReady = "#probe"

var buildProbe = sync.OnceValues(func() (site.Files, error) {
	return site.Build(site.Options{Quick: true, Program: "./web/e2e/testdata/probe"})
})

// probeRelease is the real site around a tiny program.
func probeRelease(t *testing.T) site.Files {
	t.Helper()
	files, err := buildProbe()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func openProbe(t *testing.T, options ...browser.Option) *browser.Page {
	t.Helper()
	return chromium.Open(t, browser.Serve(t, probeRelease(t).FS()), "", options...)
}

// siteFile returns the name and content of the one file that matches a pattern.
func siteFile(t *testing.T, files fs.FS, pattern string) (string, []byte) {
	t.Helper()
	names, err := fs.Glob(files, pattern)
	if err != nil || len(names) != 1 {
		t.Fatalf("%s matches %v (%v), want one file", pattern, names, err)
	}
	content, err := fs.ReadFile(files, names[0])
	if err != nil {
		t.Fatal(err)
	}
	return names[0], content
}

func wantProgramDownloads(t *testing.T, server *browser.Server, want int) {
	t.Helper()
	if got := strings.Count(strings.Join(server.Requests(), "\n"), ".wasm."); got != want {
		t.Errorf("the program was downloaded %d times, want %d", got, want)
	}
}

// waitUntilKept waits until the service worker of the page's own folder has taken over.
func waitUntilKept(page *browser.Page) {
	page.WaitFor(`navigator.serviceWorker.controller?.scriptURL === new URL("sw.js", location).href`)
}

// startsWorker reports whether a new worker gets as far as its first message.
func startsWorker(page *browser.Page) bool {
	return browser.Eval[bool](page, `new Promise((resolve) => {
		const worker = polyplayStartWorker();
		worker.onmessage = worker.onerror = (event) => { worker.terminate(); resolve(event.type === "message"); };
	})`)
}
