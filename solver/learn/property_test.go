package learn_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// checkBothEngines checks a property on runs like the paper's, and on any others.
func checkBothEngines(t *testing.T, property func(*rapid.T, game.Game, learn.Config)) {
	t.Helper()
	for _, draw := range []func(*rapid.T, ...delay.Kind) (game.Game, learn.Config){drawRun, drawAnyRun} {
		rapid.Check(t, func(t *rapid.T) {
			g, c := draw(t, delay.Kinds()...)
			property(t, g, c)
		})
	}
}

func TestExtremeRunsStayFiniteDistributions(t *testing.T) {
	checkBothEngines(t, func(t *rapid.T, g game.Game, c learn.Config) {
		extreme := rapid.SampledFrom([]float64{0, 5e-324, 1e-30, 0.1, 1, 50, 1e30, 1e100})
		g = scaled(g, rapid.SampledFrom([]float64{1e12, 1, 0, 1e-300}).Draw(t, "scale"))
		c.Tau = extreme.Draw(t, "tau")
		for i := range c.Players {
			p := &c.Players[i]
			p.Eta, p.EtaBar = min(extreme.Draw(t, "eta"), 1/c.Tau), extreme.Draw(t, "etaBar")
			clear(p.Start[min(1, len(p.Start)):])
		}
		s := simulate(t, g, c)
		s.SetEquilibrium(g.Split(game.NewMatrix(1, g.Size(), func(_, k int) float64 { return float64(k%3) * -1e15 })[0]))
		for _, rounds := range []int{0, 1, 500} {
			s.Advance(rounds)
			if all := report(s); slices.ContainsFunc(all, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }) {
				t.Fatalf("round %d: %v", s.Round(), all)
			}
			for _, which := range iterates {
				if m := s.Measure(which); !(min(m.KL, m.QREGap, m.NEGap) >= 0) {
					t.Fatalf("round %d: %+v", s.Round(), m)
				}
				for _, policy := range s.Strategy(which) {
					requireClose(t, "sum", []float64{floats.Sum(policy), min(slices.Min(policy), 0)}, []float64{1, 0}, 1e-14)
				}
			}
		}
	})
}

// Random delays belong to a player's place in the list, so they are left out.
func TestRelabellingRelabelsTheResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := drawRun(t, delay.None, delay.Fixed, delay.Adversarial, delay.Script)
		shuffle := func(count int) []int {
			order := make([]int, count)
			for k := range order {
				order[k] = k
			}
			return rapid.Permutation(order).Draw(t, "order")
		}
		// New player i is old player players[i]; old player j's new action k is its old actions[j][k].
		players, actions := shuffle(len(g.Actions)), make([][]int, len(g.Actions))
		for j, count := range g.Actions {
			actions[j] = shuffle(count)
		}
		other, settings := game.Game{Actions: pick(g.Actions, players)}, c
		settings.Players = pick(c.Players, players)
		for i, j := range players {
			settings.Players[i].Start = pick(c.Players[j].Start, actions[j])
		}
		relabel := func(m game.Matrix, own, opponent int) game.Matrix {
			return game.NewMatrix(len(m), len(m[0]), func(r, c int) float64 { return m[actions[own][r]][actions[opponent][c]] })
		}
		for _, e := range g.Edges {
			other.Edges = append(other.Edges, game.Edge{
				From: slices.Index(players, e.To), To: slices.Index(players, e.From),
				Payoff: relabel(e.ReversePayoff(), e.To, e.From), Reverse: relabel(e.Payoff, e.From, e.To),
			})
		}
		before, after := simulate(t, g, c), simulate(t, other, settings)
		before.Advance(200)
		after.Advance(200)
		requireClose(t, "regret", after.Regret(), pick(before.Regret(), players), 1e-10)
		for i, j := range players {
			requireClose(t, "policy", after.Strategy(learn.Last)[i], pick(before.Strategy(learn.Last)[j], actions[j]), 1e-12)
		}
	})
}

func pick[T int | float64 | learn.Player](from []T, order []int) []T {
	var picked []T
	for _, k := range order[:len(from)] {
		picked = append(picked, from[k])
	}
	return picked
}

func TestScalingPayoffsTemperatureAndRatesChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := drawRun(t, delay.Kinds()...)
		factor := rapid.SampledFrom([]float64{3, 1e-7, 1e11}).Draw(t, "factor")
		before := simulate(t, g, c)
		c.Tau *= factor
		for i := range c.Players {
			c.Players[i].Eta /= factor
			c.Players[i].EtaBar /= factor
		}
		after := simulate(t, scaled(g, factor), c)
		before.Advance(200)
		after.Advance(200)
		for _, which := range iterates {
			requireClose(t, "strategy", slices.Concat(after.Strategy(which)...), slices.Concat(before.Strategy(which)...), 1e-12)
			got, want := after.Measure(which).QREGap/factor, before.Measure(which).QREGap
			requireClose(t, "gap", []float64{got}, []float64{want}, 1e-12)
		}
	})
}

func TestSlicingMeasuringAndResettingChangeNothing(t *testing.T) {
	checkBothEngines(t, func(t *rapid.T, g game.Game, c learn.Config) {
		whole, sliced := simulate(t, g, c), simulate(t, g, c)
		sliced.Advance(rapid.SampledFrom([]int{0, 70, 17_000}).Draw(t, "discarded"))
		report(sliced)
		sliced.Reset()
		for _, rounds := range rapid.SliceOfN(rapid.IntRange(0, 6000), 0, 6).Draw(t, "slices") {
			sliced.Advance(rounds)
			report(sliced)
		}
		whole.Advance(sliced.Round())
		requireClose(t, "report", report(sliced), report(whole), 0)
	})
}

func TestGapsAgreesWithMeasure(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := drawRun(t, delay.Uniform)
		s := simulate(t, g, c)
		s.Advance(50)
		for _, which := range iterates {
			qreGap, neGap := learn.Gaps(g, s.Strategy(which), c.Tau)
			requireClose(t, "gaps", []float64{qreGap, neGap}, []float64{s.Measure(which).QREGap, s.Measure(which).NEGap}, 1e-13)
		}
	})
}
