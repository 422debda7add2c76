package judge

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// Pull says what becomes of play that starts beside a point of rest.
type Pull int

// The pulls.
const (
	NotKnown Pull = iota
	Attracts
	Repels
	// Absent is for a Nash equilibrium beside which the temperature lets nobody rest.
	Absent
	// neither is for a point from which play neither returns nor leaves, such as one in a segment of equilibria.
	neither
)

// PullOfRate returns the pull that a local rate proves.
func PullOfRate(rate float64) Pull {
	switch {
	case rate < 1-exactRate:
		return Attracts
	case rate > 1+exactRate:
		return Repels
	}
	return NotKnown
}

// tested is a point with its pull, and its local rate or NaN.
type tested struct {
	point []float64
	pull  Pull
	rate  float64
}

// test finds the pull of a point, once. Exact says that a solver found the point, and not play.
func (j *Judge) test(ctx context.Context, point []float64, exact bool) tested {
	if i := slices.IndexFunc(j.tested, func(t tested) bool { return apart(t.point, point) < returned }); i >= 0 {
		return j.tested[i]
	}
	t := tested{point: point, rate: math.NaN()}
	// Noise only blurs where play goes on average, so the pull is first found without it.
	config := j.config
	config.Feedback, config.Players = learn.Exact, slices.Clone(config.Players)
	for i := range config.Players {
		config.Players[i].Start = nil
	}
	if j.provenToConverge(config) {
		t.pull = Attracts
	} else {
		t.rate = j.localRate(ctx, config, point, exact)
		t.pull = PullOfRate(t.rate)
	}
	if t.pull == NotKnown {
		t.pull = j.tryNudges(ctx, point)
	}
	if t.pull == Attracts && j.noisy() && !j.survivesNoise(ctx, point) {
		t.pull = NotKnown
	}
	if ctx.Err() == nil {
		j.tested = append(j.tested, t)
	}
	return t
}

// localRate returns ρ at a point, or NaN if the learners have none.
func (j *Judge) localRate(ctx context.Context, config learn.Config, point []float64, exact bool) float64 {
	dynamics, linear := theory.CommonDynamics(config)
	// Without a temperature ρ turns on which payoffs tie and which actions are unused, and play only comes close.
	if !linear || dynamics.Tau == 0 && !exact {
		return math.NaN()
	}
	rate, err := j.analysis.LocalRate(ctx, dynamics)
	if err != nil {
		rate, err = theory.LocalRateAt(ctx, j.analysis.Game, j.analysis.Game.Split(point), dynamics)
	}
	if err != nil {
		return math.NaN()
	}
	return rate
}
