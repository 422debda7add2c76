package repair

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// mostUnknowns bounds the cost of a step. A move that needs more is given up.
const mostUnknowns = 32

// cluster is a connected group of players who mix. Those around it play one action each, so its linear system stands
// alone, however large the network. An unknown is the rate at which a player shifts probability from its first free
// action to another.
type cluster struct {
	players  []*player
	unknowns int

	matrix [mostUnknowns * mostUnknowns]float64
	shifts [mostUnknowns]float64
	swaps  [mostUnknowns]int
}

// aim begins a step. It finds the rates at which everything changes as a variable rises and all ties hold.
func (n *network) aim(rising variable) (ok bool) {
	n.beginStep()
	n.gather(rising.player)
	if n.cluster.unknowns == 0 || n.cluster.unknowns > mostUnknowns || !n.solve(rising) {
		return false
	}
	for _, p := range n.cluster.players {
		for offset, action := range p.free[1:] {
			if rate := n.cluster.shifts[p.column+offset]; math.Abs(rate) > negligible {
				n.shift(p, action, rate)
			}
		}
	}
	return true
}

// gather finds the cluster around a player.
func (n *network) gather(root *player) {
	c := &n.cluster
	c.players, c.unknowns = append(c.players[:0], root), 0
	root.clusterStep = n.step
	for next := 0; next < len(c.players); next++ {
		p := c.players[next]
		p.column = c.unknowns
		c.unknowns += len(p.free) - 1
		n.budget.Charge(20 + 8*len(p.sides))
		for _, s := range p.sides {
			if q := s.neighbour; q.clusterStep != n.step && len(q.free) > 1 {
				q.clusterStep = n.step
				c.players = append(c.players, q)
			}
		}
	}
}

// solve finds the cluster's shifts, scaled so that the largest is 1. The first equation makes the variable rise, and
// each of the others keeps a tie.
func (n *network) solve(rising variable) (ok bool) {
	c, size := &n.cluster, n.cluster.unknowns
	n.budget.Charge(100 + size*size*(10+size/4))
	matrix, shifts := c.matrix[:size*size], c.shifts[:size]
	clear(matrix)
	clear(shifts)
	shifts[0] = 1
	if p := rising.player; rising.isShortfall {
		n.writeShortfall(matrix, p, rising.action)
	} else {
		// The action was the last to be freed.
		matrix[p.column+len(p.free)-2] = 1
	}
	row := 1
	for _, p := range c.players {
		for _, action := range p.tied[1:] {
			// Only rounding can leave a cluster with more ties than it has ways to keep them.
			if row == size {
				return false
			}
			n.writeShortfall(matrix[row*size:], p, action)
			row++
		}
	}
	system := blas64.General{Rows: size, Cols: size, Stride: size, Data: matrix}
	if !lapack64.Getrf(system, c.swaps[:size]) {
		return false
	}
	lapack64.Getrs(blas.NoTrans, system, blas64.General{Rows: size, Cols: 1, Stride: 1, Data: shifts}, c.swaps[:size])
	floats.Scale(1/floats.Norm(shifts, math.Inf(1)), shifts)
	return true
}

// writeShortfall writes how fast an action's shortfall grows with each unknown.
func (n *network) writeShortfall(row []float64, p *player, action int) {
	for _, s := range p.sides {
		q := s.neighbour
		if q.clusterStep != n.step {
			continue
		}
		tied, own, first := s.own[p.tied[0]], s.own[action], q.free[0]
		for offset, reply := range q.free[1:] {
			row[q.column+offset] = (tied[reply] - own[reply]) - (tied[first] - own[first])
		}
	}
}

// shift adds to the step a flow of probability from a player's first free action to another.
func (n *network) shift(p *player, action int, rate float64) {
	first := p.free[0]
	n.reach(p)
	p.strategyRates[action] += rate
	p.strategyRates[first] -= rate
	for _, s := range p.sides {
		n.reach(s.neighbour)
		n.budget.Charge(2 * len(s.theirs))
		for reply, row := range s.theirs {
			s.neighbour.payoffRates[reply] += rate * (row[action] - row[first])
		}
	}
}
