package e2e

import (
	"fmt"
	"reflect"
	"testing"

	"polyplay/web/internal/browser"
)

const endlessPaperGame = `{"game": {"random": {"graph": "complete", "players": 10, "actions": 10, "seed": 1}},
	"learning": {"rule": "omwu2", "eta": 0.005}, "delay": {"kind": "fixed", "rounds": 10}, "rounds": 1e9}`

// recordWorkers lists the workers that have played the live run, and counts their unanswered steps.
const recordWorkers = `globalThis.workers = [];
	globalThis.Worker = class extends Worker {
		steps = 0;
		postMessage(data, transfer) {
			const isStep = data instanceof Uint8Array && new TextDecoder().decode(data.subarray(0, 60)).includes('"step"');
			if (isStep && !workers.includes(this)) {
				workers.push(this);
				this.addEventListener("message", ({data}) => this.steps -= Boolean(data));
			}
			this.steps += isStep;
			super.postMessage(data, transfer);
		}
	}`

const shownRound = `Number(document.querySelector("#round").textContent.replaceAll(",", ""))`

func TestPauseStopsARunAtFullSpeed(t *testing.T) {
	t.Parallel()
	page := openApp(t, linkTo(t, endlessPaperGame), browser.Script(recordWorkers))
	page.Click("#limits")
	page.Click("#speed")
	page.Press("End", "Escape")
	page.WaitFor(shownRound + " > 100000")
	page.Click("#play")
	page.Wait(atRest)
	page.WaitFor("workers[0].steps === 0")
	redraw(page)
	paused := browser.Eval[int](page, shownRound)
	// A worker that had gone on playing would now be further than one round on.
	page.Click("#step")
	page.WaitFor(fmt.Sprintf("workers[0].steps === 0 && %s === %d", shownRound, paused+1))
	page.Click("#play")
	page.WaitFor(fmt.Sprintf("%s > %d", shownRound, paused+10_000))
}

func TestDeadWorkerIsReplacedAndTheGameKept(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]string{
		"by a panic":       `workers[0].postMessage(new Uint8Array(4))`,
		"without any sign": `workers[0].terminate()`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			page := openApp(t, linkTo(t, endlessPaperGame), browser.Script(recordWorkers), browser.Allow("decoding a message", "status 2"))
			enter(page, "#cell-0-0", "1/3")
			edited := openScenario(t, page)
			page.Do(end)
			page.WaitText("#notice", "has been restarted")
			page.WaitFor(fmt.Sprintf("workers.length === 2 && %s > %d", shownRound, browser.Eval[int](page, shownRound)))
			if kept := openScenario(t, page); !reflect.DeepEqual(kept, edited) || kept.Edges[0].Payoff[0][0] != 1.0/3 {
				t.Errorf("the game changed to %+v", kept)
			}
		})
	}
}
