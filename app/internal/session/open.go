package session

import (
	"math"

	"polyplay/app/internal/document"
	"polyplay/app/internal/play"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/draw"
	"polyplay/solver/scenario"
)

// watchedSeconds is as long as anyone watches a run that they did not start.
const watchedSeconds = 14

// show puts an editor's scenario in the playground, paused, in place of whatever was there.
func (s *Session) show(editor *document.Editor, v view.View) {
	s.host.DropDrafts()
	s.Editor, s.view, s.Screen = editor, v, Playground
	if !v.Parts.Has(scenario.ShowPayoffs) {
		// The first edge is selected for the payoff editor's sake alone.
		s.Editor.Select(document.Selection{})
	}
	s.Pins, s.watched, s.picked, s.Held = nil, nil, 0, false
	s.Opened++
	if s.Notice.Problem {
		s.Dismiss()
	}
	s.Clock.Open(s.Scenario(), s.reporting())
	s.Clock.SetSpeed(speedFor(s.Scenario()))
	s.host.Refresh()
}

// speedFor returns the speed at which a run of ordinary length is over in about ten seconds.
func speedFor(s scenario.Scenario) float64 {
	if s.Tolerance > 0 {
		return play.Quickening
	}
	return min(max(draw.RoundUp(float64(s.Rounds+1)/watchedSeconds), 20), 2000)
}

// Length returns how many rounds the figures make room for. If the runs may stop early, it grows as they play.
func (s *Session) Length() int {
	if s.Scenario().Tolerance == 0 {
		return s.Scenario().Rounds
	}
	reached, unit := s.Clock.Reached(), 10
	for 10*unit <= reached {
		unit *= 10
	}
	return min(s.Scenario().Rounds, (reached/unit+1)*unit)
}

// Load opens a scenario, paused, and leaves the address and the saved work alone.
func (s *Session) Load(opened scenario.Scenario) {
	s.Saver.Opened(opened)
	s.Lesson, s.own = nil, ownGame{editor: document.NewEditor(opened)}
	s.show(s.own.editor, s.Query.OpeningView(opened))
}

// play opens a scenario, and starts it.
func (s *Session) play(opened scenario.Scenario) {
	s.Load(opened)
	s.Autoplay()
}

// Autoplay starts the run, unless its embed was not asked to. A figure then shows the finished run.
func (s *Session) Autoplay() {
	switch {
	case !s.Embedded || s.Query.Autoplay:
		s.Release()
	case s.Query.Figure:
		s.Clock.Seek(s.Scenario().Rounds)
	}
}

// returnToOwnGame shows the playground's own game again, as it was left for a screen or a lesson.
func (s *Session) returnToOwnGame() {
	s.Screen = Playground
	if s.Lesson != nil {
		s.Lesson = nil
		s.show(s.own.editor, s.own.view)
		s.Pins = s.own.pins
		s.Autoplay()
	}
}

// Release starts the run unasked. For a user who wants less motion, it skips to what they would have seen.
func (s *Session) Release() {
	s.Held = false
	switch {
	case s.view.Parts.Has(scenario.ShowDuel):
	case s.host.ReducedMotion() && s.Clock.Speed == play.Quickening:
		s.Clock.Seek(s.Scenario().Rounds)
	case s.host.ReducedMotion():
		s.Clock.Seek(int(math.Min(float64(s.Scenario().Rounds), watchedSeconds*s.Clock.Speed)))
	default:
		s.Clock.Play()
	}
}

// Replay starts the run again from round 0, as Release does, unless a lesson is waiting for a prediction.
func (s *Session) Replay() {
	if !s.Held {
		s.Clock.Reset()
		s.Release()
	}
}
