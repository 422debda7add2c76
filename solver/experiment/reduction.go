package experiment

import (
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/dominance"
	"polyplay/solver/internal/payoff"
	"polyplay/solver/internal/tangent"
)

// reduction is a game without its ruinous actions: those, such as a "forbidden" one that pays
// −10,000, that lose so much that they dwarf all other payoffs. Learners drop them in their
// first round, so they must set neither the pace nor the meaning of "close".
type reduction struct {
	// study is nil if there are no such actions. margin is the least that one of them loses.
	study  *Study
	margin float64
}

// inPlay returns a study of the game that is really played at a temperature, which is usually s itself.
func (s *Study) inPlay(tau float64) *Study {
	if s.reduced == nil {
		s.reduced = s.reduce()
	}
	if s.reduced.study == nil || s.reduced.margin < 50*tau {
		return s
	}
	return s.reduced.study.inPlay(tau)
}

func (s *Study) reduce() *reduction {
	const dwarfing = 50
	r, kept := &reduction{margin: math.Inf(1)}, make([][]int, len(s.game.Actions))
	for i, losses := range sureLosses(s.game) {
		for action, loss := range losses {
			if loss > s.spreads().full/(2*dwarfing) {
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
	g := dominance.Restrict(s.game, kept)
	rest := &Study{game: g, class: s.class, slice: sliceOf(g)}
	if spread := rest.spreads().full; spread > 0 && spread < s.spreads().full/dwarfing {
		r.study = rest
	}
	return r
}

// spreads holds the largest half-range of a payoff matrix: in full, and without single payoffs that dwarf the rest.
type spreads struct{ full, ordinary float64 }

func (s *Study) spreads() spreads {
	if s.knownSpreads == nil {
		operator := tangent.New(s.game, s.class)
		s.knownSpreads = &spreads{full: operator.FullSpread, ordinary: operator.Spread}
	}
	return *s.knownSpreads
}

// sureLosses returns how much less each action earns, whatever the others do, than the best reply to uniform play.
func sureLosses(g game.Game) game.Profile {
	uniform := make(game.Profile, len(g.Actions))
	for i, actions := range g.Actions {
		uniform[i] = slices.Repeat([]float64{1 / float64(actions)}, actions)
	}
	best, losses := make([]int, len(g.Actions)), filled(g, 0)
	for i, own := range payoff.Against(g, uniform) {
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
