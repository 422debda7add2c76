// Package payoff multiplies by a game's payoff matrix A.
package payoff

import "polyplay/solver/game"

// Operator computes Aπ. Its vectors list all players' actions in order.
type Operator struct {
	edges []game.Edge
	first []int
}

// New lays out the payoffs of g.
func New(g game.Game) *Operator {
	first := make([]int, len(g.Actions)+1)
	for i, count := range g.Actions {
		first[i+1] = first[i] + count
	}
	return &Operator{edges: g.Edges, first: first}
}

// Apply sets out to A·x.
func (o *Operator) Apply(out, x []float64) {
	clear(out)
	for _, e := range o.edges {
		from, to := o.first[e.From], o.first[e.To]
		for r, row := range e.Payoff {
			for c, entry := range row {
				out[from+r] += entry * x[to+c]
				if e.Reverse == nil {
					out[to+c] -= entry * x[from+r]
				} else {
					out[to+c] += e.Reverse[c][r] * x[from+r]
				}
			}
		}
	}
}
