package judge

import (
	"context"
	"slices"

	"polyplay/solver/internal/playback"
	"polyplay/solver/internal/rng"
	"polyplay/solver/learn"
)

// sample is one round of a path.
type sample struct {
	round int
	// policy lists all players' probabilities, in order.
	policy []float64
	// gap is that of the players who learn. distance is KL, which falls more evenly, or else the gap.
	gap, distance float64
	// averageGap is the gap of the time average, as it was last measured.
	averageGap float64
}

// path is a run with the samples that were taken of it. They grow rarer as it goes on.
type path struct {
	judge   *Judge
	run     *playback.Playback
	hasKL   bool
	samples stretch
	// jitter keeps the samples from falling in step with a cycle.
	jitter rng.Source
	// broken is set once the run can go no further: it was cancelled, its rule failed, or the judge's rounds are spent.
	broken bool
}

func (j *Judge) newPath(run *playback.Playback, hasKL bool) *path {
	p := &path{judge: j, run: run, hasKL: hasKL, jitter: rng.New(0, 0)}
	p.takeSample()
	return p
}

// startPath begins a run of the judge's own. It returns nil for settings that cannot be played.
func (j *Judge) startPath(config learn.Config) *path {
	run, err := playback.New(j.analysis.Game, config)
	if err != nil {
		return nil
	}
	return j.newPath(run, false)
}

func (p *path) takeSample() {
	measures := p.run.Measure(learn.Last)
	s := sample{round: p.run.Round(), policy: slices.Concat(p.run.Strategy(learn.Last)...), gap: measures.QREGap}
	if p.judge.fixed > 0 {
		s.gap = p.judge.learnersGap(s.policy)
	}
	if s.distance = s.gap; p.hasKL {
		s.distance = measures.KL
	}
	if len(p.samples)%sampleCost == 0 {
		s.averageGap = p.run.Measure(learn.Average).QREGap
	} else {
		s.averageGap = p.last().averageGap
	}
	p.samples = append(p.samples, s)
}

func (p *path) last() sample { return p.samples[len(p.samples)-1] }

// extend plays a quarter more rounds, and reports whether it could. It plays none past the limit.
func (p *path) extend(ctx context.Context, limit int) bool {
	from := p.run.Round()
	to := min(limit, max(p.judge.shortest, from+from/4))
	p.broken = p.broken || p.judge.roundsLeft <= 0
	for round := from; round < to && !p.broken; {
		stride := max(min(round/4, sampleCost), round/samplesPerDoubling)
		round = min(to, round+1+stride/2+p.jitter.Below(stride+1))
		if p.broken = p.run.PlayPast(ctx, round) != nil; !p.broken {
			p.takeSample()
		}
	}
	p.judge.roundsLeft -= to - from
	return from < to && !p.broken
}

// between returns the samples between two shares of the rounds played. It has at least one.
func (p *path) between(from, to float64) stretch {
	index := func(share float64) int {
		round := int(share * float64(p.last().round))
		i, _ := slices.BinarySearchFunc(p.samples, round, func(s sample, round int) int { return s.round - round })
		return i
	}
	return p.samples[index(from) : index(to)+1]
}

func (p *path) afterOpening() stretch { return p.between(1.0/opening, 1) }

func (p *path) lastHalf() stretch { return p.between(0.5, 1) }

func (p *path) lastThird() stretch { return p.between(2.0/3, 1) }

// atEquilibrium reports whether no learner had anything to gain lately.
func (p *path) atEquilibrium() bool {
	return p.last().round >= p.judge.shortest && p.lastThird().most(gapOf) <= p.judge.threshold
}

// since returns the round from which every sample passes a test, or −1 if the last does not.
func (p *path) since(passes func(sample) bool) int {
	round := -1
	for i := len(p.samples) - 1; i >= 0 && passes(p.samples[i]); i-- {
		round = p.samples[i].round
	}
	return round
}
