package format

import (
	"errors"
	"fmt"

	"polyplay/solver/game"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
)

// Table is the game on one edge, as a spreadsheet or a textbook shows it.
type Table struct {
	Title string
	// RowNames and ColumnNames name the actions, and are nil if the table does not.
	RowNames, ColumnNames []string
	// Payoff is what the row player earns.
	Payoff game.Matrix
	// Reverse is what the column player earns, with a row for each of its own
	// actions. Nil stands for minus the transpose of Payoff.
	Reverse game.Matrix
	// Paired reports that what was read gave both players' payoffs, even if they are opposed and Reverse is nil.
	Paired bool
}

// ReadTable reads a pasted table, which may be a single row, column or cell:
// delimited text in any common encoding, Markdown, LaTeX, or a numpy or MATLAB
// matrix. A table that reads two ways is an *Ambiguity.
func ReadTable(data []byte, options Options) (Table, error) {
	source, err := text.Decode(data, limit.FileBytes)
	if err != nil {
		return Table{}, err
	}
	return readTable(source, options, true)
}

func readTable(source string, options Options, pasted bool) (Table, error) {
	if err := options.Validate(); err != nil {
		return Table{}, err
	}
	g, err := cut(source, options, pasted)
	if err != nil {
		return Table{}, err
	}
	t, err := g.takeNames(options)
	if err != nil {
		return Table{}, err
	}
	if t.Payoff, t.Reverse, err = g.payoffs(options); err != nil {
		return Table{}, err
	}
	if t, err = g.splitBlocks(t, options); err != nil {
		return Table{}, err
	}
	t.Paired = t.Reverse != nil
	t.Reverse = unlessOpposed(t.Payoff, t.Reverse, 0)
	return t, nil
}

func openTable(source string, options Options) (scenario.Scenario, error) {
	t, err := readTable(source, options, false)
	if err != nil {
		return scenario.Scenario{}, err
	}
	players := defaultPlayers([]int{len(t.Payoff), len(t.Payoff[0])})
	rename(players[0].Actions, t.RowNames)
	rename(players[1].Actions, t.ColumnNames)
	s := scenario.New(players, []game.Edge{{From: 0, To: 1, Payoff: t.Payoff, Reverse: t.Reverse}})
	s.Title = t.Title
	return s, nil
}

func tableOf(s scenario.Scenario) (Table, error) {
	if len(s.Players) != 2 {
		return Table{}, fmt.Errorf("a table holds a game of two players, and this one has %d; save it as .json, .nfg or .gam", len(s.Players))
	}
	t := Table{Title: s.Title, RowNames: s.Players[0].Actions, ColumnNames: s.Players[1].Actions}
	switch {
	case len(s.Edges) == 0:
		t.Payoff = game.NewMatrix(len(t.RowNames), len(t.ColumnNames), func(_, _ int) float64 { return 0 })
	case s.Edges[0].From == 0:
		t.Payoff, t.Reverse = s.Edges[0].Payoff, s.Edges[0].Reverse
	default:
		t.Payoff, t.Reverse = s.Edges[0].ReversePayoff(), s.Edges[0].Payoff
	}
	t.Reverse = unlessOpposed(t.Payoff, t.Reverse, 0)
	return t, nil
}

var errNoTable = errors.New("there are no payoffs here; expected a table of numbers")

// splitBlocks deals with one player's matrix above the other's.
func (g *grid) splitBlocks(t Table, options Options) (Table, error) {
	half := len(g.rows) / 2
	twoBlocks := len(g.rows)%2 == 0 && t.Reverse == nil
	for i := 1; i < len(g.rows); i++ {
		twoBlocks = twoBlocks && g.rows[i].afterBlank == (i == half)
	}
	switch {
	case options.Blocks == BlocksPlayers && !twoBlocks:
		return t, errors.New("the table is not two equal blocks of numbers with a blank line between")
	case options.Blocks == BlocksPlayers:
		second := t.Payoff[half:]
		t.Reverse = game.NewMatrix(len(g.columns), half, func(c, r int) float64 { return second[r][c] })
		t.Payoff, t.RowNames = t.Payoff[:half], t.RowNames[:min(half, len(t.RowNames))]
	case options.Blocks == "" && twoBlocks && half > 1:
		return t, &Ambiguity{
			fmt.Sprintf("line %d: is this the same matrix going on after a blank line, or the second player's?", g.rows[half].line),
			[]Choice{options.withBlocks(BlocksJoined, "One matrix"), options.withBlocks(BlocksPlayers, "A matrix for each player")},
		}
	}
	return t, nil
}
