package payoffs

import (
	"fmt"
	"math"
	"strconv"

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

// cell is a place in the matrix, or the matrix's size.
type cell struct{ row, column int }

func (c cell) id() string { return fmt.Sprintf("cell-%d-%d", c.row, c.column) }

func (ed *Editor) grid() *ui.Node {
	s, side := ed.Session, ed.side()
	sc := s.Scenario()
	rowPlayer, columnPlayer := side.Players(sc)
	rows, columns := sc.Players[rowPlayer].Actions, sc.Players[columnPlayer].Actions
	pagers := ui.El("div.row.pagers", widget.Pager("rows", &ed.top, window, len(rows)), widget.Pager("columns", &ed.left, window, len(columns)))
	payoff := side.Payoff(sc)
	largest := payoff.Norm()
	bottom, right := min(ed.top+window, len(rows)), min(ed.left+window, len(columns))

	name := func(player int) *ui.Node {
		return widget.Quiet(nameOf(sc.Players[player]), "Edit this player and its actions.", func() { s.Select(state.Player, player) })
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
			field := ed.field(payoff, row, column, rows[row]+" against "+columns[column])
			if field.Problem() != "" && problem == nil {
				problem = widget.Problem(field.Label + ": " + field.Problem() + " The game keeps " + field.Value + ".").ID(field.ID + "-problem")
			}
			tint := 0.0
			if value := payoff[row][column]; value != 0 {
				tint = math.Copysign(math.Ceil(tints*math.Abs(value)/largest), value)
			}
			line.Add(ui.El("td", ed.cellInput(field, cell{row, column}, cell{len(rows), len(columns)})).Attr("data-tint", strconv.Itoa(int(tint))))
		}
		body.Add(line)
	}
	head := ui.El("thead", ui.El("tr", ui.El("td"), ui.El("td.who", name(columnPlayer)).Attr("colspan", strconv.Itoa(right-ed.left))), headings)
	dense := max(len(rows), len(columns)) > 5
	table := ui.El("table.matrix", head, body).Label("What "+sc.Players[rowPlayer].Name+" earns against "+sc.Players[columnPlayer].Name).
		Flag("data-dense", dense).Flag("data-tall", len(rows) > 3)
	return ui.El("div.editor", ui.El("div.scroller.centred", table), problem, ui.If(problem == nil && !dense, ed.caption()), pagers)
}

// caption says where the opponent's payoffs are.
func (ed *Editor) caption() *ui.Node {
	sc := ed.Session.Scenario()
	row, column := ed.side().Players(sc)
	own, opponent := brief(sc.Players[row].Name), brief(sc.Players[column].Name)
	if sc.Edges[ed.selection.Index].Reverse == nil {
		return ui.El("p.caption").Text(own + " picks the row, and " + opponent + " loses what " + own + " earns.")
	}
	return ui.El("p.caption").Text(own + " picks the row. " + opponent + " has payoffs of its own.")
}

func (ed *Editor) field(payoff game.Matrix, row, column int, label string) widget.Field {
	s, side := ed.Session, ed.side()
	return widget.Field{ID: cell{row, column}.id(), Label: label, Value: words.Fraction(payoff[row][column]), Commit: widget.Number(func(value float64) error {
		return s.Edit(side.Write(s.Scenario(), row, column, game.Matrix{{value}}), "")
	})}
}
