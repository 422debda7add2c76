package widget

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/view/ui"
)

// Dialog returns a modal dialog, which is open for as long as it is rendered.
// The browser keeps the focus inside it, and gives it back on closing.
func Dialog(id, title string, closed func(), body ...*ui.Node) *ui.Node {
	head := ui.El("div.dialog-head", ui.El("h2").ID(id+"-title").Text(title),
		IconButton(Close, "Close", "Close this dialog.", CloseDialog))
	return ui.El("dialog", head, ui.El("div.dialog-body", body...)).ID(id).Attr("aria-labelledby", id+"-title").
		On("close", func(e ui.Event) {
			if !e.Element.Get("open").Bool() {
				closed()
			}
		}).
		Settle(func(dialog app.Value) {
			// A dialog that has closed waits for its close event, and must not open again.
			if dialog.Get("shownAs").String() != id {
				dialog.Set("shownAs", id)
				dialog.Call("showModal")
			}
		})
}

// CloseDialog closes the open dialog, if there is one.
func CloseDialog() {
	if dialog := app.Window().Get("document").Call("querySelector", "dialog[open]"); dialog.Truthy() {
		dialog.Call("close")
	}
}
