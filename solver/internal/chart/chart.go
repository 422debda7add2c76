// Package chart draws a line chart as a file for a paper, with gonum's plot.
// Only the command uses it: the page could not carry its fonts.
package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// Chart is a measure over the rounds, for one run or several.
type Chart struct {
	// Measure names the vertical axis, and Log makes it logarithmic.
	Measure string
	Log     bool
	// XRange and YRange fit the lines where they are zero.
	XRange, YRange scenario.Range
	Lines          []Line
	// Band says what the shading around the lines is. Without it there is none.
	Band string
	// Width is that of one column of a paper with two, unless it is given.
	Width vg.Length
}

// Line is one run, or the mean of several.
type Line struct {
	Label          string
	Rounds, Values []float64
	// Low and High are the extremes of the runs.
	Low, High []float64

	sums []float64
	runs int
}

// Add takes one more run into the line. All its runs must have the same rounds, and it ends with the shortest.
func (l *Line) Add(rounds, values []float64) {
	if l.runs++; l.runs == 1 {
		l.Rounds, l.Values, l.sums = rounds, values, make([]float64, len(values))
		l.Low, l.High = slices.Clone(values), slices.Clone(values)
	}
	end := min(len(l.Rounds), len(rounds))
	l.Rounds, l.Values, l.Low, l.High = l.Rounds[:end], l.Values[:end], l.Low[:end], l.High[:end]
	for i, value := range values[:end] {
		l.sums[i] += value
		l.Values[i], l.Low[i], l.High[i] = l.sums[i]/float64(l.runs), min(l.Low[i], value), max(l.High[i], value)
	}
}

const (
	usualWidth = 8 * vg.Centimeter
	margin     = 2 * vg.Millimeter
	// A chart that is narrower than this has smaller type.
	narrow = 6 * vg.Centimeter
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
	width  vg.Length
}

// layOut takes two handlers of text: for level labels, and for the turned one of the vertical axis.
func (c Chart) layOut(level, turned text.Handler) (figure, error) {
	f := figure{plot: plot.New(), legend: plot.NewLegend(), width: cmp.Or(c.Width, usualWidth)}
	p, face := f.plot, typeface
	f.legend.ThumbnailWidth = 20
	if f.width < narrow {
		face.Size, f.legend.ThumbnailWidth = 7, 13
	}
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = "Round", c.Measure
	p.X.Label.Padding, p.Y.Label.Padding = 2, 4
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding, axis.Tick.Length = 0, 3
		axis.Label.TextStyle.Font, axis.Label.TextStyle.Handler = face, turned
		axis.Tick.Label.Font, axis.Tick.Label.Handler = face, level
	}
	f.legend.TextStyle.Font, f.legend.TextStyle.Handler = face, level
	f.legend.Top, f.legend.Left, f.legend.Padding = true, true, 2

	p.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{0xe0}, Width: 0.4}})
	x, y := c.ranges()
	if err := c.addLines(&f, y); err != nil {
		return figure{}, err
	}
	p.X.Min, p.X.Max = x.From, x.To
	p.Y.Min, p.Y.Max = c.height(y.From), c.height(y.To)
	// The vertical axis and its labels take about five times the size of the type.
	across := float64((f.width - 5*face.Size) / (1.3 * p.X.Tick.Label.Width(wording.Count(int(x.To)))))
	up := float64(f.plotHeight()/(2*face.Size)) - 1.5
	p.X.Tick.Marker, p.Y.Tick.Marker = ticker(roundTicks, min(across, 5)), ticker(roundTicks, min(up, 5))
	if c.Log {
		p.Y.Tick.Marker = ticker(powerTicks, min(up, 7))
	}
	return f, nil
}

func ticker(ticks func(low, high, gaps float64) []plot.Tick, gaps float64) plot.Ticker {
	return plot.TickerFunc(func(low, high float64) []plot.Tick { return ticks(low, high, max(1, math.Floor(gaps))) })
}

// addLines draws every band before the first line, so that none covers one.
func (c Chart) addLines(f *figure, y scenario.Range) error {
	var lines []plot.Plotter
	for i, line := range c.Lines {
		drawn, err := plotter.NewLine(c.points(line.Rounds, line.Values, y))
		if err != nil {
			return err
		}
		// After all the colours are used, each takes the pattern of the next.
		drawn.LineStyle = styles[(i+i/len(styles))%len(styles)]
		drawn.Color = styles[i%len(styles)].Color
		lines = append(lines, drawn)
		f.addToLegend(line.Label, drawn)
		if c.Band != "" {
			back := c.points(line.Rounds, line.Low, y)
			slices.Reverse(back)
			f.plot.Add(shade(drawn.Color, append(c.points(line.Rounds, line.High, y), back...)))
		}
	}
	f.plot.Add(lines...)
	if c.Band != "" {
		f.addToLegend(c.Band, shade(color.Gray{0x44}, nil))
	}
	return nil
}

func shade(ink color.Color, outline plotter.XYs) *plotter.Polygon {
	faint := color.NRGBAModel.Convert(ink).(color.NRGBA)
	faint.A = 0x38
	return &plotter.Polygon{XYs: []plotter.XYs{outline}, Color: faint}
}

// ranges returns the author's ranges, or else ones that hold every line.
func (c Chart) ranges() (x, y scenario.Range) {
	low, high, last := math.Inf(1), math.Inf(-1), 1.0
	for _, line := range c.Lines {
		for i, value := range line.Values {
			round := line.Rounds[i]
			last = max(last, round)
			shown := c.XRange == (scenario.Range{}) || round >= c.XRange.From && round <= c.XRange.To
			values := []float64{value}
			if c.Band != "" {
				values = append(values, line.Low[i], line.High[i])
			}
			for _, value := range values {
				if shown && !math.IsInf(value, 0) && (value > 0 || !c.Log) {
					low, high = min(low, value), max(high, value)
				}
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
func (c Chart) points(rounds, values []float64, y scenario.Range) plotter.XYs {
	points := make(plotter.XYs, len(values))
	for i, value := range values {
		if c.Log && value <= smallestShown {
			value = y.From
		}
		points[i] = plotter.XY{X: rounds[i], Y: c.height(min(value, 1e300))}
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

// addToLegend breaks a label between words, outside its mathematics, so that it fits beside its sample.
func (f *figure) addToLegend(label string, sample plot.Thumbnailer) {
	lines := []string{""}
	for _, word := range strings.Fields(label) {
		last := &lines[len(lines)-1]
		longer := strings.TrimSpace(*last + " " + word)
		fits := f.legend.TextStyle.Width(longer) <= f.width-margin-f.legend.ThumbnailWidth
		if *last == "" || fits || strings.Count(*last, "$")%2 == 1 {
			*last = longer
		} else {
			lines = append(lines, word)
		}
	}
	f.legend.Add(lines[0], sample)
	for _, more := range lines[1:] {
		f.legend.Add(more)
	}
}

// plotHeight leaves out the legend. A narrow chart is nearer a square, since the type does not shrink with it.
func (f figure) plotHeight() vg.Length { return 0.45*f.width + 1.6*vg.Centimeter }

func (f figure) height() vg.Length {
	return f.plotHeight() + f.legend.Rectangle(draw.Canvas{}).Size().Y + margin
}

// draw puts the legend above the axes, where it can hide no line.
func (f figure) draw(canvas vg.Canvas) {
	sheet := draw.Crop(draw.NewCanvas(canvas, f.width, f.height()), 2, -2, 2, 0)
	f.legend.Draw(sheet)
	f.plot.Draw(draw.Crop(sheet, 0, 0, 0, f.plotHeight()-f.height()))
}
