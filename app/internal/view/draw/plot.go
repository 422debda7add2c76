package draw

import "math"

// Plot is a pair of axes on a canvas.
type Plot struct {
	// Area is the part that holds the data.
	Area Box
	X, Y Scale
}

// NewPlot fits axes, with room for their labels, into a box.
func NewPlot(box Box, x, y Scale) Plot {
	area := Box{Left: box.Left + y.labelRoom(), Top: box.Top + 8, Right: box.Right - 20, Bottom: box.Bottom - 20}
	if y.Title != "" {
		area.Left += 16
	}
	if x.Title != "" {
		area.Bottom -= 16
	}
	return PlotIn(area, x, y)
}

// PlotIn makes a plot whose data fill the area, with the labels outside it.
func PlotIn(area Box, x, y Scale) Plot {
	area.Right, area.Bottom = math.Max(area.Right, area.Left+1), math.Max(area.Bottom, area.Top+1)
	x.from, x.to, y.from, y.to = area.Left, area.Right, area.Bottom, area.Top
	return Plot{Area: area, X: x, Y: y}
}

// At returns where a pair of values lies.
func (p Plot) At(x, y float64) Point { return Point{p.X.At(x), p.Y.At(y)} }

// Axes draws the grid, the ticks and the titles.
func (c *Canvas) Axes(p Plot) {
	var grid, axis Path
	for _, t := range p.Y.ticks(p.Area.Height(), 28) {
		y := p.Y.At(t.value)
		grid.Move(Point{p.Area.Left, y}).Line(Point{p.Area.Right, y})
		if !p.Y.Bare {
			c.Text(Point{p.Area.Left - 6, y}, t.label, Font{Anchor: End})
		}
	}
	axis.Move(Point{p.Area.Left, p.Area.Bottom}).Line(Point{p.Area.Right, p.Area.Bottom})
	spacing := 46.0
	if !p.X.Log {
		spacing = 26 + 7*math.Max(1, math.Log10(math.Abs(p.X.High)+1)*1.3)
	}
	free := math.Inf(-1)
	for _, t := range p.X.ticks(p.Area.Width(), spacing) {
		foot := Point{p.X.At(t.value), p.Area.Bottom}
		axis.Move(foot).Line(foot.Shifted(0, 4))
		label, half := foot.Shifted(0, 13), TextWidth(t.label)/2
		label.X = math.Min(label.X, c.Width-half-1)
		// A label that would run into the one before it is left out.
		if label.X-half >= free {
			c.Text(label, t.label, Font{Anchor: Middle})
			free = label.X + half + FontSize/2
		}
	}
	c.Shape(&grid, Style{Stroke: Rule})
	c.Shape(&axis, Style{Stroke: Faint})
	centre := p.Area.Centre()
	if p.X.Title != "" {
		c.Text(Point{centre.X, p.Area.Bottom + 28}, p.X.Title, Font{Anchor: Middle})
	}
	if p.Y.Title != "" {
		at := Point{p.Area.Left - p.Y.labelRoom() - 8, centre.Y}
		c.Text(at, Shorten(p.Y.Title, p.Area.Height()+30), Font{Anchor: Middle, Upright: true})
	}
}

// Key is one entry of a legend or a readout.
type Key struct {
	Label string
	Style Style
	// Mark draws the sample. Nil draws a line.
	Mark func(path *Path, centre Point, radius float64) *Path
}

// LineHeight is the height of a row of a legend.
const LineHeight = 16

const sampleWidth = 24

// Legend sets keys in rows at the top of a box, and returns the rest of the box.
func (c *Canvas) Legend(box Box, keys []Key) Box {
	if len(keys) == 0 {
		return box
	}
	at := Point{box.Left + 2, box.Top + LineHeight/2}
	for _, key := range keys {
		key.Label = Shorten(key.Label, box.Width()-sampleWidth-4)
		width := TextWidth(key.Label)
		if key.Style != (Style{}) {
			width += sampleWidth
		}
		if at.X+width > box.Right && at.X > box.Left+2 {
			at = Point{box.Left + 2, at.Y + LineHeight}
		}
		c.key(at, key, Muted)
		// A width is an estimate, whose error grows with the label.
		at.X += 1.04*width + 8
	}
	box.Top = at.Y + LineHeight/2 + 2
	return box
}

// LegendColumn sets keys one under the other from the top of a box, with some air between them if there is room.
func (c *Canvas) LegendColumn(box Box, keys []Key) {
	pitch := min(LineHeight+4, box.Height()/float64(len(keys)))
	for _, key := range keys {
		c.Legend(box, []Key{key})
		box.Top += pitch
	}
}

// Readout shows a heading and values in a box that keeps a gap from a point.
func (c *Canvas) Readout(beside Point, gap float64, heading string, keys []Key) {
	width := TextWidth(heading) * 1.05
	for _, key := range keys {
		width = math.Max(width, sampleWidth+TextWidth(key.Label))
	}
	width, height := math.Min(width+16, c.Width-2), float64(len(keys)+1)*LineHeight+10
	left := beside.X + gap
	if left+width > c.Width {
		left = math.Max(1, beside.X-gap-width)
	}
	top := math.Max(1, math.Min(beside.Y-height/2, c.Height-height-1))
	c.Shape(new(Path).Box(Box{left, top, left + width, top + height}),
		Style{Fill: Paper, Stroke: Faint, Opacity: 0.96, Name: "readout"})
	at := Point{left + 8, top + 5 + LineHeight/2}
	c.Text(at, heading, Font{Ink: Text, Bold: true})
	for _, key := range keys {
		at.Y += LineHeight
		c.key(at, key, Text)
	}
}

func (c *Canvas) key(at Point, key Key, ink Ink) {
	key.Style.Name = ""
	if key.Style == (Style{}) {
		c.Text(at, key.Label, Font{Ink: ink})
		return
	}
	if key.Mark != nil {
		c.Shape(key.Mark(new(Path), at.Shifted(13, 0), 5.5), key.Style)
	} else {
		c.Line(at, at.Shifted(sampleWidth-6, 0), key.Style)
	}
	c.Text(at.Shifted(sampleWidth, 0), key.Label, Font{Ink: ink})
}

// Note sets a remark in the middle of a box that has nothing else to show.
func (c *Canvas) Note(box Box, text string) {
	c.Text(box.Centre(), Shorten(text, box.Width()), Font{Anchor: Middle, Halo: true})
}
