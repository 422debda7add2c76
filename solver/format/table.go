package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/table"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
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

// ReadTable reads a pasted table, which may be a single row, column or cell: delimited text in any common encoding,
// Markdown, HTML, LaTeX, or a numpy or MATLAB matrix. It may also be two of these, one for each player. A table that
// reads two ways is an *Ambiguity.
func ReadTable(data []byte, options Options) (Table, error) {
	g, err := ReadGrid(data, options, true)
	if err != nil {
		return Table{}, err
	}
	return g.Read().settled()
}

// Describe says what the table is, so that a misreading shows.
func (t Table) Describe() string {
	if len(t.Payoff) == 0 {
		return "an empty table"
	}
	whose := "the row player's payoffs, zero-sum"
	if t.Paired || t.Reverse != nil {
		whose = "both players' payoffs"
	}
	return fmt.Sprintf("a table of %s×%s with %s", wording.Count(len(t.Payoff)), wording.Count(len(t.Payoff[0])), whose)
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
func (t Table) TSV() []byte { return table.Table(t).TSV() }

// LaTeX writes the table for a paper: a tabular if it has names, and else a
// matrix for use in mathematics.
func (t Table) LaTeX() []byte { return table.Table(t).LaTeX() }

func (t Table) csv() []byte { return table.Table(t).CSV() }

// Scenario returns the table as a game of two players, with the default settings.
func (t Table) Scenario() (scenario.Scenario, error) {
	s, err := Network{Players: []string{"P1", "P2"}, Edges: [][2]int{{0, 1}}}.Scenario(t)
	s.Title = t.Title
	return s, err
}

// OnEveryEdge returns s with the table on each edge, and its actions for the players. A player that picks the row on
// one edge and the column on another takes the rows' names.
func (t Table) OnEveryEdge(s scenario.Scenario) (scenario.Scenario, error) {
	if len(t.Payoff) == 0 {
		return s, errors.New("the table is empty")
	}
	named := func(given []string, count int) []string {
		names := scenario.NewPlayer(0, count).Actions
		for k := range min(count, len(given)) {
			names[k] = cmp.Or(given[k], names[k])
		}
		return names
	}
	rows, columns := named(t.RowNames, len(t.Payoff)), named(t.ColumnNames, len(t.Payoff[0]))
	next := s
	next.Players, next.Edges = slices.Clone(s.Players), slices.Clone(s.Edges)
	for i, e := range s.Edges {
		next.Edges[i].Payoff, next.Edges[i].Reverse = t.Payoff, t.Reverse
		next.Players[e.To].Actions = columns
	}
	for _, e := range s.Edges {
		next.Players[e.From].Actions = rows
	}
	for _, e := range s.Edges {
		if len(next.Players[e.To].Actions) != len(columns) {
			return s, fmt.Errorf("%s picks the row on one edge and the column on another, so the table must be square",
				text.Brief(s.Players[e.To].Name))
		}
	}
	for i, p := range next.Players {
		if p.Actions == nil {
			next.Players[i].Actions = rows
		}
		if len(p.Start) != len(p.Actions) {
			next.Players[i].Start = nil
		}
	}
	return next, nil
}

// TableOf returns the table of a game of two players.
func TableOf(s scenario.Scenario) (Table, error) {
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
