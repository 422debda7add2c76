package judge

// This file holds every number by which the judge decides.

// Distances between strategy profiles, as the largest difference in any probability.
const (
	// Visible is the least that a reader sees, since strategies are shown in whole per cents.
	Visible = 0.01
	// nudgeSize is how far from a point a trial starts: near enough that only that point's pull acts on it.
	nudgeSize = 1e-3
	// returned is a tenth of the nudge, as Visible is ten times it. Ovals and brief detours change a distance by less.
	returned = nudgeSize / 10
	// still is the movement that rounding errors alone can cause.
	still = 1e-12
	// badLuck is how far a run of unlucky draws is taken to carry play. From twice as far it is said to have left.
	badLuck = 0.15
	// wide is more than the way from one action to an even mix: play that ranges over it changes its favourite.
	// A QRE that is half as far from a Nash equilibrium no longer stands for it.
	wide = 0.5
)

// Gaps, as shares of the spread of the payoffs.
const (
	// nashGap and qreGap are those of an equilibrium. The QRE gap shrinks with the square of the distance from
	// equilibrium, and the NE gap only in step with it.
	nashGap, qreGap = 1e-6, 1e-9
	// smallGap is that of play beside an equilibrium, where no cycle far from it can still be in the way.
	smallGap = 0.02
	// roundingGap is what rounding errors can leave, as a share of the payoffs' size or of τ. No threshold is below it.
	roundingGap = 1e-13
)

// Trends, as ratios between a quantity's means over a stretch of rounds and over one that ends half as late. On that
// clock a fall like 1/t is a steady ratio, an exponential one a shrinking ratio, and a fall to a floor tends to 1.
const (
	// falling is the largest ratio of a clear fall. It admits 1/√t.
	falling = 0.75
	// steady is the share of its last fall, in logarithms, that a fall must keep up if it is to reach 0.
	steady = 0.75
	// level is the least ratio that the choice of samples alone explains. Its inverse is the largest.
	level = 0.9
)

// How much play is evidence.
const (
	// exactRate is the precision of a local rate. One that is closer to 1 decides nothing.
	exactRate = 1e-11
	// ampleTime is the number of time constants after which a slow decay would have shown.
	ampleTime = 4
	// crossingsOfCycle is how often a cycle crosses its range, at least. Drift crosses it once.
	crossingsOfCycle = 4
	// crossingsOfNoise is the same for noise about one point. A random walk's samples cross it about half as often.
	crossingsOfNoise = 16
	// directions is the number of nudged starts, and luckTrials that of the seeds tried after bad luck.
	directions, luckTrials = 4, 32
	// One part in opening of a run is left out as the way there. That part of the horizon is also the least that
	// shows a trend, so a verdict that needs one comes no sooner, and most starts of the basins get no more.
	opening = 16
	// A run lasts this many of its longest delay at least: play looks still while payoffs are on their way.
	delaysToWait = 8
)

// Budgets. They count work and not time, so that an answer is the same on every machine.
const (
	// workPerRun takes from a third of a second in a browser to, under noise, a second. Rules other than the paper's
	// have no SIMD kernel, and cost otherRulesWork more for each action.
	workPerRun, otherRulesWork = 1_500_000_000, 700
	// A large game may take more work, to reach the rounds in which most runs settle.
	largeGameWork, largeGameRounds = 4 * workPerRun, 2000
	fewestRounds, mostRounds       = 256, 1_000_000
	// runsInAll is how many runs of that length one judge plays, for all its marks or all its basins.
	runsInAll = 6
	// mostListed is the most actions, over all players, of a game whose equilibria are quick to list.
	mostListed = 24
	// samplesPerDoubling keeps the error of a mean within level. Samples are otherwise sampleCost rounds apart, since
	// each costs a few rounds, and only one in sampleCost measures the time average too.
	samplesPerDoubling, sampleCost = 256, 8
)
