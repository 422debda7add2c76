package formula

import (
	"math"

	"polyplay/solver/internal/simplex"
)

// math.Exp rounds differently from one processor to another, and math.Pow calls it. The functions here do not,
// so that a link replays alike in a browser and in the command.

// exp takes any x. A probability of e⁻⁷⁰⁰, which is what log makes of 0, must not round back to 0.
func exp(x float64) float64 {
	switch {
	case x > simplex.Floor && x < 700:
		return simplex.Exp(x)
	case x >= 1400:
		return math.Inf(1)
	}
	root := simplex.Exp(x / 2)
	return root * root
}

func power(a, b float64) float64 {
	whole, fraction := math.Modf(b)
	if fraction == 0 || !(a > 0) || !isFinite(a) || !isFinite(b) || math.Abs(b) == 0.5 {
		return math.Pow(a, b)
	}
	return math.Pow(a, whole) * exp(fraction*math.Log(a))
}

// modulo has the sign of b. Each pass is exact and removes 52 bits of the quotient, where math.Mod removes one.
func modulo(a, b float64) float64 {
	for math.Abs(a) >= math.Abs(b) {
		a = math.FMA(-math.Trunc(a/b), b, a)
	}
	if math.IsNaN(b) || a != 0 && (a < 0) != (b < 0) {
		return a + b
	}
	return a
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

func allFinite(v []float64) bool {
	for _, x := range v {
		if !isFinite(x) {
			return false
		}
	}
	return true
}
