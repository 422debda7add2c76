package main

import (
	"fmt"
	"slices"
	"time"

	"polyplay/web/internal/browser"
)

// sixFigures is measured twice, since a private window keeps the offline copy of the site in memory as well.
func (b bench) sixFigures() []row {
	var workers samples
	memory := func(options ...browser.Option) samples {
		return b.repeat(func(b bench) float64 {
			megabytes, mostWorkers := b.readArticle(options...)
			workers = append(workers, mostWorkers)
			return megabytes
		})
	}
	ordinary, private := memory(browser.OrdinaryWindow()), memory()
	return []row{
		ordinary.row(row{what: "six figures: memory over a blank page", unit: " MB", must: 160}),
		private.row(row{what: "six figures: the same in a private window", unit: " MB", must: 160}),
		{what: "six figures: most workers at once", measured: slices.Max(workers), must: 4},
	}
}

// readArticle scrolls down six figures that play by themselves, in a browser of its own. It returns
// the growth of all the browser's processes, with the last figures still playing.
func (b bench) readArticle(options ...browser.Option) (megabytes, mostWorkers float64) {
	article := `<!doctype html><script src="polyplay.js"></script>`
	for _, preset := range []string{"triangle", "pennies", "paper", "ring", "star", "shapley"} {
		article += fmt.Sprintf(`<p style="height: 300px"></p><polyplay-figure preset=%q autoplay></polyplay-figure>`, preset)
	}
	chromium, err := browser.Launch()
	b.check(err)
	b.t.Cleanup(chromium.Close)
	page := chromium.Open(b.t, browser.Serve(b.t, b.site), "blank.html", append(options, browser.CountWorkers(),
		browser.File("blank.html", "<!doctype html>"), browser.File("article.html", article))...)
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
	return settled() - blank, browser.Eval[float64](page, "workerCount.most")
}
