package scenario

import "polyplay/solver/internal/limit"

// The limits on a scenario, however it arrives.
const (
	MaxPlayers      = limit.Players
	MaxActions      = limit.Actions      // of one player
	MaxTotalActions = limit.TotalActions // over all players
	MaxEdges        = limit.Edges
	MaxEntries      = limit.Entries // over all edges; a Reverse that is written out counts too
	MaxPayoff       = limit.Payoff  // in size
	MaxDelay        = limit.Delay   // in rounds; for a Poisson delay, its mean
	MaxPattern      = limit.Pattern // delays in one script
	MaxHistoryBytes = limit.HistoryBytes
	MaxRounds       = limit.Rounds
	MaxFileBytes    = limit.FileBytes // of a file, or of a link once unpacked
	MaxNameLength   = limit.Name      // in characters, of a player, an action or a run
	MaxTitleLength  = limit.Title     // in characters
	MaxNotesLength  = limit.Notes     // in characters
	MaxCompare      = limit.Compare   // further runs, whose delay histories count together with the main run's
)

// Bounds on τ and the rates, far from any useful value, within which the
// products and quotients of a run stay finite. τ may also be zero.
const (
	minTau  = 1e-30
	maxTau  = 1e30
	maxRate = 1e30
)
