package session

import (
	"polyplay/app/internal/engine"
	"polyplay/solver/equilibrium"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
)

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
	report := engine.Ask(s.Pool, protocol.Check, sc, protocol.None{}).Value
	if report == nil || report.LocalRate == nil {
		return 0
	}
	return *report.LocalRate
}

// Nash returns a Nash equilibrium of the open game, or why there is none to show. Both are nil while it is being found.
func (s *Session) Nash() (*equilibrium.Solution, error) {
	nash := engine.Ask(s.Pool, protocol.Nash, s.GameOnly(), protocol.None{})
	return nash.Value, nash.Err
}
