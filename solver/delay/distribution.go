package delay

import "polyplay/solver/internal/simplex"

// Distribution returns the probability of each delay from 0 to Longest. For
// Script and Adversarial these are the exact long-run frequencies, and for
// Permuted those of one long run, always the same.
func (s Spec) Distribution() []float64 {
	longest := s.Longest()
	shares := make([]float64, longest+1)
	if _, ok := s.Constant(); ok {
		shares[longest] = 1
		return shares
	}
	switch s.Kind {
	case Poisson:
		return poisson(s.Mean)
	case Script:
		for _, rounds := range s.Pattern {
			shares[rounds]++
		}
	case Adversarial:
		// In every γ rounds the held payoffs all fall due; the rest are on time.
		shares[longest] = float64(heldBack(longest))
		shares[0] = float64(longest - heldBack(longest))
	case Permuted:
		stream := Streams([]Spec{s}, 0)[0]
		stream.Fill(make([]int32, 4*longest)) // Pass over the warm-up.
		sample := make([]int32, 1<<16)
		stream.Fill(sample)
		for _, rounds := range sample {
			shares[rounds]++
		}
	default:
		for rounds := range shares {
			shares[rounds] = 1
		}
	}
	return simplex.Normalise(shares)
}

// poisson returns the Poisson probabilities, cut where the tail is below 1e-12.
// It works outwards from the mode by multiplying and dividing, which, unlike
// math.Exp, round alike on every platform.
func poisson(mean float64) []float64 {
	mode := int(mean)
	weights := make([]float64, mode+1)
	weights[mode] = 1
	for k := mode; k > 0; k-- {
		weights[k-1] = weights[k] * float64(k) / mean
	}
	for k := mode; weights[k] > 1e-30; k++ {
		weights = append(weights, weights[k]*mean/float64(k+1))
	}
	simplex.Normalise(weights)
	last := len(weights) - 1
	for tail := weights[last]; tail < 1e-12; tail += weights[last] {
		last--
	}
	return simplex.Normalise(weights[:last+1])
}
