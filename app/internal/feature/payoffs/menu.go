package payoffs

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

func (ed *Editor) tableMenu() *ui.Node {
	s := ed.Session
	if s.Embedded && s.Lesson != nil {
		return nil
	}
	items := []*ui.Node{panel.EnlargeItem(s, scenario.ShowPayoffs), ed.jointItem()}
	if s.Lesson == nil {
		items = append(items, ed.lockItem())
	}
	if s.Whole() {
		edge := ed.edge()
		items = append(items, ed.actionsItem("rows", edge.From), ed.actionsItem("columns", edge.To),
			widget.Item("Delete edge", "Remove this edge from the network.", func() { panel.DeleteSelected(s) }))
	}
	if s.Lesson == nil {
		items = append(append(items, ui.El("hr")), ed.transferItems()...)
	}
	return widget.IconMenu("table-menu", widget.Dots, "More for the payoffs", "Change, copy or enlarge the table.",
		items...)
}

func (ed *Editor) lockItem() *ui.Node {
	s, edge := ed.Session, ed.edge()
	help := ed.name(edge.To) + " loses what " + ed.name(edge.From) + " earns. Turn it off to type both payoffs."
	return widget.Item("Zero-sum", help, func() {
		if edge.Reverse == nil {
			s.Change(edit.Unlock(s.Scenario(), ed.selection.Index))
		} else {
			s.Change(edit.Lock(s.Scenario(), ed.selection.Index))
		}
	}).ID("zero-sum").State("aria-pressed", edge.Reverse == nil)
}

func (ed *Editor) actionsItem(lines string, player int) *ui.Node {
	return widget.Item("Add or rename "+lines, "Edit "+ed.name(player)+" and its actions.", func() {
		ed.Session.Select(document.Player, player)
		widget.FocusForTyping("action-1")
	})
}

func (ed *Editor) transferItems() []*ui.Node {
	s := ed.Session
	table := edit.Table(s.Scenario(), ed.selection.Index)
	return []*ui.Node{
		widget.Item("Copy for a spreadsheet", "Copy the matrix with its headings.", func() {
			s.Copy("The matrix", string(table.TSV()))
		}),
		widget.Item("Copy as LaTeX", "Copy the matrix as a LaTeX table.", func() {
			s.Copy("The LaTeX table", string(table.LaTeX()))
		}),
		widget.Item("Save as LaTeX", "Save the matrix as a LaTeX table.", func() {
			browser.Download(browser.FileName(s.Scenario().Title+" payoffs", ".tex"), table.LaTeX())
		}),
		widget.Item("Fill from a file…", "Read a table from a file. You can also paste one into any cell.",
			ed.pickTable),
	}
}
