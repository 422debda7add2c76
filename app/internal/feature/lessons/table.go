package lessons

import (
	"fmt"
	"slices"
	"strconv"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// table is an edge's payoffs, with both in each cell. Its rows and columns count from 0.
type table struct {
	scenario.Scenario
	edge game.Edge
	// work is nil unless actions can be crossed out.
	work *lesson.Attempt
}

// payoffs does not round, since a student must be able to tell which of two is larger.
func (t table) payoffs(row, column int) (first, second string) {
	exact := func(payoff float64) string { return words.Typeset(words.Fraction(payoff)) }
	return exact(t.edge.Payoff[row][column]), exact(t.edge.ReversePayoff()[column][row])
}

func (t table) place(row, column int) string {
	return t.Players[t.edge.From].Actions[row] + " and " + t.Players[t.edge.To].Actions[column]
}

func (t table) crossed(player, action int) bool {
	return t.work != nil && slices.Contains(t.work.Crossed, lesson.Action{Player: player + 1, Action: action + 1})
}

func (t table) heading(scope string, player, action int) *ui.Node {
	name := t.Players[player].Actions[action]
	if t.work == nil {
		return widget.Header(scope, widget.Action(action, name))
	}
	cross := ui.El("button.cross", widget.Action(action, name)).OnClick(func() {
		t.work.Crossed = toggled(t.work.Crossed, lesson.Action{Player: player + 1, Action: action + 1})
	})
	return widget.Header(scope, cross.ID(fmt.Sprintf("cross-%d-%d", player+1, action+1)).
		Label("Cross out "+name+" for "+lesson.PlayerName(t.Scenario, player)).
		State("aria-pressed", t.crossed(player, action)))
}

// toggled returns a new list, since a check may be holding the old one. It is nil once it is empty.
func toggled[T comparable](list []T, item T) (next []T) {
	if at := slices.Index(list, item); at >= 0 {
		return append(append(next, list[:at]...), list[at+1:]...)
	}
	return append(slices.Clip(list), item)
}

func (t table) node(cell func(row, column int) *ui.Node) *ui.Node {
	from, to := t.edge.From, t.edge.To
	rowPlayer, columnPlayer := lesson.PlayerName(t.Scenario, from), lesson.PlayerName(t.Scenario, to)
	columns := len(t.Players[to].Actions)
	headings := ui.El("tr", ui.El("td.who").Text(rowPlayer))
	for column := range columns {
		headings.Add(t.heading("col", to, column))
	}
	body := ui.El("tbody")
	for row := range t.Players[from].Actions {
		line := ui.El("tr", t.heading("row", from, row))
		for column := range columns {
			line.Add(ui.El("td", cell(row, column)).
				Flag("data-row-crossed", t.crossed(from, row)).Flag("data-column-crossed", t.crossed(to, column)))
		}
		body.Add(line)
	}
	opponent := ui.El("tr", ui.El("td.who"), ui.El("td.who").Attr("colspan", strconv.Itoa(columns)).Text(columnPlayer))
	label := "What " + rowPlayer + " and " + columnPlayer + " earn, in that order"
	return widget.Scroller(label, ui.El("table.sheet", ui.El("thead", opponent, headings), body))
}

func (t table) printed() *ui.Node {
	return t.node(func(row, column int) *ui.Node {
		first, second := t.payoffs(row, column)
		return ui.Text(first + ", " + second)
	})
}

// printedTables shows every edge's table. One stands for all if the game is the same from both ends of each.
func printedTables(s scenario.Scenario) *ui.Node {
	first, tables := s.Edges[0], ui.El("div.sheets")
	differs := func(e game.Edge) bool {
		alike := func(m game.Matrix) bool { return slices.EqualFunc(m, first.Payoff, slices.Equal) }
		named := func(player int) bool { return slices.Equal(s.Players[player].Actions, s.Players[first.From].Actions) }
		return !alike(e.Payoff) || !alike(e.ReversePayoff()) || !named(e.From) || !named(e.To)
	}
	if len(s.Edges) > 1 && !slices.ContainsFunc(s.Edges, differs) {
		return ui.El("div.stack", table{Scenario: s, edge: first}.printed(), widget.Note("Every edge has this table."))
	}
	for _, edge := range s.Edges {
		tables.Add(table{Scenario: s, edge: edge}.printed())
	}
	return tables
}

// markedTable makes each payoff a button that marks it.
func markedTable(s scenario.Scenario, work *lesson.Attempt) *ui.Node {
	t := table{Scenario: s, edge: s.Edges[0]}
	return t.node(func(row, column int) *ui.Node {
		button := func(player int, payoff string) *ui.Node {
			mark := lesson.Mark{Player: player + 1, Row: row + 1, Column: column + 1}
			return widget.Button(payoff, "", func() { work.Marks = toggled(work.Marks, mark) }).
				ID(fmt.Sprintf("mark-%d-%d-%d", mark.Player, mark.Row, mark.Column)).
				Label(payoff+" for "+lesson.PlayerName(s, player)+", at "+t.place(row, column)).
				State("aria-pressed", slices.Contains(work.Marks, mark))
		}
		first, second := t.payoffs(row, column)
		return ui.El("span", button(t.edge.From, first), ui.Text(", "), button(t.edge.To, second))
	})
}

// pickedTable makes each cell a button that picks it. Actions can be crossed out on the way, which is not judged.
func pickedTable(open *session.OpenLesson) *ui.Node {
	s, picked := open.Present().Scenario, open.Strategies()
	t := table{s, s.Edges[0], &open.Work}
	return t.node(func(row, column int) *ui.Node {
		first, second := t.payoffs(row, column)
		pick := func() {
			open.PickAction(t.edge.From, row)
			open.PickAction(t.edge.To, column)
		}
		return widget.Button(first+", "+second, "", pick).Attr("class", "whole-cell").
			ID(fmt.Sprintf("pick-%d-%d", row+1, column+1)).Label(first+", "+second+", at "+t.place(row, column)).
			State("aria-pressed", picked[t.edge.From][row] == 1 && picked[t.edge.To][column] == 1)
	})
}
