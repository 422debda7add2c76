// Package dominance rules out actions by comparing payoffs. The one test that
// finds dominated actions also prunes the search for pure equilibria.
package dominance

import (
	"context"
	"math"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/work"
)

// side is an edge as one of its players sees it.
type side struct {
	opponent int
	payoff   game.Matrix
}

// Candidates holds the actions that each player might still play.
type Candidates struct {
	actions []int
	sides   [][]side
	// left lists each player's candidates. Those that were ruled out stay behind
	// the end of the slice, the latest first, so that they can be put back.
	left [][]int
	// trail lists the player of each action that was ruled out, in order.
	trail  []int
	budget *work.Budget
	bounds []float64
}

// New returns all the actions of g, which must be valid.
func New(g game.Game, budget *work.Budget) *Candidates {
	c := &Candidates{
		actions: g.Actions, budget: budget,
		sides: make([][]side, len(g.Actions)), left: make([][]int, len(g.Actions)),
		bounds: make([]float64, len(g.Actions)),
	}
	for _, e := range g.Edges {
		c.sides[e.From] = append(c.sides[e.From], side{e.To, e.Payoff})
		c.sides[e.To] = append(c.sides[e.To], side{e.From, e.ReversePayoff()})
	}
	for player, count := range g.Actions {
		for action := range count {
			c.left[player] = append(c.left[player], action)
		}
	}
	return c
}

// Left returns each player's candidates, in ascending order.
func (c *Candidates) Left() [][]int {
	left := make([][]int, len(c.left))
	for player, actions := range c.left {
		left[player] = slices.Sorted(slices.Values(actions))
	}
	return left
}

// RuleOut removes one of a player's candidates.
func (c *Candidates) RuleOut(player, action int) {
	left := c.left[player]
	place, last := slices.Index(left, action), len(left)-1
	left[place], left[last] = left[last], left[place]
	c.left[player] = left[:last]
	c.trail = append(c.trail, player)
}

// restore puts back what was ruled out since the trail had the given length.
func (c *Candidates) restore(length int) {
	for _, player := range c.trail[length:] {
		c.left[player] = c.left[player][:len(c.left[player])+1]
	}
	c.trail = c.trail[:length]
}

// advantage returns by how much one payoff surely exceeds another. It allows
// for the rounding of these two alone, so that 0.1 + 0.2 ties with 0.3 and a
// huge payoff elsewhere changes nothing.
func advantage(payoff, other float64) float64 {
	const rounding = 4e-16
	if payoff == other {
		return 0
	}
	return payoff - other - rounding*(math.Abs(payoff)+math.Abs(other))
}

// beats reports whether a rival earns strictly more than an action against all
// the neighbours' candidates: whether the least advantages add up to more than 0.
func (c *Candidates) beats(player, rival, action int) bool {
	// The advantage against any one candidate bounds the least, which settles most pairs early.
	sides, bound := c.sides[player], 0.0
	for index, s := range slices.Backward(sides) {
		c.bounds[index] = bound
		reply := c.left[s.opponent][0]
		bound += advantage(s.payoff[rival][reply], s.payoff[action][reply])
	}
	c.budget.Charge(1 + len(sides))
	if bound <= 0 {
		return false
	}
	total := 0.0
	for index, s := range sides {
		better, worse, least := s.payoff[rival], s.payoff[action], math.Inf(1)
		for _, reply := range c.left[s.opponent] {
			c.budget.Charge(1)
			if gain := advantage(better[reply], worse[reply]); gain < least {
				least = gain
			}
			if total+least+c.bounds[index] <= 0 {
				return false
			}
		}
		total += least
	}
	return true
}

// dominator returns an action that beats the given one, or −1.
func (c *Candidates) dominator(player, action int) int {
	for rival := range c.actions[player] {
		if rival != action && c.beats(player, rival, action) {
			return rival
		}
	}
	return -1
}

// Removal says that an action earns strictly less than another, By, against
// whatever is left after the earlier rounds. Rounds count from 1.
type Removal struct{ Player, Action, By, Round int }

// RemoveDominated rules out dominated actions round by round. If it is cut
// short, it returns the rounds that it finished along with the error.
func (c *Candidates) RemoveDominated(ctx context.Context) ([]Removal, error) {
	var removals []Removal
	affected := slices.Repeat([]bool{true}, len(c.left))
	for round := 1; ; round++ {
		before := len(removals)
		for player, left := range c.left {
			if !affected[player] {
				continue
			}
			for _, action := range left {
				if rival := c.dominator(player, action); rival >= 0 {
					removals = append(removals, Removal{player, action, rival, round})
				}
				if err := c.budget.Poll(ctx); err != nil {
					return removals[:before], err
				}
			}
		}
		if len(removals) == before {
			return removals, nil
		}
		clear(affected)
		c.budget.Charge(len(affected))
		for _, r := range removals[before:] {
			c.RuleOut(r.Player, r.Action)
			for _, s := range c.sides[r.Player] {
				affected[s.opponent] = true
			}
		}
	}
}
