package judge

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/playback"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/learn"
)

// Fate is what becomes of play in the long run.
type Fate string

// The fates.
const (
	Unknown        Fate = "unknown"
	Settles        Fate = "settles"         // at an equilibrium that it would not leave after a nudge
	Balances       Fate = "balances"        // on an equilibrium that repels
	Sticks         Fate = "sticks"          // at rest away from any equilibrium
	Hovers         Fate = "hovers"          // about one point, kept moving by noise
	Switches       Fate = "switches"        // between points of rest, carried by noise
	AverageSettles Fate = "average-settles" // while play itself keeps moving
	Wanders        Fate = "wanders"
	Stops          Fate = "stops" // since a typed rule breaks down
)

// Ending has the fields of experiment.Outlook, which describes them.
type Ending struct {
	Fate      Fate
	Until     int
	Threshold float64
	SettlesAt int
	ArrivesAt int
	Policy    game.Profile
	Values    []float64
	Located   bool
	Gap       float64
	Deviation float64
	Problem   string
}

// Follow plays a run of the judge's learners on from round 0, past its end if need be, until it knows where play goes
// or has spent its budget. HasKL says that the run has a QRE to measure from.
func (j *Judge) Follow(ctx context.Context, run *playback.Playback, hasKL bool) (Ending, error) {
	p := j.newPath(run, hasKL)
	for p.extend(ctx, j.horizon) {
		if j.seenEnough(ctx, p) {
			break
		}
	}
	fate, point := j.conclude(ctx, p, j.config)
	late := p.lastHalf()
	e := Ending{
		Fate: fate, Until: p.last().round, Threshold: j.threshold, Gap: late.mean(gapOf), Deviation: late.deviation(),
	}
	if err := run.Err(); err != nil {
		e.Fate, e.Problem = Stops, err.Error()
	}
	if e.Located = point != nil; !e.Located {
		point = late.centre()
	}
	e.Policy = j.analysis.Game.Split(point)
	forgone := 0.0
	for i, own := range kernel.Payoffs(j.analysis.Game, e.Policy) {
		e.Values = append(e.Values, simplex.Dot(e.Policy[i], own))
		if !j.learns(i) {
			forgone = max(forgone, simplex.NEGap(e.Policy[i], own))
		}
	}
	if fate == Settles && forgone > nudgeSize*j.scale {
		e.Fate, e.Gap = Sticks, forgone
	}
	e.ArrivesAt = p.since(func(s sample) bool { return apart(s.policy, point) <= Visible })
	e.SettlesAt = p.since(func(s sample) bool { return s.gap <= j.threshold })
	if j.noisy() && e.SettlesAt >= 0 {
		e.SettlesAt = e.ArrivesAt // A single draw lifts the gap, without moving play visibly.
	}
	return orCancelled(ctx, e)
}

// seenEnough reports whether further rounds would show nothing new, since play or its average is at a rest for good.
func (j *Judge) seenEnough(ctx context.Context, p *path) bool {
	// Under noise a quiet stretch proves nothing, and rounding may yet tip play off a point that repels.
	if !j.noisy() && p.atEquilibrium() {
		pull := j.testReached(ctx, p.last().policy).pull
		return pull == Attracts || pull == neither && p.lastThird().extent() <= still
	}
	if p.last().round < j.horizon/opening {
		return false
	}
	if j.reachedAttractor(ctx, p) >= 0 {
		return true
	}
	fate, average := j.conclude(ctx, p, j.config)
	if fate != Hovers && fate != AverageSettles || average == nil || j.restNear(ctx, average, Visible) < 0 {
		return false
	}
	// The sentence also says how widely play moves, which must be neither growing nor slowly shrinking.
	grows := p.trend(true, stretch.meanDistance).rises()
	return !grows && (j.allRestsRepel(ctx) || j.hadTime(ctx, p, j.target(ctx, p)))
}

// conclude judges a path that goes no further. The point is where play ends or what it averages, if that is known.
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
