package figure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"polyplay/app/internal/view/draw"
)

// Space is a drawing of all the mixed strategies of one or two players.
type Space interface {
	// Players returns the indices of its players, among the strategies drawn.
	Players() []int
	// StrategiesAt returns its players' strategies at a place near the drawing.
	// It returns nil elsewhere, and where a place stands for many strategies.
	StrategiesAt(at draw.Point, reach float64) [][]float64
	// Width returns how wide the drawing is.
	Width() float64

	place(probability func(player, action int) float64) draw.Point
	outline(c *draw.Canvas, players []Strategy)
}

// A start on the very edge would never leave it.
const leastStartShare = 0.01

var outlineStyle = draw.Style{Stroke: draw.Faint, Name: "space"}

// polygon puts each action at a corner. With three it is the simplex itself, and with more a projection.
type polygon struct {
	player  int
	tile    draw.Box
	corners []draw.Point
}

func newPolygon(player, actions int, tile draw.Box) polygon {
	centre := tile.Centre().Shifted(0, 9)
	radius := math.Min(tile.Width()/2-24, tile.Height()/2-26)
	if actions == 3 {
		radius = math.Min((tile.Width()-14)/math.Sqrt(3), (tile.Height()-59)/1.5)
		centre.Y += radius / 4
	}
	corners := make([]draw.Point, actions)
	for action := range corners {
		corners[action] = draw.Around(centre, math.Max(radius, 4), float64(action)/float64(actions))
	}
	return polygon{player, tile, corners}
}

func (p polygon) Players() []int { return []int{p.player} }

func (p polygon) Width() float64 { return p.tile.Width() }

func (p polygon) place(probability func(player, action int) float64) (at draw.Point) {
	for action, corner := range p.corners {
		share := probability(p.player, action)
		at = at.Shifted(share*corner.X, share*corner.Y)
	}
	return at
}

func (p polygon) StrategiesAt(at draw.Point, reach float64) [][]float64 {
	if len(p.corners) != 3 {
		return nil
	}
	height := p.corners[1].Y - p.corners[0].Y
	top := (p.corners[1].Y - at.Y) / height
	right := (1-top)/2 + (at.X-p.corners[0].X)/(p.corners[1].X-p.corners[2].X)
	shares := []float64{top, right, 1 - top - right}
	if min(shares[0], shares[1], shares[2]) < -reach/height {
		return nil
	}
	return [][]float64{inPercent(shares)}
}

func (p polygon) outline(c *draw.Canvas, players []Strategy) {
	player := players[p.player]
	c.Shape(new(draw.Path).Polygon(p.corners...), outlineStyle)
	centre := p.corners[0].Towards(p.corners[len(p.corners)/2], 0.5)
	centre.X = p.corners[0].X
	c.Text(p.corners[0].Shifted(0, -29), draw.Shorten(player.Name, p.tile.Width()),
		draw.Font{Ink: draw.Text, Bold: true, Anchor: draw.Middle})
	for action, corner := range p.corners {
		c.Shape(new(draw.Path).Dot(corner), draw.Style{Stroke: draw.Palette(action), Width: 7})
		at, font, room := centre.Towards(corner, 1+13/centre.Distance(corner)), draw.Font{Anchor: draw.Middle}, 30.0
		switch {
		case action == 0:
			room = p.tile.Width() / 2
		case len(p.corners) == 3:
			side := p.corners[1].X - p.corners[2].X
			at, room = corner.Shifted(0, 13), side-math.Min(draw.TextWidth(player.Actions[3-action]), side/2)-3
			font.Anchor = [...]draw.Anchor{1: draw.End, 2: draw.Start}[action]
		case math.Abs(corner.X-centre.X) > 1:
			room = math.Max(room, math.Min(at.X-p.tile.Left, p.tile.Right-at.X))
			at, font.Anchor = at.Shifted(-5, 0), draw.Start
			if corner.X < centre.X {
				at, font.Anchor = at.Shifted(10, 0), draw.End
			}
		}
		c.Text(at, draw.Shorten(player.Actions[action], room), font)
	}
}

// square shows two players with two actions each, by the chance of each one's first action.
type square struct {
	across, up int
	plot       draw.Plot
}

func newSquare(across, up int, tile draw.Box, players []Strategy) square {
	side := math.Max(8, math.Min(tile.Width()-76, tile.Height()-46))
	axis := func(player Strategy) draw.Scale {
		return draw.Scale{High: 1, Title: draw.Shorten(player.Name+" plays "+player.Actions[0], side+30)}
	}
	area := draw.BoxAround(tile.Centre().Shifted(22, -14), side, side)
	return square{across, up, draw.PlotIn(area, axis(players[across]), axis(players[up]))}
}

func (s square) Players() []int { return []int{s.across, s.up} }

func (s square) Width() float64 { return s.plot.Area.Width() }

func (s square) place(probability func(player, action int) float64) draw.Point {
	return s.plot.At(probability(s.across, 0), probability(s.up, 0))
}

func (s square) StrategiesAt(at draw.Point, reach float64) [][]float64 {
	x, y := s.plot.X.Value(at.X), s.plot.Y.Value(at.Y)
	if min(x, y, 1-x, 1-y) < -reach/s.plot.Area.Width() {
		return nil
	}
	return [][]float64{inPercent([]float64{x, 1 - x}), inPercent([]float64{y, 1 - y})}
}

func (s square) outline(c *draw.Canvas, _ []Strategy) {
	c.Axes(s.plot)
	c.Shape(new(draw.Path).Box(s.plot.Area), outlineStyle)
}

// inPercent moves shares into the interior, and rounds them to whole percentages that add up.
func inPercent(shares []float64) []float64 {
	total, largest := 0.0, floats.MaxIdx(shares)
	for _, share := range shares {
		total += math.Max(share, 0)
	}
	rest := 100.0
	for i, share := range shares {
		if i != largest {
			percent := math.Round(100 * math.Max(share/total, leastStartShare))
			shares[i], rest = percent/100, rest-percent
		}
	}
	shares[largest] = rest / 100
	return shares
}
