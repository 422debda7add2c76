package equilibrium_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

var (
	pennies = game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1}}}}}
	paper   = game.Random{Graph: game.Complete, Players: 10, Actions: 10, Seed: 1}
	wide    = game.Random{Graph: game.Complete, Players: 2, Actions: 200, Seed: 1}
)

func sparse(players int) game.Random {
	return game.Random{Graph: game.Regular, Players: players, Actions: 5, Degree: 4, Seed: 1}
}

func generate(t testing.TB, recipe game.Random) game.Game {
	t.Helper()
	g, err := recipe.Generate()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// solvable draws from each class that has a unique QRE in turn. Three games in
// four have payoffs of −1, 0 and 1.
func solvable(seed int) game.Game {
	source := sample.New(seed)
	source.Whole = seed/4%4 > 0
	switch seed % 4 {
	case 0:
		return source.Pairwise()
	case 1:
		return source.ZeroSum()
	case 2:
		return source.Strategic()
	}
	g, _ := source.Weighted()
	return g
}

func farthest(a, b game.Profile) float64 {
	distance, other := 0.0, slices.Concat(b...)
	for k, p := range slices.Concat(a...) {
		distance = max(distance, math.Abs(p-other[k]))
	}
	return distance
}

func ExampleQRE() {
	qre, err := equilibrium.QRE(context.Background(), pennies, 0.1)
	fmt.Printf("%.4f %v\n", qre.Policy, err)
	// Output: [[0.4087 0.5913] [0.3926 0.6074]] <nil>
}

func ExampleNash() {
	nash, err := equilibrium.Nash(context.Background(), pennies)
	fmt.Printf("%.12f %.2f %v\n", nash.Policy[0], nash.Values, err)
	// Output: [0.400000000000 0.600000000000] [0.20 -0.20] <nil>
}

func TestKnownQREs(t *testing.T) {
	for _, c := range cases.Equilibria(t) {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		qre, err := equilibrium.QRE(t.Context(), s.Game(), s.Learning.Tau)
		if err != nil {
			t.Errorf("%s: %v", c.Name, err)
		} else if d := farthest(qre.Policy, c.Expect.Policy); !(d <= cases.EquilibriumTolerance) {
			t.Errorf("%s: off by %g", c.Name, d)
		}
	}
}

func TestQREOfRandomGamesAtEveryTemperature(t *testing.T) {
	for seed := range 1500 {
		g, tau := solvable(seed), math.Pow(10, float64(2-seed%11))
		qre, err := equilibrium.QRE(t.Context(), g, tau)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if gap, _ := learn.Gaps(g, qre.Policy, tau); !(gap <= 1e-14*g.Norm()+1e-25) {
			t.Errorf("seed %d: QRE gap %g at τ = %g", seed, gap, tau)
		}
	}
}

// A converged run is an independent witness of the last digits.
func TestQREIsAccurateEnoughToPlot(t *testing.T) {
	for _, recipe := range []game.Random{paper, wide, sparse(100), {Graph: game.Ring, Players: 3, Actions: 3, Seed: 2}} {
		g := generate(t, recipe)
		qre, err := equilibrium.QRE(t.Context(), g, 0.1)
		if err != nil {
			t.Fatal(err)
		}
		players := slices.Repeat([]learn.Player{{Eta: 0.2, EtaBar: 0.2}}, recipe.Players)
		run, err := learn.New(g, learn.Config{Tau: 0.1, Players: players})
		if err != nil {
			t.Fatal(err)
		}
		run.SetEquilibrium(qre.LogPolicy)
		run.Advance(2500)
		if kl := run.Measure(learn.Last).KL / float64(recipe.Players); !(kl < 1e-28) {
			t.Errorf("%+v: KL levels off at %g a player", recipe, kl)
		}
	}
}

func TestQREOfLargeGames(t *testing.T) {
	for _, c := range []struct {
		recipe game.Random
		tau    float64
	}{{sparse(1000), 0.1}, {sparse(300), 0.01}, {wide, 1e-3}, {paper, 1e-6}} {
		g := generate(t, c.recipe)
		qre, err := equilibrium.QRE(t.Context(), g, c.tau)
		if err != nil {
			t.Errorf("%+v: %v", c, err)
		} else if gap, _ := learn.Gaps(g, qre.Policy, c.tau); !(gap < 1e-20) {
			t.Errorf("%+v: QRE gap %g", c, gap)
		}
	}
}

func TestQRERefusesTemperatures(t *testing.T) {
	for _, tau := range []float64{0, -1, math.NaN(), math.Inf(1), 1e-300} {
		if _, err := equilibrium.QRE(t.Context(), pennies, tau); err == nil {
			t.Errorf("τ = %g was accepted", tau)
		}
	}
}

func checkNash(t *testing.T, name string, g game.Game) {
	t.Helper()
	nash, err := equilibrium.Nash(t.Context(), g)
	if err != nil {
		t.Errorf("%s: %v", name, err)
		return
	}
	if _, gap := learn.Gaps(g, nash.Policy, 0); !(gap <= equilibrium.NashTolerance*g.Norm()) {
		t.Errorf("%s: NE gap %g", name, gap)
	}
	for _, policy := range nash.Policy {
		total := 0.0
		for _, p := range policy {
			total += p
		}
		if !(slices.Min(policy) >= 0) || !(math.Abs(total-1) <= 1e-14) {
			t.Errorf("%s: %v is not a distribution", name, policy)
		}
	}
}

func TestNashOfDegenerateGames(t *testing.T) {
	for seed := range 4000 {
		checkNash(t, fmt.Sprint("seed ", seed), solvable(seed))
	}
}

func TestNashOfAwkwardGames(t *testing.T) {
	for _, c := range cases.Equilibria(t) {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		checkNash(t, c.Name, s.Game())
	}
	for name, payoff := range map[string]game.Matrix{
		"zero":           {{0, 0}, {0, 0}},
		"constant":       {{7, 7}, {7, 7}},
		"tiny":           {{2e-200, -1e-200}, {-1e-200, 1e-200}},
		"huge":           {{1e12, -1e12}, {-1e11, 1e12}},
		"mixed scales":   {{1e9, -1}, {-1, 1e-3}},
		"nearly tied":    {{1, 1 + 1e-8}, {1 + 1e-8, 0}},
		"large constant": {{1e9 + 2, 1e9 - 1}, {1e9 - 1, 1e9 + 1}},
	} {
		checkNash(t, name, game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{From: 0, To: 1, Payoff: payoff}}})
	}
	checkNash(t, "alone", game.Game{Actions: []int{3}})
	for _, recipe := range []game.Random{paper, wide, sparse(60)} {
		checkNash(t, fmt.Sprint(recipe), generate(t, recipe))
	}
}

