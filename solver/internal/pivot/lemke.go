package pivot

import (
	"context"
	"errors"
	"math"

	"polyplay/solver/game"
	"polyplay/solver/internal/work"
)

// ErrLost reports a path that was too long, or that rounding led astray. Another start may do better.
var ErrLost = errors.New("the path of pivots was lost")

// Lemke finds an equilibrium of any polymatrix game by complementary pivoting
// (Lemke, 1965; Howson, 1972). Every action but those of a starting profile is
// fined so heavily that the start is the only equilibrium. The path follows
// that equilibrium as the fine changes, and cannot end until the fine is 0.
type Lemke struct {
	game game.Game
	// first holds the index of each player's first action.
	first []int
	// start holds each player's action in the starting profile.
	start  []int
	budget *work.Budget
}

// NewLemke returns the path from a pure profile.
func NewLemke(g game.Game, start []int, budget *work.Budget) Lemke {
	first := make([]int, len(g.Actions))
	for player := 1; player < len(first); player++ {
		first[player] = first[player-1] + g.Actions[player-1]
	}
	return Lemke{game: g, first: first, start: start, budget: budget}
}

// These limits keep a table below 100 MB. Past them a path fails with work.ErrSpent.
const mostRounded, mostExact = 12_000_000, 100_000

// system has a column for each probability, then the fine, and then each player's best payoff.
func (l Lemke) system() system {
	size, players := l.game.Size(), len(l.first)
	s := system{shape: shape{slacks: size, rows: size + players, firstFree: size + 2, columns: size + 2 + players}}
	s.payoffs = func(set func(r, c int, entry float64)) {
		block := func(payoff game.Matrix, player, opponent int) {
			for r, row := range payoff {
				for c, entry := range row {
					set(l.first[player]+r, 1+l.first[opponent]+c, entry)
				}
			}
		}
		for _, e := range l.game.Edges {
			block(e.Payoff, e.From, e.To)
			block(e.ReversePayoff(), e.To, e.From)
		}
	}
	s.units = func(set func(r, c int, entry float64)) {
		for player, first := range l.first {
			set(size+player, constant, 1)
			for action := range l.game.Actions[player] {
				set(size+player, 1+first+action, 1)
				set(first+action, s.firstFree+player, -1)
				if action != l.start[player] {
					set(first+action, 1+size, -1)
				}
			}
		}
	}
	return s
}

// Rounded follows the path in floating point, for at most so many pivots. It
// returns the probabilities of all actions, which may be wrong and must be checked.
func (l Lemke) Rounded(ctx context.Context, pivots int) ([]float64, error) {
	s := l.system()
	if s.cells() > mostRounded {
		return nil, work.ErrSpent
	}
	t := &rounded{system: s, cells: make([]float64, s.cells()), budget: l.budget}
	d := newDictionary(s.shape, t)
	if err := l.follow(ctx, d, pivots); err != nil {
		return nil, err
	}
	end := s.newBasis()
	for _, variable := range d.basic {
		end.toggle(variable)
	}
	if !d.moveTo(end) {
		return nil, ErrLost
	}
	return probabilities(d, func(r int) float64 { return t.row(r)[constant] }), nil
}

// Exact follows the path in whole numbers. Only its budget can stop it short of an equilibrium.
func (l Lemke) Exact(ctx context.Context) ([]float64, error) {
	s := l.system()
	if s.cells() > mostExact {
		return nil, work.ErrSpent
	}
	cells, _ := wholeNumbers(s)
	t := newExact(s.shape, cells, l.budget)
	d := newDictionary(s.shape, t)
	if err := l.follow(ctx, d, math.MaxInt); err != nil {
		return nil, err
	}
	return probabilities(d, func(r int) float64 {
		nearest, _ := t.value(r).Float64()
		return nearest
	}), nil
}

func probabilities(d *dictionary, value func(r int) float64) []float64 {
	policy := make([]float64, d.slacks)
	for action := range policy {
		if variable := d.rows + 1 + action; d.isBasic(variable) {
			policy[action] = max(0, value(d.place[variable]))
		}
	}
	return policy
}

// follow pivots until the fine is 0.
func (l Lemke) follow(ctx context.Context, d *dictionary, limit int) error {
	// An action's slack has its own number, and its probability this much more.
	offset := d.rows + 1
	fine := offset + d.slacks
	start := d.newBasis()
	for slack := range d.slacks {
		start.toggle(slack)
	}
	for player, action := range l.start {
		start.toggle(l.first[player] + action)
		start.toggle(l.first[player] + action + offset)
		start.toggle(d.rows + d.firstFree + player)
	}
	d.moveTo(start)

	// The fine falls from infinity until some action becomes as good as its player's own.
	row := d.blocking(d.place[fine], -1)
	if row < 0 || d.sign(row, constant) >= 0 {
		return nil
	}
	for entering := fine; limit > 0 && row >= 0; limit-- {
		left := d.basic[row]
		d.exchange(row, d.place[entering])
		if left == fine || d.sign(d.place[fine], constant) == 0 {
			return nil
		}
		if err := l.budget.Poll(ctx); err != nil {
			return err
		}
		// Both variables of one action are now 0. The one that did not just leave may rise.
		entering = left + offset
		if left >= offset {
			entering = left - offset
		}
		row = d.blocking(d.place[entering], 1)
	}
	return ErrLost
}
