package figure

import (
	"math"

	"polyplay/app/internal/draw"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Thumbnail is a small picture of a scenario: its network or its one matrix, and its run.
type Thumbnail struct {
	Scenario scenario.Scenario
	Places   []scenario.Point
	// Gaps holds the QRE gap at evenly spaced rounds.
	Gaps []float64
}

// Draw draws the thumbnail.
func (t Thumbnail) Draw(c *draw.Canvas) {
	side := c.Height - 24
	square := draw.Box{Left: 14, Top: 12, Right: 14 + side, Bottom: 12 + side}
	if len(t.Places) == 2 && len(t.Scenario.Edges) == 1 {
		drawMatrix(c, square, t.Scenario.Edges[0].Payoff)
	} else {
		t.drawGraph(c, square.Grown(-4))
	}
	run := Series{Y: t.Gaps, Style: draw.Style{Stroke: draw.Accent, Width: 1.6, Name: "run"}}
	for i := range t.Gaps {
		run.X = append(run.X, float64(i))
	}
	chart := Chart{X: draw.Scale{High: float64(max(1, len(t.Gaps)-1))}, Y: draw.Scale{Log: true}, Series: []Series{run}}
	area := draw.Box{Left: square.Right + 20, Top: square.Top, Right: c.Width - 14, Bottom: square.Bottom}
	c.Shape(new(draw.Path).Move(draw.Point{X: area.Left, Y: area.Top}).Line(draw.Point{X: area.Left, Y: area.Bottom}).Line(draw.Point{X: area.Right, Y: area.Bottom}),
		draw.Style{Stroke: draw.Faint, Opacity: 0.6})
	run.draw(c, draw.PlotIn(area, chart.X, chart.fittedY()))
}

func drawMatrix(c *draw.Canvas, box draw.Box, payoff game.Matrix) {
	cell, largest := box.Width()/float64(max(len(payoff), len(payoff[0]))), payoff.Norm()
	corner := box.Centre().Shifted(-cell*float64(len(payoff[0])-1)/2, -cell*float64(len(payoff)-1)/2)
	for r, row := range payoff {
		for column, entry := range row {
			style := draw.Style{Fill: draw.Accent, Opacity: 0.08 + 0.6*math.Abs(entry)/largest}
			if entry < 0 {
				style.Fill = draw.Warm
			}
			c.Shape(new(draw.Path).Square(corner.Shifted(cell*float64(column), cell*float64(r)), cell*0.47), style)
		}
	}
}

func (t Thumbnail) drawGraph(c *draw.Canvas, box draw.Box) {
	// The projection keeps a margin for names, which a thumbnail has none of.
	projection := Framing(t.Places).On(box.Grown(8), math.MaxInt32)
	var edges, players draw.Path
	for _, e := range t.Scenario.Edges[:min(len(t.Scenario.Edges), 300)] {
		edges.Move(projection.At(t.Places[e.From])).Line(projection.At(t.Places[e.To]))
	}
	for _, place := range t.Places {
		players.Dot(projection.At(place))
	}
	crowding := math.Sqrt(float64(len(t.Places)))
	c.Shape(&edges, draw.Style{Stroke: draw.Faint, Width: min(1.2, 3/crowding)})
	c.Shape(&players, draw.Style{Stroke: draw.Accent, Width: min(11, 4+12/crowding, 50/crowding)})
}
