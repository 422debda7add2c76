package outcomes

import (
	"math"
	"slices"

	"polyplay/solver/game"
)

// network is a set of edges in the making, with what they have yet to pay.
type network struct {
	edges    []game.Edge
	incident [][]int
	// owed holds, for each action of each player, the payoff that no edge
	// accounts for. It does not depend on what the others do.
	owed  game.Profile
	noise float64
}

// add takes in an edge, and writes out its Reverse so that either side can change.
func (n *network) add(e game.Edge) int {
	index := len(n.edges)
	e.Reverse = e.ReversePayoff()
	n.edges = append(n.edges, e)
	for _, player := range [2]int{e.From, e.To} {
		n.incident[player] = append(n.incident[player], index)
		own, _ := n.side(index, player)
		for a, row := range own {
			n.owed[player][a] -= row[0]
		}
	}
	return index
}

// join adds an edge that pays nothing yet.
func (n *network) join(i, j int) int {
	from, to := min(i, j), max(i, j)
	zero := game.NewMatrix(len(n.owed[from]), len(n.owed[to]), func(_, _ int) float64 { return 0 })
	return n.add(game.Edge{From: from, To: to, Payoff: zero})
}

// side returns what a player earns on an edge, and who is at its other end.
func (n *network) side(edge, player int) (game.Matrix, int) {
	e := n.edges[edge]
	if e.From == player {
		return e.Payoff, e.To
	}
	return e.Reverse, e.From
}

// pay adds to what each of a player's actions earns on an edge.
func (n *network) pay(edge, player int, amount func(action int) float64) {
	own, _ := n.side(edge, player)
	for a, row := range own {
		x := amount(a)
		for c := range row {
			row[c] += x
		}
		n.owed[player][a] -= x
	}
}

// pass has the other end of an edge pay the constant that a player is owed,
// and be owed it in turn. A zero-sum edge stays one.
func (n *network) pass(edge, player int) {
	constant := n.owed[player][0]
	_, other := n.side(edge, player)
	n.pay(edge, player, func(int) float64 { return constant })
	n.pay(edge, other, func(int) float64 { return -constant })
}

// settle pays all that is owed. Constants are passed along the edges, to
// cancel where they can; the rest goes on an edge that is not zero-sum anyway,
// if the player has one.
func (n *network) settle() {
	unopposed := make(map[int]int)
	for index, e := range n.edges {
		if unlessOpposed(e.Payoff, e.Reverse, n.noise) != nil {
			unopposed[e.From], unopposed[e.To] = index, index
		}
	}
	roots := n.passToRoots(unopposed)
	roots = slices.DeleteFunc(roots, func(i int) bool { return math.Abs(n.owed[i][0]) <= n.noise })
	total := 0.0
	for _, i := range roots {
		total += n.owed[i][0]
	}
	if len(unopposed) == 0 && len(roots) > 1 && math.Abs(total) <= n.noise {
		for _, i := range roots[1:] { // separate parts of a zero-sum game that pay each other
			n.pass(n.join(roots[0], i), i)
		}
	}
	for i, owed := range n.owed {
		if (game.Matrix{owed}).Norm() <= n.noise {
			continue
		}
		edge, found := unopposed[i]
		switch {
		case found:
		case len(n.incident[i]) > 0:
			edge = n.incident[i][0]
		default:
			edge = n.join(i, (i+1)%len(n.owed))
		}
		n.pay(edge, i, func(a int) float64 { return owed[a] })
	}
}

// passToRoots passes all constants down a spanning forest and returns its
// roots, among which are all players on an unopposed edge.
func (n *network) passToRoots(unopposed map[int]int) (roots []int) {
	type branch struct{ edge, player int }
	var branches []branch
	reached := make([]bool, len(n.owed))
	grow := func(queue ...int) {
		roots = append(roots, queue...)
		for _, i := range queue {
			reached[i] = true
		}
		for ; len(queue) > 0; queue = queue[1:] {
			for _, edge := range n.incident[queue[0]] {
				if _, j := n.side(edge, queue[0]); !reached[j] {
					reached[j] = true
					branches, queue = append(branches, branch{edge, j}), append(queue, j)
				}
			}
		}
	}
	var absorbing []int
	for i := range n.owed {
		if _, found := unopposed[i]; found {
			absorbing = append(absorbing, i)
		}
	}
	grow(absorbing...)
	for i := range n.owed {
		if !reached[i] {
			grow(i)
		}
	}
	for _, b := range slices.Backward(branches) {
		n.pass(b.edge, b.player)
	}
	return roots
}
