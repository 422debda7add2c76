package worker_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func generate(t *testing.T, players, actions int) scenario.Scenario {
	t.Helper()
	s, err := scenario.Generate(game.Random{Graph: game.Complete, Players: players, Actions: actions, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	s.Learning.Eta, s.Delay, s.Rounds = scenario.Rate{Value: 0.02}, delay.Spec{Kind: delay.Uniform, Rounds: 3}, 2000
	return s
}

func stepTo(round int) protocol.StepArgs {
	reporting := protocol.Reporting{Watched: []int{1}, Inspected: -1}
	return protocol.StepArgs{To: round, Budget: time.Hour, Reporting: reporting, WantResult: true}
}

// begin starts a run, and returns its set-up once the QRE is settled.
func begin(t *testing.T, c *workertest.Client, s scenario.Scenario) protocol.Frame {
	t.Helper()
	frame := workertest.Ask(t, c, protocol.Step, &s, stepTo(0))
	for frame.Pending {
		frame = workertest.Ask(t, c, protocol.Step, nil, stepTo(0))
	}
	return frame
}

func requireCommandsResult(t *testing.T, frame protocol.Frame, s scenario.Scenario) {
	t.Helper()
	want, err := experiment.NewStudy(s.Game()).Run(t.Context(), s)
	var got experiment.Result
	if err == nil {
		err = json.Unmarshal(frame.Result, &got)
	}
	if err != nil || !frame.Ended || !reflect.DeepEqual(got, want) {
		t.Fatalf("the run gave %+v (ended: %t, %v), want %+v", got, frame.Ended, err, want)
	}
}

func TestSteppingAnyWayEndsAsTheCommandDoes(t *testing.T) {
	s, c := generate(t, 3, 3), workertest.New()
	begin(t, c, s)
	seen := map[int][]float64{}
	for _, round := range []int{1, 700, 20, 700, 1, 1999} {
		frame := workertest.Ask(t, c, protocol.Step, nil, stepTo(round))
		if frame.Round != round || frame.Ended || frame.Result != nil {
			t.Fatalf("asked for round %d, and got %+v", round, frame)
		}
		if before := seen[round]; before != nil && !slices.Equal(before, frame.Runs[0].Now) {
			t.Errorf("round %d was %v, and is now %v", round, before, frame.Runs[0].Now)
		}
		seen[round] = frame.Runs[0].Now
	}
	requireCommandsResult(t, workertest.Ask(t, c, protocol.Step, nil, stepTo(5000)), s)
}

func TestComparedRunsConcludeAsTheCommandDoes(t *testing.T) {
	s, c := generate(t, 2, 3), workertest.New()
	s.Compare = []scenario.Variation{{Tau: new(0.5)}, {Label: "Mine", Rule: learn.BR}}
	begin(t, c, s)
	frame := workertest.Ask(t, c, protocol.Step, nil, stepTo(s.Rounds))
	var sent experiment.Conclusion
	if err := json.Unmarshal(frame.Result, &sent); err != nil {
		t.Fatal(err)
	}
	results := []experiment.Result{sent.Result}
	for _, other := range sent.Compare {
		results = append(results, other.Result)
	}
	judged, err := experiment.NewStudy(s.Game()).Conclude(t.Context(), s, results)
	if err != nil {
		t.Fatal(err)
	}
	got, _ := json.Marshal(judged)
	conclusion, err := experiment.NewStudy(s.Game()).RunAll(t.Context(), s)
	want, _ := json.Marshal(conclusion)
	if err != nil || string(got) != string(want) || len(conclusion.Compare) != 2 {
		t.Errorf("the page concludes\n%s\nand the command\n%s (%v)", got, want, err)
	}
}

func TestRunStopsAtItsTolerance(t *testing.T) {
	s, c := generate(t, 3, 3), workertest.New()
	s.Rounds, s.Tolerance = 100_000, 1e-6
	begin(t, c, s)
	frame := workertest.Ask(t, c, protocol.Step, nil, stepTo(s.Rounds))
	requireCommandsResult(t, frame, s)
	if frame.Round == s.Rounds {
		t.Error("the run did not stop early")
	}
}

func TestSamplesAreFewRiseAndAreSentOnce(t *testing.T) {
	s, c := generate(t, 2, 12), workertest.New()
	s.Rounds = 300_000
	frame := begin(t, c, s)
	samples := frame.Runs[0].Samples
	for _, round := range []int{5, 5, 4000, 100, s.Rounds} {
		frame = workertest.Ask(t, c, protocol.Step, nil, stepTo(round))
		samples = append(samples, frame.Runs[0].Samples...)
	}
	const width = 1 + protocol.FirstPlayerColumn + 1 + protocol.MostTracked
	last := -1.0
	for sample := range slices.Chunk(samples, width) {
		if !(sample[0] > last) || slices.ContainsFunc(sample, math.IsNaN) {
			t.Fatalf("after round %v came %v", last, sample)
		}
		last = sample[0]
	}
	count, end := len(samples)/width, samples[len(samples)-width+1:]
	if count < 300 || count > 5000 || last != float64(s.Rounds) || !slices.Equal(end, frame.Runs[0].Now) {
		t.Errorf("%d samples end in round %v", count, last)
	}
}

func TestCancelAndBudgetCutAStepShort(t *testing.T) {
	s, c := generate(t, 10, 10), workertest.New()
	s.Rounds = scenario.MaxRounds
	cancel, wait := workertest.Start(t, c, protocol.Step, &s, stepTo(s.Rounds))
	cancel()
	cancelled, err := wait()
	if err != nil || cancelled.Ended {
		t.Fatalf("a cancelled step gave %+v, %v", cancelled, err)
	}
	hurried := stepTo(s.Rounds)
	hurried.Budget = 0
	if frame := workertest.Ask(t, c, protocol.Step, nil, hurried); frame.Round <= cancelled.Round || frame.Ended {
		t.Errorf("from round %d, a step with no time reached round %d", cancelled.Round, frame.Round)
	}
}

func TestNewerScenarioAbandonsThoseWaiting(t *testing.T) {
	s, c := generate(t, 3, 3), workertest.New()
	endless := s
	endless.Rounds = scenario.MaxRounds
	unblock, waitBlocker := workertest.Start(t, c, protocol.Trace, &endless, 1)
	_, waitOlder := workertest.Start(t, c, protocol.Step, &endless, stepTo(endless.Rounds))
	_, waitNewer := workertest.Start(t, c, protocol.Step, &s, stepTo(7))
	unblock()
	_, _ = waitBlocker()
	if frame, err := waitOlder(); err == nil {
		t.Errorf("the older scenario was played to round %d", frame.Round)
	}
	if frame, err := waitNewer(); err != nil || frame.Round != 7 {
		t.Errorf("the newer scenario reached round %d (%v)", frame.Round, err)
	}
}

func TestEachScenarioGetsItsOwnQRE(t *testing.T) {
	s, c := generate(t, 3, 3), workertest.New()
	colder, slower := s, s
	colder.Learning.Tau, slower.Learning.Eta.Value = 0.01, 0.001
	for _, next := range []scenario.Scenario{s, slower, colder, generate(t, 3, 4), s} {
		want, err := experiment.NewStudy(next.Game()).QRE(t.Context(), next.Learning.Tau)
		if got := begin(t, c, next).Runs[0].QRE; err != nil || !slices.Equal(got, slices.Concat(want.Policy...)) {
			t.Fatalf("the QRE is %v, want %v (%v)", got, want.Policy, err)
		}
		requireCommandsResult(t, workertest.Ask(t, c, protocol.Step, nil, stepTo(next.Rounds)), next)
	}
}

func TestRunWithoutAQRESaysWhy(t *testing.T) {
	s := generate(t, 2, 2)
	s.Learning.Tau = 0
	run := begin(t, workertest.New(), s).Runs[0]
	if !strings.Contains(run.Setup.NoQRE, "τ is 0") || !math.IsNaN(run.Now[protocol.KLColumn]) || len(run.QRE) > 0 {
		t.Errorf("got %+v, with %+v", run, run.Setup)
	}
}

func TestInspectingShowsTheLastUpdate(t *testing.T) {
	s, args := generate(t, 2, 3), stepTo(9)
	args.Inspected = 1
	frame := workertest.Ask(t, workertest.New(), protocol.Step, &s, args)
	run := frame.Runs[0]
	steps := run.Update.Steps
	policy := steps[slices.IndexFunc(steps, func(step learn.Step) bool { return step.Name == "New π" })].Values
	for k, share := range run.Strategies[3:] {
		if !(math.Abs(policy[k]-share) <= 1e-15) || len(run.Update.RecentDelays) == 0 {
			t.Fatalf("the update %+v does not lead to %v", run.Update, run.Strategies)
		}
	}
}

func TestWorkerGoesOnAfterARunThatCannotStart(t *testing.T) {
	s, c := generate(t, 2, 2), workertest.New()
	unprovable := s
	unprovable.Learning.Tau, unprovable.Learning.Eta = 0, scenario.Rate{Choice: scenario.Proven}
	for _, next := range []*scenario.Scenario{nil, &unprovable, nil} {
		_, wait := workertest.Start(t, c, protocol.Step, next, stepTo(1))
		if frame, err := wait(); err == nil {
			t.Fatalf("got %+v, want an error", frame)
		}
	}
	begin(t, c, s)
	requireCommandsResult(t, workertest.Ask(t, c, protocol.Step, nil, stepTo(s.Rounds)), s)
}
