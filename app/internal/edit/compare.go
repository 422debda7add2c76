package edit

import (
	"reflect"
	"slices"

	"polyplay/solver/scenario"
)

// Same reports whether two scenarios are the same document. It is quick
// between a scenario and its edits, whose shared parts are not read.
func Same(a, b scenario.Scenario) bool { return reflect.DeepEqual(a, b) }

// SameRun reports whether two scenarios play alike: they differ at most in names and positions.
func SameRun(a, b scenario.Scenario) bool {
	playersAlike := slices.EqualFunc(a.Players, b.Players, func(p, q scenario.Player) bool {
		return len(p.Actions) == len(q.Actions) && p.Eta == q.Eta && slices.Equal(p.Start, q.Start) && reflect.DeepEqual(p.Delay, q.Delay)
	})
	a.Title, a.Players, a.Random = b.Title, b.Players, b.Random
	return playersAlike && Same(a, b)
}
