// Package table reads payoff tables as people and programs write them, and
// writes them for spreadsheets and papers.
//
// Reading has three steps. The text is cut into a grid of cells, by whichever
// dialect it is in. The grid's blocks of numbers are found, since there may be
// one for each player. Then each block loses its titles and names, and what is
// left becomes numbers.
package table

import (
	"errors"
	"fmt"

	"polyplay/solver/game"
)

// Table is the game on one edge. Package format documents its fields.
type Table struct {
	Title                 string
	RowNames, ColumnNames []string
	// Reverse is nil unless both players' payoffs are given.
	Payoff, Reverse game.Matrix
}

// Read reads a table. One that was pasted may be a single cell or column, so a
// comma in it need not separate cells. The error may be a *Question.
func Read(source string, options Options, pasted bool) (Table, error) {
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
	return g.splitBlocks(t, options)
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
	case options.Blocks == blocksPlayers && !twoBlocks:
		return t, errors.New("the table is not two equal blocks of numbers with a blank line between")
	case options.Blocks == blocksPlayers:
		second := t.Payoff[half:]
		t.Reverse = game.NewMatrix(len(g.columns), half, func(c, r int) float64 { return second[r][c] })
		t.Payoff, t.RowNames = t.Payoff[:half], t.RowNames[:min(half, len(t.RowNames))]
	case options.Blocks == "" && twoBlocks && half > 1:
		return t, &Question{
			fmt.Sprintf("line %d: is this the same matrix going on after a blank line, or the second player's?", g.rows[half].line),
			[]Choice{options.withBlocks(blocksJoined, "One matrix"), options.withBlocks(blocksPlayers, "A matrix for each player")},
		}
	}
	return t, nil
}
