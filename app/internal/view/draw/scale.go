package draw

import (
	"math"

	"polyplay/app/internal/view/words"
)

// A log scale whose ends differ by no more than this factor has ticks between the powers of ten.
const narrow = 26

// Scale maps values from Low to High onto one direction of a plot.
type Scale struct {
	Low, High float64
	Log       bool
	Title     string
	// Whole keeps ticks on whole numbers.
	Whole bool
	// Bare leaves out the labels of a vertical axis that stands beside its twin.
	Bare bool
	// Cut says that the values go on below Low. Zero then lies off a log scale too, and not on its axis.
	Cut bool
	// from and to are where Low and High are on the canvas.
	from, to float64
}

// Logarithmic returns the log scale of round numbers around a range: whole powers of ten, unless the range is narrow.
func Logarithmic(low, high float64, title string) Scale {
	if !(low > 0 && high >= low) {
		low, high = 1e-3, 1
	}
	scale := Scale{Low: 1 / RoundUp(1/low), High: RoundUp(high * 1.001), Log: true, Title: title}
	if scale.High > narrow*scale.Low {
		scale.Low = math.Pow(10, math.Floor(math.Log10(low)+1e-9))
		scale.High = math.Pow(10, math.Ceil(math.Log10(high)-1e-9))
	}
	return scale
}

// Linear returns the scale of round numbers around a range.
func Linear(low, high float64, title string) Scale {
	if !(high > low) {
		low, high = min(low, 0), 1
	}
	step := RoundUp((high - low) / 5)
	return Scale{Low: math.Floor(low/step) * step, High: math.Ceil(high/step) * step, Title: title}
}

// RoundUp returns the first number from x upwards that is 1, 2 or 5 times a power of ten.
func RoundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, multiple := range [...]float64{1, 2, 5} {
		if x <= multiple*power*(1+1e-12) {
			return multiple * power
		}
	}
	return 10 * power
}

// At returns where a value lies on the canvas.
func (s Scale) At(value float64) float64 {
	if s.Log {
		return s.from + (s.to-s.from)*math.Log(value/s.Low)/math.Log(s.High/s.Low)
	}
	return s.from + (s.to-s.from)*(value-s.Low)/(s.High-s.Low)
}

// Value is the inverse of At.
func (s Scale) Value(place float64) float64 {
	share := (place - s.from) / (s.to - s.from)
	if s.Log {
		return s.Low * math.Pow(s.High/s.Low, share)
	}
	return s.Low + share*(s.High-s.Low)
}

// labelRoom is the width that the labels of a vertical axis need.
func (s Scale) labelRoom() float64 {
	const usual = 40
	if s.Log && s.High > narrow*s.Low {
		return usual
	}
	return max(usual, TextWidth(words.Number(s.Low))+8, TextWidth(words.Number(s.High))+8)
}

type tick struct {
	value float64
	label string
}

// ticks returns round values that lie at least spacing apart along the length.
func (s Scale) ticks(length, spacing float64) []tick {
	room := math.Max(1, length/spacing)
	var ticks []tick
	if s.Log && s.High <= narrow*s.Low {
		for value := RoundUp(s.Low); value <= s.High*1.001; value = RoundUp(1.5 * value) {
			ticks = append(ticks, tick{value, words.Number(value)})
		}
		return ticks
	}
	if s.Log {
		low, high := math.Log10(s.Low), math.Log10(s.High)
		step := math.Max(1, math.Ceil((high-low)/room))
		for power := math.Ceil(low/step-1e-9) * step; power <= high+1e-9; power += step {
			label := words.PowerOfTen(int(power))
			if power == 0 || power == 1 || low >= -3.5 && high <= 3.5 {
				label = words.Number(math.Pow(10, power))
			}
			ticks = append(ticks, tick{math.Pow(10, power), label})
		}
		return ticks
	}
	step := RoundUp((s.High - s.Low) / room)
	if s.Whole {
		step = math.Max(step, 1)
	}
	first := math.Ceil(s.Low/step - 1e-9)
	for n := 0.0; n <= room+1 && (first+n)*step <= s.High+1e-9*step; n++ {
		ticks = append(ticks, tick{(first + n) * step, words.Number((first + n) * step)})
	}
	return ticks
}
