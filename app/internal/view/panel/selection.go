package panel

import (
	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

// The ids of the network's drawing, and of the box beside a player in it.
const (
	NetworkID = "network-canvas"
	NameBoxID = "name-box"
)

// NamePlayer opens the box for the selected player's name. Unasked, it does not raise a keyboard over the page.
func NamePlayer(s *session.Session, asked bool) {
	s.Look(func(v *view.View) {
		v.ShowLarge(view.Network)
		v.Naming = true
	})
	if asked || !widget.ByTouch() {
		ui.Focus(NameBoxID)
	}
}

// NameField returns a field for a player's name.
func NameField(s *session.Session, id, label string, player int) widget.Field {
	rename := widget.Name(func(name string) error {
		return s.Edit(edit.Player(s.Scenario(), player, func(p *scenario.Player) { p.Name = name }), "")
	})
	return widget.Field{ID: id, Label: label, Value: s.Scenario().Players[player].Name, Commit: rename}
}

// DeleteSelected removes the selected player or edge, and with it the button that had the focus.
func DeleteSelected(s *session.Session) {
	s.DeleteSelected()
	ui.Focus(NetworkID)
}
