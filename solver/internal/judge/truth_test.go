package judge_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/internal/judge"
	"polyplay/solver/internal/rng"
	"polyplay/solver/learn"
)

// longRun is what a plain simulation shows, with none of the judge's code.
type longRun struct {
	// gap is the mean in the last half of the run, and gapBefore that in a run an eighth as long. So are away and
	// awayBefore, of the distance from a point. mean is the mean profile of the last half.
	gap, gapBefore, away, awayBefore float64
	mean                             []float64
}

func playLong(g game.Game, config learn.Config, point []float64, rounds int) (r longRun) {
	const samples = 2000
	run, jitter := must(learn.New(g, config)), rng.New(7, 7)
	half := func(end int) (gap, away float64) {
		r.mean = make([]float64, len(point))
		run.Advance(end/2 - run.Round())
		for range samples {
			run.Advance(1 + jitter.Below(end/samples))
			policy := slices.Concat(run.Strategy(learn.Last)...)
			gap += run.Measure(learn.Last).QREGap / samples
			away += floats.Distance(policy, point, math.Inf(1)) / samples
			floats.AddScaled(r.mean, 1.0/samples, policy)
		}
		return gap, away
	}
	r.gapBefore, r.awayBefore = half(rounds / 8)
	r.gap, r.away = half(rounds)
	return r
}

func (r longRun) converges() bool { return r.gap < 1e-7 || r.gap < r.gapBefore/2 }

func (r longRun) stays() bool { return r.away < 0.01 || r.away < r.awayBefore/2 }

// beside returns the settings with every start a random step of about 0.001 from a point.
func beside(g game.Game, config learn.Config, point []float64, trial int) learn.Config {
	source := rng.New(99, uint64(trial))
	config.Players = slices.Clone(config.Players)
	for i, strategy := range g.Split(slices.Clone(point)) {
		for k := range strategy {
			strategy[k] += 0.002 * source.Float64() * source.Float64()
		}
		config.Players[i].Start = strategy
	}
	return config
}

// belies reports whether runs at least eight times as long as the judge's show its finding to be false. Unless play
// settles under exact feedback, they are eight times its horizon, however early it stopped.
func belies(g game.Game, config learn.Config, o experiment.Outlook, horizon int) bool {
	if config.Feedback == learn.Exact && judge.Fate(o.Fate) == judge.Settles {
		horizon = o.Until
	}
	rounds, point := max(8*horizon, 400_000), slices.Concat(o.Policy...)
	own := playLong(g, config, point, rounds)
	switch judge.Fate(o.Fate) {
	case judge.Settles:
		if !own.converges() || !own.stays() {
			return true
		}
		return config.Feedback == learn.Exact && !playLong(g, beside(g, config, point, 0), point, rounds).stays()
	case judge.Balances:
		// Most points that repel do so at once, so the long trial comes last. At a tie few directions may lead away.
		for trial, rounds := range append(slices.Repeat([]int{100_000}, 24), rounds) {
			nudged := playLong(g, beside(g, config, point, trial), point, rounds)
			if !nudged.stays() || nudged.away > 2*nudged.awayBefore {
				return !own.stays()
			}
		}
		return true
	case judge.Hovers:
		// Play that hovers has a level gap above the threshold, however small that is.
		return own.gap < max(o.Threshold, own.gapBefore/2) ||
			o.Located && floats.Distance(own.mean, point, math.Inf(1)) > 0.05
	case judge.Switches:
		return own.away < 0.01
	}
	return own.converges()
}

// With -runs 200 -seed 2 -v this measures how often the judge is wrong, and how often it does not know.
func TestFindingsHoldInFarLongerRuns(t *testing.T) {
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			count, wrong, fates := cmp.Or(*runs, 5), 0, map[judge.Fate]int{}
			for index := range count {
				s := f.draw(index)
				study := experiment.NewStudy(s.Game())
				o := must(study.Foresee(t.Context(), s))
				fate, horizon := judge.Fate(o.Fate), must(study.Judge(t.Context(), s)).Horizon()
				fates[fate]++
				if fate == judge.Unknown {
					t.Log("not known: ", describe(index, s))
				} else if belies(s.Game(), must(study.Resolve(t.Context(), s)).Config, o, horizon) {
					wrong++
					t.Log("wrong: ", describe(index, s), ": ", o.Verdict(s, s.Rounds, math.NaN()).Sentence)
				}
			}
			t.Logf("of %d, %d are wrong: %v", count, wrong, fates)
			if wrong > 0 && (!f.noisy || 100*wrong > count) {
				t.Error("none may be wrong with exact feedback, and 1 in 100 with noise")
			}
		})
	}
}
