// Package figure draws the page's figures from plain data, for the screen and for export alike.
package figure

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/wording"
)

// Rounding errors make up all of a distance below this.
const smallestShown = 1e-32

// Series is one line of a chart. X rises, and NaN in Y leaves a break.
type Series struct {
	Label string
	Style draw.Style
	X, Y  []float64
	// Low and High, unless nil, are the extremes around each Y. The line sweeps
	// through them, or with Band they are shaded behind it.
	Low, High []float64
	Band      bool
	// Dots marks each point.
	Dots bool
	// Guide is a line that the vertical axis does not stretch to hold.
	Guide bool
}

// Mark is a point of note.
type Mark struct {
	draw.Key
	X, Y float64
}

// Chart is a line chart.
type Chart struct {
	// X is used as it is. So is Y if it has a range, and otherwise it is fitted to the data.
	X, Y draw.Scale
	// Series are in the order of the legend, and the first is drawn on top.
	Series []Series
	Marks  []Mark
	// Floor, if positive, is where a fitted log axis ends. A line that falls further runs off the bottom.
	Floor float64
	// Cursor is a value of X to draw a line at, if it is positive.
	Cursor float64
	// Note stands in the middle of the chart.
	Note     string
	NoLegend bool
}

// Draw draws the chart in a box, with the values under the pointer if there is one.
func (chart Chart) Draw(c *draw.Canvas, box draw.Box, pointer *draw.Point) draw.Plot {
	chart = chart.fitted()
	if !chart.NoLegend {
		keys := chart.keys()
		// A title that may be longer than its axis goes above it.
		if 1.1*draw.TextWidth(chart.Y.Title) > new(draw.Canvas).Legend(box, keys).Height()-16 {
			keys, chart.Y.Title = slices.Insert(keys, 0, draw.Key{Label: chart.Y.Title + ":"}), ""
		}
		box = c.Legend(box, keys)
	}
	// A chart much taller than it is wide would exaggerate every slope.
	if spare := box.Height() - 1.05*box.Width(); spare > 0 {
		box.Top, box.Bottom = box.Top+spare/2, box.Bottom-spare/2
	}
	plot := draw.NewPlot(box, chart.X, chart.Y)
	c.Axes(plot)
	a := plot.Area
	c.Clipped(a.Grown(3.5), func() {
		for _, s := range slices.Backward(chart.Series) {
			s.draw(c, plot)
		}
	})
	for _, m := range chart.Marks {
		c.Shape(m.Mark(new(draw.Path), place(plot, m.X, m.Y), 5), m.Style)
	}
	if chart.Cursor > 0 {
		verticalLine(c, plot, chart.Cursor, draw.Style{Stroke: draw.Text, Name: "cursor"})
	}
	if chart.Note != "" {
		c.Note(a, chart.Note)
	}
	if pointer != nil && a.Contains(*pointer) {
		chart.readout(c, plot, *pointer)
	}
	return plot
}

// Nearest returns the series and the index of the point closest to a place, or -1 and -1.
func (chart Chart) Nearest(plot draw.Plot, to draw.Point) (series, index int) {
	series, index = -1, -1
	shortest := math.Inf(1)
	for n, s := range chart.Series {
		if i := s.nearest(plot, to.X); i >= 0 && !math.IsNaN(s.Y[i]) {
			if distance := place(plot, s.X[i], s.Y[i]).Distance(to); distance < shortest {
				series, index, shortest = n, i, distance
			}
		}
	}
	return series, index
}

func (chart Chart) keys() []draw.Key {
	var keys []draw.Key
	for _, s := range chart.Series {
		if s.Label != "" {
			keys = append(keys, draw.Key{Label: wording.Label(s.Label), Style: s.Style})
		}
	}
	for _, m := range chart.Marks {
		if m.Label != "" {
			keys = append(keys, m.Key)
		}
	}
	return keys
}

// fitted gives the vertical axis its range, and drops the guides below it so that the legend names only what shows.
func (chart Chart) fitted() Chart {
	chart.Y = chart.fittedY()
	chart.Series = slices.DeleteFunc(slices.Clone(chart.Series), func(s Series) bool {
		return s.Guide && slices.Max(s.Y) <= chart.Y.Low
	})
	return chart
}

func (chart Chart) fittedY() draw.Scale {
	if chart.Y.High > chart.Y.Low {
		return chart.Y
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range chart.Series {
		if s.Guide {
			continue
		}
		lows, highs := s.extremes()
		for i, x := range s.X {
			if x > chart.X.High {
				break
			}
			if lows[i] < low && (lows[i] > 0 || !chart.Y.Log) {
				low = lows[i]
			}
			if highs[i] > high && highs[i] <= math.MaxFloat64/100 {
				high = highs[i]
			}
		}
	}
	if chart.Y.Log && low < chart.Floor && high > 100*chart.Floor {
		cut := draw.Logarithmic(chart.Floor, high, chart.Y.Title)
		cut.Cut = true
		return cut
	}
	if chart.Y.Log {
		return draw.Logarithmic(math.Max(low, smallestShown), high, chart.Y.Title)
	}
	return draw.Linear(min(low, 0), high, chart.Y.Title)
}

func (chart Chart) readout(c *draw.Canvas, plot draw.Plot, pointer draw.Point) {
	series, index := chart.Nearest(plot, pointer)
	if series < 0 {
		return
	}
	x := chart.Series[series].X[index]
	verticalLine(c, plot, x, draw.Style{Stroke: draw.Faint})
	var keys []draw.Key
	for _, s := range chart.Series {
		i := s.nearest(plot, plot.X.At(x))
		if i < 0 || s.Label == "" || math.IsNaN(s.Y[i]) || math.Abs(plot.X.At(s.X[i])-plot.X.At(x)) > 4 {
			continue
		}
		if at := place(plot, s.X[i], s.Y[i]); plot.Area.Contains(at) {
			c.Shape(new(draw.Path).Circle(at, 3), draw.Style{Fill: s.Style.Stroke, Stroke: draw.Paper})
		}
		keys = append(keys, draw.Key{Label: draw.Shorten(s.Label, 210) + ":  " + words.Number(s.Y[i]), Style: s.Style})
	}
	c.Readout(draw.Point{X: plot.X.At(x), Y: pointer.Y}, 12, cmp.Or(chart.X.Title, "Round")+" "+words.Number(x), keys)
}

func verticalLine(c *draw.Canvas, plot draw.Plot, x float64, style draw.Style) {
	at := plot.X.At(x)
	c.Line(draw.Point{X: at, Y: plot.Area.Top}, draw.Point{X: at, Y: plot.Area.Bottom}, style)
}

// place is Plot.At for values that may be zero on a log scale, which lie on the axis.
func place(plot draw.Plot, x, y float64) draw.Point {
	if plot.Y.Log && y <= smallestShown {
		y = plot.Y.Low
		if plot.Y.Cut {
			y = smallestShown
		}
	}
	return plot.At(x, y)
}

func (s Series) extremes() (lows, highs []float64) {
	if s.Low == nil {
		return s.Y, s.Y
	}
	return s.Low, s.High
}

func (s Series) nearest(plot draw.Plot, place float64) int {
	i := sort.SearchFloat64s(s.X, plot.X.Value(place))
	if i == len(s.X) || i > 0 && place-plot.X.At(s.X[i-1]) < plot.X.At(s.X[i])-place {
		return i - 1
	}
	return i
}
