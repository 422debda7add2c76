// Package network is the panel in which the interaction graph is drawn and watched.
package network

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

const zoomStep = 1.3

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowGraph, Label: "Network", Help: "Who plays with whom, and what each plays.",
		Drawn: true, Moves: true, New: func(s *session.Session) app.Composer { return &Panel{Session: s} },
	})
}

// Panel is the network editor. It is the large figure, or else stands small beside the payoffs.
type Panel struct {
	app.Compo
	Session *session.Session

	opened int
	camera figure.Camera
	// steered reports that the user has moved the camera, which then stays put.
	steered bool
	// shown is the network as it is arranged in box, which is the canvas less its key.
	shown       figure.Network
	canvas, box draw.Box
	hover       widget.Hover
	gesture     gesture
	joining     joining
	// anchor is the player whose edges the arrow keys go round.
	anchor int
	// writing reports that the story is being edited.
	writing bool
}

// Render implements app.Composer.
func (p *Panel) Render() app.UI {
	s := p.Session
	if p.opened != s.Opened {
		p.opened, p.gesture, p.joining, p.writing = s.Opened, gesture{}, joining{}, false
		p.fit()
	}
	p.joining.lapse(len(s.Places()))
	// A key or a click may come before the next painting, and must find the players of this game.
	p.arrange(p.canvas)
	canvas := ui.El("div.figure.network", p.layers()...).ID(panel.NetworkID).
		Attr("role", "application").Attr("tabindex", "0").Label(p.summary()).
		Attr("aria-describedby", "network-play network-keys").
		Flag("data-steered", p.steered).Flag("data-joining", p.joining.active).On("keydown", p.onKey)
	p.handlePointers(canvas)
	return ui.Render(p, p.frame().Flag("data-editable", s.Whole()).Add(
		ui.If(s.Whole(), p.story()), ui.El("div.drawing", canvas, p.nameBox()), p.foot(),
		ui.El("p.unseen").ID("network-play").Text(p.whoPlaysWhat()),
		ui.El("p.unseen").ID("network-keys").Text(p.keysHelp())))
}

func (p *Panel) frame() *ui.Node {
	s := p.Session
	switch {
	case s.NetworkIsLarge():
		return panel.LargeFrame(s, scenario.ShowGraph, p.drawWhole, p.menuItems()...)
	case s.Whole():
		return panel.Frame(s, scenario.ShowGraph, "Game")
	}
	menu := panel.Menu(s, scenario.ShowGraph, "Network", p.drawWhole, p.menuItems()...)
	return panel.Frame(s, scenario.ShowGraph, "Network", menu)
}

func (p *Panel) menuItems() []*ui.Node {
	s := p.Session
	var items []*ui.Node
	if s.Whole() {
		join := widget.Item("Add edge", "Choose two players to join (C). You can also drag one onto the other.",
			p.toggleJoining)
		items = []*ui.Node{
			p.storyItem(),
			join.ID("add-edge").State("aria-pressed", p.joining.active).Flag("disabled", len(s.Places()) < 2),
			widget.Item("Tidy", "Lay the players out automatically.", p.tidy),
		}
	}
	zoom := widget.Row(ui.Text("Zoom"), widget.Tools(
		widget.IconButton(widget.Minus, "Zoom out", "Show more.", func() { p.zoom(1/zoomStep, p.box.Centre()) }),
		widget.IconButton(widget.Plus, "Zoom in", "Show it larger.", func() { p.zoom(zoomStep, p.box.Centre()) }),
		widget.IconButton(widget.Fit, "Fit", "Show the whole network.", p.fit)))
	return append(items, zoom.Attr("class", "zooming"), ui.El("hr"))
}

func (p *Panel) summary() string {
	s := p.Session.Scenario()
	return fmt.Sprintf("Network of %s and %s", words.Plural(len(s.Players), "player"),
		words.Plural(len(s.Edges), "edge"))
}

// whoPlaysWhat says what the drawing does, for those who cannot see it.
func (p *Panel) whoPlaysWhat() string {
	var parts []string
	players, strategies := p.Session.Scenario().Players, p.painted(p.Session.Chosen())
	if len(players) > figure.MostDescribed {
		for _, key := range figure.ActionKeys(players, strategies) {
			parts = append(parts, key.Label)
		}
	} else {
		for i, player := range players {
			parts = append(parts, player.Name+": "+figure.Plays(player, strategies[i]))
		}
	}
	return strings.Join(parts, ", ")
}

// keepInView frames the network anew once a player lies outside a view that the user has not set.
func (p *Panel) keepInView() {
	at := p.camera.On(p.box, p.Session.Scenario().Players)
	outside := func(place scenario.Point) bool { return at.Inside(at.At(place)).Distance(at.At(place)) > 2 }
	if !p.steered && slices.ContainsFunc(p.Session.Places(), outside) {
		p.fit()
	}
}

func (p *Panel) fit() { p.camera, p.steered = figure.Framing(p.Session.Places()), false }

func (p *Panel) zoom(factor float64, about draw.Point) {
	centre := p.box.Centre()
	p.camera, p.steered = p.camera.Zoomed(factor, about.Shifted(-centre.X, -centre.Y)), true
}

func (p *Panel) pan(right, down float64) { p.camera, p.steered = p.camera.Panned(right, down), true }

// reveal pans to a player that is out of view.
func (p *Panel) reveal(player int) {
	if n := p.shown; p.steered && !p.box.Contains(n.Centre(player)) {
		at := n.Centre(player)
		p.pan(n.Inside(at).X-at.X, n.Inside(at).Y-at.Y)
	}
}

func (p *Panel) tidy() {
	p.Session.Change(edit.Unplace(p.Session.Scenario()))
	p.fit()
}
