// Package nudge moves strategies a little, to see whether play is only held in place by a symmetry.
package nudge

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/internal/rng"
	"polyplay/solver/scenario"
)

// Scenario returns the scenario with the start of every player who learns moved a little, each in a way of its own.
func Scenario(sc scenario.Scenario) scenario.Scenario {
	const share = 0.05
	sc.Players = slices.Clone(sc.Players)
	for i, p := range sc.Players {
		start, source := p.Start, rng.New(0, uint64(i))
		if start == nil {
			start = slices.Repeat([]float64{1 / float64(len(p.Actions))}, len(p.Actions))
		}
		if sc.RuleOf(i).Learns() {
			sc.Players[i].Start = Strategy(start, source.Below(len(start)), share, uint64(i))
		}
	}
	return sc
}

// Strategy moves a share of a strategy to all the actions, in uneven parts that the seed decides, and most of it
// to a favourite. Unlike an even nudge, this leaves no symmetry that could hold play in balance.
func Strategy(strategy []float64, favourite int, share float64, seed uint64) []float64 {
	source, moved := rng.New(seed, 0), make([]float64, len(strategy))
	for action := range moved {
		moved[action] = 0.1 + source.Float64()
		if action == favourite {
			moved[action] += float64(2 * len(strategy))
		}
	}
	floats.Scale(share/floats.Sum(moved), moved)
	floats.AddScaled(moved, 1-share, strategy)
	return moved
}
