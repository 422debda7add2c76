package outcomes

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
)

// scenario recovers the edges of a listed game.
func (o listing) scenario(title string) (scenario.Scenario, error) {
	s := scenario.New(o.players, nil)
	s.Title = title
	switch len(o.players) {
	case 1:
		if game.Matrix(o.payoffs).Norm() != 0 {
			return s, errors.New("this game has one player, and payoffs need an edge between two")
		}
	case 2:
		rows, columns := o.actions(0), o.actions(1)
		payoff := game.NewMatrix(rows, columns, func(r, c int) float64 { return o.payoffs[0][r+c*rows] })
		reverse := game.NewMatrix(columns, rows, func(c, r int) float64 { return o.payoffs[1][r+c*rows] })
		if payoff.Norm() != 0 || reverse.Norm() != 0 {
			s.Edges = []game.Edge{{From: 0, To: 1, Payoff: payoff, Reverse: unlessOpposed(payoff, reverse, 0)}}
		}
	default:
		norm := game.Matrix(o.payoffs).Norm()
		noise := 64 * epsilon * norm
		if err := o.checkPolymatrix(noise); err != nil {
			return s, err
		}
		s.Edges = o.split(tidier(norm, noise), noise)
	}
	return s, nil
}

// unlessOpposed returns reverse, or nil if that is minus the transpose of payoff.
func unlessOpposed(payoff, reverse game.Matrix, noise float64) game.Matrix {
	for c, row := range reverse {
		for r, entry := range row {
			if math.Abs(entry+payoff[r][c]) > noise {
				return reverse
			}
		}
	}
	return nil
}

// change is what player i gains when j goes from its first action to b, while
// i plays a and everyone else their first.
func (o listing) change(i, a, j, b int) float64 {
	at := a * o.stride[i]
	return o.payoffs[i][at+b*o.stride[j]] - o.payoffs[i][at]
}

// checkPolymatrix tests that the changes which the others make to a player's
// payoff add up, as they do exactly when it is a sum over pairs.
func (o listing) checkPolymatrix(noise float64) error {
	var choosers []int
	for j := range o.players {
		if o.actions(j) > 1 {
			choosers = append(choosers, j)
		}
	}
	for i, payoffs := range o.payoffs {
		others := slices.DeleteFunc(slices.Clone(choosers), func(j int) bool { return j == i })
		left := 0.0
		for a := range o.actions(i) {
			at := a * o.stride[i]
			left = max(left, o.remainder(i, a, others, at, payoffs[at]))
		}
		if spread := slices.Max(payoffs) - slices.Min(payoffs); left > 1e-9*spread+noise*float64(len(choosers)) {
			return fmt.Errorf("not a polymatrix game: the payoffs of %s are not a sum of two-player games, "+
				"and leave a remainder of up to %.3g", text.Brief(o.players[i].Name), left)
		}
	}
	return nil
}

// remainder returns the largest gap between player i's payoff and the sum of
// the changes, over all choices of the others from the outcome at onwards.
func (o listing) remainder(i, a int, others []int, at int, sum float64) float64 {
	if len(others) == 0 {
		return math.Abs(o.payoffs[i][at] - sum)
	}
	j, left := others[0], 0.0
	for b := range o.actions(j) {
		left = max(left, o.remainder(i, a, others[1:], at+b*o.stride[j], sum+o.change(i, a, j, b)))
	}
	return left
}

// split finds edges that pay what the list does. What a player earns from its
// own action alone could stand on any of its edges; it is placed so that as
// many edges as possible are zero-sum.
func (o listing) split(tidy func(float64) float64, noise float64) []game.Edge {
	n := network{incident: make([][]int, len(o.players)), noise: noise}
	for i, payoffs := range o.payoffs {
		owed := make([]float64, o.actions(i))
		for a := range owed {
			owed[a] = payoffs[a*o.stride[i]]
		}
		n.owed = append(n.owed, owed)
	}
	for i := range o.players {
		for j := i + 1; j < len(o.players); j++ {
			if len(n.owed[i]) == 1 && len(n.owed[j]) == 1 {
				continue
			}
			if e, found := o.edge(i, j, noise); found {
				n.add(e)
			}
		}
	}
	n.settle()
	for k, e := range n.edges {
		for _, row := range slices.Concat(e.Payoff, e.Reverse) {
			for c, entry := range row {
				row[c] = tidy(entry)
			}
		}
		n.edges[k].Reverse = unlessOpposed(e.Payoff, e.Reverse, noise)
	}
	return n.edges
}

// edge returns what two players do to each other, if anything.
func (o listing) edge(i, j int, noise float64) (game.Edge, bool) {
	changes := func(i, j int) game.Matrix {
		return game.NewMatrix(o.actions(i), o.actions(j), func(a, b int) float64 { return o.change(i, a, j, b) })
	}
	mine, theirs := changes(i, j), changes(j, i)
	if mine.Norm() <= noise && theirs.Norm() <= noise {
		return game.Edge{}, false
	}
	// If each also pays what its action alone gives the other, are the two opposed?
	paying := func(own, other game.Matrix) game.Matrix {
		return game.NewMatrix(len(own), len(other), func(a, b int) float64 { return own[a][b] - other[0][a] })
	}
	payoff := paying(mine, theirs)
	if unlessOpposed(payoff, paying(theirs, mine), noise) != nil {
		return game.Edge{From: i, To: j, Payoff: mine, Reverse: theirs}, true
	}
	// A constant can go round a cycle unseen. Centring keeps the payoffs small.
	entries := slices.Concat(payoff...)
	middle := (slices.Min(entries) + slices.Max(entries)) / 2
	return game.Edge{From: i, To: j, Payoff: game.NewMatrix(len(mine), len(theirs), func(a, b int) float64 {
		return payoff[a][b] - middle
	})}, true
}
