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
}

func newTotals(g game.Game) totals {
	return totals{zeroProfile(g), zeroProfile(g), make([]float64, len(g.Actions))}
}

func (t *totals) reset() {
	clear(t.earned)
	for i := range t.gains {
		clear(t.gains[i])
		clear(t.plays[i])
	}
}

func (s *Simulation) carry() {
	for i := range s.engine.Players {
		p := &s.engine.Players[i]
		copy(s.totals.gains[i], s.total(p, kernel.Gains, s.totals.gains[i]))
		copy(s.totals.plays[i], s.total(p, kernel.Plays, s.totals.plays[i]))
		s.totals.earned[i] += p.Earned(s.tau)
		p.ClearTotals()
	}
}

// total returns, in scratch space, one of a player's sums plus what was carried over.
func (s *Simulation) total(p *kernel.Player, v kernel.Vector, carried []float64) []float64 {
	sums := s.scratch[0][:len(carried)]
	p.Read(sums, v)
	for k, earlier := range carried {
		sums[k] += earlier
	}
	return sums
}

// average sets policy to the mean of the player's predictions.
func (s *Simulation) average(policy []float64, player int) {
	plays, sum := s.total(&s.engine.Players[player], kernel.Plays, s.totals.plays[player]), 0.0
	for _, weight := range plays {
		sum += weight
	}
	for k, weight := range plays {
		policy[k] = weight / sum
	}
}

// Regret returns, for each player, how much more the best fixed strategy would
// have earned than π̄¹…π̄ᵀ did, with the true payoffs and the entropy bonus.
func (s *Simulation) Regret() []float64 {
	temperature := s.tau * float64(s.Round())
	for i := range s.regret {
		p := &s.engine.Players[i]
		gains, earned := s.total(p, kernel.Gains, s.totals.gains[i]), s.totals.earned[i]+p.Earned(s.tau)
		if temperature == 0 {
			s.regret[i] = simplex.Max(gains) - earned
			continue
		}
		top, excess, _ := simplex.SoftMaximum(gains, gains, temperature)
		s.regret[i] = top - earned + excess
	}
	return s.regret
}
