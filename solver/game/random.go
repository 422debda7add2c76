package game

import (
	"errors"
	"fmt"
	"math"

	"polyplay/solver/internal/rng"
	"polyplay/solver/internal/text"
)

// Graph names a family of interaction graphs.
type Graph string

// The graphs that Random can generate.
const (
	Complete Graph = "complete"
	Ring     Graph = "ring"
	Path     Graph = "path"
	Star     Graph = "star"
	Grid     Graph = "grid"
	Tree     Graph = "tree"
	Regular  Graph = "regular"
)

// Graphs lists the graphs that Random can generate.
func Graphs() []Graph {
	return []Graph{Complete, Ring, Path, Star, Grid, Tree, Regular}
}

// Random is the recipe for a pairwise zero-sum game with payoffs uniform on
// [−1, 1], in steps of 0.001. A recipe gives the same game on every platform,
// in every release.
type Random struct {
	Graph   Graph
	Players int
	Actions int
	// Degree is each player's number of edges in a Regular graph.
	Degree int
	Seed   uint64
}

// The streams of a recipe's seed count down from the top, because the players'
// delays, whose seed is often the same, count up from zero.
const (
	graphStream = math.MaxUint64 - iota
	payoffStream
)

// EdgeCount checks the recipe and returns the number of edges in its game,
// without building it.
func (r Random) EdgeCount() (int, error) {
	n := r.Players
	switch {
	case n < 1:
		return 0, errors.New("a random game needs at least one player")
	case n > math.MaxInt/n:
		return 0, fmt.Errorf("%d players are too many", n)
	case r.Actions < 1:
		return 0, errors.New("each player needs at least one action")
	}
	switch r.Graph {
	case Complete:
		return n * (n - 1) / 2, nil
	case Ring:
		if n < 3 {
			return n - 1, nil
		}
		return n, nil
	case Path, Star, Tree:
		return n - 1, nil
	case Grid:
		columns := gridColumns(n)
		rows := (n + columns - 1) / columns
		return (n - rows) + (n - columns), nil
	case Regular:
		return regularEdgeCount(n, r.Degree)
	}
	return 0, text.Among("graph", r.Graph, Graphs())
}

func regularEdgeCount(players, degree int) (int, error) {
	switch {
	case degree < 0 || degree >= players:
		return 0, fmt.Errorf("with %d players the degree must be from 0 to %d, not %d", players, players-1, degree)
	case players*degree%2 != 0:
		return 0, fmt.Errorf("%d players cannot each have %d neighbours: one of the two numbers must be even",
			players, degree)
	}
	return players * degree / 2, nil
}

// Generate builds the game. Its edges are sorted, each from the earlier player
// to the later. It applies no limit to their number: see EdgeCount.
func (r Random) Generate() (Game, error) {
	if _, err := r.EdgeCount(); err != nil {
		return Game{}, err
	}
	pairings := r.pairings()
	g := Game{Actions: make([]int, r.Players), Edges: make([]Edge, len(pairings))}
	for i := range g.Actions {
		g.Actions[i] = r.Actions
	}
	source := rng.New(r.Seed, payoffStream)
	draw := func(_, _ int) float64 { return float64(source.Below(2001)-1000) / 1000 }
	for i, l := range pairings {
		g.Edges[i] = Edge{From: l.low, To: l.high, Payoff: NewMatrix(r.Actions, r.Actions, draw)}
	}
	return g, nil
}
