package learn_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

var (
	ring    = game.Random{Graph: game.Ring, Players: 4, Actions: 3, Seed: 2}
	pennies = game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1}}}}}
)

func TestAdvanceUntilStopsAtTheFirstRoundWithinTolerance(t *testing.T) {
	const tolerance = 1e-9
	g, c := common(t, ring, learn.OMWU2, 0.05, delay.Spec{Kind: delay.Uniform, Rounds: 5})
	s := simulate(t, g, c)
	for s.Measure(learn.Last).QREGap >= tolerance && s.Round() < 1e5 {
		s.Advance(1)
	}
	want := s.Round()
	for _, step := range []int{1, 7, want, math.MaxInt} {
		s.Reset()
		calls := 1
		for !s.AdvanceUntil(step, tolerance) && s.Round() <= want {
			calls++
		}
		if !s.AdvanceUntil(step, tolerance) || s.Round() != want || calls != 1+(want-1)/step {
			t.Errorf("in steps of %d: round %d after %d calls, want round %d", step, s.Round(), calls, want)
		}
	}
	if s.AdvanceUntil(10, 0) || s.Round() != want+10 {
		t.Error("a tolerance of 0 stopped the run")
	}
}

// The count is of a whole long run, so memory cannot grow with the rounds either.
func TestARunAllocatesNothing(t *testing.T) {
	// The first runs take each kind of delay on the paper's engine, and the rest each rule on the other.
	kinds := delay.Kinds()
	for index, rule := range append(slices.Repeat([]learn.Rule{learn.OMWU}, len(kinds)), learn.Rules()...) {
		kind := kinds[index%len(kinds)]
		g, c := common(t, ring, rule, 0.01, delay.Spec{Kind: kind, Rounds: 9, Mean: 3, Pattern: []int{1, 5}})
		if index >= len(kinds) {
			c.Order, c.Feedback = learn.Order(index%2), learn.Feedback(index%3)
		}
		count := allocationsOfARun(t, g, c)
		// The count includes what the runtime now and then allocates for itself. A run's own would recur in each try.
		for try := 1; try < 3 && count != 0; try++ {
			count = allocationsOfARun(t, g, c)
		}
		if count != 0 {
			t.Errorf("%s, %s: %g allocations", rule, kind, count)
		}
	}
}

func allocationsOfARun(t *testing.T, g game.Game, c learn.Config) float64 {
	s, target := simulate(t, g, c), g.Split(make([]float64, g.Size()))
	return testing.AllocsPerRun(1, func() {
		s.Advance(40_000)
		s.AdvanceUntil(100, 1e-300)
		s.SetEquilibrium(target)
		for _, which := range iterates {
			s.Strategy(which)
			s.Values(which)
			s.Measure(which)
		}
		s.Regret()
		s.RecentDelays(1)
		s.LastUpdate(1)
	})
}

func TestRegretStaysPutOnceConverged(t *testing.T) {
	g, c := common(t, game.Random{Graph: game.Path, Players: 2, Actions: 2}, learn.OMWU, 0.1, delay.Spec{})
	s := simulate(t, g, c)
	s.Advance(1e6)
	early := s.Regret()[0]
	s.Advance(4e6)
	// The true change is of the order of 1/(τT).
	requireClose(t, "regret", s.Regret()[:1], []float64{early}, 1e-4)
}

func TestAZeroInTheStartRecovers(t *testing.T) {
	g, c := common(t, ring, learn.OMWU, 0.1, delay.Spec{})
	c.Players[0].Start = []float64{0, 3, 1}
	s := simulate(t, g, c)
	for _, which := range iterates {
		requireClose(t, "start", s.Strategy(which)[0], []float64{0, 0.75, 0.25}, 1e-15)
	}
	if !s.AdvanceUntil(10_000, 1e-20) {
		t.Errorf("the gap is still %g", s.Measure(learn.Last).QREGap)
	}
}

func TestEtaBar(t *testing.T) {
	got := []float64{
		learn.MWU.EtaBar(0.1, 1, 2), learn.OMWU.EtaBar(0.1, 1, 2), learn.OMWU2.EtaBar(0.1, 1, 2),
		learn.OMWU2.EtaBar(0.1, 0, 2), learn.OMWU2.EtaBar(0.1, 1e-20, 2), learn.OMWU2.EtaBar(0.5, 2, 9),
	}
	requireClose(t, "η̄", got, []float64{0, 0.1, 0.271, 0.3, 0.3, 0.5}, 1e-15)
}

