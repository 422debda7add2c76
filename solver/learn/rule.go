// Package learn simulates entropy-regularised optimistic multiplicative
// weights under delayed feedback, and measures how far play is from equilibrium.
package learn

import "math"

// Rule names an update rule. The rules differ only in the rate η̄ of the
// prediction step.
type Rule string

// The update rules.
const (
	OMWU  Rule = "omwu"  // one timescale: η̄ = η
	OMWU2 Rule = "omwu2" // two timescales: η̄ looks as far ahead as feedback is late
	MWU   Rule = "mwu"   // no optimism: η̄ = 0
)

// EtaBar returns the rule's η̄ for a player whose delay has the given γ. Under
// OMWU2 it solves 1 − η̄τ = (1 − ητ)^(γ+1), so ητ must be at most 1.
func (r Rule) EtaBar(eta, tau, gamma float64) float64 {
	switch {
	case r == MWU:
		return 0
	case r != OMWU2 || gamma == 0:
		return eta
	case eta*tau < 1e-30: // The limit as τ → 0, which is by now exact.
		return (gamma + 1) * eta
	}
	return -math.Expm1((gamma+1)*math.Log1p(-min(eta*tau, 1))) / tau
}
