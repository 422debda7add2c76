package main

import (
	"fmt"
	"io/fs"
	"net/http"

	"polyplay/web/internal/browser"
	"polyplay/web/internal/site"
)

const (
	kilobyte = 1e3
	megabyte = 1e6
)

func (b bench) download() []row {
	page := b.open("")
	waitUntilKept(page)
	requests, total := page.Server.Requests(), 0
	for _, name := range requests {
		total += len(b.read(b.site, name))
	}
	oneFile, err := site.OneFile(b.site)
	b.check(err)
	return []row{
		{what: "the playground as one file", measured: float64(len(oneFile)) / megabyte, unit: " MB", must: 5},
		{
			what:     "first visit, from a host that compresses nothing",
			measured: float64(total) / megabyte, unit: " MB", must: 3.3,
			detail: fmt.Sprintf("%d requests, with the manual for offline use", len(requests)),
		},
		{what: "first paint of the layout", measured: b.firstPaintBytes() / kilobyte, unit: " kB", must: 60, detail: "with the WebAssembly withheld"},
	}
}

// firstPaintBytes returns the size of the page and of the files that hold up its first paint.
func (b bench) firstPaintBytes() float64 {
	server := browser.Serve(b.t, b.site)
	programs, err := fs.Glob(b.site, "assets/*.wasm*")
	b.check(err)
	for _, name := range programs {
		server.Handle(name, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	}
	page := b.chromium.Open(b.t, server, "")
	page.Box(".skeleton-panels")
	page.WaitFor(`performance.getEntriesByName("first-contentful-paint").length`)
	return browser.Eval[float64](page, `performance.getEntries()
		.filter((entry) => entry.entryType === "navigation" || entry.renderBlockingStatus === "blocking")
		.reduce((bytes, entry) => bytes + entry.encodedBodySize, 0)`)
}
