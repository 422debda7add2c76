// Package edit holds the changes that can be made to a scenario. Each returns
// a new scenario that shares what it left alone, which keeps undo cheap.
package edit

import (
	"math"
	"slices"
	"strconv"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Player changes one player. The change must replace slices, not write into them.
func Player(s scenario.Scenario, index int, change func(*scenario.Player)) scenario.Scenario {
	s.Players = slices.Clone(s.Players)
	change(&s.Players[index])
	return s
}

// Players is Player for every player.
func Players(s scenario.Scenario, change func(index int, p *scenario.Player)) scenario.Scenario {
	s.Players = slices.Clone(s.Players)
	for i := range s.Players {
		change(i, &s.Players[i])
	}
	return s
}

// Place fixes every player's position, so that later edits do not move them.
func Place(s scenario.Scenario, places []scenario.Point) scenario.Scenario {
	return Players(s, func(i int, p *scenario.Player) {
		if p.Position == nil || *p.Position != places[i] {
			p.Position = position(places[i])
		}
	})
}

// Unplace hands every player back to the automatic layout.
func Unplace(s scenario.Scenario) scenario.Scenario {
	return Players(s, func(_ int, p *scenario.Player) { p.Position = nil })
}

// Move puts a player somewhere else.
func Move(s scenario.Scenario, index int, to scenario.Point) scenario.Scenario {
	return Player(s, index, func(p *scenario.Player) { p.Position = position(to) })
}

// position rounds to less than a pixel, which keeps links short.
func position(p scenario.Point) *scenario.Point {
	return &scenario.Point{X: math.Round(p.X*1e4) / 1e4, Y: math.Round(p.Y*1e4) / 1e4}
}

// AddPlayer appends a player with no edges, the same actions as the last one, and an uneven start.
func AddPlayer(s scenario.Scenario, at scenario.Point) scenario.Scenario {
	names := make([]string, len(s.Players))
	for i, p := range s.Players {
		names[i] = p.Name
	}
	added := scenario.Player{
		Name: unusedName("P", names), Actions: s.Players[len(s.Players)-1].Actions, Position: position(at),
	}
	s.Players = append(slices.Clip(s.Players), added)
	return Lean(s, len(s.Players)-1)
}

// Lean starts a player a little for or against its first action, unlike the players beside it in the list.
// From even starts, the players of a symmetric game would never part.
func Lean(s scenario.Scenario, player int) scenario.Scenario {
	shares := [...]float64{0.7, 0.4, 0.8, 0.35, 0.6, 0.25, 0.65}
	weights := slices.Repeat([]float64{1 - shares[player%len(shares)]}, len(s.Players[player].Actions))
	weights[0] = shares[player%len(shares)]
	return Start(s, player, weights)
}

// hasPlainActions reports whether a player's actions still have the names that they were made with.
func hasPlainActions(p scenario.Player) bool {
	return slices.Equal(p.Actions, scenario.NewPlayer(0, len(p.Actions)).Actions)
}

// RemovePlayer deletes a player and its edges.
func RemovePlayer(s scenario.Scenario, index int) scenario.Scenario {
	s.Players = slices.Delete(slices.Clone(s.Players), index, index+1)
	var kept []game.Edge
	for _, e := range s.Edges {
		if e.From == index || e.To == index {
			continue
		}
		if e.From > index {
			e.From--
		}
		if e.To > index {
			e.To--
		}
		kept = append(kept, e)
	}
	s.Edges = kept
	return s
}

func unusedName(prefix string, taken []string) string {
	for number := len(taken) + 1; ; number++ {
		if name := prefix + strconv.Itoa(number); !slices.Contains(taken, name) {
			return name
		}
	}
}

// IsDelayed reports whether any player's payoffs come late.
func IsDelayed(s scenario.Scenario) bool {
	for player := range s.Players {
		if s.DelayOf(player).Gamma() > 0 {
			return true
		}
	}
	return false
}

// Undelayed returns a scenario in which no payoff comes late.
func Undelayed(s scenario.Scenario) scenario.Scenario {
	s.Delay = delay.Spec{Kind: delay.None}
	return Players(s, func(_ int, p *scenario.Player) { p.Delay = nil })
}
