package browser

import (
	"fmt"
	"html"
	"maps"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Poster returns the pictures that a frame of this site shows, as one SVG file, or nothing if it shows none.
func Poster(frame app.Value) string {
	window := frame.Get("contentWindow")
	body := window.Get("document").Get("body")
	layers := body.Call("querySelectorAll", ".figures svg-layer > svg")
	if layers.Length() == 0 {
		return ""
	}
	style := window.Call("getComputedStyle", body)
	valueOf := func(property string) string {
		return html.EscapeString(style.Call("getPropertyValue", property).String())
	}
	var pictures strings.Builder
	bottom := 0.0
	for i := range layers.Length() {
		box := layers.Index(i).Call("getBoundingClientRect")
		bottom = max(bottom, box.Get("bottom").Float())
		layer := layers.Index(i).Call("cloneNode", true)
		for _, measure := range []string{"x", "y", "width", "height"} {
			layer.Call("setAttribute", measure, box.Get(measure))
		}
		pictures.WriteString(app.Window().Get("XMLSerializer").New().Call("serializeToString", layer).String())
	}
	// The pictures name the stylesheet's colours, so the file defines those that they name.
	colours := map[string]bool{"--panel": true}
	for _, rest := range strings.Split(pictures.String(), `="var(`)[1:] {
		name, _, _ := strings.Cut(rest, ")")
		colours[name] = true
	}
	rules := "font-family:" + valueOf("font-family")
	for _, name := range slices.Sorted(maps.Keys(colours)) {
		if value := valueOf(name); value != "" {
			rules += ";" + name + ":" + value
		}
	}
	size := fmt.Sprintf(`width="%d" height="%.0f"`, body.Get("clientWidth").Int(), bottom)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" %s viewBox="0 0 %d %.0f" style="%s">`+
		`<rect %[1]s fill="var(--panel)"/>%[5]s</svg>`, size, body.Get("clientWidth").Int(), bottom, rules, &pictures)
}
