package main

import (
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"polyplay/web/internal/browser"
)

// workerMemory lets probe.js ask the workers how much memory they have used.
func (b bench) workerMemory() browser.Option {
	names, err := fs.Glob(b.site, "assets/worker.*.js")
	if len(names) != 1 {
		b.t.Fatalf("the site has %d worker scripts, not one (%v)", len(names), err)
	}
	return browser.File(names[0], b.read(b.site, names[0])+b.script("used.js")+b.script("memory-worker.js"))
}

// wasmBytes is a high-water mark, since Go leaves what it has freed in place.
func wasmBytes(page *browser.Page) float64 {
	return browser.Eval[float64](page, "(frames[0] ?? window).probe.wasmBytes()")
}

// levelling takes the memory after each quarter of some work, and returns its growth over the second half.
func levelling(what string, page *browser.Page, work func(quarter int)) []row {
	var sizes [4]float64
	var texts [4]string
	for quarter := range sizes {
		work(quarter)
		sizes[quarter] = (wasmBytes(page) + page.HeapBytes()) / megabyte
		texts[quarter] = threeDigits(sizes[quarter])
	}
	return []row{{
		what: what + ": growth in the second half", measured: 100 * (sizes[3]/sizes[1] - 1), unit: "%", must: 5,
		detail: "MB after each quarter: " + strings.Join(texts[:], ", "),
	}}
}

func (b bench) memoryOverRounds() []row {
	const rounds = 10_000_000
	page := b.open(linkTo(b.endless(paperGame)), b.workerMemory())
	playAtFullSpeed(page)
	return levelling("10 million rounds", page, func(quarter int) {
		page.WaitFor(fmt.Sprintf(`document.querySelector("#round").textContent.replaceAll(",", "") >= %d`, (quarter+1)*rounds/4))
	})
}

// memoryOverEdits changes a payoff and a rate by turns, and lets each run finish.
func (b bench) memoryOverEdits() []row {
	const edits = 500
	page := b.openPlayedOut(classroomGame, b.workerMemory())
	return levelling("500 edits", page, func(quarter int) {
		for edit := quarter * edits / 4; edit < (quarter+1)*edits/4; edit++ {
			field, value := "#cell-0-0", strconv.Itoa(edit+1)+"/250"
			if edit%2 == 1 {
				field, value = "#eta", strconv.Itoa(edit+100)+"e-5"
			}
			page.Fill(field, value)
			page.Press("Enter")
			page.Wait(atRest)
		}
	})
}
