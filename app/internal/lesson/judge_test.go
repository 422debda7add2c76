package lesson_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"polyplay/app/internal/lesson"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func evidenceOf(t *testing.T, step lesson.Step, change json.RawMessage) lesson.Evidence {
	t.Helper()
	s, err := lesson.Apply(step.Scenario, change)
	if err != nil {
		t.Fatal(err)
	}
	return lesson.Evidence{Scenario: s, Outcome: workertest.Ask(t, workertest.New(), protocol.Judge, &s, protocol.None{})}
}

func TestManualsExampleIsSound(t *testing.T) {
	steps := parse(t, example(t)).Steps
	if err := lesson.Judge([]lesson.Condition{steps[0].Claims[0].Condition}, evidenceOf(t, steps[0], nil)); err != nil {
		t.Errorf("its claim fails: %v", err)
	}
	challenge := steps[1].Challenge
	if lesson.Judge(challenge.Goal, evidenceOf(t, steps[1], nil)) == nil {
		t.Error("its challenge is solved as it is set")
	}
	for _, change := range []json.RawMessage{challenge.Solution.Change, json.RawMessage(`{"learning": {"tau": 0.1}}`)} {
		if err := lesson.Judge(challenge.Goal, evidenceOf(t, steps[1], change)); err != nil {
			t.Errorf("%s, which its hint suggests, fails: %v", change, err)
		}
	}
}

func TestJudgeExplainsTheFirstFailure(t *testing.T) {
	evidence := evidenceOf(t, parse(t, example(t)).Steps[0], json.RawMessage(`{"learning": {"tau": 0.5}, "delay": {"kind": "fixed", "rounds": 1}}`))
	evidence.Duel = protocol.DuelState{Moves: 3}
	evidence.Outcome.HasKL = false
	for goal, want := range map[string]string{
		`{"of": "tau", "atLeast": 0.5, "atMost": 0.5}, {"of": "class", "is": "zero-sum"}, {"of": "delayKind", "is": "fixed"}`: "<nil>",
		`{"of": "eta", "atLeast": 0.2}, {"of": "delay", "atMost": 0}`:                                                         "The learning rate is 0.1, and must be at least 0.2.",
		`{"of": "delay", "atMost": 0}`:                                   "The delay is 1, and must be at most 0.",
		`{"of": "probability", "player": 1, "action": 2, "atMost": 0.4}`: "The probability is 0.5, and must be at most 0.4.",
		`{"of": "probability", "player": 3, "action": 1, "atMost": 1}`:   "The probability does not exist for this game.",
		`{"of": "kl", "atMost": 1}`:                                      "The KL divergence does not exist for this game.",
		`{"of": "delayKind", "is": "none"}`:                              "The kind of delay is fixed, and must be none.",
		`{"of": "moves", "atLeast": 5, "otherwise": "Spiel weiter."}`:    "Spiel weiter.",
	} {
		var conditions []lesson.Condition
		if err := json.Unmarshal([]byte("["+goal+"]"), &conditions); err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(lesson.Judge(conditions, evidence)); got != want {
			t.Errorf("%s: got %q, want %q", goal, got, want)
		}
	}
}
