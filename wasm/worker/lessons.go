package worker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/learn"
	"polyplay/wasm/protocol"
)

// playToEnd plays a scenario to its end, and measures every iterate.
func (t task) playToEnd(ctx context.Context, _ protocol.None) (outcome protocol.Outcome, err error) {
	resolved, err := t.study.Resolve(ctx, t.scenario)
	if err != nil {
		return outcome, err
	}
	outcome.Class = t.study.Classification().Class
	if t.scenario.Uses().Eta {
		outcome.Eta = resolved.Eta
	}
	outcome.EtaBound = t.study.Guarantee(resolved, guaranteeEpsilon(t.scenario)).EtaBound
	g := t.scenario.Game()
	err = t.study.Sample(ctx, t.scenario, 1, func(run *learn.Simulation, hasKL bool) {
		outcome.HasKL = hasKL
		for iterate := range outcome.Measures {
			outcome.Measures[iterate] = run.Measure(learn.Iterate(iterate))
			outcome.Strategies[iterate] = g.Split(slices.Concat(run.Strategy(learn.Iterate(iterate))...))
		}
	})
	return outcome, err
}

// duel replays the first player's moves against the second, who learns from each.
// A move earns its expected payoff against the learner's mixed strategy.
func (t task) duel(ctx context.Context, moves []int) (score protocol.DuelState, err error) {
	if len(t.scenario.Players) != 2 || len(t.scenario.Edges) != 1 {
		return score, errors.New("a duel needs two players and an edge")
	}
	resolved, err := t.study.Resolve(ctx, t.scenario)
	if err != nil {
		return score, err
	}
	mine, theirs := t.scenario.Edges[0].Payoff, t.scenario.Edges[0].ReversePayoff()
	if t.scenario.Edges[0].From != 0 {
		mine, theirs = theirs, mine
	}
	received := make([][]float64, len(moves))
	for round, move := range moves {
		if move < 0 || move >= len(mine) {
			return score, fmt.Errorf("move %d is not one of the player’s %d actions", move+1, len(mine))
		}
		for _, payoffs := range theirs {
			received[round] = append(received[round], payoffs[move])
		}
	}
	replies, err := learn.Replies(resolved.Config.Players[1], resolved.Config.Tau, len(theirs), received)
	if err != nil {
		return score, err
	}
	score = protocol.DuelState{Moves: len(moves), Opponent: replies[len(moves)], Totals: make([]float64, len(mine))}
	for round, move := range moves {
		for action, payoffs := range mine {
			expected := 0.0
			for reply, share := range replies[round] {
				expected += share * payoffs[reply]
			}
			score.Totals[action] += expected
			if action == move {
				score.Last, score.Earned = expected, score.Earned+expected
			}
		}
	}
	score.Regret = slices.Max(score.Totals) - score.Earned
	return score, nil
}
