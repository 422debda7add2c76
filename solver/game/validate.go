package game

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"polyplay/solver/internal/simplex"
)

// Validate says what is wrong with a malformed game, in time linear in its
// payoffs. Players, edges, rows and columns are counted from 0. It applies no
// limits of size.
func (g Game) Validate() error {
	if len(g.Actions) == 0 {
		return errors.New("malformed game: it has no players")
	}
	for player, count := range g.Actions {
		if count < 1 {
			return fmt.Errorf("malformed game: player %d has %d actions, and needs at least one", player, count)
		}
	}
	joined := make(map[[2]int]bool, len(g.Edges))
	for index, e := range g.Edges {
		if err := g.validateEdge(e); err != nil {
			return fmt.Errorf("malformed game: edge %d: %w", index, err)
		}
		pair := [2]int{min(e.From, e.To), max(e.From, e.To)}
		if joined[pair] {
			return fmt.Errorf("malformed game: edge %d joins players %d and %d a second time", index, e.From, e.To)
		}
		joined[pair] = true
	}
	return nil
}

func (g Game) has(player int) bool { return player >= 0 && player < len(g.Actions) }

func (g Game) validateEdge(e Edge) error {
	if !g.has(e.From) || !g.has(e.To) {
		return fmt.Errorf("it joins players %d and %d, but they run from 0 to %d", e.From, e.To, len(g.Actions)-1)
	}
	if e.From == e.To {
		return fmt.Errorf("it joins player %d to itself", e.From)
	}
	if err := e.Payoff.validate("Payoff", g.Actions[e.From], g.Actions[e.To]); err != nil || e.Reverse == nil {
		return err
	}
	return e.Reverse.validate("Reverse", g.Actions[e.To], g.Actions[e.From])
}

func (m Matrix) validate(name string, rows, columns int) error {
	if len(m) != rows {
		return fmt.Errorf("%s has %d rows, but its player has %d actions", name, len(m), rows)
	}
	for r, row := range m {
		if len(row) != columns {
			return fmt.Errorf("row %d of %s has %d entries, but the opponent has %d actions",
				r, name, len(row), columns)
		}
		for c, entry := range row {
			if !(math.Abs(entry) <= math.MaxFloat64) {
				return fmt.Errorf("%s[%d][%d] is %v, and a payoff must be finite", name, r, c, entry)
			}
		}
	}
	return nil
}

// ValidateProfile says what is wrong with g, or with a profile that should
// hold a mixed strategy for each of its players.
func (g Game) ValidateProfile(profile Profile) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if len(profile) != len(g.Actions) {
		return fmt.Errorf("the profile has %d strategies, but the game has %d players", len(profile), len(g.Actions))
	}
	for player, strategy := range profile {
		total := simplex.Sum(strategy)
		if len(strategy) != g.Actions[player] || slices.Min(strategy) < 0 || !(math.Abs(total-1) < 1e-6) {
			return fmt.Errorf("player %d needs %d probabilities that add up to 1", player, g.Actions[player])
		}
	}
	return nil
}
