package game

import (
	"math"
	"slices"
)

// Class says in what sense a game is zero-sum.
type Class string

// The classes, from the narrowest to the widest.
const (
	// ZeroSum games have payoffs that add to zero in every outcome.
	ZeroSum Class = "zero-sum"
	// ConstantSum games have payoffs that add to one number in every outcome.
	ConstantSum Class = "constant-sum"
	// StrategicallyZeroSum games differ from a zero-sum game only by payoffs
	// that their receivers cannot affect.
	StrategicallyZeroSum Class = "strategically-zero-sum"
	// WeightedZeroSum games are strategically zero-sum once each player's
	// payoffs are multiplied by a positive weight.
	WeightedZeroSum Class = "weighted-zero-sum"
	// GeneralSum games are all the rest.
	GeneralSum Class = "general-sum"
)

// HasUniqueQRE reports whether every game of the class has exactly one
// quantal response equilibrium at each positive temperature.
func (c Class) HasUniqueQRE() bool { return c != GeneralSum }

// Classification is the class of a game, with the reasons for it.
type Classification struct {
	Class Class `json:"class"`
	// Weights holds each player's weight in a WeightedZeroSum game, and is
	// nil otherwise. The largest among players that interact is 1.
	Weights []float64 `json:"weights,omitempty"`
	// Offending lists, as indices into Game.Edges, the edges that keep the
	// game from being ZeroSum.
	Offending []int `json:"offending,omitempty"`
}

// A difference counts as 0 below classTolerance times the game's Scale, which
// forgives payoffs typed to a dozen digits, plus rounding times the size of the
// payoffs that enter it, which matters only where some are huge.
const (
	classTolerance = 1e-10
	rounding       = 1e-15
)

// Classify returns the narrowest class that fits g, in time linear in the
// number of payoffs. A malformed game is GeneralSum, which promises nothing.
func Classify(g Game) Classification {
	if g.Validate() != nil {
		return Classification{Class: GeneralSum}
	}
	books := audit(g)
	result := Classification{Class: ZeroSum}
	for index := range g.Edges {
		if books.faultOf(index) != (fault{}) {
			result.Offending = append(result.Offending, index)
		}
	}
	switch {
	case books.anyJoint:
		result.Class = GeneralSum
		if result.Weights = findWeights(g, books.tolerance); result.Weights != nil {
			result.Class = WeightedZeroSum
		}
	case books.anyUnbalanced:
		result.Class = StrategicallyZeroSum
	case math.Abs(books.constant) > books.tolerance:
		result.Class = ConstantSum
	}
	return result
}

// surplus is what an edge pays its two players together. It is split as
// constant + from[r] + to[c] + a joint rest, each measured from the first
// actions, so that whole numbers stay whole.
type surplus struct {
	constant float64
	from, to []float64
	// joint is set when the rest is not zero: no other edge can cancel it.
	joint bool
}

func surplusOf(e Edge, tolerance float64) surplus {
	if e.Reverse == nil {
		return surplus{}
	}
	sum := func(r, c int) rounded { return payoffOf(e.Payoff[r][c]).minus(payoffOf(-e.Reverse[c][r])) }
	baseRow, baseColumn := plainestOutcome(e)
	s := surplus{from: make([]float64, len(e.Payoff)), to: make([]float64, len(e.Reverse))}
	for r := range s.from {
		s.from[r] = sum(r, baseColumn).minus(sum(baseRow, baseColumn)).clean()
		for c := range s.to {
			if rest := jointRest(sum, r, c, baseRow, baseColumn); math.Abs(rest.value) > tolerance+rest.blur {
				return surplus{joint: true}
			}
		}
	}
	for c := range s.to {
		s.to[c] = sum(baseRow, c).minus(sum(baseRow, baseColumn)).clean()
	}
	// The ledger adds up the effects of several edges, so all must count from the first actions.
	s.constant = sum(baseRow, baseColumn).clean() + s.from[0] + s.to[0]
	for _, effects := range [][]float64{s.from, s.to} {
		first := effects[0]
		for k := range effects {
			effects[k] -= first
		}
	}
	return s
}

// ledger adds up the surpluses of the edges that have no joint rest. The
// others must be rewritten anyway, and can then cancel what is left over.
type ledger struct {
	game      Game
	tolerance float64
	edges     []surplus
	constant  float64
	// effects holds what each action adds to the total of all payoffs.
	effects Profile
	// unbalanced marks the players whose effects no edge can cancel.
	unbalanced              []bool
	anyJoint, anyUnbalanced bool
}

func audit(g Game) *ledger {
	books := &ledger{
		game:       g,
		tolerance:  toleranceOf(g),
		edges:      make([]surplus, len(g.Edges)),
		effects:    g.Split(make([]float64, g.Size())),
		unbalanced: make([]bool, len(g.Actions)),
	}
	onJointEdge := make([]bool, len(g.Actions))
	for index, e := range g.Edges {
		s := surplusOf(e, books.tolerance)
		books.edges[index] = s
		books.constant += s.constant
		for r, effect := range s.from {
			books.effects[e.From][r] += effect
		}
		for c, effect := range s.to {
			books.effects[e.To][c] += effect
		}
		if s.joint {
			books.anyJoint, onJointEdge[e.From], onJointEdge[e.To] = true, true, true
		}
	}
	for i, effects := range books.effects {
		if !onJointEdge[i] && books.matters(effects...) {
			books.unbalanced[i], books.anyUnbalanced = true, true
		}
	}
	return books
}

// toleranceOf spares a game with no Reverse, where nothing needs comparing, the passes over its payoffs.
func toleranceOf(g Game) float64 {
	if !slices.ContainsFunc(g.Edges, func(e Edge) bool { return e.Reverse != nil }) {
		return 0
	}
	return classTolerance * g.Scale()
}

func (l *ledger) matters(values ...float64) bool {
	return Matrix{values}.Norm() > l.tolerance
}

// fault says which parts of an edge's surplus have to go.
type fault struct{ joint, from, to, constant bool }

func (l *ledger) faultOf(index int) fault {
	e, s := l.game.Edges[index], l.edges[index]
	// Parts that are each negligible may add up to something that is not.
	share := float64(len(l.edges))
	present := func(values ...float64) bool { return Matrix{values}.Norm()*share > l.tolerance }
	return fault{
		joint:    s.joint,
		from:     l.unbalanced[e.From] && present(s.from...),
		to:       l.unbalanced[e.To] && present(s.to...),
		constant: !l.anyJoint && l.matters(l.constant) && present(s.constant),
	}
}
