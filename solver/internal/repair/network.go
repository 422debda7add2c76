package repair

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/rng"
	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/work"
)

// ignoredShare is the chance that a move ignores a player's wishes, and so may upset it. If nobody were ignored, most
// paths would spread through the whole network.
const ignoredShare = 0.75

// stance is what a player plays and earns.
type stance struct {
	strategy, payoffs []float64
	// free lists the actions whose probabilities may be above 0, and tied those whose payoffs are kept equal.
	// Between moves they are the same actions. They need not be the best ones.
	free, tied []int
}

func (s *stance) copyFrom(other *stance) {
	s.strategy = append(s.strategy[:0], other.strategy...)
	s.payoffs = append(s.payoffs[:0], other.payoffs...)
	s.free = append(s.free[:0], other.free...)
	s.tied = append(s.tied[:0], other.tied...)
}

// side is an edge as one of its players sees it. Each matrix has a row for each action of the player who earns it.
type side struct {
	neighbour   *player
	own, theirs game.Matrix
}

type player struct {
	stance
	sides []side
	// queued is set while the player is in the search's queue. waited counts its turns there, and trouble its
	// recent turns in all.
	queued          bool
	waited, trouble int

	// These hold for the move that last reached the player: its stance before, and whether it is ignored.
	move    int
	before  stance
	ignored bool

	// These hold for the step that last reached the player: how fast its probabilities and payoffs change.
	step                       int
	strategyRates, payoffRates []float64

	// These hold for the step that last had the player in its cluster: where its unknowns begin.
	clusterStep, column int
}

// network is a strategy profile that changes by moves, of which the last can be undone.
type network struct {
	players []*player
	// tolerance is the largest gain that leaves a player content.
	tolerance float64
	source    rng.Source
	budget    *work.Budget

	// move and step count up, so that a player's marks never need clearing.
	move, step int
	// moved and stepped list the players that the present move and step have reached.
	moved, stepped []*player
	cluster        cluster
}

func newNetwork(g game.Game, start []int, tolerance float64, budget *work.Budget) *network {
	n := &network{tolerance: tolerance, source: rng.New(0, 0), budget: budget}
	for i, count := range g.Actions {
		p := &player{strategyRates: make([]float64, count), payoffRates: make([]float64, count)}
		p.strategy, p.payoffs = make([]float64, count), make([]float64, count)
		p.free, p.tied = []int{start[i]}, []int{start[i]}
		p.strategy[start[i]] = 1
		n.players = append(n.players, p)
	}
	for _, e := range g.Edges {
		from, to, reverse := n.players[e.From], n.players[e.To], e.ReversePayoff()
		from.sides = append(from.sides, side{to, e.Payoff, reverse})
		to.sides = append(to.sides, side{from, reverse, e.Payoff})
	}
	return n
}

// recount works out a player's payoffs afresh, without the rounding that moves have built up.
func (n *network) recount(p *player) {
	clear(p.payoffs)
	for _, s := range p.sides {
		n.budget.Charge(len(s.own) * len(s.theirs))
		for action, row := range s.own {
			p.payoffs[action] += simplex.Dot(row, s.neighbour.strategy)
		}
	}
}

func (n *network) isUpset(s *stance) bool {
	return !(simplex.NEGap(s.strategy, s.payoffs) <= n.tolerance)
}

func (n *network) beginMove() {
	n.move++
	n.moved = n.moved[:0]
}

func (n *network) beginStep() {
	n.step++
	n.stepped = n.stepped[:0]
}

// reach must come before any change to a player, so that the move can be undone.
func (n *network) reach(p *player) {
	if p.move != n.move {
		p.move = n.move
		p.before.copyFrom(&p.stance)
		p.ignored = n.source.Float64() < ignoredShare
		n.moved = append(n.moved, p)
	}
	if p.step != n.step {
		p.step = n.step
		clear(p.strategyRates)
		clear(p.payoffRates)
		n.stepped = append(n.stepped, p)
		n.budget.Charge(30 + 6*len(p.strategy))
	}
}

func (n *network) undoMove() {
	for _, p := range n.moved {
		p.stance, p.before = p.before, p.stance
	}
}

func (n *network) policy() []float64 {
	var policy []float64
	for _, p := range n.players {
		policy = append(policy, p.strategy...)
	}
	return policy
}

func without(actions []int, action int) []int {
	place := slices.Index(actions, action)
	return slices.Delete(actions, place, place+1)
}
