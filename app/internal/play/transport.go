package play

import (
	"math"
	"time"
)

// Speeds, in rounds a second.
const (
	DefaultSpeed = 400
	FullSpeed    = 1e12
	// Quickening stands for a speed that grows with the round, which suits a run whose length is not known.
	Quickening = 1e-12
)

// phasePerFrame is small enough for payoffs in flight to be seen moving forwards.
const phasePerFrame = 0.1

// state is what the clock is doing.
type state int

const (
	// paused is at the goal, or one frame from it.
	paused state = iota
	// stopping waits for the frame that was asked for before a pause, and then stays at that frame's round.
	stopping
	// seeking is on its way to a goal that takes several frames to reach.
	seeking
	// playing moves the goal on at the set speed.
	playing
	// finishing plays to the end for a script, in view or not.
	finishing
)

// Playing reports whether the run moves on at the set speed.
func (c *Clock) Playing() bool { return c.state == playing }

// Finishing reports whether a script is waiting for the runs to end.
func (c *Clock) Finishing() bool { return c.state == finishing }

// Busy reports whether the run is playing, or on its way to a distant round.
func (c *Clock) Busy() bool { return c.Problem == nil && c.state != paused && c.state != stopping }

// Arrived reports whether the runs on show are at their goal, with nothing more to come from the worker.
func (c *Clock) Arrived() bool {
	return c.Problem != nil || c.Current() && c.Round == c.Goal() && !c.Pending
}

// Goal returns the round that the run is at or on its way to.
func (c *Clock) Goal() int {
	if c.Playing() && c.Speed == FullSpeed {
		return c.scenario.Rounds
	}
	return int(c.goal)
}

// Play starts the run, from the beginning if it has ended.
func (c *Clock) Play() {
	if c.Ended && c.Current() || c.Problem != nil {
		c.Reset()
	}
	c.state = playing
	c.SetSpeed(c.Speed)
}

// SetSpeed changes the speed of play.
func (c *Clock) SetSpeed(speed float64) {
	c.Speed = speed
	c.request()
	c.keepTime()
}

// Pause stops the run where it is.
func (c *Clock) Pause() {
	c.state, c.goal = paused, float64(c.Round)
	if c.cancelFrame != nil {
		c.state = stopping
		c.cancelFrame()
	}
}

// Toggle pauses a busy run, and plays any other.
func (c *Clock) Toggle() {
	if c.Busy() {
		c.Pause()
	} else {
		c.Play()
	}
}

// Seek pauses the run at a round.
func (c *Clock) Seek(round int) {
	if c.Finishing() {
		c.Pause()
	}
	c.state, c.goal = paused, float64(min(max(round, 0), c.scenario.Rounds))
	c.request()
}

// Step pauses the run some rounds on, or back.
func (c *Clock) Step(rounds int) {
	if c.Busy() {
		c.goal = float64(c.Round)
	}
	c.Seek(int(c.goal) + rounds)
}

// Finish plays to the end at full speed, and reports the result even if it has before.
func (c *Clock) Finish() {
	if c.Problem != nil {
		c.Reset()
	}
	c.state, c.goal = finishing, float64(c.scenario.Rounds)
	c.reported, c.incomplete = false, true
	c.request()
}

// Reset pauses the run at round 0, and forgets its history.
func (c *Clock) Reset() {
	c.state, c.goal = paused, 0
	c.restart()
}

// Rest holds play while nobody can see it, and says whether to end the worker whenever it is idle. The runs then stay
// on show, and a new worker replays them when they next have to move.
func (c *Clock) Rest(hidden, endsWhenIdle bool) {
	c.hidden = hidden
	c.worker.EndWhenIdle(endsWhenIdle)
	c.keepTime()
}

// arrive moves to the next state after a frame that was asked for a round.
func (c *Clock) arrive(asked int) {
	round := float64(c.Round)
	switch {
	case c.state == stopping || c.Ended && c.Round <= c.Goal():
		c.state, c.goal = paused, round
	case c.state == playing:
		// At full speed the frames run ahead of the goal.
		c.goal = math.Max(c.goal, round)
	case c.state == finishing:
	case c.Round != asked && c.Round != c.Goal():
		c.state = seeking
	default:
		c.state = paused
	}
}

// keepTime moves the goal on with each animation frame, for as long as the run plays at a set pace.
func (c *Clock) keepTime() {
	if c.lastTick.IsZero() {
		c.lastTick = c.host.Now()
		c.tick()
	}
}

func (c *Clock) tick() {
	if !c.Playing() || c.hidden || c.Speed == FullSpeed || c.Problem != nil {
		c.lastTick = time.Time{}
		return
	}
	// A worker that cannot keep up, or a tab that was hidden, falls behind by no more than so many seconds.
	const mostBehind = 0.1
	now := c.host.Now()
	speed := c.Speed
	if speed == Quickening {
		// Ten rounds then take two seconds, and each tenfold of them under four more.
		speed = max(5, 0.6*float64(c.Round))
	}
	if c.Current() && c.goal <= float64(c.Round)+1+mostBehind*speed {
		elapsed := math.Min(now.Sub(c.lastTick).Seconds(), mostBehind)
		c.goal = math.Min(c.goal+speed*elapsed, float64(c.scenario.Rounds))
	}
	c.lastTick = now
	c.request()
	c.host.NextFrame(c.tick)
}
