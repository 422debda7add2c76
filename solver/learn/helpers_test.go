package learn_test

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/rng"
	"polyplay/solver/learn"
)

func simulate(t rapid.TB, g game.Game, c learn.Config) *learn.Simulation {
	t.Helper()
	s, err := learn.New(g, c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func requireClose(t rapid.TB, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
	for k := range got {
		if !(math.Abs(got[k]-want[k]) <= tolerance) {
			t.Fatalf("%s, entry %d: got %v, want %v", what, k, got[k], want[k])
		}
	}
}

var iterates = []learn.Iterate{learn.Last, learn.Prediction, learn.Average}

// drawRun draws a small game with both kinds of edge, and gentle settings that
// differ from player to player.
func drawRun(t *rapid.T, kinds ...delay.Kind) (game.Game, learn.Config) {
	source := rng.New(rapid.Uint64().Draw(t, "seed"), 0)
	unit := func() float64 { return float64(1+source.Below(1000)) / 1000 }
	matrix := func(rows, columns int) game.Matrix {
		return game.NewMatrix(rows, columns, func(_, _ int) float64 { return 2*unit() - 1 })
	}
	g := game.Game{Actions: rapid.SliceOfN(rapid.IntRange(1, 7), 0, 5).Draw(t, "actions")}
	c := learn.Config{Tau: rapid.SampledFrom([]float64{0.1, 0, 2}).Draw(t, "tau"), Seed: source.Uint64()}
	for i, actions := range g.Actions {
		for j := range source.Below(i + 1) {
			g.Edges = append(g.Edges, game.Edge{From: i, To: j, Payoff: matrix(actions, g.Actions[j])})
			if source.Below(3) == 0 {
				g.Edges[len(g.Edges)-1].Reverse = matrix(g.Actions[j], actions)
			}
		}
		late := delay.Spec{
			Kind: kinds[source.Below(len(kinds))], Rounds: source.Below(9), Mean: 3 * unit(),
			Pattern: []int{source.Below(60), 2},
		}
		p := learn.Player{Eta: unit() / 50, EtaBar: unit() / 10, Delay: late}
		for range actions * source.Below(2) {
			p.Start = append(p.Start, unit())
		}
		c.Players = append(c.Players, p)
	}
	return g, c
}

// scaled returns g with every payoff multiplied by the factor.
func scaled(g game.Game, factor float64) game.Game {
	times := func(m game.Matrix) game.Matrix {
		return game.NewMatrix(len(m), len(m[0]), func(r, c int) float64 { return factor * m[r][c] })
	}
	g.Edges = slices.Clone(g.Edges)
	for i, e := range g.Edges {
		g.Edges[i].Payoff, g.Edges[i].Reverse = times(e.Payoff), times(e.ReversePayoff())
	}
	return g
}

// report lists every number that a simulation can show.
func report(s *learn.Simulation) []float64 {
	all := slices.Clone(s.Regret())
	for _, which := range iterates {
		m := s.Measure(which)
		all = append(all, m.KL, m.QREGap, m.NEGap)
		all = append(all, slices.Concat(s.Strategy(which)...)...)
		all = append(all, s.Values(which)...)
	}
	for i := range s.Regret() {
		u := s.LastUpdate(i)
		all = slices.Concat(all, u.Payoff, u.Before, u.Policy, u.NextPrediction, []float64{float64(u.From)})
	}
	return all
}

// common gives every player of a generated game the same settings.
func common(t rapid.TB, recipe game.Random, rule learn.Rule, eta float64, late delay.Spec) (game.Game, learn.Config) {
	g, err := recipe.Generate()
	if err != nil {
		t.Fatal(err)
	}
	const tau = 0.1
	p := learn.Player{Rule: rule, Eta: eta, EtaBar: rule.EtaBar(eta, tau, late.Gamma()), Delay: late}
	return g, learn.Config{Tau: tau, Seed: 1, Players: slices.Repeat([]learn.Player{p}, recipe.Players)}
}
