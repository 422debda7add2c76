package protocol

import (
	"slices"

	"polyplay/solver/equilibrium"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
)

// These requests depend on the game alone.
const (
	Equilibria Method[None, Listed]                = "equilibria"
	Structure  Method[None, equilibrium.Structure] = "structure"
)

// These requests depend on the rule, its rates and the delay too.
const (
	Marks    Method[[]game.Profile, []experiment.RestMark] = "marks" // for these Nash equilibria, in order
	Branches Method[None, Diagram]                         = "branches"
)

// MostListed is how many equilibria are sent to the page.
const MostListed = 200

// Listed is the start of a list of equilibria, of which Found were found in all.
type Listed struct {
	equilibrium.List
	Found int
}

// IsPure reports whether every player is certain of one action.
func IsPure(e equilibrium.Equilibrium) bool {
	return !slices.ContainsFunc(e.Policy, func(strategy []float64) bool { return slices.Max(strategy) < 1 })
}

// Diagram is an equilibrium.Diagram with the pull at each point.
type Diagram struct {
	Branches []Branch
	Whole    bool
	// ByFlow is set if the settings have no local rate. The pulls are then those
	// of the paper's rules with small rates and no delay.
	ByFlow bool
}

// Branch runs in order along a curve of QREs, so its temperature may fall and rise again.
type Branch []BranchPoint

// BranchPoint is a QRE, with its pull at the present learning rate, or at 1/τ if that is less.
type BranchPoint struct {
	equilibrium.Waypoint
	Pull experiment.Pull
}
