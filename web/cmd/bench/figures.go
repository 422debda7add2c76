package main

import (
	"fmt"
	"time"

	"polyplay/web/internal/browser"
)

// sixFigures reads down an article of six figures that play by themselves, in a browser of its own.
func (b bench) sixFigures() []row {
	article := `<!doctype html><script src="polyplay.js"></script>`
	for _, preset := range []string{"triangle", "pennies", "paper", "ring", "star", "shapley"} {
		article += fmt.Sprintf(`<p style="height: 300px"></p><polyplay-figure preset=%q autoplay></polyplay-figure>`, preset)
	}
	chromium, err := browser.Launch()
	b.check(err)
	b.t.Cleanup(chromium.Close)
	page := chromium.Open(b.t, browser.Serve(b.t, b.site), "blank.html", browser.CountWorkers(),
		browser.File("blank.html", "<!doctype html>"), browser.File("article.html", article))
	settled := func() float64 {
		time.Sleep(3 * time.Second)
		page.HeapBytes()
		resident, err := chromium.ResidentBytes()
		b.check(err)
		return resident / megabyte
	}
	blank := settled()
	page.Go("article.html")
	for figure := 1; figure <= 6; figure++ {
		selector := fmt.Sprintf("polyplay-figure:nth-of-type(%d)", figure)
		page.Box(selector)
		page.Wait(selector + " >>> iframe.live")
		time.Sleep(2 * time.Second)
	}
	return []row{
		{
			what: "six figures: memory over a blank page", measured: settled() - blank, unit: " MB", must: 160,
			detail: "of all the browser's processes, with the last figures still playing",
		},
		{what: "six figures: most workers at once", measured: browser.Eval[float64](page, "workerCount.most"), must: 4},
	}
}
