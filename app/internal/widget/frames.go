package widget

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/words"
)

// Panel returns a titled card, with tools beside the title.
func Panel(id, title string, tools ...*ui.Node) *ui.Node {
	head := ui.El("div.panel-head", ui.El("h2").ID(id+"-title").Text(title)).Add(tools...)
	return ui.El("section.panel", head).ID(id).Attr("aria-labelledby", id+"-title")
}

// Tools returns a group of controls at the far end of a row.
func Tools(tools ...*ui.Node) *ui.Node { return ui.El("div.tools", tools...) }

// Row returns things side by side, wrapping where they must.
func Row(children ...*ui.Node) *ui.Node { return ui.El("div.row", children...) }

// Note returns a quiet remark.
func Note(text string) *ui.Node { return ui.El("p.note").Text(text) }

// Scroller returns a region that scrolls, by keyboard too.
func Scroller(label string, children ...*ui.Node) *ui.Node {
	return ui.El("div.scroller", children...).Attr("role", "group").Label(label).Attr("tabindex", "0")
}

// Swatch returns a dot in an action's colour.
func Swatch(action int) *ui.Node {
	return ui.El("span.swatch").Attr("data-action", strconv.Itoa(action%draw.PaletteSize))
}

// Pager returns buttons that move a window over a long list, or nothing if the window holds it all.
func Pager(what string, first *int, window, count int) *ui.Node {
	*first = max(0, min(*first, count-window))
	if count <= window {
		return nil
	}
	return Row(
		Quiet("‹", "Show earlier "+what+".", func() { *first -= window }).Label("Earlier "+what).Flag("disabled", *first == 0),
		Note(what+" "+words.Count(*first+1)+"–"+words.Count(*first+window)+" of "+words.Count(count)),
		Quiet("›", "Show later "+what+".", func() { *first += window }).Label("Later "+what).Flag("disabled", *first+window >= count),
	)
}

// Action returns an action's name beside its colour.
func Action(action int, name string) *ui.Node {
	return ui.El("span.action", Swatch(action), ui.El("span").Text(name))
}

// Header returns a table's heading for a "row" or a "col".
func Header(scope string, children ...*ui.Node) *ui.Node {
	return ui.El("th", children...).Attr("scope", scope)
}

// Table returns a table with a row of headings.
func Table(headings []string, rows ...*ui.Node) *ui.Node {
	head := ui.El("tr")
	for _, heading := range headings {
		head.Add(Header("col").Text(heading))
	}
	return ui.El("table.data", ui.El("thead", head), ui.El("tbody", rows...))
}

// Cells returns a table row: a heading, and then texts.
func Cells(heading *ui.Node, texts ...string) *ui.Node {
	row := ui.El("tr", heading)
	for _, text := range texts {
		row.Add(ui.El("td").Text(text))
	}
	return row
}

// Menu returns a button that opens a list of items. The browser closes it on Escape or a click outside.
func Menu(id, label, help string, items ...*ui.Node) *ui.Node {
	return menu(id, ui.El("button.quiet", ui.Text(label), Chevron.Node()), help, items)
}

// IconMenu is a Menu whose button shows only an icon.
func IconMenu(id string, icon Icon, label, help string, items ...*ui.Node) *ui.Node {
	return menu(id, ui.El("button.quiet.icon", icon.Node()).Label(label), help, items)
}

func menu(id string, button *ui.Node, help string, items []*ui.Node) *ui.Node {
	list := ui.El("div.menu", items...).ID(id+"-menu").Attr("popover", "auto").On("click", func(e ui.Event) {
		if e.Within(".item") && e.Element.Call("matches", ":popover-open").Bool() {
			e.Element.Call("hidePopover")
		}
	})
	return ui.El("div.menu-anchor", button.ID(id).Attr("type", "button").Attr("title", help).Attr("popovertarget", id+"-menu"), list)
}

// Item returns a command in a menu.
func Item(label, help string, click func()) *ui.Node {
	return Button(label, help, click).Attr("class", "item")
}

// Dialog returns a modal dialog, which is open for as long as it is rendered.
// The browser keeps the focus inside it, and gives it back on closing.
func Dialog(id, title string, closed func(), body ...*ui.Node) *ui.Node {
	head := ui.El("div.dialog-head", ui.El("h2").ID(id+"-title").Text(title), IconButton(Close, "Close", "Close this dialog.", CloseDialog))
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

// Route returns a link within the page. A plain click calls follow, and any other is left to the browser.
func Route(fragment string, follow func(fragment string), children ...*ui.Node) *ui.Node {
	return ui.El("a", children...).Attr("href", fragment).On("click", func(e ui.Event) {
		if !e.Command() && !e.Shift() {
			e.Prevent()
			follow(fragment)
		}
	})
}

// Card is a Route in a gallery.
func Card(fragment string, follow func(fragment string), children ...*ui.Node) *ui.Node {
	return Route(fragment, follow, children...).Attr("class", "card")
}
