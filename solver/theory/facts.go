// Package theory says what is known about a run before it is made: which
// theorem of Ao, Cen and Chi ("Asynchronous Gradient Play in Zero-Sum
// Multi-agent Games", ICLR 2023) covers it, what that theorem bounds, and how
// fast play moves near the equilibrium.
package theory

import (
	"math"
	"slices"

	"polyplay/solver/game"
)

// Facts is what the theorems need to know about a game.
type Facts struct {
	Class game.Class
	// Norm is ‖A‖. For a strategically zero-sum game it is that of the
	// zero-sum game with the same play, to which the theorems apply.
	Norm float64
	// Actions and Degrees hold each player's numbers of actions and edges.
	Actions, Degrees []int
}

// FactsOf returns the facts of g, which is of the given class. A malformed game
// counts as general-sum, of which nothing is proven.
func FactsOf(g game.Game, class game.Class) Facts {
	if g.Validate() != nil {
		return Facts{Class: game.GeneralSum}
	}
	if class == game.StrategicallyZeroSum {
		g = game.MakeZeroSum(g)
	}
	return Facts{Class: class, Norm: g.Norm(), Actions: g.Actions, Degrees: g.Degrees()}
}

// reach returns d‖A‖, the most that a player can earn.
func (f Facts) reach() float64 { return float64(slices.Max(f.Degrees)) * f.Norm }

// logLargest returns log S_max.
func (f Facts) logLargest() float64 { return math.Log(float64(slices.Max(f.Actions))) }

// entropy returns Σ log |Sᵢ|, which no KL divergence to uniform play exceeds.
func (f Facts) entropy() float64 {
	sum := 0.0
	for _, count := range f.Actions {
		sum += math.Log(float64(count))
	}
	return sum
}

// NashTemperature returns τ = ε/(2 log S_max), at which a QRE gap of ε/2 makes
// an NE gap of at most ε. Where nobody has a choice any τ will do, and it is ε.
func (f Facts) NashTemperature(epsilon float64) float64 {
	if len(f.Actions) == 0 || f.logLargest() == 0 {
		return epsilon
	}
	return epsilon / (2 * f.logLargest())
}
