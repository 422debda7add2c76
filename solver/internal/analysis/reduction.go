package analysis

import (
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/tangent"
)

// reduction is a game without its ruinous actions: those, such as a "forbidden" one that pays
// −10,000, that lose so much that they dwarf all other payoffs. Learners drop them in their
// first round, so they must set neither the pace nor the meaning of "close".
type reduction struct {
	// rest is nil if there are no such actions. margin is the least that one of them loses.
	rest   *Analysis
	margin float64
}

// InPlay returns an analysis of the game that is really played at a temperature, which is usually a itself.
func (a *Analysis) InPlay(tau float64) *Analysis {
	if a.reduced == nil {
		a.reduced = a.reduce()
	}
	if a.reduced.rest == nil || a.reduced.margin < 50*tau {
		return a
	}
	return a.reduced.rest.InPlay(tau)
}

func (a *Analysis) reduce() *reduction {
	const dwarfing = 50
	r, kept := &reduction{margin: math.Inf(1)}, make([][]int, len(a.Game.Actions))
	for i, losses := range sureLosses(a.Game) {
		for action, loss := range losses {
			if loss > a.Spreads().Full/(2*dwarfing) {
				r.margin = min(r.margin, loss)
			} else {
				kept[i] = append(kept[i], action)
			}
		}
	}
	if math.IsInf(r.margin, 1) {
		return r
	}
	// What is left keeps the class and the weights.
	g := dominance.Restrict(a.Game, kept)
	rest := &Analysis{Game: g, Class: a.Class}
	if spread := rest.Spreads().Full; spread > 0 && spread < a.Spreads().Full/dwarfing {
		r.rest = rest
	}
	return r
}

// Spreads holds the largest half-range of a payoff matrix: in full, and without single payoffs that dwarf the rest.
type Spreads struct{ Full, Ordinary float64 }

// Spreads returns the size of the differences between the game's payoffs.
func (a *Analysis) Spreads() Spreads {
	if a.spreads == nil {
		operator := tangent.New(a.Game, a.Class)
		a.spreads = &Spreads{Full: operator.FullSpread, Ordinary: operator.Spread}
	}
	return *a.spreads
}

// sureLosses returns how much less each action earns, whatever the others do, than the best reply to uniform play.
func sureLosses(g game.Game) game.Profile {
	uniform := make(game.Profile, len(g.Actions))
	for i, actions := range g.Actions {
		uniform[i] = slices.Repeat([]float64{1 / float64(actions)}, actions)
	}
	best, losses := make([]int, len(g.Actions)), g.Split(make([]float64, g.Size()))
	for i, own := range kernel.Payoffs(g, uniform) {
		best[i] = slices.Index(own, slices.Max(own))
	}
	add := func(player int, m game.Matrix) {
		for action, row := range m {
			least := math.Inf(1)
			for other, entry := range row {
				least = min(least, m[best[player]][other]-entry)
			}
			losses[player][action] += least
		}
	}
	for _, e := range g.Edges {
		add(e.From, e.Payoff)
		add(e.To, e.ReversePayoff())
	}
	return losses
}
