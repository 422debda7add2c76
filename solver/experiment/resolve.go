package experiment

import (
	"context"
	"fmt"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Resolved is a scenario's settings with every rate turned into a number.
type Resolved struct {
	// Eta is the common learning rate, and EtaBar the η̄ that goes with it
	// under the common delay.
	Eta, EtaBar float64
	// Config holds each player's own settings. With an automatic rate in a
	// weighted zero-sum game, a player's rate is Eta times its weight.
	Config learn.Config
}

// Describe writes the common settings, under the given rule, on one line.
func (r Resolved) Describe(rule learn.Rule) string {
	return fmt.Sprintf("%s, τ = %g, η = %g, η̄ = %g, seed %d", rule, r.Config.Tau, r.Eta, r.EtaBar, r.Config.Seed)
}

// Resolve works out the rates of a scenario. It never needs the QRE.
func (s *Study) Resolve(ctx context.Context, sc scenario.Scenario) (Resolved, error) {
	switch sc.Learning.Eta.Choice {
	case scenario.Auto:
		eta, err := s.autoRate(ctx, sc)
		return configure(sc, eta, s.class.Weights), err
	case scenario.Proven:
		g := s.provable(sc)
		if g.Theorem == 0 {
			return Resolved{}, fmt.Errorf("no theorem gives a proven rate here. %s %s", g.Obstacle.Problem, g.Obstacle.Remedy)
		}
		return configure(sc, g.EtaBound, nil), nil
	default:
		return configure(sc, sc.Learning.Eta.Value, nil), nil
	}
}

// provable returns the guarantee that the scenario has once its common rate is small enough.
func (s *Study) provable(sc scenario.Scenario) theory.Guarantee {
	const vanishing = 1e-100
	return theory.Prove(s.facts, configure(sc, vanishing, nil).Config, DefaultEpsilon)
}

// configure gives every player its settings. Nil weights are all 1.
func configure(sc scenario.Scenario, eta float64, weights []float64) Resolved {
	players := make([]learn.Player, len(sc.Players))
	for i, p := range sc.Players {
		own, late := p.Eta, sc.DelayOf(i)
		if own == 0 {
			if own = eta; weights != nil {
				own *= weights[i]
			}
		}
		players[i] = learn.Player{Eta: own, EtaBar: etaBar(sc.Learning, own, late.Gamma()), Delay: late, Start: p.Start}
	}
	return Resolved{
		Eta: eta, EtaBar: etaBar(sc.Learning, eta, sc.Delay.Gamma()),
		Config: learn.Config{Tau: sc.Learning.Tau, Seed: sc.Seed, Players: players},
	}
}

func etaBar(l scenario.Learning, eta, gamma float64) float64 {
	if l.Rule == learn.OMWU2 && l.EtaBar != nil {
		return *l.EtaBar
	}
	return l.Rule.EtaBar(eta, l.Tau, gamma)
}

func given(eta float64) scenario.Rate { return scenario.Rate{Value: eta} }
