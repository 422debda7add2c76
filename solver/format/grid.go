package format

import (
	"errors"
	"strings"

	"polyplay/solver/internal/network"
	"polyplay/solver/internal/table"
)

// Role is what a row or a column of a Grid holds.
type Role = table.Role

// The roles. A cell is a payoff where both its row and its column hold payoffs.
const (
	// Ignored is left out.
	Ignored Role = table.Ignored
	// Names name the actions. With two such columns before the payoffs, each row is one outcome.
	Names Role = table.Names
	// Payoffs are the row player's, or a pair for both players.
	Payoffs Role = table.Payoffs
	// Second are the column player's payoffs. The first such row or column goes with the first of Payoffs, and so on.
	Second Role = table.Second
)

// Grid is a table cut into cells, with a guess at the role of each row and column. Change what is wrong, and Read it
// again. These fields can be changed:
//
//	Cells         [][]string // a row ends at its last filled cell
//	Rows, Columns []Role
//	Swapped       bool       // the column player's payoffs come first, or are the only ones
//	Transposed    bool       // the player in the grid's columns is to pick the row
type Grid struct {
	*table.Grid
	options Options
}

// ReadGrid cuts a table as ReadTable does if it was pasted, and else as Open does.
func ReadGrid(data []byte, options Options, pasted bool) (*Grid, error) {
	source, err := decode(data)
	if err != nil {
		return nil, err
	}
	if kind, evidence := options.recognise("", source); evidence == network.Certain {
		return nil, networkError(kind)
	}
	if scenarioField().MatchString(asciiHead(data)) && kindOf("", data) == ".json" {
		return nil, errors.New("this is a scenario, not a table: open it as a file")
	}
	return cutGrid(source, options, pasted)
}

func cutGrid(source string, options Options, pasted bool) (*Grid, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	g, err := table.Cut(source, options.answers(), pasted)
	if err != nil {
		return nil, err
	}
	return &Grid{g, options}, nil
}

// Reading is what a grid gives with its present roles.
type Reading struct {
	// Table is empty if there is a Fault.
	Table Table
	Fault error
	// Row and Column are the cell at fault, or −1.
	Row, Column int
	// Doubt is the first open question, if there is one. The table takes its likeliest answer.
	Doubt *Ambiguity
	// LeftOut names the rows and columns that hold numbers, but are ignored.
	LeftOut []string
}

// Read reads the grid by its roles.
func (g *Grid) Read() Reading {
	t, open, err := table.Read(g.Grid)
	t.Reverse = unlessOpposed(t.Payoff, t.Reverse)
	r := Reading{Table: Table(t), Fault: err, Row: -1, Column: -1, Doubt: g.options.ambiguity(open)}
	r.LeftOut = table.LeftOut(g.Grid)
	if fault, ok := errors.AsType[*table.Fault](err); ok {
		r.Row, r.Column = fault.Row, fault.Column
	}
	return r
}

// settled returns the table if nothing is in doubt. A question comes before a fault, which another answer may remove.
func (r Reading) settled() (Table, error) {
	if r.Doubt != nil && (r.Fault == nil || len(r.Doubt.Choices) > 1) {
		return Table{}, r.Doubt
	}
	return r.Table, r.Fault
}

// Describe says what was read, and what was left out.
func (r Reading) Describe() string {
	if r.LeftOut == nil {
		return r.Table.Describe()
	}
	return r.Table.Describe() + ", without " + strings.Join(r.LeftOut, " and ")
}
