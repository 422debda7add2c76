package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
	"gonum.org/v1/plot/vg/vgtex"

	"polyplay/solver/format"
	message "polyplay/solver/internal/text"
)

// Extensions lists the kinds of file that a chart can be.
var Extensions = []string{".pdf", ".svg", ".png", ".tex"}

type fileCanvas interface {
	vg.Canvas
	io.WriterTo
}

// File draws the chart in the format that one of Extensions picks.
func (c Chart) File(extension string) ([]byte, error) {
	if err := c.checkLetters(extension); err != nil {
		return nil, err
	}
	level, turned := text.Handler(typeset{plot.DefaultTextHandler}), plot.DefaultTextHandler
	if extension == ".tex" {
		level = latexText{typeset{plot.DefaultTextHandler}}
		turned = level
	}
	f, err := c.layOut(level, turned)
	if err != nil {
		return nil, err
	}
	var canvas fileCanvas
	switch extension {
	case ".pdf":
		canvas = outlines{plainAlpha{vgpdf.New(f.width, f.height())}}
	case ".svg":
		canvas = vgsvg.New(f.width, f.height())
	case ".png":
		canvas = outlines{vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(f.width, f.height()), vgimg.UseDPI(600))}}
	case ".tex":
		canvas = plainAlpha{vgtex.New(f.width, f.height())}
		// A picture takes its size from its shapes, and its text has none.
		canvas.SetColor(color.Transparent)
		canvas.Fill(vg.Rectangle{Max: vg.Point{X: f.width, Y: f.height()}}.Path())
	default:
		return nil, fmt.Errorf("a chart cannot be a %s file", message.Quote(extension))
	}
	f.draw(canvas)
	var file bytes.Buffer
	_, err = canvas.WriteTo(&file)
	if extension == ".tex" {
		// A blank line would end the paragraph, and so keep two charts from standing side by side.
		lines := strings.FieldsFunc(file.String(), func(r rune) bool { return r == '\n' })
		return []byte(strings.Join(lines, "\n") + "%\n"), err
	}
	return file.Bytes(), err
}

// plainAlpha is for vgpdf and vgtex, which would darken a see-through colour by its own opacity.
type plainAlpha struct{ fileCanvas }

// SetColor implements vg.Canvas.
func (p plainAlpha) SetColor(ink color.Color) {
	if faint, is := ink.(color.NRGBA); is {
		ink = color.RGBA(faint)
	}
	p.fileCanvas.SetColor(ink)
}

// checkLetters refuses a label that would be drawn as empty boxes. SVG and LaTeX leave the font to their reader.
func (c Chart) checkLetters(extension string) error {
	if slices.Contains([]string{".svg", ".tex"}, extension) {
		return nil
	}
	face := font.DefaultCache.Lookup(typeface, typeface.Size).Face
	for _, line := range c.Lines {
		for _, r := range line.Label {
			if glyph, _ := face.GlyphIndex(nil, r); glyph == 0 && !unicode.IsSpace(r) {
				return fmt.Errorf("the font has no %q for the label %s; draw .svg instead",
					r, message.Quote(line.Label))
			}
		}
	}
	return nil
}

// outlines draws text as shapes, because vgpdf writes Western letters only, and so no η or τ,
// and vgimg sets the bar of η̄ beside its letter.
type outlines struct{ fileCanvas }

// FillString implements vg.Canvas.
func (o outlines) FillString(face font.Face, at vg.Point, s string) {
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	var path vg.Path
	var advance vg.Length
	for _, r := range s {
		glyph, _ := face.Face.GlyphIndex(nil, r)
		segments, _ := face.Face.LoadGlyph(nil, glyph, em, nil)
		left := at.X
		if unicode.Is(unicode.Mn, r) {
			bounds := segments.Bounds()
			left -= advance/2 + scale*vg.Length(bounds.Min.X+bounds.Max.X)/2
		}
		var last vg.Point
		for _, segment := range segments {
			var p [3]vg.Point
			for i, point := range segment.Args {
				p[i] = vg.Point{X: left + scale*vg.Length(point.X), Y: at.Y - scale*vg.Length(point.Y)}
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(p[0])
				last = p[0]
			case sfnt.SegmentOpLineTo:
				path.Line(p[0])
				last = p[0]
			default:
				// TrueType's curves are quadratic, and PDF's are cubic.
				control := p[0].Scale(2.0 / 3)
				path.CubeTo(last.Scale(1.0/3).Add(control), p[1].Scale(1.0/3).Add(control), p[1])
				last = p[1]
			}
		}
		advance = face.Width(string(r))
		at.X += advance
	}
	o.Fill(path)
}

// latexText leaves text to the document's own font, escaped and held at the point that it is aligned to.
type latexText struct{ typeset }

// Box implements text.Handler. LaTeX's usual letters are wider than those measured.
func (l latexText) Box(s string, f font.Font) (width, height, depth vg.Length) {
	width, height, depth = l.typeset.Box(s, f)
	return 1.15 * width, height, depth
}

// Draw implements text.Handler.
func (l latexText) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	style.Handler = l.Handler
	l.Handler.Draw(latexCanvas{c, style.XAlign}, s, style, at)
}

type latexCanvas struct {
	vg.Canvas
	align text.XAlignment
}

// FillString implements vg.Canvas.
func (l latexCanvas) FillString(face font.Face, at vg.Point, s string) {
	side := map[text.XAlignment]string{text.XLeft: "l", text.XCenter: "c", text.XRight: "r"}[l.align]
	code := `\makebox[0pt][` + side + "]{" + format.LaTeXText(s) + "}"
	// vgtex takes the point for the left end of the code, and centres the result on its middle.
	at.X -= vg.Length(l.align)*face.Width(s) + face.Width(code)/2
	l.Canvas.FillString(face, at, code)
}
