package judge

import (
	"context"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/playback"
	"polyplay/solver/internal/simplex"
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
	fate, point := j.playAhead(ctx, p)
	if (fate == Wanders || fate == AverageSettles) && j.restsOnceAllActionsAreTried(ctx, p) {
		fate, point = Unknown, nil
	}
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

// playAhead extends a path until further rounds would show nothing new, and judges it.
func (j *Judge) playAhead(ctx context.Context, p *path) (Fate, []float64) {
	for p.extend(ctx, j.horizon) && !j.staysForGood(ctx, p) {
		if p.last().round < j.horizon/opening {
			continue
		}
		fate, average := j.conclude(ctx, p, j.config)
		if (fate == Hovers || fate == AverageSettles) && average != nil && j.circlesForGood(ctx, p, average) {
			return fate, average
		}
	}
	return j.conclude(ctx, p, j.config)
}

// staysForGood reports whether play has come to a rest that it will not leave.
func (j *Judge) staysForGood(ctx context.Context, p *path) bool {
	// Under noise a quiet stretch proves nothing, and rounding may yet tip play off a point that repels.
	if j.noisy() || !p.atEquilibrium() {
		return p.last().round >= j.horizon/opening && j.reachedAttractor(ctx, p) >= 0
	}
	// Where equilibria nearly form a curve, play can creep a visible way along it with next to no gap.
	pull, moved := j.testReached(ctx, p.last().policy).pull, p.lastThird().extent()
	return pull == Attracts && moved <= returned || pull == neither && moved <= still
}

// circlesForGood reports whether play moves about a listed rest, in a range that neither grows nor slowly shrinks.
func (j *Judge) circlesForGood(ctx context.Context, p *path, average []float64) bool {
	if j.restNear(ctx, average, Visible) < 0 || p.trend(true, stretch.meanDistance).rises() {
		return false
	}
	if j.noisy() {
		return j.allRestsRepel(ctx) || j.hadTime(ctx, p, j.target(ctx, p))
	}
	// A rest that attracts may yet catch a cycle, and under a temperature the average may stop just short of the QRE.
	return j.warm == 0 && j.allRestsRepel(ctx)
}
