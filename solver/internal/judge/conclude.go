package judge

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/learn"
)

// conclude judges a path as far as it goes. The point is where play ends or what it averages, if that is known.
func (j *Judge) conclude(ctx context.Context, p *path, config learn.Config) (fate Fate, point []float64) {
	switch {
	case j.provenToConverge(config) && len(j.listRests(ctx)) > 0:
		return Settles, j.rests[0]
	case p.broken || p.last().round < j.shortest:
		return Unknown, nil
	case j.noisy():
		return j.concludeUnderNoise(ctx, p)
	case p.atEquilibrium():
		switch reached := j.testReached(ctx, p.last().policy); reached.pull {
		case Attracts, neither:
			return Settles, reached.point
		case Repels:
			return Balances, reached.point
		}
		return Unknown, nil
	case p.afterOpening().extent() <= still:
		// A cycle may dwell in a corner for very long, but a nudge would send it on.
		// Play that has moved and then stopped away from all corners needs no such trial, which would also change a
		// typed rule that reads its start.
		stoppedInside := slices.Min(p.last().policy) > Visible && p.between(0, 1).extent() > Visible
		if stoppedInside || j.test(ctx, p.last().policy, false).pull == Attracts {
			return Sticks, p.last().policy
		}
		return Unknown, nil
	}
	if index := j.reachedAttractor(ctx, p); index >= 0 {
		return Settles, j.rests[index]
	}
	target := j.target(ctx, p)
	if j.closesIn(p, target) {
		switch {
		case target.pull == Repels:
			return Unknown, nil // It may end in a small cycle, or be held by a symmetry.
		case j.allWarm() && len(j.listRests(ctx)) > 0 && j.restNear(ctx, target.point, returned) < 0:
			return Unknown, nil // Away from every QRE that was found, it may only be slowing down on its way.
		}
		return Settles, target.point
	}
	distance := p.trend(false, stretch.meanDistance)
	cycles := p.afterOpening().crosses(crossingsOfCycle) && !p.mayFollowItsAverage()
	holds := distance.holds() && p.trend(false, stretch.extent).holds()
	if cycles && (holds && j.hadTime(ctx, p, target) || !distance.fallsBy(level) && j.allRestsRepel(ctx)) {
		return j.restless(ctx, p)
	}
	if target.pull == Attracts {
		return Unknown, target.point
	}
	return Unknown, nil
}

// target returns the listed rest that play circles or is heading for. Failing that it is the centre of play, untested.
func (j *Judge) target(ctx context.Context, p *path) tested {
	centre, reach := p.lastThird().centre(), p.between(0.25, 1).extent()+nudgeSize
	if index := j.restNear(ctx, centre, math.Inf(1)); index >= 0 {
		// Slow play may have further to go than it has lately come.
		rest := j.rests[index]
		away := p.trend(false, func(st stretch) float64 { return st.mean(distanceFrom(rest)) })
		if apart(rest, centre) <= reach || away.fallsBy(level) {
			return j.test(ctx, rest, true)
		}
	}
	return tested{point: centre, rate: math.NaN()}
}

// closesIn reports whether the distance falls in a way that no cycle about the target would explain.
func (j *Judge) closesIn(p *path, target tested) bool {
	distance := p.trend(j.noisy(), stretch.meanDistance)
	if target.rate < 1 && p.hasKL && !j.noisy() {
		// The last two stretches are 3/8 of the rounds apart, and near the QRE KL shrinks by ρ² a round. A fall
		// of half that pace is the one that the local rate foretells, however slow.
		if distance.fallsBy(min(level, math.Pow(target.rate, 0.375*float64(p.last().round)))) {
			return true
		}
	}
	return distance.falls() && p.lastThird().mean(gapOf) < smallGap*j.scale
}

// hadTime reports whether a cycle has gone on for long enough to show a slow decay. A rule's steps damp a cycle by
// about the square of the angle that it turns in a round. That is measured in a few more rounds.
func (j *Judge) hadTime(ctx context.Context, p *path, target tested) bool {
	rounds, before, moved := min(fewestRounds, j.horizon/sampleCost), p.last().policy, 0.0
	for range rounds {
		if p.run.PlayPast(ctx, p.run.Round()+1) != nil {
			return false
		}
		now := slices.Concat(p.run.Strategy(learn.Last)...)
		before, moved = now, moved+apart(before, now)
	}
	angle := 2 * moved / float64(rounds) / p.lastHalf().extent()
	decay := angle * angle / 2
	if target.rate < 1 {
		decay = min(decay, 1-target.rate)
	}
	return decay*float64(p.last().round) >= ampleTime
}

// restless tells play whose time average converges from play that only keeps moving.
func (j *Judge) restless(ctx context.Context, p *path) (Fate, []float64) {
	gap := p.trend(true, stretch.averageGap)
	// The less of the gap is left, the less it need fall.
	ratio := falling
	if gap.late < smallGap*j.scale {
		ratio = level
	}
	if gap.late < ratio*gap.middle && gap.middle < gap.early {
		return AverageSettles, j.roundedToRest(ctx, slices.Concat(p.run.Strategy(learn.Average)...))
	}
	return Wanders, nil
}
