// Package session is what one tab has open, and the ways it changes: edit → scenario → worker → frames → views.
// Its Router opens things, and the packages below it read addresses, save work and hold messages.
package session

import (
	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/course/handin"
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/library"
	"polyplay/app/internal/play"
	"polyplay/app/internal/play/workers"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/session/autosave"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

// Screen names what fills the page.
type Screen string

// The screens. Their names stand in addresses.
const (
	Playground  Screen = "playground"
	Examples    Screen = "examples"
	Lessons     Screen = "lessons"
	Experiments Screen = "experiments"
	HandIns     Screen = "hand-ins"
)

// Pin is a run that stays on the chart, to compare with later ones.
type Pin struct {
	Label    string
	History  *play.History
	Scenario scenario.Scenario
}

// Session is one tab's state. Its Editor is nil until a scenario is open.
type Session struct {
	*document.Editor
	*messages.Messages
	Clock  *play.Clock
	Pool   *workers.Pool
	Query  address.Query
	Saver  *autosave.Saver
	Router *Router

	Screen Screen
	Pins   []Pin
	// Opened counts the scenarios opened, so that a feature can tell when to start afresh.
	Opened int
	// Lesson is the lesson being taken, if any.
	Lesson *OpenLesson
	// Held keeps the run from playing until a lesson’s question is answered.
	Held bool
	// Embedded reports the compact view, which neither reads nor writes saved work.
	Embedded bool

	host    host.Host
	view    view.View
	own     ownGame
	watched []int
	class   *handin.Class
	picked  int
}

// ownGame is the playground's game, which outlasts a visit to a lesson. Its editor is nil until there has been one.
type ownGame struct {
	editor *document.Editor
	view   view.View
	pins   []Pin
}

// New returns a session with nothing open.
func New(h host.Host, storage library.Storage) *Session {
	query := address.ReadQuery(h.Address().Query)
	s := &Session{
		Messages: messages.New(h), Clock: play.NewClock(h), Pool: workers.NewPool(h), Query: query,
		Screen: Playground, Embedded: query.Embed, host: h,
	}
	if s.Embedded {
		// An article may hold many figures.
		s.Pool.SaveMemory()
		storage = nil
	}
	// A script's run has the cores to itself. Starting a worker beside it made a run of a second up to 30% slower.
	s.Pool.HoldsQuestions = s.Clock.Finishing
	s.Saver = autosave.New(h, storage)
	s.Router = &Router{session: s, saver: s.Saver, host: h}
	s.Clock.OnRestart = func() {
		s.Notify("The solver stopped unexpectedly, and has been restarted. Your game is unchanged.")
	}
	return s
}

// Whole reports whether this is the whole playground, where the network can be redrawn and work is saved.
func (s *Session) Whole() bool { return !s.Embedded && s.Lesson == nil }

// Edit makes next the open scenario, or returns why it cannot be. Edits that
// share a gesture are undone together.
func (s *Session) Edit(next scenario.Scenario, gesture string) error {
	if err := s.Apply(next, gesture); err != nil {
		return err
	}
	s.edited()
	return nil
}

// Change is Edit for a control that has no place of its own to show a refusal. It reports success.
func (s *Session) Change(next scenario.Scenario) bool {
	err := s.Edit(next, "")
	s.Report(err)
	return err == nil
}

// Undo takes back the last edit.
func (s *Session) Undo() { s.travel(s.CanUndo(), s.Editor.Undo, "Undone.") }

// Redo repeats the last edit that was undone.
func (s *Session) Redo() { s.travel(s.CanRedo(), s.Editor.Redo, "Redone.") }

func (s *Session) travel(possible bool, step func(), announcement string) {
	s.host.DropDrafts()
	if possible {
		step()
		s.Announcement = announcement
		s.edited()
	}
}

func (s *Session) edited() {
	s.follow()
	if s.Whole() {
		s.Saver.Edited(s.Document())
	}
}

// Select selects a player, an edge or nothing.
func (s *Session) Select(kind document.Kind, index int) {
	if selection := (document.Selection{Kind: kind, Index: index}); selection != s.Selection() {
		s.host.DropDrafts()
		s.Editor.Select(selection)
	}
	if kind != document.Nothing {
		s.view.Reveal(scenario.ShowPayoffs)
	}
	s.follow()
}

// View returns how the open scenario is being looked at.
func (s *Session) View() view.View { return s.view }

// Look changes the view.
func (s *Session) Look(change func(*view.View)) {
	change(&s.view)
	s.follow()
	if s.Whole() {
		s.Saver.Viewed(s.Document())
	}
}

// Document returns the open scenario as a link or a file keeps it: with the present tabs, measure and iterate.
func (s *Session) Document() scenario.Scenario { return s.view.Keep(s.Scenario()) }

// Focused returns the players that are selected, or at the ends of the selected edge.
func (s *Session) Focused() []int {
	switch selection := s.Selection(); selection.Kind {
	case document.Player:
		return []int{selection.Index}
	case document.Edge:
		edge := s.Scenario().Edges[selection.Index]
		return []int{edge.From, edge.To}
	default:
		return nil
	}
}

func (s *Session) follow() {
	s.Clock.Follow(s.Scenario(), s.reporting())
	s.host.Refresh()
}
