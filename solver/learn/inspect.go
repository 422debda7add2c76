package learn

import (
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
)

// Update shows what one player did in one round.
type Update struct {
	// Round is t, and From the round κ whose payoff arrived in it.
	Round, From int
	// Payoff is the vector received, gᵢ(π̄^κ).
	Payoff []float64
	// Before is πᵗ⁻¹, Policy is πᵗ and NextPrediction is π̄ᵗ⁺¹. Round 0 takes
	// only the prediction step, so there Before and Policy are both the start.
	Before, Policy, NextPrediction []float64
	Eta, EtaBar                    float64
}

// LastUpdate returns what the player did in the present round.
func (s *Simulation) LastUpdate(player int) Update {
	p, actions := &s.engine.Players[player], len(s.start[player])
	late := s.schedule.lateness(player, s.Round())
	u := Update{
		Round: s.Round(), From: s.Round() - late, Payoff: p.Received(late)[:actions:actions],
		Before: s.scratch[1][:actions], Policy: s.scratch[2][:actions], NextPrediction: s.scratch[3][:actions],
		Eta: p.Eta, EtaBar: p.EtaBar,
	}
	read := func(policy []float64, v kernel.Vector) {
		logs := s.scratch[0][:actions]
		p.Read(logs, v)
		simplex.Softmax(policy, logs, logs)
	}
	read(u.Before, kernel.Before)
	read(u.Policy, kernel.Policy)
	read(u.NextPrediction, kernel.NextPrediction)
	return u
}

// RecentDelays returns how late the player's payoff was in each of the last 48
// rounds, or in all from round 0 if there are fewer. The present round is last.
func (s *Simulation) RecentDelays(player int) []int {
	recent := s.recently[:min(recentRounds, s.Round()+1)]
	for k := range recent {
		recent[k] = s.schedule.lateness(player, s.Round()+1-len(recent)+k)
	}
	return recent
}
