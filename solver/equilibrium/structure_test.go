package equilibrium_test

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/mat"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
)

var stagHunt = symmetric(game.Matrix{{4, 0}, {3, 3}})

func TestStructureOfClassroomGames(t *testing.T) {
	inRounds := bimatrix(game.Matrix{{1, 1, 0}, {0, 0, 2}}, game.Matrix{{0, 3}, {2, 1}, {1, 0}})
	// Neither edge alone makes the hub's first action worse.
	star := game.Game{Actions: []int{2, 2, 2}, Edges: []game.Edge{
		{To: 1, Payoff: game.Matrix{{1, 0}, {0, 0}}}, {To: 2, Payoff: game.Matrix{{0, 0}, {2, 2}}},
	}}
	for name, c := range map[string]struct {
		game        game.Game
		potential   bool
		uniqueAbove float64
		dominated   [][]int
	}{
		"coordination": {coordination(2), true, 0.5, [][]int{{}, {}}},
		"stag hunt":    {stagHunt, true, 1, [][]int{{}, {}}},
		"dilemma":      {symmetric(game.Matrix{{3, 0}, {5, 1}}), true, 0.25, [][]int{{0}, {0}}},
		"pennies":      {pennies, false, 0, [][]int{{}, {}}},
		"in rounds":    {inRounds, false, math.Sqrt(13.0/3) / 4, [][]int{{1}, {0, 2}}},
		"star":         {star, false, 0, [][]int{{0}, {}, {}}},
	} {
		got, err := equilibrium.Describe(t.Context(), c.game)
		if err != nil || got.Potential != c.potential || !reflect.DeepEqual(got.Dominated, c.dominated) ||
			!got.DominatedComplete || !(math.Abs(got.UniqueAbove-c.uniqueAbove) < 1e-12) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
	got, _ := equilibrium.Describe(t.Context(), inRounds)
	want := []equilibrium.Removal{
		{Player: 1, Action: 2, By: 1, Round: 1}, {Action: 1, Round: 2}, {Player: 1, By: 1, Round: 3},
	}
	if !reflect.DeepEqual(got.Removals, want) {
		t.Errorf("the removals are %+v", got.Removals)
	}
}

func TestUniqueAboveIsHalfTheLargestEigenvalue(t *testing.T) {
	for seed := range 100 {
		source := sample.New(seed)
		g := source.Independent(source.Pairwise())
		size, first := g.Size(), []int{0}
		sum, centring := mat.NewDense(size, size, nil), mat.NewDense(size, size, nil)
		for i, count := range g.Actions {
			for k := range count * count {
				centring.Set(first[i]+k/count, first[i]+k%count, -1/float64(count))
			}
			for k := first[i]; k < first[i]+count; k++ {
				centring.Set(k, k, 1+centring.At(k, k))
			}
			first = append(first, first[i]+count)
		}
		for _, e := range g.Edges {
			for r, row := range e.Payoff {
				for c, entry := range row {
					sum.Set(first[e.From]+r, first[e.To]+c, entry+e.Reverse[c][r])
					sum.Set(first[e.To]+c, first[e.From]+r, entry+e.Reverse[c][r])
				}
			}
		}
		var product mat.Dense
		product.Product(centring, sum, centring)
		var eigen mat.EigenSym
		eigen.Factorize(mat.NewSymDense(size, product.RawMatrix().Data), false)
		want := eigen.Values(nil)[size-1] / 4
		got, err := equilibrium.UniqueAbove(t.Context(), g)
		if game.Classify(g).Class.HasUniqueQRE() {
			want = 0
		}
		if err != nil || !(math.Abs(got-want) < 1e-12) {
			t.Errorf("seed %d: got %g, %v; want %g", seed, got, err, want)
		}
	}
}
