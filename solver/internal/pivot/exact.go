package pivot

import (
	"math/big"

	"polyplay/solver/internal/work"
)

// exact is a table of whole numbers over one positive denominator. That is the
// determinant of the basis, so the division in a pivot leaves no remainder
// (Edmonds, 1967) and no fraction is ever reduced.
type exact struct {
	columns      int
	start, cells []big.Int
	denominator  big.Int
	budget       *work.Budget
	// left, right and rest are scratch.
	left, right, rest big.Int
}

func newExact(s shape, start []big.Int, budget *work.Budget) *exact {
	return &exact{columns: s.columns, start: start, cells: make([]big.Int, len(start)), budget: budget}
}

func (t *exact) at(r, c int) *big.Int { return &t.cells[r*t.columns+c] }

func (t *exact) value(r int) *big.Rat { return new(big.Rat).SetFrac(t.at(r, constant), &t.denominator) }

func (t *exact) reset() {
	for k := range t.cells {
		t.cells[k].Set(&t.start[k])
	}
	t.denominator.SetInt64(1)
}

func (t *exact) size(r, c int) float64 { return float64(t.at(r, c).BitLen()) }

func (t *exact) sign(r, c int) int { return t.at(r, c).Sign() }

func (t *exact) crossSign(r, q, c, k int) int {
	return t.left.Mul(t.at(r, k), t.at(q, c)).Cmp(t.right.Mul(t.at(q, k), t.at(r, c)))
}

func (t *exact) pivot(r, c int) {
	pivot := t.at(r, c)
	words := 1 + max(pivot.BitLen(), t.denominator.BitLen())/64
	t.budget.Charge(len(t.cells) * (10 + 4*words + words*words))
	for q := range len(t.cells) / t.columns {
		if q == r {
			continue
		}
		factor := t.at(q, c)
		for k := range t.columns {
			if k != c {
				cell := t.at(q, k)
				t.left.Sub(t.left.Mul(cell, pivot), t.right.Mul(factor, t.at(r, k)))
				cell.QuoRem(&t.left, &t.denominator, &t.rest)
			}
		}
		factor.Neg(factor)
	}
	t.left.Set(pivot)
	pivot.Set(&t.denominator)
	t.denominator.Abs(&t.left)
	if t.left.Sign() < 0 {
		for k := range t.cells {
			t.cells[k].Neg(&t.cells[k])
		}
	}
}
