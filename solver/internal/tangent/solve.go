package tangent

import (
	"context"
	"math"

	"gonum.org/v1/gonum/blas/gonum"

	"polyplay/solver/internal/sparse"
)

var blas gonum.Implementation

// solver holds what Solve reuses from call to call.
type solver struct {
	target, y, residual, gradient, direction, image []float64
	// patience is the number of steps that cost as much as factorising, as far as
	// is known. It is 0 once iterating has needed more.
	patience int
	// steps counts those taken at the present θ.
	steps int
	// factors are those of the reduced system at the present θ, or nil.
	factors *sparse.LU
	reduced reduced
	// rough is set while the factors leave out the light actions, so that a solution
	// must be refined. That is tried once, when full factors prove costly.
	rough, triedRough bool
}

// Solve finds the u with u = r + WA·Du, and the change of strategies Du. This
// is the Newton step of both equilibrium solvers. In terms of K it is
// (I − K)y = Sᵀr, with Du = Sy. The error in y is at most tolerance times y.
// Further calls at the same θ may be much cheaper than the first.
func (o *Operator) Solve(ctx context.Context, u, change, r []float64, tolerance float64) error {
	s := &o.solver
	if s.y == nil {
		for _, vector := range []*[]float64{&s.target, &s.y, &s.residual, &s.gradient, &s.direction, &s.image} {
			*vector = make([]float64, len(r))
		}
		if o.skew {
			s.patience = min(firstPatience, o.stepsFor(math.Pow(float64(o.Dimension()), 3)/3))
		}
	}
	o.lower(s.target, r)
	if err := o.solveShifted(ctx, tolerance); err != nil {
		return err
	}
	o.lift(change, s.y)
	o.Payoffs(u, change)
	blas.Daxpy(len(u), 1, r, 1, u, 1)

	// That product magnifies any error in y by θ‖A‖. So where θ is large, take
	// u from Sᵀu = y instead.
	o.lower(s.residual, u)
	for k, root := range o.root {
		u[k] -= (s.residual[k] - s.y[k]) * root * o.Spread / (1 + o.mass[k]*o.Spread)
	}
	return o.Poll(ctx)
}

// Orientation returns the sign of the determinant of I − K, after a Solve at the
// present θ. It needs Oriented to have been set.
func (o *Operator) Orientation() float64 {
	if o.skew {
		return 1
	}
	return o.solver.factors.Sign
}

// firstPatience is how many steps a large game gets before the cost of factorising is worked out.
const firstPatience = 100

// stepsFor returns how many steps of iterating cost as much as the given work of
// factorising, or 0 if they are too few to be of use.
func (o *Operator) stepsFor(factorising float64) int {
	// In a browser the products run in the SIMD module, and the rest does not.
	const fewestUseful, productAdvantage = 8, 4.5
	vectors := workPerAction * len(o.mass)
	step := 2 * (float64(o.productWork-vectors)/productAdvantage + float64(vectors))
	steps := int(min(factorising/step, float64(2*len(o.mass))))
	if steps < fewestUseful {
		return 0
	}
	return steps
}

// solveShifted solves (I − K)y = target in the cheapest way that works.
func (o *Operator) solveShifted(ctx context.Context, tolerance float64) error {
	s := &o.solver
	for s.factors == nil {
		if s.patience > 0 {
			if done, err := o.iterate(ctx, tolerance); done || err != nil {
				return err
			}
		}
		if err := o.factorise(ctx); err != nil {
			return err
		}
	}
	if !s.rough {
		copy(s.y, s.target)
		s.reduced.solve(s.y, s.factors.Solve)
		return nil
	}
	if done, err := o.refine(ctx, tolerance); done || err != nil {
		return err
	}
	s.rough, s.factors = false, nil
	return o.solveShifted(ctx, tolerance)
}

// factorise sets the factors, unless its plan shows that iterating deserves more patience.
func (o *Operator) factorise(ctx context.Context) error {
	s := &o.solver
	lightest := o.negligibleMass(1e-6)
	if s.rough {
		lightest = 0.1 / o.FullSpread
	}
	s.reduced = o.reduce(lightest)
	links := make([][2]int, len(o.game.Edges))
	for index, e := range o.game.Edges {
		links[index] = [2]int{e.From, e.To}
	}
	plan, err := sparse.NewPlan(ctx, s.reduced.sizes(), links, o.budget)
	cost := math.Inf(1)
	if err == nil {
		cost = plan.Work
	}
	steps := o.stepsFor(cost)
	if !o.Oriented && !s.triedRough && steps > firstPatience {
		s.rough, s.triedRough = true, true
		return o.factorise(ctx)
	}
	if s.patience > 0 && steps > 2*s.patience {
		s.patience = steps
		return o.Poll(ctx)
	}
	if err != nil {
		return err
	}
	s.patience = 0
	s.factors, err = plan.Factorise(ctx, s.reduced, o.budget)
	return err
}
