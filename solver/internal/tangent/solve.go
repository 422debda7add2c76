package tangent

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/blas/gonum"

	"polyplay/solver/internal/work"
)

// blas is gonum's implementation itself. Going through the mat package would
// link all of BLAS and LAPACK into the browser's download.
var blas gonum.Implementation

var errSingular = errors.New("its equations are singular")

// solver holds what Solve reuses from call to call.
type solver struct {
	target, y, residual, gradient, direction, image []float64
	// slow is set once iterating has cost more than factorising would.
	slow   bool
	matrix []float64
}

// Solve finds the u with u = r + WA·Du, and the change of strategies Du. This
// is the Newton step of both equilibrium solvers. In terms of K it is
// (I − K)y = Sᵀr, with Du = Sy. The error in y is at most tolerance times y.
func (o *Operator) Solve(ctx context.Context, u, change, r []float64, tolerance float64) error {
	s := &o.solver
	if s.y == nil {
		for _, vector := range []*[]float64{&s.target, &s.y, &s.residual, &s.gradient, &s.direction, &s.image} {
			*vector = make([]float64, len(r))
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

// solveShifted solves (I − K)y = target in the cheaper of two ways.
func (o *Operator) solveShifted(ctx context.Context, tolerance float64) error {
	active := o.activeActions()
	size := float64(len(active))
	if len(active) > largestDense {
		if o.skew {
			if done, err := o.iterate(ctx, tolerance, 2*len(o.mass)); done || err != nil {
				return err
			}
		}
		return work.ErrSpent
	}
	// In a browser the products run in the SIMD module, and elimination does not.
	const fewestUseful, productAdvantage = 8, 4.5
	steps := int(productAdvantage * size * size * size / 3 / float64(2*o.productWork))
	if o.skew && !o.solver.slow && steps >= fewestUseful {
		if done, err := o.iterate(ctx, tolerance, steps); done || err != nil {
			return err
		}
		o.solver.slow = true
	}
	return o.factorise(ctx, active)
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
