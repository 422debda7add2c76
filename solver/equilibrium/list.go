package equilibrium

import (
	"context"
	"errors"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/pivot"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/work"
)

// List holds the Nash equilibria that a search found, the pure ones first. A
// search has a budget of work and not of time, so it always finds the same.
type List struct {
	// Complete is set only if none of the kind that was asked for can be missing.
	Complete bool `json:"complete"`
	// PureComplete is set only if no pure equilibrium can be missing.
	PureComplete bool          `json:"pureComplete"`
	Equilibria   []Equilibrium `json:"equilibria"`
}

// Equilibrium is an entry of a List. Only an extreme equilibrium of a
// two-player game has more than its Solution.
type Equilibrium struct {
	Solution
	// Exact and ExactValues hold the policy and the values as fractions, such as "3/5".
	Exact       [][]string `json:"exact,omitempty"`
	ExactValues []string   `json:"exactValues,omitempty"`
	// Component counts from 1. Equilibria that are joined by segments of equilibria share it.
	Component int `json:"component,omitempty"`
}

// The work that each stage of a search may take.
const (
	extremeEffort = 8e8
	pureEffort    = 2e8
)

// mostListed bounds the memory of a list, and the work of measuring its entries.
func mostListed(g game.Game) int {
	const equilibria, probabilities, products = 20_000, 1_000_000, 200_000_000
	return max(1, min(equilibria, probabilities/g.Size(), products/(1+work.Product(g))))
}

// All lists the extreme Nash equilibria of a two-player game, in exact
// arithmetic; every other is a mixture of some in one component. In any other
// game it lists the pure equilibria or, if it finds none, one that is mixed.
// The list is empty only if Nash fails as well.
func All(ctx context.Context, g game.Game) (List, error) {
	rest, err := undominated(ctx, g)
	if err != nil {
		return List{}, err
	}
	// Beyond this many outcomes even the pure strategies would use up the budget.
	const mostOutcomes = 40_000
	if len(g.Actions) == 2 && rest.Actions[0]*rest.Actions[1] <= mostOutcomes {
		if list, err := rest.extremes(ctx); err != nil || len(list.Equilibria) > 0 {
			return list, err
		}
	}
	list, known, err := rest.pure(ctx)
	list.Complete = rest.Size() == len(g.Actions)
	if err != nil || len(list.Equilibria) > 0 {
		return list, err
	}
	if known.Policy == nil {
		known, err = rest.nash(ctx)
	}
	if err == nil {
		list.Equilibria = []Equilibrium{{Solution: known}}
	}
	return list, ctx.Err()
}

// Pure lists the Nash equilibria in which nobody mixes.
func Pure(ctx context.Context, g game.Game) (List, error) {
	rest, err := undominated(ctx, g)
	if err != nil {
		return List{}, err
	}
	list, _, err := rest.pure(ctx)
	return list, err
}

// pure also returns the equilibrium that it needed on the way, if any.
func (s subgame) pure(ctx context.Context) (list List, known Solution, err error) {
	candidates := dominance.New(s.Game, work.NewBudget(pureEffort))
	if class := game.Classify(s.Game); class.Class.HasUniqueQRE() {
		known, err = s.nash(ctx)
		if err == nil {
			s.ruleOutWorseThan(known, class.Weights, candidates)
		}
	}
	profiles, err := candidates.Pure(ctx, mostListed(s.whole))
	list = List{Complete: err == nil, PureComplete: err == nil, Equilibria: make([]Equilibrium, len(profiles))}
	for index, profile := range profiles {
		list.Equilibria[index].Solution = s.measure(purePolicy(s.Game, profile))
	}
	return list, known, ctx.Err()
}

// ruleOutWorseThan shortens the search in a zero-sum class. There every
// equilibrium plays only best responses to any other, up to the sum of that one's gaps.
func (s subgame) ruleOutWorseThan(known Solution, weights []float64, candidates *dominance.Candidates) {
	spread := 1.0
	if weights != nil {
		spread = 1 / slices.Min(weights)
	}
	margin := spread * float64(len(s.Actions)) * (known.NEGap + NashTolerance*s.Norm())
	for i, payoff := range payoffsAgainst(s.whole, s.operator, slices.Concat(known.Policy...)) {
		best := simplex.Max(payoff)
		for k, action := range s.kept[i] {
			if payoff[action] < best-margin {
				candidates.RuleOut(i, k)
			}
		}
	}
}

func (s subgame) extremes(ctx context.Context) (List, error) {
	e := game.Edge{To: 1, Payoff: game.NewMatrix(s.Actions[0], s.Actions[1], func(_, _ int) float64 { return 0 })}
	if len(s.Edges) > 0 {
		e = s.Edges[0]
	}
	var payoffs [2]game.Matrix
	payoffs[e.From], payoffs[e.To] = e.Payoff, e.ReversePayoff()
	extremes, err := pivot.Extremes(ctx, payoffs, extremeEffort, mostListed(s.whole))
	if err != nil && !errors.Is(err, work.ErrSpent) {
		return List{}, err
	}
	list := List{Complete: err == nil, PureComplete: err == nil}
	for _, extreme := range extremes {
		list.Equilibria = append(list.Equilibria, s.describe(extreme))
	}
	return list, nil
}

func (s subgame) describe(extreme pivot.Extreme) Equilibrium {
	e := Equilibrium{Component: extreme.Component}
	policy := make([]float64, s.whole.Size())
	for i, strategy := range s.whole.Split(policy) {
		exact := slices.Repeat([]string{"0"}, len(strategy))
		for k, action := range s.kept[i] {
			exact[action] = extreme.Strategies[i][k].RatString()
			strategy[action], _ = extreme.Strategies[i][k].Float64()
		}
		e.Exact = append(e.Exact, exact)
		e.ExactValues = append(e.ExactValues, extreme.Values[i].RatString())
	}
	e.Solution = measureNash(s.whole, s.operator, policy)
	for i, value := range extreme.Values {
		e.Values[i], _ = value.Float64()
	}
	return e
}
