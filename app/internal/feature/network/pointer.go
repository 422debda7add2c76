package network

import (
	"math"
	"slices"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/document"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
)

// Distances are in pixels, and generous enough for a finger.
const (
	dragThreshold = 5
	grabReach     = 8
	edgeReach     = 10
	snapReach     = 16
)

// gesture is what the pointers that are down are doing. A player that is
// dragged onto another joins it, and dragged anywhere else moves there.
type gesture struct {
	pointers  map[int]draw.Point
	start, at draw.Point
	// held is the player being dragged, and target the one that it is over. Each is -1 for the background.
	held, target int
	moved        bool
}

// landing returns where the held player would be put down.
func (g gesture) landing(n figure.Network) draw.Point {
	return n.Inside(n.Centre(g.held).Shifted(g.at.X-g.start.X, g.at.Y-g.start.Y))
}

func (p *Panel) handlePointers(canvas *ui.Node) {
	canvas.On("pointerdown", p.press).On("pointermove", p.move).On("pointerup", p.release).
		On("dblclick", p.doubleClick).On("wheel", p.wheel).On("touchstart", p.claimTouch).
		On("pointercancel", func(ui.Event) { p.gesture = gesture{} }).
		On("pointerleave", func(ui.Event) { p.hover.At = nil })
}

func pointerID(e ui.Event) int { return e.Get("pointerId").Int() }

func (p *Panel) press(e ui.Event) {
	if e.Get("button").Int() != 0 {
		return
	}
	// A finger would move the focus only after the selection had changed, too late for what was typed.
	widget.LeaveField()
	p.stopNaming()
	e.Capture()
	g, at := &p.gesture, widget.PointOf(e)
	if len(g.pointers) > 0 && !e.Get("isPrimary").Bool() {
		g.pointers[pointerID(e)], g.held, g.moved = at, -1, true
		return
	}
	*g = gesture{pointers: map[int]draw.Point{pointerID(e): at}, start: at, at: at, target: -1}
	g.held = p.shown.PlayerAt(at, grabReach)
}

// claimTouch keeps the page still for a drag or a pinch. One finger on the background may scroll it.
func (p *Panel) claimTouch(e ui.Event) {
	g := p.gesture
	pinching, carrying := len(g.pointers) > 1, len(g.pointers) == 1 && g.held >= 0 && p.Session.Whole()
	if e.Get("cancelable").Bool() && (pinching || carrying) {
		e.Prevent()
	}
}

func (p *Panel) move(e ui.Event) {
	p.hover.Follow(e)
	g, at := &p.gesture, *p.hover.At
	was, down := g.pointers[pointerID(e)]
	if !down {
		e.Element.Call("toggleAttribute", "data-pointing", p.under(at).Kind != document.Nothing)
		return
	}
	starting := !g.moved
	if starting && at.Distance(g.start) <= dragThreshold {
		return
	}
	g.pointers[pointerID(e)], g.at, g.moved = at, at, true
	if p.dragging() {
		if target := p.dropTarget(); starting || target != g.target {
			g.target = target
			ui.Refresh()
		}
		return
	}
	for id, other := range g.pointers {
		if id != pointerID(e) {
			p.zoom(at.Distance(other)/math.Max(was.Distance(other), 1), other.Towards(was, 0.5))
		}
	}
	fingers := float64(len(g.pointers))
	p.pan((at.X-was.X)/fingers, (at.Y-was.Y)/fingers)
	ui.Refresh()
}

// dragging reports whether a player is being carried. A key can undo it away meanwhile.
func (p *Panel) dragging() bool {
	g := p.gesture
	return p.Session.Whole() && g.moved && g.held >= 0 && max(g.held, g.target) < len(p.Session.Places())
}

func (p *Panel) dropTarget() int {
	n := p.shown
	if target := n.PlayerAt(p.gesture.at, math.Min(snapReach, n.Radius)); target != p.gesture.held {
		return target
	}
	return -1
}

func (p *Panel) release(e ui.Event) {
	s, g, n := p.Session, &p.gesture, p.shown
	if _, down := g.pointers[pointerID(e)]; !down {
		return
	}
	wasLarge := s.NetworkIsLarge()
	switch {
	case p.dragging() && g.target >= 0:
		p.joining = joining{}
		s.Connect(g.held, g.target)
	case p.dragging():
		s.Select(document.Player, g.held)
		s.MovePlayer(g.held, n.Place(g.landing(n)), "")
	case !g.moved:
		p.tap(p.under(g.start))
	}
	p.followToLarge(wasLarge)
	if g.moved {
		p.hover.At = nil
	}
	delete(g.pointers, pointerID(e))
	if len(g.pointers) == 0 {
		*g = gesture{}
	}
}

// under returns what is drawn at a point.
func (p *Panel) under(at draw.Point) document.Selection {
	n := p.shown
	player, edge := n.PlayerAt(at, grabReach), n.EdgeAt(at, edgeReach)
	// Between two rings that lie close together, their reach would leave nothing of the edge.
	betweenRings := n.Radius > grabReach && n.PlayerAt(at, 1) < 0 && n.EdgeAt(at, edgeReach/2) >= 0
	switch {
	case player >= 0 && !betweenRings:
		return document.Selection{Kind: document.Player, Index: player}
	case edge >= 0:
		return document.Selection{Kind: document.Edge, Index: edge}
	}
	return document.Selection{}
}

// tap selects. On the player that is selected already, it opens the name or, in a crowd, changes the start.
func (p *Panel) tap(on document.Selection) {
	s := p.Session
	if p.joining.active && on.Kind == document.Player {
		p.choose(on.Index)
		return
	}
	p.joining = joining{}
	switch again := on == s.Selection(); {
	case on.Kind == document.Nothing:
	case on.Kind == document.Player && s.Lesson.Pick(on.Index):
	case on.Kind == document.Player && p.switchesStarts() && (again || !s.Whole()):
		p.switchStart(on.Index)
	case on.Kind == document.Player && again && s.Whole() && s.NetworkIsLarge():
		panel.NamePlayer(s, false)
	default:
		s.Select(on.Kind, on.Index)
	}
}

func (p *Panel) doubleClick(e ui.Event) {
	s, at := p.Session, widget.PointOf(e)
	switch on := p.under(at); {
	case on.Kind == document.Player && p.showsStarts():
	case on.Kind == document.Player && s.Whole():
		panel.NamePlayer(s, true)
	case on.Kind != document.Nothing:
		p.editSelection()
	case s.Whole() && s.AddPlayer(append(slices.Clip(s.Places()), p.shown.Place(p.shown.Inside(at)))):
		panel.NamePlayer(s, false)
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
