package learn

import (
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/kernel"
	"polyplay/solver/internal/rng"
)

// actionStreams is the number of the first player's stream of actions. The streams of
// delays are numbered from 0, so the two never meet.
const actionStreams = 1 << 32

// sampler draws actions, and forms payoff vectors from them.
type sampler struct {
	matrix         *kernel.Matrix
	first          []int
	seed           uint64
	bandit, inTurn bool
	sources        []rng.Source
	// actions holds each player's latest draw, and drawn the same as pure strategies.
	actions []int
	drawn   []float64
	// payoffs holds what each action earns against the others' draws.
	payoffs []float64
	// most holds the most that each player can earn in a round.
	most []float64
}

func newSampler(g game.Game, c Config, matrix *kernel.Matrix) *sampler {
	players := len(g.Actions)
	return &sampler{
		matrix: matrix, first: matrix.First, seed: c.Seed, bandit: c.Feedback == Bandit, inTurn: c.Order == InTurn,
		sources: make([]rng.Source, players), actions: make([]int, players),
		drawn: make([]float64, g.Size()), payoffs: make([]float64, g.Size()), most: largestPayoffs(g),
	}
}

// largestPayoffs returns what each player earns in the outcome that is best for it.
func largestPayoffs(g game.Game) []float64 {
	byAction := zeroProfile(g)
	addBest := func(player int, payoff game.Matrix) {
		for action, row := range payoff {
			byAction[player][action] += slices.Max(row)
		}
	}
	for _, e := range g.Edges {
		addBest(e.From, e.Payoff)
		addBest(e.To, e.ReversePayoff())
	}
	most := make([]float64, len(byAction))
	for i, best := range byAction {
		most[i] = slices.Max(best)
	}
	return most
}

func (s *sampler) reset() {
	for i := range s.sources {
		s.sources[i] = rng.New(s.seed, actionStreams+uint64(i))
	}
}

// beginRound draws everyone's action from the strategies played. In turn that is
// needed only once, since each player draws again as soon as it has moved.
func (s *sampler) beginRound(played []float64, round int) {
	if s.inTurn && round > 0 {
		return
	}
	for i := range s.actions {
		s.draw(i, played[s.first[i]:s.first[i+1]])
	}
	if !s.inTurn {
		s.matrix.Multiply(s.payoffs, s.drawn)
	}
}

// draw replaces a player's action. It never draws one of probability 0.
func (s *sampler) draw(player int, strategy []float64) {
	left, action := s.sources[player].Float64(), 0
	for k, p := range strategy {
		if p > 0 {
			action = k
		}
		left -= p
		if left < 0 {
			break
		}
	}
	s.drawn[s.first[player]+s.actions[player]] = 0
	s.drawn[s.first[player]+action] = 1
	s.actions[player] = action
}

// form sets out to the payoff vector of a player who plays the given strategy.
func (s *sampler) form(out []float64, player int, played []float64) {
	if s.inTurn {
		s.matrix.MultiplyFor(player, s.payoffs, s.drawn)
	}
	payoffs := s.payoffs[s.first[player]:s.first[player+1]]
	if !s.bandit {
		copy(out, payoffs)
		return
	}
	if s.inTurn {
		// The others have answered the last draw, so an estimate from it would be biased.
		s.draw(player, played)
	}
	// The action taken bears the whole shortfall from the most, scaled up by its rarity.
	action, most := s.actions[player], s.most[player]
	for k := range out {
		out[k] = most
	}
	out[action] = most - (most-payoffs[action])/played[action]
}
