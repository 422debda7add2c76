package main

import (
	"encoding/base64"
	"fmt"
	"slices"
	"time"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

const classroomGame = "#preset=triangle"

// response returns the milliseconds from the event that act causes to the frame with its last effect; see probe.js.
func response(page *browser.Page, event, affected, finished string, act func()) float64 {
	page.Do(fmt.Sprintf("void probe.responses.push(probe.response(%q, %q, %q))", event, affected, finished))
	act()
	return browser.Eval[float64](page, "probe.responses.pop()")
}

// timeDrop returns the milliseconds from dropping a file on the page until an element has been painted.
func timeDrop(page *browser.Page, name string, content []byte, selector string) float64 {
	encoded := base64.StdEncoding.EncodeToString(content)
	return browser.Eval[float64](page, fmt.Sprintf("probe.drop(%q, %q, %q)", name, encoded, selector))
}

// openPlayedOut shows a short run at its last round, so that each edit redraws the whole curve.
func (b bench) openPlayedOut(address string, options ...browser.Option) *browser.Page {
	page := b.open(address, options...)
	playAtFullSpeed(page)
	page.Wait(atRest)
	return page
}

func (b bench) slider() []row {
	times := b.slide(b.openPlayedOut(classroomGame), "#eta-slider")
	return []row{times.row(row{what: "a slider, to the redrawn curve", unit: " ms", must: 60})}
}

// sliderOfSix moves the delay of the first run, which the five others inherit.
func (b bench) sliderOfSix() []row {
	page := b.openPlayedOut(classroomGame)
	for range scenario.MaxCompare {
		page.Click("#add-run")
	}
	page.Click("#run-1")
	page.Wait(atRest)
	times := b.slide(page, "#delay-length-slider")
	return []row{times.row(row{what: "a slider, to six redrawn curves", unit: " ms", must: 150})}
}

// slide times each key that moves a slider, to and fro.
func (b bench) slide(page *browser.Page, slider string) (times samples) {
	page.Do(fmt.Sprintf("document.querySelector(%q).focus()", slider))
	for move := range 4 * b.repeats {
		key := [...]string{"ArrowRight", "ArrowLeft"}[move/4%2]
		times = append(times, response(page, "keydown", "#chart [data-name$=run]", atRest, func() { page.Press(key) }))
	}
	return times
}

func (b bench) pause() []row {
	page := b.open(linkTo(b.endless(paperGame)))
	playAtFullSpeed(page)
	var times samples
	for range 2 * b.repeats {
		page.Wait(busy)
		time.Sleep(400 * time.Millisecond)
		times = append(times, response(page, "click", "#round, #play", atRest, func() { page.Click("#play") }))
		page.Click("#play")
	}
	return []row{times.row(row{what: "pause, the paper's game at full speed", unit: " ms", must: 100})}
}

func (b bench) stabilityMap() []row {
	times := b.repeat(func(b bench) float64 {
		page := b.open(classroomGame)
		return response(page, "click", "#stability-map", "#stability-map[aria-busy=false]", func() { page.ClickText("Stability") }) / 1000
	})
	return []row{times.row(row{what: "two 40×40 stability maps", unit: " s", must: 2})}
}

func (b bench) panels() []row {
	times := b.repeat(func(b bench) float64 {
		page := b.open(classroomGame)
		took := response(page, "click", "#progress", "#progress[role=status]", func() { page.ClickText("Experiments") })
		if failed := page.Texts(".problem"); len(failed) > 0 {
			b.t.Fatalf("%s", failed)
		}
		return took / 1000
	})
	return []row{times.row(row{what: "all six experiment panels", unit: " s", must: 15})}
}

func (b bench) frames() []row {
	// A network that has settled is not redrawn, so at full speed its feedback is too late for it to settle.
	restless := b.endless(sparseGame(1000))
	restless.Learning.Rule, restless.Learning.Eta.Value, restless.Delay.Rounds = learn.OMWU, 0.03, 30
	rate := func(page *browser.Page) float64 {
		return browser.Eval[float64](page, `probe.framesPerSecond("#network-canvas", 3000)`)
	}
	longestTask := func(page *browser.Page) float64 {
		return browser.Eval[float64](page, "probe.painted().then(() => probe.longestTask())")
	}
	var opening, running samples
	paced := b.repeat(func(b bench) float64 {
		page := b.open("#preset=large")
		opening = append(opening, longestTask(page))
		defer func() { running = append(running, longestTask(page)) }()
		return rate(page)
	})
	full := b.repeat(func(b bench) float64 {
		page := b.open(linkTo(restless))
		longestTask(page)
		playAtFullSpeed(page)
		defer func() { running = append(running, longestTask(page)) }()
		return rate(page)
	})
	return []row{
		paced.row(row{what: "1,000 players: frames a second", must: 30, aim: 60, higherIsBetter: true}),
		full.row(row{what: "1,000 players: the same at full speed", must: 30, aim: 60, higherIsBetter: true}),
		{what: "1,000 players: longest task, running", measured: slices.Max(running), unit: " ms",
			detail: "0 is none over 50 ms"},
		opening.row(row{what: "1,000 players: longest task, starting up", unit: " ms"}),
	}
}
