package payoffs

import (
	"unicode/utf8"

	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
)

// cellInput makes a field behave as in a spreadsheet: arriving selects its text, and keys move on.
func (ed *Editor) cellInput(field widget.Field, at cell) *ui.Node {
	return field.Input().Attr("enterkeyhint", "next").Flag("data-waiting", awaitsUnlocking(field)).
		SelectOnFocus().
		On("paste", func(e ui.Event) { ed.onPaste(e, at) }).
		On("keydown", func(e ui.Event) { ed.onKey(e, field, at) })
}

func (ed *Editor) onKey(e ui.Event, field widget.Field, at cell) {
	if e.Composing() || e.Alt() {
		return
	}
	to, moves := destination(e, at, ed.size())
	switch {
	case e.Key() == "F2":
		e.Element.Call("setSelectionRange", len(e.Text()), len(e.Text()))
	case e.Key() == "Escape" && e.Within("[data-draft]"):
		field.OnKey(e)
		ui.Focus(field.ID)
	case e.Key() == "Escape" && ed.Session.View().Enlarged == "":
		ui.Focus(panel.NetworkID)
	case moves:
		e.Prevent()
		// Enter stays with a mistake, and the other keys leave it marked.
		if field.Accept() || awaitsUnlocking(field) || e.Key() != "Enter" {
			ed.scrollTo(to)
			ui.Focus(to.id())
			if to == at && e.Key() == "Enter" {
				// The last cell has been typed. If an offer to unlock is waiting, it comes next.
				ui.Focus(unlockID)
			}
			at = to
		}
		// A message takes its room from the matrix, and could hide the cell.
		ui.ScrollTo(at.id(), "nearest")
	}
}

// scrollTo moves the window as little as will show a cell.
func (ed *Editor) scrollTo(c cell) {
	ed.top, ed.left = min(max(ed.top, c.row-window+1), c.row), min(max(ed.left, c.column-window+1), c.column)
}

// destination returns the cell that a key leads to, unless the key is for the browser to handle.
func destination(e ui.Event, at, size cell) (to cell, moves bool) {
	step, last := 1, size.row*size.column-1
	if e.Shift() {
		step = -1
	}
	// Left and right move within the text until they reach its end.
	start, end := e.Element.Get("selectionStart").Int(), e.Element.Get("selectionEnd").Int()
	switch key := e.Key(); {
	case e.Command():
		to, moves = map[string]cell{"Home": {}, "End": {size.row - 1, size.column - 1}}[key]
		return to, moves
	case key == "Enter":
		next := min(max(at.column*size.row+at.row+step, 0), last)
		return cell{next % size.row, next / size.row}, true
	case key == "Tab":
		next := at.row*size.column + at.column + step
		return cell{next / size.column, next % size.column}, next >= 0 && next <= last
	case e.Shift():
		return at, false
	case key == "ArrowUp":
		at.row--
	case key == "ArrowDown":
		at.row++
	case key == "PageUp":
		at.row -= window
	case key == "PageDown":
		at.row += window
	case key == "ArrowLeft" && start == 0:
		at.column--
	case key == "ArrowRight" && end >= utf8.RuneCountInString(e.Text()):
		at.column++
	default:
		return at, false
	}
	return cell{min(max(at.row, 0), size.row-1), min(max(at.column, 0), size.column-1)}, true
}
