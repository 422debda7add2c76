package figure

import (
	"math"

	"polyplay/app/internal/view/draw"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// DrawDots draws a network as straight lines, with a dot in the colour of each player's action. It returns where the
// places have been drawn.
func DrawDots(c *draw.Canvas, box draw.Box, places []scenario.Point, edges []game.Edge, actions []int) Projection {
	projection := Framing(places).On(box, make([]scenario.Player, len(places)))
	var lines draw.Path
	for _, e := range edges {
		lines.Move(projection.At(places[e.From])).Line(projection.At(places[e.To]))
	}
	crowding := math.Sqrt(float64(len(places)))
	c.Shape(&lines, draw.Style{Stroke: draw.Faint, Width: min(1.2, box.Height()/30/crowding)})
	var players [draw.PaletteSize]draw.Path
	for player, action := range actions {
		players[action%draw.PaletteSize].Dot(projection.At(places[player]))
	}
	for colour := range players {
		c.Shape(&players[colour], draw.Style{Stroke: draw.Palette(colour), Width: min(11, 5+12/crowding, 70/crowding)})
	}
	return projection
}
