package simplex

import "math"

// The constants of Exp, which the SIMD kernel shares.
const (
	// Floor is the exponent at and below which Exp is 0. It is far enough above
	// the subnormal numbers, which processors handle slowly, to keep products
	// with payoffs clear of them too.
	Floor = -600
	// Rounder, when added, rounds a number to an integer and leaves that
	// integer, with the bias of an exponent, in the low bits of the sum.
	Rounder = 3<<51 + 1023
	// Ln2High is log 2 to 32 bits, so that its multiples are exact.
	Ln2High = 0x1.62e42feep-1
	// Ln2Low is the rest of log 2.
	Ln2Low = math.Ln2 - Ln2High
)

// Exp returns eˣ, for x up to 700, to within four units in the last place. It
// writes x as k·log 2 + r and sums the series of eʳ to r¹², grouped so that few
// steps wait for each other. The SIMD kernel takes exactly the same steps.
func Exp(x float64) float64 {
	if x <= Floor {
		return 0
	}
	rounded := x*math.Log2E + Rounder
	k := rounded - Rounder
	r := x - k*Ln2High - k*Ln2Low
	r2 := r * r
	r4 := r2 * r2
	low := (1.0/2 + r*(1.0/6)) + r2*(1.0/24+r*(1.0/120))
	middle := (1.0/720 + r*(1.0/5040)) + r2*(1.0/40320+r*(1.0/362880))
	high := (1.0/3628800 + r*(1.0/39916800)) + r2*(1.0/479001600)
	series := 1 + (r + r2*(low+r4*(middle+r4*high)))
	return series * math.Float64frombits(math.Float64bits(rounded)<<52)
}
