package experiment

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/internal/rng"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

// Nudge returns the scenario with the start of every player who learns moved a little, each in a way of its own.
func Nudge(sc scenario.Scenario) scenario.Scenario {
	sc.Players = slices.Clone(sc.Players)
	for i, p := range sc.Players {
		start := p.Start
		if start == nil {
			start = slices.Repeat([]float64{1 / float64(len(p.Actions))}, len(p.Actions))
		}
		if sc.RuleOf(i) != learn.Stay {
			sc.Players[i].Start = nudged(start, i, 0.05)
		}
	}
	return sc
}

// nudged mixes a strategy with a share of another, which is lopsided and differs from player to player.
func nudged(strategy []float64, player int, share float64) []float64 {
	source, moved := rng.New(0, uint64(player)), make([]float64, len(strategy))
	favoured, sum := source.Below(len(strategy)), 0.0
	for k := range moved {
		moved[k] = 0.1 + source.Float64()
		if k == favoured {
			moved[k] += float64(2 * len(strategy))
		}
		sum += moved[k]
	}
	for k, p := range strategy {
		moved[k] = (1-share)*p + share*moved[k]/sum
	}
	return moved
}

// repels reports whether play would leave the equilibrium at which it rests. Where theory
// does not say, it starts the same learners right beside it and watches.
func (f *forecast) repels(ctx context.Context) (bool, error) {
	const nudge, nearby, returned = 1e-3, 2e-2, 1e-5
	if f.qreRepels {
		return true, nil
	}
	if f.covered || !math.IsNaN(f.localRate) {
		return f.localRate > 1, nil
	}
	rest, config := clone(f.run.Strategy(learn.Last)), f.config
	config.Players = slices.Clone(config.Players)
	for i, p := range config.Players {
		if p.Rule != learn.Stay {
			config.Players[i].Start = nudged(rest[i], i, nudge)
		}
	}
	run, err := learn.New(f.study.game, config)
	if err != nil {
		return false, err
	}
	trial := f.study.newCourse(run, f.threshold)
	distance := func(back int) float64 {
		return max(farthest(trial.stage(back).low, rest), farthest(trial.stage(back).high, rest))
	}
	for run.Round() < f.horizon {
		if err := trial.playStage(ctx); err != nil {
			return false, err
		}
		if run.Round() >= f.shortest && (distance(0) < returned || trial.settled()) {
			break
		}
	}
	// A rule with a memory may first leap away, and still be on its way back.
	return distance(0) > nearby && distance(0) > 0.6*distance(2), nil
}
