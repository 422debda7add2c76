package network

import (
	"cmp"
	"slices"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/equilibrium"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// layers are what stays still, the rings, and the words. New words make the browser parse their whole layer again, so
// they are kept apart from the rings of a crowd.
func (p *Panel) layers() []*ui.Node {
	chosen := p.Session.Chosen()
	return []*ui.Node{
		widget.Picture(func(c *draw.Canvas) {
			if c.Bounds() != p.canvas {
				p.arrange(c.Bounds())
			}
			p.shown.DrawGraph(c)
			p.drawInvitation(c, p.shown)
		}),
		widget.Animation(func(c *draw.Canvas) {
			if chosen != nil {
				p.shown.DrawEquilibrium(c, p.painted(chosen))
			} else {
				p.shown.DrawPlay(c, p.painted(chosen), p.Session.Clock.Phase)
			}
		}),
		widget.Animation(func(c *draw.Canvas) { p.drawWords(c, p.painted(chosen)) }),
	}
}

// painted returns the strategies that the players show: a student's answer, the chosen equilibrium, or else the run.
func (p *Panel) painted(chosen *equilibrium.Equilibrium) game.Profile {
	if picks := p.Session.Lesson.Picks(); picks != nil {
		return picks
	}
	if chosen != nil {
		return chosen.Policy
	}
	return p.Session.Picked().Policy
}

// arrange lays the network out on a canvas, below its key.
func (p *Panel) arrange(canvas draw.Box) {
	p.canvas, p.box = canvas, canvas
	if p.Session.NetworkIsLarge() {
		// The key has its row whatever it says, so that the network holds still.
		p.box.Top += draw.LineHeight + 2
	}
	p.keepInView()
	p.shown = p.network(p.camera, p.box, p.Session.Selection())
}

// network returns the graph as a camera shows it in a box.
func (p *Panel) network(camera figure.Camera, box draw.Box, selection document.Selection) figure.Network {
	s := p.Session
	n := figure.Network{Scenario: s.Settings(), Places: s.Places(), Selection: selection}
	n.Projection = camera.On(box, n.Scenario.Players)
	// To one who asks about the theory, a few such edges are worth pointing out. A game made of them is no mistake.
	class := s.Picked().Classification
	if class.Class == game.GeneralSum && len(class.Offending) < len(n.Scenario.Edges) &&
		(s.View().Bounds || !s.Whole()) {
		n.Offending = class.Offending
	}
	if n.Described && s.Whole() {
		for _, e := range n.Scenario.Edges {
			classic, _ := content.ClassicOn(e)
			n.Games = append(n.Games, classic.Title)
		}
	}
	if p.showsStarts() {
		n.Starts = edit.Starts(n.Scenario)
	}
	return n.Arranged(box)
}

// showsStarts reports a crowd in which a way of playing can be seen to spread from where it began.
func (p *Panel) showsStarts() bool {
	s := p.Session
	return s.NetworkIsLarge() && (len(s.Places()) > figure.MostDescribed || !s.Whole()) && s.IsCrowd() &&
		!s.Lesson.Still()
}

// switchesStarts reports whether a tap on a player can change its start.
func (p *Panel) switchesStarts() bool {
	return p.showsStarts() && p.Session.View().Parts.Has(scenario.ShowStart)
}

func (p *Panel) drawWords(c *draw.Canvas, strategies game.Profile) {
	n := p.shown
	n.DrawLabels(c, strategies)
	if keys := figure.ActionKeys(n.Scenario.Players, strategies); p.Session.NetworkIsLarge() &&
		new(draw.Canvas).Legend(c.Bounds(), keys).Top <= p.box.Top {
		c.Legend(c.Bounds(), keys)
	}
	p.drawGesture(c, n)
	if p.hover.At == nil || p.gesture.moved || p.joining.active || p.Session.View().Naming {
		return
	}
	// Of two actions, the words beside the player say all.
	if player := n.PlayerAt(*p.hover.At, 2); player >= 0 && (!n.Described || len(strategies[player]) > 2) {
		drawReadout(c, n, player, strategies[player])
	}
}

func drawReadout(c *draw.Canvas, n figure.Network, player int, strategy []float64) {
	var keys []draw.Key
	who := n.Scenario.Players[player]
	for _, action := range likeliest(strategy, draw.PaletteSize) {
		label := draw.Shorten(who.Actions[action], 140) + "  " + words.Percent(strategy[action])
		keys = append(keys, figure.ActionKey(action, label))
	}
	c.Readout(n.Centre(player), n.Radius+8, draw.Shorten(who.Name, 180), keys)
}

// likeliest returns at most count actions, in their own order.
func likeliest(strategy []float64, count int) []int {
	actions := make([]int, len(strategy))
	for action := range actions {
		actions[action] = action
	}
	slices.SortStableFunc(actions, func(a, b int) int { return cmp.Compare(strategy[b], strategy[a]) })
	actions = actions[:min(count, len(actions))]
	slices.Sort(actions)
	return actions
}

// drawWhole is the network as it is exported: all of it, with nothing selected.
func (p *Panel) drawWhole(c *draw.Canvas) {
	strategies := p.painted(p.Session.Chosen())
	box := c.Legend(c.Bounds(), figure.ActionKeys(p.Session.Scenario().Players, strategies))
	n := p.network(figure.Framing(p.Session.Places()), box, document.Selection{})
	n.DrawGraph(c)
	n.DrawPlay(c, strategies, 0)
	n.DrawLabels(c, strategies)
}
