package game

import "math"

// Scale returns the size of the game's ordinary payoffs. It is Norm, unless
// some payoffs are over ten thousand times the size of the smallest quarter.
// People write a forbidden action as −1e9, and a tolerance that grew with it
// would hide the rest of the game.
func (g Game) Scale() float64 {
	matrices := make([]Matrix, 0, 2*len(g.Edges))
	for _, e := range g.Edges {
		matrices = append(matrices, e.Payoff, e.Reverse)
	}
	return scaleOf(matrices...)
}

func scaleOf(matrices ...Matrix) float64 {
	const (
		// Payoffs are sorted into octaves, counting down from the largest. Beyond
		// the last, a payoff cannot be told from the rounding of a zero.
		octaves  = 51
		ordinary = 14
	)
	exponent := func(x float64) int { return int(math.Float64bits(x) >> 52 & 0x7ff) }
	norm := 0.0
	for _, m := range matrices {
		norm = max(norm, m.Norm())
	}
	var counts [octaves]int
	var largest [octaves]float64
	total := 0
	for _, m := range matrices {
		for _, row := range m {
			for _, entry := range row {
				octave := exponent(norm) - exponent(entry)
				if entry == 0 || octave < 0 || octave >= octaves {
					continue
				}
				total++
				counts[octave]++
				if size := math.Abs(entry); size > largest[octave] {
					largest[octave] = size
				}
			}
		}
	}
	quartile := 0
	for above := counts[0]; 4*above < 3*total; above += counts[quartile] {
		quartile++
	}
	return Matrix{largest[max(0, quartile-ordinary):]}.Norm()
}
