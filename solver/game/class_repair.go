package game

import "slices"

// MakeZeroSum returns a zero-sum game that differs from g only on the edges
// that Classify holds responsible.
//
// A constant-sum or strategically zero-sum game loses only payoffs that their
// receivers cannot affect, so its play and equilibria stay as they were. An
// edge that is at fault in itself keeps From's payoffs, and To gets their
// opposite, less whatever the rest of the network leaves over.
//
// A malformed game is returned as it is.
func MakeZeroSum(g Game) Game {
	if g.Validate() != nil {
		return g
	}
	books := audit(g)
	edges := slices.Clone(g.Edges)
	for index, e := range edges {
		switch f := books.faultOf(index); {
		case f.joint:
			edges[index] = books.absorb(e)
		case f != fault{}:
			edges[index] = books.strip(e, books.edges[index], f)
		}
	}
	return Game{Actions: g.Actions, Edges: edges}
}

// absorb rewrites To's payoffs so that e cancels what the ledger still holds
// for its two players.
func (l *ledger) absorb(e Edge) Edge {
	from, to := l.effects[e.From], l.effects[e.To]
	e.Reverse = NewMatrix(len(to), len(from), func(c, r int) float64 {
		return 0 - e.Payoff[r][c] - l.constant - from[r] - to[c]
	})
	l.constant = 0
	clear(from)
	clear(to)
	return l.simplify(e)
}

// strip takes each player's faulty effect out of its opponent's payoffs.
func (l *ledger) strip(e Edge, s surplus, f fault) Edge {
	fromPayoff, fromReverse := make([]float64, len(s.to)), make([]float64, len(s.from))
	if f.to {
		copy(fromPayoff, s.to)
	}
	if f.from {
		copy(fromReverse, s.from)
	}
	if f.constant {
		// Where only one side changes anyway, it takes the constant too.
		side := fromReverse
		if f.to && !f.from {
			side = fromPayoff
		}
		for k := range side {
			side[k] += s.constant
		}
	}
	e.Payoff, e.Reverse = lessColumns(e.Payoff, fromPayoff), lessColumns(e.Reverse, fromReverse)
	return l.simplify(e)
}

func lessColumns(m Matrix, amounts []float64) Matrix {
	return NewMatrix(len(m), len(amounts), func(r, c int) float64 { return m[r][c] - amounts[c] })
}

// simplify drops a Reverse that is only the opposite of Payoff.
func (l *ledger) simplify(e Edge) Edge {
	if s := surplusOf(e, l.tolerance); !s.joint && !l.matters(s.constant) && !l.matters(s.from...) && !l.matters(s.to...) {
		e.Reverse = nil
	}
	return e
}
