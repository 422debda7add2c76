package session

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
)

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
