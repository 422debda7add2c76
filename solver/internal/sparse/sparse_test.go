package sparse_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"polyplay/solver/internal/sample"
	"polyplay/solver/internal/sparse"
	"polyplay/solver/internal/work"
)

// drawn makes up blocks as they are asked for, and keeps a dense copy.
type drawn struct {
	source sample.Source
	first  []int
	links  [][2]int
	dense  *mat.Dense
}

func (d drawn) fill(a, b int, block blas64.General) {
	for r := range block.Rows {
		for c := range block.Cols {
			entry, row, column := d.source.NormFloat64(), d.first[a]+r, d.first[b]+c
			block.Data[r*block.Stride+c] += entry
			d.dense.Set(row, column, d.dense.At(row, column)+entry)
		}
	}
}

func (d drawn) AddNode(node int, block blas64.General) { d.fill(node, node, block) }

func (d drawn) AddLink(link int, first, second blas64.General) {
	a, b := d.links[link][0], d.links[link][1]
	d.fill(a, b, first)
	d.fill(b, a, second)
}

func TestFactorsAgreeWithADenseMatrix(t *testing.T) {
	for seed := range 20 {
		d := drawn{source: sample.New(seed), first: []int{0}}
		sizes := make([]int, 5+8*seed)
		for node := range sizes {
			sizes[node] = (node + 1) % 5
			d.first = append(d.first, d.first[node]+sizes[node])
			for other := range node {
				if d.source.IntN(len(sizes)) < 5 {
					d.links = append(d.links, [2]int{node, other})
				}
			}
		}
		size, budget := d.first[len(sizes)], work.NewBudget(1e9)
		d.dense = mat.NewDense(size, size, nil)
		plan, err := sparse.NewPlan(t.Context(), sizes, d.links, budget)
		if err != nil {
			t.Fatal(err)
		}
		lu, err := plan.Factorise(t.Context(), d, budget)
		if err != nil {
			t.Fatal(err)
		}
		want, got := mat.NewVecDense(size, nil), mat.NewVecDense(size, nil)
		for k := range size {
			want.SetVec(k, math.Sin(float64(k)))
		}
		got.MulVec(d.dense, want)
		lu.Solve(got.RawVector().Data)
		if _, sign := mat.LogDet(d.dense); lu.Sign != sign || !mat.EqualApprox(got, want, 1e-7) {
			t.Errorf("seed %d: the sign is %g and should be %g, or the solution is wrong", seed, lu.Sign, sign)
		}
	}
}
