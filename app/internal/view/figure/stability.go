package figure

import (
	"math"
	"sort"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/words"
	"polyplay/solver/experiment"
)

// shades is the number of speeds that a map tells apart, each √10 times the last.
const shades = 6

var (
	convergesKey = draw.Key{
		Label: "Converges (bluer is faster)", Mark: (*draw.Path).Square,
		Style: draw.Style{Fill: draw.Accent, Opacity: 0.45},
	}
	repelsKey = draw.Key{
		Label: "Repels", Mark: hatch, Style: draw.Style{Stroke: draw.Warm, Width: 0.8, Opacity: 0.55, Name: "unstable"},
	}
	provenKey = draw.Key{
		Label: "Proven below", Style: draw.Style{Stroke: draw.Text, Width: 1.4, Dash: "4 3", Name: "proven"},
	}
	settingKey = draw.Key{
		Label: "Now", Mark: (*draw.Path).Circle,
		Style: draw.Style{Fill: draw.Paper, Stroke: draw.Text, Width: 2, Name: "setting"},
	}
)

func hatch(path *draw.Path, centre draw.Point, radius float64) *draw.Path {
	for _, shift := range []float64{-4, 0, 4} {
		path.Move(centre.Shifted(shift-radius/2, radius)).Line(centre.Shifted(shift+radius/2, -radius))
	}
	return path
}

// StabilityMap is a map, with as many of its rows as have been computed.
type StabilityMap struct {
	experiment.Map
	// Rates holds the local rate in each cell. A row is nil until it is known.
	Rates [][]float64
}

// Cell is one setting on one of several maps.
type Cell struct{ Map, Row, Column int }

// Stability is some maps side by side.
type Stability struct {
	Maps []StabilityMap
	// Now is the map that has the present setting, or -1, and NowX and NowEta are that setting.
	Now          int
	NowX, NowEta float64
}

// Draw draws the maps, with a readout for a cell unless that is nil. It returns their plots.
func (s Stability) Draw(c *draw.Canvas, pointed *Cell) []draw.Plot {
	keys := []draw.Key{convergesKey, repelsKey, provenKey}
	if s.Now >= 0 {
		keys = append(keys, settingKey)
	}
	box := c.Legend(c.Bounds(), keys)
	plots := make([]draw.Plot, len(s.Maps))
	for i, m := range s.Maps {
		width := (box.Width() - 56) / float64(len(s.Maps))
		left := 56 + width*float64(i)
		area := draw.Box{Left: left, Top: box.Top + 18, Right: left + width - 10, Bottom: box.Bottom - 36}
		x, y := m.scales()
		if i > 0 {
			y.Title, y.Bare = "", true
		}
		plots[i] = draw.PlotIn(area, x, y)
		c.Axes(plots[i])
		c.Text(draw.Point{X: area.Centre().X, Y: area.Top - 9}, words.Rule(m.Rule),
			draw.Font{Ink: draw.Text, Bold: true, Anchor: draw.Middle})
		c.Clipped(plots[i].Area, func() {
			m.drawCells(c, plots[i])
			m.drawProven(c, plots[i])
		})
		if i == s.Now && s.NowEta > 0 {
			at := plots[i].At(min(max(s.NowX, x.Low), x.High), min(max(s.NowEta, y.Low), y.High))
			c.Shape(settingKey.Mark(new(draw.Path), at, 4.5), settingKey.Style)
		}
	}
	if pointed != nil {
		m := s.Maps[pointed.Map]
		cell := m.cell(plots[pointed.Map], pointed.Row, pointed.Column)
		c.Shape(new(draw.Path).Box(cell), draw.Style{Stroke: draw.Text, Width: 1.5})
		setting, outcome := s.Describe(*pointed)
		c.Readout(cell.Centre(), 12, setting, []draw.Key{{Label: outcome}})
	}
	return plots
}

// Describe says what a cell's setting is, and what it does.
func (s Stability) Describe(cell Cell) (setting, outcome string) {
	m := s.Maps[cell.Map]
	setting = "η " + words.Number(m.Etas[cell.Row]) + ", delay " + words.Count(m.Delays[cell.Column])
	if m.EtaBars != nil {
		setting += ", η̄ " + words.Number(m.EtaBars[cell.Column])
	}
	if m.Rates[cell.Row] == nil {
		return setting, "not known yet"
	}
	return setting, words.LocalRate(m.Rates[cell.Row][cell.Column])
}

