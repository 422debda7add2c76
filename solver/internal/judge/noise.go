package judge

import "context"

// concludeUnderNoise judges by all the rounds that were played, since no one stretch of them is proof.
func (j *Judge) concludeUnderNoise(ctx context.Context, p *path) (Fate, []float64) {
	if j.switches(p.between(1.0/(opening*opening), 1)) {
		return Switches, nil
	}
	if index := j.reachedAttractor(ctx, p); index >= 0 {
		return Settles, j.rests[index]
	}
	earlier, late := p.between(0.25, 0.5), p.lastHalf()
	if centre := late.centre(); late.most(distanceFrom(centre)) <= Visible && late.mean(gapOf) <= j.threshold {
		// A tie that exact payoffs would break after a nudge may hold under sampled ones, so nothing is said to repel.
		if reached := j.testReached(ctx, centre); reached.pull == Attracts || reached.pull == neither {
			return Settles, reached.point
		}
		return Unknown, nil
	}
	long, short := p.trend(true, stretch.meanDistance), p.trend(false, stretch.meanDistance)
	// The gap of play that ranges widely is so uneven that one stretch may well be lower than the last by chance.
	roams := min(earlier.deviation(), late.deviation()) > badLuck && !short.fallsBy(level)
	if long.falls() && !roams {
		// For other learners a fall may end at any floor that noise sets, or a late draw may send play elsewhere.
		if !j.allReplyToAverages() {
			return Unknown, nil
		}
		if target := j.target(ctx, p); j.closesIn(p, target) && target.pull == Attracts {
			return Settles, target.point
		}
		return Unknown, nil
	}
	// Either trend compares rounds that are four times as late. The short one leaves out more of the way there.
	holds := roams || long.holds() || short.late >= level*short.early
	// Beside an equilibrium noise may come as rare kicks, which cross their range less often.
	mixes := roams || late.crosses(crossingsOfNoise) ||
		late.crosses(crossingsOfCycle) && j.restNear(ctx, late.centre(), Visible) >= 0
	switch {
	case !mixes || p.mayFollowItsAverage() || !holds && !j.allRestsRepel(ctx) || j.noiseMayDieElsewhere(ctx):
		return Unknown, nil
	case late.deviation() > badLuck || !holds:
		return j.restless(ctx, p)
	case j.allReplyToAverages():
		return Unknown, nil // They do not hover for good.
	}
	// Noise may hold play in one place for long and then move it on. So an average is given only at an equilibrium,
	// and where there are several, only at one that survives bad luck.
	centre := p.between(0.25, 1).centre()
	if apart(earlier.centre(), late.centre()) > 2*Visible || j.learnersGap(centre) > smallGap*j.scale ||
		len(j.listRests(ctx)) > 1 && j.target(ctx, p).pull != Attracts {
		return Hovers, nil
	}
	return Hovers, j.roundedToRest(ctx, centre)
}

// noiseMayDieElsewhere reports whether noise dies at one of several rests, to which it may yet carry play.
func (j *Judge) noiseMayDieElsewhere(ctx context.Context) bool {
	rests := j.listRests(ctx)
	for index, rest := range rests {
		if len(rests) > 1 && j.noiseDiesAt(ctx, index) && j.test(ctx, rest, true).pull == Attracts {
			return true
		}
	}
	return false
}

// switches reports whether play is mostly beside an equilibrium, yet has gone a wide way and come back.
func (j *Judge) switches(st stretch) bool {
	index, low, high := st.widest()
	crossings, beside, side := -1, 0, 0
	for _, s := range st {
		if s.gap > smallGap*j.scale {
			continue
		}
		beside++
		// Play is on a side while it is in the outer quarter of its range.
		if now := int(4 * (s.policy[index] - (low+high)/2) / (high - low)); now*side <= 0 && now != 0 {
			crossings, side = crossings+1, now
		}
	}
	return high-low > wide && crossings >= 2 && 2*beside > len(st)
}

// survivesNoise reports whether noisy play stays by a point that attracts it on average. A temperature keeps every
// action in play, so bad luck is bound to come. If there is anywhere else to go, the trials start after it.
func (j *Judge) survivesNoise(ctx context.Context, point []float64) bool {
	trials, share := directions, nudgeSize
	if j.warm > 0 && !j.allReplyToAverages() && len(j.listRests(ctx)) != 1 {
		trials, share = luckTrials, badLuck
	}
	for trial := range trials {
		config := j.startingAt(j.nudged(point, trial, share))
		config.Seed = uint64(trial)
		p := j.startPath(config)
		if p == nil {
			return false
		}
		for p.extend(ctx, max(j.shortest, j.horizon/(2*luckTrials))) {
			if share > Visible && apart(p.lastThird().centre(), point) < Visible {
				break
			}
		}
		if p.broken || p.lastThird().mean(distanceFrom(point)) > 2*badLuck {
			return false
		}
	}
	return true
}

// noiseDiesAt reports whether noise leaves no gap at a listed rest, in one long run that stands for all the starts
// which come there.
func (j *Judge) noiseDiesAt(ctx context.Context, index int) bool {
	dies, known := j.noiseDies[index]
	if known {
		return dies
	}
	if p := j.startPath(j.startingAt(j.nudged(j.rests[index], 0, nudgeSize))); p != nil {
		for p.extend(ctx, j.horizon/opening) {
			dies = p.lastHalf().mean(gapOf) <= j.threshold
		}
		dies = dies && !p.broken
	}
	j.noiseDies[index] = dies
	return dies
}
