package learn

import (
	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
)

// engine plays the rounds of a Simulation. There are two: paperEngine is fast, and
// generalEngine takes any rules, order and feedback.
type engine interface {
	// begin plays round 0.
	begin()
	// round returns the last round played.
	round() int
	// play plays one or more rounds, with each player's delays from the one at index from.
	play(from, rounds int)
	// playWhileAbove is play, but may stop after any round, and does stop after one in which the
	// witness's QRE gap is below the tolerance. It reports whether that gap is known not to be.
	playWhileAbove(from, rounds, witness int, tolerance float64) bool

	// payoffMatrix returns A.
	payoffMatrix() *kernel.Matrix
	// look fills in the strategies and logarithms of the last iterate or the prediction.
	look(seen *snapshot, which Iterate)
	// ownPlay returns a player's strategies in the present round.
	ownPlay(player int) *ownPlay
	// received returns the player's payoff vector of so many rounds ago.
	received(player, late int) []float64
	// lineValue returns what a line of the player's rule gave, other than one of its strategies.
	lineValue(player, index int) []float64
	// failed returns the first player whose typed rule cannot go on, or -1. No round is played after that.
	failed() int

	// addGains and addPlays set out to x plus the sum of the player's exact payoff vectors,
	// or of its π̄, since clearTotals. earned is its regularised payoff over the same rounds.
	addGains(out, x []float64, player int)
	addPlays(out, x []float64, player int)
	earned(player int) float64
	clearTotals(player int)
}

func newEngine(g game.Game, c Config, delays *schedule) engine {
	if c.FollowsPaper() {
		return newPaperEngine(g, c, delays)
	}
	return newGeneralEngine(g, c, delays)
}
