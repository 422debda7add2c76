package payoffs

import (
	"fmt"
	"slices"

	"polyplay/app/internal/course/content"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

func (ed *Editor) fillMenu() *ui.Node {
	s := ed.Session
	var items []*ui.Node
	for _, classic := range content.Classics() {
		items = append(items, widget.Item(classic.Title, classic.Notes, func() { ed.fillWith(classic) }))
	}
	pattern := func(label, help string, entry func(row, column int) float64) *ui.Node {
		return widget.Item(label, help, func() {
			widget.DropDrafts()
			s.Change(ed.withoutStory(edit.Fill(s.Scenario(), ed.selection.Index, entry)))
		})
	}
	items = append(items, ui.El("hr"),
		pattern("Random", "Payoffs from −1 to 1.", edit.RandomPayoff),
		pattern("Zero", "No payoffs.", edit.Zero))
	if s.Whole() && len(s.Scenario().Edges) > 1 {
		help := "Give every pair of neighbours this table, and its actions."
		items = append(items, ui.El("hr"), widget.Item("Put this game on every edge", help, ed.spread))
	}
	return widget.Menu("fill", "Fill", "Replace these payoffs with a well-known game, or a pattern.", items...)
}

// games offers someone who is drawing the games for an edge: their own last one, the well-known ones, and none.
func (ed *Editor) games() *ui.Node {
	s, edge := ed.Session, ed.edge()
	sc := s.Scenario()
	if !s.IsBeingDrawn() {
		return nil
	}
	row := ui.El("div.games").ID("edge-games").Attr("role", "group").Label("The game on this edge")
	offer := func(label, help string, present bool, choose func()) {
		row.Add(widget.Button(label, help, func() {
			choose()
			s.Replay()
		}).State("aria-pressed", present))
	}
	for index, other := range slices.Backward(sc.Edges) {
		if _, known := content.ClassicOn(other); !known && index != ed.selection.Index && !edit.IsBlank(other) {
			offer("As "+ed.name(other.From)+" and "+ed.name(other.To), "Copy the table of that edge.",
				edit.SameGame(edge, other), func() { ed.put(edit.Table(sc, index), "That game", ed.withoutStory) })
			break
		}
	}
	for _, classic := range content.Classics() {
		offer(classic.Title, classic.Notes, edit.SameGame(edge, classic.Edges[0]), func() {
			ed.put(edit.Table(classic, 0), classic.Title, ed.withoutStory)
		})
	}
	offer("Blank table", "Type payoffs of your own.", edit.IsBlank(edge), func() {
		s.Change(edit.Clear(sc, ed.selection.Index))
		widget.FocusForTyping(cell{}.id())
	})
	return row
}

// fillWith puts a well-known game on the selected edge. Two players who are not being drawn take its story too.
func (ed *Editor) fillWith(classic scenario.Scenario) {
	retell := ed.withoutStory
	if len(ed.Session.Places()) == 2 && !ed.Session.NetworkIsLarge() {
		retell = func(next scenario.Scenario) scenario.Scenario { return content.Retold(next, classic) }
	}
	ed.put(edit.Table(classic, 0), classic.Title, retell)
}

// put replaces the selected edge's table, resized to fit.
func (ed *Editor) put(table format.Table, title string, retell func(scenario.Scenario) scenario.Scenario) {
	s, size := ed.Session, cell{len(table.RowNames), len(table.ColumnNames)}
	resized := size != ed.size()
	// The actions of an embed are its author's.
	if resized && !s.Whole() {
		s.Report(fmt.Errorf("%s needs a table of %s, and this one is %s", title, size, ed.size()))
		return
	}
	next, err := edit.Replace(s.Scenario(), ed.selection.Index, table)
	s.Report(err)
	widget.DropDrafts()
	if err != nil || !s.Change(retell(next)) {
		return
	}
	if resized && len(next.Edges) > 1 {
		s.Notify(fmt.Sprintf("The table is now %s, and the players’ other edges have been resized to match.", size))
	} else if resized {
		s.Notify(fmt.Sprintf("The table is now %s.", size))
	}
}

// withoutStory drops an example's title and story from a game that has become another.
func (ed *Editor) withoutStory(next scenario.Scenario) scenario.Scenario {
	if !ed.Session.Whole() {
		return next
	}
	return content.Retold(next, scenario.Scenario{})
}

// spread puts the selected edge's game on every edge.
func (ed *Editor) spread() {
	s := ed.Session
	table := edit.Table(s.Scenario(), ed.selection.Index)
	// Names from another well-known game, which a player kept for another edge, go when that edge's game does.
	namesActions := func(other scenario.Scenario) bool {
		return slices.Equal(other.Players[0].Actions, table.RowNames) ||
			slices.Equal(other.Players[1].Actions, table.ColumnNames)
	}
	if classic, known := content.ClassicOn(ed.edge()); known && slices.ContainsFunc(content.Classics(), namesActions) {
		table = edit.Table(classic, 0)
	}
	next, err := table.OnEveryEdge(s.Scenario())
	s.Report(err)
	if err == nil && s.Change(ed.withoutStory(next)) {
		s.Notify("All " + words.Count(len(next.Edges)) + " edges now hold this game.")
	}
}
