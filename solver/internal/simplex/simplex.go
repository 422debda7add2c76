// Package simplex holds the formulas on one player's mixed strategy: softmax,
// divergence and gaps, written so that they neither overflow nor cancel.
package simplex

import "math"

// LogZero stands in for log 0. It is finite, so that arithmetic on it is safe,
// and Exp takes it back to exactly 0.
const LogZero = -700

// Log sets logs to the logarithms of the probabilities, with LogZero for 0.
func Log(logs, probabilities []float64) {
	for k, p := range probabilities {
		logs[k] = max(math.Log(p), LogZero)
	}
}

// Max returns the largest entry. It is quicker than slices.Max, which must look for NaNs.
func Max(x []float64) float64 {
	top := x[0]
	for _, entry := range x[1:] {
		if entry > top {
			top = entry
		}
	}
	return top
}

// Sum adds the entries in their order. floats.Sum does not, so it rounds differently from one processor to another.
func Sum(x []float64) (sum float64) {
	for _, entry := range x {
		sum += entry
	}
	return sum
}

// Normalise divides weights by their sum, and returns them.
func Normalise(weights []float64) []float64 {
	sum := Sum(weights)
	for k := range weights {
		weights[k] /= sum
	}
	return weights
}

// Dot returns x·y.
func Dot(x, y []float64) float64 {
	sum := 0.0
	for k, entry := range x {
		sum += entry * y[k]
	}
	return sum
}

// Softmax sets policy to softmax(logits) and logs to its logarithms. The
// logits may be the same slice as logs.
func Softmax(policy, logs, logits []float64) {
	w := Weights{X: logits, Terms: policy}
	w.Weigh(1)
	w.Normalise(logs)
}

// KL returns KL(p ‖ q), given both with their logarithms. It adds the terms
// p(eᵈ − 1 − d), d = log q − log p, none of which is negative, and so stays
// accurate far below 1e-16, where the textbook sum cancels.
func KL(p, logP, q, logQ []float64) float64 {
	logP, q, logQ = logP[:len(p)], q[:len(p)], logQ[:len(p)]
	sum := 0.0
	for k, weight := range p {
		switch d := logQ[k] - logP[k]; {
		case math.Abs(d) < near:
			sum += weight * curvature(d)
		case weight == 0:
			sum += q[k]
		default:
			sum += math.Abs(q[k] - weight - weight*d) // Negative only where q is flushed to 0.
		}
	}
	return sum
}

// QREGap returns τ·KL(policy ‖ softmax(payoff/τ)), which at τ = 0 is the NE
// gap. It takes the policy's logarithms too, and overwrites scratch.
func QREGap(policy, logs, payoff []float64, tau float64, scratch []float64) float64 {
	if tau == 0 {
		return NEGap(policy, payoff)
	}
	w := Weights{X: payoff[:len(policy)], Terms: scratch}
	w.Weigh(tau)
	qreGap, _ := w.Gaps(policy, logs, tau)
	return qreGap
}

// NEGap returns what a best response to the payoff gains over the policy.
func NEGap(policy, payoff []float64) float64 {
	top, gap := Max(payoff), 0.0
	for k, p := range policy {
		gap += p * (top - payoff[k])
	}
	return gap
}

// near is the size of d below which eᵈ − 1 − d is summed as a series. Either
// side of it the relative error is below 1e-12.
const near = 1.0 / 16

// curvature returns eᵈ − 1 − d for a small d.
func curvature(d float64) float64 {
	return d * d * (1.0/2 + d*(1.0/6+d*(1.0/24+d*(1.0/120+d*(1.0/720+d*(1.0/5040+d*(1.0/40320)))))))
}

// Entropy returns −Σ p·log p.
func Entropy(policy []float64) float64 {
	sum := 0.0
	for _, p := range policy {
		// LogSum takes any normal number, with an absolute error of about 1e-16 below 1.
		if p > 1e-300 {
			sum -= p * LogSum(p)
		}
	}
	return sum
}
