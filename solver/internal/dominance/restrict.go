package dominance

import "polyplay/solver/game"

// Restrict returns g with only the given actions of each player.
func Restrict(g game.Game, kept [][]int) game.Game {
	part := func(m game.Matrix, rows, columns []int) game.Matrix {
		if m == nil {
			return nil
		}
		return game.NewMatrix(len(rows), len(columns), func(r, c int) float64 { return m[rows[r]][columns[c]] })
	}
	var rest game.Game
	for _, actions := range kept {
		rest.Actions = append(rest.Actions, len(actions))
	}
	for _, e := range g.Edges {
		e.Payoff, e.Reverse = part(e.Payoff, kept[e.From], kept[e.To]), part(e.Reverse, kept[e.To], kept[e.From])
		rest.Edges = append(rest.Edges, e)
	}
	return rest
}
