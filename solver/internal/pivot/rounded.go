package pivot

import (
	"cmp"
	"math"

	"polyplay/solver/internal/work"
)

// cancelled is the share of its terms below which a difference counts as 0.
const cancelled = 1e-10

// rounded is a table in plain floating point. It proves nothing, so an
// equilibrium that it leads to must be checked.
type rounded struct {
	system
	cells  []float64
	budget *work.Budget
}

func (t *rounded) row(r int) []float64 { return t.cells[r*t.columns:][:t.columns] }

func (t *rounded) reset() {
	clear(t.cells)
	set := func(r, c int, entry float64) { t.row(r)[c] = entry }
	t.payoffs(set)
	t.units(set)
	t.budget.Charge(len(t.cells))
}

// difference is 0 where only rounding is left, which keeps ties tied and a sparse table sparse.
func difference(a, b float64) float64 {
	if math.Abs(a-b) <= cancelled*math.Abs(a) {
		return 0
	}
	return a - b
}

func (t *rounded) size(r, c int) float64 { return math.Abs(t.row(r)[c]) }

func (t *rounded) sign(r, c int) int { return cmp.Compare(t.row(r)[c], 0) }

func (t *rounded) crossSign(r, q, c, k int) int {
	upper, lower := t.row(r), t.row(q)
	return cmp.Compare(difference(upper[k]*lower[c], lower[k]*upper[c]), 0)
}

func (t *rounded) pivot(r, c int) {
	source := t.row(r)
	pivot := source[c]
	source[c] = 1
	used := make([]int, 0, len(source))
	for k, cell := range source {
		if cell != 0 {
			source[k] = cell / pivot
			used = append(used, k)
		}
	}
	for q := range t.rows {
		row := t.row(q)
		factor := row[c]
		t.budget.Charge(10)
		if q == r || factor == 0 {
			continue
		}
		row[c] = 0
		for _, k := range used {
			row[k] = difference(row[k], factor*source[k])
		}
		t.budget.Charge(len(used))
	}
}
