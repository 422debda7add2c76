package tangent

import (
	"context"
	"errors"
	"math"

	lapack "gonum.org/v1/gonum/lapack/gonum"
)

// Dimension returns the number of ways in which strategies can change.
func (o *Operator) Dimension() int { return len(o.mass) - len(o.Weights) }

// Frequencies returns, in ascending order, the σ ≥ 0 for which iσ is an
// eigenvalue of K, leaving out the zero of each player that only shifts its
// logits. A repeated value may be listed once. With fewer steps than the
// Dimension they are estimates, of which the largest is the best.
//
// This is the Lanczos process. It makes a skew-symmetric matrix tridiagonal
// with a zero diagonal, which has the frequencies of its symmetric twin.
func (o *Operator) Frequencies(ctx context.Context, steps int) ([]float64, error) {
	size := len(o.mass)
	steps = min(steps, o.Dimension())
	if steps == 0 {
		return nil, nil
	}
	next := make([]float64, size)
	for k := range next {
		// Any start will do that shares no symmetry with the game.
		next[k] = math.Sin(float64((k + 1) * (k + 1)))
	}
	var basis [][]float64
	var couplings []float64
	largest := 0.0
	for len(basis) < steps {
		length := o.orthogonalise(next, basis)
		if len(basis) > 0 {
			if largest = max(largest, length); length <= max(1e-13*largest, 1e-290) {
				break
			}
			couplings = append(couplings, length)
		}
		blas.Dscal(size, 1/length, next, 1)
		basis, next = append(basis, next), make([]float64, size)
		o.apply(next, basis[len(basis)-1])
		if err := o.Poll(ctx); err != nil {
			return nil, err
		}
	}
	// Gonum's Dsterf panics when it has to rescale, so give it no reason to.
	for k, coupling := range couplings {
		couplings[k] = max(coupling/largest, 1e-30)
	}
	values := make([]float64, len(basis))
	if !(lapack.Implementation{}).Dsterf(len(values), values, couplings) {
		return nil, errors.New("the eigenvalues did not converge")
	}
	values = values[len(values)/2:]
	for k, value := range values {
		values[k] = math.Abs(value) * largest
	}
	return values, nil
}

// orthogonalise removes from v its parts along the basis and along each
// player's √θ, and returns the length that is left. Twice is enough.
func (o *Operator) orthogonalise(v []float64, basis [][]float64) float64 {
	for range 2 {
		for _, known := range basis {
			blas.Daxpy(len(v), -blas.Ddot(len(v), v, 1, known, 1), known, 1, v, 1)
		}
		for i, count := range o.game.Actions {
			root, part := o.root[o.First[i]:], v[o.First[i]:]
			blas.Daxpy(count, -blas.Ddot(count, part, 1, root, 1)/blas.Ddot(count, root, 1, root, 1), root, 1, part, 1)
		}
	}
	o.work += float64(4 * len(v) * len(basis))
	return blas.Dnrm2(len(v), v, 1)
}
