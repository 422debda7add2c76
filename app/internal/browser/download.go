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
	image := app.Window().Get("Image").New()
	image.Set("src", temporaryAddress(newBlob([]byte(svg), "image/svg+xml")))
	await(image.Call("decode"), func(_ app.Value, err error) {
		if err != nil {
			done(errors.New("this browser could not draw the picture; the SVG file holds the same figure"))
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

func newBlob(data []byte, kind string) app.Value {
	return app.Window().Get("Blob").New(List(Array(data)), map[string]any{"type": kind})
}

func downloadBlob(name string, blob app.Value) {
	link := app.Window().Get("document").Call("createElement", "a")
	link.Set("href", temporaryAddress(blob))
	link.Set("download", name)
	link.Call("click")
}

func temporaryAddress(blob app.Value) string {
	address := app.Window().Get("URL").Call("createObjectURL", blob).String()
	After(time.Minute, func() { app.Window().Get("URL").Call("revokeObjectURL", address) })
	return address
}
