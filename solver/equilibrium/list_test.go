package equilibrium_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/cases"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

func parse(t *testing.T, document []byte) scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse(document)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func bimatrix(payoff, reverse game.Matrix) game.Game {
	edge := game.Edge{To: 1, Payoff: payoff, Reverse: reverse}
	return game.Game{Actions: []int{len(payoff), len(payoff[0])}, Edges: []game.Edge{edge}}
}

func symmetric(payoff game.Matrix) game.Game { return bimatrix(payoff, payoff) }

func coordination(actions int) game.Game {
	return symmetric(game.NewMatrix(actions, actions, func(r, c int) float64 { return max(0, 1-math.Abs(float64(r-c))) }))
}

// all returns a list whose every entry has had its gap checked independently.
func all(t testing.TB, g game.Game) equilibrium.List {
	t.Helper()
	list, err := equilibrium.All(t.Context(), g)
	if err != nil || len(list.Equilibria) == 0 {
		t.Fatalf("%v has %d equilibria: %v", g, len(list.Equilibria), err)
	}
	for _, e := range list.Equilibria {
		if _, gap := learn.Gaps(g, e.Policy, 0); !(gap <= equilibrium.NashTolerance*g.Norm()) {
			t.Fatalf("%v has an NE gap of %g at %v", g, gap, e.Policy)
		}
	}
	return list
}

// fractions returns the exact strategies in a fixed order, and the number of components.
func fractions(list equilibrium.List) (exact []string, components int) {
	for _, e := range list.Equilibria {
		exact, components = append(exact, fmt.Sprint(e.Exact)), max(components, e.Component)
	}
	slices.Sort(exact)
	return exact, components
}

func pureProfiles(list equilibrium.List) [][]int {
	profiles := [][]int{}
	for _, e := range list.Equilibria {
		var profile []int
		for _, strategy := range e.Policy {
			profile = append(profile, slices.Index(strategy, 1))
		}
		if !slices.Contains(profile, -1) {
			profiles = append(profiles, profile)
		}
	}
	return profiles
}

func TestKnownExtremeEquilibria(t *testing.T) {
	for _, c := range cases.AllNashes(t) {
		list := all(t, parse(t, c.Scenario).Game())
		var want []string
		for _, exact := range c.Expect.Exact {
			want = append(want, fmt.Sprint(exact))
		}
		slices.Sort(want)
		got, components := fractions(list)
		if !list.Complete || !slices.Equal(got, want) || components != c.Expect.Components {
			t.Errorf("%s: got %v in %d components, want %v in %d", c.Name, got, components, want, c.Expect.Components)
		}
	}
}

func TestKnownPureEquilibria(t *testing.T) {
	for _, c := range cases.PureNashes(t) {
		list, err := equilibrium.Pure(t.Context(), parse(t, c.Scenario).Game())
		if got := pureProfiles(list); err != nil || !list.Complete || !reflect.DeepEqual(got, c.Expect.Pure) {
			t.Errorf("%s: got %v, %v; want %v", c.Name, got, err, c.Expect.Pure)
		}
	}
}

func TestGenericGamesHaveAnOddNumberOfEquilibria(t *testing.T) {
	for seed := range 300 {
		list := all(t, sample.New(seed).Bimatrix(1+seed%7, 1+seed/7%7))
		_, components := fractions(list)
		if count := len(list.Equilibria); !list.Complete || count%2 == 0 || components != count {
			t.Errorf("seed %d: %d equilibria in %d components", seed, count, components)
		}
	}
}

