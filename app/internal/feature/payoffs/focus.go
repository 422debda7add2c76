package payoffs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/view/ui"
)

// keepFocus hands the focus to the nearest control if this render removes or
// disables the one in the editor that has it, as an undo can.
func keepFocus(editor *ui.Node) *ui.Node {
	document := app.Window().Get("document")
	focused := document.Call("querySelector", "#"+editorID+" :focus")
	if !focused.Truthy() {
		return editor
	}
	var ancestors []app.Value
	for element := focused; element.Get("id").String() != editorID; {
		element = element.Get("parentElement")
		ancestors = append(ancestors, element)
	}
	return editor.Settle(func(app.Value) {
		if document.Call("querySelector", ":focus:not(:disabled)").Truthy() {
			return
		}
		alike := focused.Get("localName").String() + ":enabled:not(.item, [type=checkbox])"
		for _, selector := range []string{alike, "button:enabled"} {
			for _, ancestor := range ancestors {
				nearest := ancestor.Call("querySelector", selector)
				if nearest.Truthy() && nearest.Get("isConnected").Bool() {
					nearest.Call("focus")
					return
				}
			}
		}
	})
}
