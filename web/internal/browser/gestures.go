package browser

import "github.com/chromedp/cdproto/input"

// Hold is Drag, but keeps the button down until release is called.
func (p *Page) Hold(from, to Point) (release func()) {
	p.t.Helper()
	p.Hover(from)
	p.button(input.DispatchMouseEventTypeMousePressed, from, 1)
	for step := 1; step <= dragSteps; step++ {
		p.button(input.DispatchMouseEventTypeMouseMoved, along(from, to, step), 0)
	}
	return func() { p.button(input.DispatchMouseEventTypeMouseReleased, to, 1) }
}

// Pinch slides two fingers, either side of a point, from one distance apart to another.
func (p *Page) Pinch(about Point, from, to float64) {
	p.t.Helper()
	kind := input.DispatchTouchEventTypeTouchStart
	for step := 0; step <= dragSteps; step++ {
		half := (from + (to-from)*float64(step)/dragSteps) / 2
		p.fingers(kind, Point{about.X - half, about.Y}, Point{about.X + half, about.Y})
		kind = input.DispatchTouchEventTypeTouchMove
	}
	p.fingers(input.DispatchTouchEventTypeTouchEnd)
}
