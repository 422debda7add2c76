package preview

import (
	"fmt"
	"math"
	"strings"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/layout"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// A network of more edges is only a grey patch, and one of more players has no room for their names.
const (
	mostDrawn = 3000
	mostNamed = 40
)

// network is a picture of the network, beside what was read and the choice of its game.
func (d *Dialog) network() *ui.Node {
	n := d.shown.Network
	var games []widget.Option[int]
	for i, game := range d.edgeGames() {
		games = append(games, widget.Option[int]{Value: i, Label: game.Title})
	}
	summary := words.Sentence(n.Describe())
	names := words.FirstOf(n.Players, 8)
	about := ui.El("div.stack", ui.El("p").ID("intake-read").Text(summary), widget.Note("Players: "+names+"."))
	for _, note := range n.Notes {
		about.Add(widget.Note(note))
	}
	about.Add(widget.Choice("intake-each", "On every edge", "The game that each pair of neighbours plays.",
		games, d.edgeGame, func(i int) { d.edgeGame, d.problem = i, nil }),
		widget.ProblemOf(d.problem))
	if len(n.Edges) > mostDrawn {
		return about
	}
	if d.places == nil {
		d.places = layout.Places(edit.Network(n.Players, n.Edges))
	}
	return ui.El("div.sides", widget.Figure(summary, widget.Picture(d.draw)), about)
}

func (d *Dialog) draw(c *draw.Canvas) {
	n, box := d.shown.Network, c.Bounds().Grown(-24)
	if len(d.places) != len(n.Players) {
		return
	}
	low, high := layout.Bounds(d.places)
	scale := min(box.Width()/max(high.X-low.X, 1e-9), box.Height()/max(high.Y-low.Y, 1e-9))
	at := func(player int) draw.Point {
		p := d.places[player]
		return box.Centre().Shifted(scale*(p.X-(low.X+high.X)/2), scale*(p.Y-(low.Y+high.Y)/2))
	}
	var edges, players draw.Path
	for _, e := range n.Edges {
		edges.Move(at(e[0])).Line(at(e[1]))
	}
	crowding := math.Sqrt(float64(len(n.Players)))
	c.Shape(&edges, draw.Style{Stroke: draw.Faint, Width: min(1.2, 6/crowding)})
	for player := range n.Players {
		players.Dot(at(player))
	}
	c.Shape(&players, draw.Style{Stroke: draw.Accent, Width: min(10, 45/crowding+1)})
	if len(n.Players) <= mostNamed {
		for player, name := range n.Players {
			c.Text(at(player).Shifted(0, -9), draw.Shorten(name, 70), draw.Font{Anchor: draw.Middle, Halo: true})
		}
	}
}

// edgeGames lists the well-known games, and then the one that is open if it has two players.
func (d *Dialog) edgeGames() (games []format.Table) {
	add := func(s scenario.Scenario, title string) {
		table := edit.Table(s, 0)
		table.Title = title
		games = append(games, table)
	}
	for _, classic := range content.Classics() {
		add(classic, classic.Title)
	}
	if open := d.Session.Scenario(); len(open.Players) == 2 && len(open.Edges) == 1 {
		add(open, "The open game")
	}
	return games
}

func (d *Dialog) takeNetwork() {
	n, each := d.shown.Network, d.edgeGames()[d.edgeGame]
	s, err := edit.Playing(edit.Network(n.Players, n.Edges), each, 1)
	if d.problem = err; err != nil {
		return
	}
	if d.edgeGame == len(content.Classics()) {
		each.Title = d.Session.Scenario().Title
	}
	s.Title = strings.TrimPrefix(fmt.Sprintf("%s, in a network of %d", each.Title, len(s.Players)), ", ")
	widget.CloseDialog()
	d.Session.Router.Preview.UseGame(s)
}
