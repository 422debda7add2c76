package worker_test

import (
	"slices"
	"strings"
	"testing"

	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func TestARulesTextGetsTheRulesVerdictMarksAndBasins(t *testing.T) {
	client, hunt := workertest.New(), huntersLateBy(0, 3)
	hunt.Learning.Eta = scenario.Rate{Value: 0.05}
	pennies := hunt
	pennies.Players = huntersLateBy().Players
	pennies.Edges = []game.Edge{{To: 1, Payoff: game.Matrix{{2, -1}, {-1, 1}}}}
	for name, s := range map[string]scenario.Scenario{"stag hunt": hunt, "pennies": pennies} {
		for _, s.Learning.Rule = range slices.DeleteFunc(learn.Rules(), func(r learn.Rule) bool { return !r.Learns() }) {
			typed := s
			typed.Learning.Rule, typed.Learning.Formula = learn.Custom, s.Learning.Rule.Formula()
			verdict := func(s scenario.Scenario) string {
				return workertest.Ask(t, client, protocol.Foresee, &s, protocol.None{}).Verdict(s, s.Rounds, 1).Sentence
			}
			if got, want := verdict(typed), verdict(s); got != want {
				t.Errorf("%s, %s: got %q, want %q", name, s.Learning.Rule, got, want)
			}
			got := workertest.Ask(t, client, protocol.Portrait, &typed, 4)
			want := workertest.Ask(t, client, protocol.Portrait, &s, 4)
			samePull := func(a, b experiment.RestMark) bool { return a.Pull == b.Pull }
			if !slices.EqualFunc(got.Rests, want.Rests, samePull) || !slices.Equal(got.Basins.Fates, want.Basins.Fates) {
				t.Errorf("%s, %s: got %v and %v, want %v and %v",
					name, s.Learning.Rule, got.Rests, got.Basins.Fates, want.Rests, want.Basins.Fates)
			}
		}
	}
}

func TestARuleThatFailsIsAnsweredByEveryQuestion(t *testing.T) {
	client := workertest.New()
	for _, round := range []string{"0", "7"} {
		s, err := scenario.Merge(huntersLateBy(),
			[]byte(`{"learning": {"rule": "custom", "formula": ["policy = policy", "x = 1/(t - `+round+`)"]}}`))
		if err != nil {
			t.Fatal(err)
		}
		verdict := workertest.Ask(t, client, protocol.Foresee, &s, protocol.None{}).Verdict(s, 0, 1)
		if !strings.Contains(verdict.Sentence, "for Ann in round "+round) {
			t.Errorf("the verdict is %q", verdict.Sentence)
		}
		for _, mark := range workertest.Ask(t, client, protocol.Portrait, &s, 4).Rests {
			if mark.Pull != experiment.PullNotKnown {
				t.Errorf("an equilibrium is marked %v", mark.Pull)
			}
		}
		workertest.Ask(t, client, protocol.Branches, &s, protocol.None{})
		_, wait := workertest.Start(t, client, protocol.Run, &s, protocol.None{})
		if _, err := wait(); err == nil || !strings.Contains(err.Error(), "line 2") {
			t.Errorf("the run gives %v", err)
		}
	}
}
