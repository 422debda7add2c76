package tangent

import (
	"context"
	"slices"

	gonumblas "gonum.org/v1/gonum/blas"

	"polyplay/solver/game"
)

// largestDense is the most actions for which K is ever written out.
const largestDense = 2000

// activeActions lists the actions whose row of K is not negligible. At a low
// temperature they are few.
func (o *Operator) activeActions() []int {
	const negligible = 1e-12
	reach := slices.Max(o.mass) * o.FullSpread * o.FullSpread
	active := make([]int, 0, len(o.mass))
	for k, mass := range o.mass {
		if mass*reach > negligible {
			active = append(active, k)
		}
	}
	return active
}

// factorise solves (I − K)y = target by LU decomposition, with K cut down to
// the active actions.
func (o *Operator) factorise(ctx context.Context, active []int) error {
	s, n := &o.solver, len(active)
	copy(s.y, s.target)
	if n == 0 {
		return nil
	}
	// The right-hand side is a last column, and is eliminated with the rest.
	stride := n + 1
	s.matrix = slices.Grow(s.matrix[:0], n*stride)[:n*stride]
	m := s.matrix
	clear(m)
	place := slices.Repeat([]int{-1}, len(o.mass))
	for row, k := range active {
		place[k] = row
		m[row*stride+row], m[row*stride+n] = 1, s.target[k]
	}
	for _, e := range o.game.Edges {
		o.eachEntry(e.Payoff, e.From, e.To, place, func(row, column int, entry float64) {
			m[row*stride+column] = -entry
			if o.skew {
				m[column*stride+row] = entry
			}
		})
		if !o.skew {
			o.eachEntry(e.ReversePayoff(), e.To, e.From, place, func(row, column int, entry float64) {
				m[row*stride+column] = -entry
			})
		}
	}
	if err := o.eliminate(ctx, m, n); err != nil {
		return err
	}
	blas.Dtrsv(gonumblas.Upper, gonumblas.NoTrans, gonumblas.NonUnit, n, m, stride, m[n:], stride)
	for row, k := range active {
		s.y[k] = m[row*stride+n]
	}
	return nil
}

// eachEntry visits the block of K that holds what player earns from opponent.
func (o *Operator) eachEntry(payoff game.Matrix, player, opponent int, place []int, visit func(row, column int, entry float64)) {
	top, left := o.First[player], o.First[opponent]
	columns := len(payoff[0])
	shares, columnMeans := o.share[left:left+columns], o.solver.image[left:left+columns]
	clear(columnMeans)
	for r, row := range payoff {
		blas.Daxpy(columns, o.share[top+r], row, 1, columnMeans, 1)
	}
	mean := blas.Ddot(columns, shares, 1, columnMeans, 1)
	for r, row := range payoff {
		if place[top+r] < 0 {
			continue
		}
		rowEffect := blas.Ddot(columns, shares, 1, row, 1) - mean
		scale := o.Weights[player] * o.root[top+r]
		for c, entry := range row {
			if place[left+c] >= 0 {
				visit(place[top+r], place[left+c], scale*o.root[left+c]*(entry-columnMeans[c]-rowEffect))
			}
		}
	}
}

// eliminate makes the n × (n+1) matrix m upper triangular, with partial
// pivoting. LAPACK's Dgetrf can neither be interrupted nor kept from starting
// goroutines; this is its unblocked form, on the same BLAS calls.
func (o *Operator) eliminate(ctx context.Context, m []float64, n int) error {
	stride := n + 1
	for j := range n {
		corner, below := j*stride+j, n-j-1
		pivot := corner + stride*blas.Idamax(below+1, m[corner:], stride)
		if m[pivot] == 0 {
			return errSingular
		}
		blas.Dswap(stride-j, m[corner:], 1, m[pivot:], 1)
		for row := corner + stride; row < len(m); row += stride {
			blas.Daxpy(below+1, -m[row]/m[corner], m[corner+1:], 1, m[row+1:], 1)
		}
		o.budget.Charge(below * below)
		if err := o.Poll(ctx); err != nil {
			return err
		}
	}
	return nil
}
