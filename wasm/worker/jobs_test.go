package worker_test

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
	"polyplay/solver/theory"
	"polyplay/wasm/protocol"
	"polyplay/wasm/workertest"
)

func refusal[Args, Reply any](t *testing.T, c *workertest.Client, method protocol.Method[Args, Reply], s scenario.Scenario, args Args) string {
	t.Helper()
	_, wait := workertest.Start(t, c, method, &s, args)
	if _, err := wait(); err != nil {
		return err.Error()
	}
	return ""
}

func TestJobsAnswerAsAStudyDoes(t *testing.T) {
	c := workertest.New()
	for _, s := range []scenario.Scenario{generate(t, 3, 3), generate(t, 2, 4)} {
		study := experiment.NewStudy(s.Game())
		trace, _ := study.Trace(t.Context(), s, 10)
		if got := workertest.Ask(t, c, protocol.Trace, &s, 10); !reflect.DeepEqual(got, trace) {
			t.Errorf("the trace is %v, want %v", got, trace)
		}
		if got := workertest.Ask(t, c, protocol.PlayToEnd, &s, protocol.None{}); got.Measures[learn.Last].KL != trace.KL[10] {
			t.Errorf("the outcome is %+v, want a KL of %v", got, trace.KL[10])
		}
		nash, _ := study.Nash(t.Context())
		if got := workertest.Ask(t, c, protocol.Nash, &s, protocol.None{}); !reflect.DeepEqual(got.Policy, nash.Policy) {
			t.Errorf("the Nash equilibrium is %v, want %v", got.Policy, nash.Policy)
		}
		maps := workertest.Ask(t, c, protocol.Layout, &s, protocol.MapArgs{Size: 5})
		row, _ := study.Row(t.Context(), maps[1], 3)
		if got := workertest.Ask(t, c, protocol.Rows, &s, protocol.RowArgs{Map: maps[1], First: 2, Last: 3}); len(got) != 2 || !reflect.DeepEqual(got[1], row) {
			t.Errorf("the rows are %v, want the second to be %v", got, row)
		}
	}
}

func TestBoundHasAQuantityUnlessThatIsTheRunItself(t *testing.T) {
	s, c := generate(t, 3, 3), workertest.New()
	s.Learning.Eta, s.Delay = scenario.Rate{Choice: scenario.Proven}, delay.Spec{Kind: delay.None}
	own := workertest.Ask(t, c, protocol.Bound, &s, protocol.BoundArgs{Measure: theory.KL, Iterate: learn.Last})
	other := workertest.Ask(t, c, protocol.Bound, &s, protocol.BoundArgs{Measure: theory.KL, Iterate: learn.Average})
	if own.Bound.Theorem != 1 || len(own.Quantity.Rounds) == 0 || own.Quantity.Values != nil {
		t.Errorf("for the last iterate, got %+v", own)
	}
	if rounds := len(other.Quantity.Rounds); rounds == 0 || len(other.Quantity.Values) != rounds {
		t.Errorf("for the average, got %+v", other)
	}
}

func TestCancelledJobLetsTheNextOneRun(t *testing.T) {
	s, c := generate(t, 10, 10), workertest.New()
	endless := s
	endless.Rounds = scenario.MaxRounds
	cancel, waitFirst := workertest.Start(t, c, protocol.Trace, &endless, 10)
	_, waitSecond := workertest.Start(t, c, protocol.Trace, &s, 10)
	cancel()
	if _, err := waitFirst(); err == nil || err.Error() != context.Canceled.Error() {
		t.Errorf("the cancelled job gave %v", err)
	}
	if trace, err := waitSecond(); err != nil || len(trace.KL) != 11 {
		t.Errorf("the next job gave %v, %v", trace, err)
	}
}

func TestUnknownRequestIsRefused(t *testing.T) {
	if got := refusal(t, workertest.New(), protocol.Method[int, int]("guess"), generate(t, 2, 2), 0); !strings.Contains(got, `"guess"`) {
		t.Errorf("got %q", got)
	}
}

