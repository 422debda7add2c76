package payoffs

import (
	"strconv"

	"polyplay/app/internal/document"
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
)

const headingBoxID = "heading-box"

// heading is a name at the table's edge: that of a player's action, or with wholePlayer that of the player.
type heading struct{ player, action int }

const wholePlayer = -1

// renamable lets a click turn a name into a box where it stands. The table's menu leads the keyboard to the same
// names. In a lesson or an embed, whose names are its author's, a click selects the player.
func (ed *Editor) renamable(h heading, name *ui.Node) *ui.Node {
	s := ed.Session
	if !s.Whole() {
		return name.OnClick(func() { s.Select(document.Player, h.player) })
	}
	if ed.renaming == nil || *ed.renaming != h {
		return name.Flag("data-renamable", true).OnClick(func() {
			ed.renaming = &h
			ui.Focus(headingBoxID)
		})
	}
	field := ed.nameField(headingBoxID, h)
	// The name keeps its room under the box, so that the table holds still.
	return ui.El("div.renaming", name.Attr("aria-hidden", "true"), field.Closing(func(refusal error, byKey bool) {
		ed.renaming = nil
		s.Report(refusal)
		if byKey {
			widget.FocusForTyping(ed.firstCellOf(h).id())
		}
	}))
}

func (ed *Editor) nameField(id string, h heading) widget.Field {
	s := ed.Session
	if h.action == wholePlayer {
		return panel.NameField(s, id, "Name", h.player)
	}
	player := s.Scenario().Players[h.player]
	rename := func(name string) error { return s.Edit(edit.RenameAction(s.Scenario(), h.player, h.action, name), "") }
	label := "Name of action " + strconv.Itoa(h.action+1)
	return widget.Field{ID: id, Label: label, Value: player.Actions[h.action], Commit: widget.Name(rename)}
}

func (ed *Editor) firstCellOf(h heading) cell {
	if h.action == wholePlayer {
		return cell{ed.top, ed.left}
	}
	if h.player == ed.edge().From {
		return cell{h.action, ed.left}
	}
	return cell{ed.top, h.action}
}

func (ed *Editor) playerCell(player int) *ui.Node {
	name := ui.El("span").Text(nameOf(ed.Session.Scenario().Players[player]))
	return ui.El("td.who", ed.renamable(heading{player, wholePlayer}, name))
}

func (ed *Editor) heading(scope string, player, action int, m playerMarks) *ui.Node {
	name := ed.Session.Scenario().Players[player].Actions[action]
	header := widget.Header(scope, ed.renamable(heading{player, action}, widget.Action(action, name)))
	if m.dominated(action) {
		name += " is dominated: another action earns more against all that are left"
		header.Flag("data-dominated", true).Add(ui.El("span.unseen").Text(", dominated"))
	}
	return header.Attr("title", name)
}

// adder is the button at the table's edge that gives a player one more action, and opens its name.
func (ed *Editor) adder(line string, player int) *ui.Node {
	s := ed.Session
	help := "Give " + ed.name(player) + " another action, on all its edges."
	return ui.If(s.Whole(), widget.IconButton(widget.Plus, "Add a "+line, help, func() {
		added := heading{player, len(s.Scenario().Players[player].Actions)}
		if s.Change(edit.ResizeActions(s.Scenario(), player, added.action+1)) {
			ed.scrollTo(ed.firstCellOf(added))
			ed.renaming = &added
			widget.FocusForTyping(headingBoxID)
		}
	}).ID("add-"+line))
}
