package game_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func ExampleClassify() {
	dilemma := game.Matrix{{3, 0}, {4, 2}}
	g := game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{From: 0, To: 1, Payoff: dilemma, Reverse: dilemma}}}
	fmt.Println(game.Classify(g))
	fmt.Println(game.Classify(game.MakeZeroSum(g)))
	// Output:
	// {general-sum [] [0]}
	// {zero-sum [] []}
}

// largestTotal goes through every outcome, which is what Classify avoids.
func largestTotal(g game.Game) float64 {
	largest, outcome := 0.0, make([]int, len(g.Actions))
	for {
		total := 0.0
		for _, e := range g.Edges {
			total += e.Payoff[outcome[e.From]][outcome[e.To]] + e.ReversePayoff()[outcome[e.To]][outcome[e.From]]
		}
		largest = max(largest, math.Abs(total))
		i := 0
		for ; i < len(outcome) && outcome[i] == g.Actions[i]-1; i++ {
			outcome[i] = 0
		}
		if i == len(outcome) {
			return largest
		}
		outcome[i]++
	}
}

func checkRepair(t *testing.T, name string, g game.Game) game.Game {
	t.Helper()
	before := fmt.Sprint(g)
	offending, repaired := game.Classify(g).Offending, game.MakeZeroSum(g)
	if fmt.Sprint(g) != before {
		t.Errorf("%s: the original was changed", name)
	}
	if class := game.Classify(repaired); class.Class != game.ZeroSum || class.Offending != nil ||
		!(largestTotal(repaired) <= 1e-12*g.Norm()) {
		t.Errorf("%s: repaired to %+v, with payoffs that add to %g", name, class, largestTotal(repaired))
	}
	for index, e := range g.Edges {
		if changed := !reflect.DeepEqual(e, repaired.Edges[index]); changed != slices.Contains(offending, index) {
			t.Errorf("%s: edge %d changed: %v, but the offenders are %v", name, index, changed, offending)
		}
	}
	return repaired
}

func TestKnownClasses(t *testing.T) {
	for _, c := range cases.Classes(t) {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		if got := game.Classify(s.Game()).Class; string(got) != c.Expect.Class {
			t.Errorf("%s: got %s, want %s", c.Name, got, c.Expect.Class)
		}
		checkRepair(t, c.Name, s.Game())
	}
}

func TestClassesOfRandomGames(t *testing.T) {
	for seed := range 200 {
		source := sample.New(seed)
		constant := source.ZeroSum()
		first := constant.Edges[0].Payoff
		copy(first, game.NewMatrix(len(first), len(first[0]), func(r, c int) float64 { return first[r][c] + 3 }))
		weighted, weights := source.Weighted()
		for want, g := range map[game.Class]game.Game{
			game.ZeroSum: source.ZeroSum(), game.ConstantSum: constant, game.StrategicallyZeroSum: source.Strategic(),
			game.WeightedZeroSum: weighted,
		} {
			name := fmt.Sprintf("seed %d, %s", seed, want)
			if got := game.Classify(g).Class; got != want {
				t.Fatalf("%s: got %s", name, got)
			}
			checkRepair(t, name, g)
		}
		found := game.Classify(weighted).Weights
		if got, want := found[0]/found[1], weights[0]/weights[1]; !(math.Abs(got/want-1) <= 1e-9) || slices.Max(found) != 1 {
			t.Errorf("seed %d: weights %v, want %v up to scale", seed, found, weights)
		}
		general := source.General()
		if got := game.Classify(general).Class; got != game.GeneralSum {
			t.Errorf("seed %d: got %s", seed, got)
		}
		checkRepair(t, fmt.Sprint("general, seed ", seed), general)
	}
}

func TestOneWrongCellBlamesOneEdge(t *testing.T) {
	for seed := range 100 {
		g := sample.New(seed).ZeroSum()
		want := slices.Clone(g.Edges[0].Reverse[1])
		g.Edges[0].Reverse[1][1] += 1e-6
		if got := game.Classify(g).Offending; !slices.Equal(got, []int{0}) {
			t.Fatalf("seed %d: blames %v", seed, got)
		}
		if got := checkRepair(t, fmt.Sprint(seed), g).Edges[0].ReversePayoff()[1]; !(math.Abs(got[1]-want[1]) <= 1e-12) {
			t.Errorf("seed %d: repaired to %v, but it was %v", seed, got, want)
		}
	}
}

func TestRepairKeepsThePlayOfAStrategicallyZeroSumGame(t *testing.T) {
	for seed := range 50 {
		g := sample.New(seed).Strategic()
		config := learn.Config{Tau: 0.1, Players: slices.Repeat([]learn.Player{{Eta: 0.05, EtaBar: 0.05}}, len(g.Actions))}
		var played [2][]float64
		for index, version := range []game.Game{g, game.MakeZeroSum(g)} {
			run, err := learn.New(version, config)
			if err != nil {
				t.Fatal(err)
			}
			run.Advance(30)
			played[index] = slices.Concat(run.Strategy(learn.Last)...)
		}
		if !slices.EqualFunc(played[0], played[1], func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("seed %d: %v", seed, played)
		}
	}
}

func TestClassDoesNotDependOnScale(t *testing.T) {
	for _, scale := range []float64{1e-30, 1, 1e11} {
		payoff := game.Matrix{{0.1 * scale, -0.7 * scale}, {-0.3 * scale, 0.2 * scale}}
		for want, reverse := range map[game.Class]func(float64) float64{
			game.ZeroSum:         func(x float64) float64 { return -x * (1 + 1e-14) },
			game.ConstantSum:     func(x float64) float64 { return 1e-6*scale - x },
			game.WeightedZeroSum: func(x float64) float64 { return -1e-12 * x },
			game.GeneralSum:      func(float64) float64 { return 0 },
		} {
			e := game.Edge{From: 0, To: 1, Payoff: payoff}
			e.Reverse = game.NewMatrix(2, 2, func(c, r int) float64 { return reverse(payoff[r][c]) })
			if got := game.Classify(game.Game{Actions: []int{2, 2}, Edges: []game.Edge{e}}).Class; got != want {
				t.Errorf("scale %g: got %s, want %s", scale, got, want)
			}
		}
	}
}
