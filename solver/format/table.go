package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/table"
	"polyplay/solver/scenario"
)

// Table is the game on one edge, as a spreadsheet or a textbook shows it. If its
// matrices are empty, ragged or of sizes that disagree, its methods write nothing.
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
// matrix. It may also be two of these, one for each player. A table that reads
// two ways is an *Ambiguity.
func ReadTable(data []byte, options Options) (Table, error) {
	source, err := decode(data)
	if err != nil {
		return Table{}, err
	}
	return readTable(source, options, true)
}

func readTable(source string, options Options, pasted bool) (Table, error) {
	if err := options.Validate(); err != nil {
		return Table{}, err
	}
	t, err := table.Read(source, options.internal(), pasted)
	if question, ok := errors.AsType[*table.Question](err); ok {
		return Table{}, ambiguityOf(question)
	}
	if err != nil {
		return Table{}, err
	}
	return Table{
		Title: t.Title, RowNames: t.RowNames, ColumnNames: t.ColumnNames,
		Payoff: t.Payoff, Reverse: unlessOpposed(t.Payoff, t.Reverse), Paired: t.Reverse != nil,
	}, nil
}

// unlessOpposed returns reverse, or nil if that is minus the transpose of payoff.
func unlessOpposed(payoff, reverse game.Matrix) game.Matrix {
	if reverse != nil && slices.EqualFunc(reverse, payoff.Opposed(), slices.Equal) {
		return nil
	}
	return reverse
}

// TSV writes the table for the clipboard, without its title. A spreadsheet
// takes no name for a formula, and ReadTable reads the names and numbers back
// exactly. If only one side has names, the other gets the default ones.
func (t Table) TSV() []byte { return t.internal().TSV() }

// LaTeX writes the table for a paper: a tabular if it has names, and else a
// matrix for use in mathematics.
func (t Table) LaTeX() []byte { return t.internal().LaTeX() }

func (t Table) csv() []byte { return t.internal().CSV() }

func (t Table) internal() table.Table {
	return table.Table{RowNames: t.RowNames, ColumnNames: t.ColumnNames, Payoff: t.Payoff, Reverse: t.Reverse}
}

func openTable(source string, options Options) (scenario.Scenario, error) {
	t, err := readTable(source, options, false)
	if err != nil {
		return scenario.Scenario{}, err
	}
	players := []scenario.Player{scenario.NewPlayer(0, len(t.Payoff)), scenario.NewPlayer(1, len(t.Payoff[0]))}
	for i, names := range [][]string{t.RowNames, t.ColumnNames} {
		for k, name := range names {
			players[i].Actions[k] = cmp.Or(name, players[i].Actions[k])
		}
	}
	s := scenario.New(players, []game.Edge{{From: 0, To: 1, Payoff: t.Payoff, Reverse: t.Reverse}})
	s.Title = t.Title
	return s, nil
}

func tableOf(s scenario.Scenario) (Table, error) {
	if len(s.Players) != 2 {
		return Table{}, fmt.Errorf(
			"a table holds a game of two players, and this one has %d; save it as .json, .nfg or .gam", len(s.Players))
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
	t.Reverse = unlessOpposed(t.Payoff, t.Reverse)
	return t, nil
}
