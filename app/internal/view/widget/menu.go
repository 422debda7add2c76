package widget

import "polyplay/app/internal/view/ui"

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
	return ui.El("div.menu-anchor", button.ID(id).Attr("title", help).Attr("popovertarget", id+"-menu"), list)
}

// Item returns a command in a menu.
func Item(label, help string, click func()) *ui.Node {
	return Button(label, help, click).Attr("class", "item")
}

// Choices returns a group of items in a menu, of which one is ticked.
func Choices[T comparable](label string, options []Option[T], current T, pick func(T)) *ui.Node {
	return switches("div.choices", Item, label, options, current, pick)
}
