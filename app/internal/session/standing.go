package session

import (
	"errors"

	"polyplay/app/internal/state"
	"polyplay/solver/scenario"
)

// Standing is how far a reader has got with a figure. With its Document, it lets another frame take its place.
type Standing struct {
	Parts     state.Parts
	Selection state.Selection
	// Picked is the run, and Chosen the equilibrium.
	Picked, Chosen int
	Joint          bool
	// Reached is past Round after going back.
	Round, Reached int
	Playing        bool
	Speed, Phase   float64
}

// Standing returns how the open scenario is being looked at and played.
func (s *Session) Standing() Standing {
	return Standing{
		Parts: s.View.Parts, Selection: s.Selection(), Picked: s.picked, Chosen: s.View.Chosen, Joint: s.View.Joint,
		Round: s.Clock.Round, Reached: s.Clock.Reached(),
		Playing: s.Clock.Playing, Speed: s.Clock.Speed, Phase: s.Clock.Phase,
	}
}

// Restore opens a document as another frame showed it, paused at round 0.
func (s *Session) Restore(document scenario.Scenario, was Standing) error {
	kindKnown := was.Selection.Kind >= state.Nothing && was.Selection.Kind <= state.Edge
	if len(was.Parts) == 0 || was.Parts.Validate() != nil || !kindKnown || min(was.Picked, was.Chosen) < 0 ||
		was.Speed <= 0 {
		return errors.New("the state is not one that a snapshot gave")
	}
	s.Load(document)
	// The address had the last word on the view when the figure first opened, but commands may have changed it since.
	view := state.OpeningView(document, was.Parts)
	view.Bounds, view.Slope = s.View.Bounds, s.View.Slope
	view.Chosen, view.Joint = was.Chosen, was.Joint
	s.View, s.picked = view, was.Picked
	s.Editor.Select(was.Selection)
	s.Clock.SetSpeed(was.Speed)
	s.follow()
	return nil
}
