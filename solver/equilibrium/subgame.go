package equilibrium

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/tangent"
	"polyplay/solver/internal/work"
)

// dominanceEffort is the work that the removal of dominated actions may take.
const dominanceEffort = 3e8

// subgame is a game without its dominated actions. It has the same Nash
// equilibria, and none of the huge payoffs of a forbidden action.
type subgame struct {
	game.Game
	whole game.Game
	// operator is that of the whole game, in which every answer is measured.
	operator *tangent.Operator
	// kept lists each player's actions in the whole game.
	kept [][]int
}

// undominated refuses a malformed game.
func undominated(ctx context.Context, g game.Game) (subgame, error) {
	if err := g.Validate(); err != nil {
		return subgame{}, err
	}
	candidates := dominance.New(g, work.NewBudget(dominanceEffort))
	// Running out of work only leaves some dominated actions in.
	removals, _ := candidates.RemoveDominated(ctx)
	s := subgame{Game: g, whole: g, operator: tangent.New(g, game.Classification{Class: game.GeneralSum})}
	s.kept = candidates.Left()
	if len(removals) > 0 {
		s.Game = dominance.Restrict(g, s.kept)
	}
	return s, ctx.Err()
}

// expand turns a policy of the subgame into one of the whole game, in which each strategy adds up to 1.
func (s subgame) expand(policy []float64) []float64 {
	expanded := make([]float64, s.whole.Size())
	whole := s.whole.Split(expanded)
	for i, strategy := range s.Split(policy) {
		total := floats.Sum(strategy)
		for k, p := range strategy {
			whole[i][s.kept[i][k]] = p / total
		}
	}
	return expanded
}

func (s subgame) measure(policy []float64) Solution {
	return measureNash(s.whole, s.operator, s.expand(policy))
}
