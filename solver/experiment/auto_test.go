package experiment_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"polyplay/solver/delay"
	"polyplay/solver/experiment"
	"polyplay/solver/game"
	"polyplay/solver/internal/sample"
	"polyplay/solver/learn"
	"polyplay/solver/scenario"
)

var (
	papersRules         = rulesThat(func(info learn.RuleInfo) bool { return info.Paper })
	otherRulesWithARate = rulesThat(func(info learn.RuleInfo) bool { return info.Uses.Eta && !info.Paper })

	everyDelay = []delay.Spec{
		{Kind: delay.None}, {Kind: delay.Fixed, Rounds: 5}, {Kind: delay.Uniform, Rounds: 10}, {Kind: delay.Poisson, Mean: 4},
		{Kind: delay.Permuted, Rounds: 10}, {Kind: delay.Adversarial, Rounds: 10},
		{Kind: delay.Script, Pattern: []int{0, 0, 12, 3}},
	}
)

func rulesThat(are func(learn.RuleInfo) bool) []learn.Rule {
	return slices.DeleteFunc(learn.Rules(), func(r learn.Rule) bool { return !are(r.Info()) })
}

// Saved links say "auto", and must replay as they did.
func TestAutoKeepsTheRatesOfTheFirstRelease(t *testing.T) {
	var released []struct {
		Eta      float64
		Scenario json.RawMessage
	}
	if err := json.Unmarshal(must(os.ReadFile("testdata/released-rates.json")), &released); err != nil {
		t.Fatal(err)
	}
	for index, c := range released {
		s := must(scenario.Parse(c.Scenario))
		if got := must(experiment.NewStudy(s.Game()).Resolve(t.Context(), s)).Eta; got != c.Eta {
			t.Errorf("case %d: got %g, want %g", index, got, c.Eta)
		}
	}
}

func TestAutoOnThePapersGame(t *testing.T) {
	for seed := uint64(1); seed <= 5; seed++ {
		s, study := open(paperGame(seed))
		s.Learning.Rule, s.Delay, s.Seed = learn.OMWU2, delay.Spec{Kind: delay.Permuted, Rounds: 25}, seed
		if result := must(study.Run(t.Context(), s)); result.Round != 5000 || !(*result.KL < 1e-4) {
			t.Errorf("seed %d: KL %g in round %d", seed, *result.KL, result.Round)
		}
	}
}

func TestAutoConvergesUnderEveryRuleAndDelay(t *testing.T) {
	for seed := range 8 {
		s, study := open(sample.New(seed).Strategic())
		s.Tolerance, s.Rounds = 1e-8, 100_000
		for _, s.Learning.Rule = range papersRules {
			for _, s.Delay = range everyDelay {
				if result := must(study.Run(t.Context(), s)); result.Round == s.Rounds {
					t.Errorf("seed %d, %s, %v: QRE gap %g", seed, s.Learning.Rule, s.Delay, result.QREGap)
				}
			}
		}
	}
}

func TestAutoDoesNotCrawlInAPotentialGameUnderDelay(t *testing.T) {
	for _, payoff := range []game.Matrix{{{4, 0}, {3, 3}}, {{0, -1}, {1, -3}}, {{1, 0, 0}, {0, 2, 0}, {0, 0, 3}}} {
		actions := []int{len(payoff), len(payoff)}
		s, study := open(game.Game{Actions: actions, Edges: []game.Edge{{To: 1, Payoff: payoff, Reverse: payoff}}})
		s.Tolerance, s.Rounds = 1e-6, 3000
		for _, s.Learning.Rule = range papersRules {
			for _, s.Delay = range append(everyDelay[1:], delay.Spec{Kind: delay.Fixed, Rounds: 30}) {
				if result := must(study.Run(t.Context(), s)); result.Round == s.Rounds {
					t.Errorf("%v, %s, %v: QRE gap %g", payoff, s.Learning.Rule, s.Delay, result.QREGap)
				}
			}
		}
	}
}

