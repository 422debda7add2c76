package edit

import (
	"math/rand/v2"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// EdgeBetween returns the index of the edge that joins two players, or -1.
func EdgeBetween(s scenario.Scenario, a, b int) int {
	return slices.IndexFunc(s.Edges, func(e game.Edge) bool {
		return e.From == a && e.To == b || e.From == b && e.To == a
	})
}

// Connect appends an edge with a blank table.
func Connect(s scenario.Scenario, from, to int) scenario.Scenario {
	s.Edges = append(slices.Clip(s.Edges), game.Edge{From: from, To: to})
	return Clear(s, len(s.Edges)-1)
}

// Clear gives an edge a blank, zero-sum table.
func Clear(s scenario.Scenario, index int) scenario.Scenario {
	return Fill(Lock(s, index), index, Zero)
}

// ConnectLike is Connect with the game of another edge, if it fits. A player who has no edge yet, and has not named its
// actions, takes that game's.
func ConnectLike(s scenario.Scenario, from, to, like int) scenario.Scenario {
	table := Table(s, like)
	for player, names := range map[int][]string{from: table.RowNames, to: table.ColumnNames} {
		if FirstEdgeOf(s, player) < 0 && hasPlainActions(s.Players[player]) {
			s = Player(ResizeActions(s, player, len(names)), player, func(p *scenario.Player) { p.Actions = names })
		}
	}
	s = Connect(s, from, to)
	if e := &s.Edges[len(s.Edges)-1]; len(e.Payoff) == len(table.Payoff) && len(e.Payoff[0]) == len(table.Payoff[0]) {
		e.Payoff, e.Reverse = table.Payoff, table.Reverse
	}
	return s
}

// FirstEdgeOf returns the index of a player's first edge, or -1.
func FirstEdgeOf(s scenario.Scenario, player int) int {
	return slices.IndexFunc(s.Edges, func(e game.Edge) bool { return e.From == player || e.To == player })
}

// IsBlank reports whether an edge pays nothing.
func IsBlank(e game.Edge) bool {
	return e.Payoff.Norm() == 0 && (e.Reverse == nil || e.Reverse.Norm() == 0)
}

// SameGame reports whether two edges have the same payoffs.
func SameGame(a, b game.Edge) bool {
	return slices.EqualFunc(a.Payoff, b.Payoff, slices.Equal) &&
		slices.EqualFunc(a.ReversePayoff(), b.ReversePayoff(), slices.Equal)
}

// RemoveEdge deletes an edge.
func RemoveEdge(s scenario.Scenario, index int) scenario.Scenario {
	s.Edges = slices.Delete(slices.Clone(s.Edges), index, index+1)
	return s
}

func changeEdge(s scenario.Scenario, index int, change func(*game.Edge)) scenario.Scenario {
	s.Edges = slices.Clone(s.Edges)
	change(&s.Edges[index])
	return s
}

// Lock makes an edge's second player lose what the first earns, now and after later edits.
func Lock(s scenario.Scenario, index int) scenario.Scenario {
	return changeEdge(s, index, func(e *game.Edge) { e.Reverse = nil })
}

// Unlock lets an edge's two players have unrelated payoffs.
func Unlock(s scenario.Scenario, index int) scenario.Scenario {
	return changeEdge(s, index, func(e *game.Edge) { e.Reverse = e.ReversePayoff() })
}

// Fill replaces the payoffs of an edge's first player, and those of the second too unless the edge is locked.
func Fill(s scenario.Scenario, index int, entry func(row, column int) float64) scenario.Scenario {
	return changeEdge(s, index, func(e *game.Edge) {
		rows, columns := len(s.Players[e.From].Actions), len(s.Players[e.To].Actions)
		e.Payoff = game.NewMatrix(rows, columns, entry)
		if e.Reverse != nil {
			e.Reverse = game.NewMatrix(columns, rows, entry)
		}
	})
}

// RandomPayoff is a fill with entries from −1 to 1, in tenths.
func RandomPayoff(_, _ int) float64 { return float64(rand.IntN(21)-10) / 10 }

// Zero is a fill with no payoffs.
func Zero(_, _ int) float64 { return 0 }
