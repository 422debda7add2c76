package learn

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/simplex"
)

// Joint is how often two players have met in each outcome, and how far that is from
// an equilibrium in which their actions may be correlated.
type Joint struct {
	// Shares is the mean of π̄₁ᵗ ⊗ π̄₂ᵗ over rounds 1…T, with a row for each action of the
	// first player. In round 0 it is the start.
	Shares game.Matrix `json:"shares"`
	// CorrelatedGap is the most that a player gains by replacing each of its actions with
	// another. CoarseGap is the most that one gains by a single action throughout.
	CorrelatedGap float64 `json:"correlatedGap"`
	CoarseGap     float64 `json:"coarseGap"`
}

// meetings adds up the joint play of two players.
type meetings struct {
	game game.Game
	sum  game.Matrix
}

func newMeetings(g game.Game) *meetings {
	return &meetings{game: g, sum: game.NewMatrix(g.Actions[0], g.Actions[1], func(int, int) float64 { return 0 })}
}

func (m *meetings) reset() {
	for _, row := range m.sum {
		clear(row)
	}
}

func (m *meetings) add(played game.Profile) {
	for r, row := range m.sum {
		for c, share := range played[1] {
			row[c] += played[0][r] * share
		}
	}
}

// JointPlay returns the joint play so far, if Config.JointPlay asked for it and the
// game has two players. The result is the caller's own.
func (s *Simulation) JointPlay() (joint Joint, ok bool) {
	if s.meetings == nil {
		return Joint{}, false
	}
	g, played := s.meetings.game, s.Strategy(Prediction)
	joint.Shares = game.NewMatrix(g.Actions[0], g.Actions[1], func(r, c int) float64 {
		if s.Round() == 0 {
			return played[0][r] * played[1][c]
		}
		return s.meetings.sum[r][c] / float64(s.Round())
	})
	byPlayer := [2]game.Matrix{
		joint.Shares,
		game.NewMatrix(g.Actions[1], g.Actions[0], func(r, c int) float64 { return joint.Shares[c][r] }),
	}
	for _, e := range g.Edges {
		joint.raiseGaps(byPlayer[e.From], e.Payoff)
		joint.raiseGaps(byPlayer[e.To], e.ReversePayoff())
	}
	return joint, true
}

// raiseGaps takes in one player's gains. Both matrices have a row for each of its actions.
func (j *Joint) raiseGaps(shares, payoff game.Matrix) {
	bySwapping, throughout := 0.0, make([]float64, len(payoff))
	for taken, met := range shares {
		earned, best := simplex.Dot(met, payoff[taken]), 0.0
		for other, row := range payoff {
			gain := simplex.Dot(met, row) - earned
			throughout[other] += gain
			best = max(best, gain)
		}
		bySwapping += best
	}
	j.CorrelatedGap = max(j.CorrelatedGap, bySwapping)
	j.CoarseGap = max(j.CoarseGap, slices.Max(throughout))
}
