package pivot

import (
	"math"
	"math/big"

	"polyplay/solver/internal/work"
)

// ball is a float with a bound on its distance from the true number.
type ball struct{ value, radius float64 }

// rounding bounds the relative error of one operation, twice over.
const rounding = 0x1p-52

func (b ball) most() float64 { return math.Abs(b.value) + b.radius }

func (b ball) times(other ball) ball {
	value := b.value * other.value
	return ball{value, math.Abs(b.value)*other.radius + b.radius*other.most() + rounding*math.Abs(value)}
}

func (b ball) minus(other ball) ball {
	value := b.value - other.value
	return ball{value, b.radius + other.radius + rounding*math.Abs(value)}
}

// inverse needs a ball that is at least its radius away from 0.
func (b ball) inverse() ball {
	value := 1 / b.value
	return ball{value, math.Abs(value) * (2*b.radius*math.Abs(value) + rounding)}
}

// bounded is a table of whole numbers that pivots in floating point, many
// times faster than exact. Each sign that it gives is proven, or else it sets doubt.
type bounded struct {
	columns      int
	start, cells []ball
	// determinant bounds that of the basis. Every entry and every cross product is
	// a whole number divided by it, so one that is small enough is exactly 0.
	determinant float64
	doubt       bool
	budget      *work.Budget
}

func newBounded(s shape, start []big.Int, budget *work.Budget) *bounded {
	t := &bounded{columns: s.columns, budget: budget}
	t.start, t.cells = make([]ball, len(start)), make([]ball, len(start))
	for k := range start {
		value, _ := start[k].Float64()
		t.start[k] = ball{value, rounding * math.Abs(value)}
	}
	return t
}

func (t *bounded) row(r int) []ball { return t.cells[r*t.columns:][:t.columns] }

func (t *bounded) reset() {
	copy(t.cells, t.start)
	t.determinant, t.doubt = 1, false
}

func (t *bounded) signOf(b ball) int {
	// The margin covers underflow, and the rounding of the radius itself.
	margin := 2*b.radius + 1e-150
	switch {
	case b.value > margin:
		return 1
	case b.value < -margin:
		return -1
	case !(4*margin*t.determinant < 1):
		t.doubt = true
	}
	return 0
}

func (t *bounded) size(r, c int) float64 { return math.Abs(t.cells[r*t.columns+c].value) }

func (t *bounded) sign(r, c int) int { return t.signOf(t.cells[r*t.columns+c]) }

func (t *bounded) crossSign(r, q, c, k int) int {
	upper, lower := t.row(r), t.row(q)
	return t.signOf(upper[k].times(lower[c]).minus(lower[k].times(upper[c])))
}

func (t *bounded) pivot(r, c int) {
	if t.sign(r, c) == 0 {
		t.doubt = true
	}
	t.budget.Charge(len(t.cells))
	source := t.row(r)
	t.determinant *= source[c].most()
	inverse := source[c].inverse()
	source[c] = ball{value: 1}
	for k, cell := range source {
		source[k] = cell.times(inverse)
	}
	for q := range len(t.cells) / t.columns {
		if q == r {
			continue
		}
		row := t.row(q)[:len(source)]
		factor := row[c]
		row[c] = ball{}
		for k, cell := range source {
			row[k] = row[k].minus(factor.times(cell))
		}
	}
}
