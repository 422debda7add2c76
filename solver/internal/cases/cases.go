// Package cases holds scenarios with known answers, for tests. The answers
// come from a separate numpy implementation, whose equilibria agree with
// Gambit's.
package cases

import (
	"bytes"
	"embed"
	"encoding/json"
	"testing"
)

// The tolerances to which the answers hold.
const (
	RunTolerance         = 1e-9
	EquilibriumTolerance = 1e-7
	BranchTolerance      = 1e-6
	GuaranteeTolerance   = 1e-6 // relative
)

type expectation interface {
	Run | Equilibrium | Class | Guarantee | Fate | AllNash | PureNash | Branch
}

// Case is a scenario file and what is expected of it.
type Case[E expectation] struct {
	Name     string          `json:"name"`
	Scenario json.RawMessage `json:"scenario"`
	Expect   E               `json:"expect"`
}

// Run is the state after a scenario's last round.
type Run struct {
	Round      int         `json:"round"`
	Policy     [][]float64 `json:"policy"`
	Prediction [][]float64 `json:"prediction"`
	// Average is nil in Runs, and Learners has no QREGap or Regret.
	Average [][]float64 `json:"average"`
	// KL is nil where there is no unique QRE.
	KL     *float64  `json:"kl"`
	QREGap float64   `json:"qreGap"`
	NEGap  float64   `json:"neGap"`
	Regret []float64 `json:"regret"`
}

// Equilibrium is a scenario's QRE.
type Equilibrium struct {
	Policy [][]float64 `json:"policy"`
}

// Class is the class of a scenario's game.
type Class struct {
	Class string `json:"class"`
}

// Guarantee is what theory says of a scenario. A nil field is not checked.
type Guarantee struct {
	Theorem   *int     `json:"theorem"`
	EtaBound  *float64 `json:"etaBound"`
	LocalRate *float64 `json:"localRate"`
}

// Fate says whether play settles, as seen in a run of 600,000 rounds or more.
type Fate struct {
	Settles bool `json:"settles"`
}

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

//go:embed testdata/*.json
var files embed.FS

// Runs returns the cases for the simulation.
func Runs(t testing.TB) []Case[Run] { return load[Run](t, "runs") }

// Learners returns the cases for the other rules, for updates in turn and for players' own rules.
func Learners(t testing.TB) []Case[Run] { return load[Run](t, "learners") }

// Formulas returns the cases for typed rules, which hold the same fields as Learners.
func Formulas(t testing.TB) []Case[Run] { return load[Run](t, "formulas") }

// Verdicts returns the cases for the verdict.
func Verdicts(t testing.TB) []Case[Fate] { return load[Fate](t, "verdicts") }

// Equilibria returns the cases for the QRE solver.
func Equilibria(t testing.TB) []Case[Equilibrium] { return load[Equilibrium](t, "equilibria") }

// Classes returns the cases for the classification of games.
func Classes(t testing.TB) []Case[Class] { return load[Class](t, "classes") }

// Guarantees returns the cases for the proven and local rates.
func Guarantees(t testing.TB) []Case[Guarantee] { return load[Guarantee](t, "guarantees") }

// AllNashes returns the cases for the enumeration of extreme equilibria.
func AllNashes(t testing.TB) []Case[AllNash] { return load[AllNash](t, "all-nash") }

// PureNashes returns the cases for the search for pure equilibria.
func PureNashes(t testing.TB) []Case[PureNash] { return load[PureNash](t, "pure-nash") }

// Branches returns the cases for the QRE of general-sum games.
func Branches(t testing.TB) []Case[Branch] { return load[Branch](t, "branches") }

func load[E expectation](t testing.TB, name string) []Case[E] {
	t.Helper()
	data, err := files.ReadFile("testdata/" + name + ".json")
	if err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // an answer that no field holds would go unchecked
	var list []Case[E]
	if err := decoder.Decode(&list); err != nil {
		t.Fatal(err)
	}
	return list
}
