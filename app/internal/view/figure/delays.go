package figure

import (
	"math"
	"slices"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
)

// Distribution draws how often each delay occurs, as small bars.
func Distribution(c *draw.Canvas, shares []float64) {
	tallest := slices.Max(shares)
	for len(shares) > 1 && shares[len(shares)-1] < tallest/500 {
		shares = shares[:len(shares)-1]
	}
	longest := int(draw.RoundUp(float64(max(10, len(shares)-1))))
	end := words.Count(longest)
	left, right, floor := 12.0, c.Width-draw.TextWidth(end)-5, c.Height-3
	width := (right - left) / float64(longest+1)
	var bars draw.Path
	for late, share := range shares {
		if x := left + width*float64(late); share > 0 {
			top := floor - (floor-2)*share/tallest
			bars.Box(draw.Box{Left: x, Top: top, Right: x + math.Max(0.8*width, 0.7), Bottom: floor})
		}
	}
	c.Shape(&bars, draw.Style{Fill: draw.Accent, Opacity: 0.7, Name: "delays"})
	c.Line(draw.Point{X: left, Y: floor}, draw.Point{X: right, Y: floor}, draw.Style{Stroke: draw.Faint})
	c.Text(draw.Point{X: 1, Y: floor - 4}, "0", draw.Font{})
	c.Text(draw.Point{X: c.Width - 1, Y: floor - 4}, end, draw.Font{Anchor: draw.End})
}

// Timeline joins each recent round, below, to the round whose payoff arrived
// in it, above. Delays lists how late those payoffs were, the present round's last.
func Timeline(c *draw.Canvas, round int, delays []int) {
	if len(delays) == 0 {
		return
	}
	delays = delays[max(0, len(delays)-24):]
	first := round - len(delays) + 1
	earliest := min(first, round-8)
	for i, late := range delays {
		earliest = min(earliest, first+i-late)
	}
	earliest = max(earliest, 0)
	left, right, top, bottom := 52.0, c.Width-20, 20.0, c.Height-20
	x := func(t int) float64 { return left + (right-left)*float64(t-earliest)/float64(max(round-earliest, 8)) }
	var past, rails draw.Path
	for i, late := range delays {
		past.Move(draw.Point{X: x(max(first+i-late, 0)), Y: top}).Line(draw.Point{X: x(first + i), Y: bottom})
	}
	for _, y := range []float64{top, bottom} {
		rails.Move(draw.Point{X: left, Y: y}).Line(draw.Point{X: right, Y: y})
	}
	c.Shape(&rails, draw.Style{Stroke: draw.Rule})
	c.Shape(&past, draw.Style{Stroke: draw.Faint, Opacity: 0.7, Name: "arrivals"})
	from := max(round-delays[len(delays)-1], 0)
	sent, arrived := draw.Point{X: x(from), Y: top}, draw.Point{X: x(round), Y: bottom}
	c.Line(sent, arrived, draw.Style{Stroke: draw.Accent, Width: 2})
	c.Shape(new(draw.Path).Dot(sent).Dot(arrived), draw.Style{Stroke: draw.Accent, Width: 7})
	c.Text(sent.Shifted(0, -11), words.Count(from), draw.Font{Ink: draw.Text, Anchor: draw.Middle})
	c.Text(arrived.Shifted(0, 12), words.Count(round), draw.Font{Ink: draw.Text, Anchor: draw.Middle})
	c.Text(draw.Point{Y: top}, "played", draw.Font{})
	c.Text(draw.Point{Y: bottom}, "arrived", draw.Font{})
}
