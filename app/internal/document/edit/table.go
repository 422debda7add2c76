package edit

import (
	"fmt"
	"slices"

	"polyplay/app/internal/view/words"
	"polyplay/solver/format"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Resize gives an edge's two players the given numbers of actions. It
// refuses, before making them, matrices that would be over the limit.
func Resize(s scenario.Scenario, edge, rows, columns int) (scenario.Scenario, error) {
	row, column := s.Edges[edge].From, s.Edges[edge].To
	actions := s.Game().Actions
	actions[row], actions[column] = rows, columns
	entries := 0
	for _, e := range s.Edges {
		entries += actions[e.From] * actions[e.To]
	}
	if entries > scenario.MaxEntries {
		return s, fmt.Errorf("the game would have %s payoffs, and the limit is %s", words.Count(entries),
			words.Count(scenario.MaxEntries))
	}
	return ResizeActions(ResizeActions(s, row, rows), column, columns), nil
}

// WriteTable puts a table on an edge with its corner at a cell, leaving out what does not fit. Its headings rename the
// actions. A table with both players' payoffs sets both, and unlocks the edge unless they are opposed.
func WriteTable(s scenario.Scenario, edge, top, left int, table format.Table) scenario.Scenario {
	s = changeEdge(s, edge, func(e *game.Edge) {
		if table.Reverse != nil || table.Paired && e.Reverse != nil {
			e.Reverse = overlaid(e.ReversePayoff(), left, top, edgeOf(table).ReversePayoff())
		}
		e.Payoff = overlaid(e.Payoff, top, left, table.Payoff)
	})
	rename := func(player, first int, names []string) {
		s = Player(s, player, func(p *scenario.Player) {
			p.Actions = slices.Clone(p.Actions)
			copy(p.Actions[first:], names)
		})
	}
	rename(s.Edges[edge].From, top, table.RowNames)
	rename(s.Edges[edge].To, left, table.ColumnNames)
	return s
}

func edgeOf(table format.Table) game.Edge {
	return game.Edge{Payoff: table.Payoff, Reverse: table.Reverse}
}

// overlaid returns a copy of a matrix with a block in it, as far as that fits.
func overlaid(m game.Matrix, top, left int, block game.Matrix) game.Matrix {
	return game.NewMatrix(len(m), len(m[0]), func(r, c int) float64 {
		if r >= top && c >= left && r-top < len(block) && c-left < len(block[0]) {
			return block[r-top][c-left]
		}
		return m[r][c]
	})
}

// Table returns the game on an edge, with a row for each action of its first player.
func Table(s scenario.Scenario, edge int) format.Table {
	e := s.Edges[edge]
	return format.Table{
		RowNames: s.Players[e.From].Actions, ColumnNames: s.Players[e.To].Actions,
		Payoff: e.Payoff, Reverse: e.Reverse, Paired: e.Reverse != nil,
	}
}

// Replace puts a table that names its actions on an edge. A player has one list of actions for all its edges, so it
// keeps its names where another game of its uses them. Otherwise it takes the table's.
func Replace(s scenario.Scenario, edge int, table format.Table) (scenario.Scenario, error) {
	names := func(player int, offered []string) []string {
		own := s.Players[player]
		for other, e := range s.Edges {
			inUse := other != edge && (e.From == player || e.To == player) && !IsBlank(e) && !SameGame(e, edgeOf(table))
			if inUse && len(own.Actions) == len(offered) && !hasPlainActions(own) {
				return own.Actions
			}
		}
		return offered
	}
	e := s.Edges[edge]
	table.RowNames, table.ColumnNames = names(e.From, table.RowNames), names(e.To, table.ColumnNames)
	s, err := Resize(s, edge, len(table.RowNames), len(table.ColumnNames))
	if err != nil {
		return s, err
	}
	return WriteTable(Lock(s, edge), edge, 0, 0, table), nil
}
