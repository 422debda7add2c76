package network

import (
	"math"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
)

// drawInvitation points from a selected player that has no edge to its nearest neighbour.
func (p *Panel) drawInvitation(c *draw.Canvas, n figure.Network) {
	lonely := n.Selection.Index
	if !p.Session.Whole() || n.Selection.Kind != document.Player || p.joining.active || p.dragging() ||
		p.Session.View().Naming ||
		edit.FirstEdgeOf(n.Scenario, lonely) >= 0 {
		return
	}
	from, to, length := n.Centre(lonely), draw.Point{}, math.Inf(1)
	for player := range n.Places {
		if distance := n.Centre(player).Distance(from); player != lonely && distance < length {
			to, length = n.Centre(player), distance
		}
	}
	const label, barb = "drag to join", 6
	gap := n.Radius + 11
	if length < 2*gap+draw.TextWidth(label) || math.IsInf(length, 1) {
		return
	}
	tail, tip := from.Towards(to, gap/length), to.Towards(from, gap/length)
	x, y := barb*(from.X-to.X)/length, barb*(from.Y-to.Y)/length
	style := draw.Style{Stroke: draw.Accent, Width: 1.4, Opacity: 0.7}
	c.Shape(new(draw.Path).Move(tip.Shifted(x-y, y+x)).Line(tip).Line(tip.Shifted(x+y, y-x)), style)
	style.Dash, style.Name = "1 5", "invitation"
	half := (math.Abs(x)*draw.TextWidth(label)/2/barb + draw.FontSize) / length
	shaft := new(draw.Path).Move(tail).Line(from.Towards(to, 0.5-half)).Move(tip).Line(from.Towards(to, 0.5+half))
	c.Shape(shaft, style)
	c.Text(from.Towards(to, 0.5), label, draw.Font{Ink: draw.Accent, Anchor: draw.Middle, Halo: true})
}

// drawGesture shows what letting go, or choosing, would do.
func (p *Panel) drawGesture(c *draw.Canvas, n figure.Network) {
	switch g := p.gesture; {
	case p.dragging() && g.target >= 0:
		drawLink(c, n, g.held, g.target)
	case p.dragging():
		end := g.landing(n)
		drawTether(c, n, g.held, end)
		c.Shape(new(draw.Path).Circle(end, n.Radius),
			draw.Style{Fill: draw.Paper, Stroke: draw.Accent, Width: 2, Opacity: 0.9, Name: "carried player"})
		if n.Radius > draw.FontSize {
			c.Text(end, draw.Shorten(n.Scenario.Players[g.held].Name, 1.7*n.Radius),
				draw.Font{Ink: draw.Accent, Bold: true, Anchor: draw.Middle})
		}
	case !p.joining.begun:
	case p.hover.At == nil || p.Session.Inspected() != p.joining.from:
		drawLink(c, n, p.joining.from, p.Session.Inspected())
	case n.PlayerAt(*p.hover.At, grabReach) >= 0:
		drawLink(c, n, p.joining.from, n.PlayerAt(*p.hover.At, grabReach))
	default:
		drawTether(c, n, p.joining.from, *p.hover.At)
	}
}

func drawTether(c *draw.Canvas, n figure.Network, player int, end draw.Point) {
	if home := n.Centre(player); home.Distance(end) > n.Radius {
		c.Line(home.Towards(end, n.Radius/home.Distance(end)), end,
			draw.Style{Stroke: draw.Accent, Width: 2, Dash: "5 5", Name: "tether"})
	}
}

func drawLink(c *draw.Canvas, n figure.Network, from, to int) {
	a, b, radius := n.Centre(from), n.Centre(to), n.Radius+5
	link := new(draw.Path).Circle(a, radius).Circle(b, radius)
	if length := a.Distance(b); length > 2*radius {
		link.Move(a.Towards(b, radius/length)).Line(b.Towards(a, radius/length))
	}
	c.Shape(link, draw.Style{Stroke: draw.Accent, Width: 2.5, Name: "new edge"})
}
