package network

import (
	"math"
	"time"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/draw"
	"polyplay/app/internal/figure"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

// Distances are in pixels, and generous enough for a finger.
const (
	dragThreshold = 5
	grabReach     = 8
	snapReach     = 16
	doubleTap     = 400 * time.Millisecond
)

// gesture is what the pointers that are down are doing. A player that is
// dragged onto another joins it, and dragged anywhere else moves there.
type gesture struct {
	pointers map[int]draw.Point
	start    draw.Point
	at       draw.Point
	// held is the player being dragged, or -1 for the background.
	held  int
	moved bool
	// tapped is when the background was last tapped, at start.
	tapped time.Time
}

func (p *Panel) handlePointers(canvas *ui.Node) {
	canvas.On("pointerdown", p.press).On("pointermove", p.move).On("pointerup", p.release).On("wheel", p.wheel).
		On("pointercancel", func(ui.Event) { p.gesture = gesture{} }).
		On("pointerleave", func(ui.Event) { p.hover.At = nil })
}

func pointerID(e ui.Event) int { return e.Get("pointerId").Int() }

func (p *Panel) press(e ui.Event) {
	if e.Get("button").Int() != 0 {
		return
	}
	e.Capture()
	g, at := &p.gesture, widget.PointOf(e)
	if len(g.pointers) > 0 && !e.Get("isPrimary").Bool() {
		g.pointers[pointerID(e)], g.held, g.moved = at, -1, true
		return
	}
	if at.Distance(g.start) > 4*dragThreshold {
		g.tapped = time.Time{}
	}
	*g = gesture{pointers: map[int]draw.Point{pointerID(e): at}, start: at, at: at, held: p.shown().PlayerAt(at, grabReach), tapped: g.tapped}
}

func (p *Panel) move(e ui.Event) {
	p.hover.Follow(e)
	g, at := &p.gesture, widget.PointOf(e)
	was, down := g.pointers[pointerID(e)]
	if g.moved = g.moved || down && at.Distance(g.start) > dragThreshold; !down || !g.moved {
		return
	}
	g.pointers[pointerID(e)], g.at = at, at
	if p.dragging() {
		return
	}
	for id, other := range g.pointers {
		if id != pointerID(e) {
			p.zoom(at.Distance(other)/math.Max(was.Distance(other), 1), other.Towards(at, 0.5))
		}
	}
	fingers := float64(len(g.pointers))
	p.camera, p.steered = p.camera.Panned((at.X-was.X)/fingers, (at.Y-was.Y)/fingers), true
	ui.Refresh()
}

// dragging reports whether a player is being carried.
func (p *Panel) dragging() bool {
	g := p.gesture
	return p.Session.Whole() && g.moved && g.held >= 0 && g.held < len(p.Session.Places())
}

// target returns the player that the one being dragged would join, or -1.
func (p *Panel) target(n figure.Network) int {
	if target := n.PlayerAt(p.gesture.at, math.Min(snapReach, n.Radius)); target != p.gesture.held {
		return target
	}
	return -1
}

func (p *Panel) release(e ui.Event) {
	s, g, n := p.Session, &p.gesture, p.shown()
	if _, down := g.pointers[pointerID(e)]; !down {
		return
	}
	switch {
	case p.dragging() && p.target(n) >= 0:
		s.Connect(g.held, p.target(n))
	case p.dragging():
		if p.box.Contains(g.at) {
			s.MovePlayer(g.held, n.Place(n.Centre(g.held).Shifted(g.at.X-g.start.X, g.at.Y-g.start.Y)), "")
			s.Select(state.Player, g.held)
		}
	case !g.moved:
		p.tap(n)
	}
	if delete(g.pointers, pointerID(e)); len(g.pointers) == 0 {
		g.moved = false
	}
}

func (p *Panel) tap(n figure.Network) {
	s, g := p.Session, &p.gesture
	switch edge := n.EdgeAt(g.start, grabReach+2); {
	case g.held >= 0:
		s.Select(state.Player, g.held)
	case edge >= 0:
		s.Select(state.Edge, edge)
	case s.Whole() && time.Since(g.tapped) < doubleTap:
		g.tapped = time.Time{}
		s.AddPlayer(n.Place(g.start))
	default:
		g.tapped = time.Now()
	}
}

func (p *Panel) wheel(e ui.Event) {
	// Where the page can scroll, the wheel is for that; a pinch arrives with Ctrl held.
	if !e.Command() && (!p.Session.Whole() || browser.PageScrolls()) {
		return
	}
	e.Prevent()
	p.zoom(math.Exp(-min(max(e.Get("deltaY").Float(), -100), 100)/400), widget.PointOf(e))
	ui.Refresh()
}

func (p *Panel) drawGesture(c *draw.Canvas, n figure.Network) {
	stroke := draw.Style{Stroke: draw.Accent, Width: 2, Dash: "5 5", Name: "stroke"}
	if focused := p.Session.Focused(); p.joining != nil && *p.joining < len(n.Places) && len(focused) == 1 {
		c.Line(n.Centre(*p.joining), n.Centre(focused[0]), stroke)
	}
	if !p.dragging() {
		return
	}
	g := p.gesture
	home := n.Centre(g.held)
	end, radius := home.Shifted(g.at.X-g.start.X, g.at.Y-g.start.Y), n.Radius
	if target := p.target(n); target >= 0 {
		end, radius, stroke.Dash = n.Centre(target), n.Radius+5, ""
	}
	if length := home.Distance(end); length > n.Radius+radius {
		c.Line(home.Towards(end, n.Radius/length), end.Towards(home, radius/length), stroke)
	}
	c.Shape(new(draw.Path).Circle(end, radius), stroke)
}
