package tangent

import (
	"math"
	"math/cmplx"
)

// Recurrence is the learning rule near the QRE, under one fixed delay γ. With
// a = 1 − ητ and ā = 1 − η̄τ, a mode of frequency σ (μ = iσ) is multiplied
// each round by the roots of
//
//	z^(γ+2) − a·z^(γ+1) − μ(āη + η̄)·z + μη̄a.
type Recurrence struct {
	Tau, Eta, EtaBar float64
	Delay            int
}

// Within reports whether every root for the frequency is smaller than radius.
//
// This is the Schur–Cohn test, which lowers the degree by one at each step.
// Only the two highest and two lowest coefficients are ever non-zero, so it
// takes time linear in the delay and no memory.
func (r Recurrence) Within(frequency, radius float64) bool {
	a, aBar := 1-r.Eta*r.Tau, 1-r.EtaBar*r.Tau
	if frequency == 0 {
		return math.Abs(a) < radius
	}
	// Substituting radius·z for z gives zⁿ + high·zⁿ⁻¹ + low·z + last.
	scale := frequency * math.Pow(radius, -float64(r.Delay+1))
	high := complex(-a/radius, 0)
	low := complex(0, -scale*(aBar*r.Eta+r.EtaBar))
	last := complex(0, scale*r.EtaBar*a/radius)
	for range r.Delay + 1 {
		lead := 1 - real(last)*real(last) - imag(last)*imag(last)
		if !(lead > 0) { // also when the scale has overflowed
			return false
		}
		inverse := complex(1/lead, 0)
		high, last, low = (high-last*cmplx.Conj(low))*inverse, (low-last*cmplx.Conj(high))*inverse, 0
	}
	return cmplx.Abs(high+last) < 1
}

// Radius returns the size of the largest root over the frequencies, which are
// in ascending order, to about twelve digits.
func (r Recurrence) Radius(frequencies []float64) float64 {
	radius := 0.0
	raise := func(frequency float64) {
		if radius > 0 && r.Within(frequency, radius) {
			return
		}
		low, high := radius, max(1, 2*radius)
		for !r.Within(frequency, high) && high < math.MaxFloat64/2 {
			low, high = high, 2*high
		}
		for high-low > 1e-13*max(1, high) {
			if middle := (low + high) / 2; r.Within(frequency, middle) {
				high = middle
			} else {
				low = middle
			}
		}
		radius = high
	}
	// One of the two extremes nearly always decides, and then each of the
	// others costs a single test.
	if last := len(frequencies) - 1; last >= 0 {
		raise(frequencies[last])
		for _, frequency := range frequencies[:last] {
			raise(frequency)
		}
	}
	return radius
}
