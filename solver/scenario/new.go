package scenario

import (
	"strconv"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/number"
	"polyplay/solver/learn"
)

// New returns the game with the default settings: OMWU at τ = 0.1 with an
// automatic rate, no delay, seed 1 and 5,000 rounds.
func New(players []Player, edges []game.Edge) Scenario {
	return Scenario{
		Players:  players,
		Edges:    edges,
		Learning: Learning{Rule: learn.OMWU, Tau: 0.1, Eta: Rate{Choice: Auto}},
		Delay:    delay.Spec{Kind: delay.None},
		Seed:     1,
		Rounds:   5000,
	}
}

// NewPlayer returns the player with the given index under the default names:
// P1 for index 0, with actions a1, a2 and so on.
func NewPlayer(index, actions int) Player {
	names := make([]string, actions)
	for i := range names {
		names[i] = "a" + strconv.Itoa(i+1)
	}
	return Player{Name: "P" + strconv.Itoa(index+1), Actions: names}
}

// ParseNumber reads a finite number as a person types it: -1/3, 0,5, 1e-3,
// 1 1/2 or 25%. It refuses 1,000, which may mean one or a thousand.
func ParseNumber(typed string) (float64, error) {
	return number.Parse(typed, number.Either)
}
