package simd

import (
	"math"
	"math/rand/v2"
	"slices"
	"syscall/js"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// use installs the kernel or removes it, and returns a count of its calls.
func use(t rapid.TB, kernel bool) *int {
	calls := new(int)
	counted := func(module []byte) (func(int, uint32), error) {
		run, err := load(module)
		return func(task int, address uint32) { *calls++; run(task, address) }, err
	}
	if !kernel {
		counted = nil
	}
	if err := learn.Accelerate(counted); err != nil {
		t.Fatal(err)
	}
	return calls
}

func start(t rapid.TB, g game.Game, c learn.Config) *learn.Simulation {
	s, err := learn.New(g, c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// awkward draws a run with every size of panel, both kinds of edge, and a
// different rate, delay and start for each player.
func awkward(t *rapid.T) (game.Game, learn.Config) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	sizes := rapid.OneOf(rapid.IntRange(1, 5), rapid.IntRange(1, 35))
	g := game.Game{Actions: rapid.SliceOfN(sizes, 0, 6).Draw(t, "actions")}
	scale := rapid.SampledFrom([]float64{1, 1, 1e-6, 1e3, 1e12}).Draw(t, "scale")
	entry := func(_, _ int) float64 { return scale * (2*random.Float64() - 1) }
	c := learn.Config{Tau: rapid.SampledFrom([]float64{0.1, 0, 1, 1e-30}).Draw(t, "tau"), Seed: random.Uint64()}
	for i, own := range g.Actions {
		for j, other := range g.Actions[:i] {
			switch random.IntN(3) {
			case 0:
				g.Edges = append(g.Edges, game.Edge{From: j, To: i, Payoff: game.NewMatrix(other, own, entry)})
			case 1:
				g.Edges = append(g.Edges, game.Edge{From: i, To: j, Payoff: game.NewMatrix(own, other, entry), Reverse: game.NewMatrix(other, own, entry)})
			}
		}
		p := learn.Player{Eta: math.Pow(0.1, float64(random.IntN(3))), EtaBar: float64(random.IntN(3)) * random.Float64()}
		p.Delay = delay.Spec{Kind: delay.Kinds()[random.IntN(7)], Rounds: random.IntN(12), Mean: 4 * random.Float64(), Pattern: []int{3, 0, random.IntN(90)}}
		if random.IntN(2) == 0 {
			p.Start = game.NewMatrix(1, own, func(_, _ int) float64 { return float64(random.IntN(3)) })[0]
			p.Start[random.IntN(own)]++
		}
		c.Players = append(c.Players, p)
	}
	return g, c
}

// everything lists all the numbers that a simulation can show.
func everything(g game.Game, c learn.Config, s *learn.Simulation) []float64 {
	all := append([]float64{float64(s.Round())}, s.Regret()...)
	for _, which := range []learn.Iterate{learn.Last, learn.Prediction, learn.Average} {
		m := s.Measure(which)
		qreGap, neGap := learn.Gaps(g, s.Strategy(which), c.Tau)
		all = slices.Concat(all, slices.Concat(s.Strategy(which)...), []float64{m.QREGap, m.NEGap, qreGap, neGap})
	}
	for i := range g.Actions {
		u := s.LastUpdate(i)
		all = slices.Concat(all, u.Payoff, u.Before, u.NextPrediction)
	}
	return all
}

func TestKernelAgreesToTheLastBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := awkward(t)
		steps := rapid.SliceOfN(rapid.IntRange(1, 700), 1, 4).Draw(t, "steps")
		result := func(kernel bool) []float64 {
			calls, s := use(t, kernel), start(t, g, c)
			var all []float64
			for _, rounds := range steps {
				s.Advance(rounds)
				all = append(all, everything(g, c, s)...)
			}
			if (*calls > 0) != (kernel && len(g.Actions) > 0) {
				t.Fatalf("%d calls to the kernel", *calls)
			}
			return all
		}
		plain := result(false)
		for k, got := range result(true) {
			if got != plain[k] {
				t.Fatalf("number %d is %v with the kernel and %v without", k, got, plain[k])
			}
		}
	})
}

