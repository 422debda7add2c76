package e2e

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
	"polyplay/web/internal/browser"
)

// knownCase is one of the solver's own cases.
type knownCase[Answer any] struct {
	Name     string
	Scenario json.RawMessage
	Expect   Answer
}

func readCases[Answer any](t *testing.T, file string) (cases []knownCase[Answer]) {
	t.Helper()
	data, err := os.ReadFile("../../solver/internal/cases/testdata/" + file)
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%s has %d cases: %v", file, len(cases), err)
	}
	return cases
}

// openWorker returns a page that has started a worker for askWorker.
func openWorker(t *testing.T) *browser.Page {
	page := openApp(t, "?embed")
	page.Do(`new Promise((started) => (globalThis.solver = polyplayStartWorker()).onmessage = started)`)
	page.Do(`globalThis.replies = [], solver.onmessage = ({data}) => replies.push(data)`)
	return page
}

func askWorker[Args, Reply any](
	t *testing.T, page *browser.Page, method protocol.Method[Args, Reply], s *scenario.Scenario, args Args,
) Reply {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	request := protocol.Message{ID: 1, Method: string(method), Scenario: s}
	must(protocol.SetBody(&request, args))
	data, err := request.Encode()
	must(err)
	page.Do(fmt.Sprintf(`solver.postMessage(Uint8Array.from("%x".match(/../g), (byte) => parseInt(byte, 16)))`, data))
	for {
		page.WaitFor("replies.length > 0")
		const next = `Array.from(replies.shift(), (byte) => byte.toString(16).padStart(2, "0")).join("")`
		data, err = hex.DecodeString(browser.Eval[string](page, next))
		must(err)
		message, err := protocol.Decode(data)
		must(err)
		if message.Error != "" {
			t.Fatal(message.Error)
		}
		if message.Progress == 0 {
			reply, err := protocol.Body[Reply](message)
			must(err)
			return reply
		}
	}
}

// forEachKnownAnswer plays the cases of a file to their ends.
func forEachKnownAnswer(
	t *testing.T, file string, check func(t *testing.T, last protocol.Frame, qre []float64, want experiment.Result),
) {
	page := openWorker(t)
	for _, c := range readCases[experiment.Result](t, file) {
		s := parse(t, c.Scenario)
		args := protocol.StepArgs{To: s.Rounds, Budget: time.Hour, WantResult: true}
		args.Inspected = -1
		frame := askWorker(t, page, protocol.Step, &s, args)
		for frame.Pending {
			frame = askWorker(t, page, protocol.Step, nil, args)
		}
		qre := frame.Runs[0].QRE
		frame = askWorker(t, page, protocol.Step, nil, args)
		t.Run(c.Name, func(t *testing.T) { check(t, frame, qre, c.Expect) })
	}
}

func wantWithin(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance }) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

const runTolerance = 1e-9

// wantKnownPlay checks the round and the strategies that a run ends with, and returns all of its result.
func wantKnownPlay(t *testing.T, last protocol.Frame, want experiment.Result) (got experiment.Result) {
	t.Helper()
	if err := json.Unmarshal(last.Result, &got); err != nil || got.Round != want.Round {
		t.Fatalf("the result is %s (%v), want %+v", last.Result, err, want)
	}
	wantWithin(t, "the policy", slices.Concat(got.Policy...), slices.Concat(want.Policy...), runTolerance)
	wantWithin(t, "the prediction", slices.Concat(got.Prediction...), slices.Concat(want.Prediction...), runTolerance)
	wantWithin(t, "the NE gap", []float64{got.NEGap}, []float64{want.NEGap}, runTolerance)
	return got
}

func TestWorkerPlaysKnownLearners(t *testing.T) {
	t.Parallel()
	for _, file := range []string{"learners.json", "formulas.json"} {
		forEachKnownAnswer(t, file, func(t *testing.T, last protocol.Frame, _ []float64, want experiment.Result) {
			got := wantKnownPlay(t, last, want)
			wantWithin(t, "the average", slices.Concat(got.Average...), slices.Concat(want.Average...), runTolerance)
		})
	}
}

func TestWorkerPlaysKnownRuns(t *testing.T) {
	t.Parallel()
	forEachKnownAnswer(t, "runs.json", func(t *testing.T, last protocol.Frame, _ []float64, want experiment.Result) {
		got := wantKnownPlay(t, last, want)
		if (got.KL == nil) != (want.KL == nil) {
			t.Fatalf("the result is %s, want %+v", last.Result, want)
		}
		wantWithin(t, "regret", got.Regret, want.Regret, runTolerance)
		wantWithin(t, "the QRE gap", []float64{got.QREGap}, []float64{want.QREGap}, runTolerance)
		if want.KL != nil {
			wantWithin(t, "KL", []float64{*got.KL}, []float64{*want.KL}, runTolerance)
		}
	})
}

func TestWorkerFindsKnownEquilibria(t *testing.T) {
	t.Parallel()
	forEachKnownAnswer(t, "equilibria.json", func(t *testing.T, _ protocol.Frame, qre []float64, want experiment.Result) {
		wantWithin(t, "the QRE", qre, slices.Concat(want.Policy...), 1e-7)
	})
}

// No request returns the principal QRE alone, so the whole branch is held to the native one, which the cases check.
func TestWorkerFollowsKnownBranches(t *testing.T) {
	t.Parallel()
	page, native := openWorker(t), workertest.New()
	principal := func(diagram protocol.Diagram) (numbers []float64) {
		for _, point := range diagram.Branches[0] {
			numbers = append(append(numbers, math.Log(point.Tau)), slices.Concat(point.Policy...)...)
		}
		return numbers
	}
	for _, c := range readCases[struct{}](t, "branches.json") {
		s := parse(t, c.Scenario)
		got := askWorker(t, page, protocol.Branches, &s, protocol.None{})
		want := workertest.Ask(t, native, protocol.Branches, &s, protocol.None{})
		wantWithin(t, c.Name, principal(got), principal(want), 1e-6)
	}
}

func TestWorkerListsKnownNashEquilibria(t *testing.T) {
	t.Parallel()
	page := openWorker(t)
	list := func(document json.RawMessage) protocol.Listed {
		s := parse(t, document)
		return askWorker(t, page, protocol.Equilibria, &s, protocol.None{})
	}
	for _, c := range readCases[struct{ Exact [][][]string }](t, "all-nash.json") {
		var got, want []string
		listed := list(c.Scenario)
		for _, e := range listed.Equilibria {
			got = append(got, fmt.Sprint(e.Exact))
		}
		for _, exact := range c.Expect.Exact {
			want = append(want, fmt.Sprint(exact))
		}
		wantSame(t, c.Name, slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
		wantSame(t, c.Name+" is complete", listed.Complete, true)
	}
	for _, c := range readCases[struct{ Pure [][]int }](t, "pure-nash.json") {
		var got [][]int
		for _, e := range list(c.Scenario).Equilibria {
			var actions []int
			for _, strategy := range e.Policy {
				actions = append(actions, slices.Index(strategy, 1))
			}
			got = append(got, actions)
		}
		wantSame(t, c.Name, got, c.Expect.Pure)
	}
}
