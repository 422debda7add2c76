package widget

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
)

// Magnification enlarges every figure, as presentation mode enlarges the type.
var Magnification = 1.0

// The size of an exported figure, whose type is then about 9 points across the text of a page.
const (
	ExportWidth  = 600
	ExportHeight = 380
)

// Drawing draws a figure on a canvas of any size.
type Drawing func(*draw.Canvas)

func (d Drawing) paint(width, height float64) string {
	return draw.ForPage(width, height, Magnification, d)
}

// SVG returns the figure as a file, on white.
func (d Drawing) SVG(title string) string { return draw.ForExport(ExportWidth, ExportHeight, title, d) }

// Picture returns a layer that is drawn after each render.
func Picture(d Drawing) *ui.Node { return ui.Picture(d.paint) }

// Animation returns a layer that is drawn as the run advances or the pointer moves.
func Animation(d Drawing) *ui.Node { return ui.Animation(d.paint) }

// Figure returns layers, one over the other, with a summary for those who cannot see them.
func Figure(summary string, layers ...*ui.Node) *ui.Node {
	return ui.El("div.figure", layers...).Attr("role", "img").Label(summary)
}

// PointOf returns where on a figure's canvas a pointer event happened.
func PointOf(e ui.Event) draw.Point {
	x, y := e.Pointer()
	return draw.Point{X: x / Magnification, Y: y / Magnification}
}

// Hover follows the pointer over a figure.
type Hover struct {
	// At is nil while the pointer is elsewhere.
	At *draw.Point
}

// Follow moves the hover to an event's place.
func (h *Hover) Follow(e ui.Event) {
	at := PointOf(e)
	h.At = &at
}

// Over makes h follow the pointer over a figure.
func (h *Hover) Over(figure *ui.Node) *ui.Node {
	return figure.On("pointermove", h.Follow).On("pointerdown", h.Follow).
		On("pointerleave", func(ui.Event) { h.At = nil })
}

// ExportItems returns the menu items that save a figure. A nil drawing has nothing to save.
func ExportItems(title string, d Drawing, report func(error)) []*ui.Node {
	saveSVG := func() { browser.Download(browser.FileName(title, ".svg"), []byte(d.SVG(title))) }
	savePNG := func() { browser.DownloadPNG(browser.FileName(title, ".png"), d.SVG(title), report) }
	return []*ui.Node{
		Item("Save as SVG", "A vector figure on white, for a paper.", saveSVG).Flag("disabled", d == nil),
		Item("Save as PNG", "A picture 2,400 pixels wide, for slides.", savePNG).Flag("disabled", d == nil),
	}
}
