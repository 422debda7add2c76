package simplex

import "math"

// Weights is the costly first half of softmax(X/τ), kept apart so that the
// SIMD kernel can do it for many players at once.
type Weights struct {
	// X is the input. Terms is room for exp((X − Top)/τ).
	X, Terms []float64
	// Top is the largest entry of X, and Sum the sum of the Terms.
	Top, Sum float64
}

// Weigh works out Top, Terms and Sum for a positive τ.
func (w *Weights) Weigh(tau float64) {
	top, sum, terms := Max(w.X), 0.0, w.Terms[:len(w.X)]
	for k, x := range w.X {
		terms[k] = Exp((x - top) / tau)
		sum += terms[k]
	}
	w.Top, w.Sum = top, sum
}

// Excess returns by how much the soft maximum τ·log Σ exp(X/τ) exceeds Top.
func (w *Weights) Excess(tau float64) float64 { return tau * LogSum(w.Sum) }

// Normalise turns Terms, weighed at τ = 1, into probabilities, and sets logs,
// which may be X, to their logarithms.
func (w *Weights) Normalise(logs []float64) {
	top, excess, scale := w.Top, w.Excess(1), 1/w.Sum
	terms, logs := w.Terms[:len(w.X)], logs[:len(w.X)]
	for k, x := range w.X {
		terms[k] *= scale
		logs[k] = x - top - excess
	}
}

// Gaps returns QREGap and NEGap of a policy whose payoff is X.
func (w *Weights) Gaps(policy, logs []float64, tau float64) (qreGap, neGap float64) {
	top, excess, scale := w.Top, w.Excess(tau), 1/w.Sum
	logs, payoff, terms := logs[:len(policy)], w.X[:len(policy)], w.Terms[:len(policy)]
	for k, p := range policy {
		loss := top - payoff[k]
		neGap += p * loss
		// The terms are those of KL, but with τd for d, which a tiny τ cannot overflow.
		if scaled := -loss - excess - tau*logs[k]; math.Abs(scaled) < near*tau {
			qreGap += tau * p * curvature(scaled/tau)
		} else {
			qreGap += math.Abs(tau*(terms[k]*scale-p) - p*scaled)
		}
	}
	return qreGap, neGap
}
