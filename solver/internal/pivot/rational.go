package pivot

import (
	"math"
	"math/big"
	"strconv"
)

// Rational returns the number that a person meant by a finite float: 1/10 for
// 0.1, and 1/3 for the float nearest to it. That is a short fraction if one
// rounds to x, and otherwise the shortest decimal that does.
func Rational(x float64) *big.Rat {
	// One float in about 100,000 is the rounding of so short a fraction by chance.
	const longest = 1e11
	size := math.Abs(x)
	// These are the last two convergents of the continued fraction.
	numerator, denominator := math.Floor(size), 1.0
	lastNumerator, lastDenominator := 1.0, 0.0
	for rest := size - numerator; max(1, numerator)*denominator <= longest; {
		if numerator/denominator == size {
			return big.NewRat(int64(math.Copysign(numerator, x)), int64(denominator))
		}
		var term float64
		term, rest = math.Modf(1 / rest)
		numerator, lastNumerator = term*numerator+lastNumerator, numerator
		denominator, lastDenominator = term*denominator+lastDenominator, denominator
	}
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return decimal
}

// wholeNumbers writes out a system with its payoffs multiplied by their least
// common denominator, which it returns too.
func wholeNumbers(s system) (cells []big.Int, denominator *big.Int) {
	payoffs := map[int]*big.Rat{}
	denominator = big.NewInt(1)
	s.payoffs(func(r, c int, payoff float64) {
		fraction := Rational(payoff)
		payoffs[r*s.columns+c] = fraction
		factor := new(big.Int).GCD(nil, nil, denominator, fraction.Denom())
		denominator.Mul(denominator, factor.Quo(fraction.Denom(), factor))
	})
	cells = make([]big.Int, s.cells())
	for k, fraction := range payoffs {
		cells[k].Mul(fraction.Num(), new(big.Int).Quo(denominator, fraction.Denom()))
	}
	s.units(func(r, c int, unit float64) { cells[r*s.columns+c].SetInt64(int64(unit)) })
	return cells, denominator
}
