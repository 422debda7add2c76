package controls

import (
	"slices"

	"polyplay/app/internal/document/edit"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/delay"
	"polyplay/solver/scenario"
)

const bothPlayers = -1

// whoIsLate returns the one of two players who alone has a delay, or bothPlayers if they share one.
// It reports false where the delays cannot be put so simply.
func whoIsLate(s *session.Session) (player int, simple bool) {
	sc := s.Scenario()
	if !s.Whole() || len(sc.Players) != 2 || len(sc.Compare) > 0 {
		return bothPlayers, false
	}
	player = slices.IndexFunc(sc.Players, func(p scenario.Player) bool { return p.Delay != nil })
	return player, player == bothPlayers || sc.Players[1-player].Delay == nil && sc.Delay.Gamma() == 0
}

// latePlayerChoice hands a delay to one of two players, or to both.
func latePlayerChoice(s *session.Session, late int, spec delay.Spec) *ui.Node {
	if late == bothPlayers && spec.Gamma() == 0 {
		return widget.Note("A delay can be for both players, or for one.")
	}
	options := []widget.Option[int]{{Value: bothPlayers, Label: "Both", Help: "Delay both players’ payoffs."}}
	for i, player := range s.Scenario().Players {
		help := "Delay only the payoffs of " + player.Name + "."
		options = append(options, widget.Option[int]{Value: i, Label: player.Name, Help: help})
	}
	choose := func(late int) {
		sc := edit.Undelayed(s.Scenario())
		if late == bothPlayers {
			sc.Delay = spec
		} else {
			sc.Players[late].Delay = &spec
		}
		s.Report(s.EditSettings(sc, ""))
	}
	return widget.Row(widget.Note("Who is late"), widget.Segments("Who is late", options, late, choose)).
		ID("who-is-late")
}
