package game_test

import (
	"strings"
	"testing"

	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
)

func TestMalformedGamesAreRefusedAndPromiseNothing(t *testing.T) {
	for cause, g := range sample.Malformed() {
		if err := g.Validate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
		if class := game.Classify(g).Class; class != game.GeneralSum {
			t.Errorf("%s: the class is %s", cause, class)
		}
		if game.MakeZeroSum(g).Validate() == nil {
			t.Errorf("%s: MakeZeroSum hid the fault", cause)
		}
		if players := len(g.Actions); len(g.Degrees()) != players || len(g.Split(nil)) != players {
			t.Errorf("%s: a player was lost", cause)
		}
		if !(g.Scale() <= g.Norm()) {
			t.Errorf("%s: the scale is %g", cause, g.Scale())
		}
	}
}

func TestScaleIgnoresPayoffsThatDwarfTheRest(t *testing.T) {
	for _, c := range []struct {
		payoff game.Matrix
		want   float64
	}{
		{game.Matrix{{0, 0}, {0, 0}}, 0},
		{game.Matrix{{0, 1}, {-1000, 2}}, 1000},
		{game.Matrix{{2, -1}, {-1e12, -1e12}}, 2},
		{game.Matrix{{2e-20, -1e-20}, {-1e-11, 0}}, 2e-20},
		{game.Matrix{{1e-17, -2e-17}, {3, 1e-17}}, 3},
	} {
		g := game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{To: 1, Payoff: c.payoff}}}
		if got := g.Scale(); got != c.want {
			t.Errorf("%v has the scale %g, want %g", c.payoff, got, c.want)
		}
	}
}
