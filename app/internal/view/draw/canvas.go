// Package draw writes SVG. The same drawing serves the page, where its colours
// follow the theme, and export, where they are fixed.
package draw

import (
	"html"
	"strconv"
	"strings"
	"unicode"
)

// Style is how a shape is painted. The zero Ink leaves a part unpainted.
type Style struct {
	Fill, Stroke Ink
	Width        float64
	Dash         string
	// Opacity is full when zero.
	Opacity float64
	// Flat ends lines squarely at their ends, where they are otherwise rounded.
	Flat bool
	// Name says what the shape is, to scripts and to those who edit an export.
	Name string
}

// Anchor says which part of a text is at its point.
type Anchor string

// The anchors of a text.
const (
	Start  Anchor = ""
	Middle Anchor = "middle"
	End    Anchor = "end"
)

// Font is how a text is set. Its zero value is small muted text.
type Font struct {
	Ink    Ink
	Anchor Anchor
	Bold   bool
	// Upright turns the text to read upwards.
	Upright bool
	// Halo clears the background behind the letters.
	Halo bool
}

// FontSize is the size of all text, in a canvas's units.
const FontSize = 12

// Canvas collects the shapes of one figure.
type Canvas struct {
	Width, Height float64
	standalone    bool
	body          strings.Builder
}

// ForPage draws a figure for the page, and returns its markup. Magnification
// enlarges everything in it.
func ForPage(width, height, magnification float64, figure func(*Canvas)) string {
	c := &Canvas{Width: width / magnification, Height: height / magnification}
	c.body.WriteString("<svg" + rootAttributes(c.Bounds()) + ">")
	figure(c)
	c.body.WriteString("</svg>")
	return c.body.String()
}

// ForExport draws a figure on white, and returns it as an SVG file.
func ForExport(width, height float64, title string, figure func(*Canvas)) string {
	const margin = 8
	c := &Canvas{Width: width - 2*margin, Height: height - 2*margin, standalone: true}
	sheet := c.Bounds().Grown(margin)
	c.body.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" font-family="Helvetica, Arial, sans-serif" width="` +
		coordinate(width) + `" height="` + coordinate(height) + `"` + rootAttributes(sheet) + "><title>" +
		escape(title) + "</title>")
	c.Shape(new(Path).Box(sheet), Style{Fill: Paper})
	figure(c)
	c.body.WriteString("</svg>\n")
	return c.body.String()
}

func rootAttributes(sheet Box) string {
	return viewBox(sheet) + ` font-size="` + strconv.Itoa(FontSize) +
		`" fill="none" stroke-linejoin="round" stroke-linecap="round"`
}

func viewBox(b Box) string {
	return ` viewBox="` + coordinate(b.Left) + " " + coordinate(b.Top) + " " + coordinate(b.Width()) + " " +
		coordinate(b.Height()) + `"`
}

// Bounds returns the whole canvas.
func (c *Canvas) Bounds() Box { return Box{Right: c.Width, Bottom: c.Height} }

// Shape paints a path, unless it is empty.
func (c *Canvas) Shape(path *Path, style Style) {
	if len(path.data) == 0 {
		return
	}
	c.body.Grow(len(path.data) + 200)
	// The page finds outlines by this opening, to change them in place.
	c.body.WriteString(`<path d="`)
	c.body.Write(path.data)
	c.body.WriteByte('"')
	c.attribute("fill", c.colour(style.Fill))
	c.attribute("stroke", c.colour(style.Stroke))
	c.attribute("stroke-dasharray", style.Dash)
	c.attribute("data-name", escape(style.Name))
	if style.Width > 0 {
		c.attribute("stroke-width", coordinate(style.Width))
	}
	if style.Opacity > 0 {
		c.attribute("opacity", strconv.FormatFloat(style.Opacity, 'f', 2, 64))
	}
	if style.Flat {
		c.attribute("stroke-linecap", "butt")
	}
	c.body.WriteString("/>")
}

// Line paints a straight line.
func (c *Canvas) Line(from, to Point, style Style) { c.Shape(new(Path).Move(from).Line(to), style) }

// Text sets one line of text, centred vertically on its point.
func (c *Canvas) Text(at Point, text string, font Font) {
	if font.Ink == (Ink{}) {
		font.Ink = Muted
	}
	c.body.WriteString("<text")
	c.attribute("x", coordinate(at.X))
	c.attribute("y", coordinate(at.Y+0.35*FontSize))
	c.attribute("fill", c.colour(font.Ink))
	c.attribute("text-anchor", string(font.Anchor))
	if font.Bold {
		c.attribute("font-weight", "600")
	}
	if font.Upright {
		c.attribute("transform", "rotate(-90 "+coordinate(at.X)+" "+coordinate(at.Y)+")")
	}
	if font.Halo {
		c.body.WriteString(` stroke="` + c.colour(Paper) + `" stroke-width="3" paint-order="stroke"`)
	}
	c.body.WriteString(">" + escape(text) + "</text>")
}

// Clipped paints only the part of a drawing that is inside the box.
func (c *Canvas) Clipped(box Box, drawing func()) {
	// A nested svg clips without the id that a clip path needs.
	x, y, w, h := coordinate(box.Left), coordinate(box.Top), coordinate(box.Width()), coordinate(box.Height())
	c.body.WriteString(`<svg x="` + x + `" y="` + y + `" width="` + w + `" height="` + h + `"` + viewBox(box) + ">")
	drawing()
	c.body.WriteString("</svg>")
}

func (c *Canvas) attribute(name, value string) {
	if value != "" {
		c.body.WriteString(" " + name + `="` + value + `"`)
	}
}

func (c *Canvas) colour(ink Ink) string {
	if c.standalone || ink.variable == "" {
		return ink.print
	}
	return "var(" + ink.variable + ")"
}

// escape keeps text as text, less the characters that XML cannot hold.
func escape(text string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text))
}
