// Package payoffs edits what is selected in the network: an edge's payoffs, or a player.
package payoffs

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/draw"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

const editorID = "selection"

func init() {
	panel.Define(panel.Definition{
		Part: scenario.ShowPayoffs, Label: "Payoffs", Help: "Edit what is selected in the network.",
		New: func(s *session.Session) app.Composer { return &Editor{Session: s} },
	})
}

// Editor is the panel that edits the selection.
type Editor struct {
	app.Compo
	Session *session.Session

	// The rest is about this selection in this scenario.
	opened    int
	selection document.Selection
	// top and left are the first row and column in view. A player's actions are rows.
	top, left int
	// renaming is the heading whose box is open, if any.
	renaming *heading
}

// Render implements app.Composer.
func (ed *Editor) Render() app.UI {
	s := ed.Session
	if ed.opened != s.Opened || ed.selection != s.Selection() {
		ed.opened, ed.selection, ed.top, ed.left, ed.renaming = s.Opened, s.Selection(), 0, 0, nil
	}
	title := "Payoffs"
	var tools []*ui.Node
	var games, body *ui.Node
	switch ed.selection.Kind {
	case document.Edge:
		tools = []*ui.Node{ui.If(s.Lesson == nil, ed.fillMenu()), ed.tableMenu()}
		games, body = ed.games(), ed.grid()
		if s.Whole() && len(s.Places()) > 2 {
			title += ": " + ed.name(ed.edge().From) + " and " + ed.name(ed.edge().To)
		}
	case document.Player:
		title = "Player"
		tools = []*ui.Node{ed.payoffsButton()}
		body = ed.player()
	default:
		body = ui.El("div.empty", widget.Note("Select an edge for its payoffs, or a player for its actions."),
			widget.Button("Select the first player", "", func() { s.Select(document.Player, 0) }))
	}
	editor := keepFocus(ui.El("div.editor", body).ID(editorID))
	render := ui.Render
	if s.View().Joint {
		render = ui.RenderLive
	}
	return render(ed, panel.Frame(s, scenario.ShowPayoffs, title, tools...).Add(games, editor))
}

func (ed *Editor) edge() game.Edge { return ed.Session.Scenario().Edges[ed.selection.Index] }

// payoffsButton leads from a player back to the table of its first edge, if it has one.
func (ed *Editor) payoffsButton() *ui.Node {
	first := edit.FirstEdgeOf(ed.Session.Scenario(), ed.selection.Index)
	show := func() { ed.showEdge(first) }
	return ui.If(first >= 0, widget.Quiet("Show the payoffs", "Go to the table of this player’s first edge.", show))
}

func (ed *Editor) showEdge(index int) {
	ed.Session.Select(document.Edge, index)
	widget.FocusForTyping(cell{}.id())
}

// name shortens a player's name to stand within a label or a sentence.
func (ed *Editor) name(player int) string {
	return draw.Shorten(nameOf(ed.Session.Scenario().Players[player]), 76)
}
