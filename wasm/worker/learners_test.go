package worker_test

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"polyplay/solver/experiment"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func TestKnownLearnersThroughTheWorker(t *testing.T) {
	data, err := os.ReadFile("../../solver/internal/cases/testdata/learners.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name     string
		Scenario json.RawMessage
		Expect   experiment.Result
	}
	if err := json.Unmarshal(data, &cases); err != nil || len(cases) == 0 {
		t.Fatal(len(cases), err)
	}
	numbers := func(r experiment.Result) []float64 {
		return append(slices.Concat(slices.Concat(r.Policy, r.Prediction, r.Average)...), r.NEGap, float64(r.Round))
	}
	client := workertest.New()
	for _, c := range cases {
		s, err := scenario.Parse(c.Scenario)
		if err != nil {
			t.Fatal(err)
		}
		begin(t, client, s)
		var got experiment.Result
		err = json.Unmarshal(workertest.Ask(t, client, protocol.Step, nil, stepTo(s.Rounds)).Result, &got)
		if err != nil || !floats.EqualApprox(numbers(got), numbers(c.Expect), 1e-9) {
			t.Errorf("%s: got %+v (%v), want %+v", c.Name, got, err, c.Expect)
		}
	}
}
