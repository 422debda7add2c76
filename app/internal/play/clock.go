// Package play plays the open scenario's runs on one clock, in one worker, and keeps what they report.
package play

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"time"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/play/workers"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

const (
	// pollPause is the wait before asking again for what the worker is still finding out.
	pollPause = 10 * time.Millisecond
	// After an edit of the game its old runs stay this long at most, so that a quick replay does not flash.
	longestStale = 250 * time.Millisecond
	// A scenario that has killed more workers than this is not tried again unasked.
	mostRestarts = 3
)

var errKeepsStopping = errors.New("the solver keeps stopping on this game; your game is safe, and Play tries again")

// Clock is the present round, and the runs that are played up to it.
type Clock struct {
	// Runs holds the main run, and then those that it is compared with. It is never empty once a scenario is open.
	Runs []*Run
	// Round is the present round. A run that has met its tolerance stays behind it.
	Round int
	// Ended reports that no run has further to go, and Pending that an equilibrium is still being found.
	Ended, Pending bool
	// Problem says why the scenario cannot be run.
	Problem error
	// Speed is in rounds a second.
	Speed float64
	// Phase grows as rounds pass, slowly enough for the eye to follow at any speed.
	Phase float64

	// OnRestart, if set, is called when the worker has died and been replaced.
	OnRestart func()
	// OnResult, if set, is called when the runs end, and OnProblem when they cannot start or finish.
	OnResult  func(json.RawMessage)
	OnProblem func(error)

	host     host.Host
	worker   *workers.Worker
	scenario scenario.Scenario
	// planned holds a scenario for each run.
	planned   []scenario.Scenario
	reporting protocol.Reporting
	// version counts the scenarios. The worker was sent one of them, and Runs show one.
	version, sent, shown int
	// incomplete reports that Runs lack something that the worker can give, even in the present round.
	incomplete bool
	// cancelFrame is set while a frame has been asked for.
	cancelFrame func()
	reported    bool
	restarts    int
	poll, stale host.Timer
	waiters     []waiter

	state state
	// goal is the round to go to. It is a fraction at slow speeds.
	goal float64
	// hidden holds play while nobody can see it.
	hidden bool
	// lastTick is when the goal last moved on, and is zero unless another move is due.
	lastTick time.Time
}

// waiter is a step that waits for the clock.
type waiter struct {
	ready func() bool
	step  func()
}

// NewClock returns a clock that has no scenario yet.
func NewClock(h host.Host) *Clock {
	c := &Clock{host: h, worker: workers.NewWorker(h), Speed: DefaultSpeed}
	c.worker.OnDeath = c.recover
	return c
}

// Open starts on another scenario, paused at round 0.
func (c *Clock) Open(s scenario.Scenario, reporting protocol.Reporting) {
	c.scenario, c.planned, c.reporting = s, s.Runs(), reporting
	c.blank()
	c.Reset()
}

// Follow brings the runs into line with an edit or a change of view. It plays the
// new runs up to the present round, so that the whole curve answers at once.
func (c *Clock) Follow(s scenario.Scenario, reporting protocol.Reporting) {
	planned := s.Runs()
	alike := slices.EqualFunc(planned, c.planned, scenario.SameRun) && reporting.RecordsAlike(c.reporting)
	c.incomplete = c.incomplete || reporting.Inspected != c.reporting.Inspected
	c.scenario, c.planned, c.reporting = s, planned, reporting
	if alike {
		c.rename()
		c.request()
		return
	}
	if c.Ended && c.Current() {
		c.goal = float64(s.Rounds)
	}
	c.keepOnShow()
	c.restart()
}

// Current reports whether Runs are those of the present scenario, and not of the one before an edit.
func (c *Clock) Current() bool { return c.shown == c.version }

// Stopped returns why a typed rule has ended a run early, for the first run that one has.
func (c *Clock) Stopped() error {
	for _, run := range c.Runs {
		if run.Stop != nil {
			return errors.New(run.Stop.Message)
		}
	}
	return nil
}

// Reached returns the last round that any run has played, which is past the present one after going back.
func (c *Clock) Reached() int {
	reached := 0
	for _, run := range c.Runs {
		reached = max(reached, run.History.End())
	}
	return reached
}

// rename gives the runs the names that an edit may have changed.
func (c *Clock) rename() {
	if c.Current() {
		for i, run := range c.Runs {
			run.Scenario = c.planned[i]
		}
	}
}

func (c *Clock) blank() {
	c.stale.Stop()
	c.Runs, c.Round, c.Ended, c.Pending = nil, 0, false, false
	for _, s := range c.planned {
		c.Runs = append(c.Runs, blankRun(s, c.reporting.Watched))
	}
}

