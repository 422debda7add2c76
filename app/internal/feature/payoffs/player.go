package payoffs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

const (
	// Past this many players, an opponent is found by name and not in a list.
	longestList = 30
	// mostOpponents are named, which leaves room for the buttons below them.
	mostOpponents = 12
)

func nameOf(p scenario.Player) string { return cmp.Or(strings.TrimSpace(p.Name), "Unnamed") }

func (ed *Editor) player() *ui.Node {
	s := ed.Session
	player := s.Scenario().Players[ed.selection.Index]
	if !s.Whole() {
		return ui.El("div.empty", ui.El("h3").Text(nameOf(player)), ed.opponents())
	}
	name := ed.nameField("player-name", heading{ed.selection.Index, wholePlayer})
	rate := widget.Field{ID: "player-eta", Label: "Own rate η", Placeholder: "common"}
	rate.Commit = widget.NumberOrZero(func(eta float64) error {
		return s.Edit(edit.Player(s.Scenario(), ed.selection.Index, func(p *scenario.Player) { p.Eta = eta }), "")
	})
	if player.Eta > 0 {
		rate.Value = words.Exact(player.Eta)
	}
	remove := widget.Button("Delete player", "Remove this player and its edges.", func() { panel.DeleteSelected(s) })
	about := ui.El("div.stack",
		name.Row("What the player is called."),
		rate.Row("A learning rate for this player alone. Leave it empty for the common one."),
		ed.opponents(),
		widget.Row(ed.connector(), remove.Attr("class", "delete").Flag("disabled", len(s.Scenario().Players) == 1)))
	return ui.El("div.scroller", ui.El("div.player", about, ed.actions(player)))
}

func (ed *Editor) opponents() *ui.Node {
	s, index := ed.Session, ed.selection.Index
	row := ui.El("div.row.chips", ui.El("p").Text("Plays against"))
	count := 0
	for i, e := range s.Scenario().Edges {
		if e.From != index && e.To != index {
			continue
		}
		count++
		if count <= mostOpponents {
			opponent := nameOf(s.Scenario().Players[e.From+e.To-index])
			row.Add(widget.Button(opponent, "Edit the payoffs on this edge.", func() { ed.showEdge(i) }))
		}
	}
	return row.Add(ui.If(count == 0, widget.Note("nobody yet")),
		ui.If(count > mostOpponents, widget.Note("and "+words.Count(count-mostOpponents)+" more")))
}

func (ed *Editor) connector() *ui.Node {
	s, index := ed.Session, ed.selection.Index
	players := s.Scenario().Players
	connect := func(other int) {
		s.Connect(index, other)
		widget.FocusForTyping(cell{}.id())
	}
	if len(players) > longestList {
		return widget.Field{ID: "connect", Label: "Join to", Placeholder: "name", Commit: func(name string) error {
			if name == "" {
				return nil
			}
			other := slices.IndexFunc(players, func(p scenario.Player) bool { return p.Name == name })
			if other < 0 || other == index {
				return fmt.Errorf("no other player is called “%s”", name)
			}
			connect(other)
			return nil
		}}.Row("Type another player’s name to add an edge to it.")
	}
	var items []*ui.Node
	for other, p := range players {
		if other != index && edit.EdgeBetween(s.Scenario(), index, other) < 0 {
			items = append(items, widget.Item(nameOf(p), "", func() { connect(other) }))
		}
	}
	return ui.If(len(items) > 0, widget.Menu("connect", "Join to", "Add an edge to another player.", items...))
}

func (ed *Editor) actions(player scenario.Player) *ui.Node {
	s, index, count := ed.Session, ed.selection.Index, len(player.Actions)
	pages := widget.Pager("actions", &ed.top, window, count)
	list := ui.El("div.actions", ui.El("span"), widget.Note("Action"),
		widget.Note("Start").Attr("title", "How likely each action is in round 0."), ui.El("span"))
	var problems []*ui.Node
	for action := ed.top; action < min(ed.top+window, count); action++ {
		number := strconv.Itoa(action + 1)
		name := ed.nameField("action-"+number, heading{index, action})
		start := widget.Field{ID: "start-" + number, Label: "Starting probability of " + name.Value}
		start.Value = words.Exact(words.Rounded(edit.StartOf(player)[action], 3))
		start.Commit = widget.Number(func(share float64) error {
			if share < 0 || share > 1 {
				return errors.New("a probability is from 0 to 1")
			}
			return s.Edit(edit.StartShare(s.Scenario(), index, action, share), "")
		})
		remove := widget.IconButton(widget.Close, "Remove "+name.Value, "Remove this action and its payoffs.", func() {
			widget.DropDrafts()
			if s.Change(edit.RemoveAction(s.Scenario(), index, action)) {
				s.Announcement = "Removed " + name.Value
			}
			if action == count-1 || count == 2 {
				ui.Focus("add-action")
			}
		})
		list.Add(widget.Swatch(action), name.Input(), start.Input().Flag("disabled", count == 1),
			remove.Flag("disabled", count == 1))
		problems = append(problems, name.Message(), start.Message())
	}
	const help = "Give this player another action, which pays nothing until you say otherwise."
	add := widget.Button("Add action", help, func() {
		if s.Change(edit.ResizeActions(s.Scenario(), index, count+1)) {
			ed.top = count
			widget.FocusForTyping("action-" + strconv.Itoa(count+1))
		}
	})
	even := widget.Quiet("Even start", "Start with every action equally likely.",
		func() { s.Change(edit.Start(s.Scenario(), index, nil)) })
	tools := widget.Row(add.ID("add-action"), ui.If(player.Start != nil, even), pages)
	return ui.El("div.stack", list, ui.El("div.stack.action-tools", ui.El("div", problems...), tools))
}
