package history

import (
	"math"
	"slices"
)

// Course is the way a run is going.
type Course int

// The courses of a run.
const (
	TooEarly Course = iota
	Converging
	Converged
	NotSettling
)

// Trend is a run's course, and how quickly it converges if it does.
type Trend struct {
	Course Course
	// RoundsPerDecade is how long the gap takes to fall tenfold.
	RoundsPerDecade float64
}

// Trend judges a gap up to a round. It compares the peaks of the last two
// thirds of the run, so that the dips of an oscillation do not count as progress.
// A gap below enough has converged. Before the round patience, play has not had
// time to go round, so only a steep fall says anything.
func (h *History) Trend(column, round int, enough, patience float64) Trend {
	gap, now := h.Column(column), float64(round)
	first, middle, end := h.Count(now/3), h.Count(2*now/3), h.Count(now)
	if end == 0 {
		return Trend{}
	}
	if gap.High[end-1] <= enough {
		return Trend{Course: Converged}
	}
	if middle-first < 3 || end-middle < 3 {
		return Trend{}
	}
	earlier, later := slices.Max(gap.High[first:middle]), slices.Max(gap.High[middle:end])
	steadilyFalling := later < earlier && later <= slices.Min(gap.Low[first:middle]) && gap.High[end-1] < later*(1-1e-9)
	switch {
	case now < patience && later > earlier/10:
		return Trend{}
	case later < 0.9*earlier || steadilyFalling:
		return Trend{Converging, now / 3 / math.Log10(earlier/later)}
	}
	return Trend{Course: NotSettling}
}
