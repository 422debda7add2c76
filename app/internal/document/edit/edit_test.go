package edit_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"polyplay/app/internal/document/edit"
	"polyplay/solver/format"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// chain has a locked edge of 2 × 3 into P2, and an unlocked one of 3 × 1 out of it.
func chain() scenario.Scenario {
	s := scenario.New([]scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 3), scenario.NewPlayer(2, 1)}, []game.Edge{
		{From: 0, To: 1, Payoff: game.Matrix{{1, 2, 3}, {4, 5, 6}}},
		{From: 1, To: 2, Payoff: game.Matrix{{7}, {8}, {9}}, Reverse: game.Matrix{{10, 11, 12}}},
	})
	s.Players[1].Start = []float64{0.25, 0.5, 0.25}
	return s
}

func TestEditsOfPayoffs(t *testing.T) {
	s := chain()
	const firstEdge, secondEdge = "{0 1 [[1 2 3] [4 5 6]] []}", "{1 2 [[7] [8] [9]] [[10 11 12]]}"
	one, block := game.Matrix{{-1}}, format.Table{Payoff: game.Matrix{{0, 9}, {9, 9}}}
	single, opposed := format.Table{Payoff: one}, format.Table{Payoff: one, Paired: true}
	pair := format.Table{Payoff: one, Reverse: one, Paired: true}
	for name, c := range map[string]struct {
		got  scenario.Scenario
		want string
	}{
		"remove an action":    {edit.RemoveAction(s, 1, 1), "{0 1 [[1 3] [4 6]] []} {1 2 [[7] [9]] [[10 12]]}"},
		"add an action":       {edit.ResizeActions(s, 2, 2), firstEdge + " {1 2 [[7 0] [8 0] [9 0]] [[10 11 12] [0 0 0]]}"},
		"remove a player":     {edit.RemovePlayer(s, 0), "{0 1 [[7] [8] [9]] [[10 11 12]]}"},
		"remove an edge":      {edit.RemoveEdge(s, 1), firstEdge},
		"write past the edge": {edit.WriteTable(s, 0, 1, 2, block), "{0 1 [[1 2 3] [4 5 0]] []} " + secondEdge},
		"fill both players'":  {edit.Fill(s, 1, edit.Zero), firstEdge + " {1 2 [[0] [0] [0]] [[0 0 0]]}"},
		"unlock":              {edit.Unlock(s, 0), "{0 1 [[1 2 3] [4 5 6]] [[-1 -4] [-2 -5] [-3 -6]]} " + secondEdge},
		"lock":                {edit.Lock(s, 1), firstEdge + " {1 2 [[7] [8] [9]] []}"},
		"one player's payoff": {edit.WriteTable(s, 1, 1, 0, single), firstEdge + " {1 2 [[7] [-1] [9]] [[10 11 12]]}"},
		"a zero-sum pair":     {edit.WriteTable(s, 1, 1, 0, opposed), firstEdge + " {1 2 [[7] [-1] [9]] [[10 1 12]]}"},
		"which keeps a lock":  {edit.WriteTable(s, 0, 0, 1, opposed), "{0 1 [[1 -1 3] [4 5 6]] []} " + secondEdge},
		"other pairs unlock": {
			edit.WriteTable(s, 0, 0, 1, pair), "{0 1 [[1 -1 3] [4 5 6]] [[-1 -4] [-1 -5] [-3 -6]]} " + secondEdge},
	} {
		if got := fmt.Sprint(c.got.Edges); got != "["+c.want+"]" {
			t.Errorf("%s: got %s, want [%s]", name, got, c.want)
		}
	}
}

