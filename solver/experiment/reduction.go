package experiment

import (
	"math"
	"slices"

	"polyplay/solver/game"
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
	g := restricted(s.game, kept)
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
	uniform, earned := make([]float64, 0, g.Size()), make([]float64, g.Size())
	for _, actions := range g.Actions {
		uniform = append(uniform, slices.Repeat([]float64{1 / float64(actions)}, actions)...)
	}
	payoff.New(g).Apply(earned, uniform)
	best, losses := make([]int, len(g.Actions)), filled(g, 0)
	for i, own := range g.Split(earned) {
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

// restricted returns g with only the given actions of each player.
func restricted(g game.Game, kept [][]int) game.Game {
	part := func(m game.Matrix, rows, columns []int) game.Matrix {
		if m == nil {
			return nil
		}
		return game.NewMatrix(len(rows), len(columns), func(r, c int) float64 { return m[rows[r]][columns[c]] })
	}
	var rest game.Game
	for _, actions := range kept {
		rest.Actions = append(rest.Actions, len(actions))
	}
	for _, e := range g.Edges {
		e.Payoff, e.Reverse = part(e.Payoff, kept[e.From], kept[e.To]), part(e.Reverse, kept[e.To], kept[e.From])
		rest.Edges = append(rest.Edges, e)
	}
	return rest
}
