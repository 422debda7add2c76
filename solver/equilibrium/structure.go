package equilibrium

import (
	"context"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/tangent"
	"polyplay/solver/internal/work"
)

// Structure is what can be said of a game's equilibria without finding them.
type Structure struct {
	// Potential is set if one function of the outcome changes exactly as the
	// payoff of whoever moves. Then best responses in turn reach a pure equilibrium.
	Potential bool `json:"potential"`
	// UniqueAbove is a temperature above which there is only one QRE.
	UniqueAbove float64 `json:"uniqueAbove"`
	// Dominated lists, for each player, the actions that go when strictly
	// dominated ones are removed round by round. Removals gives the reasons, in order.
	Dominated [][]int   `json:"dominated"`
	Removals  []Removal `json:"removals"`
	// DominatedComplete is set unless the game was too large to finish the rounds.
	DominatedComplete bool `json:"dominatedComplete"`
}

// Removal says that an action earns strictly less than another, By, against
// whatever is left after the earlier rounds. Rounds count from 1.
type Removal struct {
	Player int `json:"player"`
	Action int `json:"action"`
	By     int `json:"by"`
	Round  int `json:"round"`
}

// Describe returns the structure of g.
func Describe(ctx context.Context, g game.Game) (Structure, error) {
	uniqueAbove, err := UniqueAbove(ctx, g)
	if err != nil {
		return Structure{}, err
	}
	removals, err := dominance.New(g, work.NewBudget(dominanceEffort)).RemoveDominated(ctx)
	s := Structure{
		Potential: HasPotential(g), UniqueAbove: uniqueAbove, DominatedComplete: err == nil,
		Dominated: slices.Repeat([][]int{{}}, len(g.Actions)), Removals: make([]Removal, len(removals)),
	}
	for index, r := range removals {
		s.Removals[index] = Removal(r)
		s.Dominated[r.Player] = append(s.Dominated[r.Player], r.Action)
	}
	for _, actions := range s.Dominated {
		slices.Sort(actions)
	}
	return s, ctx.Err()
}

// HasPotential reports whether the players of each edge gain alike from acting
// together. It is false for a malformed game.
func HasPotential(g game.Game) bool {
	if g.Validate() != nil {
		return false
	}
	// If they do, the game is zero-sum in its play once one of them is made to lose instead.
	g.Edges = slices.Clone(g.Edges)
	for index, e := range g.Edges {
		reverse := e.ReversePayoff()
		g.Edges[index].Reverse = game.NewMatrix(len(reverse), len(e.Payoff), func(r, c int) float64 {
			return -reverse[r][c]
		})
	}
	class := game.Classify(g).Class
	return class != game.GeneralSum && class != game.WeightedZeroSum
}

// UniqueAbove returns a temperature above which g has only one QRE. It is 0 in
// the zero-sum classes. Otherwise it is half the largest eigenvalue of
// (A + Aᵀ)/2 on the changes of strategy, because entropy is 2-strongly concave there.
func UniqueAbove(ctx context.Context, g game.Game) (float64, error) {
	if err := g.Validate(); err != nil {
		return 0, err
	}
	class := game.Classify(g)
	if class.Class.HasUniqueQRE() {
		return 0, ctx.Err()
	}
	g.Edges = slices.Clone(g.Edges)
	for index, e := range g.Edges {
		reverse := e.ReversePayoff()
		mean := func(r, c int) float64 { return (e.Payoff[r][c] + reverse[c][r]) / 2 }
		g.Edges[index].Payoff = game.NewMatrix(len(e.Payoff), len(reverse), mean)
		g.Edges[index].Reverse = game.NewMatrix(len(reverse), len(e.Payoff), func(c, r int) float64 { return mean(r, c) })
	}
	const steps = 300
	operator := tangent.New(g, class)
	operator.Linearise(slices.Repeat([]float64{1}, g.Size()))
	largest, err := operator.Largest(ctx, steps)
	return largest / 2, err
}
