package game

import (
	"math"
	"slices"
)

// rounded is a sum of payoffs, with how far their rounding may have moved it.
type rounded struct{ value, blur float64 }

func payoffOf(entry float64) rounded { return rounded{entry, rounding * math.Abs(entry)} }

func (a rounded) minus(b rounded) rounded { return rounded{a.value - b.value, a.blur + b.blur} }

// clean returns the value, or 0 if it may be only rounding.
func (a rounded) clean() float64 {
	if math.Abs(a.value) <= a.blur {
		return 0
	}
	return a.value
}

// jointRest returns the part of an outcome's payoff that depends on both
// players' actions, measured from a base outcome.
func jointRest(payoff func(r, c int) rounded, r, c, baseRow, baseColumn int) rounded {
	return payoff(r, c).minus(payoff(r, baseColumn)).minus(payoff(baseRow, c).minus(payoff(baseRow, baseColumn)))
}

// plainestOutcome returns the row and the column with the smallest payoffs.
// Measured from there, a forbidden action blurs no other.
func plainestOutcome(e Edge) (row, column int) {
	rows, columns := make([]float64, len(e.Payoff)), make([]float64, len(e.Reverse))
	for r := range rows {
		for c := range columns {
			size := math.Abs(e.Payoff[r][c]) + math.Abs(e.Reverse[c][r])
			rows[r] += size
			columns[c] += size
		}
	}
	return slices.Index(rows, slices.Min(rows)), slices.Index(columns, slices.Min(columns))
}
