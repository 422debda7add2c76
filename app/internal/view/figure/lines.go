package figure

import (
	"math"
	"slices"

	"polyplay/app/internal/view/draw"
)

// DrawLines draws each player's probabilities against time.
func (s Strategies) DrawLines(c *draw.Canvas, pointer *draw.Point) {
	// Players who name their actions alike share one legend.
	shared := len(s.Players) > 0 &&
		!slices.ContainsFunc(s.Players, func(p Strategy) bool { return !slices.Equal(p.Actions, s.Players[0].Actions) })
	var keys []draw.Key
	if shared {
		keys = s.chart(s.Players[0]).keys()
	}
	tiles := Tiles(c.Legend(c.Bounds(), s.withCount(s.keys(keys...), len(s.Players))), len(s.Players), 1.2)
	// The tile under the pointer goes last, so that its readout lies over the others.
	for _, underPointer := range []bool{false, true} {
		for n, tile := range tiles {
			if (pointer != nil && tile.Contains(*pointer)) == underPointer {
				s.drawLines(c, tile, s.Players[n], !shared, pointer)
			}
		}
	}
}

func (s Strategies) chart(player Strategy) Chart {
	chart := Chart{X: RoundAxis(s.History.End(), s.Rounds), Y: draw.Scale{High: 1}, NoLegend: true}
	if s.Round < s.History.End() {
		chart.Cursor = float64(s.Round)
	}
	for action := range player.Tracked {
		line := Recorded(s.History, player.Column+action, player.Actions[action], Line(action))
		chart.Series = append(chart.Series, line)
	}
	return chart
}

func (s Strategies) drawLines(c *draw.Canvas, tile draw.Box, player Strategy, withLegend bool, pointer *draw.Point) {
	name, chart := draw.Shorten(player.Name, tile.Width()/3), s.chart(player)
	c.Text(draw.Point{X: tile.Left + 2, Y: tile.Top + 8}, name, draw.Font{Ink: draw.Text, Bold: true})
	legend := tile
	legend.Left += 1.1*draw.TextWidth(name) + 10
	tile.Top += 16
	// A long key gives way where it would leave the lines too little height.
	if withLegend && (player.Tracked <= 4 || new(draw.Canvas).Legend(legend, chart.keys()).Height() > 130) {
		tile.Top = math.Max(tile.Top, c.Legend(legend, chart.keys()).Top-2)
	}
	if tile.Height() < 150 {
		// A small tile spends no height on the title of the axis.
		chart.X.Title = ""
	}
	plot := chart.Draw(c, tile, pointer)
	for action := range player.Tracked {
		if player.Nash != nil {
			key, _ := s.nashMark()
			at := plot.At(chart.X.High, player.Nash[action]).Shifted(15, 0)
			c.Shape(key.Mark(new(draw.Path), at, 3.5), key.Style)
			c.Shape(new(draw.Path).Dot(at), draw.Style{Stroke: draw.Palette(action), Width: 3.5})
		}
		if player.QRE != nil {
			c.Shape(qreKey.Mark(new(draw.Path), plot.At(chart.X.High, player.QRE[action]).Shifted(6, 0), 3.8),
				draw.Style{Fill: draw.Palette(action), Name: "qre"})
		}
	}
}
