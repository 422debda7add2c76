package learn

import (
	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
)

// carryPeriod is the number of rounds after which the engine's totals are
// carried over and restarted. Regret is a small difference of large sums, and
// adding a billion rounds one by one would drown it in rounding errors. The
// period is a multiple of every block length.
const carryPeriod = 1 << 14

// totals holds the sums over the rounds that have been carried over.
type totals struct {
	gains, plays game.Profile
	earned       []float64
	// hindsight has room for each player's gains over all rounds, and weighs them.
	hindsight *kernel.Scales
}

func newTotals(g game.Game) totals {
	hindsight := kernel.NewScales(zeroProfile(g), zeroProfile(g))
	return totals{zeroProfile(g), zeroProfile(g), make([]float64, len(g.Actions)), hindsight}
}

func (t *totals) reset() {
	clear(t.earned)
	for i := range t.gains {
		clear(t.gains[i])
		clear(t.plays[i])
	}
}

func (s *Simulation) carry() {
	for i := range s.players {
		gains, plays := s.totals.gains[i], s.totals.plays[i]
		s.engine.addGains(gains, gains, i)
		s.engine.addPlays(plays, plays, i)
		s.totals.earned[i] += s.engine.earned(i)
		s.engine.clearTotals(i)
	}
}

// average sets policy to the mean of the player's predictions.
func (s *Simulation) average(policy []float64, player int) {
	s.engine.addPlays(policy, s.totals.plays[player], player)
	simplex.Normalise(policy)
}

// Regret returns, for each player, how much more the best fixed strategy would
// have earned than π̄¹…π̄ᵀ did, with the exact, undelayed payoffs and, if its
// rule uses τ, the entropy bonus.
func (s *Simulation) Regret() []float64 {
	temperature, hindsight := s.tau*float64(s.Round()), s.totals.hindsight
	for i, carried := range s.totals.gains {
		s.engine.addGains(hindsight.Players[i].X, carried, i)
	}
	if temperature > 0 {
		hindsight.Weigh(temperature)
	}
	for i := range s.regret {
		gains, earned := &hindsight.Players[i], s.totals.earned[i]+s.engine.earned(i)
		if temperature > 0 && s.taus[i] > 0 {
			s.regret[i] = gains.Top - earned + gains.Excess(temperature)
		} else {
			s.regret[i] = simplex.Max(gains.X) - earned
		}
	}
	return s.regret
}
