package tangent

import (
	"math"
	"math/cmplx"
)

// Recurrence is the learning rule near the QRE, under one fixed delay γ. With
// a = 1 − ητ and ā = 1 − η̄τ, the mode of an eigenvalue μ of AD is multiplied
// each round by the roots of
//
//	z^(γ+2) − a·z^(γ+1) − μ(āη + η̄)·z + μη̄a.
type Recurrence struct {
	Tau, Eta, EtaBar float64
	Delay            int
}

// Within reports whether every root for a frequency σ, which is μ = iσ, is smaller than radius.
func (r Recurrence) Within(frequency, radius float64) bool {
	return r.holds(complex(0, frequency), radius)
}

// holds reports whether every root for μ is smaller than radius.
//
// This is the Schur–Cohn test, which lowers the degree by one at each step.
// Only the two highest and two lowest coefficients are ever non-zero, so it
// takes time linear in the delay and no memory.
func (r Recurrence) holds(mu complex128, radius float64) bool {
	a, aBar := 1-r.Eta*r.Tau, 1-r.EtaBar*r.Tau
	if mu == 0 {
		return math.Abs(a) < radius
	}
	// Substituting radius·z for z gives zⁿ + high·zⁿ⁻¹ + low·z + last.
	scale := math.Pow(radius, -float64(r.Delay+1))
	high := complex(-a/radius, 0)
	low := mu * complex(-scale*(aBar*r.Eta+r.EtaBar), 0)
	last := mu * complex(scale*r.EtaBar*a/radius, 0)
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
	if len(frequencies) == 0 {
		return 0
	}
	// One of the two extremes nearly always decides, and then each of the
	// others costs a single test.
	last := len(frequencies) - 1
	radius := r.Widen(0, complex(0, frequencies[last]))
	for _, frequency := range frequencies[:last] {
		radius = r.Widen(radius, complex(0, frequency))
	}
	return radius
}

// Widen returns the larger of a radius and the size of the largest root for μ.
func (r Recurrence) Widen(radius float64, mu complex128) float64 {
	if radius > 0 && r.holds(mu, radius) {
		return radius
	}
	low, high := radius, max(1, 2*radius)
	for !r.holds(mu, high) && high < math.MaxFloat64/2 {
		low, high = high, 2*high
	}
	for high-low > 1e-13*max(1, high) {
		middle := (low + high) / 2
		if r.holds(mu, middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