// A rate that is too small leaves play near its start, and one that is too large throws it about.
func TestAutoBringsEveryRulesAverageNearEquilibrium(t *testing.T) {
	for seed := range uint64(4) {
		s, study := open(must(game.Random{Graph: game.Complete, Players: 3, Actions: 3, Seed: seed}.Generate()))
		s.Rounds, s.Delay = 20_000, delay.Spec{Kind: delay.Fixed, Rounds: 3}
		for _, s.Learning.Rule = range slices.Concat(papersRules, otherRulesWithARate) {
			result, tau := must(study.Run(t.Context(), s)), 0.0
			if s.Uses().Tau {
				tau = s.Learning.Tau
			}
			if gap, _ := learn.Gaps(s.Game(), result.Average, tau); !(gap < 0.02) {
				t.Errorf("game %d, %s: the average has a gap of %g", seed, s.Learning.Rule, gap)
			}
		}
	}
}

func TestAutoAllowsForOneSlowPlayer(t *testing.T) {
	s, study := open(pennies)
	s.Learning.Rule, s.Players[1].Delay = learn.OMWU2, &delay.Spec{Kind: delay.Fixed, Rounds: 20}
	if result := must(study.Run(t.Context(), s)); !(*result.KL < 1e-6) {
		t.Errorf("KL %g", *result.KL)
	}
}

func TestAutoGivesEachPlayerOfAWeightedGameItsRate(t *testing.T) {
	for seed := range 20 {
		g, _ := sample.New(seed).Weighted()
		s, study := open(g)
		rates := must(study.Resolve(t.Context(), s))
		for i, weight := range study.Classification().Weights {
			if got := rates.Config.Players[i].Eta; got != rates.Eta*weight {
				t.Errorf("seed %d: player %d has η = %g", seed, i, got)
			}
		}
		s.Rounds = 20_000
		if result := must(study.Run(t.Context(), s)); !(*result.KL < 1e-20) {
			t.Errorf("seed %d: KL %g", seed, *result.KL)
		}
	}
}

func TestOtherRulesGetAValidRateAndAVerdictOnAnyGame(t *testing.T) {
	scaled := func(scale float64) game.Game {
		return game.Game{Actions: []int{2, 1}, Edges: []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{scale}, {0}}}}}
	}
	for index, g := range []game.Game{{Actions: []int{1}}, scaled(0), scaled(1e12), scaled(1e-27), scaled(1e-320)} {
		s, study := open(g)
		for _, s.Learning.Rule = range otherRulesWithARate {
			for _, s.Learning.Tau = range []float64{0, 1e-9, 1e9} {
				for _, s.Learning.Feedback = range learn.Feedbacks() {
					fixed := s
					fixed.Learning.Eta = scenario.Rate{Value: must(study.Resolve(t.Context(), s)).Eta}
					if err := fixed.Validate(); err != nil {
						t.Errorf("game %d, %+v: %v", index, s.Learning, err)
					}
				}
			}
		}
		s.Learning = scenario.Learning{Rule: learn.RM}
		if got := must(study.RunAll(t.Context(), s)); got.Verdict != experiment.Converged {
			t.Errorf("game %d: %s", index, got.Outcome)
		}
	}
}

func TestAutoAlwaysGivesAValidRate(t *testing.T) {
	scaled := func(scale float64) game.Game {
		return game.Game{Actions: []int{2, 2}, Edges: []game.Edge{{To: 1, Payoff: game.Matrix{{scale, 0}, {0, scale / 2}}}}}
	}
	delays := append(slices.Clone(everyDelay), delay.Spec{Kind: delay.Fixed, Rounds: 1000})
	for index, g := range []game.Game{
		sample.New(1).General(), {Actions: []int{1}}, scaled(0), scaled(1e12), scaled(1e-200), scaled(1e-320),
	} {
		s, study := open(g)
		s.Rounds = 20
		for _, s.Learning.Tau = range []float64{0, 1e-9, 0.1, 1e9} {
			for _, s.Learning.Rule = range papersRules {
				for _, s.Delay = range delays {
					fixed := s
					fixed.Learning.Eta = scenario.Rate{Value: must(study.Resolve(t.Context(), s)).Eta}
					if err := fixed.Validate(); err != nil {
						t.Fatalf("game %d, %+v, %v: %v", index, s.Learning, s.Delay, err)
					}
					if result := must(study.Run(t.Context(), s)); math.IsNaN(result.QREGap) {
						t.Fatalf("game %d, %+v, %v: no gap", index, s.Learning, s.Delay)
					}
				}
			}
		}
	}
}
