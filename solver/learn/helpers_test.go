package learn_test

import (
	"math"

	"pgregory.net/rapid"

	"polyplay/solver/game"
	"polyplay/solver/learn"
)

func simulate(t rapid.TB, g game.Game, c learn.Config) *learn.Simulation {
	t.Helper()
	s, err := learn.New(g, c)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func requireClose(t rapid.TB, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
	for k := range got {
		if !(math.Abs(got[k]-want[k]) <= tolerance) {
			t.Fatalf("%s, entry %d: got %v, want %v", what, k, got[k], want[k])
		}
	}
}
