package simplex

import "math"

// logTable holds 1/c and log c for c = 1, 1 + 1/256, … up to 2.
var logTable = func() (table [256]struct{ inverse, log float64 }) {
	for i := range table {
		c := 1 + float64(i)/256
		table[i].inverse, table[i].log = 1/c, math.Log(c)
	}
	return table
}()

// LogSum returns log x for a finite x ≥ 1, such as the sum of a softmax, to
// within a few units in the last place. In a browser, math.Log would take a
// quarter of the time of a measure.
func LogSum(x float64) float64 {
	// x = 2^exponent·c·(1 + r), where c is x's first eight binary places.
	bits := math.Float64bits(x)
	exponent, c := float64(int64(bits>>52)-1023), &logTable[uint8(bits>>44)]
	r := float64(int64(bits&(1<<44-1))) * 0x1p-52 * c.inverse
	r2 := r * r
	series := r + r2*((-1.0/2+r*(1.0/3))+r2*((-1.0/4+r*(1.0/5))+r2*(-1.0/6+r*(1.0/7))))
	return exponent*math.Ln2 + c.log + series
}
