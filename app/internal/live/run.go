// Package live plays the open scenario in a worker, and keeps what it reports.
package live

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"time"

	"polyplay/app/internal/engine"
	"polyplay/app/internal/ui"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	// frameBudget leaves a frame for each refresh of a display, when the worker is the limit.
	frameBudget = 13 * time.Millisecond
	// scriptBudget is for a run whose result matters more than its frames.
	scriptBudget = 150 * time.Millisecond
	// A scenario that kills the worker this often in a row is not tried again unasked.
	mostRestarts = 3
)

// Lens says what the worker is to report.
type Lens struct {
	Iterate learn.Iterate
	Watched []int
	// Inspected is the player whose last update is shown, or -1.
	Inspected int
}

// Run is the live run.
type Run struct {
	Report
	Transport
	// Problem says why the scenario cannot be run.
	Problem error
	// OnRestart is called when the worker has died and been replaced.
	OnRestart func()
	// OnResult, if set, is called when the run ends, and OnProblem when it cannot start.
	OnResult  func(json.RawMessage)
	OnProblem func(error)

	worker   engine.Worker
	scenario scenario.Scenario
	lens     Lens
	// number tells this run's frames from those of earlier runs, and shown is that of the Report.
	number, shown int
	// sent reports that the worker has the scenario, and changed that the Report lacks something asked for.
	sent, changed bool
	inFlight      []func()
	reported      bool
	restarts      int
}

// NewRun returns a run that has no scenario yet.
func NewRun() *Run {
	r := &Run{Transport: Transport{Speed: DefaultSpeed}}
	r.worker.OnStop = r.recover
	return r
}

// Open starts on another scenario, paused at round 0.
func (r *Run) Open(s scenario.Scenario, lens Lens) {
	r.scenario, r.lens, r.Report = s, lens, blankReport(s, lens.Watched)
	r.Reset()
}

// Follow brings the run into line with an edit or a change of view. It plays
// the new run up to the round of the old one, so that the whole curve answers at once.
func (r *Run) Follow(s scenario.Scenario, lens Lens) {
	if r.Playing && r.Speed == FullSpeed {
		r.goal = float64(s.Rounds)
	}
	alike := scenario.SameRun(s, r.scenario) && lens.Iterate == r.lens.Iterate && slices.Equal(lens.Watched, r.lens.Watched)
	r.changed = r.changed || lens.Inspected != r.lens.Inspected
	r.scenario, r.lens = s, lens
	if alike {
		r.pump()
		return
	}
	if r.Ended && r.Current() {
		r.goal = float64(s.Rounds)
	}
	if !r.fits(s) {
		r.Report = blankReport(s, lens.Watched)
	}
	r.restart()
}

// Current reports whether the Report is of the present scenario, and not of the one before an edit.
func (r *Run) Current() bool { return r.shown == r.number }

func (r *Run) restart() {
	r.hurry()
	r.number++
	if r.stopping {
		r.goal, r.stopping = float64(r.Round), false
	}
	r.sent, r.reported, r.inFlight, r.Problem = false, false, nil, nil
	r.goal = math.Min(r.goal, float64(r.scenario.Rounds))
	r.pump()
	r.keepTime()
}

func (r *Run) hurry() {
	for _, hurry := range r.inFlight {
		hurry()
	}
}

// pump asks for a frame if one is wanted and none is on its way. Far from the
// goal it keeps a second request waiting, so that the worker never idles.
func (r *Run) pump() {
	depth := 1
	if (r.scripted || r.Current() && r.behind) && int(r.goal) > r.Round {
		depth = 2
	}
	for r.Problem == nil && len(r.inFlight) < depth && (!r.sent || r.changed || r.Round != int(r.goal) && !r.stopping) {
		r.request()
	}
}

func (r *Run) request() {
	args := protocol.StepArgs{
		To: int(r.goal), Budget: frameBudget, WantResult: r.OnResult != nil && !r.reported,
		Iterate: r.lens.Iterate, Watched: r.lens.Watched, Inspected: r.lens.Inspected,
	}
	if r.scripted {
		args.Budget = scriptBudget
	}
	var s *scenario.Scenario
	if !r.sent {
		s = &r.scenario
	}
	r.sent, r.changed = true, false
	number := r.number
	r.inFlight = append(r.inFlight, engine.Call(&r.worker, protocol.Step, s, args, func(frame protocol.Frame, err error) {
		if number == r.number && r.Problem == nil && !errors.Is(err, engine.ErrStopped) {
			r.inFlight = r.inFlight[min(1, len(r.inFlight)):]
			r.receive(frame, args.To, err)
		}
	}))
}

func (r *Run) receive(frame protocol.Frame, asked int, err error) {
	if err != nil {
		r.fail(err)
		return
	}
	if !r.Current() {
		r.Report, r.shown = blankReport(r.scenario, r.lens.Watched), r.number
	}
	wasBusy, from := r.Busy(), r.Round
	r.add(frame)
	r.restarts = 0
	r.arrive(from, asked)
	if frame.Result != nil && !r.reported {
		r.reported = true
		r.OnResult(frame.Result)
	}
	if frame.Pending {
		r.pollSoon()
	}
	r.pump()
	if frame.Setup != nil || wasBusy != r.Busy() || !wasBusy && !frame.Pending {
		ui.Refresh()
	}
	ui.RefreshLive()
}

func (r *Run) fail(err error) {
	r.Report, r.Problem, r.shown = blankReport(r.scenario, r.lens.Watched), err, r.number
	r.inFlight = nil
	if r.OnProblem != nil {
		r.OnProblem(err)
	}
	ui.Refresh()
}

func (r *Run) recover() {
	if r.restarts++; r.restarts > mostRestarts {
		r.Playing = false
		r.fail(errors.New("the solver keeps stopping on this game; your game is safe, and Play tries again"))
		return
	}
	r.restart()
	r.OnRestart()
}
