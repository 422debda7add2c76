package learn_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/learn"
)

// typedOut gives each player the text of its rule in place of the rule.
func typedOut(c learn.Config) learn.Config {
	c.Players = slices.Clone(c.Players)
	texts := map[learn.Rule]*learn.Formula{}
	for i, p := range c.Players {
		texts[p.Rule] = cmp.Or(texts[p.Rule], p.Rule.Formula())
		c.Players[i].Rule, c.Players[i].Formula = learn.Custom, texts[p.Rule]
	}
	return c
}

func typing(t *testing.T, g game.Game, text string) learn.Config {
	t.Helper()
	f, err := learn.ParseFormula(text)
	if err != nil {
		t.Fatal(err)
	}
	p := learn.Player{Rule: learn.Custom, Formula: f, Eta: 0.1}
	return learn.Config{Players: slices.Repeat([]learn.Player{p}, len(g.Actions))}
}

func TestEachRulesTextPlaysAsTheRuleDoes(t *testing.T) {
	for _, rule := range learn.Rules() {
		if got := learn.Custom.InfoWith(rule.Formula()).Uses; rule.Formula().Validate() != nil || got != rule.Info().Uses {
			t.Fatalf("the text of %s uses %+v: %v", rule, got, rule.Formula().Validate())
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		g, c := drawAnyRun(t, delay.Kinds()...)
		for i, p := range c.Players {
			c.Players[i].EtaBar = p.Rule.EtaBar(p.Eta, c.Tau, p.Delay.Gamma())
		}
		builtIn, typed := simulate(t, g, c), simulate(t, g, typedOut(c))
		for range 30 {
			for i, p := range c.Players {
				got, want := typed.Explain(i), builtIn.Explain(i)
				for line := range max(len(got), len(want)) {
					what := fmt.Sprintf("%s, round %d, %s", p.Rule, typed.Round(), want[line].Name)
					// A bandit's estimates can be large.
					size := 1 + slices.Max(want[line].Values) - slices.Min(want[line].Values)
					requireClose(t, what, got[line].Values, want[line].Values, 1e-9*size)
				}
			}
			builtIn.Advance(1)
			typed.Advance(1)
		}
		requireClose(t, "regret", typed.Regret(), builtIn.Regret(), 1e-9)
	})
}

func TestEachRulesTextRepliesAsTheRuleDoes(t *testing.T) {
	for _, rule := range learn.Rules() {
		c := following(pennies, rule, 0.1)
		var replies [2][]float64
		for i, p := range []learn.Player{c.Players[0], typedOut(c).Players[0]} {
			all, err := learn.Replies(p, 0, 2, [][]float64{{3, 0}, {0, 2}, {0, 2}})
			if err != nil {
				t.Fatal(err)
			}
			replies[i] = slices.Concat(all...)
		}
		requireClose(t, string(rule), replies[1], replies[0], 1e-14)
	}
}

func TestARunStopsInTheRoundThatFails(t *testing.T) {
	c := typing(t, pennies, "policy = project(policy + eta*g)\nx = t\nx = 0/(x - 7)")
	c.Players[0], c.Players[1].Name = learn.Player{Rule: learn.FP}, "Ann"
	s := simulate(t, pennies, c)
	for _, advance := range []func(){func() { s.Advance(100) }, func() { s.AdvanceUntil(100, 1e-9) }} {
		s.Reset()
		s.Advance(6)
		before := slices.Clone(s.Strategy(learn.Last)[1])
		if s.Err() != nil {
			t.Fatal(s.Err())
		}
		advance()
		advance()
		stop, ok := errors.AsType[*learn.StopError](s.Err())
		want := "line 3 of the formula gives NaN (not a number) for Ann in round 7"
		if !ok || stop.Error() != want || stop.Player != 1 || s.Round() != 7 {
			t.Fatalf("round %d: got %v", s.Round(), s.Err())
		}
		requireClose(t, "policy", s.Strategy(learn.Last)[1], before, 0)
		steps := s.Explain(1)
		requireClose(t, "the last good line", steps[len(steps)-1].Values, []float64{7, 7}, 0)
	}
}

func TestAFailureBeforeTheFirstUpdateStopsInRoundZero(t *testing.T) {
	for _, text := range []string{"initial x = 1/0\npolicy = policy", "policy = policy\nplay = 2*policy"} {
		c := typing(t, pennies, text)
		s := simulate(t, pennies, c)
		if s.Advance(5); s.Round() != 0 || s.Err() == nil || !strings.HasSuffix(s.Err().Error(), "player 1 in round 0") {
			t.Errorf("%q: round %d, and %v", text, s.Round(), s.Err())
		}
		if _, err := learn.Replies(c.Players[0], 0, 2, [][]float64{{1, 0}}); err == nil {
			t.Errorf("%q has replies", text)
		}
	}
}

func TestATypedRuleNeedsItsFormulaAndParameters(t *testing.T) {
	c := typing(t, pennies, "policy = softmax(beta*g)")
	for want, f := range map[string]*learn.Formula{"needs a formula": nil, "beta has no value": c.Players[0].Formula} {
		c.Players[0].Formula = f
		if _, err := learn.New(pennies, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTypedRoundsAllocateNothing(t *testing.T) {
	for _, rule := range learn.Rules() {
		g, c := common(t, ring, rule, 0.01, delay.Spec{Kind: delay.Uniform, Rounds: 9})
		s := simulate(t, g, typedOut(c))
		if count := testing.AllocsPerRun(10, func() { s.Advance(100) }); count != 0 || s.Err() != nil {
			t.Errorf("%s: %g allocations, and %v", rule, count, s.Err())
		}
	}
}

func ExampleParseFormula() {
	momentum, err := learn.ParseFormula(`
		policy = project(policy + eta*(g + beta*(g - last)))
		last = g`)
	if err != nil {
		panic(err)
	}
	player := learn.Player{Rule: learn.Custom, Formula: momentum.With(map[string]float64{"beta": 1}), Eta: 0.1}
	run, err := learn.New(pennies, learn.Config{Players: []learn.Player{player, player}})
	if err != nil {
		panic(err)
	}
	run.Advance(1000)
	fmt.Printf("%.3f %v\n", run.Strategy(learn.Last), run.Err())
	// Output: [[0.400 0.600] [0.400 0.600]] <nil>
}
