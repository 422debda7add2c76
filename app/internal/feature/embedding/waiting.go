package embedding

import (
	"time"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/view/ui"
)

const (
	// A scenario that takes longer than longestOpening to work out is shown on its way there.
	longestOpening = 2 * time.Second
	// drawnPause is the wait between looks at whether a figure is complete.
	drawnPause = 100 * time.Millisecond
)

// isSettled reports that the runs are playing, or at their round.
func (b *Bridge) isSettled() bool {
	clock := b.session.Clock
	return clock.Playing() || clock.Round == clock.Goal()
}

// whenSettled calls then once the runs on show are those of the open scenario, and are settled.
func (b *Bridge) whenSettled(then func()) { b.whenRuns(b.isSettled, then) }

func (b *Bridge) whenRuns(ready func() bool, then func()) {
	b.ReportChange()
	b.session.Clock.When(ready, then)
}

// whenOpened calls then once there is something to take a poster's place: the runs, and a figure's other answers.
// An experiment's panel is waited for however long it takes, since its best rates are wrong until it is whole.
func (b *Bridge) whenOpened(then func()) {
	s, began := b.session, time.Now()
	late := func() bool { return time.Since(began) > longestOpening }
	b.whenRuns(func() bool { return late() || b.isSettled() }, func() {
		whenDrawn(func() bool { return late() && !b.showsExperiment() || !s.Query.Figure || s.Pool.Idle() }, then)
	})
}

// whenDrawn draws the page until it is ready, since a frame that is out of view may get no animation frames.
func whenDrawn(ready func() bool, then func()) {
	if ui.DrawNow(); ready() {
		then()
		return
	}
	browser.After(drawnPause, func() { whenDrawn(ready, then) })
}
