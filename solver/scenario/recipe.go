package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"polyplay/solver/game"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// Generate returns the game that the recipe describes, with the default names
// and settings.
func Generate(recipe game.Random) (Scenario, error) {
	if err := checkRecipe(recipe); err != nil {
		return Scenario{}, at("game.random", err)
	}
	g, err := recipe.Generate()
	if err != nil {
		return Scenario{}, at("game.random", err)
	}
	s := New(recipePlayers(recipe), g.Edges)
	s.Random = &recipe
	return s, nil
}

func recipePlayers(recipe game.Random) []Player {
	actions := NewPlayer(0, recipe.Actions).Actions
	players := make([]Player, recipe.Players)
	for i := range players {
		players[i] = NewPlayer(i, 0)
		players[i].Actions = actions
	}
	return players
}

func checkRecipe(recipe game.Random) error {
	switch {
	case !slices.Contains(game.Graphs(), recipe.Graph):
		return at("graph", text.Among("graph", recipe.Graph, game.Graphs()))
	case recipe.Players < 1:
		return at("players", errNoPlayers)
	case recipe.Actions < 1:
		return at("actions", errNoActions)
	}
	err := cmp.Or(at("players", limit.CheckPlayers(recipe.Players)), at("actions", limit.CheckActions(recipe.Actions)))
	if err != nil {
		return err
	}
	edges, err := recipe.EdgeCount()
	if err != nil {
		return err
	}
	entries := min(int64(edges)*int64(recipe.Actions*recipe.Actions), MaxEntries+1)
	return cmp.Or(
		limit.CheckEntries(int(entries)), limit.CheckEdges(edges), limit.CheckTotalActions(recipe.Players*recipe.Actions),
	)
}

// followsRecipe reports whether s.Random generates exactly these players and edges.
func (s Scenario) followsRecipe() bool {
	if s.Random == nil || s.Random.Players != len(s.Players) || checkRecipe(*s.Random) != nil {
		return false
	}
	samePlayer := func(p, q Player) bool {
		return p.Name == q.Name && slices.Equal(p.Actions, q.Actions) && p.Position == nil && sameOwnSettings(p, q)
	}
	if !slices.EqualFunc(s.Players, recipePlayers(*s.Random), samePlayer) {
		return false
	}
	g, err := s.Random.Generate()
	return err == nil && slices.EqualFunc(s.Edges, g.Edges, sameEdge)
}

func (p *parser) recipe() (*game.Random, error) {
	r := &game.Random{Graph: game.Complete, Seed: 1}
	given, err := recipeObject.readGiven(p, r)
	switch {
	case err != nil:
	case r.Graph == game.Regular && !given.has(recipeObject.names, "degree"):
		err = at("degree", errMissing)
	case r.Graph != game.Regular && r.Degree != 0 && slices.Contains(game.Graphs(), r.Graph):
		err = at("degree", fmt.Errorf("only the graph %q takes a degree", game.Regular))
	}
	return r, err
}
