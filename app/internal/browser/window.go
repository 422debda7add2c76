package browser

import (
	"errors"
	"html"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// After runs step after the wait, unless cancel is called first. It runs from the
// browser's event loop, and so, unlike Go's own timers, never in the middle of a render.
func After(wait time.Duration, step func()) (cancel func()) {
	var callback app.Func
	callback = app.FuncOf(func(app.Value, []app.Value) any {
		callback.Release()
		step()
		return nil
	})
	id := app.Window().Call("setTimeout", callback, wait.Milliseconds())
	return func() {
		app.Window().Call("clearTimeout", id)
		callback.Release()
	}
}

// Matches reports whether a media query holds.
func Matches(query string) bool { return app.Window().Call("matchMedia", query).Get("matches").Bool() }

// ReducedMotion reports whether the user has asked for less animation.
func ReducedMotion() bool { return Matches("(prefers-reduced-motion: reduce)") }

// Observe watches an element with a ResizeObserver or an IntersectionObserver,
// and passes on the latest entry of each report.
func Observe(observer string, element app.Value, report func(entry app.Value)) {
	app.Window().Get(observer).New(app.FuncOf(func(_ app.Value, args []app.Value) any {
		report(args[0].Index(args[0].Length() - 1))
		return nil
	})).Call("observe", element)
}

// Root returns the document's root element.
func Root() app.Value { return app.Window().Get("document").Get("documentElement") }

// Home returns the page's address without its query or fragment.
func Home() string {
	// The address is cut rather than put together, since a page opened as a file has no origin.
	address, _, _ := strings.Cut(app.Window().Get("location").Get("href").String(), "#")
	address, _, _ = strings.Cut(address, "?")
	return address
}

// FigureScript returns the line of HTML that defines <polyplay-figure> from this site.
func FigureScript() string {
	folder := Home()[:strings.LastIndex(Home(), "/")+1]
	return `<script src="` + html.EscapeString(folder) + `polyplay.js"></script>`
}

// SetAddress changes the address, and the state that goes with it, by "pushState" or "replaceState".
func SetAddress(how, address, state string) {
	// Safari and Firefox throw when the address changes too often. The next change makes up for it.
	_ = try(func() { app.Window().Get("history").Call(how, state, "", address) })
}

// HistoryState returns the state that was set with the present address, or nothing.
func HistoryState() string {
	state, _ := TextAt(app.Window().Get("history"), "state")
	return state
}

// TextAt returns a property, if the value is an object and the property is a string.
func TextAt(object app.Value, property string) (text string, found bool) {
	// Go panics at a property of what is no object, and at the type of a BigInt.
	_ = try(func() {
		if value := object.Get(property); value.Type() == app.TypeString {
			text, found = value.String(), true
		}
	})
	return text, found
}

// NumberAt returns a property, if the value is an object and the property is a number.
func NumberAt(object app.Value, property string) (number float64, found bool) {
	err := try(func() { number = object.Get(property).Float() })
	return number, err == nil
}

// JSON returns a string as it is, and writes any other scenario as JSON, unless
// it has more payoffs or characters than the limits.
func JSON(value app.Value, mostPayoffs, mostCharacters int) (string, error) {
	written := app.Window().Call("polyplayBoundedJSON", value, mostPayoffs, mostCharacters)
	if written.Type() != app.TypeString {
		return "", errors.New(written.Get("message").String())
	}
	return written.String(), nil
}

// OpenTab opens an address in a new tab, and reports whether the browser allowed it.
func OpenTab(address string) bool { return app.Window().Call("open", address, "_blank").Truthy() }

// PageScrolls reports whether the page is taller than its window.
func PageScrolls() bool { return Root().Get("scrollHeight").Int() > Root().Get("clientHeight").Int() }

// TextMeasure returns a function that gives the width of a text in a CSS font, such as "12px serif".
func TextMeasure(font string) func(text string) float64 {
	context := app.Window().Get("document").Call("createElement", "canvas").Call("getContext", "2d")
	context.Set("font", font)
	return func(text string) float64 { return context.Call("measureText", text).Get("width").Float() }
}

// ScrollToTop shows the top of the page.
func ScrollToTop() { app.Window().Call("scrollTo", 0, 0) }

// LocalTime writes a time in the user's own zone and manner.
func LocalTime(t time.Time) string {
	style := map[string]any{"dateStyle": "medium", "timeStyle": "short"}
	return app.Window().Get("Date").New(t.UnixMilli()).Call("toLocaleString", app.Undefined(), style).String()
}
