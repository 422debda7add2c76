package figure

import (
	"math"
	"strconv"

	"polyplay/app/internal/document"
	"polyplay/app/internal/view/draw"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Players drawn smaller than these lose their rings, and their names.
const (
	ringRadius = 8
	nameRadius = 13
)

// Network is the interaction graph, as seen through a camera.
type Network struct {
	Scenario scenario.Scenario
	Places   []scenario.Point
	Projection
	Selection document.Selection
	// Offending lists the edges that keep the game from being zero-sum.
	Offending []int
	// Games holds the name of each edge's game, or "" for one that has none. It may be nil.
	Games []string
	// Starts, unless nil, are shown in the players' centres in place of their names.
	Starts game.Profile

	// Arranged sets these: each edge's line, and where the words beside each player and on each edge go.
	curves                []curve
	playerLabels, onEdges []draw.Box
}

// Arranged returns the network with its edges led round the players, and its words placed within a box.
func (n Network) Arranged(box draw.Box) Network {
	n.curves = n.route(box)
	n.playerLabels, n.onEdges = n.placeLabels(box)
	return n
}

// Centre returns where a player is drawn.
func (n Network) Centre(player int) draw.Point { return n.At(n.Places[player]) }

// PlayerAt returns the nearest player whose ring is within reach of a point, or -1.
func (n Network) PlayerAt(at draw.Point, reach float64) int {
	found, shortest := -1, n.Radius+reach
	for player := range n.Places {
		if distance := n.Centre(player).Distance(at); distance <= shortest {
			found, shortest = player, distance
		}
	}
	return found
}

// EdgeAt returns the nearest edge within reach of a point, or -1.
func (n Network) EdgeAt(at draw.Point, reach float64) int {
	found := -1
	for index, line := range n.curves {
		if index < len(n.onEdges) && n.onEdges[index].Contains(at) {
			return index
		}
		if distance := line.distance(at); distance <= reach {
			found, reach = index, distance
		}
	}
	return found
}

// DrawGraph draws what stays still during a run: the edges, the names and the selection.
func (n Network) DrawGraph(c *draw.Canvas) {
	var plain, offending, selected draw.Path
	offends := make([]bool, len(n.Scenario.Edges))
	for _, index := range n.Offending {
		offends[index] = true
	}
	// More lines than this only make grey, so a dense graph shows an even sample.
	stride := 1 + len(n.Scenario.Edges)/3000
	for index, e := range n.Scenario.Edges {
		if n.touchesSelection(index, e) {
			n.curves[index].addTo(&selected)
		}
		if index%stride != 0 {
			continue
		}
		if offends[index] {
			n.curves[index].addTo(&offending)
		} else {
			n.curves[index].addTo(&plain)
		}
	}
	crowding := math.Sqrt(float64(len(n.Scenario.Edges)/stride) + 1)
	width := max(0.6, min(1.6, 8/crowding))
	if n.Selection.Kind == document.Edge {
		c.Shape(&selected, draw.Style{Stroke: draw.Accent, Width: 14, Opacity: 0.14})
	}
	c.Shape(&plain,
		draw.Style{Stroke: draw.Faint, Width: width, Opacity: max(0.16, min(0.8, 5/crowding)), Name: "edges"})
	c.Shape(&selected, draw.Style{Stroke: draw.Accent, Width: width + 0.4, Name: "selected edges"})
	c.Shape(&offending, draw.Style{Stroke: draw.Warm, Width: width + 1.4, Dash: "2 6", Name: "offending edges"})
	n.drawPlayers(c)
}

func (n Network) touchesSelection(index int, e game.Edge) bool {
	if n.Selection.Kind == document.Player {
		return e.From == n.Selection.Index || e.To == n.Selection.Index
	}
	return n.Selection == document.Selection{Kind: document.Edge, Index: index}
}

func (n Network) drawPlayers(c *draw.Canvas) {
	if n.Selection.Kind == document.Player {
		c.Shape(new(draw.Path).Circle(n.Centre(n.Selection.Index), n.Radius+5),
			draw.Style{Fill: draw.Paper, Stroke: draw.Accent, Width: 2, Name: "selected player"})
	}
	if n.Radius < ringRadius {
		return
	}
	for index, player := range n.Scenario.Players {
		centre := n.Centre(index)
		if !n.inView(c, centre) {
			continue
		}
		disc := draw.Style{Fill: draw.Paper, Name: "player " + strconv.Itoa(index)}
		c.Shape(new(draw.Path).Circle(centre, n.Radius+2), disc)
		name := player.Name
		if !fitsInRing(name, n.Radius) {
			// The whole name stands beside the ring.
			name = string([]rune(name)[:1])
		}
		if n.showsNames() {
			c.Text(centre, name, draw.Font{Ink: draw.Text, Bold: true, Anchor: draw.Middle})
		}
	}
	n.drawRings(c, n.Starts, 0.15*n.Radius, draw.Style{Width: 0.28 * n.Radius, Name: "starts"})
}

func (n Network) showsNames() bool { return n.Radius >= nameRadius && n.Starts == nil }

func (n Network) inView(c *draw.Canvas, at draw.Point) bool {
	return c.Bounds().Grown(n.Radius).Contains(at)
}

// fitsInRing allows for the name's bold type, which is wider than the estimate.
func fitsInRing(name string, radius float64) bool { return draw.TextWidth(name) <= 1.28*radius }
