// Package payoffs edits what is selected in the network: an edge's payoffs, or a player.
package payoffs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

// Editor edits the selection.
type Editor struct {
	app.Compo
	Session *session.Session

	// The rest is about this selection in this scenario.
	opened    int
	selection state.Selection
	reversed  bool
	// top and left are the first row and column in view. A player's actions are rows.
	top, left int
}

// Render implements app.Composer.
func (ed *Editor) Render() app.UI {
	s := ed.Session
	if ed.opened != s.Opened || ed.selection != s.Selection() {
		ed.opened, ed.selection, ed.reversed, ed.top, ed.left = s.Opened, s.Selection(), false, 0, 0
	}
	body := ui.El("div.editor")
	switch ed.selection.Kind {
	case state.Edge:
		body.Add(ed.edgeTools(), ed.grid())
	case state.Player:
		body.Add(ed.player())
	default:
		body.Add(ui.El("div.empty", widget.Note("Select an edge to edit its payoffs, or a player to edit its actions."),
			widget.Button("Select the first player", "", func() { s.Select(state.Player, 0) })))
	}
	return ui.Render(ed, body)
}

func (ed *Editor) side() edit.Side { return edit.Side{Edge: ed.selection.Index, Reversed: ed.reversed} }

func (ed *Editor) edgeTools() *ui.Node {
	s, side := ed.Session, ed.side()
	sc := s.Scenario()
	edge := sc.Edges[side.Edge]
	whose := func(player int, reversed bool) widget.Option[bool] {
		name := sc.Players[player].Name
		return widget.Option[bool]{Value: reversed, Label: name + " earns", Help: "Show what " + name + " earns on this edge."}
	}
	fill := func(label, help string, entry func(row, column int) float64) *ui.Node {
		return widget.Item(label, help, func() {
			widget.DropDrafts()
			s.Change(side.Fill(s.Scenario(), entry))
		})
	}
	return ui.El("div.row.editor-tools",
		widget.Segments("Whose payoffs", []widget.Option[bool]{whose(edge.From, false), whose(edge.To, true)}, ed.reversed, func(reversed bool) {
			widget.DropDrafts()
			ed.reversed, ed.top, ed.left = reversed, 0, 0
		}),
		widget.Checkbox("zero-sum", "Zero-sum", "The opponent loses what this player earns. Untick to give it payoffs of its own.", edge.Reverse == nil, func(lock bool) {
			if lock {
				s.Change(side.Lock(s.Scenario()))
			} else {
				s.Change(edit.Unlock(s.Scenario(), side.Edge))
			}
		}),
		widget.Tools(
			widget.Menu("fill", "Fill", "Replace these payoffs with a pattern.",
				fill("Random", "Payoffs from −1 to 1.", edit.RandomPayoff),
				fill("Matching pennies", "Win 1 by matching, and otherwise lose 1.", edit.MatchingPennies),
				fill("Rock, paper, scissors", "Each action beats the one before it.", edit.RockPaperScissors),
				fill("Zero", "No payoffs.", edit.Zero)),
			ed.tableMenu(),
			ui.If(s.Whole(), deleteButton(s, "Delete edge", "Remove this edge from the network.")),
		))
}

func deleteButton(s *session.Session, label, help string) *ui.Node {
	return widget.IconButton(widget.Bin, label, help, func() {
		s.DeleteSelected()
		ui.Focus("network-canvas")
	})
}
