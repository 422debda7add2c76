package protocol

import (
	"encoding/json"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/theory"
)

// These requests stand alone: any worker gives the same answer for the same scenario.
const (
	Check     Method[None, experiment.Report]    = "check"
	Foresee   Method[None, experiment.Outlook]   = "foresee"
	Nash      Method[None, equilibrium.Solution] = "nash"
	Trace     Method[int, experiment.Trace]      = "trace" // with this many samples
	Bound     Method[BoundArgs, Bounded]         = "bound"
	Layout    Method[MapArgs, []experiment.Map]  = "layout"
	Rows      Method[RowArgs, [][]float64]       = "rows"
	Record    Method[None, []byte]               = "record" // the run as CSV
	PlayToEnd Method[None, Outcome]              = "play-to-end"
	Duel      Method[[]int, DuelState]           = "duel" // after these moves of the first player
)

// BoundArgs says which bound is wanted. Where a theorem bounds both iterates, Iterate picks one.
type BoundArgs struct {
	Measure theory.Measure
	Iterate learn.Iterate
}

// Bounded is a theorem's bound, and the very quantity that it is about. Both are zero if no theorem applies.
// The quantity has rounds but no values where it is the live run's own line.
type Bounded struct {
	Bound    theory.Bound
	Quantity experiment.Series
}

// MapArgs asks for stability maps over η and η̄, or else over η and the delay for each of two rules.
type MapArgs struct {
	OverEtaBar bool
	Size       int
}

// RowArgs asks for the local rates in some rows of a map.
type RowArgs struct {
	Map         experiment.Map
	First, Last int
}

// Outcome is the end of a run, as a lesson judges it. Its arrays have an entry for each learn.Iterate.
type Outcome struct {
	Class         game.Class
	Eta, EtaBound float64
	HasKL         bool
	Measures      [3]learn.Measures
	Strategies    [3]game.Profile
}

// DuelState is the score of a person who plays a two-player game against a learner.
type DuelState struct {
	Moves int
	// Opponent is the mixed strategy that the learner plays next.
	Opponent []float64
	// Totals holds what each action would have earned, had it been played every time.
	Totals []float64
	// Last is what the last move earned, and Regret is the best of Totals less Earned.
	Last, Earned, Regret float64
}

// Run plays all of a scenario's runs. Its reply is the JSON of `polyplay run`, with "curves": one for each run.
const Run Method[None, json.RawMessage] = "run"
