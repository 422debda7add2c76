// Package chart draws a line chart as a file for a paper, with gonum's plot.
// Only the command uses it: the page could not carry its fonts.
package chart

import (
	"cmp"
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"polyplay/solver/scenario"
)

// Chart is a measure over the rounds, for one run or several.
type Chart struct {
	// Measure names the vertical axis, and Log makes it logarithmic.
	Measure string
	Log     bool
	// XRange and YRange fit the lines where they are zero.
	XRange, YRange scenario.Range
	Lines          []Line
}

// Line is one run.
type Line struct {
	Label          string
	Rounds, Values []float64
}

// The sizes suit one column of a paper with two. The legend adds to the height.
const (
	width      = 8 * vg.Centimeter
	plotHeight = 5.2 * vg.Centimeter
	margin     = 2 * vg.Millimeter
	sample     = 20 // the length of a line in the legend, in points
)

var typeface = font.Font{Typeface: "Liberation", Variant: "Sans", Size: 8}

// styles are those of the page's runs, which differ in pattern as well as in colour.
var styles = []draw.LineStyle{
	{Color: rgb(0x2456c4), Width: 1.1},
	{Color: rgb(0xd55e00), Width: 1, Dashes: []vg.Length{4, 2}},
	{Color: rgb(0x009e73), Width: 1, Dashes: []vg.Length{1, 1.5}},
	{Color: rgb(0xcc79a7), Width: 1, Dashes: []vg.Length{5, 2, 1, 2}},
	{Color: rgb(0xe69f00), Width: 1},
	{Color: rgb(0x777777), Width: 1, Dashes: []vg.Length{2, 2}},
}

func rgb(hex uint32) color.Color {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// smallestShown is where a logarithmic axis ends at the latest. Rounding errors make up all of a distance below it.
const smallestShown = 1e-32

// figure is a chart that is laid out, and ready for any canvas.
type figure struct {
	plot   *plot.Plot
	legend plot.Legend
}

func (c Chart) layOut(handler text.Handler) (figure, error) {
	f := figure{plot: plot.New(), legend: plot.NewLegend()}
	p := f.plot
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = "Round", c.Measure
	p.X.Label.Padding, p.Y.Label.Padding = 2, 4
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length = 0, 3
		axis.Label.TextStyle.Font, axis.Label.TextStyle.Handler = typeface, handler
		axis.Tick.Label.Font, axis.Tick.Label.Handler = typeface, handler
	}
	f.legend.TextStyle.Font, f.legend.TextStyle.Handler = typeface, handler
	f.legend.Top, f.legend.Left = true, true
	f.legend.ThumbnailWidth, f.legend.Padding = sample, 2

	p.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{0xe0}, Width: 0.4}})
	x, y := c.ranges()
	for i, line := range c.Lines {
		drawn, err := plotter.NewLine(c.points(line, y))
		if err != nil {
			return figure{}, err
		}
		drawn.LineStyle = styles[i%len(styles)]
		p.Add(drawn)
		label := wrapped(line.Label, f.legend.TextStyle)
		f.legend.Add(label[0], drawn)
		for _, more := range label[1:] {
			f.legend.Add(more)
		}
	}
	p.X.Min, p.X.Max = x.From, x.To
	p.Y.Min, p.Y.Max = c.height(y.From), c.height(y.To)
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(roundTicks), plot.TickerFunc(roundTicks)
	if c.Log {
		p.Y.Tick.Marker = plot.TickerFunc(powerTicks)
		p.Y.Tick.Label.Handler = powers{handler}
	}
	return f, nil
}

// ranges returns the author's ranges, or else ones that hold every line.
func (c Chart) ranges() (x, y scenario.Range) {
	low, high, last := math.Inf(1), math.Inf(-1), 1.0
	for _, line := range c.Lines {
		for i, value := range line.Values {
			round := line.Rounds[i]
			last = max(last, round)
			shown := c.XRange == (scenario.Range{}) || round >= c.XRange.From && round <= c.XRange.To
			if shown && !math.IsInf(value, 0) && (value > 0 || !c.Log) {
				low, high = min(low, value), max(high, value)
			}
		}
	}
	if low > high {
		low, high = smallestShown, 1
	}
	if c.Log {
		bottom := math.Floor(math.Log10(max(low, smallestShown)))
		y = scenario.Range{From: math.Pow(10, bottom), To: math.Pow(10, max(math.Ceil(math.Log10(high)), bottom+1))}
	} else {
		y = scenario.Range{From: min(low, 0), To: max(high, 0)}
		y.To += cmp.Or(0.04*(y.To-y.From), 1)
	}
	if c.YRange.From > 0 || !c.Log {
		y = cmp.Or(c.YRange, y)
	}
	return cmp.Or(c.XRange, scenario.Range{To: last}), y
}

// points returns a line's points, with 0 on the axis of a logarithmic chart, and infinity far above it.
func (c Chart) points(line Line, y scenario.Range) plotter.XYs {
	points := make(plotter.XYs, len(line.Values))
	for i, value := range line.Values {
		if c.Log && value <= smallestShown {
			value = y.From
		}
		points[i] = plotter.XY{X: line.Rounds[i], Y: c.height(min(value, 1e300))}
	}
	return points
}

// height is where a value lies on the vertical axis. Plot's own logarithmic scale leaves a gap above the chart.
func (c Chart) height(value float64) float64 {
	if c.Log {
		return math.Log10(value)
	}
	return value
}

// wrapped breaks a label between words, so that it fits beside its sample.
func wrapped(label string, style text.Style) []string {
	lines := []string{""}
	for _, word := range strings.Fields(label) {
		last := &lines[len(lines)-1]
		longer := strings.TrimSpace(*last + " " + word)
		if *last == "" || style.Width(longer) <= width-2*margin-sample {
			*last = longer
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

func (f figure) height() vg.Length {
	return plotHeight + f.legend.Rectangle(draw.Canvas{}).Size().Y + margin
}

// draw puts the legend above the axes, where it can hide no line.
func (f figure) draw(canvas vg.Canvas) {
	sheet := draw.Crop(draw.NewCanvas(canvas, width, f.height()), 2, -2, 2, 0)
	f.legend.Draw(sheet)
	f.plot.Draw(draw.Crop(sheet, 0, 0, 0, plotHeight-f.height()))
}
