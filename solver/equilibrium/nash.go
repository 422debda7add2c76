package equilibrium

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/pivot"
	"polyplay/solver/internal/repair"
	"polyplay/solver/internal/rng"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/tangent"
	"polyplay/solver/internal/work"
)

// NashTolerance is the largest NE gap of an answer from Nash, as a share of the
// game's Scale or, for a player that earns more, of its payoffs, up to ‖A‖.
const NashTolerance = 1e-9

// ErrGeneralSum is never returned.
//
// Deprecated: Nash solves games of every class.
var ErrGeneralSum = errors.New("the game is general-sum")

// Nash returns a Nash equilibrium. Where a game of a zero-sum class has many,
// it returns one from inside the set, which plays every action that any of them
// does, and need not be the limit of the QRE. In a general-sum game it tries
// for a pure one first.
func Nash(ctx context.Context, g game.Game) (Solution, error) {
	rest, err := undominated(ctx, g)
	if err != nil {
		return Solution{}, err
	}
	return rest.nash(ctx)
}

func (s subgame) nash(ctx context.Context) (Solution, error) {
	var solution Solution
	certify := func(policy []float64) (err error) {
		solution, err = certifyNash(s.whole, s.operator, s.expand(policy))
		return err
	}
	// Without its dominated actions a general-sum game may be zero-sum.
	class := game.Classify(s.Game)
	centralPath := func() error { return certify(followCentralPath(ctx, s.Game, tangent.New(s.Game, class))) }
	if class.Class.HasUniqueQRE() && centralPath() == nil {
		return solution, ctx.Err()
	}
	starts, rested := respondInTurn(ctx, s.Game)
	if rested && certify(purePolicy(s.Game, starts[len(starts)-1])) == nil {
		return solution, ctx.Err()
	}
	// Lemke's path is long in a large network. The central path then serves if the game is nearly zero-sum.
	const manyPlayers = 50
	if !class.Class.HasUniqueQRE() && len(s.Actions) > manyPlayers && centralPath() == nil {
		return solution, ctx.Err()
	}
	if isSparseNetwork(s.Game) {
		policy, err := repairToNash(ctx, s.Game, starts[0], s.whole.Scale())
		if err == nil && certify(policy) == nil {
			return solution, ctx.Err()
		}
	}
	if err := pivotToNash(ctx, s.Game, starts, certify); err != nil {
		return Solution{}, failure(ctx, "a Nash equilibrium", err)
	}
	return solution, nil
}

// certifyNash checks each player's gap against the payoffs that enter it.
func certifyNash(g game.Game, o *tangent.Operator, policy []float64) (Solution, error) {
	solution := measureNash(g, o, policy)
	scale, norm, stakes := g.Scale(), g.Norm(), stakes(g, solution.Policy)
	for i, payoff := range payoffsAgainst(g, o, policy) {
		strategy := solution.Policy[i]
		gap := simplex.NEGap(strategy, payoff)
		if !(gap <= NashTolerance*min(norm, max(scale, stakes[i])) && math.Abs(floats.Sum(strategy)-1) < 1e-12) {
			return Solution{}, fmt.Errorf("its NE gap is still %.2g", gap)
		}
	}
	return solution, nil
}

// respondInTurn takes best responses from some seeded starts, and returns where
// each led. It stops early if the last is a pure equilibrium.
func respondInTurn(ctx context.Context, g game.Game) (profiles [][]int, rested bool) {
	const effort, starts, sweeps = 2e8, 12, 100
	budget, source := work.NewBudget(effort), rng.New(0, 0)
	responder := dominance.New(g, budget)
	for start := range starts {
		profile := make([]int, len(g.Actions))
		for i, count := range g.Actions {
			// The first start is everyone's first action.
			profile[i] = source.Below(count) * min(start, 1)
		}
		profiles = append(profiles, profile)
		for sweep := 0; sweep < sweeps && budget.Poll(ctx) == nil; sweep++ {
			if !responder.Respond(profile) {
				return profiles, true
			}
		}
	}
	return profiles, false
}

// isSparseNetwork reports whether local search suits a game. Lemke's path is surer in a small or dense one.
func isSparseNetwork(g game.Game) bool {
	const fewestPlayers, mostMeanDegree = 16, 10
	return len(g.Actions) >= fewestPlayers && 2*len(g.Edges) <= mostMeanDegree*len(g.Actions)
}

// repairToNash searches locally, for gaps well within the certificate of a game of the given scale.
func repairToNash(ctx context.Context, g game.Game, start []int, scale float64) ([]float64, error) {
	const effortPerPlayer, mostEffort = 2e7, 1.2e10
	budget := work.NewBudget(min(mostEffort, effortPerPlayer*float64(len(g.Actions))))
	return repair.Search(ctx, g, start, NashTolerance/100*scale, budget)
}

// pivotToNash offers the ends of Lemke's paths to certify until it accepts one.
// Their lengths vary widely, so it gives up on the first ones sooner. Exact
// arithmetic comes last, being slow but never misled.
func pivotToNash(ctx context.Context, g game.Game, starts [][]int, certify func(policy []float64) error) error {
	const effort = 4e9
	budget := work.NewBudget(effort)
	for attempt, start := range starts {
		policy, err := pivot.NewLemke(g, start, budget).Rounded(ctx, 20*g.Size()<<attempt)
		if err == nil && certify(policy) == nil {
			return nil
		}
		if err != nil && !errors.Is(err, pivot.ErrLost) {
			return err
		}
	}
	policy, err := pivot.NewLemke(g, starts[0], budget).Exact(ctx)
	if err != nil {
		return err
	}
	return certify(policy)
}

// purePolicy returns the probabilities of all actions when each player plays one.
func purePolicy(g game.Game, profile []int) []float64 {
	policy := make([]float64, g.Size())
	for i, strategy := range g.Split(policy) {
		strategy[profile[i]] = 1
	}
	return policy
}
