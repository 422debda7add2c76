package sample

import (
	"math"

	"polyplay/solver/game"
)

// Malformed returns games that every public entry must refuse, each under
// words that the refusal contains.
func Malformed() map[string]game.Game {
	square := game.Matrix{{1, -1}, {-1, 1}}
	endless := game.Matrix{{0, 0}, {math.Inf(-1), 0}}
	twoByTwo := func(edges ...game.Edge) game.Game { return game.Game{Actions: []int{2, 2}, Edges: edges} }
	return map[string]game.Game{
		"no players":             {},
		"has 0 actions":          {Actions: []int{2, 0}},
		"has -1 actions":         {Actions: []int{-1, 2}},
		"opponent has 3 actions": {Actions: []int{2, 3}, Edges: []game.Edge{{To: 1, Payoff: square}}},
		"Payoff has 0 rows":      twoByTwo(game.Edge{To: 1}),
		"row 1 of Payoff":        twoByTwo(game.Edge{To: 1, Payoff: game.Matrix{{1, 2}, {3}}}),
		"Reverse has 0 rows":     twoByTwo(game.Edge{To: 1, Payoff: square, Reverse: game.Matrix{}}),
		"players 0 and 2":        twoByTwo(game.Edge{To: 2, Payoff: square}),
		"players -1 and 0":       twoByTwo(game.Edge{From: -1, Payoff: square}),
		"to itself":              twoByTwo(game.Edge{Payoff: square}),
		"a second time":          twoByTwo(game.Edge{To: 1, Payoff: square}, game.Edge{From: 1, Payoff: square}),
		"Payoff[0][1] is NaN":    twoByTwo(game.Edge{To: 1, Payoff: game.Matrix{{1, math.NaN()}, {0, 0}}}),
		"Reverse[1][0] is -Inf":  twoByTwo(game.Edge{To: 1, Payoff: square, Reverse: endless}),
	}
}
