package game_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/game"
)

func generated(t *testing.T, r game.Random) game.Game {
	t.Helper()
	g, err := r.Generate()
	if err != nil {
		t.Fatalf("%+v: %v", r, err)
	}
	return g
}

// Links hold only the recipe, so they depend on these checksums: never update them.
func TestRandomGamesNeverChange(t *testing.T) {
	var got []uint32
	for _, graph := range game.Graphs() {
		g := generated(t, game.Random{Graph: graph, Players: 14, Actions: 3, Degree: 5, Seed: 1})
		var text []byte
		for _, e := range g.Edges {
			text = fmt.Appendln(text, e.From, e.To, [][]float64(e.Payoff))
		}
		got = append(got, crc32.ChecksumIEEE(text))
	}
	want := []uint32{0xe6e1b417, 0x7c96e680, 0x691ef82c, 0x6a42aef, 0x3360e4b3, 0x55da73d6, 0x53555f90}
	if !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func reachesEveryone(g game.Game) bool {
	reached := map[int]bool{0: true}
	for range g.Actions {
		for _, e := range g.Edges {
			if reached[e.From] || reached[e.To] {
				reached[e.From], reached[e.To] = true, true
			}
		}
	}
	return len(reached) == len(g.Actions)
}

func TestRandomGraphsAreSimpleConnectedAndCounted(t *testing.T) {
	for _, graph := range game.Graphs() {
		for players := 1; players <= 18; players++ {
			for degree := range players {
				if graph == game.Regular && players*degree%2 == 0 || graph != game.Regular && degree == 0 {
					checkRandomGraph(t, game.Random{Graph: graph, Players: players, Actions: 1, Degree: degree, Seed: 7})
				}
			}
		}
	}
}

func checkRandomGraph(t *testing.T, r game.Random) {
	g := generated(t, r)
	if count, _ := r.EdgeCount(); count != len(g.Edges) {
		t.Errorf("%+v: counted %d edges, made %d", r, count, len(g.Edges))
	}
	previous := -1
	for _, e := range g.Edges {
		place := e.From*r.Players + e.To
		if e.From >= e.To || place <= previous {
			t.Errorf("%+v: edge %d–%d is a loop, a repeat or out of order", r, e.From, e.To)
		}
		previous = place
	}
	if r.Graph == game.Regular && !slices.Equal(g.Degrees(), slices.Repeat([]int{r.Degree}, r.Players)) {
		t.Errorf("%+v: degrees %v", r, g.Degrees())
	}
	if len(g.Edges) >= r.Players-1 != reachesEveryone(g) {
		t.Errorf("%+v: not connected", r)
	}
}

func TestRandomPayoffsAreUniformThousandths(t *testing.T) {
	payoffs := slices.Concat(generated(t, game.Random{Graph: game.Path, Players: 2, Actions: 200}).Edges[0].Payoff...)
	var mean, square float64
	for _, x := range payoffs {
		if x != math.Round(1000*x)/1000 {
			t.Fatalf("%v is not a whole number of thousandths", x)
		}
		mean, square = mean+x/float64(len(payoffs)), square+x*x/float64(len(payoffs))
	}
	if slices.Min(payoffs) != -1 || slices.Max(payoffs) != 1 || !(math.Abs(mean) <= 0.01) ||
		!(math.Abs(square-1.0/3) <= 0.01) {
		t.Errorf("from %v to %v, with mean %v and mean square %v", slices.Min(payoffs), slices.Max(payoffs), mean, square)
	}
}

func TestBadRecipesNameTheCause(t *testing.T) {
	for cause, r := range map[string]game.Random{
		"one player":    {Graph: game.Ring, Actions: 2},
		"too many":      {Graph: game.Ring, Players: math.MaxInt, Actions: 2},
		"one action":    {Graph: game.Ring, Players: 2},
		"unknown graph": {Graph: "wheel", Players: 2, Actions: 2},
		"from 0 to 3":   {Graph: game.Regular, Players: 4, Actions: 2, Degree: 4},
		"must be even":  {Graph: game.Regular, Players: 5, Actions: 2, Degree: 3},
	} {
		if _, err := r.Generate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%+v: got %v, want an error with %q", r, err, cause)
		}
	}
}

func ExampleRandom_Generate() {
	g, err := game.Random{Graph: game.Grid, Players: 5, Actions: 2, Seed: 1}.Generate()
	if err != nil {
		panic(err)
	}
	for _, e := range g.Edges {
		fmt.Println(e.From, e.To, e.Payoff)
	}
	// Output:
	// 0 1 [[-0.865 0.007] [-0.53 0.601]]
	// 0 3 [[0.412 0.984] [0.876 0.759]]
	// 1 2 [[0.376 0.955] [-0.906 -0.051]]
	// 1 4 [[-0.875 -0.048] [-0.978 0.448]]
	// 3 4 [[-0.829 0.421] [0.981 0.885]]
}
