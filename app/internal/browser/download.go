package browser

import (
	"errors"
	"strings"
	"time"
	"unicode"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// FileName makes a name that is safe on any system from a title.
func FileName(title, extension string) string {
	parts := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	name := []rune(strings.Join(parts, "-"))
	if len(name) == 0 {
		return "polyplay" + extension
	}
	return string(name[:min(len(name), 60)]) + extension
}

// Download offers data to the user as a file.
func Download(name string, data []byte) {
	downloadBlob(name, newBlob(data, "application/octet-stream"))
}

// DownloadPNG offers a picture of an SVG file, enlarged for print.
func DownloadPNG(name, svg string, done func(error)) {
	const enlargement = 4
	decodeSVG(svg, func(image app.Value, err error) {
		if err != nil {
			done(err)
			return
		}
		width, height := enlargement*image.Get("width").Int(), enlargement*image.Get("height").Int()
		canvas := app.Window().Get("OffscreenCanvas").New(width, height)
		canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, width, height)
		await(canvas.Call("convertToBlob"), func(blob app.Value, err error) {
			if err == nil {
				downloadBlob(name, blob)
			}
			done(err)
		})
	})
}

// decodeSVG makes an image that a canvas can draw.
func decodeSVG(svg string, done func(image app.Value, err error)) {
	image, addresses := app.Window().Get("Image").New(), app.Window().Get("URL")
	address := addresses.Call("createObjectURL", newBlob([]byte(svg), "image/svg+xml"))
	image.Set("src", address)
	await(image.Call("decode"), func(_ app.Value, err error) {
		defer addresses.Call("revokeObjectURL", address)
		if err != nil {
			err = errors.New("this browser could not draw the picture; the SVG file holds the same figure")
		}
		done(image, err)
	})
}

func newBlob(data []byte, kind string) app.Value {
	return app.Window().Get("Blob").New(List(Array(data)), map[string]any{"type": kind})
}

func downloadBlob(name string, blob app.Value) {
	link := app.Window().Get("document").Call("createElement", "a")
	address := app.Window().Get("URL").Call("createObjectURL", blob)
	After(time.Minute, func() { app.Window().Get("URL").Call("revokeObjectURL", address) })
	link.Set("href", address)
	link.Set("download", name)
	link.Call("click")
}