func TestNashOfGeneralSumGames(t *testing.T) {
	for seed := range 1500 {
		source := sample.New(seed)
		source.Whole = seed%2 == 0
		checkNash(t, fmt.Sprint("seed ", seed), source.Independent(source.Pairwise()))
	}
	for _, recipe := range []game.Random{{Graph: game.Complete, Players: 10, Actions: 5, Seed: 1}, sparse(60), wide} {
		checkNash(t, fmt.Sprint(recipe), sample.New(1).Independent(generate(t, recipe)))
	}
}

// None of these is within reach of Lemke's path.
func TestNashOfLargeGeneralSumNetworks(t *testing.T) {
	for _, recipe := range []game.Random{sparse(200), {Graph: game.Tree, Players: 2000, Actions: 3, Seed: 1}} {
		g := sample.New(1).Independent(generate(t, recipe))
		checkNash(t, fmt.Sprint(recipe), g)
	}
}

// BenchmarkNashOfNetworks draws a general-sum game from a new seed in each round, and counts those that are solved.
func BenchmarkNashOfNetworks(b *testing.B) {
	for _, recipe := range []game.Random{
		{Graph: game.Ring, Players: 5000, Actions: 5},
		{Graph: game.Tree, Players: 5000, Actions: 5},
		{Graph: game.Grid, Players: 5000, Actions: 5},
		{Graph: game.Star, Players: 1000, Actions: 5},
		{Graph: game.Regular, Players: 200, Actions: 5, Degree: 4},
		{Graph: game.Regular, Players: 1000, Actions: 5, Degree: 4},
		{Graph: game.Regular, Players: 2000, Actions: 5, Degree: 4},
		{Graph: game.Regular, Players: 5000, Actions: 5, Degree: 4},
		{Graph: game.Regular, Players: 5000, Actions: 3, Degree: 4},
		{Graph: game.Regular, Players: 200, Actions: 10, Degree: 4},
		{Graph: game.Regular, Players: 200, Actions: 5, Degree: 6},
		{Graph: game.Regular, Players: 200, Actions: 5, Degree: 10},
	} {
		b.Run(fmt.Sprintf("%s%d-%dx%d", recipe.Graph, recipe.Degree, recipe.Players, recipe.Actions), func(b *testing.B) {
			solved := 0.0
			for b.Loop() {
				recipe.Seed++
				g := sample.New(int(recipe.Seed)).Independent(generate(b, recipe))
				if _, err := equilibrium.Nash(b.Context(), g); err == nil {
					solved++
				}
			}
			b.ReportMetric(solved, "solved")
		})
	}
}

