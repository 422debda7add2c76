package protocol

import "polyplay/solver/game"

// Sketch plays a scenario for a small picture of its run.
const Sketch Method[SketchArgs, Sketched] = "sketch"

// SketchArgs says how much of a run to keep.
type SketchArgs struct {
	// Samples is the number of rounds after round 0. They lie closer at first, where most happens.
	Samples int
	// Players is how many of the first players.
	Players int
}

// Sketched is the outline of a run.
type Sketched struct {
	// Trail holds the first players' strategies at each sampled round.
	Trail []game.Profile
	// Early holds every player's likeliest action, a third of the way through the samples.
	Early []int
}