func TestDuelScoresMovesAgainstALearner(t *testing.T) {
	s, c := generate(t, 2, 2), workertest.New()
	s.Edges = []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{1, -1}, {-1, 1}}}}
	s.Learning = scenario.Learning{Rule: learn.MWU, Eta: scenario.Rate{Value: 0.5}}
	// After one Heads the learner's logits are ∓η, so a second Heads earns −tanh η.
	score := workertest.Ask(t, c, protocol.Duel, &s, []int{0, 0})
	if loss := math.Tanh(0.5); !(math.Abs(score.Earned+loss) <= 1e-12) || !(math.Abs(score.Regret-2*loss) <= 1e-12) {
		t.Errorf("the score is %+v, want a loss of %v", score, loss)
	}
	if got := refusal(t, c, protocol.Duel, s, []int{2}); !strings.Contains(got, "move 3") {
		t.Errorf("an unknown move gave %q", got)
	}
}

// JSON holds no infinity and no NaN, which degenerate games and extreme settings invite.
func TestEveryAnswerCanBeSent(t *testing.T) {
	scaled := func(factor float64) scenario.Scenario {
		s := generate(t, 2, 2)
		s.Edges = []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{factor, -factor}, {-factor / 2, factor}}}}
		return s
	}
	games := map[string]scenario.Scenario{
		"one player": generate(t, 1, 2), "one action": generate(t, 2, 1), "zero": scaled(0), "tiny": scaled(1e-300), "huge": scaled(1e12), "plain": scaled(1),
	}
	settings := []scenario.Learning{
		{Rule: learn.OMWU, Tau: 0.1, Eta: scenario.Rate{Choice: scenario.Auto}},
		{Rule: learn.OMWU2, Tau: 0.1, Eta: scenario.Rate{Choice: scenario.Proven}},
		{Rule: learn.OMWU, Tau: 1e30, Eta: scenario.Rate{Choice: scenario.Proven}},
		{Rule: learn.OMWU2, Tau: 1e-30, Eta: scenario.Rate{Value: 1e29}},
		{Rule: learn.MWU, Eta: scenario.Rate{Value: 1e30}},
		{Rule: learn.OMWU, Tau: 1, Eta: scenario.Rate{Value: 1}},
	}
	c, last := workertest.New(), stepTo(50)
	last.Inspected, last.Watched = 0, []int{0}
	for name, s := range games {
		for _, s.Learning = range settings {
			for _, s.Delay = range []delay.Spec{{Kind: delay.None}, {Kind: delay.Fixed, Rounds: 2}, {Kind: delay.Poisson, Mean: 2}} {
				if s.Rounds = last.To; s.Validate() != nil {
					t.Fatalf("%s, %+v: %v", name, s.Learning, s.Validate())
				}
				for job, problem := range []string{
					refusal(t, c, protocol.Step, s, last),
					refusal(t, c, protocol.Check, s, protocol.None{}),
					refusal(t, c, protocol.Nash, s, protocol.None{}),
					refusal(t, c, protocol.Equilibria, s, protocol.None{}),
					refusal(t, c, protocol.Structure, s, protocol.None{}),
					refusal(t, c, protocol.Portrait, s, 0),
					refusal(t, c, protocol.PlayToEnd, s, protocol.None{}),
					refusal(t, c, protocol.Record, s, protocol.None{}),
					refusal(t, c, protocol.Branches, s, protocol.None{}),
					refusal(t, c, protocol.Trace, s, 5),
					refusal(t, c, protocol.Layout, s, protocol.MapArgs{Size: 3, OverEtaBar: true}),
					refusal(t, c, protocol.Bound, s, protocol.BoundArgs{Measure: theory.KL}),
					refusal(t, c, protocol.Bound, s, protocol.BoundArgs{Measure: theory.Regret}),
				} {
					if strings.Contains(problem, "json") {
						t.Errorf("%s, %+v, %s delay, job %d: %s", name, s.Learning, s.Delay.Kind, job, problem)
					}
				}
			}
		}
	}
}
