package theory_test

import (
	"fmt"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// provable draws games that are zero-sum edge by edge, only as a whole, or
// only strategically, half of them degenerate.
func provable(seed int) game.Game {
	source := sample.New(seed)
	source.Whole = seed%2 == 1
	return []func() game.Game{source.Pairwise, source.ZeroSum, source.Strategic}[seed%3]()
}

func TestTheoremsHoldAtTheirLargestRates(t *testing.T) {
	const games, rounds = 24, 1500
	for _, c := range []struct {
		theorem int
		rule    learn.Rule
		taus    []float64
		delays  []delay.Spec
	}{
		{1, learn.OMWU, []float64{0.01, 0.1, 1, 10}, []delay.Spec{{}}},
		{2, learn.OMWU, []float64{0.1, 0.4}, []delay.Spec{late(delay.Uniform, 2), late(delay.Fixed, 1), {Kind: delay.Poisson, Mean: 0.5}}},
		{3, learn.OMWU, []float64{0, 0.1, 1, 10}, []delay.Spec{{}}},
		{4, learn.OMWU, []float64{0.1, 0.4}, []delay.Spec{late(delay.Uniform, 2), {Kind: delay.Poisson, Mean: 0.5}}},
		{5, learn.OMWU2, []float64{0.1, 1, 10}, []delay.Spec{late(delay.Fixed, 1), late(delay.Fixed, 4)}},
		{6, learn.OMWU2, []float64{0.1, 1, 100}, []delay.Spec{late(delay.Permuted, 2), late(delay.Adversarial, 4)}},
	} {
		t.Run(fmt.Sprint("theorem ", c.theorem), func(t *testing.T) {
			for seed := range games {
				g := provable(seed)
				facts := theory.FactsOf(g, game.Classify(g).Class)
				for index, tau := range c.taus {
					d := c.delays[(seed/6+index)%len(c.delays)]
					guarantee := theory.Prove(facts, configure(g, c.rule, tau, 1e-9, d), 1)
					eta := guarantee.EtaBound
					if c.theorem == 3 || c.theorem == 4 {
						eta = guarantee.RegretEtaBound
					}
					if err := holdToBounds(t, g, facts, configure(g, c.rule, tau, eta, d), c.theorem, rounds); err != nil {
						t.Errorf("seed %d, τ = %g, delay %v: %v", seed, tau, d, err)
					}
				}
			}
		})
	}
}

// holdToBounds compares every bound of a theorem with its quantity in every round.
func holdToBounds(t *testing.T, g game.Game, facts theory.Facts, config learn.Config, theorem, rounds int) error {
	// KL and the gaps cannot be measured below rounding.
	const floor = 1e-26
	var qre equilibrium.Solution
	if config.Tau > 0 {
		var err error
		if qre, err = equilibrium.QRE(t.Context(), g, config.Tau); err != nil {
			return err
		}
	}
	checked := 0
	for _, b := range theory.Bounds(facts, config, qre.Policy) {
		if b.Theorem != theorem {
			continue
		}
		checked++
		runs := make([]*learn.Simulation, 1)
		if b.Sense == theory.MeanOverSeeds {
			runs = make([]*learn.Simulation, 5)
		}
		for index := range runs {
			config.Seed = uint64(index)
			run, err := learn.New(g, config)
			if err != nil {
				return err
			}
			run.SetEquilibrium(qre.LogPolicy)
			run.Advance(b.From)
			runs[index] = run
		}
		sum := 0.0
		for round := b.From; round <= rounds; round++ {
			value := meanAndAdvance(runs, b)
			if sum += value; b.Sense == theory.RunningAverage {
				value = sum / float64(round-b.From+1)
			}
			if !(value <= b.At(round)*(1+1e-12)+floor) {
				return fmt.Errorf("%g in round %d is above %g, the bound %+v", value, round, b.At(round), b)
			}
		}
	}
	if checked == 0 {
		return fmt.Errorf("theorem %d gave no bound", theorem)
	}
	return nil
}

// meanAndAdvance returns the mean of the bound's measure over the runs. For
// regret it takes the player nearest to its own bound, scaled to the common one.
func meanAndAdvance(runs []*learn.Simulation, b theory.Bound) float64 {
	mean, regrets := 0.0, make([]float64, len(b.Players))
	for _, run := range runs {
		switch b.Measure {
		case theory.KL:
			mean += run.Measure(b.Iterate).KL / float64(len(runs))
		case theory.QREGap:
			mean += run.Measure(b.Iterate).QREGap / float64(len(runs))
		case theory.Regret:
			for i, regret := range run.Regret() {
				regrets[i] += regret / float64(len(runs))
			}
		}
		run.Advance(1)
	}
	for i, regret := range regrets {
		// A player with one action has no regret, and may have a bound of 0.
		mean = max(mean, b.Scale*regret/(b.Players[i]+1e-9))
	}
	return mean
}
