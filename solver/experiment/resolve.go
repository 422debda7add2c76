package experiment

import (
	"context"
	"fmt"

	"polyplay/solver/internal/rates"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Resolved is a scenario's settings with every rate turned into a number.
type Resolved struct {
	// Eta is the common learning rate, and EtaBar the η̄ that goes with it
	// under the common delay. Both are 0 if no rule in the run has a rate.
	Eta, EtaBar float64
	// Config holds each player's own settings. With an automatic rate in a
	// weighted zero-sum game, a player's rate is Eta times its weight.
	Config learn.Config
}

// Describe writes the common settings that the given rule uses on one line.
func (r Resolved) Describe(rule learn.Rule) string { return rates.Resolved(r).Describe(rule) }

// Resolve works out the rates of a scenario's main run. It never needs the QRE.
func (s *Study) Resolve(ctx context.Context, sc scenario.Scenario) (Resolved, error) {
	if err := s.refuse(sc); err != nil {
		return Resolved{}, err
	}
	resolved, err := rates.Resolve(ctx, s.analysis, sc)
	return Resolved(resolved), err
}

// refuse returns an error for a malformed game, and for a scenario that plainly is not about it.
func (s *Study) refuse(sc scenario.Scenario) error {
	if s.analysis.Malformed != nil {
		return s.analysis.Malformed
	}
	if players := len(s.analysis.Game.Actions); len(sc.Players) != players {
		return fmt.Errorf("the scenario has %d players, but the study's game has %d", len(sc.Players), players)
	}
	for i := range sc.Players {
		if err := sc.RuleOf(i).Validate(); err != nil {
			return err
		}
	}
	return nil
}