// keepOnShow leaves the old runs in place until the new ones arrive, as far as they fit.
func (c *Clock) keepOnShow() {
	main := c.Runs[0]
	if !main.fits(c.scenario) {
		c.blank()
		return
	}
	c.Runs = slices.Clone(c.Runs[:min(len(c.Runs), len(c.planned))])
	for _, s := range c.planned[len(c.Runs):] {
		c.Runs = append(c.Runs, blankRun(s, main.Watched))
	}
	if !scenario.SameGame(main.Scenario, c.scenario) && !c.stale.Waiting() {
		c.stale.Set(c.host, longestStale, func() {
			c.blank()
			c.host.Refresh()
		})
	}
}

// restart drops the frame that is on its way, and plays the scenario from its start.
func (c *Clock) restart() {
	if c.cancelFrame != nil {
		c.cancelFrame()
	}
	c.version++
	c.restarts, c.reported, c.Problem = 0, false, nil
	c.resend()
}

// resend asks again, when the frame that was asked for will not come.
func (c *Clock) resend() {
	c.cancelFrame, c.incomplete = nil, true
	if c.state == stopping {
		c.state, c.goal = paused, float64(c.Round)
	}
	c.goal = math.Min(c.goal, float64(c.scenario.Rounds))
	c.request()
	c.keepTime()
}

// request asks for a frame, if one is wanted and none is on its way.
func (c *Clock) request() {
	if c.Problem != nil || c.cancelFrame != nil || !c.incomplete && c.Round == c.Goal() {
		return
	}
	args := protocol.StepArgs{To: c.Goal(), Budget: c.budget(), Reporting: c.reporting}
	args.WantResult = c.OnResult != nil && !c.reported
	var s *scenario.Scenario
	if c.sent != c.version || !c.worker.Running() {
		s = &c.scenario
	}
	version := c.version
	c.sent, c.incomplete = version, false
	c.cancelFrame = workers.Call(c.worker, protocol.Step, s, args, func(frame protocol.Frame, err error) {
		if version != c.version || errors.Is(err, workers.ErrStopped) {
			return
		}
		c.cancelFrame = nil
		if err != nil {
			c.fail(err)
			return
		}
		c.receive(frame, args.To)
	})
}

// budget returns how long the worker may play before it says how far it has got.
func (c *Clock) budget() time.Duration {
	switch {
	case c.state == finishing:
		// A script waits for the result, and the worker would idle after each frame.
		return time.Second
	case c.Playing() && c.Current():
		// This leaves a frame for each refresh of a display.
		return 13 * time.Millisecond
	default:
		// A seek, or the replay after an edit, mostly arrives whole, and is drawn once.
		return longestStale / 2
	}
}

func (c *Clock) receive(frame protocol.Frame, asked int) {
	if !c.Current() {
		c.blank()
		c.shown = c.version
	}
	before, newSetup := c.state, false
	if frame.Round != c.Round {
		c.Phase += phasePerFrame
	}
	c.Round, c.Ended, c.Pending = frame.Round, frame.Ended, frame.Pending
	for i, run := range frame.Runs {
		c.Runs[i].add(run)
		newSetup = newSetup || run.Setup != nil
	}
	c.arrive(asked)
	c.reported = c.reported && c.Ended
	if frame.Result != nil && !c.reported {
		c.reported = true
		if err := c.Stopped(); err != nil && c.OnProblem != nil {
			c.OnProblem(err)
		} else {
			c.OnResult(frame.Result)
		}
	}
	if frame.Pending {
		c.poll.Set(c.host, pollPause, func() {
			c.incomplete = true
			c.request()
		})
	}
	c.request()
	if newSetup || c.state != before || !c.Busy() && !frame.Pending {
		c.host.Refresh()
	}
	c.host.RefreshLive()
	c.wake()
}

func (c *Clock) fail(err error) {
	c.blank()
	c.Problem, c.shown, c.cancelFrame = err, c.version, nil
	if c.OnProblem != nil {
		c.OnProblem(err)
	}
	c.host.Refresh()
	c.wake()
}

// When runs step once the runs on show are those of the open scenario and ready holds, or there is a Problem.
// It tries now, and after each frame.
func (c *Clock) When(ready func() bool, step func()) {
	if c.Problem != nil || c.Current() && ready() {
		step()
		return
	}
	c.waiters = append(c.waiters, waiter{ready, step})
}

func (c *Clock) wake() {
	waiters := c.waiters
	c.waiters = nil
	for _, w := range waiters {
		c.When(w.ready, w.step)
	}
}

// recover replays the runs in a new worker, and keeps what they have shown. Only the user's own
// act clears the count, since a worker that fails at some round answers well until it gets there.
func (c *Clock) recover() {
	if c.Problem != nil {
		return
	}
	c.restarts++
	if c.restarts > mostRestarts {
		c.state = paused
		c.fail(errKeepsStopping)
		return
	}
	c.resend()
	if c.OnRestart != nil {
		c.OnRestart()
	}
}
