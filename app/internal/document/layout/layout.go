// Package layout decides where players are drawn.
//
// It does not use gonum's graph/layout, whose pictures are worse for these graphs. Eades's method leaves grids and
// long rings tangled, and Isomap puts the leaves of a tree on top of each other. Both also take seconds for a
// thousand players, which the page lays out between two frames.
package layout

import (
	"cmp"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Past this many players, a layout that compares every pair is too slow for the page.
const mostForStress = 120

type point = scenario.Point

// Places returns each player's own position, or else its place in the automatic layout.
func Places(s scenario.Scenario) []scenario.Point {
	places := make([]point, len(s.Players))
	if slices.ContainsFunc(s.Players, func(p scenario.Player) bool { return p.Position == nil }) {
		places = automatic(len(s.Players), s.Edges)
	}
	for i, p := range s.Players {
		if p.Position != nil {
			places[i] = *p.Position
		}
	}
	return places
}

// Same reports whether two scenarios have the same graph and positions.
func Same(a, b scenario.Scenario) bool {
	samePlace := func(p, q scenario.Player) bool { return p.Position == q.Position }
	return slices.EqualFunc(a.Players, b.Players, samePlace) &&
		slices.EqualFunc(a.Edges, b.Edges, func(e, f game.Edge) bool { return e.From == f.From && e.To == f.To })
}

func automatic(players int, edges []game.Edge) []point {
	g := newGraph(players, edges)
	switch {
	case players <= 2:
		return []point{{X: 0, Y: 0.5}, {X: 1, Y: 0.5}}[:players]
	case len(edges) == 0 || len(edges) == players*(players-1)/2:
		return fitted(circle(players))
	case players <= mostForStress:
		return fitted(g.relaxed(g.scaled()))
	}
	return lattice(g.scaled())
}

// circle stands the polygon on its base, and numbers it clockwise.
func circle(players int) []point {
	places := make([]point, players)
	for i := range places {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) - 0.5*float64(1-players%2)) / float64(players))
		places[i] = point{X: sin, Y: -cos}
	}
	return places
}

// fitted centres the places in the unit square, as large as they fit.
func fitted(places []point) []point {
	low, high := Bounds(places)
	span := math.Max(math.Max(high.X-low.X, high.Y-low.Y), 1e-9)
	for i, p := range places {
		places[i] = point{X: 0.5 + (p.X-(low.X+high.X)/2)/span, Y: 0.5 + (p.Y-(low.Y+high.Y)/2)/span}
	}
	return places
}

// Bounds returns the corners of the smallest box around the places.
func Bounds(places []scenario.Point) (low, high scenario.Point) {
	low, high = places[0], places[0]
	for _, p := range places {
		low, high = point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

// lattice spreads a crowd evenly, keeping who is left of and above whom.
func lattice(rough []point) []point {
	order := make([]int, len(rough))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(rough[a].X, rough[b].X) })
	rows := int(math.Ceil(math.Sqrt(float64(len(rough)) / 2)))
	places := make([]point, len(rough))
	column := 0
	for players := range slices.Chunk(order, rows) {
		slices.SortFunc(players, func(a, b int) int { return cmp.Compare(rough[a].Y, rough[b].Y) })
		for row, player := range players {
			places[player] = point{X: float64(column), Y: float64(row) + 0.5*float64(column%2)}
		}
		column++
	}
	return fitted(places)
}
