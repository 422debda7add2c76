package protocol

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

func transmit(t *testing.T, m Message) Message {
	t.Helper()
	data, err := m.Encode()
	if err == nil {
		m, err = Decode(data)
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestScenariosArriveWhole(t *testing.T) {
	players := []scenario.Player{scenario.NewPlayer(0, 2), scenario.NewPlayer(1, 3), scenario.NewPlayer(2, 1)}
	players[0].Start, players[0].Eta = []float64{0.1, 0.9}, 0.03
	players[1].Delay = &delay.Spec{Kind: delay.Script, Pattern: []int{3, 0, 1}}
	edges := []game.Edge{
		{From: 1, To: 0, Payoff: game.Matrix{{1.0 / 3, 5e-324}, {-1e12, 0}, {2, 3}}, Reverse: game.Matrix{{4, 5, 6}, {7, 8, 9}}},
		{From: 1, To: 2, Payoff: game.Matrix{{1}, {2}, {3}}},
	}
	for name, edges := range map[string][]game.Edge{"both kinds of edge": edges, "no edges": nil} {
		sent := scenario.New(players, edges)
		sent.Seed, sent.Learning.EtaBar, sent.Tolerance = math.MaxUint64, new(0.0), 1e-9
		got := transmit(t, Message{ID: 7, Method: string(Step), Scenario: &sent})
		if got.ID != 7 || got.Method != string(Step) || !reflect.DeepEqual(*got.Scenario, sent) || len(sent.Edges) != len(edges) {
			t.Errorf("%s: sent %+v, and got %+v in %+v", name, sent, got.Scenario, got)
		}
	}
}

func TestFramesKeepEveryBit(t *testing.T) {
	run := RunFrame{
		Round: 12, Ended: true, Setup: &Setup{Eta: 0.1, NoQRE: "τ is 0"},
		Strategies: []float64{0.1, 0.9}, Values: []float64{math.Copysign(0, -1)}, Regrets: []float64{math.Inf(1)},
		Now: []float64{math.NaN(), 5e-324}, Samples: []float64{1, 2, 3}, QREValues: []float64{4},
	}
	sent := Frame{Round: 12, Ended: true, Runs: []RunFrame{run, {Problem: "no rate"}, {Now: []float64{7}}}}
	var m Message
	if err := SetBody(&m, sent); err != nil {
		t.Fatal(err)
	}
	got, err := Body[Frame](transmit(t, m))
	if err != nil || got.Round != 12 || !got.Ended || !reflect.DeepEqual(got.Runs[0].Setup, run.Setup) {
		t.Fatalf("got %+v, %v", got, err)
	}
	sameBits := func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }
	for i, array := range sent.arrays() {
		if !slices.EqualFunc(*got.arrays()[i], *array, sameBits) {
			t.Errorf("%v arrived as %v", *array, *got.arrays()[i])
		}
	}
}

func TestSetBodyRefusesWhatJSONCannotHold(t *testing.T) {
	if err := SetBody(&Message{}, DuelState{Regret: math.NaN()}); err == nil {
		t.Error("a NaN was accepted")
	}
}
