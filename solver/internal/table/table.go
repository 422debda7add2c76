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
	return g.readBlocks(options)
}

// read takes the whole grid for one matrix.
func (g *grid) read(options Options) (Table, error) { return g.readWith(options.Headers, options) }

// readWith is read, with the places of the names given. It leaves g as it is.
func (g *grid) readWith(headers string, options Options) (Table, error) {
	g = g.part(g.rows)
	if g.separator == ' ' {
		g.joinWords()
		if err := g.checkThousands(); err != nil {
			return Table{}, err
		}
	}
	t, err := g.takeNames(options.withHeaders(headers, "").Options)
	if err != nil {
		return Table{}, err
	}
	t.Payoff, t.Reverse, err = g.payoffs(options)
	return t, err
}

var errNoTable = errors.New("there are no payoffs here; expected a table of numbers")
