package e2e

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/web/internal/browser"
)

const endlessPaperGame = `{"game": {"random": {"graph": "complete", "players": 10, "actions": 10, "seed": 1}},
	"learning": {"rule": "omwu2", "eta": 0.005}, "delay": {"kind": "fixed", "rounds": 10}, "rounds": 1e9}`

// forEachKnownAnswer plays the solver's own cases to their ends, in a worker that the page starts.
func forEachKnownAnswer(t *testing.T, file string, check func(t *testing.T, last protocol.Frame, qre []float64, want experiment.Result)) {
	var cases []struct {
		Name     string
		Scenario json.RawMessage
		Expect   experiment.Result
	}
	data, err := os.ReadFile("../../solver/internal/cases/testdata/" + file)
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%s has %d cases: %v", file, len(cases), err)
	}
	page := openApp(t, "?embed")
	page.Do(`new Promise((started) => (globalThis.solver = polyplayStartWorker()).onmessage = started)`)
	for _, c := range cases {
		s := parse(t, c.Scenario)
		frame := stepWorker(t, page, &s, s.Rounds)
		for frame.Pending {
			frame = stepWorker(t, page, nil, s.Rounds)
		}
		qre := frame.Runs[0].QRE
		frame = stepWorker(t, page, nil, s.Rounds)
		t.Run(c.Name, func(t *testing.T) { check(t, frame, qre, c.Expect) })
	}
}

func stepWorker(t *testing.T, page *browser.Page, s *scenario.Scenario, to int) protocol.Frame {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	request := protocol.Message{ID: 1, Method: string(protocol.Step), Scenario: s}
	args := protocol.StepArgs{To: to, Budget: time.Hour, Lens: protocol.Lens{Inspected: -1}, WantResult: true}
	must(protocol.SetBody(&request, args))
	data, err := request.Encode()
	must(err)
	data, err = hex.DecodeString(browser.Eval[string](page, fmt.Sprintf(`new Promise((resolve) => {
		solver.onmessage = ({data}) => resolve(Array.from(data, (byte) => byte.toString(16).padStart(2, "0")).join(""));
		solver.postMessage(Uint8Array.from("%x".match(/../g), (byte) => parseInt(byte, 16)));
	})`, data)))
	must(err)
	reply, err := protocol.Decode(data)
	if must(err); reply.Error != "" {
		t.Fatal(reply.Error)
	}
	frame, err := protocol.Body[protocol.Frame](reply)
	must(err)
	return frame
}

func wantWithin(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestWorkerPlaysKnownLearners(t *testing.T) {
	t.Parallel()
	forEachKnownAnswer(t, "learners.json", func(t *testing.T, last protocol.Frame, _ []float64, want experiment.Result) {
		const tolerance = 1e-9
		var got experiment.Result
		if err := json.Unmarshal(last.Result, &got); err != nil || got.Round != want.Round {
			t.Fatalf("the result is %s (%v), want %+v", last.Result, err, want)
		}
		wantWithin(t, "the policy", slices.Concat(got.Policy...), slices.Concat(want.Policy...), tolerance)
		wantWithin(t, "the prediction", slices.Concat(got.Prediction...), slices.Concat(want.Prediction...), tolerance)
		wantWithin(t, "the average", slices.Concat(got.Average...), slices.Concat(want.Average...), tolerance)
		wantWithin(t, "the NE gap", []float64{got.NEGap}, []float64{want.NEGap}, tolerance)
	})
}

func TestWorkerPlaysKnownRuns(t *testing.T) {
	t.Parallel()
	forEachKnownAnswer(t, "runs.json", func(t *testing.T, last protocol.Frame, _ []float64, want experiment.Result) {
		const tolerance = 1e-9
		var got experiment.Result
		if err := json.Unmarshal(last.Result, &got); err != nil || got.Round != want.Round || (got.KL == nil) != (want.KL == nil) {
			t.Fatalf("the result is %s (%v), want %+v", last.Result, err, want)
		}
		wantWithin(t, "the policy", slices.Concat(got.Policy...), slices.Concat(want.Policy...), tolerance)
		wantWithin(t, "the prediction", slices.Concat(got.Prediction...), slices.Concat(want.Prediction...), tolerance)
		wantWithin(t, "regret", got.Regret, want.Regret, tolerance)
		wantWithin(t, "the pair of gaps", []float64{got.QREGap, got.NEGap}, []float64{want.QREGap, want.NEGap}, tolerance)
		if want.KL != nil {
			wantWithin(t, "KL", []float64{*got.KL}, []float64{*want.KL}, tolerance)
		}
	})
}

func TestWorkerFindsKnownEquilibria(t *testing.T) {
	t.Parallel()
	forEachKnownAnswer(t, "equilibria.json", func(t *testing.T, _ protocol.Frame, qre []float64, want experiment.Result) {
		wantWithin(t, "the QRE", qre, slices.Concat(want.Policy...), 1e-7)
	})
}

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
