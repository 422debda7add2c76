package learn

import (
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
)

// Measures says how far a strategy profile π is from equilibrium.
type Measures struct {
	// KL is KL(π* ‖ π), summed over the players, or 0 without an equilibrium π*.
	KL float64
	// QREGap is the most that any player gains, entropy bonus included, by
	// changing its strategy. At τ = 0, and for a rule without τ, it is the NE gap.
	QREGap float64
	// NEGap is the most that any player gains by a best response.
	NEGap float64
}

// SetEquilibrium gives the π* that KL is measured from, as the logarithms of
// its probabilities, at any time in the run. Nil takes it away. There is no KL
// unless every player's rule uses τ.
func (s *Simulation) SetEquilibrium(logPolicy game.Profile) {
	s.hasTarget = logPolicy != nil && s.allUseTau
	for i, logs := range logPolicy {
		simplex.Softmax(s.target.policy[i], s.target.logs[i], logs)
	}
}

// Measure returns the distances of an iterate from equilibrium.
func (s *Simulation) Measure(which Iterate) Measures {
	seen := s.lookWithPayoffs(which)
	if s.tau > 0 {
		seen.responses.Weigh(s.tau)
	}
	var m Measures
	for i, policy := range seen.policy {
		var qreGap, neGap float64
		if s.taus[i] > 0 {
			qreGap, neGap = seen.responses.Players[i].Gaps(policy, seen.logs[i], s.tau)
		} else {
			neGap = simplex.NEGap(policy, seen.payoffs[i])
			qreGap = neGap
		}
		m.QREGap, m.NEGap = max(m.QREGap, qreGap), max(m.NEGap, neGap)
		if s.hasTarget {
			m.KL += simplex.KL(s.target.policy[i], s.target.logs[i], policy, seen.logs[i])
		}
	}
	return m
}

// Values returns each player's expected payoff, without the entropy bonus.
func (s *Simulation) Values(which Iterate) []float64 {
	seen := s.lookWithPayoffs(which)
	for i, policy := range seen.policy {
		s.values[i] = simplex.Dot(policy, seen.payoffs[i])
	}
	return s.values
}

// Gaps returns the QRE gap and the NE gap of any strategy profile of g. Both are NaN
// if g is malformed, or the profile has another shape.
func Gaps(g game.Game, policy game.Profile, tau float64) (qreGap, neGap float64) {
	fits := func(strategy []float64, actions int) bool { return len(strategy) == actions }
	if validateGame(g) != nil || !slices.EqualFunc(policy, g.Actions, fits) {
		return math.NaN(), math.NaN()
	}
	logs, scratch := make([]float64, mostActions(g)), make([]float64, mostActions(g))
	for i, own := range kernel.Payoffs(g, policy) {
		simplex.Log(logs, policy[i])
		qreGap = max(qreGap, simplex.QREGap(policy[i], logs, own, tau, scratch))
		neGap = max(neGap, simplex.NEGap(policy[i], own))
	}
	return qreGap, neGap
}
