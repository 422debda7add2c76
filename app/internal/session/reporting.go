package session

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

// mostWatched is as many players as fit side by side in a panel.
const mostWatched = 4

// reporting says what the views need of the runs. It watches the selected players, and changes as few of the others
// as it can, since a change replays the run.
func (s *Session) reporting() protocol.Reporting {
	players := len(s.Scenario().Players)
	var watched []int
	for _, player := range slices.Concat(s.Focused(), s.watched, []int{0, 1, 2, 3}) {
		if player < players && len(watched) < mostWatched && !slices.Contains(watched, player) {
			watched = append(watched, player)
		}
	}
	slices.Sort(watched)
	s.watched = watched
	reporting := protocol.Reporting{Iterate: s.view.ShownIterate(), Watched: watched, Crowd: s.IsCrowd(), Inspected: -1}
	reporting.JointPlay = s.view.Joint && players == 2
	if s.view.Strategies == scenario.Round {
		reporting.Inspected = s.Inspected()
	}
	return reporting
}

// Inspected returns the player whose last update is shown.
func (s *Session) Inspected() int { return append(s.Focused(), 0)[0] }

// IsCrowd reports whether more players than can be watched share their actions, and meet in symmetric games.
// What matters then is how many play each action, and where they are.
func (s *Session) IsCrowd() bool {
	sc := s.Scenario()
	actions := sc.Players[0].Actions
	lopsided := func(e game.Edge) bool { return !slices.EqualFunc(e.Payoff, e.Reverse, slices.Equal) }
	unlike := func(p scenario.Player) bool { return !slices.Equal(p.Actions, actions) }
	return len(sc.Players) > mostWatched && len(actions) <= protocol.MostTracked && len(sc.Edges) > 0 &&
		!slices.ContainsFunc(sc.Edges, lopsided) && !slices.ContainsFunc(sc.Players, unlike)
}
