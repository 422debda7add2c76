package e2e

import (
	"net/http"
	"slices"
	"testing"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

// onlyGzip stands for a browser whose DecompressionStream does not offer Brotli.
const onlyGzip = `{
	const Real = DecompressionStream;
	globalThis.DecompressionStream = function (format) { return new Real(format === "brotli" ? "none" : format); };
}`

func TestReleaseUnpacksBrotliItself(t *testing.T) {
	built, err := site.Build(site.Options{Quick: true, Decoder: true, Program: "./web/e2e/testdata/probe"})
	if err != nil {
		t.Fatal(err)
	}
	files := built.FS()

	t.Run("once, and keeps the result", func(t *testing.T) {
		page := chromium.Open(t, browser.Serve(t, files), "", browser.Script(onlyGzip))
		page.Wait(probeReady)
		waitUntilKept(page)
		page.Reload()
		page.Wait(probeReady)
		wantProgramDownloads(t, page.Server, 1)
		name, _ := siteFile(t, files, "assets/*.wasm.br")
		if !slices.Contains(page.Server.Requests(), name) {
			t.Errorf("the page asked for %v, want %s among them", page.Server.Requests(), name)
		}
	})
	for _, part := range []string{"decoder.*.js", "brotli.*.js", "brotli.*.gz"} {
		t.Run("turns to gzip without "+part, func(t *testing.T) {
			server := browser.Serve(t, files)
			name, _ := siteFile(t, files, "assets/"+part)
			server.Handle(name, http.NotFound)
			chromium.Open(t, server, "", browser.Script(onlyGzip), browser.Allow("404")).Wait(probeReady)
			wantProgramDownloads(t, server, 2)
		})
	}
}
