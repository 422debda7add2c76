package edit

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// Network returns named players with one action each, and an edge that pays nothing for each pair of their indices.
func Network(names []string, pairs [][2]int) scenario.Scenario {
	players := make([]scenario.Player, len(names))
	for i, name := range names {
		players[i] = scenario.NewPlayer(i, 1)
		players[i].Name = name
	}
	edges := make([]game.Edge, len(pairs))
	for i, pair := range pairs {
		edges[i] = game.Edge{From: pair[0], To: pair[1], Payoff: game.Matrix{{0}}}
	}
	return scenario.New(players, edges)
}

// Playing puts a two-player game on every edge of a new network, and names the network after it. The players start at
// random, since equal players from equal starts would all do the same for ever.
func Playing(network, each scenario.Scenario, seed uint64) (scenario.Scenario, error) {
	table, random := Table(each, 0), rand.New(rand.NewPCG(seed, 0))
	network = Players(network, func(_ int, p *scenario.Player) {
		weights := make([]float64, len(table.RowNames))
		for action := range weights {
			weights[action] = float64(1 + random.IntN(9))
		}
		*p = scenario.Player{Name: p.Name, Actions: table.RowNames, Start: normalised(weights)}
	})
	s, err := table.OnEveryEdge(scenario.New(network.Players, network.Edges))
	if err != nil {
		return s, err
	}
	s.Title = fmt.Sprintf("%s, in a network of %d", cmp.Or(each.Title, "Untitled game"), len(s.Players))
	return s, s.Validate()
}
