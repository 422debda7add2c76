// Package scenario is the document that describes a whole experiment: the
// game, the learning rule and the delays. It owns the defaults, the limits,
// the file format and the link format.
package scenario

import (
	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// Scenario is one experiment. Nothing in the solver changes a Scenario's
// slices in place, so copies may share them.
type Scenario struct {
	Title   string
	Players []Player
	Edges   []game.Edge
	// Random is the recipe that Players and Edges came from, if any. It is
	// written in their place for as long as it generates exactly them.
	Random   *game.Random
	Learning Learning
	Delay    delay.Spec
	Seed     uint64
	Rounds   int
	// Tolerance stops the run once the QRE gap is below it. Zero never does.
	Tolerance float64
}

// Player is one player, with the settings in which it differs from the rest.
type Player struct {
	Name    string
	Actions []string
	// Position is nil for a player that is laid out automatically.
	Position *Point
	// Start is the first mixed strategy. Nil is uniform.
	Start []float64
	// Eta is the player's own learning rate. Zero is the common one.
	Eta float64
	// Delay is the player's own delay. Nil is the common one.
	Delay *delay.Spec
}

// Point is a place in the drawing of the network, which roughly fills the unit square.
type Point struct{ X, Y float64 }

// Learning holds the update rule and its parameters.
type Learning struct {
	Rule learn.Rule
	Tau  float64
	Eta  Rate
	// EtaBar replaces the formula's η̄ under learn.OMWU2, unless it is nil.
	EtaBar *float64
}

// Rate is a learning rate, or a way to find one.
type Rate struct {
	Choice RateChoice
	// Value is the rate itself when Choice is Given.
	Value float64
}

// RateChoice says where a learning rate comes from.
type RateChoice string

// The sources of a learning rate.
const (
	Given  RateChoice = ""       // Rate.Value
	Auto   RateChoice = "auto"   // a rate found to work for this game and delay
	Proven RateChoice = "proven" // the largest rate that a theorem covers
)

// Game returns the game without its names and settings.
func (s Scenario) Game() game.Game {
	actions := make([]int, len(s.Players))
	for i, p := range s.Players {
		actions[i] = len(p.Actions)
	}
	return game.Game{Actions: actions, Edges: s.Edges}
}

// DelayOf returns the delay that applies to a player.
func (s Scenario) DelayOf(player int) delay.Spec {
	if own := s.Players[player].Delay; own != nil {
		return *own
	}
	return s.Delay
}
