package equilibrium_test

import (
	"math"
	"slices"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
)

// forbid gives the first player a new first action, which loses a fortune to its first opponent.
func forbid(g game.Game, fortune float64) game.Game {
	g.Actions, g.Edges = slices.Clone(g.Actions), slices.Clone(g.Edges)
	g.Actions[0]++
	for index, e := range g.Edges {
		if e.From != 0 {
			continue
		}
		g.Edges[index].Payoff = slices.Insert(slices.Clone(e.Payoff), 0, slices.Repeat([]float64{-fortune}, g.Actions[e.To]))
		reverse := e.ReversePayoff()
		g.Edges[index].Reverse = game.NewMatrix(len(reverse), g.Actions[0], func(r, c int) float64 {
			if c == 0 {
				return fortune
			}
			return reverse[r][c-1]
		})
		fortune = 0
	}
	return g
}

func TestAForbiddenActionChangesNothingElse(t *testing.T) {
	for seed := range 200 {
		source := sample.New(seed)
		plain := source.Pairwise()
		if seed%2 == 0 {
			plain = source.Bimatrix(2+seed%3, 2+seed%5)
		}
		g := forbid(plain, math.Pow(10, float64(6+seed%7)))
		if want, got := game.Classify(plain).Class, game.Classify(g).Class; got != want && want != game.WeightedZeroSum {
			t.Errorf("seed %d: the class is %s, want %s", seed, got, want)
		}
		for name, solve := range map[string]func(game.Game) (equilibrium.Solution, error){
			"Nash": func(g game.Game) (equilibrium.Solution, error) { return equilibrium.Nash(t.Context(), g) },
			"QRE":  func(g game.Game) (equilibrium.Solution, error) { return equilibrium.QRE(t.Context(), g, 0.002) },
		} {
			want, _ := solve(plain)
			want.Policy[0] = slices.Insert(want.Policy[0], 0, 0)
			if got, err := solve(g); err != nil || !(farthest(got.Policy, want.Policy) < 1e-10) {
				t.Errorf("seed %d, %s: got %v, %v; want %v", seed, name, got.Policy, err, want.Policy)
			}
		}
	}
}

func TestAForbiddenActionHidesNoSurplus(t *testing.T) {
	battle := bimatrix(game.Matrix{{3, 0}, {0, 2}, {-1e11, -1e11}}, game.Matrix{{2, 0, 1e11}, {0, 3, 1e11}})
	if class := game.Classify(battle).Class; class != game.GeneralSum {
		t.Errorf("the class is %s", class)
	}
	if got, _ := fractions(all(t, battle)); !slices.Contains(got, "[[3/5 2/5 0] [2/5 3/5]]") || len(got) != 3 {
		t.Errorf("the equilibria are %v", got)
	}
	weighted := bimatrix(
		game.Matrix{{-1e12, -1e12}, {0.2, -0.1}, {-0.1, 0.1}},
		game.Matrix{{0, -0.6, 0.3}, {0, 0.3, -0.3}},
	)
	class := game.Classify(weighted)
	if class.Class != game.WeightedZeroSum || !(math.Abs(class.Weights[1]-1.0/3) < 1e-14) {
		t.Errorf("the class is %+v", class)
	}
}

func TestAForbiddenOutcomeLeavesTheCertificateTight(t *testing.T) {
	for seed := range 300 {
		source := sample.New(seed)
		g := source.Pairwise()
		if seed%2 == 0 {
			g = source.Independent(g)
		}
		g.Edges[0].Payoff[0][0] = -math.Pow(10, float64(6+seed%7))
		nash, err := equilibrium.Nash(t.Context(), g)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if _, gap := learn.Gaps(g, nash.Policy, 0); !(gap < 1e-8) {
			t.Errorf("seed %d: NE gap %g", seed, gap)
		}
		qre, err := equilibrium.QRE(t.Context(), g, 0.1)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if gap, _ := learn.Gaps(g, qre.Policy, 0.1); !(gap < 1e-20) {
			t.Errorf("seed %d: QRE gap %g", seed, gap)
		}
	}
}
