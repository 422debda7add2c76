package content_test

import (
	"fmt"
	"slices"
	"testing"

	"polyplay/app/internal/content"
	"polyplay/app/internal/lesson"
	"polyplay/app/internal/state"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

// judge makes an attempt at a step, and judges it as the page does.
func judge(t *testing.T, step lesson.Step, attempt lesson.Attempt, conditions ...lesson.Condition) error {
	t.Helper()
	s, err := lesson.Apply(step.Scenario, attempt.Change)
	if err != nil {
		t.Fatal(err)
	}
	client := workertest.New()
	evidence := lesson.Evidence{Scenario: s, Outcome: workertest.Ask(t, client, protocol.Judge, &s, protocol.None{})}
	if step.Show.Has(state.Duel) {
		var moves []int
		for _, move := range attempt.Moves {
			moves = append(moves, move-1)
		}
		evidence.Duel = workertest.Ask(t, client, protocol.Duel, &s, moves)
	}
	return lesson.Judge(conditions, evidence)
}

func eachStep(t *testing.T, test func(*testing.T, lesson.Step)) {
	t.Helper()
	for _, l := range content.Lessons() {
		for i, step := range l.Steps {
			t.Run(fmt.Sprintf("%s/%d", l.Name, i+1), func(t *testing.T) { test(t, step) })
		}
	}
}

func TestEveryClaimHolds(t *testing.T) {
	eachStep(t, func(t *testing.T, step lesson.Step) {
		if step.Question != nil && len(step.Claims) == 0 {
			t.Error("no claim backs the answer to the question")
		}
		for i, claim := range step.Claims {
			if err := judge(t, step, claim.Attempt, claim.Condition); err != nil {
				t.Errorf("claims[%d]: %v", i, err)
			}
		}
	})
}

func TestEveryLessonAsksForAPredictionAndEndsWithAChallenge(t *testing.T) {
	for _, l := range content.Lessons() {
		t.Run(l.Name, func(t *testing.T) {
			if !slices.ContainsFunc(l.Steps, func(s lesson.Step) bool { return s.Question != nil }) {
				t.Error("it asks for no prediction")
			}
			last := l.Steps[len(l.Steps)-1]
			challenge := last.Challenge
			if challenge == nil || challenge.Hint == "" {
				t.Fatal("it does not end with a challenge and a hint")
			}
			if judge(t, last, lesson.Attempt{}, challenge.Goal...) == nil {
				t.Error("the challenge is solved as it is set")
			}
			if err := judge(t, last, challenge.Solution, challenge.Goal...); err != nil {
				t.Errorf("the intended solution fails: %v", err)
			}
		})
	}
}
