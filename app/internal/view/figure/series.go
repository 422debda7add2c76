package figure

import (
	"math"

	"polyplay/app/internal/play"
	"polyplay/app/internal/view/draw"
)

// Recorded returns one column of a history as a series.
func Recorded(h *play.History, column int, label string, style draw.Style) Series {
	values := h.Column(column)
	return Series{
		Label: label, Style: style, X: h.Rounds[:len(values.Last)], Y: values.Last, Low: values.Low, High: values.High,
	}
}

// Line returns the style of one series among several, distinct in colour and in pattern.
func Line(index int) draw.Style {
	return draw.Style{Stroke: draw.Palette(index), Width: 1.6, Dash: draw.Dash(index)}
}

// RunStyle returns the style of a run on the clock. A run keeps it in every figure.
func RunStyle(index int) draw.Style {
	if index == 0 {
		return draw.Style{Stroke: draw.Accent, Width: 2, Name: "run"}
	}
	// The palette's blues are too like the main run's.
	inks := [...]int{5, 2, 3, 1, 9}
	dashes := [...]string{"7 4", "1.5 4", "9 4 1.5 4", "", "3 4"}
	at := (index - 1) % len(inks)
	return draw.Style{Stroke: draw.Palette(inks[at]), Width: 1.8, Dash: dashes[at], Name: "compared run"}
}

// RoundAxis returns the axis of a run that has reached a round. A short run has
// its whole length from the start, and a long one's axis grows with it.
func RoundAxis(reached, rounds int) draw.Scale {
	const wholeUpTo = 20_000
	high := float64(max(rounds, reached, 1))
	if rounds > wholeUpTo {
		high = math.Min(high, draw.RoundUp(float64(max(reached, 200))))
	}
	return draw.Scale{High: high, Title: "Round", Whole: true}
}

func (s Series) draw(c *draw.Canvas, plot draw.Plot) {
	if s.Band {
		c.Shape(s.band(plot), draw.Style{Fill: s.Style.Stroke, Opacity: 0.16})
		s.Low, s.High = nil, nil
	}
	c.Shape(s.line(plot), s.Style)
	if s.Dots {
		var dots draw.Path
		for i, y := range s.Y {
			if !math.IsNaN(y) {
				dots.Dot(place(plot, s.X[i], y))
			}
		}
		c.Shape(&dots, draw.Style{Stroke: s.Style.Stroke, Width: 6, Name: "points"})
	}
}

// line has at most two points for each pixel across: the extremes of the values there.
func (s Series) line(plot draw.Plot) *draw.Path {
	var path draw.Path
	lows, highs := s.extremes()
	broken, previous := true, 0.0
	for i := 0; i < len(s.X); {
		if math.IsNaN(s.Y[i]) {
			broken = true
			i++
			continue
		}
		x, low, high := s.X[i], lows[i], highs[i]
		edge := plot.X.Value(plot.X.At(x) + 0.75)
		for i++; i < len(s.X) && s.X[i] < edge && !math.IsNaN(s.Y[i]); i++ {
			low, high = min(low, lows[i]), max(high, highs[i])
		}
		first, second := place(plot, x, high), place(plot, x, low)
		if math.Abs(second.Y-previous) < math.Abs(first.Y-previous) {
			first, second = second, first
		}
		switch {
		case broken:
			path.Move(first).Line(second)
		case math.Abs(first.Y-second.Y) < 3:
			path.Line(first.Towards(second, 0.5))
		default:
			path.Line(first).Line(second)
		}
		broken, previous = false, second.Y
	}
	return &path
}

func (s Series) band(plot draw.Plot) *draw.Path {
	var path draw.Path
	for i := range s.X {
		if !math.IsNaN(s.High[i]) {
			path.Line(place(plot, s.X[i], s.High[i]))
		}
	}
	for i := len(s.X) - 1; i >= 0; i-- {
		if !math.IsNaN(s.Low[i]) {
			path.Line(place(plot, s.X[i], s.Low[i]))
		}
	}
	return &path
}
