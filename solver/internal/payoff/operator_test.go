package payoff

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/game"
	"polyplay/solver/internal/rng"
)

func TestApplyMatchesTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source := rng.New(rapid.Uint64().Draw(t, "seed"), 0)
		// With whole numbers, sums are exact in any order.
		whole := func(_, _ int) float64 { return float64(source.Below(19) - 9) }
		g := game.Game{Actions: rapid.SliceOfN(rapid.IntRange(1, 40), 0, 5).Draw(t, "actions")}
		x, got, want := game.NewMatrix(1, g.Size(), whole)[0], game.NewMatrix(1, g.Size(), whole)[0], make([]float64, g.Size())
		add := func(own, other int, m game.Matrix) {
			for r, row := range m {
				for c, entry := range row {
					g.Split(want)[own][r] += entry * g.Split(x)[other][c]
				}
			}
		}
		for i := range g.Actions {
			for j := range source.Below(i + 1) {
				e := game.Edge{From: i, To: j, Payoff: game.NewMatrix(g.Actions[i], g.Actions[j], whole)}
				if source.Below(2) == 0 {
					e.Reverse = game.NewMatrix(g.Actions[j], g.Actions[i], whole)
				}
				g.Edges = append(g.Edges, e)
				add(i, j, e.Payoff)
				add(j, i, e.ReversePayoff())
			}
		}
		if New(g).Apply(got, x); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
