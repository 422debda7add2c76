package embedding

import (
	"fmt"
	"html"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
)

// picture returns all that the frame shows, controls included, as an SVG file that holds its HTML and its styles.
func picture() string {
	document := app.Window().Get("document")
	body := document.Get("body")
	markup := app.Window().Get("XMLSerializer").New().Call("serializeToString", copyAsShown(body)).String()
	styles := rulesInForce(document.Get("styleSheets").Index(0))
	look := browser.Root().Get("style").Get("cssText").String()
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" `+
		`style="%[3]s"><style>%[4]s</style><foreignObject width="100%%" height="100%%">%[5]s</foreignObject></svg>`,
		body.Get("clientWidth").Int(), contentHeight(), html.EscapeString(look), html.EscapeString(styles), markup)
}

// rulesInForce settles every media query, since in WebKit an image does not know that the reader prefers dark colours.
func rulesInForce(group app.Value) string {
	var text strings.Builder
	rules := group.Get("cssRules")
	for i := range rules.Length() {
		rule := rules.Index(i)
		media := rule.Get("media")
		switch {
		case media.IsUndefined():
			text.WriteString(rule.Get("cssText").String())
		case browser.Matches(media.Get("mediaText").String()):
			text.WriteString(rulesInForce(rule))
		}
	}
	return text.String()
}

// copyAsShown copies an element, and writes what its controls hold as attributes, since markup has only those.
func copyAsShown(element app.Value) app.Value {
	const controls = "input, option"
	copied := element.Call("cloneNode", true)
	originals, copies := element.Call("querySelectorAll", controls), copied.Call("querySelectorAll", controls)
	for i := range originals.Length() {
		original, control := originals.Index(i), copies.Index(i)
		control.Call("setAttribute", "value", original.Get("value"))
		control.Call("toggleAttribute", "checked", original.Get("checked").Truthy())
		control.Call("toggleAttribute", "selected", original.Get("selected").Truthy())
	}
	return copied
}
