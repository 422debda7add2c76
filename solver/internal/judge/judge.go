// Package judge answers one question: from this start, under these learners, where does play go, and would it stay?
// A run's verdict (Follow), the marks of equilibria (Marks) and the basins (Destination) are readings of that answer.
//
// It uses proof before trial: a theorem, then the local rate, and only then play from nudged starts. It knows a rule
// only by its definition and by playing it, and it answers "not known" where the evidence does not say.
package judge

import (
	"context"
	"slices"

	"polyplay/solver/internal/analysis"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/rates"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/work"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
	"polyplay/solver/wording"
)

// Judge judges one set of learners in one game. It is not safe for concurrent use.
type Judge struct {
	analysis *analysis.Analysis
	config   learn.Config
	// warm counts the players whose rule has a temperature above 0, and fixed those who do not learn.
	warm, fixed int
	// scale is the size of the differences between payoffs, and threshold the gap of an equilibrium.
	scale, threshold float64
	// shortest and horizon are the fewest and the most rounds to play from one start.
	shortest, horizon int
	// roundsLeft is what all runs together may still play.
	roundsLeft int

	// rests lists where the learners can rest, once listed is set.
	rests  [][]float64
	listed bool
	tested []tested
	// noiseDies holds what noiseDiesAt has found.
	noiseDies map[int]bool
	// payoffs is nil until learnersGap needs it.
	payoffs *kernel.Matrix
}

// New returns a judge of learners whose settings fit the game.
func New(a *analysis.Analysis, config learn.Config) *Judge {
	j := &Judge{analysis: a, config: config, noiseDies: map[int]bool{}}
	longestDelay, tau := 0, 0.0
	for i, p := range config.Players {
		if p.Info().Uses.Tau && config.Tau > 0 {
			j.warm, tau = j.warm+1, config.Tau
		}
		if !j.learns(i) {
			j.fixed++
		}
		longestDelay = max(longestDelay, int(p.Delay.Gamma()))
	}
	played := a.InPlay(config.Tau)
	j.scale = played.Spreads().Ordinary
	j.threshold = nashGap * j.scale
	if j.allWarm() {
		j.threshold = qreGap * j.scale
	}
	j.threshold = max(j.threshold, roundingGap*max(played.Game.Scale(), tau))

	round := work.Round(a.Game) + work.Formulas(a.Game, config)
	if !config.FollowsPaper() {
		round += otherRulesWork * a.Game.Size()
	}
	affordable := max(workPerRun/round, min(largeGameRounds, largeGameWork/round), fewestRounds)
	j.horizon = min(int(wording.Rounded(float64(affordable), 2)), mostRounds)
	j.shortest = max(fewestRounds, delaysToWait*longestDelay)
	j.roundsLeft = runsInAll * j.horizon
	return j
}

func (j *Judge) allWarm() bool { return j.warm == len(j.config.Players) }

func (j *Judge) learns(player int) bool { return j.config.Players[player].Rule.Learns() }

func (j *Judge) noisy() bool { return j.config.Feedback != learn.Exact }

// allReplyToAverages reports whether everyone plays a soft reply to all rounds so far, and so feels ever less noise.
func (j *Judge) allReplyToAverages() bool {
	hasRate := func(p learn.Player) bool { return p.Info().Motion != learn.FollowsTotals }
	return j.allWarm() && !slices.ContainsFunc(j.config.Players, hasRate)
}

// provenToConverge reports whether a theorem says that a run converges to the QRE.
func (j *Judge) provenToConverge(config learn.Config) bool {
	return theory.Prove(j.analysis.Facts, config, rates.Epsilon).Covered
}

// startingAt returns the settings with other starts for those who learn.
func (j *Judge) startingAt(start []float64) learn.Config {
	config := j.config
	config.Players = slices.Clone(config.Players)
	for i, strategy := range j.analysis.Game.Split(start) {
		if j.learns(i) {
			config.Players[i].Start = strategy
		}
	}
	return config
}

// learnersGap is the QRE gap of those who learn. Play can rest while the others could gain.
func (j *Judge) learnersGap(policy []float64) (gap float64) {
	if j.payoffs == nil {
		j.payoffs = kernel.NewMatrix(j.analysis.Game)
	}
	g, earned := j.analysis.Game, make([]float64, len(policy))
	j.payoffs.Multiply(earned, policy)
	logs, scratch, payoffs := make([]float64, len(policy)), make([]float64, len(policy)), g.Split(earned)
	for i, strategy := range g.Split(policy) {
		tau := 0.0
		if j.config.Players[i].Info().Uses.Tau {
			tau = j.config.Tau
		}
		if j.learns(i) {
			simplex.Log(logs, strategy)
			gap = max(gap, simplex.QREGap(strategy, logs, payoffs[i], tau, scratch))
		}
	}
	return gap
}

// orCancelled returns a finding, unless the caller gave up while it was made. No other failure is an error of the
// judge's: a solver that gives up, or a rule that breaks down from some start, only leaves less known.
func orCancelled[T any](ctx context.Context, finding T) (T, error) {
	if err := ctx.Err(); err != nil {
		var none T
		return none, err
	}
	return finding, nil
}