func TestRelabellingAndRescalingChangeNoEquilibrium(t *testing.T) {
	for seed := range 300 {
		source := sample.New(seed)
		source.Whole = true
		g := source.Bimatrix(2+seed%4, 2+seed/4%5)
		want, wantComponents := fractions(all(t, g))

		// The players change places too. The longer factors leave floating point unable to decide a tie.
		rows, columns, e := source.Perm(g.Actions[0]), source.Perm(g.Actions[1]), g.Edges[0]
		factor := []float64{0.25, 7, 123456789, 0x1p-9}[seed%4]
		changed := bimatrix(
			game.NewMatrix(len(columns), len(rows), func(c, r int) float64 { return e.Reverse[columns[c]][rows[r]] }),
			game.NewMatrix(len(rows), len(columns), func(r, c int) float64 { return factor*e.Payoff[rows[r]][columns[c]] + 5 }),
		)
		list := all(t, changed)
		for index, found := range list.Equilibria {
			back := [][]string{make([]string, len(rows)), make([]string, len(columns))}
			for player, order := range [][]int{rows, columns} {
				for k, action := range order {
					back[player][action] = found.Exact[1-player][k]
				}
			}
			list.Equilibria[index].Exact = back
		}
		if got, components := fractions(list); !slices.Equal(got, want) || components != wantComponents {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestPureEquilibriaAreThoseThatBruteForceFinds(t *testing.T) {
	for seed := range 200 {
		source := sample.New(seed)
		source.Whole = true
		g := source.ZeroSum()
		if seed%2 == 0 {
			g = source.Independent(g)
		}
		want := [][]int{}
		var try func(profile []int)
		try = func(profile []int) {
			if len(profile) < len(g.Actions) {
				for action := range g.Actions[len(profile)] {
					try(append(slices.Clip(profile), action))
				}
				return
			}
			policy := g.Split(make([]float64, g.Size()))
			for i, action := range profile {
				policy[i][action] = 1
			}
			if _, gap := learn.Gaps(g, policy, 0); gap == 0 {
				want = append(want, profile)
			}
		}
		try(nil)
		pure, err := equilibrium.Pure(t.Context(), g)
		for _, list := range []equilibrium.List{pure, all(t, g)} {
			if got := pureProfiles(list); err != nil || !list.PureComplete || !reflect.DeepEqual(got, want) {
				t.Errorf("seed %d: got %v, %v; want %v", seed, got, err, want)
			}
		}
	}
}

func TestDecimalsThatAddUpAlikeAreTied(t *testing.T) {
	g := game.Game{Actions: []int{2, 1, 1}, Edges: []game.Edge{
		{To: 1, Payoff: game.Matrix{{0.1}, {0.3}}}, {To: 2, Payoff: game.Matrix{{0.2}, {0}}},
	}}
	if list := all(t, g); len(list.Equilibria) != 2 || list.Complete {
		t.Errorf("got %+v", list)
	}
}

func TestASearchPastItsLimitSaysSo(t *testing.T) {
	indifferent := bimatrix(game.NewMatrix(150, 150, func(_, _ int) float64 { return 1 }), nil)
	for _, g := range []game.Game{indifferent, {Actions: slices.Repeat([]int{2}, 300)}, sample.New(1).Bimatrix(210, 210)} {
		list, err := equilibrium.All(t.Context(), g)
		if err != nil || list.Complete || len(list.Equilibria) == 0 {
			t.Errorf("%d players: %d equilibria, complete %v, %v", len(g.Actions), len(list.Equilibria), list.Complete, err)
		}
	}
}

func BenchmarkAll(b *testing.B) {
	whole := sample.New(1)
	whole.Whole = true
	network := generate(b, game.Random{Graph: game.Complete, Players: 10, Actions: 5})
	for _, c := range []struct {
		name string
		game game.Game
	}{
		{"4x4", sample.New(1).Bimatrix(4, 4)},
		{"10x10", sample.New(1).Bimatrix(10, 10)},
		{"10x10 degenerate", whole.Bimatrix(10, 10)},
		{"10x10 coordination", coordination(10)},
		{"14x14", sample.New(1).Bimatrix(14, 14)},
		{"16x16", sample.New(1).Bimatrix(16, 16)},
		{"30x30", sample.New(1).Bimatrix(30, 30)},
		{"10 players", sample.New(1).Independent(network)},
		{"paper", generate(b, paper)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				all(b, c.game)
			}
		})
	}
}
