package tangent

import (
	"context"
	"math"
	"slices"

	lapack "gonum.org/v1/gonum/lapack/gonum"
)

// Dimension returns the number of ways in which strategies can change.
func (o *Operator) Dimension() int { return len(o.mass) - len(o.Weights) }

// Frequencies returns, in ascending order, the σ ≥ 0 for which iσ is an
// eigenvalue of a skew-symmetric K, leaving out the zero of each player that
// only shifts its logits. A repeated value may be listed once. With fewer steps
// than the Dimension they are estimates, of which the largest is the best.
// For any other K they have the right size, and the automatic rate of saved links rests on them.
func (o *Operator) Frequencies(ctx context.Context, steps int) ([]float64, error) {
	values, err := o.lanczos(ctx, steps, false)
	values = values[len(values)/2:]
	for k, value := range values {
		values[k] = math.Abs(value)
	}
	return values, err
}

// Largest returns the largest eigenvalue of a symmetric K, or 0 if none is positive.
// With fewer steps than the Dimension it is an estimate from below.
func (o *Operator) Largest(ctx context.Context, steps int) (float64, error) {
	values, err := o.lanczos(ctx, steps, true)
	return slices.Max(append(values, 0)), err
}

// lanczos makes K tridiagonal by products alone, so that it serves large games
// and can be interrupted, and returns the eigenvalues in ascending order. A
// skew-symmetric K leaves the diagonal 0, and has the frequencies of that symmetric twin.
func (o *Operator) lanczos(ctx context.Context, steps int, symmetric bool) ([]float64, error) {
	const mostNumbers = 1 << 23 // The basis takes at most 64 MB.
	size := len(o.mass)
	steps = min(steps, o.Dimension(), mostNumbers/size)
	next := make([]float64, size)
	for k := range next {
		// Any start will do that shares no symmetry with the game.
		next[k] = math.Sin(float64((k + 1) * (k + 1)))
	}
	var basis [][]float64
	var diagonal, couplings []float64
	largest := math.SmallestNonzeroFloat64
	for len(basis) < steps {
		length := o.orthogonalise(next, basis)
		if len(basis) > 0 {
			largest = max(largest, length)
			if length <= max(1e-13*largest, 1e-290) {
				break
			}
			couplings = append(couplings, length)
		}
		latest := next
		blas.Dscal(size, 1/length, latest, 1)
		basis, next = append(basis, latest), make([]float64, size)
		o.apply(next, latest)
		along := 0.0
		if symmetric {
			along = blas.Ddot(size, next, 1, latest, 1)
		}
		diagonal, largest = append(diagonal, along), max(largest, math.Abs(along))
		if err := o.Poll(ctx); err != nil {
			return nil, err
		}
	}
	// Gonum's Dsterf panics when it has to rescale, so give it no reason to.
	for k, coupling := range couplings {
		couplings[k] = max(coupling/largest, 1e-30)
	}
	for k := range diagonal {
		diagonal[k] /= largest
	}
	if !(lapack.Implementation{}).Dsterf(len(diagonal), diagonal, couplings) {
		return nil, errEigenvalues
	}
	blas.Dscal(len(diagonal), largest, diagonal, 1)
	return diagonal, nil
}

// orthogonalise removes from v its parts along the basis and along each
// player's √θ, and returns the length that is left. Only the last two vectors
// have large parts, so one pass over all of them then clears the rounding errors.
func (o *Operator) orthogonalise(v []float64, basis [][]float64) float64 {
	for _, pass := range [...][][]float64{basis[max(0, len(basis)-2):], basis} {
		for _, known := range pass {
			blas.Daxpy(len(v), -blas.Ddot(len(v), v, 1, known, 1), known, 1, v, 1)
		}
		for i, count := range o.game.Actions {
			root, part := o.root[o.First[i]:], v[o.First[i]:]
			blas.Daxpy(count, -blas.Ddot(count, part, 1, root, 1)/blas.Ddot(count, root, 1, root, 1), root, 1, part, 1)
		}
	}
	o.budget.Charge(2 * len(v) * len(basis))
	return blas.Dnrm2(len(v), v, 1)
}
