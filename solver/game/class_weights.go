package game

import "math"

// link says that a neighbour's weight is ratio times the player's own.
type link struct {
	neighbour int
	ratio     float64
}

// findWeights returns positive weights under which no edge has a joint rest,
// or nil if there are none.
func findWeights(g Game, tolerance float64) []float64 {
	links := make([][]link, len(g.Actions))
	for _, e := range g.Edges {
		ratio, ok := weightRatio(e, tolerance)
		if !ok {
			return nil
		}
		if ratio > 0 {
			links[e.From] = append(links[e.From], link{e.To, ratio})
			links[e.To] = append(links[e.To], link{e.From, 1 / ratio})
		}
	}
	weights := make([]float64, len(g.Actions))
	for root := range weights {
		if weights[root] == 0 && !spreadWeights(weights, links, root) {
			return nil
		}
	}
	return weights
}

// spreadWeights fills in the weights of the players linked to root, and
// reports whether they agree around every cycle.
func spreadWeights(weights []float64, links [][]link, root int) bool {
	// Weights further apart than this cannot be computed with.
	const widest = 1e100
	weights[root] = 1
	largest := 1.0
	reached := []int{root}
	for next := 0; next < len(reached); next++ {
		for _, l := range links[reached[next]] {
			want := weights[reached[next]] * l.ratio
			switch have := weights[l.neighbour]; {
			case want > widest || want < 1/widest:
				return false
			case have == 0:
				weights[l.neighbour], largest = want, max(largest, want)
				reached = append(reached, l.neighbour)
			case math.Abs(have-want) > classTolerance*want:
				return false
			}
		}
	}
	for _, i := range reached {
		weights[i] /= largest
	}
	return true
}

// weightRatio returns To's weight over From's, or 0 if any weights will do.
func weightRatio(e Edge, tolerance float64) (ratio float64, ok bool) {
	e.Reverse = e.ReversePayoff()
	baseRow, baseColumn := plainestOutcome(e)
	// Each side is judged on its own scale, since the weights may be far apart.
	ownNoise, otherNoise := classTolerance*scaleOf(e.Payoff), classTolerance*scaleOf(e.Reverse)
	rests := func(yield func(own, other rounded) bool) {
		for r, row := range e.Payoff {
			for c := range row {
				own := jointRest(func(r, c int) rounded { return payoffOf(e.Payoff[r][c]) }, r, c, baseRow, baseColumn)
				other := jointRest(func(r, c int) rounded { return payoffOf(-e.Reverse[c][r]) }, r, c, baseRow, baseColumn)
				if !yield(own, other) {
					return
				}
			}
		}
	}
	// The ratio is read where both rests stand out most from their noise.
	matters, clearest := false, 1.0
	for own, other := range rests {
		matters = matters || max(math.Abs(own.value)-own.blur, math.Abs(other.value)-other.blur) > tolerance
		clarity := min(math.Abs(own.value)/(ownNoise+own.blur), math.Abs(other.value)/(otherNoise+other.blur))
		if clarity > clearest {
			ratio, clearest = own.value/other.value, clarity
		}
	}
	if !matters || ratio <= 0 {
		return 0, !matters
	}
	for own, other := range rests {
		if math.Abs(own.value-ratio*other.value) > ownNoise+own.blur+ratio*(otherNoise+other.blur) {
			return 0, false
		}
	}
	return ratio, true
}
