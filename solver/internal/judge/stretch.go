package judge

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// stretch is some consecutive samples of a path. It is never empty.
type stretch []sample

// apart returns the largest difference between two profiles in any probability.
func apart(a, b []float64) float64 { return floats.Distance(a, b, math.Inf(1)) }

func gapOf(s sample) float64 { return s.gap }

func distanceFrom(point []float64) func(sample) float64 {
	return func(s sample) float64 { return apart(s.policy, point) }
}

func (st stretch) most(quantity func(sample) float64) (most float64) {
	for _, s := range st {
		most = max(most, quantity(s))
	}
	return most
}

func (st stretch) mean(quantity func(sample) float64) (mean float64) {
	for _, s := range st {
		mean += quantity(s) / float64(len(st))
	}
	return mean
}

func (st stretch) meanDistance() float64 {
	return st.mean(func(s sample) float64 { return s.distance })
}

func (st stretch) averageGap() float64 {
	return st.mean(func(s sample) float64 { return s.averageGap })
}

// centre returns the mean profile.
func (st stretch) centre() []float64 {
	centre := make([]float64, len(st[0].policy))
	for _, s := range st {
		floats.AddScaled(centre, 1/float64(len(st)), s.policy)
	}
	return centre
}

// widest returns the probability that varied most, by its index, with its least and greatest value.
func (st stretch) widest() (index int, low, high float64) {
	lows, highs := slices.Clone(st[0].policy), slices.Clone(st[0].policy)
	for _, s := range st {
		for k, p := range s.policy {
			lows[k], highs[k] = min(lows[k], p), max(highs[k], p)
		}
	}
	for k := range lows {
		if highs[k]-lows[k] > highs[index]-lows[index] {
			index = k
		}
	}
	return index, lows[index], highs[index]
}

// extent is the most that any probability varied.
func (st stretch) extent() float64 {
	_, low, high := st.widest()
	return high - low
}

// crosses reports whether the way through the samples is over so many times as long as their extent.
func (st stretch) crosses(times float64) bool {
	length := 0.0
	for i := 1; i < len(st); i++ {
		length += apart(st[i-1].policy, st[i].policy)
	}
	return length > times*st.extent()
}

// deviation is the largest standard deviation of any probability.
func (st stretch) deviation() (most float64) {
	for k, mean := range st.centre() {
		most = max(most, st.mean(func(s sample) float64 { return (s.policy[k] - mean) * (s.policy[k] - mean) }))
	}
	return math.Sqrt(most)
}
