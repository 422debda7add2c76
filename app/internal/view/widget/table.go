package widget

import (
	"strconv"

	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/words"
)

// Table returns a table with a row of headings.
func Table(headings []string, rows ...*ui.Node) *ui.Node {
	head := ui.El("tr")
	for _, heading := range headings {
		head.Add(Header("col").Text(heading))
	}
	return ui.El("table.data", ui.El("thead", head), ui.El("tbody", rows...))
}

// Header returns a table's heading for a "row" or a "col".
func Header(scope string, children ...*ui.Node) *ui.Node {
	return ui.El("th", children...).Attr("scope", scope)
}

// Cells returns a table row: a heading, and then texts.
func Cells(heading *ui.Node, texts ...string) *ui.Node {
	row := ui.El("tr", heading)
	for _, text := range texts {
		row.Add(ui.El("td").Text(text))
	}
	return row
}

// Pager returns buttons that move a window over a long list, or nothing if the window holds it all.
func Pager(what string, first *int, window, count int) *ui.Node {
	*first = max(0, min(*first, count-window))
	if count <= window {
		return nil
	}
	return Row(
		Quiet("‹", "Show earlier "+what+".", func() { *first -= window }).Label("Earlier "+what).
			Flag("disabled", *first == 0),
		Note(what+" "+words.Count(*first+1)+"–"+words.Count(*first+window)+" of "+words.Count(count)),
		Quiet("›", "Show later "+what+".", func() { *first += window }).Label("Later "+what).
			Flag("disabled", *first+window >= count),
	)
}

// Action returns an action's name beside its colour.
func Action(action int, name string) *ui.Node {
	return ui.El("span.action", Swatch(action), ui.El("span").Text(name))
}

// Swatch returns a dot in an action's colour.
func Swatch(action int) *ui.Node { return InColourOf(action, ui.El("span.swatch")) }

// InColourOf gives an element an action's colour, as the stylesheet's --action.
func InColourOf(action int, n *ui.Node) *ui.Node {
	return n.Attr("data-action", strconv.Itoa(action%draw.PaletteSize))
}
