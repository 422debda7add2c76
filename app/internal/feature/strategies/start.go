package strategies

import (
	"math"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/figure"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// reach is how near to a start, or to a space, a pointer must be.
const reach = 16

func (p *Panel) canStart() bool { return p.Session.View().Parts.Has(scenario.ShowStart) }

// pointer returns where a readout is wanted, if anywhere.
func (p *Panel) pointer() *draw.Point {
	if p.dragged != nil {
		return nil
	}
	return p.hover.At
}

// withStarts lets a figure of spaces be clicked to start there, and its starts be dragged.
func (p *Panel) withStarts(node *ui.Node) *ui.Node {
	if !p.canStart() {
		return node
	}
	drop := func(ui.Event) {
		p.dragged = nil
		p.Session.EndGesture()
	}
	return node.Attr("title", "Click to start there, or drag the hollow dot.").Flag("data-draggable", true).
		On("pointerdown", p.grabStart).On("pointermove", p.dragStart).On("pointerup", drop).On("pointercancel", drop).
		On("click", p.clickStart).
		On("touchstart", func(e ui.Event) {
			// A finger on the starting point drags it, and anywhere else scrolls the page.
			if p.dragged != nil {
				e.Prevent()
			}
		})
}

// spacesAt returns the spaces in which a place stands for one start.
func (p *Panel) spacesAt(at draw.Point) []figure.Space {
	var found []figure.Space
	for _, space := range p.spaces {
		if space.StrategiesAt(at, reach) != nil {
			found = append(found, space)
		}
	}
	return found
}

func (p *Panel) grabStart(e ui.Event) {
	p.hover.Follow(e)
	at, all := widget.PointOf(e), p.strategies()
	p.dragged, p.moved = nil, false
	for _, space := range p.spacesAt(at) {
		if all.StartIn(space).Distance(at) <= reach {
			p.dragged = append(p.dragged, space)
			e.Capture()
		}
	}
}

func (p *Panel) dragStart(e ui.Event) {
	p.hover.Follow(e)
	if p.dragged != nil {
		p.moved = true
		p.startAt(p.dragged, widget.PointOf(e))
	}
}

func (p *Panel) clickStart(e ui.Event) {
	at := widget.PointOf(e)
	if spaces := p.spacesAt(at); spaces != nil && !p.moved {
		p.startAt(spaces, at)
		p.replay()
	}
}

// startAt starts the players of some spaces at the point of each that is nearest to a place.
func (p *Panel) startAt(spaces []figure.Space, at draw.Point) {
	s := p.Session
	next, watched := s.Scenario(), s.Picked().Watched
	for _, space := range spaces {
		for i, start := range space.StrategiesAt(at, math.Inf(1)) {
			if n := space.Players()[i]; n < len(watched) {
				next = edit.Start(next, watched[n], start)
			}
		}
	}
	s.Report(s.Edit(next, "start"))
}

// replay ends a change of the start, and plays from there.
func (p *Panel) replay() {
	p.Session.EndGesture()
	p.Session.Replay()
}

// withStartKeys lets the arrow keys move the start over the portrait.
func (p *Panel) withStartKeys(node *ui.Node) *ui.Node {
	if !p.canStart() {
		return node
	}
	return ui.El("div.steered", node).ID("portrait-keys").Attr("role", "application").Attr("tabindex", "0").
		Label("The start. Arrow keys move it, and Enter plays from there.").
		On("keydown", p.onStartKey).On("focusout", func(ui.Event) { p.Session.EndGesture() })
}

func (p *Panel) onStartKey(e ui.Event) {
	switch right, down := e.Arrow(); {
	case e.Command() || e.Alt() || len(p.spaces) == 0:
		return
	case e.Key() == "Enter":
		p.replay()
	case right+down != 0:
		share := 0.02
		if e.Shift() {
			share = 0.1
		}
		step := share * p.spaces[0].Width()
		p.startAt(p.spaces, p.strategies().StartIn(p.spaces[0]).Shifted(step*float64(right), step*float64(down)))
		shown := p.portrait()
		p.Session.Announcement = shown.DescribeStart(game.Profile{shown.Players[0].Start, shown.Players[1].Start})
	default:
		return
	}
	e.Prevent()
}
