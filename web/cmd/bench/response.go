package main

import (
	"fmt"
	"slices"

	"polyplay/solver/scenario"
	"polyplay/web/internal/browser"
)

const (
	classroomGame = "#preset=triangle"
	oneFrame      = 1000.0 / 60
)

// response returns the milliseconds from the event that act causes to the frame with its last effect; see probe.js.
func response(page *browser.Page, event, affected, finished string, act func()) float64 {
	page.Do(fmt.Sprintf("void (globalThis.responded = probe.response(%q, %q, %q))", event, affected, finished))
	act()
	return browser.Eval[float64](page, "responded")
}

// openPlayedOut shows a short run at its last round, so that each edit redraws the whole curve.
func (b bench) openPlayedOut(address string, options ...browser.Option) *browser.Page {
	page := b.open(address, options...)
	playAtFullSpeed(page)
	page.Wait(atRest)
	return page
}

func (b bench) slider() []row {
	page := b.openPlayedOut(classroomGame)
	page.Do(`document.querySelector("#eta-slider").focus()`)
	var times samples
	for move := range 4 * b.repeats {
		key := [...]string{"ArrowRight", "ArrowLeft"}[move/4%2]
		times = append(times, response(page, "keydown", "#chart [data-name=run]", atRest, func() { page.Press(key) }))
	}
	return []row{times.row(row{what: "a slider, to the redrawn curve", unit: " ms", must: 100, aim: oneFrame})}
}

func (b bench) pause() []row {
	s := b.generate(paperGame, 5000)
	s.Rounds = scenario.MaxRounds
	page := b.open(linkTo(s))
	playAtFullSpeed(page)
	var times samples
	for range 2 * b.repeats {
		page.Wait(busy)
		page.Do("new Promise(done => setTimeout(done, 400))")
		times = append(times, response(page, "click", "#round, #play", atRest, func() { page.Click("#play") }))
		page.Click("#play")
	}
	return []row{times.row(row{what: "pause, the paper's game at full speed", unit: " ms", must: 100})}
}

func (b bench) stabilityMap() []row {
	times := b.repeat(func(b bench) float64 {
		page := b.open(classroomGame)
		return response(page, "click", "#stability-map", "#stability-map[aria-busy=false]", func() { page.ClickText("Stability map") }) / 1000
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
	var paced, full, opening, running samples
	for range b.repeats {
		b.apart(func(b bench) {
			page := b.open("#preset=large")
			rate := func() float64 {
				return browser.Eval[float64](page, `probe.framesPerSecond("#network-canvas", 3000)`)
			}
			longestTask := func() float64 { return browser.Eval[float64](page, "probe.painted().then(() => probe.longestTask())") }
			opening = append(opening, longestTask())
			paced = append(paced, rate())
			page.Click("#limits")
			page.Fill("#rounds", "1000000")
			page.Press("Enter", "Escape")
			playAtFullSpeed(page)
			full = append(full, rate())
			running = append(running, longestTask())
		})
	}
	// A display's sixtieth frame falls either side of the end of a second.
	const everyFrame = 59
	return []row{
		paced.row(row{what: "1,000 players: frames a second", must: 30, aim: everyFrame, higherIsBetter: true}),
		full.row(row{what: "1,000 players: the same at full speed", must: 30, aim: everyFrame, higherIsBetter: true}),
		{what: "1,000 players: longest task, running", measured: slices.Max(running), unit: " ms", must: 100, detail: "0 is none over 50 ms"},
		opening.row(row{what: "1,000 players: longest task, starting up", unit: " ms"}),
	}
}
