package figure

import (
	"math"

	"polyplay/app/internal/view/draw"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/portrait"
)

// Thumbnail is a small picture of a scenario: its network or its one table, beside what the players do.
type Thumbnail struct {
	Scenario scenario.Scenario
	Places   []scenario.Point
	// Actions colours each player of a network, unless it is nil.
	Actions []int
	// Trails holds the first players' strategies over time: from the scenario's own start, and then from others.
	Trails [][]game.Profile
	// Gaps holds each run's QRE gap over time. It is drawn in place of the trails.
	Gaps [][]float64
}

// Draw draws the thumbnail.
func (t Thumbnail) Draw(c *draw.Canvas) {
	left, right := c.Bounds().Grown(-12), c.Bounds().Grown(-12)
	left.Right, right.Left = c.Width/2-8, c.Width/2+8
	if len(t.Places) == 2 && len(t.Scenario.Edges) == 1 {
		drawMatrix(c, left, t.Scenario.Edges[0])
	} else {
		// The projection leaves room for rings and names, where a thumbnail has only dots.
		DrawDots(c, left.Grown(8), t.Places, t.Scenario.Edges[:min(len(t.Scenario.Edges), 100)], t.Actions)
	}
	switch {
	case t.Gaps != nil:
		t.drawGaps(c, right)
	case t.Trails == nil:
	case portrait.PlaneOf(t.Scenario.Game()) == portrait.Square:
		t.drawSquare(c, right)
	case len(t.Places) <= 3 && len(t.Scenario.Players[0].Actions) == 3 && t.Scenario.Players[0].Delay == nil:
		t.drawTriangle(c, right)
	default:
		t.drawShares(c, right)
	}
}

// drawMatrix tints a table's cells. Where the players have payoffs of their own, each has half of the cell.
func drawMatrix(c *draw.Canvas, box draw.Box, edge game.Edge) {
	rows, columns := float64(len(edge.Payoff)), float64(len(edge.Payoff[0]))
	side := min(box.Width()/columns, box.Height()/rows)
	corner := box.Centre().Shifted(-side*columns/2, -side*rows/2)
	largest := max(edge.Payoff.Norm(), edge.ReversePayoff().Norm())
	tint := func(payoff float64) draw.Style {
		style := draw.Style{Fill: draw.Accent, Opacity: 0.08 + 0.6*math.Abs(payoff)/largest}
		if payoff < 0 {
			style.Fill = draw.Warm
		}
		return style
	}
	for row, payoffs := range edge.Payoff {
		for column, payoff := range payoffs {
			a, inner := corner.Shifted(side*float64(column), side*float64(row)), side-1.5
			b, d, opposite := a.Shifted(inner, 0), a.Shifted(0, inner), a.Shifted(inner, inner)
			if edge.Reverse == nil {
				c.Shape(new(draw.Path).Polygon(a, b, opposite, d), tint(payoff))
				continue
			}
			c.Shape(new(draw.Path).Polygon(a, opposite, d), tint(payoff))
			c.Shape(new(draw.Path).Polygon(a, b, opposite), tint(edge.Reverse[column][row]))
		}
	}
}

// drawTrail draws a path through the strategies, with a dot where it ends.
func drawTrail(c *draw.Canvas, trail []game.Profile, style draw.Style, at func(game.Profile) draw.Point) {
	var path draw.Path
	for _, strategies := range trail {
		path.Line(at(strategies))
	}
	style.Name = "run"
	c.Shape(&path, style)
	c.Shape(new(draw.Path).Dot(at(trail[len(trail)-1])), draw.Style{Stroke: style.Stroke, Width: 5})
}

func (t Thumbnail) drawSquare(c *draw.Canvas, box draw.Box) {
	side := min(box.Width(), box.Height())
	corner := box.Centre().Shifted(-side/2, side/2)
	at := func(s game.Profile) draw.Point { return corner.Shifted(side*s[0][0], -side*s[1][0]) }
	c.Shape(new(draw.Path).Square(box.Centre(), side/2), draw.Style{Stroke: draw.Faint, Opacity: 0.6})
	for _, trail := range t.Trails[1:] {
		end := trail[len(trail)-1]
		drawTrail(c, trail, draw.Style{Stroke: draw.Palette(int(math.Round(end[0][1]))), Opacity: 0.6}, at)
	}
	drawTrail(c, t.Trails[0], draw.Style{Stroke: draw.Accent, Width: 1.6}, at)
}

func (t Thumbnail) drawTriangle(c *draw.Canvas, box draw.Box) {
	radius := min(box.Width()/math.Sqrt(3), box.Height()/1.5)
	var corners [3]draw.Point
	for action := range corners {
		corners[action] = draw.Around(box.Centre().Shifted(0, radius/4), radius, float64(action)/3)
	}
	c.Shape(new(draw.Path).Polygon(corners[:]...), draw.Style{Stroke: draw.Faint, Opacity: 0.6})
	for player := range t.Trails[0][0] {
		drawTrail(c, t.Trails[0], draw.Style{Stroke: draw.Palette(player)}, func(s game.Profile) draw.Point {
			return placeOf(polygon{corners: corners[:]}, s[player])
		})
	}
}

// drawShares stacks the probabilities of the last player that was kept, over time.
func (t Thumbnail) drawShares(c *draw.Canvas, box draw.Box) {
	trail := t.Trails[0]
	player := len(trail[0]) - 1
	below := make([]float64, len(trail))
	edge := func(sample int) draw.Point {
		x := box.Left + box.Width()*float64(sample)/float64(len(trail)-1)
		return draw.Point{X: x, Y: box.Bottom - box.Height()*below[sample]}
	}
	for action := range trail[0][player] {
		var band draw.Path
		for sample := len(trail) - 1; sample >= 0; sample-- {
			band.Line(edge(sample))
		}
		for sample, strategies := range trail {
			below[sample] += strategies[player][action]
			band.Line(edge(sample))
		}
		c.Shape(&band, draw.Style{Fill: draw.Palette(action), Opacity: 0.7, Name: "run"})
	}
}

func (t Thumbnail) drawGaps(c *draw.Canvas, box draw.Box) {
	chart := Chart{X: draw.Scale{High: 1}, Y: draw.Scale{Log: true}}
	for i, gaps := range t.Gaps {
		run := Series{Y: gaps, Style: RunStyle(i)}
		for sample := range gaps {
			run.X = append(run.X, float64(sample)/float64(len(gaps)))
		}
		chart.Series = append(chart.Series, run)
	}
	for _, run := range chart.Series {
		run.draw(c, draw.PlotIn(box, chart.X, chart.fittedY()))
	}
}
