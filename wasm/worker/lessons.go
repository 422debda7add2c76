package worker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/wasm/protocol"
)

// judge plays a scenario to its end, and measures every iterate.
func (t task) judge(ctx context.Context, _ protocol.None) (outcome protocol.Outcome, err error) {
	resolved, err := t.study.Resolve(ctx, t.scenario)
	if err != nil {
		return outcome, err
	}
	g := t.scenario.Game()
	simulation, err := learn.New(g, resolved.Config)
	if err != nil {
		return outcome, err
	}
	if qre, err := t.study.Target(ctx, t.scenario); err == nil {
		simulation.SetEquilibrium(qre.LogPolicy)
		outcome.HasKL = true
	}
	for done := false; !done && simulation.Round() < t.scenario.Rounds; {
		if err := ctx.Err(); err != nil {
			return outcome, err
		}
		done = simulation.AdvanceUntil(min(256, t.scenario.Rounds-simulation.Round()), t.scenario.Tolerance)
	}
	outcome.Class = t.study.Classification().Class
	if t.scenario.Uses().Eta {
		outcome.Eta = resolved.Eta
	}
	outcome.EtaBound = t.study.Guarantee(resolved, guaranteeEpsilon(t.scenario)).EtaBound
	for iterate := range outcome.Measures {
		outcome.Measures[iterate] = simulation.Measure(learn.Iterate(iterate))
		outcome.Strategies[iterate] = g.Split(slices.Concat(simulation.Strategy(learn.Iterate(iterate))...))
	}
	return outcome, nil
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
	learner := resolved.Config.Players[1]
	score = protocol.DuelState{Moves: len(moves), Opponent: learner.Start, Totals: make([]float64, len(mine))}
	if score.Opponent == nil {
		score.Opponent = slices.Repeat([]float64{1 / float64(len(theirs))}, len(theirs))
	}
	for _, move := range moves {
		if move < 0 || move >= len(mine) {
			return score, fmt.Errorf("move %d is not one of the player’s %d actions", move+1, len(mine))
		}
		for action, payoffs := range mine {
			expected := 0.0
			for reply, share := range score.Opponent {
				expected += share * payoffs[reply]
			}
			score.Totals[action] += expected
			if action == move {
				score.Last, score.Earned = expected, score.Earned+expected
			}
		}
		update, err := learnFrom(theirs, move, learner, resolved.Config.Tau)
		if err != nil {
			return score, err
		}
		learner.Start, score.Opponent = update.Policy, update.NextPrediction
	}
	score.Regret = slices.Max(score.Totals) - score.Earned
	return score, nil
}

// learnFrom is one round against an opponent whose only action is the move.
func learnFrom(payoff game.Matrix, move int, learner learn.Player, tau float64) (learn.Update, error) {
	column := game.NewMatrix(len(payoff), 1, func(row, _ int) float64 { return payoff[row][move] })
	g := game.Game{Actions: []int{len(payoff), 1}, Edges: []game.Edge{{From: 0, To: 1, Payoff: column}}}
	simulation, err := learn.New(g, learn.Config{Tau: tau, Players: []learn.Player{learner, {Eta: learner.Eta}}})
	if err != nil {
		return learn.Update{}, err
	}
	simulation.Advance(1)
	return simulation.LastUpdate(0), nil
}
