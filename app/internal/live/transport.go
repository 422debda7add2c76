package live

import (
	"math"
	"time"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/ui"
)

// Speeds, in rounds a second.
const (
	DefaultSpeed = 400
	FullSpeed    = 1e12
)

// phasePerFrame is small enough for payoffs in flight to be seen moving forwards.
const phasePerFrame = 0.1

// Transport is where a run is heading, and how quickly.
type Transport struct {
	Playing bool
	// Speed is in rounds a second.
	Speed float64
	// Phase grows as rounds pass, slowly enough for the eye to follow at any speed.
	Phase float64

	goal float64
	// behind reports that the last frame ran out of time before its goal.
	behind bool
	// stopping reports that the goal is wherever the frames on their way have got to.
	stopping bool
	scripted bool
	resting  bool
	ticking  bool
	poll     browser.Timer
}

// Busy reports whether the run is playing, or on its way to some round.
func (r *Run) Busy() bool {
	return r.Problem == nil && (r.Playing || r.behind && !r.stopping && r.Round != int(r.goal))
}

// Goal returns the round that the run is at or on its way to.
func (r *Run) Goal() int { return int(r.goal) }

// Play starts the run, from the beginning if it has ended.
func (r *Run) Play() {
	if r.Ended && r.Current() || r.Problem != nil {
		r.Reset()
	}
	r.Playing, r.stopping = true, false
	r.SetSpeed(r.Speed)
}

// SetSpeed changes the speed of play.
func (r *Run) SetSpeed(speed float64) {
	if r.Playing && r.Speed == FullSpeed && r.Current() {
		r.goal = float64(r.Round)
		r.stopping = len(r.inFlight) > 0
	}
	r.Speed = speed
	if r.Playing && speed == FullSpeed {
		r.goal, r.stopping = float64(r.scenario.Rounds), false
		r.pump()
	}
	r.keepTime()
}

// Pause stops the run where it is.
func (r *Run) Pause() {
	r.Playing, r.scripted = false, false
	if r.stopping = len(r.inFlight) > 0; r.stopping {
		r.hurry()
	} else {
		r.goal = float64(r.Round)
	}
}

// Toggle pauses a busy run, and plays any other.
func (r *Run) Toggle() {
	if r.Busy() {
		r.Pause()
	} else {
		r.Play()
	}
}

// Seek pauses the run at a round.
func (r *Run) Seek(round int) {
	r.Playing, r.stopping = false, false
	r.goal = float64(min(max(round, 0), r.scenario.Rounds))
	r.pump()
}

// Step pauses the run some rounds on, or back.
func (r *Run) Step(rounds int) {
	if r.Busy() {
		r.goal = float64(r.Round)
	}
	r.Seek(r.Goal() + rounds)
}

// Finish plays to the end at full speed, and reports the result even if it has before.
func (r *Run) Finish() {
	if r.Problem != nil {
		r.Reset()
	}
	r.scripted, r.reported, r.changed = true, false, true
	r.Seek(r.scenario.Rounds)
}

// Reset pauses the run at round 0, and forgets its history.
func (r *Run) Reset() {
	r.Playing, r.stopping, r.scripted, r.behind, r.goal, r.restarts = false, false, false, false, 0, 0
	r.restart()
}

// Rest holds play while nobody can see it, and lets it go on afterwards.
func (r *Run) Rest(resting bool) {
	r.resting = resting
	r.keepTime()
}

// arrive takes stock after a frame that began at one round and was asked for another.
func (r *Run) arrive(from, asked int) {
	r.behind = r.Round != asked && !r.Ended
	if r.Round != from {
		r.Phase += phasePerFrame
	}
	switch {
	case r.Ended && r.Round <= r.Goal():
		r.Playing, r.scripted, r.stopping, r.goal = false, false, false, float64(r.Round)
	case r.stopping:
		r.goal, r.stopping = float64(r.Round), len(r.inFlight) > 0
	case !r.Ended:
		r.reported = false
	}
}

// keepTime moves the goal on with each animation frame, for as long as the run plays at a set pace.
func (r *Run) keepTime() {
	if r.ticking {
		return
	}
	last := time.Now()
	var tick func()
	tick = func() {
		if r.ticking = r.Playing && !r.resting && r.Speed != FullSpeed && r.Problem == nil; !r.ticking {
			return
		}
		// A worker that cannot keep up, or a tab that was hidden, builds up no debt of rounds.
		const mostAhead = 0.1
		now := time.Now()
		if r.Current() && r.goal <= float64(r.Round)+1+mostAhead*r.Speed {
			r.goal = math.Min(r.goal+r.Speed*math.Min(now.Sub(last).Seconds(), mostAhead), float64(r.scenario.Rounds))
		}
		last = now
		r.pump()
		ui.NextFrame(tick)
	}
	tick()
}

// pollSoon asks again for what the worker is still finding out.
func (r *Run) pollSoon() {
	r.poll.Set(10*time.Millisecond, func() {
		r.changed = true
		r.pump()
	})
}
