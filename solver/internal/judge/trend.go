package judge

import "math"

// trend holds a quantity over three stretches of rounds, of which the last ends the path.
type trend struct{ early, middle, late float64 }

// trend measures stretches that each end at twice the round in which they begin. Noise calls for longer ones, which
// end at four times that round.
func (p *path) trend(long bool, measure func(stretch) float64) trend {
	step := 0.5
	if long {
		step *= step
	}
	at := func(end float64) float64 { return measure(p.between(step*end, end)) }
	return trend{at(step * step), at(step), at(1)}
}

// falls reports a clear fall that is not slowing down, as one towards a floor would be.
func (t trend) falls() bool { return t.fallsBy(falling) }

func (t trend) fallsBy(ratio float64) bool {
	return t.late < ratio*t.middle && t.middle < t.early && t.late/t.middle <= math.Pow(t.middle/t.early, steady)
}

// holds reports that the quantity has stopped falling.
func (t trend) holds() bool { return t.late >= level*min(t.middle, t.early) }

func (t trend) rises() bool { return level*t.late > t.early && t.late > t.middle && t.middle > t.early }

// mayFollowItsAverage reports whether play is a soft reply to an average that is converging. However wide its cycles
// still are, they will shrink once that average is within the temperature of its limit.
func (p *path) mayFollowItsAverage() bool {
	return p.judge.allReplyToAverages() && !p.trend(true, stretch.averageGap).holds()
}
