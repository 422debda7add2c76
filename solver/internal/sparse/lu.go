package sparse

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"polyplay/solver/internal/work"
)

// ErrSingular reports a pivot of 0.
var ErrSingular = errors.New("its equations are singular")

// Blocks gives the entries of a matrix. Each method adds to the blocks that it is handed.
type Blocks interface {
	// AddNode is given the block in which a node's unknowns meet its own equations.
	AddNode(node int, block blas64.General)
	// AddLink is given the blocks in the equations of a link's first node, and of its second.
	AddLink(link int, first, second blas64.General)
}

// LU is a factorised matrix. Pivots are chosen within a front only, which is
// safe where the matrix has a positive definite symmetric part. Otherwise, or
// where its entries differ hugely, a solution needs refining.
type LU struct {
	factors []factor
	// Sign is that of the determinant.
	Sign float64
}

// factor is what is kept of a front.
type factor struct {
	// unknowns lists the front's own unknowns, and then those of its border.
	unknowns []int
	// upper holds the own rows, with both triangles, and lower the own columns of the others.
	upper, lower blas64.General
	swaps        []int
}

func newMatrix(rows, columns int) blas64.General {
	return blas64.General{Rows: rows, Cols: columns, Stride: columns, Data: make([]float64, rows*columns)}
}

func part(m blas64.General, top, left, rows, columns int) blas64.General {
	from := min(top*m.Stride+left, len(m.Data))
	return blas64.General{Rows: rows, Cols: columns, Stride: m.Stride, Data: m.Data[from:]}
}

func row(m blas64.General, r int) []float64 { return m.Data[r*m.Stride:][:m.Cols] }

func clone(m blas64.General) blas64.General {
	copied := newMatrix(m.Rows, m.Cols)
	for r := range m.Rows {
		copy(row(copied, r), row(m, r))
	}
	return copied
}

func triangle(m blas64.General, half blas.Uplo) blas64.Triangular {
	diagonal := blas.NonUnit
	if half == blas.Lower {
		diagonal = blas.Unit
	}
	return blas64.Triangular{N: m.Rows, Stride: m.Stride, Data: m.Data, Uplo: half, Diag: diagonal}
}

// Factorise decomposes the matrix whose unknowns are the nodes', in order.
func (p *Plan) Factorise(ctx context.Context, blocks Blocks, budget *work.Budget) (*LU, error) {
	first := make([]int, len(p.sizes)+1)
	for node, size := range p.sizes {
		first[node+1] = first[node] + size
	}
	lu := &LU{factors: make([]factor, len(p.fronts)), Sign: 1}
	// place holds each unknown's row in the present front, and leftovers what each front hands on.
	place, leftovers := make([]int, first[len(p.sizes)]), make([]blas64.General, len(p.fronts))
	for index, f := range p.fronts {
		unknowns := make([]int, 0, f.size)
		for _, node := range slices.Concat(f.own, f.border) {
			for unknown := first[node]; unknown < first[node+1]; unknown++ {
				place[unknown] = len(unknowns)
				unknowns = append(unknowns, unknown)
			}
		}
		m := newMatrix(f.size, f.size)
		block := func(a, b int) blas64.General {
			return part(m, place[first[a]], place[first[b]], p.sizes[a], p.sizes[b])
		}
		for _, node := range f.own {
			blocks.AddNode(node, block(node, node))
		}
		for _, link := range f.links {
			a, b := p.links[link][0], p.links[link][1]
			blocks.AddLink(link, block(a, b), block(b, a))
		}
		for _, child := range f.children {
			scatter(m, leftovers[child], lu.factors[child].unknowns[p.fronts[child].pivots:], place)
			leftovers[child] = blas64.General{}
		}
		swaps, err := lu.eliminate(ctx, m, f.pivots, budget)
		if err != nil {
			return nil, err
		}
		lu.factors[index] = factor{unknowns: unknowns, upper: m, swaps: swaps}
		if rest := f.size - f.pivots; rest > 0 {
			lu.factors[index].upper = clone(part(m, 0, 0, f.pivots, f.size))
			lu.factors[index].lower = clone(part(m, f.pivots, 0, rest, f.pivots))
			leftovers[index] = part(m, f.pivots, f.pivots, rest, rest)
		}
	}
	return lu, nil
}

// scatter adds a matrix over some unknowns to m.
func scatter(m, addition blas64.General, unknowns, place []int) {
	for r, unknown := range unknowns {
		target := row(m, place[unknown])
		for c, entry := range row(addition, r) {
			target[place[unknowns[c]]] += entry
		}
	}
}

// eliminate factorises the first columns of m, with pivots from as many rows.
// It hands LAPACK one panel at a time, because a call cannot be interrupted.
func (lu *LU) eliminate(ctx context.Context, m blas64.General, pivots int, budget *work.Budget) ([]int, error) {
	const panel = 32
	swaps := make([]int, pivots)
	for from := 0; from < pivots; from += panel {
		to := min(from+panel, pivots)
		width, rest := to-from, m.Rows-to
		if !lapack64.Getrf(part(m, from, from, pivots-from, width), swaps[from:to]) {
			return nil, ErrSingular
		}
		for r := from; r < to; r++ {
			lu.Sign *= math.Copysign(1, row(m, r)[r])
			swaps[r] += from
			if swaps[r] != r {
				lu.Sign = -lu.Sign
				a, b := row(m, r), row(m, swaps[r])
				blas64.Implementation().Dswap(from, a, 1, b, 1)
				blas64.Implementation().Dswap(rest, a[to:], 1, b[to:], 1)
			}
		}
		corner, right := part(m, from, from, width, width), part(m, from, to, width, rest)
		blas64.Trsm(blas.Right, blas.NoTrans, 1, triangle(corner, blas.Upper), part(m, pivots, from, m.Rows-pivots, width))
		blas64.Trsm(blas.Left, blas.NoTrans, 1, triangle(corner, blas.Lower), right)
		blas64.Gemm(blas.NoTrans, blas.NoTrans, -1, part(m, to, from, rest, width), right, 1, part(m, to, to, rest, rest))
		budget.Charge(width * (m.Rows - from) * (m.Rows - from))
		if err := budget.Poll(ctx); err != nil {
			return nil, err
		}
	}
	return swaps, nil
}

// Solve replaces a right-hand side by the solution.
func (lu *LU) Solve(x []float64) {
	vector := func(v []float64) blas64.Vector { return blas64.Vector{N: len(v), Inc: 1, Data: v} }
	var local []float64
	within := func(f factor, change func(own, border []float64)) {
		local = local[:0]
		for _, unknown := range f.unknowns {
			local = append(local, x[unknown])
		}
		change(local[:f.upper.Rows], local[f.upper.Rows:])
		for k, unknown := range f.unknowns {
			x[unknown] = local[k]
		}
	}
	for _, f := range lu.factors {
		within(f, func(own, border []float64) {
			for r, other := range f.swaps {
				own[r], own[other] = own[other], own[r]
			}
			blas64.Trsv(blas.NoTrans, triangle(f.upper, blas.Lower), vector(own))
			if len(border) > 0 {
				blas64.Gemv(blas.NoTrans, -1, f.lower, vector(own), 1, vector(border))
			}
		})
	}
	for _, f := range slices.Backward(lu.factors) {
		within(f, func(own, border []float64) {
			if len(border) > 0 {
				right := part(f.upper, 0, len(own), len(own), len(border))
				blas64.Gemv(blas.NoTrans, -1, right, vector(border), 1, vector(own))
			}
			blas64.Trsv(blas.NoTrans, triangle(f.upper, blas.Upper), vector(own))
		})
	}
}
