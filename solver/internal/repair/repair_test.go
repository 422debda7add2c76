package repair_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/repair"
	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/work"
	"polyplay/solver/learn"
)

const tolerance = 1e-11

func network(t *testing.T, source sample.Source, recipe game.Random) game.Game {
	t.Helper()
	g, err := recipe.Generate()
	if err != nil {
		t.Fatal(err)
	}
	return source.Independent(g)
}

func search(ctx context.Context, g game.Game, effort float64) ([]float64, error) {
	return repair.Search(ctx, g, make([]int, len(g.Actions)), tolerance, work.NewBudget(effort))
}

func checkSolved(t *testing.T, seed int, g game.Game) {
	t.Helper()
	policy, err := search(t.Context(), g, 2e9)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	for _, strategy := range g.Split(policy) {
		if !(slices.Min(strategy) >= 0 && math.Abs(floats.Sum(strategy)-1) < 1e-12) {
			t.Fatalf("seed %d: %v is not a distribution", seed, strategy)
		}
	}
	if _, gap := learn.Gaps(g, g.Split(policy), 0); !(gap <= 2*tolerance) {
		t.Errorf("seed %d: NE gap %g", seed, gap)
	}
}

// Half of these are degenerate, and some have players with one action or no neighbour.
func TestSmallGamesAreSolved(t *testing.T) {
	for seed := range 1000 {
		source := sample.New(seed)
		source.Whole = seed%2 == 0
		checkSolved(t, seed, source.Independent(source.Pairwise()))
	}
}

func TestSparseNetworksAreSolved(t *testing.T) {
	graphs := []game.Graph{game.Ring, game.Tree, game.Grid, game.Regular}
	for seed := range 24 {
		source := sample.New(seed)
		source.Whole = seed%3 == 0
		recipe := game.Random{Graph: graphs[seed%4], Players: 100, Actions: 2 + seed%7%4, Degree: 3, Seed: uint64(seed)}
		checkSolved(t, seed, network(t, source, recipe))
	}
}

// Moves through these payoffs leave rounding errors far above the tolerance.
func TestForbiddenOutcomesDoNotSpoilTheAnswer(t *testing.T) {
	for seed := range 5 {
		g := network(t, sample.New(seed), game.Random{Graph: game.Grid, Players: 100, Actions: 4})
		for _, e := range g.Edges[:len(g.Edges)/2] {
			e.Payoff[0][0], e.Reverse[0][0] = -1e9, -1e9
		}
		checkSolved(t, seed, g)
	}
}

func TestAHopelessSearchStops(t *testing.T) {
	g := network(t, sample.New(1), game.Random{Graph: game.Complete, Players: 60, Actions: 8})
	if _, err := search(t.Context(), g, 1e7); !errors.Is(err, work.ErrSpent) {
		t.Errorf("past its budget: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := search(ctx, g, 1e15); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: got %v", err)
	}
}
