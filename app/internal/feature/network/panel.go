// Package network is the panel in which the interaction graph is drawn and watched.
package network

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/edit"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/layout"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

const zoomStep = 1.3

// Panel is the network editor.
type Panel struct {
	app.Compo
	Session *session.Session

	opened int
	camera figure.Camera
	// steered reports that the user has moved the camera, which then stays put.
	steered bool
	box     draw.Box
	hover   widget.Hover
	gesture gesture
	// joining is the player that a connection by keyboard starts from, or nil.
	joining *int
	// anchor is the player whose edges the arrow keys go round.
	anchor int
}

// Render implements app.Composer.
func (p *Panel) Render() app.UI {
	s := p.Session
	if p.opened != s.Opened {
		p.opened, p.gesture, p.joining = s.Opened, gesture{}, nil
		p.fit()
	}
	canvas := ui.El("div.figure.network", widget.Picture(p.drawGraph), widget.Animation(p.drawPlay)).ID("network-canvas").
		Attr("role", "application").Attr("tabindex", "0").Label(p.summary()).Attr("aria-describedby", "network-keys").
		Flag("data-editable", s.Whole()).On("keydown", p.onKey)
	p.handlePointers(canvas)
	panel := widget.Panel("graph", "Network", widget.Tools(
		ui.If(s.Whole(), widget.Quiet("Add player", "Add a player in a free spot.", func() { s.AddPlayer(layout.FreeSpot(s.Places())) })),
		ui.If(s.Whole(), widget.Quiet("Tidy", "Lay the players out automatically.", p.tidy)),
		widget.IconButton(widget.Minus, "Zoom out", "Show more of the network.", func() { p.zoom(1/zoomStep, p.box.Centre()) }),
		widget.IconButton(widget.Plus, "Zoom in", "Show the network larger.", func() { p.zoom(zoomStep, p.box.Centre()) }),
		widget.IconButton(widget.Fit, "Fit", "Show the whole network.", p.fit),
		widget.ExportMenu("graph-export", "Network", p.drawWhole, s.Report),
	))
	return ui.Render(p, panel.Add(canvas, ui.El("p.caption").Text(p.caption()), ui.El("p.unseen").ID("network-keys").Text(keysHelp)))
}

func (p *Panel) summary() string {
	s := p.Session.Scenario()
	return fmt.Sprintf("Network of %s and %s", words.Plural(len(s.Players), "player"), words.Plural(len(s.Edges), "edge"))
}

func (p *Panel) caption() string {
	switch s := p.Session; {
	case p.joining != nil:
		return "Choose the other player with ← and →, then press C again."
	case len(s.Scenario().Players) > 150:
		return p.summary() + ". A square has its likeliest action’s colour."
	case s.Whole():
		return "Drag one player onto another to join them. Double-click to add one."
	}
	return "A ring is a mixed strategy. Dots are payoffs still on their way."
}

// network returns the graph as the camera shows it in a box.
func (p *Panel) network(camera figure.Camera, box draw.Box) figure.Network {
	s := p.Session
	n := figure.Network{Scenario: s.Scenario(), Places: s.Places(), Projection: camera.On(box, len(s.Places())), Selection: s.Selection()}
	if class := s.Run.Classification; class.Class == game.GeneralSum {
		n.Offending = class.Offending
	}
	return n
}

func (p *Panel) shown() figure.Network { return p.network(p.camera, p.box) }

func (p *Panel) drawGraph(c *draw.Canvas) {
	p.box = c.Bounds()
	n := p.shown()
	if !p.steered && slices.ContainsFunc(n.Places, func(place scenario.Point) bool { return !p.box.Contains(n.At(place)) }) {
		p.fit()
	}
	p.shown().DrawGraph(c)
}

func (p *Panel) drawPlay(c *draw.Canvas) {
	n, run := p.network(p.camera, c.Bounds()), p.Session.Run
	n.DrawPlay(c, run.Policy, run.Phase)
	p.drawGesture(c, n)
	if p.hover.At != nil && !p.gesture.moved {
		if player := n.PlayerAt(*p.hover.At, 2); player >= 0 {
			p.drawReadout(c, n, player)
		}
	}
}

func (p *Panel) drawReadout(c *draw.Canvas, n figure.Network, player int) {
	var keys []draw.Key
	who := n.Scenario.Players[player]
	for action, name := range who.Actions[:min(len(who.Actions), draw.PaletteSize)] {
		label := draw.Shorten(name, 140) + "  " + words.Percent(p.Session.Run.Policy[player][action])
		keys = append(keys, draw.Key{Label: label, Mark: (*draw.Path).Circle, Style: draw.Style{Fill: draw.Palette(action)}})
	}
	c.Readout(n.Centre(player), n.Radius+8, draw.Shorten(who.Name, 180), keys)
}

// drawWhole is the network as it is exported: all of it, with nothing selected.
func (p *Panel) drawWhole(c *draw.Canvas) {
	n := p.network(figure.Framing(p.Session.Places()), c.Bounds())
	n.Selection = state.Selection{}
	n.DrawGraph(c)
	n.DrawPlay(c, p.Session.Run.Policy, 0)
}

func (p *Panel) fit() { p.camera, p.steered = figure.Framing(p.Session.Places()), false }

func (p *Panel) zoom(factor float64, about draw.Point) {
	centre := p.box.Centre()
	p.camera, p.steered = p.camera.Zoomed(factor, about.Shifted(-centre.X, -centre.Y)), true
}

func (p *Panel) tidy() {
	p.Session.Change(edit.Unplace(p.Session.Scenario()))
	p.fit()
}
