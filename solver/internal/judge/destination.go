package judge

import (
	"context"
	"slices"

	"polyplay/solver/game"
)

// The destinations that are no listed rest.
const (
	// NeverRests is for play that keeps moving.
	NeverRests = -1
	// Unsure is for play of which that is not known, or which ends at a point that is not known to attract.
	Unsure = -2
)

// Destination is Follow for one of many starts. It returns the place in Rests of the point at which play settles, or
// one of the constants. It stops as soon as it can tell, and is Unsure of all starts once the judge's budget is spent.
func (j *Judge) Destination(ctx context.Context, start game.Profile) (int, error) {
	config := j.startingAt(slices.Concat(start...))
	p := j.startPath(config)
	if p == nil || len(j.listRests(ctx)) == 0 {
		return orCancelled(ctx, Unsure)
	}
	limit := j.horizon
	if j.noisy() {
		limit /= opening // A trend under noise needs every round, which so many starts cannot have.
	} else if qre, err := j.analysis.QRE(ctx, j.config.Tau); err == nil && j.allWarm() {
		p.run.SetEquilibrium(qre.LogPolicy)
		p.hasKL = true
	}
	for p.extend(ctx, limit) {
		if index := j.reachedAttractor(ctx, p); index >= 0 {
			return orCancelled(ctx, index)
		}
		stopped := p.atEquilibrium() && p.lastThird().extent() == 0
		if j.noisy() || !stopped && p.last().round < j.horizon/opening {
			continue
		}
		switch fate, point := j.conclude(ctx, p, config); {
		case fate == Wanders || fate == AverageSettles:
			return orCancelled(ctx, NeverRests)
		case fate != Unknown:
			if index := j.restNear(ctx, point, returned); index >= 0 && j.markOf(ctx, j.rests[index]) == Attracts {
				return orCancelled(ctx, index)
			}
			return orCancelled(ctx, Unsure)
		}
	}
	return orCancelled(ctx, Unsure)
}

// reachedAttractor returns the attracting rest that play has lately stayed beside without drawing away, or −1.
func (j *Judge) reachedAttractor(ctx context.Context, p *path) int {
	index := j.restNear(ctx, p.last().policy, Visible)
	if index < 0 || p.last().round < j.shortest {
		return -1
	}
	away := distanceFrom(j.rests[index])
	lately, before := p.lastThird().most(away), p.between(1.0/3, 2.0/3).most(away)
	if lately > Visible || lately > max(before, returned) && !j.noisy() {
		return -1
	}
	if rest := j.test(ctx, j.rests[index], true); rest.pull != Attracts || j.noisy() && !j.noiseDiesAt(ctx, index) {
		return -1
	}
	return index
}
