package dominance

import (
	"context"
	"slices"

	"polyplay/solver/internal/work"
)

// Pure lists the pure equilibria among the candidates, in ascending order, as
// each player's action. If there are more than most, or the budget runs out,
// it returns what it found along with work.ErrSpent.
//
// It fixes one player's action at a time, and rules out whatever that leaves
// dominated. Once everyone's action is fixed, that is the test of an equilibrium.
func (c *Candidates) Pure(ctx context.Context, most int) ([][]int, error) {
	s := search{Candidates: c, most: most, order: c.breadthFirst(), waiting: make([]bool, len(c.left))}
	for player := range c.left {
		s.enqueue(player)
	}
	defer c.restore(len(c.trail))
	err := s.explore(ctx)
	slices.SortFunc(s.found, slices.Compare)
	return s.found, err
}

type search struct {
	*Candidates
	most  int
	order []int
	// queue lists the players whose candidates may have become dominated.
	queue   []int
	waiting []bool
	found   [][]int
}

// breadthFirst orders the players so that neighbours are fixed soon after one another.
func (c *Candidates) breadthFirst() []int {
	var order []int
	seen := make([]bool, len(c.left))
	visit := func(player int) {
		if !seen[player] {
			seen[player] = true
			order = append(order, player)
		}
	}
	for root := range c.left {
		next := len(order)
		visit(root)
		for ; next < len(order); next++ {
			for _, s := range c.sides[order[next]] {
				visit(s.opponent)
			}
		}
	}
	return order
}

func (s *search) enqueue(player int) {
	if !s.waiting[player] {
		s.waiting[player] = true
		s.queue = append(s.queue, player)
	}
}

func (s *search) enqueueNeighbours(player int) {
	s.budget.Charge(len(s.sides[player]))
	for _, side := range s.sides[player] {
		s.enqueue(side.opponent)
	}
}

// narrow empties the queue, and reports whether everyone still has a candidate.
func (s *search) narrow(ctx context.Context) (possible bool, err error) {
	possible = true
	for next := 0; next < len(s.queue); next++ {
		player := s.queue[next]
		s.waiting[player] = false
		for place := len(s.left[player]) - 1; place >= 0 && possible; place-- {
			if err := s.budget.Poll(ctx); err != nil {
				return false, err
			}
			if action := s.left[player][place]; s.dominator(player, action) >= 0 {
				s.RuleOut(player, action)
				s.enqueueNeighbours(player)
				possible = len(s.left[player]) > 0
			}
		}
	}
	s.queue = s.queue[:0]
	return possible, nil
}

// mostConstrained returns the undecided player with the fewest candidates, or −1.
func (s *search) mostConstrained() int {
	s.budget.Charge(len(s.order) / 4)
	chosen := -1
	for _, player := range s.order {
		if count := len(s.left[player]); count > 1 && (chosen < 0 || count < len(s.left[chosen])) {
			chosen = player
		}
	}
	return chosen
}

func (s *search) explore(ctx context.Context) error {
	if possible, err := s.narrow(ctx); !possible {
		return err
	}
	player := s.mostConstrained()
	if player < 0 {
		if len(s.found) == s.most {
			return work.ErrSpent
		}
		s.found = append(s.found, slices.Concat(s.left...))
		return nil
	}
	choices, mark := slices.Sorted(slices.Values(s.left[player])), len(s.trail)
	for _, choice := range choices {
		for _, other := range choices {
			if other != choice {
				s.RuleOut(player, other)
			}
		}
		s.budget.Charge(len(choices) * len(choices) / 4)
		s.enqueueNeighbours(player)
		if err := s.explore(ctx); err != nil {
			return err
		}
		s.restore(mark)
	}
	return nil
}

// Respond lets each player in turn change its action in the profile to a best
// response, and reports whether any did. In a potential game this comes to an end.
func (c *Candidates) Respond(profile []int) (changed bool) {
	for player, sides := range c.sides {
		c.budget.Charge(len(sides) * len(c.left[player]))
		for _, rival := range c.left[player] {
			gain := 0.0
			for _, s := range sides {
				reply := profile[s.opponent]
				gain += advantage(s.payoff[rival][reply], s.payoff[profile[player]][reply])
			}
			if gain > 0 {
				profile[player], changed = rival, true
			}
		}
	}
	return changed
}
