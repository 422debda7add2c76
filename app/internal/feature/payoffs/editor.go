// Package payoffs edits what is selected in the network: an edge's payoffs, or a player.
package payoffs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/draw"
	"polyplay/app/internal/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
)

const (
	editorID  = "selection"
	networkID = "network-canvas"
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
	body := keepFocus(ui.El("div.editor").ID(editorID))
	switch ed.selection.Kind {
	case state.Edge:
		body.Add(ed.edgeTools(), ed.grid())
	case state.Player:
		body.Add(ed.player())
	default:
		body.Add(ui.El("div.empty", widget.Note("Select an edge in the network for its payoffs, or a player for its actions."),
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
		return widget.Option[bool]{Value: reversed, Label: brief(name) + " earns", Help: "Show what " + name + " earns on this edge."}
	}
	fill := func(label, help string, entry func(row, column int) float64) *ui.Node {
		return widget.Item(label, help, func() {
			widget.DropDrafts()
			s.Change(side.Fill(s.Scenario(), entry))
		})
	}
	tools := ui.El("div.row.editor-tools",
		widget.Segments("Whose payoffs", []widget.Option[bool]{whose(edge.From, false), whose(edge.To, true)}, ed.reversed, func(reversed bool) {
			widget.DropDrafts()
			ed.reversed, ed.top, ed.left = reversed, 0, 0
		}))
	if s.Lesson != nil {
		return tools
	}
	return tools.Add(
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
			ui.If(s.Whole(), widget.IconButton(widget.Bin, "Delete edge", "Remove this edge from the network.", ed.deleteSelected)),
		))
}

func (ed *Editor) deleteSelected() {
	ed.Session.DeleteSelected()
	ui.Focus(networkID)
}

// brief shortens a name that stands within a label or a sentence.
func brief(name string) string { return draw.Shorten(name, 76) }
