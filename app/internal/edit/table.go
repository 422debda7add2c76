package edit

import (
	"fmt"
	"slices"

	"polyplay/app/internal/words"
	"polyplay/solver/format"
	"polyplay/solver/scenario"
)

// Resize gives the side's two players the given numbers of actions. It
// refuses, before making them, matrices that would be over the limit.
func (side Side) Resize(s scenario.Scenario, rows, columns int) (scenario.Scenario, error) {
	row, column := side.Players(s)
	actions := s.Game().Actions
	actions[row], actions[column] = rows, columns
	entries := 0
	for _, e := range s.Edges {
		entries += actions[e.From] * actions[e.To]
	}
	if entries > scenario.MaxEntries {
		return s, fmt.Errorf("the game would have %s payoffs, and the limit is %s", words.Count(entries), words.Count(scenario.MaxEntries))
	}
	return ResizeActions(ResizeActions(s, row, rows), column, columns), nil
}

// WriteTable is Write for a table, whose headings rename the actions. A table
// with both players' payoffs sets both, and unlocks the edge unless they are opposed.
func (side Side) WriteTable(s scenario.Scenario, top, left int, table format.Table) scenario.Scenario {
	switch {
	case table.Reverse != nil:
		s = side.Opposite().Write(Unlock(s, side.Edge), left, top, table.Reverse)
	case table.Paired:
		s = side.Opposite().Write(s, left, top, table.Payoff.Opposed())
	}
	s = side.Write(s, top, left, table.Payoff)
	rename := func(player, first int, names []string) {
		s = Player(s, player, func(p *scenario.Player) {
			p.Actions = slices.Clone(p.Actions)
			copy(p.Actions[first:], names)
		})
	}
	row, column := side.Players(s)
	rename(row, top, table.RowNames)
	rename(column, left, table.ColumnNames)
	return s
}
