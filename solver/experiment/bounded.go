package experiment

import (
	"context"
	"slices"

	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
)

// Seeds is the number of runs in a mean over seeds, as in the paper.
const Seeds = 5

// Bounds returns the bounds whose assumptions resolved settings meet. It
// solves for the QRE only if a convergence theorem covers them.
func (s *Study) Bounds(ctx context.Context, r Resolved) ([]theory.Bound, error) {
	if s.malformed != nil {
		return nil, s.malformed
	}
	if !s.Guarantee(r, DefaultEpsilon).Covered {
		return theory.Bounds(s.facts, r.Config, nil), nil
	}
	qre, err := s.QRE(ctx, r.Config.Tau)
	if err != nil && ctx.Err() != nil {
		return nil, err
	}
	// Without a certified QRE the policy is nil, and the bounds are a little looser.
	return theory.Bounds(s.facts, r.Config, qre.Policy), nil
}

// Series is a quantity at some rounds.
type Series struct {
	Rounds []int     `json:"rounds"`
	Values []float64 `json:"values"`
}

// BoundRounds returns up to samples+1 evenly spaced rounds, from a bound's first to the scenario's last.
func BoundRounds(sc scenario.Scenario, b theory.Bound, samples int) []int {
	if sc.Rounds < b.From {
		return nil
	}
	return spaced(b.From, sc.Rounds, samples)
}

// Bounded computes the very quantity that a bound is about, at its BoundRounds.
// A mean is over the scenario's seed and those after it, Seeds in all. Regret is
// that of the player whose (mean) regret is largest.
func (s *Study) Bounded(ctx context.Context, sc scenario.Scenario, b theory.Bound, samples int) (Series, error) {
	rounds := BoundRounds(sc, b, samples)
	if rounds == nil {
		return Series{}, nil
	}
	seeds := 1
	if b.Sense == theory.MeanOverSeeds {
		seeds = Seeds
	}
	totals := make([][]float64, len(rounds))
	for range seeds {
		if err := s.addQuantity(ctx, sc, b, rounds, totals); err != nil {
			return Series{}, err
		}
		sc.Seed++
	}
	series := Series{Rounds: rounds, Values: make([]float64, len(rounds))}
	for sample, total := range totals {
		series.Values[sample] = slices.Max(total) / float64(seeds)
	}
	return series, nil
}

// addQuantity makes one run, and adds its quantity at each of the rounds to the totals.
func (s *Study) addQuantity(
	ctx context.Context, sc scenario.Scenario, b theory.Bound, rounds []int, totals [][]float64,
) error {
	run, err := s.startFor(ctx, sc, b.Measure)
	if err != nil {
		return err
	}
	if _, err := s.advance(ctx, run, b.From, 0); err != nil {
		return err
	}
	sum := distance(run, b)
	for sample, round := range rounds {
		for b.Sense == theory.RunningAverage && run.Round() < round {
			run.Advance(1)
			sum += distance(run, b)
			// Measuring costs a few rounds' worth of work.
			if run.Round()%(1+s.slice/4) == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
		}
		if _, err := s.advance(ctx, run, round, 0); err != nil {
			return err
		}
		var values []float64
		switch {
		case b.Measure == theory.Regret:
			values = run.Regret()
		case b.Sense == theory.RunningAverage:
			values = []float64{sum / float64(round-b.From+1)}
		default:
			values = []float64{distance(run, b)}
		}
		if totals[sample] == nil {
			totals[sample] = make([]float64, len(values))
		}
		for i, value := range values {
			totals[sample][i] += value
		}
	}
	return nil
}

// startFor is start, but insists on the QRE if the measure needs it.
func (s *Study) startFor(ctx context.Context, sc scenario.Scenario, measure theory.Measure) (*learn.Simulation, error) {
	run, hasQRE, err := s.start(ctx, sc)
	if err == nil && measure == theory.KL && !hasQRE {
		_, err = s.Target(ctx, sc)
	}
	return run, err
}

func distance(run *learn.Simulation, b theory.Bound) float64 {
	measures := run.Measure(b.Iterate)
	if b.Measure == theory.KL {
		return measures.KL
	}
	return measures.QREGap
}
