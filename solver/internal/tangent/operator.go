// Package tangent linearises a game around a mixed strategy profile.
//
// Let θ hold a non-negative mass for every action, and let D be the
// block-diagonal matrix with blocks diag(θᵢ) − θᵢθᵢᵀ/Σθᵢ; for θ = π it is the
// derivative of softmax. Write D = SSᵀ. Newton's method and the local rate
// both concern WAD, where W holds the players' weights, and both are easier
// with K = SᵀWAS: it has the same eigenvalues, and is skew-symmetric in every
// class but general-sum.
package tangent

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/work"
)

// Work is counted in multiplications.
const (
	workLimit = 1e11
	// workPerAction stands for the vector operations around a product with A.
	workPerAction = 12
)

// Operator multiplies by K. Its vectors list all players' actions in order.
type Operator struct {
	game    game.Game
	payoffs *kernel.Matrix
	// First holds the index of each player's first action, and then the size.
	First []int
	// Weights holds each player's weight.
	Weights []float64
	// FullSpread is the largest half-range of a weighted payoff matrix. Unlike
	// ‖A‖, it ignores constants. Spread also ignores payoffs that dwarf the rest.
	FullSpread, Spread float64
	// Oriented forgoes the short cuts that would leave the Orientation unknown.
	Oriented bool
	skew     bool

	mass, root, share []float64 // θ, √θ and θ/Σθ
	lifted            []float64

	productWork int
	budget      *work.Budget
	solver      solver
}

// New returns the operator of g, whose classification is given.
func New(g game.Game, class game.Classification) *Operator {
	size, matrix := g.Size(), kernel.NewMatrix(g)
	o := &Operator{
		game: g, payoffs: matrix, skew: class.Class.HasUniqueQRE(),
		First: matrix.First, Weights: slices.Repeat([]float64{1}, len(g.Actions)),
		mass: make([]float64, size), root: make([]float64, size), share: make([]float64, size),
		lifted: make([]float64, size), productWork: work.Product(g) + workPerAction*size,
		budget: work.NewBudget(workLimit),
	}
	copy(o.Weights, class.Weights)
	for _, e := range g.Edges {
		o.FullSpread = max(o.FullSpread, o.Weights[e.From]*halfRange(e.Payoff))
		if e.Reverse != nil {
			o.FullSpread = max(o.FullSpread, o.Weights[e.To]*halfRange(e.Reverse))
		}
	}
	o.Spread = min(o.FullSpread, g.Scale())
	return o
}

func halfRange(m game.Matrix) float64 {
	low, high := m[0][0], m[0][0]
	for _, row := range m {
		for _, entry := range row {
			if entry < low {
				low = entry
			} else if entry > high {
				high = entry
			}
		}
	}
	return (high - low) / 2
}

// Uniform returns the profile in which everyone plays at random.
func (o *Operator) Uniform() []float64 {
	policy := make([]float64, len(o.mass))
	for i, count := range o.game.Actions {
		for k := o.First[i]; k < o.First[i+1]; k++ {
			policy[k] = 1 / float64(count)
		}
	}
	return policy
}

// Linearise sets θ to mass, which must not be all zero for any player.
func (o *Operator) Linearise(mass []float64) {
	copy(o.mass, mass)
	o.solver.factors, o.solver.steps = nil, 0
	for i := range o.Weights {
		total := simplex.Sum(mass[o.First[i]:o.First[i+1]])
		for k := o.First[i]; k < o.First[i+1]; k++ {
			o.root[k], o.share[k] = math.Sqrt(o.mass[k]), o.mass[k]/total
		}
	}
}

// Payoffs sets out to WAx.
func (o *Operator) Payoffs(out, x []float64) {
	o.budget.Charge(o.productWork)
	o.payoffs.Multiply(out, x)
	for i, weight := range o.Weights {
		if weight != 1 {
			for k := o.First[i]; k < o.First[i+1]; k++ {
				out[k] *= weight
			}
		}
	}
}

// Poll returns an error if the context has ended or the operator has done all
// the work that it may. It is cheap enough to call after every product.
func (o *Operator) Poll(ctx context.Context) error { return o.budget.Poll(ctx) }

// lift sets out to Sy: a change of strategies, which adds to zero for each player.
func (o *Operator) lift(out, y []float64) {
	for i := range o.Weights {
		from, to := o.First[i], o.First[i+1]
		part := out[from:to]
		root, share, y := o.root[from:to], o.share[from:to], y[from:to]
		total := 0.0
		for k := range part {
			part[k] = root[k] * y[k]
			total += part[k]
		}
		for k := range part {
			part[k] -= share[k] * total
		}
	}
}

// lower sets out to Sᵀu. The two may be the same slice.
func (o *Operator) lower(out, u []float64) {
	for i := range o.Weights {
		from, to := o.First[i], o.First[i+1]
		part := out[from:to]
		root, share, u := o.root[from:to], o.share[from:to], u[from:to]
		mean := 0.0
		for k := range part {
			mean += share[k] * u[k]
		}
		for k := range part {
			part[k] = root[k] * (u[k] - mean)
		}
	}
}

// apply sets out to Ky. The two may be the same slice.
func (o *Operator) apply(out, y []float64) {
	o.lift(o.lifted, y)
	o.Payoffs(out, o.lifted)
	o.lower(out, out)
}
