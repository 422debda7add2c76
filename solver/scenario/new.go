package scenario

import (
	"slices"
	"strconv"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/learn"
)

// New returns the game with the default settings: OMWU at τ = 0.1 with an
// automatic rate, no delay, seed 1 and 5,000 rounds.
func New(players []Player, edges []game.Edge) Scenario {
	return Scenario{
		Players:  players,
		Edges:    edges,
		Learning: Learning{Rule: learn.OMWU, Tau: 0.1, Eta: Rate{Choice: Auto}},
		Delay:    delay.Spec{Kind: delay.None},
		Seed:     1,
		Rounds:   5000,
	}
}

// NewPlayer returns the player with the given index under the default names:
// P1 for index 0, with actions a1, a2 and so on.
func NewPlayer(index, actions int) Player {
	names := make([]string, actions)
	for i := range names {
		names[i] = "a" + strconv.Itoa(i+1)
	}
	return Player{Name: "P" + strconv.Itoa(index+1), Actions: names}
}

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
		return at("graph", unknown("graph", string(recipe.Graph), game.Graphs()))
	case recipe.Players < 1:
		return at("players", errNoPlayers)
	case recipe.Actions < 1:
		return at("actions", errNoActions)
	}
	if err := firstError(at("players", limit.CheckPlayers(recipe.Players)), at("actions", limit.CheckActions(recipe.Actions))); err != nil {
		return err
	}
	edges, err := recipe.EdgeCount()
	if err != nil {
		return err
	}
	entries := min(int64(edges)*int64(recipe.Actions*recipe.Actions), MaxEntries+1)
	return firstError(limit.CheckEntries(int(entries)), limit.CheckEdges(edges), limit.CheckTotalActions(recipe.Players*recipe.Actions))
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

// ParseNumber reads a finite number as a person types it: -1/3, 0,5, 1e-3,
// 1 1/2 or 25%. It refuses 1,000, which may mean one or a thousand.
func ParseNumber(typed string) (float64, error) {
	return number.Parse(typed, number.Either)
}
