package worker

import (
	"math"
	"slices"

	"polyplay/solver/experiment"
	"polyplay/solver/learn"
	"polyplay/wasm/protocol"
)

// sampler measures a run often enough for a chart, and no more: a measure costs more than a round.
type sampler struct {
	simulation *learn.Simulation
	protocol.Reporting
	hasKL bool
	// density is the number of samples in a run up to horizon, and about that in each doubling after it.
	density, horizon int
	// due is the next round to sample, and last the latest that has been.
	due, last int
	samples   []float64
}

func newSampler(run *experiment.Playback, reporting protocol.Reporting) *sampler {
	s := &sampler{simulation: run.Simulation, Reporting: reporting, density: 300, last: -1}
	if run.Slice > 500 {
		// In a small game samples are cheap, and its trail should be smooth.
		s.density = 1000
	}
	return s
}

// headFor spreads the samples over the way to a goal, if that is near enough to be drawn whole.
func (s *sampler) headFor(goal int) {
	const farthest = 200_000
	s.horizon = min(goal, farthest)
}

func (s *sampler) forget() { s.due, s.last, s.samples = 0, -1, nil }

// takeIfDue returns the round of the next sample.
func (s *sampler) takeIfDue() int {
	round := s.simulation.Round()
	if round < s.due {
		return s.due
	}
	s.samples, s.last = s.appendColumns(append(s.samples, float64(round))), round
	// Play moves most at the start, so the first samples lie closer together.
	stride := float64(min(max(round, s.horizon)/s.density, round/8))
	// An even stride could keep step with an oscillation, and hide it.
	_, jitter := math.Modf(float64(round) * math.Phi)
	s.due = round + max(1, int(stride*(0.8+0.4*jitter)+0.5))
	return s.due
}

// drain returns the present round's columns, and the samples not yet returned, which end with it if it is new.
func (s *sampler) drain() (now, samples []float64) {
	now, samples, s.samples = s.appendColumns(nil), s.samples, nil
	if round := s.simulation.Round(); round > s.last {
		samples, s.last = append(append(samples, float64(round)), now...), round
	}
	return now, samples
}

func (s *sampler) appendColumns(row []float64) []float64 {
	measures := s.simulation.Measure(s.Iterate)
	if !s.hasKL {
		measures.KL = math.NaN()
	}
	regrets, strategies := s.simulation.Regret(), s.simulation.Strategy(s.Iterate)
	row = append(row, measures.KL, measures.QREGap, measures.NEGap, slices.Max(regrets))
	for _, player := range s.Watched {
		strategy := strategies[player]
		row = append(append(row, regrets[player]), strategy[:min(len(strategy), protocol.MostTracked)]...)
	}
	if s.Crowd {
		row = append(row, protocol.MeanStrategy(strategies)...)
	}
	return row
}