func TestATableReplacesOneEdgeOrAll(t *testing.T) {
	actions := []string{"Stag", "Hare"}
	payoff := game.Matrix{{4, 0}, {3, 3}}
	stagHunt := format.Table{RowNames: actions, ColumnNames: actions, Payoff: payoff, Reverse: payoff}
	zeroSum := format.Table{RowNames: actions, ColumnNames: actions, Payoff: payoff}
	check := func(name, want string) func(scenario.Scenario, error) {
		return func(s scenario.Scenario, err error) {
			got := fmt.Sprint(s.Players[1].Actions, s.Edges)
			if err = errors.Join(err, s.Validate()); err != nil || got != "[Stag Hare] "+want {
				t.Errorf("%s: got %s with error %v, want %s", name, got, err, want)
			}
		}
	}
	const both = "[[4 0] [3 3]] [[4 0] [3 3]]"
	check("one edge", "[{0 1 "+both+"} {1 2 [[7] [8]] [[10 11]]}]")(edit.Replace(chain(), 0, stagHunt))
	check("a zero-sum game", "[{0 1 [[1 2] [4 5]] []} {1 2 [[4 0] [3 3]] []}]")(edit.Replace(chain(), 1, zeroSum))
	check("every edge", "[{0 1 "+both+"} {1 2 "+both+"}]")(stagHunt.OnEveryEdge(chain()))

	if _, err := edit.Table(chain(), 0).OnEveryEdge(chain()); err == nil || !strings.HasPrefix(err.Error(), "P2") {
		t.Errorf("a table of 2 × 3 on a chain: got %v", err)
	}
}

func TestEditsOfTheStart(t *testing.T) {
	s := chain()
	pure := edit.StartShare(s, 1, 1, 1)
	for name, c := range map[string]struct {
		got  scenario.Scenario
		want []float64
	}{
		"the others keep their ratio":     {edit.StartShare(s, 1, 0, 0.4), []float64{0.4, 0.4, 0.2}},
		"from a pure strategy":            {edit.StartShare(pure, 1, 1, 0.8), []float64{0.1, 0.8, 0.1}},
		"an action is removed":            {edit.RemoveAction(s, 1, 1), []float64{0.5, 0.5}},
		"the only action used is removed": {edit.RemoveAction(pure, 1, 1), []float64{0.5, 0.5}},
		"a new action is tried":           {edit.ResizeActions(pure, 1, 4), []float64{0, 0.75, 0, 0.25}},
	} {
		if got := edit.StartOf(c.got.Players[1]); !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-15 }) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestNewNamesAreUnused(t *testing.T) {
	if added := edit.AddPlayer(edit.RemovePlayer(chain(), 0), scenario.Point{}).Players[2]; added.Name != "P4" {
		t.Errorf("the new player is %s", added.Name)
	}
	if got := edit.ResizeActions(edit.RemoveAction(chain(), 1, 0), 1, 4).Players[1].Actions; fmt.Sprint(got) != "[a2 a3 a4 a5]" {
		t.Errorf("the actions are %v", got)
	}
}

func TestResizeRefusesTooManyPayoffs(t *testing.T) {
	star, err := scenario.Generate(game.Random{Graph: game.Star, Players: 500, Actions: 50})
	if err != nil {
		t.Fatal(err)
	}
	got, err := edit.Resize(star, 0, scenario.MaxActions, scenario.MaxActions)
	if err == nil || !strings.Contains(err.Error(), "limit") || !scenario.Same(got, star) {
		t.Errorf("got %v", err)
	}
}

func TestSameRunIgnoresOnlyNamesAndPlaces(t *testing.T) {
	s := chain()
	if !scenario.SameRun(s, edit.RenameAction(edit.Move(s, 0, scenario.Point{X: 1}), 1, 0, "left")) {
		t.Error("a name or a place changes the run")
	}
	for name, other := range map[string]scenario.Scenario{
		"payoff": edit.Clear(s, 0), "start": edit.Start(s, 1, nil), "rate": edit.Player(s, 0, func(p *scenario.Player) { p.Eta = 1 }),
	} {
		if scenario.SameRun(s, other) {
			t.Errorf("a %s does not change the run", name)
		}
	}
}

