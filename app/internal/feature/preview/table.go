package preview

import (
	"fmt"
	"slices"
	"strings"

	"polyplay/app/internal/document/intake"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
)

// The most rows and columns on show. A larger grid moves through them, and a larger game is cut off.
const (
	shownRows    = 10
	shownColumns = 7
)

var roles = []widget.Option[format.Role]{
	{Value: format.Names, Label: "Names", Help: "The names of actions."},
	{Value: format.Payoffs, Label: "Payoffs", Help: "The row player’s payoffs, or a pair for both players."},
	{Value: format.Second, Label: "Player 2", Help: "The column player’s payoffs."},
	{Value: format.Ignored, Label: "Ignore", Help: "No part of the game."},
}

// table is the grid with its roles, beside the game that would result.
func (d *Dialog) table() *ui.Node {
	in, g := d.shown, d.shown.Grid
	if fault := [2]int{in.Reading.Row, in.Reading.Column}; fault != d.fault && fault[0] >= 0 {
		d.fault, d.top, d.left = fault, fault[0]-shownRows+2, fault[1]-shownColumns+2
	}
	pagers := widget.Row(widget.Pager("rows", &d.top, shownRows, len(g.Rows)),
		widget.Pager("columns", &d.left, shownColumns, len(g.Columns)))
	paired := slices.Contains(g.Columns, format.Second)
	toggle := func(label, help string, on bool, flip func()) *ui.Node {
		return widget.Button(label, help, flip).State("aria-pressed", on)
	}
	tools := ui.El("div.row.toggles",
		toggle("Pair up columns", "Every second column holds the column player’s payoffs.", paired,
			func() { in.PairColumns(!paired) }),
		toggle("Swap the players", "The column player’s payoffs come first, or are the only ones.", g.Swapped, in.Swap),
		toggle("Transpose", "The player in the columns picks the row.", g.Transposed, in.Transpose))
	return ui.El("div.sides",
		ui.El("div.stack", ui.El("h3").Text("As it was read"), ui.El("div.scroller", d.grid()), pagers, tools),
		ui.El("div.stack", ui.El("h3").Text("The game"), d.outcome()).ID("intake-game"))
}

func (d *Dialog) grid() *ui.Node {
	in, g := d.shown, d.shown.Grid
	role := func(axis intake.Axis, noun string, place int) *ui.Node {
		return widget.Select(fmt.Sprintf("role-%s-%d", noun, place), "Role of "+numbered(noun, place), roles,
			in.Roles(axis)[place], func(role format.Role) { in.SetRole(axis, place, role) })
	}
	right := min(d.left+shownColumns, len(g.Columns))
	head, body := ui.El("tr", ui.El("td")), ui.El("tbody")
	for c := d.left; c < right; c++ {
		head.Add(widget.Header("col", role(intake.Columns, "column", c)))
	}
	for r := d.top; r < min(d.top+shownRows, len(g.Rows)); r++ {
		row := ui.El("tr", widget.Header("row", role(intake.Rows, "row", r)))
		for c := d.left; c < right; c++ {
			row.Add(d.cell(r, c))
		}
		body.Add(row)
	}
	return ui.El("table.roles", ui.El("thead", head), body).ID("intake-grid").Label("The table as it was read")
}

func (d *Dialog) cell(r, c int) *ui.Node {
	in, g, text := d.shown, d.shown.Grid, ""
	if c < len(g.Cells[r]) {
		// A text box would drop a line break, and show two payoffs as one.
		text = strings.ReplaceAll(g.Cells[r][c], "\n", "; ")
	}
	field := widget.Field{ID: fmt.Sprintf("read-%d-%d", r, c), Label: numbered("Row", r) + ", " + numbered("column", c),
		Value: text, Commit: func(typed string) error {
			in.Mend(r, c, typed)
			return nil
		}}
	input := field.Input().SelectOnFocus().Attr("title", text)
	if in.Reading.Row == r && in.Reading.Column == c {
		input.Attr("aria-invalid", "true").Attr("aria-describedby", "intake-fault")
	}
	has := func(role format.Role) bool { return g.Rows[r] == role || g.Columns[c] == role }
	kind := "payoffs"
	switch {
	// Where both rows and columns are paired, half of the cells hold nothing.
	case has(format.Ignored), has(format.Payoffs) && has(format.Second) && slices.Contains(g.Rows, format.Second) &&
		slices.Contains(g.Columns, format.Second):
		kind = "ignored"
	case has(format.Names):
		kind = "names"
	case has(format.Second):
		kind = "second"
	}
	return ui.El("td", input).Attr("data-role", kind)
}

// outcome is the game with both players' payoffs, or else why there is none.
func (d *Dialog) outcome() *ui.Node {
	reading := d.shown.Reading
	s, err := reading.Table.Scenario()
	if reading.Fault != nil {
		err = reading.Fault
	}
	if err != nil {
		return widget.ProblemOf(err).ID("intake-fault")
	}
	edge, rows, columns := s.Edges[0], s.Players[0].Actions, s.Players[1].Actions
	headings := append([]string{""}, columns[:min(len(columns), shownColumns)]...)
	var lines []*ui.Node
	for r, name := range rows[:min(len(rows), shownRows)] {
		pairs := make([]string, len(headings)-1)
		for c := range pairs {
			other := -edge.Payoff[r][c]
			if edge.Reverse != nil {
				other = edge.Reverse[c][r]
			}
			pairs[c] = words.Brief(edge.Payoff[r][c], 6) + ", " + words.Brief(other, 6)
		}
		lines = append(lines, widget.Cells(widget.Header("row").Text(name), pairs...))
	}
	headings[0] = "Action"
	said := words.Sentence(words.GameRead(s)) + " The row player’s payoff is first."
	if len(rows) > shownRows || len(columns) > shownColumns {
		said += " Only the upper left is shown."
	}
	if reading.LeftOut != nil {
		said += " Left out: " + words.FirstOf(reading.LeftOut, shownRows) + "."
	}
	table := ui.El("div.scroller", widget.Table(headings, lines...)).Attr("tabindex", "0").Attr("role", "group").
		Label("The game")
	return ui.El("div.stack", table, widget.Note(said).Attr("role", "status"))
}
