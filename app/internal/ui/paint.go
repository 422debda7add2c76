package ui

import "github.com/maxence-charriere/go-app/v9/pkg/app"

// Paint returns SVG markup for a figure of the given size, in CSS pixels.
type Paint func(width, height float64) string

type painter struct {
	paint    Paint
	animated bool
}

// figure is a painter on the page.
type figure struct {
	*painter
	element       app.Value
	markup        string
	width, height float64
	fresh         bool
}

// Picture returns a layer that fills its parent and is painted after each render.
func Picture(paint Paint) *Node {
	// The tag is its own, so that go-app reuses the element for nothing but figures.
	return (&Node{tag: "svg-layer", painter: &painter{paint: paint}}).Attr("aria-hidden", "true")
}

// Animation is a Picture that is painted on every animation frame that is asked for.
func Animation(paint Paint) *Node {
	n := Picture(paint)
	n.painter.animated = true
	return n.Attr("class", "animated")
}

// Repaint paints the animated figures on the next animation frame.
func Repaint() { schedule() }

func newFigure(p *painter, element app.Value, painted []figure) figure {
	f := figure{painter: p, element: element, markup: "unknown", fresh: true}
	for _, old := range painted {
		if old.element.Equal(element) {
			f.markup = old.markup
		}
	}
	return f
}

func paintFigures() {
	// Every size is read before anything is written, so the browser lays out once.
	var due []*figure
	for _, v := range screen.views {
		for i := range v.figures {
			if f := &v.figures[i]; f.fresh || f.animated {
				f.width, f.height = f.element.Get("clientWidth").Float(), f.element.Get("clientHeight").Float()
				due = append(due, f)
			}
		}
	}
	for _, f := range due {
		if f.width < 1 || f.height < 1 {
			continue
		}
		f.fresh = false
		if markup := f.paint(f.width, f.height); markup != f.markup {
			f.markup = markup
			f.element.Set("innerHTML", markup)
		}
	}
}
