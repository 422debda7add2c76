package ui

import "github.com/maxence-charriere/go-app/v9/pkg/app"

// Focus moves the keyboard focus to an element once the page shows it, and selects the text of a one-line box.
// A longer text stays unselected, since the next key would replace it.
func Focus(id string) { onceRendered(id, focus) }

// FocusWithin is Focus for the first match of a selector inside an element.
func FocusWithin(id, selector string) {
	onceRendered(id, func(element app.Value) {
		if match := element.Call("querySelector", selector); match.Truthy() {
			focus(match)
		}
	})
}

func focus(element app.Value) {
	element.Call("focus")
	if element.Get("localName").String() == "input" {
		element.Call("select")
	}
}

// ScrollTo brings an element into view after the next render: to the "start" of the window, or by the "nearest" way.
func ScrollTo(id, block string) {
	onceRendered(id, func(element app.Value) { element.Call("scrollIntoView", map[string]any{"block": block}) })
}

func onceRendered(id string, use func(element app.Value)) {
	AfterRender(func() {
		if element := app.Window().GetElementByID(id); element.Truthy() {
			use(element)
		}
	})
}
