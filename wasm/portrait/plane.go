// Package portrait works out the picture of a game whose play fits in a plane: how small steps flow, where the best
// replies lie, and which starts lead to which equilibrium.
package portrait

import (
	"math"
	"slices"

	"polyplay/solver/game"
)

// Plane is the shape of a game's portrait.
type Plane int

// The planes.
const (
	// None is for a game that has no portrait.
	None Plane = iota
	// Square holds all play of two players with two actions each.
	Square
	// Triangle holds the play of a symmetric game of three actions, while both players play alike.
	Triangle
)

// Point is a place in a plane. In the square it holds each player's chance of its first action, and in the triangle
// the chances of the first two actions.
type Point [2]float64

// PlaneOf returns the plane of a valid game.
func PlaneOf(g game.Game) Plane {
	switch {
	case len(g.Edges) != 1:
		return None
	case slices.Equal(g.Actions, []int{2, 2}):
		return Square
	case slices.Equal(g.Actions, []int{3, 3}):
		if slices.EqualFunc(g.Edges[0].Payoff, g.Edges[0].ReversePayoff(), slices.Equal) {
			return Triangle
		}
	}
	return None
}

// payoffsOf returns each player's payoffs, with a row for each of its own actions.
func payoffsOf(g game.Game) (payoffs [2]game.Matrix) {
	e := g.Edges[0]
	payoffs[e.From], payoffs[e.To] = e.Payoff, e.ReversePayoff()
	return payoffs
}

// Chance returns the probability of a player's action at a point.
func (p Plane) Chance(at Point, player, action int) float64 {
	switch {
	case p == Square && action == 0:
		return at[player]
	case p == Square:
		return 1 - at[player]
	case action == 2:
		return 1 - at[0] - at[1]
	}
	return at[action]
}

// Profile returns both players' strategies at a point.
func (p Plane) Profile(at Point) game.Profile {
	if p == Square {
		return game.Profile{{at[0], 1 - at[0]}, {at[1], 1 - at[1]}}
	}
	shared := []float64{at[0], at[1], 1 - at[0] - at[1]}
	return game.Profile{shared, shared}
}

// Locate is the inverse of Profile. It reports false for players who differ in the triangle.
func (p Plane) Locate(play game.Profile) (Point, bool) {
	if p == Square {
		return Point{play[0][0], play[1][0]}, true
	}
	at := Point{play[0][0], play[0][1]}
	return at, p.distance(at, Point{play[1][0], play[1][1]}) < 1e-6
}

// distance is measured as the plane is drawn, with sides of length 1.
func (p Plane) distance(a, b Point) float64 {
	x, y := a[0]-b[0], a[1]-b[1]
	if p == Square {
		return math.Sqrt(x*x + y*y)
	}
	return math.Sqrt(x*x + x*y + y*y)
}

// leastChance says how near a point is to the edge of the plane.
func (p Plane) leastChance(at Point) float64 {
	if p == Square {
		return min(at[0], at[1], 1-at[0], 1-at[1])
	}
	return min(at[0], at[1], 1-at[0]-at[1])
}

// spread lays the unit square over the plane. In the triangle, the side u = 1 shrinks to the first action's corner.
func (p Plane) spread(u, v float64) Point {
	if p == Square {
		return Point{u, v}
	}
	return Point{u, v * (1 - u)}
}

// between returns the point that lies a share of the way from a to b.
func between(a, b Point, share float64) Point {
	return Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

// rounded keeps the digits that a drawing can show, so that a point is short to send.
func (p Point) rounded() Point { return Point{math.Round(p[0]*1e4) / 1e4, math.Round(p[1]*1e4) / 1e4} }
