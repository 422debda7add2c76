package edit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// RenameAction renames one of a player's actions.
func RenameAction(s scenario.Scenario, player, action int, name string) scenario.Scenario {
	return Player(s, player, func(p *scenario.Player) {
		p.Actions = slices.Clone(p.Actions)
		p.Actions[action] = name
	})
}

// ResizeActions drops a player's last actions, or adds ones that pay nothing.
func ResizeActions(s scenario.Scenario, player, count int) scenario.Scenario {
	if count == len(s.Players[player].Actions) {
		return s
	}
	return remapActions(s, player, count, func(action int) int { return action })
}

// RemoveAction deletes one of a player's actions, with its payoffs.
func RemoveAction(s scenario.Scenario, player, removed int) scenario.Scenario {
	return remapActions(s, player, len(s.Players[player].Actions)-1, func(action int) int {
		if action >= removed {
			return action + 1
		}
		return action
	})
}

// remapActions gives a player count actions, each a copy of the old action
// that source names. A source past the old actions makes a new one.
func remapActions(s scenario.Scenario, player, count int, source func(action int) int) scenario.Scenario {
	s = Player(s, player, func(p *scenario.Player) {
		var names []string
		for action := range count {
			if old := source(action); old < len(p.Actions) {
				names = append(names, p.Actions[old])
			} else {
				names = append(names, unusedName("a", names))
			}
		}
		p.Actions, p.Start = names, remapStart(p.Start, count, source)
	})
	own := func(m game.Matrix) game.Matrix {
		return game.NewMatrix(count, len(m[0]), func(r, c int) float64 { return entryOrZero(m, source(r), c) })
	}
	opponents := func(m game.Matrix) game.Matrix {
		return game.NewMatrix(len(m), count, func(r, c int) float64 { return entryOrZero(m, r, source(c)) })
	}
	s.Edges = slices.Clone(s.Edges)
	for i := range s.Edges {
		e := &s.Edges[i]
		forward, backward := own, opponents
		if e.To == player {
			forward, backward = opponents, own
		} else if e.From != player {
			continue
		}
		e.Payoff = forward(e.Payoff)
		if e.Reverse != nil {
			e.Reverse = backward(e.Reverse)
		}
	}
	return s
}

func entryOrZero(m game.Matrix, row, column int) float64 {
	if row < len(m) && column < len(m[row]) {
		return m[row][column]
	}
	return 0
}

// remapStart gives a new action an average share, as a learner never tries one that starts at zero.
func remapStart(start []float64, count int, source func(int) int) []float64 {
	if start == nil {
		return nil
	}
	shares := make([]float64, count)
	for action := range shares {
		shares[action] = 1 / float64(len(start))
		if old := source(action); old < len(start) {
			shares[action] = start[old]
		}
	}
	return normalised(shares)
}

// Start sets a player's first strategy in proportion to the weights. Weights
// that are all zero, or nil, make it uniform.
func Start(s scenario.Scenario, player int, weights []float64) scenario.Scenario {
	return Player(s, player, func(p *scenario.Player) { p.Start = normalised(weights) })
}

// EvenStarts makes every player's first strategy uniform.
func EvenStarts(s scenario.Scenario) scenario.Scenario {
	return Players(s, func(_ int, p *scenario.Player) { p.Start = nil })
}

// StartShare sets one action's first probability, and scales the others to fit.
func StartShare(s scenario.Scenario, player, action int, share float64) scenario.Scenario {
	weights := slices.Clone(StartOf(s.Players[player]))
	rest := 1 - weights[action]
	for other := range weights {
		if rest > 0 {
			weights[other] *= (1 - share) / rest
		} else {
			weights[other] = (1 - share) / float64(max(1, len(weights)-1))
		}
	}
	weights[action] = share
	return Start(s, player, weights)
}

// StartOf returns a player's first strategy, written out even if it is uniform.
func StartOf(p scenario.Player) []float64 {
	if p.Start != nil {
		return p.Start
	}
	return slices.Repeat([]float64{1 / float64(len(p.Actions))}, len(p.Actions))
}

// Starts is StartOf for every player.
func Starts(s scenario.Scenario) (starts game.Profile) {
	for _, p := range s.Players {
		starts = append(starts, StartOf(p))
	}
	return starts
}

func normalised(weights []float64) []float64 {
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	if total == 0 {
		return nil
	}
	// Shares that already add up keep the digits that were typed.
	if math.Abs(total-1) < 1e-14 {
		return weights
	}
	shares := make([]float64, len(weights))
	for i, weight := range weights {
		shares[i] = weight / total
	}
	return shares
}

// StartBeside starts every player close to its strategy in a profile. Each is moved a little towards its least
// likely action, and neighbours in the list by unequal amounts, so that symmetry does not hold play in balance.
func StartBeside(s scenario.Scenario, profile game.Profile) scenario.Scenario {
	return Players(s, func(i int, p *scenario.Player) {
		step, weights := 0.02+0.015*float64(i%2), slices.Clone(profile[i])
		floats.AddConst(step/float64(len(weights)), weights)
		weights[floats.MinIdx(profile[i])] += step
		p.Start = normalised(weights)
	})
}