// anyEdit makes one of the edits that the page offers for s.
func anyEdit(t *rapid.T, s scenario.Scenario) scenario.Scenario {
	below := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "index") }
	player, other := below(len(s.Players)), below(len(s.Players))
	actions := len(s.Players[player].Actions)
	action, spot := below(actions), scenario.Point{X: float64(below(9)) / 7}
	edits := []func() scenario.Scenario{
		func() scenario.Scenario { return edit.AddPlayer(s, spot) },
		func() scenario.Scenario { return edit.Move(s, player, spot) },
		func() scenario.Scenario { return edit.Place(s, make([]scenario.Point, len(s.Players))) },
		func() scenario.Scenario { return edit.Unplace(s) },
		func() scenario.Scenario { return edit.RenameAction(s, player, action, "renamed") },
		func() scenario.Scenario { return edit.ResizeActions(s, player, 1+below(5)) },
		func() scenario.Scenario {
			return edit.StartShare(s, player, action, rapid.Float64Range(0, 1).Draw(t, "share"))
		},
	}
	if len(s.Players) > 1 {
		edits = append(edits, func() scenario.Scenario { return edit.RemovePlayer(s, player) })
	}
	if actions > 1 {
		edits = append(edits, func() scenario.Scenario { return edit.RemoveAction(s, player, action) })
	}
	if edge := edit.EdgeBetween(s, player, other); edge >= 0 {
		row := below(len(s.Edges[edge].Payoff))
		table := format.Table{RowNames: []string{"u", "d"}, ColumnNames: []string{"l"}, Payoff: game.Matrix{{1}, {2}}, Reverse: game.Matrix{{3, 4}}}
		edits = append(edits,
			func() scenario.Scenario { return edit.RemoveEdge(s, edge) },
			func() scenario.Scenario { return edit.Unlock(s, edge) },
			func() scenario.Scenario { return edit.Lock(s, edge) },
			func() scenario.Scenario { return edit.WriteTable(s, edge, row, 0, table) })
	} else if player != other {
		edits = append(edits, func() scenario.Scenario { return edit.Connect(s, player, other) })
	}
	return edits[below(len(edits))]()
}

func TestEditsKeepTheGameValidAndLeaveEarlierOnesAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		history := []scenario.Scenario{chain()}
		files := [][]byte{scenario.Marshal(history[0])}
		for range 30 {
			// Editing an earlier scenario is what follows an undo.
			next := anyEdit(t, history[len(history)-1-rapid.IntRange(0, min(2, len(history)-1)).Draw(t, "undone")])
			if err := next.Validate(); err != nil {
				t.Fatal(err)
			}
			history, files = append(history, next), append(files, scenario.Marshal(next))
		}
		for i, s := range history {
			if !bytes.Equal(scenario.Marshal(s), files[i]) {
				t.Fatalf("a later edit changed scenario %d", i)
			}
			if reread, err := scenario.Parse(files[i]); err != nil || len(s.Edges) > 0 && !reflect.DeepEqual(reread.Edges, s.Edges) {
				t.Fatalf("scenario %d does not read back: %v", i, err)
			}
		}
	})
}

func TestStartBesideIsCloseAndOffEveryBalance(t *testing.T) {
	profile := game.Profile{{0.5, 0.5}, {0, 1, 0}, {1}}
	s := edit.StartBeside(chain(), profile)
	for i, p := range s.Players[:2] {
		for action, chance := range p.Start {
			if moved := math.Abs(chance - profile[i][action]); !(chance > 0) || !(moved >= 0.005) || !(moved <= 0.06) {
				t.Errorf("player %d starts at %v", i, p.Start)
			}
		}
	}
	if err := s.Validate(); err != nil {
		t.Error(err)
	}
}

func TestANetworkFromAListPlaysOneGame(t *testing.T) {
	actions, payoff := []string{"Left", "Right"}, game.Matrix{{1, 0}, {0, 1}}
	table := format.Table{RowNames: actions, ColumnNames: actions, Payoff: payoff, Reverse: payoff}
	each, err := table.Scenario()
	if err != nil {
		t.Fatal(err)
	}
	s, err := edit.Playing(edit.Network([]string{"Ann", "Bo", "Alone"}, [][2]int{{1, 0}}), each, 1)
	if err != nil {
		t.Fatal(err)
	}
	const want = "Alone[Left Right] [{1 0 [[1 0] [0 1]] [[1 0] [0 1]]}]"
	if got := fmt.Sprint(s.Players[2].Name, s.Players[2].Actions, s.Edges); got != want {
		t.Errorf("got %s", got)
	}
	if slices.Equal(s.Players[0].Start, s.Players[1].Start) {
		t.Errorf("both start at %v", s.Players[0].Start)
	}
}
