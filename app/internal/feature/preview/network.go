package preview

import (
	"slices"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/document/layout"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// A network of more edges is only a grey patch, and one of more players has no room for their names.
const (
	mostDrawn = 3000
	mostNamed = 40
)

// network is a picture of the network, beside what was read and the choice of its game.
func (d *Dialog) network() *ui.Node {
	n, chosen := d.shown.Network, &d.Session.Router.Preview.EdgeGame
	var games []widget.Option[int]
	for i, game := range d.edgeGames() {
		games = append(games, widget.Option[int]{Value: i, Label: game.Title})
	}
	if len(games) > len(content.Classics()) {
		games[len(games)-1].Label = "The open game"
	}
	summary := words.Sentence(n.Describe())
	names := words.FirstOf(n.Players, 8)
	about := ui.El("div.stack", ui.El("p").ID("intake-read").Text(summary), widget.Note("Players: "+names+"."))
	for _, note := range n.Notes {
		about.Add(widget.Note(note))
	}
	about.Add(widget.Choice("intake-each", "On every edge", "The game that each pair of neighbours plays.",
		games, *chosen, func(i int) { *chosen, d.problem = i, nil }),
		widget.ProblemOf(d.problem))
	if len(n.Edges) > mostDrawn {
		return about
	}
	bare := edit.Network(n.Players, n.Edges)
	if d.places == nil {
		d.places = layout.Places(bare)
	}
	places := d.places
	return ui.El("div.sides", widget.Figure(summary, widget.Picture(func(c *draw.Canvas) {
		projection := figure.DrawDots(c, c.Bounds().Grown(-12), places, bare.Edges, make([]int, len(places)))
		if len(places) <= mostNamed {
			for player, name := range n.Players {
				above := projection.At(places[player]).Shifted(0, -13)
				c.Text(above, draw.Shorten(name, 70), draw.Font{Anchor: draw.Middle, Halo: true})
			}
		}
	})), about)
}

// edgeGames lists the well-known games, and then the one that is open if it has two players.
func (d *Dialog) edgeGames() []scenario.Scenario {
	if open := d.Session.Scenario(); len(open.Players) == 2 && len(open.Edges) == 1 {
		return append(slices.Clip(content.Classics()), open)
	}
	return content.Classics()
}

func (d *Dialog) takeNetwork() {
	n, p := d.shown.Network, d.Session.Router.Preview
	s, err := edit.Playing(edit.Network(n.Players, n.Edges), d.edgeGames()[p.EdgeGame], 1)
	if d.problem = err; err == nil {
		widget.CloseDialog()
		p.UseGame(s)
	}
}
