package tangent

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/blas/gonum"

	"polyplay/solver/internal/sparse"
	"polyplay/solver/internal/work"
)

var blas gonum.Implementation

// solver holds what Solve reuses from call to call.
type solver struct {
	target, y, residual, gradient, direction, image []float64
	// patience is the number of steps that cost as much as factorising, as far as
	// is known. It is 0 once iterating has needed more.
	patience int
	// factors are those of the reduced system at the present θ, or nil.
	factors *sparse.LU
	reduced reduced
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

// Orientation returns the sign of the determinant of I − K, after a Solve at the present θ.
func (o *Operator) Orientation() float64 {
	if o.skew {
		return 1
	}
	return o.solver.factors.Sign
}

// firstPatience is how many steps a large game gets before the cost of factorising is worked out.
const firstPatience = 200

// stepsFor returns how many steps of iterating cost as much as the given work of
// factorising, or 0 if they are too few to be of use.
func (o *Operator) stepsFor(factorising float64) int {
	// In a browser the products run in the SIMD module, and elimination does not.
	const fewestUseful, productAdvantage = 8, 4.5
	steps := int(min(productAdvantage*factorising/float64(2*o.productWork), float64(2*len(o.mass))))
	if steps < fewestUseful {
		return 0
	}
	return steps
}

// solveShifted solves (I − K)y = target in the cheaper of two ways.
func (o *Operator) solveShifted(ctx context.Context, tolerance float64) error {
	s := &o.solver
	for s.factors == nil {
		if s.patience > 0 {
			if done, err := o.iterate(ctx, tolerance, s.patience); done || err != nil {
				return err
			}
		}
		s.reduced = o.reduce(1e-12)
		plan, err := sparse.NewPlan(ctx, s.reduced.sizes(), o.links(), o.budget)
		cost := math.Inf(1)
		if err == nil {
			cost = plan.Work
		} else if !errors.Is(err, work.ErrSpent) {
			return err
		}
		if steps := o.stepsFor(cost); s.patience > 0 && steps > 2*s.patience {
			s.patience = steps
			continue
		}
		if err != nil {
			return err
		}
		s.patience = 0
		if s.factors, err = plan.Factorise(ctx, s.reduced, o.budget); err != nil {
			return err
		}
	}
	copy(s.y, s.target)
	s.reduced.solve(s.y, s.factors.Solve)
	return nil
}

func (o *Operator) links() [][2]int {
	links := make([][2]int, len(o.game.Edges))
	for index, e := range o.game.Edges {
		links[index] = [2]int{e.From, e.To}
	}
	return links
}

// iterate runs conjugate gradients on the normal equations, which for a
// shifted skew-symmetric matrix is as good as any Krylov method. No singular
// value of I − K is below 1, so the residual bounds the error.
func (o *Operator) iterate(ctx context.Context, tolerance float64, steps int) (done bool, err error) {
	s := &o.solver
	clear(s.y)
	clear(s.direction)
	copy(s.residual, s.target)
	previous := 1.0
	for range steps {
		o.apply(s.gradient, s.residual)
		slope := 0.0
		for k, residual := range s.residual {
			s.gradient[k] += residual
			slope += s.gradient[k] * s.gradient[k]
		}
		if slope == 0 {
			return true, nil
		}
		keep := slope / previous
		for k, gradient := range s.gradient {
			s.direction[k] = gradient + keep*s.direction[k]
		}
		previous = slope

		o.apply(s.image, s.direction)
		curvature := 0.0
		for k, direction := range s.direction {
			s.image[k] = direction - s.image[k]
			curvature += s.image[k] * s.image[k]
		}
		length, found, left := slope/curvature, 0.0, 0.0
		for k, direction := range s.direction {
			s.y[k] += length * direction
			s.residual[k] -= length * s.image[k]
			found += s.y[k] * s.y[k]
			left += s.residual[k] * s.residual[k]
		}
		if left <= tolerance*tolerance*found {
			return true, nil
		}
		if err := o.Poll(ctx); err != nil {
			return false, err
		}
	}
	return false, nil
}
