package judge

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/internal/nudge"
	"polyplay/solver/learn"
)

// tryNudges says that a point repels if play leaves it in any direction, and attracts if play returns from all.
func (j *Judge) tryNudges(ctx context.Context, point []float64) Pull {
	pull := Attracts
	for direction := range directions {
		config := j.startingAt(j.nudged(point, direction, nudgeSize))
		config.Feedback = learn.Exact
		switch found := j.tryFrom(ctx, config, point); {
		case found == Repels:
			return Repels
		case found != Attracts && pull != NotKnown:
			pull = found
		}
	}
	return pull
}

// nudged moves a share of each strategy. In two of every four directions all players favour the same action, and in
// the others neighbours differ.
func (j *Judge) nudged(point []float64, direction int, share float64) (moved []float64) {
	for i, strategy := range j.analysis.Game.Split(point) {
		favourite := (direction + i*(direction/2)) % len(strategy)
		moved = append(moved, nudge.Strategy(strategy, favourite, share, uint64(luckTrials*i+direction))...)
	}
	return moved
}

// tryFrom plays from one start beside a point, and watches the distance from it.
func (j *Judge) tryFrom(ctx context.Context, config learn.Config, point []float64) Pull {
	p := j.startPath(config)
	if p == nil {
		return NotKnown
	}
	// Round a circle this distance stays the same, so that a slow spiral shows.
	distance := func(st stretch) float64 {
		return st.mean(func(s sample) float64 { return floats.Distance(s.policy, point, 2) })
	}
	for p.extend(ctx, max(j.shortest, j.horizon/directions)) {
		farthest, stopped := p.lastThird().most(distanceFrom(point)), p.lastThird().extent() <= still
		// A rule with a memory may first leap away, and has then returned once it is as much closer again.
		closer := min(Visible, p.samples.most(distanceFrom(point))*returned/nudgeSize)
		switch {
		case farthest < returned && stopped, farthest < closer && p.trend(false, distance).falls():
			return Attracts
		case farthest > Visible && p.atEquilibrium():
			return Repels
		case stopped && p.atEquilibrium():
			return neither
		}
	}
	away := p.trend(false, distance)
	switch {
	case p.broken:
		return NotKnown
	case away.falls():
		return Attracts
	case p.mayFollowItsAverage():
		return NotKnown
	case p.lastHalf().most(distanceFrom(point)) > Visible && away.holds(),
		away.rises() && p.between(0.125, 0.25).crosses(crossingsOfCycle):
		return Repels
	}
	return NotKnown
}

// restsOnceAllActionsAreTried reports whether play that keeps moving without some action comes to rest after a nudge.
// That action may be on its way back, from a chance far too small to see.
func (j *Judge) restsOnceAllActionsAreTried(ctx context.Context, p *path) bool {
	if slices.Min(p.lastThird().centre()) > returned {
		return false
	}
	trial := j.startPath(j.startingAt(j.nudged(p.last().policy, 0, nudgeSize)))
	for trial != nil && trial.extend(ctx, max(j.shortest, j.horizon/opening)) {
		if j.reachedAttractor(ctx, trial) >= 0 {
			return true
		}
	}
	return false
}
