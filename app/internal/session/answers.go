package session

import (
	"polyplay/app/internal/engine"
	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

// answers holds what several features want to know. Each is asked for when one first does.
type answers struct {
	check engine.Query[protocol.None, experiment.Report]
	nash  engine.Query[protocol.None, equilibrium.Solution]
}

// GameOnly returns the open game with fixed settings, for questions that only the game decides.
func (s *Session) GameOnly() scenario.Scenario {
	return scenario.New(s.Scenario().Players, s.Scenario().Edges)
}

// LocalRate returns ρ for the present settings, or 0 while it is not known.
func (s *Session) LocalRate() float64 {
	sc := s.Scenario()
	// Asking would cost a second QRE, in a game too large for an answer.
	if sc.Game().Size()-len(sc.Players) > theory.MaxSpectrum {
		return 0
	}
	s.answers.check.Ask(s.Pool, protocol.Check, sc, protocol.None{})
	if report := s.answers.check.Answer; report != nil && report.LocalRate != nil {
		return *report.LocalRate
	}
	return 0
}

// Nash returns a Nash equilibrium of the open game, or why there is none to show. Both are nil while it is being found.
func (s *Session) Nash() (*equilibrium.Solution, error) {
	s.answers.nash.Ask(s.Pool, protocol.Nash, s.GameOnly(), protocol.None{})
	return s.answers.nash.Answer, s.answers.nash.Err
}
