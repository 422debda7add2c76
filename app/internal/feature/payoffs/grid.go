package payoffs

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/app/internal/words"
	"polyplay/solver/game"
)

const (
	// window is the most rows or columns on show. A larger matrix moves through it.
	window = 10
	// tints is the number of shades on each side of zero in the stylesheet.
	tints = 4
)

func cellID(row, column int) string { return fmt.Sprintf("cell-%d-%d", row, column) }

func (ed *Editor) grid() *ui.Node {
	s, side := ed.Session, ed.side()
	sc := s.Scenario()
	rowPlayer, columnPlayer := side.Players(sc)
	rows, columns := sc.Players[rowPlayer].Actions, sc.Players[columnPlayer].Actions
	pagers := widget.Row(widget.Pager("rows", &ed.top, window, len(rows)), widget.Pager("columns", &ed.left, window, len(columns)))
	payoff := side.Payoff(sc)
	largest := payoff.Norm()
	bottom, right := min(ed.top+window, len(rows)), min(ed.left+window, len(columns))

	name := func(player int) *ui.Node {
		return widget.Quiet(sc.Players[player].Name, "Edit this player and its actions.", func() { s.Select(state.Player, player) })
	}
	action := func(scope string, names []string, index int) *ui.Node {
		return widget.Header(scope, widget.Action(index, names[index])).Attr("title", names[index])
	}
	headings := ui.El("tr", ui.El("td.who", name(rowPlayer)))
	for column := ed.left; column < right; column++ {
		headings.Add(action("col", columns, column))
	}
	body := ui.El("tbody")
	var problem *ui.Node
	for row := ed.top; row < bottom; row++ {
		line := ui.El("tr", action("row", rows, row))
		for column := ed.left; column < right; column++ {
			field := ed.cell(payoff, row, column, rows[row]+" against "+columns[column])
			if field.Problem() != "" && problem == nil {
				problem = widget.Problem(field.Label + ": " + field.Problem() + " The game keeps " + field.Value + ".").ID(field.ID + "-problem")
			}
			tint := 0.0
			if value := payoff[row][column]; value != 0 {
				tint = math.Copysign(math.Ceil(tints*math.Abs(value)/largest), value)
			}
			line.Add(ui.El("td", ed.cellInput(field, row, column, len(rows), len(columns))).Attr("data-tint", strconv.Itoa(int(tint))))
		}
		body.Add(line)
	}
	head := ui.El("thead", ui.El("tr", ui.El("td"), ui.El("td.who", name(columnPlayer)).Attr("colspan", strconv.Itoa(right-ed.left))), headings)
	table := ui.El("table.matrix", head, body).Label("What "+sc.Players[rowPlayer].Name+" earns against "+sc.Players[columnPlayer].Name).
		Flag("data-dense", max(len(rows), len(columns)) > 5).Flag("data-tall", len(rows) > 3)
	return ui.El("div.editor", ui.El("div.scroller.centred", table), problem, pagers)
}

func (ed *Editor) cell(payoff game.Matrix, row, column int, label string) widget.Field {
	s, side := ed.Session, ed.side()
	return widget.Field{ID: cellID(row, column), Label: label, Value: words.Fraction(payoff[row][column]), Commit: widget.Number(func(value float64) error {
		return s.Edit(side.Write(s.Scenario(), row, column, game.Matrix{{value}}), "")
	})}
}

// cellInput makes a field behave as in a spreadsheet: arriving selects its text, and keys move on.
func (ed *Editor) cellInput(field widget.Field, row, column, rows, columns int) *ui.Node {
	return field.Input().
		On("focusin", func(e ui.Event) { e.Element.Call("select") }).
		On("paste", func(e ui.Event) { ed.onPaste(e, row, column) }).
		On("keydown", func(e ui.Event) {
			toRow, toColumn := destination(e, row, column, columns)
			inside := toRow >= 0 && toRow < rows && toColumn >= 0 && toColumn < columns
			switch {
			case e.Key() == "F2":
				e.Element.Call("setSelectionRange", len(e.Text()), len(e.Text()))
			case !inside || toRow == row && toColumn == column:
				field.OnKey(e)
			default:
				e.Prevent()
				if field.Accept() || e.Key() != "Enter" {
					ed.top, ed.left = min(max(ed.top, toRow-window+1), toRow), min(max(ed.left, toColumn-window+1), toColumn)
					ui.Focus(cellID(toRow, toColumn))
				}
			}
		})
}

// destination returns the cell that a key leads to, which may be outside the matrix.
func destination(e ui.Event, row, column, columns int) (int, int) {
	step := 1
	if e.Shift() {
		step = -1
	}
	// Left and right move within the text until they reach its end.
	start, end := e.Element.Get("selectionStart").Int(), e.Element.Get("selectionEnd").Int()
	switch key := e.Key(); {
	case e.Command() || e.Get("isComposing").Truthy():
	case key == "Enter":
		row += step
	case key == "Tab":
		next := row*columns + column + step + columns
		row, column = next/columns-1, next%columns
	case e.Shift():
	case key == "ArrowUp":
		row--
	case key == "ArrowDown":
		row++
	case key == "ArrowLeft" && start == 0:
		column--
	case key == "ArrowRight" && end >= utf8.RuneCountInString(e.Text()):
		column++
	}
	return row, column
}
