package cases

import (
	_ "embed"
	"testing"
)

// BranchTolerance is the tolerance of the answers on principal branches.
const BranchTolerance = 1e-6

// AllNash is every extreme equilibrium of a two-player game, in any order.
type AllNash struct {
	Exact      [][][]string `json:"exact"`
	Components int          `json:"components"`
}

// PureNash is every pure equilibrium of a network, as each player's action.
type PureNash struct {
	Pure [][]int `json:"pure"`
}

// Branch is the QRE on the principal branch, and the local rate there.
type Branch struct {
	Policy    [][]float64 `json:"policy"`
	LocalRate float64     `json:"localRate"`
}

var (
	//go:embed testdata/all-nash.json
	allNash []byte
	//go:embed testdata/pure-nash.json
	pureNash []byte
	//go:embed testdata/branches.json
	branches []byte
)

// AllNashes returns the cases for the enumeration of extreme equilibria.
func AllNashes(t testing.TB) []Case[AllNash] { return load[AllNash](t, allNash) }

// PureNashes returns the cases for the search for pure equilibria.
func PureNashes(t testing.TB) []Case[PureNash] { return load[PureNash](t, pureNash) }

// Branches returns the cases for the QRE of general-sum games.
func Branches(t testing.TB) []Case[Branch] { return load[Branch](t, branches) }
