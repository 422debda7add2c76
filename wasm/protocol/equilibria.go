package protocol

import "polyplay/solver/equilibrium"

// These requests depend on the game alone.
const (
	Equilibria Method[None, Listed]                = "equilibria"
	Structure  Method[None, equilibrium.Structure] = "structure"
)

// MostListed is how many equilibria are sent to the page.
const MostListed = 200

// Listed is the start of a list of equilibria, of which Found were found in all.
type Listed struct {
	equilibrium.List
	Found int
}
