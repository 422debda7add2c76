// Package sample draws small games of every class, for tests.
package sample

import (
	"math/rand/v2"
	"slices"

	"polyplay/solver/game"
)

// Source draws games from a seeded stream.
type Source struct {
	*rand.Rand
	// Whole makes payoffs small whole numbers, which makes most games degenerate.
	Whole bool
}

// New returns the source with the given seed.
func New(seed int) Source { return Source{Rand: rand.New(rand.NewPCG(uint64(seed), 1))} }

func (s Source) payoff() float64 {
	if s.Whole {
		return float64(s.IntN(3) - 1)
	}
	return 2*s.Float64() - 1
}

func (s Source) payoffs(count int) []float64 {
	return game.NewMatrix(1, count, func(_, _ int) float64 { return s.payoff() })[0]
}

// Pairwise returns a game in which every edge is zero-sum. It has two to five
// players with up to five actions, and the first two always play each other.
func (s Source) Pairwise() game.Game {
	g := game.Game{Actions: make([]int, 2+s.IntN(4))}
	for j := range g.Actions {
		if g.Actions[j] = 1 + s.IntN(5); j < 2 {
			g.Actions[j] = 2 + s.IntN(4)
		}
		for i := range j {
			if j == 1 || s.IntN(3) > 0 {
				payoff := game.NewMatrix(g.Actions[i], g.Actions[j], func(_, _ int) float64 { return s.payoff() })
				g.Edges = append(g.Edges, game.Edge{From: i, To: j, Payoff: payoff})
			}
		}
	}
	return g
}

// ZeroSum returns a zero-sum game whose edges are not, wherever they meet.
func (s Source) ZeroSum() game.Game {
	g := s.Pairwise()
	for index, e := range g.Edges {
		g.Edges[index].Reverse = e.ReversePayoff()
	}
	for i, count := range g.Actions {
		// A bonus on one of a player's edges is paid for on the next.
		var last game.Matrix
		for _, own := range payoffsOf(g, i) {
			if last != nil {
				bonus := s.payoffs(count)
				addToRows(last, bonus, 1)
				addToRows(own, bonus, -1)
			}
			last = own
		}
	}
	return g
}

// Strategic returns a strategically zero-sum game.
func (s Source) Strategic() game.Game {
	g := s.ZeroSum()
	bonus := s.payoffs(g.Actions[0])
	bonus[0] = bonus[1] + 1
	addToRows(g.Edges[0].Payoff, bonus, 1)
	return g
}

// Weighted returns a game that is zero-sum under the weights returned with it.
func (s Source) Weighted() (game.Game, []float64) {
	g := s.ZeroSum()
	weights := make([]float64, len(g.Actions))
	for i := range weights {
		weights[i] = 1 / float64(1+i+5*s.IntN(2))
		for _, own := range payoffsOf(g, i) {
			copy(own, game.NewMatrix(len(own), len(own[0]), func(r, c int) float64 { return own[r][c] / weights[i] }))
		}
	}
	return g, weights
}

// General returns a game in which no edge is zero-sum in any sense.
func (s Source) General() game.Game {
	g := s.Pairwise()
	for index, e := range g.Edges {
		g.Edges[index].Reverse = game.NewMatrix(g.Actions[e.To], g.Actions[e.From], func(c, r int) float64 {
			return e.Payoff[r][c] + s.payoff()/10
		})
	}
	return g
}

// Independent returns a game on the graph of g in which every payoff is drawn afresh.
func (s Source) Independent(g game.Game) game.Game {
	draw := func(_, _ int) float64 { return s.payoff() }
	g.Edges = slices.Clone(g.Edges)
	for index, e := range g.Edges {
		g.Edges[index].Payoff = game.NewMatrix(g.Actions[e.From], g.Actions[e.To], draw)
		g.Edges[index].Reverse = game.NewMatrix(g.Actions[e.To], g.Actions[e.From], draw)
	}
	return g
}

// Bimatrix returns a two-player game with independent payoffs.
func (s Source) Bimatrix(rows, columns int) game.Game {
	return s.Independent(game.Game{Actions: []int{rows, columns}, Edges: []game.Edge{{To: 1}}})
}

// Payoffs returns what each action earns against a profile, by the definition.
func Payoffs(g game.Game, policy game.Profile) game.Profile {
	payoffs := g.Split(make([]float64, g.Size()))
	for _, e := range g.Edges {
		reverse := e.ReversePayoff()
		for r, row := range e.Payoff {
			for c, entry := range row {
				payoffs[e.From][r] += entry * policy[e.To][c]
				payoffs[e.To][c] += reverse[c][r] * policy[e.From][r]
			}
		}
	}
	return payoffs
}

// payoffsOf lists the matrices of what a player earns.
func payoffsOf(g game.Game, player int) []game.Matrix {
	var own []game.Matrix
	for _, e := range g.Edges {
		switch player {
		case e.From:
			own = append(own, e.Payoff)
		case e.To:
			own = append(own, e.Reverse)
		}
	}
	return own
}

func addToRows(m game.Matrix, amounts []float64, sign float64) {
	for r, row := range m {
		for c := range row {
			row[c] += sign * amounts[r]
		}
	}
}