// CellAt returns the cell at a point of the maps as Draw plotted them, or nil.
func (s Stability) CellAt(plots []draw.Plot, at draw.Point) *Cell {
	for i, plot := range plots[:min(len(plots), len(s.Maps))] {
		if m := s.Maps[i]; plot.Area.Contains(at) {
			row := sort.Search(len(m.Etas)-1, func(row int) bool { return m.cell(plot, row, 0).Top < at.Y })
			column := sort.Search(len(m.Delays)-1,
				func(column int) bool { return m.cell(plot, 0, column).Right > at.X })
			return &Cell{i, row, column}
		}
	}
	return nil
}

// scales reach half a cell beyond the outermost settings.
func (m StabilityMap) scales() (x, y draw.Scale) {
	logScale := func(values []float64, title string) draw.Scale {
		half := math.Sqrt(values[1] / values[0])
		return draw.Scale{Low: values[0] / half, High: values[len(values)-1] * half, Log: true, Title: title}
	}
	y = logScale(m.Etas, "Learning rate η")
	if m.EtaBars != nil {
		return logScale(m.EtaBars, "Look-ahead rate η̄, at a fixed delay of "+words.Count(m.Delays[0])), y
	}
	longest := float64(m.Delays[len(m.Delays)-1])
	half := longest / float64(len(m.Delays)-1) / 2
	return draw.Scale{Low: -half, High: longest + half, Title: "Fixed delay", Whole: true}, y
}

func (m StabilityMap) cell(plot draw.Plot, row, column int) draw.Box {
	a := plot.Area
	width, height := a.Width()/float64(len(m.Delays)), a.Height()/float64(len(m.Etas))
	across, up := float64(column), float64(row)
	return draw.Box{
		Left: a.Left + width*across, Top: a.Bottom - height*(up+1),
		Right: a.Left + width*(across+1), Bottom: a.Bottom - height*up,
	}
}

func (m StabilityMap) drawCells(c *draw.Canvas, plot draw.Plot) {
	var stable [shades]draw.Path
	var stripes draw.Path
	for row, rates := range m.Rates {
		for column := 0; column < len(rates); column++ {
			cell, shade := m.cell(plot, row, column), m.shade(rates[column])
			if shade < 0 {
				if (column-row)%2 == 0 {
					stripes.Move(draw.Point{X: cell.Left, Y: cell.Bottom}).Line(draw.Point{X: cell.Right, Y: cell.Top})
				}
				continue
			}
			// Cells of one shade are drawn as one, or seams would show between them.
			for column+1 < len(rates) && m.shade(rates[column+1]) == shade {
				column++
			}
			cell.Right = m.cell(plot, row, column).Right
			stable[shade].Box(cell)
		}
	}
	for shade := range stable {
		c.Shape(&stable[shade], draw.Style{Fill: draw.Accent, Opacity: 0.14 + 0.11*float64(shade), Name: "stable"})
	}
	c.Shape(&stripes, repelsKey.Style)
}

// shade grades a local rate against what temperature alone would do at the largest η. It is -1 for one that repels.
func (m StabilityMap) shade(rho float64) int {
	if rho >= 1 {
		return -1
	}
	decadesSlower := math.Log10(m.Etas[len(m.Etas)-1] * m.Tau / (1 - rho))
	return shades - 1 - int(min(max(2*decadesSlower-1, 0), shades-1))
}

// drawProven outlines the settings that a theorem covers. Over η̄ they lie on the formula's curve.
func (m StabilityMap) drawProven(c *draw.Canvas, plot draw.Plot) {
	var proven, formula draw.Path
	if m.EtaBars != nil {
		for row, eta := range m.Etas {
			formula.Line(plot.At(m.Formula[row], eta))
			if eta <= m.Proven[0] {
				proven.Line(plot.At(m.Formula[row], eta))
			}
		}
		c.Shape(&formula, draw.Style{Stroke: draw.Text, Width: 0.6, Name: "formula"})
		c.Shape(&proven, draw.Style{Stroke: draw.Text, Width: 2.6, Dash: "4 5", Name: "proven"})
		middle := len(m.Etas) * 3 / 5
		c.Text(plot.At(m.Formula[middle], m.Etas[middle]).Shifted(-8, -5), "the formula’s η̄",
			draw.Font{Ink: draw.Text, Anchor: draw.End})
		return
	}
	for column, eta := range m.Proven {
		y := min(plot.Y.At(max(eta, plot.Y.Low/2)), plot.Area.Bottom+2)
		proven.Line(draw.Point{X: m.cell(plot, 0, column).Centre().X, Y: y})
	}
	c.Shape(&proven, provenKey.Style)
}