// One changed payoff makes a large network general-sum, and far too large for pivoting.
func TestALargeNetworkThatIsNearlyZeroSum(t *testing.T) {
	g := generate(t, game.Random{Graph: game.Grid, Players: 800, Actions: 4, Seed: 1})
	checkNash(t, "zero-sum", g)
	for index := range 5 {
		g.Edges[index].Reverse = g.Edges[index].ReversePayoff()
		g.Edges[index].Reverse[0][0] += 0.3
	}
	checkNash(t, "general-sum", g)
	qre, err := equilibrium.QRE(t.Context(), g, 0.1)
	if err != nil {
		t.Fatal(err)
	}
	if gap, _ := learn.Gaps(g, qre.Policy, 0.1); !(gap < 1e-20) {
		t.Errorf("QRE gap %g", gap)
	}
}

func TestPathRunsFromUniformPlayToNash(t *testing.T) {
	path, err := equilibrium.Path(t.Context(), pennies, 30)
	if err != nil || len(path) != 30 {
		t.Fatal(len(path), err)
	}
	if d := farthest(path[0].Policy, game.Profile{{0.5, 0.5}, {0.5, 0.5}}); !(d <= 0.01) {
		t.Errorf("starts %g from uniform play", d)
	}
	if d := farthest(path[29].Policy, game.Profile{{0.4, 0.6}, {0.4, 0.6}}); !(d <= 0.001) {
		t.Errorf("ends %g from Nash", d)
	}
	for _, point := range path {
		if gap, _ := learn.Gaps(pennies, point.Policy, point.Tau); !(gap <= 1e-20) {
			t.Errorf("QRE gap %g at τ = %g", gap, point.Tau)
		}
	}
}

func BenchmarkSolvers(b *testing.B) {
	classroom := game.Random{Graph: game.Ring, Players: 4, Actions: 3, Seed: 1}
	solvers := map[string]func(game.Game) error{
		"QRE":  func(g game.Game) error { _, err := equilibrium.QRE(b.Context(), g, 0.1); return err },
		"Nash": func(g game.Game) error { _, err := equilibrium.Nash(b.Context(), g); return err },
		"Path": func(g game.Game) error { _, err := equilibrium.Path(b.Context(), g, 40); return err },
	}
	for _, c := range []struct {
		solver  string
		recipes []game.Random
	}{
		{"QRE", []game.Random{classroom, paper, wide, sparse(200), sparse(2000)}},
		{"Nash", []game.Random{classroom, paper, wide, sparse(200)}},
		{"Path", []game.Random{classroom, paper}},
	} {
		for _, recipe := range c.recipes {
			b.Run(fmt.Sprintf("%s/%dx%d", c.solver, recipe.Players, recipe.Actions), func(b *testing.B) {
				g := generate(b, recipe)
				for b.Loop() {
					if err := solvers[c.solver](g); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
