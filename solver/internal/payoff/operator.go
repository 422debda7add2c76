// Package payoff multiplies by a game's payoff matrix A.
package payoff

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
)

// Operator computes Aπ. Its vectors list all players' actions in order.
type Operator struct{ matrix *kernel.Matrix }

// New lays out the payoffs of g.
func New(g game.Game) *Operator {
	first := make([]int, len(g.Actions)+1)
	for i, count := range g.Actions {
		first[i+1] = first[i] + count
	}
	return &Operator{kernel.NewMatrix(g, first)}
}

// Apply sets out to A·x. The two must not overlap.
func (o *Operator) Apply(out, x []float64) { o.matrix.Multiply(out, x) }

// Against returns what each action earns against a profile. To ask more than once, keep an Operator.
func Against(g game.Game, policy game.Profile) game.Profile {
	earned := make([]float64, g.Size())
	New(g).Apply(earned, slices.Concat(policy...))
	return g.Split(earned)
}
