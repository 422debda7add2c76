package main

import (
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// generalSum returns a recipe's game with the other side of each edge drawn independently.
func (b bench) generalSum(recipe game.Random) scenario.Scenario {
	s := b.generate(recipe, 1000)
	recipe.Seed += 1000
	other := b.generate(recipe, 1000)
	s.Edges = slices.Clone(s.Edges)
	for index := range s.Edges {
		s.Edges[index].Reverse = other.Edges[index].Payoff
	}
	return s
}

// equilibria times the list from the key that ends an edit, while the run is replayed beside it.
func (b bench) equilibria() (rows []row) {
	const (
		found = "#equilibria-list"
		// The marks of attracting and repelling are asked for once the list has come.
		list, marked = "#equilibria-summary, #equilibria-list .lines", found
	)
	for _, c := range []struct {
		what             string
		players, actions int
		must             float64
	}{
		{"all equilibria of a 3×3 game", 2, 3, 50},
		{"all equilibria of a 10×10 game", 2, 10, 1000},
		{"equilibria of 10 players × 5, general-sum", 10, 5, 1000},
	} {
		b.apart(func(b bench) {
			recipe := game.Random{Graph: game.Complete, Players: c.players, Actions: c.actions, Seed: 1}
			page := b.openPlayedOut(linkTo(b.generalSum(recipe)))
			page.Wait(found)
			var times, markedTimes samples
			for edit := range 2 * b.repeats {
				// The first outcome is then the best of its edge, so the list changes with it.
				page.Click("#cell-0-0")
				page.Type(fmt.Sprintf("1.%d1, 1.%d1", edit, edit))
				markedTimes = append(markedTimes, response(page, "keydown", marked, found, func() {
					times = append(times, response(page, "keydown", list, found, func() { page.Press("Enter") }))
				}))
			}
			rows = append(rows, times.row(row{what: "an edit, to " + c.what, unit: " ms", must: c.must}),
				markedTimes.row(row{what: "the same, to their marks", unit: " ms"}))
		})
	}
	return rows
}
