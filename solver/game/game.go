// Package game describes polymatrix games: players on a graph, with a
// two-player matrix game on each edge.
package game

import "math"

// Game is a polymatrix game. Nothing in the solver changes a Game or its
// matrices in place, so copies may share them.
//
// A function that takes a Game and returns an error refuses one that fails
// Validate. The others say what they do with it.
type Game struct {
	// Actions holds each player's number of actions.
	Actions []int
	// Edges holds at most one edge for each pair of players.
	Edges []Edge
}

// Edge is the game that two players play against each other.
type Edge struct {
	From, To int
	// Payoff is what From earns, with a row for each of its actions.
	Payoff Matrix
	// Reverse is what To earns, with a row for each of its own actions.
	// Nil stands for minus the transpose of Payoff.
	Reverse Matrix
}

// ReversePayoff returns what To earns, whether or not it is written out.
func (e Edge) ReversePayoff() Matrix {
	if e.Reverse != nil {
		return e.Reverse
	}
	return e.Payoff.Opposed()
}

// Profile holds one vector for each player, with an entry for each action.
type Profile [][]float64

// Size returns the number of actions over all players.
func (g Game) Size() int {
	size := 0
	for _, count := range g.Actions {
		size += max(count, 0)
	}
	return size
}

// Split views flat, which lists all players' entries in order, as a Profile.
// Players whose entries are missing get fewer, or none.
func (g Game) Split(flat []float64) Profile {
	profile := make(Profile, len(g.Actions))
	for i, count := range g.Actions {
		count = min(max(count, 0), len(flat))
		profile[i], flat = flat[:count:count], flat[count:]
	}
	return profile
}

// Degrees returns each player's number of edges, not counting any that lead to no player.
func (g Game) Degrees() []int {
	degrees := make([]int, len(g.Actions))
	for _, e := range g.Edges {
		if g.has(e.From) && g.has(e.To) {
			degrees[e.From]++
			degrees[e.To]++
		}
	}
	return degrees
}

// Norm returns ‖A‖, the largest absolute payoff.
func (g Game) Norm() float64 {
	norm := 0.0
	for _, e := range g.Edges {
		norm = math.Max(norm, math.Max(e.Payoff.Norm(), e.Reverse.Norm()))
	}
	return norm
}