func TestNewNamesTheCause(t *testing.T) {
	unknownEtaBar := learn.Rule("omwu3").EtaBar(1, 1, 1)
	for cause, spoil := range map[string]func(*game.Game, *learn.Config){
		"settings for 3":      func(_ *game.Game, c *learn.Config) { c.Players = c.Players[:3] },
		"temperature":         func(_ *game.Game, c *learn.Config) { c.Tau = math.NaN() },
		"player 2: the learn": func(_ *game.Game, c *learn.Config) { c.Players[1].Eta = -1 },
		"at most 1/τ = 10":    func(_ *game.Game, c *learn.Config) { c.Players[1].Eta = 11 },
		"prediction rate":     func(_ *game.Game, c *learn.Config) { c.Players[1].EtaBar = math.Inf(1) },
		"has 1 probabilities": func(_ *game.Game, c *learn.Config) { c.Players[1].Start = []float64{1} },
		"not all zero":        func(_ *game.Game, c *learn.Config) { c.Players[1].Start = []float64{0, 0, 0} },
		"unknown rule":        func(_ *game.Game, c *learn.Config) { c.Players[1].Rule = "omwu3" },
		"unknown order":       func(_ *game.Game, c *learn.Config) { c.Order = 2 },
		"unknown feedback":    func(_ *game.Game, c *learn.Config) { c.Feedback = -1 },
		"not NaN":             func(_ *game.Game, c *learn.Config) { c.Players[1].EtaBar = unknownEtaBar },
		"kind of delay":       func(_ *game.Game, c *learn.Config) { c.Players[1].Delay.Kind = "slow" },
		"at least one":        func(g *game.Game, _ *learn.Config) { g.Actions[0] = 0 },
		"joins players":       func(g *game.Game, _ *learn.Config) { g.Edges[0].To = 4 },
		"Reverse has":         func(g *game.Game, _ *learn.Config) { g.Edges[0].Reverse = game.Matrix{{1}} },
	} {
		g, c := common(t, ring, learn.OMWU, 0.1, delay.Spec{})
		spoil(&g, &c)
		if _, err := learn.New(g, c); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want an error with %q", err, cause)
		}
	}
}

// Feedback that is ten rounds late breaks one timescale, but not two.
func ExampleSimulation() {
	late := delay.Spec{Kind: delay.Fixed, Rounds: 10}
	const tau, eta = 0.1, 0.02
	for _, rule := range []learn.Rule{learn.OMWU, learn.OMWU2} {
		player := learn.Player{Eta: eta, EtaBar: rule.EtaBar(eta, tau, late.Gamma()), Delay: late}
		s, err := learn.New(pennies, learn.Config{Tau: tau, Players: []learn.Player{player, player}})
		if err != nil {
			panic(err)
		}
		fmt.Println(rule, s.AdvanceUntil(20_000, 1e-9), s.Round())
	}
	// Output:
	// omwu false 20000
	// omwu2 true 4462
}

// BenchmarkRound times one round of two-timescale OMWU under a fixed delay of 10.
func BenchmarkRound(b *testing.B) {
	eachBenchmarkGame(b, func(s *learn.Simulation) { s.Advance(1) })
}

// BenchmarkSample times one round and what a chart asks about it.
func BenchmarkSample(b *testing.B) {
	eachBenchmarkGame(b, func(s *learn.Simulation) {
		s.Advance(1)
		s.Measure(learn.Last)
		s.Regret()
	})
}

func eachBenchmarkGame(b *testing.B, step func(*learn.Simulation)) {
	for _, recipe := range []game.Random{
		{Graph: game.Complete, Players: 10, Actions: 10},
		{Graph: game.Regular, Players: 300, Actions: 5, Degree: 4},
		{Graph: game.Complete, Players: 3, Actions: 3},
		{Graph: game.Complete, Players: 2, Actions: 200},
	} {
		b.Run(fmt.Sprintf("%dx%d", recipe.Players, recipe.Actions), func(b *testing.B) {
			g, c := common(b, recipe, learn.OMWU2, 0.02, delay.Spec{Kind: delay.Fixed, Rounds: 10})
			s := simulate(b, g, c)
			s.SetEquilibrium(g.Split(make([]float64, g.Size())))
			for b.Loop() {
				step(s)
			}
		})
	}
}