// The hardest tolerance to screen for is the next number above a gap that occurs.
func TestKernelStopsAtTheFirstRoundWithinTolerance(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, c := awkward(t)
		use(t, true)
		s := start(t, g, c)
		gaps := make([]float64, rapid.IntRange(1, 400).Draw(t, "rounds"))
		for round := range gaps {
			gaps[round] = s.Measure(learn.Last).QREGap
			s.Advance(1)
		}
		tolerance := math.Nextafter(slices.Min(gaps), math.Inf(1))
		want := slices.IndexFunc(gaps, func(gap float64) bool { return gap < tolerance })
		s.Reset()
		step := rapid.IntRange(1, 500).Draw(t, "step")
		for !s.AdvanceUntil(step, tolerance) && s.Round() <= want {
			continue
		}
		if s.Round() != want {
			t.Fatalf("stopped at round %d, want %d", s.Round(), want)
		}
	})
}

func TestKernelScreensMostRoundsItself(t *testing.T) {
	for _, tau := range []float64{0.1, 0} {
		calls, s := use(t, true), sample(t, game.Random{Graph: game.Ring, Players: 4, Actions: 3}, tau, delay.Spec{})
		if s.AdvanceUntil(50_000, 1e-10); s.Round() < 1000 || *calls > s.Round()/20 {
			t.Errorf("τ = %g: %d calls in %d rounds", tau, *calls, s.Round())
		}
	}
}

func TestKernelAllocatesNothing(t *testing.T) {
	use(t, true)
	s := sample(t, game.Random{Graph: game.Star, Players: 5, Actions: 3}, 0.1, delay.Spec{Kind: delay.Permuted, Rounds: 6})
	if count := testing.AllocsPerRun(10, func() {
		s.Advance(2000)
		s.AdvanceUntil(100, 1e-300)
		s.Measure(learn.Average)
	}); count != 0 {
		t.Errorf("%g allocations", count)
	}
}

func TestKernelFollowsGrowingMemory(t *testing.T) {
	var results [2][]float64
	for i, kernel := range []bool{true, false} {
		use(t, kernel)
		// The history is larger than all the memory that the kernel was compiled on.
		s := sample(t, game.Random{Graph: game.Ring, Players: 2000, Actions: 4}, 0.1, delay.Spec{Kind: delay.Uniform, Rounds: 1000})
		s.Advance(20)
		results[i] = s.Regret()
	}
	if !slices.Equal(results[0], results[1]) {
		t.Error("the regrets differ")
	}
}

func TestFailuresFallBackToPlainGo(t *testing.T) {
	if _, err := load([]byte("not a module")); err == nil {
		t.Error("a module that cannot be compiled gave no error")
	}
	calls, memory := use(t, true), js.Global().Get("polyplayMemory")
	js.Global().Delete("polyplayMemory")
	defer js.Global().Set("polyplayMemory", memory)
	if Install() == nil {
		t.Error("no error without the memory")
	}
	s := sample(t, game.Random{Graph: game.Path, Players: 2, Actions: 2}, 0.1, delay.Spec{})
	if !s.AdvanceUntil(1e6, 1e-9) || *calls != 0 {
		t.Errorf("a gap of %g, with %d calls to the kernel", s.Measure(learn.Last).QREGap, *calls)
	}
}

// sample starts two-timescale OMWU on a generated game.
func sample(t rapid.TB, recipe game.Random, tau float64, late delay.Spec) *learn.Simulation {
	g, err := recipe.Generate()
	if err != nil {
		t.Fatal(err)
	}
	player := learn.Player{Eta: 0.02, EtaBar: learn.OMWU2.EtaBar(0.02, tau, late.Gamma()), Delay: late}
	return start(t, g, learn.Config{Tau: tau, Players: slices.Repeat([]learn.Player{player}, recipe.Players)})
}
